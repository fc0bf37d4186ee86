import { type Live, LiveValue, Widget } from '../../core/authoring.js';
import type { ColorLike } from '../../core/color/color.js';
import { PropertyType, defineProperty } from '../../core/css/properties/registry.js';
import { clamp } from '../../core/geometry/numbers.js';
import { type Point, Rect, type Size } from '../../core/geometry/rect.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { alignOffset } from '../../core/text/characters/truncate.js';
import { Line } from '../../core/text/line.js';
import type { Style } from '../../core/text/style/style.js';
import type { TextLike } from '../../core/text/text.js';
import { themeColor } from '../display/theme-color.js';
import type { Pens } from './axes.js';
import { type LegendEntry, legendRows } from './legend.js';

/** The size of a chart where the layout gives it none, as when it is printed. */
export const NATURAL_SIZE: Size = { width: 40, height: 10 };

/** Takes the room that is left, but still shows where there is none. */
export const fillingCss = (type: string): string => `
  ${type} { width: 1fr; height: min(3); }
  :where(ScrollView) ${type} { height: min(8); }
`;

/** The lines of the tooltip for a screen cell. */
export type Readout = (cell: Point) => readonly TextLike[] | undefined;

const THEME_COLORS = 8;
/** Bounds the styles that are kept for one chart. */
const STYLED_SERIES = 64;
const LEAST_PLOT_ROWS = 3;

const legend = defineProperty<'top' | 'bottom' | 'none'>('chart-legend', {
  type: PropertyType.keyword('top', 'bottom', 'none'),
  initial: 'top',
  dirties: 'layout',
  description: 'Where the legend of a chart goes.',
});
const grid = defineProperty('chart-grid', {
  type: PropertyType.boolean,
  initial: false,
  description: 'Whether a chart has a line at each tick of its value axis.',
});
const patterns = defineProperty('chart-patterns', {
  type: PropertyType.boolean,
  initial: false,
  description: 'Whether the series of a chart differ by symbol and texture, as they do without colours.',
});

const seriesCss = (place: number): string =>
  `Plot-series:where(:nth-child(${THEME_COLORS}n+${place})) { color: $chart-${place}; }`;

/** What all charts share: series colours, a legend, an empty state, and the values under the pointer. */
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

  readonly #emptyText = new LiveValue<TextLike>('No data');
  readonly #showsTooltip = new LiveValue(true);

  constructor() {
    super();
    this.setPseudoClass('empty', () => this.isEmpty);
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
    if (this.isEmpty) {
      const text = Line.from(this.#emptyText.value);
      const x = area.x + alignOffset(text.width, area.width, 'center');
      buffer.writeLine(x, area.y + ((area.height - 1) >> 1), text, this.partStyle('empty'), area.width);
      return;
    }
    const readout = this.draw(area, buffer);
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

  /** @internal Whether there is no value to draw. */
  protected abstract get isEmpty(): boolean;

  /** @internal Draws the data, of which there is some. */
  protected abstract draw(area: Rect, buffer: CellBuffer): Readout | undefined;

  /** @internal */
  protected get pens(): Pens {
    const lines = this.styleValue(grid) ? this.partStyle('grid') : undefined;
    return { axis: this.partStyle('axis'), label: this.partStyle('label'), grid: lines };
  }

  /** @internal Whether series must differ by more than colour. */
  protected get usesPatterns(): boolean {
    return this.styleValue(patterns);
  }

  /** @internal */
  protected get legendSide(): 'top' | 'bottom' | 'none' {
    return this.styleValue(legend);
  }

  /** @internal It always has a foreground. */
  protected seriesStyle(series: number, color?: ColorLike): Style {
    const state = { index: series % STYLED_SERIES };
    const ink = color === undefined ? this.partValues('series', state).color : themeColor(this, color);
    return this.partStyle('series', state).fg(ink);
  }

  /** @internal The rows of the legend, where it has one. */
  protected legendRows(entries: readonly LegendEntry[], width: number, mostRows: number): Line[] {
    return this.legendSide === 'none' ? [] : legendRows(entries, width, mostRows);
  }

  /** @internal Draws the legend and the titles of the axes, as far as there is room, and returns what is left. */
  protected drawCaptions(
    area: Rect,
    buffer: CellBuffer,
    entries: readonly LegendEntry[],
    {
      x = '',
      y = '',
      spare = area.height - LEAST_PLOT_ROWS - 2,
    }: { x?: TextLike; y?: TextLike; spare?: number } = {},
  ): Rect {
    const rows = this.legendRows(entries, area.width, Math.min(spare, 3));
    const atTop = this.legendSide === 'top';
    const [upright, across] = [Line.from(y), Line.from(x)];
    let [top, bottom] = [area.y, area.y + area.height];
    const hasRoom = (): boolean => area.height - (bottom - top) < spare;
    const right = (line: Line): number => area.x + alignOffset(line.width, area.width, 'right');
    if (atTop) for (const row of rows) buffer.writeLine(right(row), top++, row, this.partStyle('legend'));
    else
      for (const row of rows.toReversed())
        buffer.writeLine(right(row), --bottom, row, this.partStyle('legend'));

    const title = this.partStyle('title');
    const sharesRow = top > area.y && upright.width + 2 + rows.at(-1)!.width <= area.width;
    if (upright.width > 0 && (sharesRow || hasRoom()))
      buffer.writeLine(area.x, sharesRow ? top - 1 : top++, upright, title, area.width);
    if (across.width > 0 && hasRoom()) buffer.writeLine(right(across), --bottom, across, title, area.width);
    return Rect.of(area.x, top, area.width, bottom - top);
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
