import { type Live, LiveValue, Widget, languageOf, say } from '../../core/authoring.js';
import { clamp } from '../../core/geometry/numbers.js';
import type { Point, Rect, Size } from '../../core/geometry/rect.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { alignOffset } from '../../core/text/characters/truncate.js';
import { Line } from '../../core/text/line.js';
import type { TextLike } from '../../core/text/text.js';
import { themeColor } from '../display/theme-color.js';
import { ChartPainter, grid, legend } from './chart-painter.js';
import type { PlotPainter } from './plot-painter.js';

/** The size of a chart where the layout gives it none, as when it is printed. */
export const NATURAL_SIZE: Size = { width: 40, height: 10 };

/** Takes the room that is left, but still shows where there is none. */
export const fillingCss = (type: string): string => `
  ${type} { width: 1fr; height: min(3); }
  :where(ScrollView) ${type} { height: min(8); }
`;

/** Gives the lines of the tooltip for a screen cell, or `undefined` where there is nothing to tell. */
export type PlotReadout = (cell: Point) => readonly TextLike[] | undefined;

/** What makes a `Plot` one kind of chart. Both functions are tracked: the chart follows the signals that they read. */
export interface PlotContent {
  /** Whether there is no value to draw. The chart then matches `:empty`, and shows its `emptyText()`. */
  isEmpty(): boolean;
  /** Draws the data, and may return a readout for the tooltip. It is not called while the chart is empty. */
  draw(area: Rect, buffer: CellBuffer, painter: PlotPainter): PlotReadout | undefined | void;
}

/** @internal The painter of a chart, with the extras that bars and heatmaps need. */
export let painterOf: (plot: Plot) => ChartPainter;

const THEME_COLORS = 8;

const seriesCss = (place: number): string =>
  `Plot-series:where(:nth-child(${THEME_COLORS}n+${place})) { color: $chart-${place}; }`;

/**
 * The base of charts: series colours, a legend, axes, an empty state, and the values under the pointer.
 *
 *     super({ isEmpty: () => values.value.length === 0, draw: (area, buffer, painter) => { … } });
 */
export abstract class Plot extends Widget {
  static override cssType: string = 'Plot';
  static override parts: readonly string[] = [
    'series',
    'axis',
    'label',
    'title',
    'value',
    'grid',
    'legend',
    'tooltip',
    'empty',
  ];
  static override defaultCss: string = `
    ${fillingCss('Plot')}
    Plot { color: $chart-1; }
    Plot:nocolor { chart-patterns: true; }
    Plot:disabled { text-opacity: 45%; }
    ${[2, 3, 4, 5, 6, 7, 8].map(seriesCss).join('\n')}
    Plot-axis { color: $border; }
    Plot-grid { color: $border 60%; }
    Plot-grid:nocolor { text-style: dim; }
    Plot-label, Plot-title, Plot-empty { color: $text-muted; }
    Plot-empty { text-style: italic; }
    Plot-legend, Plot-value { color: $text; }
    Plot-tooltip { color: $text; background: $panel; }
    Plot-tooltip:nocolor { text-style: reverse; }
  `;

  readonly #emptyText = new LiveValue<TextLike>(() => say(this, 'No data'));
  readonly #showsTooltip = new LiveValue(true);
  readonly #content: PlotContent;
  readonly #painter = new ChartPainter({
    language: () => languageOf(this),
    partStyle: (part, state) => this.partStyle(part, state),
    partColor: (part, state) => this.partValues(part, state).color,
    styleValue: (property) => this.styleValue(property),
    themeColor: (color) => themeColor(this, color),
  });

  static {
    painterOf = (plot): ChartPainter => plot.#painter;
  }

  constructor(content: PlotContent) {
    super();
    if (typeof content?.isEmpty !== 'function' || typeof content.draw !== 'function')
      throw new TypeError('A subclass of Plot must call super({ isEmpty, draw }) with two functions.');
    this.#content = content;
    this.setPseudoClass('empty', () => content.isEmpty());
  }

  /** What it says while it has no values. */
  emptyText(text: Live<TextLike>): this {
    this.#emptyText.set(text);
    return this;
  }

  /** Where the legend goes. */
  legend(where: Live<'top' | 'bottom' | 'none'>): this {
    return this.style(legend.name, where);
  }

  /** Draws a line at each tick of the value axis. */
  grid(flag: Live<boolean> = true): this {
    return this.style(grid.name, flag);
  }

  /** Whether it shows the values under the pointer. It does by default. */
  showTooltip(flag: Live<boolean> = true): this {
    this.#showsTooltip.set(flag);
    return this;
  }

  override measure(_availableWidth: number): Size {
    return NATURAL_SIZE;
  }

  override render(area: Rect, buffer: CellBuffer): void {
    if (this.#content.isEmpty()) {
      const text = Line.from(this.#emptyText.value);
      const x = area.x + alignOffset(text.width, area.width, 'center');
      buffer.writeLine(x, area.y + ((area.height - 1) >> 1), text, this.partStyle('empty'), area.width);
      return;
    }
    const readout = this.#content.draw(area, buffer, this.#painter);
    const pointer = this.#showsTooltip.value && !this.isDisabled ? this.pointer : undefined;
    if (!pointer) return;
    const cell = { x: area.x + pointer.x, y: area.y + pointer.y };
    const lines = readout?.(cell);
    if (lines?.length)
      this.#drawTooltip(
        buffer,
        cell,
        lines.map((line) => Line.from(line).pad(1)),
      );
  }

  #drawTooltip(buffer: CellBuffer, cell: Point, lines: readonly Line[]): void {
    const room = buffer.clip;
    const shown = lines.slice(0, room.height);
    const width = Math.min(room.width, Math.max(...shown.map((line) => line.width)));
    const beside = cell.x + 2 + width <= room.x + room.width ? cell.x + 2 : cell.x - 1 - width;
    const x = clamp(beside, room.x, room.x + room.width - width);
    const y = clamp(cell.y - (shown.length >> 1), room.y, room.y + room.height - shown.length);
    shown.forEach((line, row) => buffer.writeLine(x, y + row, line.fit(width), this.partStyle('tooltip')));
  }
}
