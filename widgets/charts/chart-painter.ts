import { type Language, type PartState } from '../../core/authoring.js';
import type { Color, ColorLike } from '../../core/color/color.js';
import { type Property, PropertyType, defineProperty } from '../../core/css/properties/registry.js';
import { Rect } from '../../core/geometry/rect.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { alignOffset } from '../../core/text/characters/truncate.js';
import { Line } from '../../core/text/line.js';
import type { Style } from '../../core/text/style/style.js';
import type { TextLike } from '../../core/text/text.js';
import { Axes, type Pens } from './axes.js';
import { Extent, type Sample, numberOf, readSamples } from './extent.js';
import { type LegendEntry, legendRows } from './legend.js';
import type { PlotAxes, PlotAxis, PlotPainter } from './plot-painter.js';
import { type Scale, checkAxis, fitScale, fractionOf } from './scale.js';

/** Bounds the styles that are kept for one chart. */
const STYLED_SERIES = 64;
const LEAST_PLOT_ROWS = 3;

export const legend = defineProperty<'top' | 'bottom' | 'none'>('chart-legend', {
  type: PropertyType.keyword('top', 'bottom', 'none'),
  initial: 'top',
  dirties: 'layout',
  description: 'Where the legend of a chart goes.',
});
export const grid = defineProperty('chart-grid', {
  type: PropertyType.boolean,
  initial: false,
  description: 'Whether a chart has a line at each tick of its value axis.',
});
const patterns = defineProperty('chart-patterns', {
  type: PropertyType.boolean,
  initial: false,
  description: 'Whether the series of a chart differ by symbol and texture, as they do without colours.',
});

/** How the painter reads the styles of its chart. */
interface ChartStyles {
  language(): Language;
  partStyle(part: string, state?: PartState): Style;
  partColor(part: string, state: PartState): Color;
  styleValue<T>(property: Property<T>): T;
  themeColor(color: ColorLike): Color;
}

function scaleOf(axis: PlotAxis, cells: number, across: boolean, language: Language): Scale {
  const { values, tight, whole } = axis;
  return fitScale(Extent.of(readSamples(values)), { cells, across, tight, whole, language }, checkAxis(axis));
}

/** The `PlotPainter` of one chart. */
export class ChartPainter implements PlotPainter {
  readonly #styles: ChartStyles;

  constructor(styles: ChartStyles) {
    this.#styles = styles;
  }

  get pens(): Pens {
    const styles = this.#styles;
    const lines = styles.styleValue(grid) ? styles.partStyle('grid') : undefined;
    return {
      axis: styles.partStyle('axis'),
      label: styles.partStyle('label'),
      grid: lines,
      language: styles.language(),
    };
  }

  get usesPatterns(): boolean {
    return this.#styles.styleValue(patterns);
  }

  get legendSide(): 'top' | 'bottom' | 'none' {
    return this.#styles.styleValue(legend);
  }

  /** The style always has a foreground. */
  seriesStyle(series: number, color?: ColorLike): Style {
    const styles = this.#styles;
    const state = { index: series % STYLED_SERIES };
    const foreground = color === undefined ? styles.partColor('series', state) : styles.themeColor(color);
    return styles.partStyle('series', state).fg(foreground);
  }

  drawLegend(area: Rect, buffer: CellBuffer, entries: readonly LegendEntry[]): Rect {
    return this.drawCaptions(area, buffer, entries, { spare: area.height - LEAST_PLOT_ROWS });
  }

  drawAxes(
    area: Rect,
    buffer: CellBuffer,
    { x, y, legend: entries = [] }: { x: PlotAxis; y: PlotAxis; legend?: readonly LegendEntry[] },
  ): PlotAxes {
    const room = this.drawCaptions(area, buffer, entries, { x: x.title, y: y.title });
    const axes = new Axes(
      room,
      (cells) => scaleOf(y, cells, false, this.#styles.language()),
      y.visible ?? true,
      x.visible === false ? 0 : 2,
    );
    const { plot } = axes;
    const across = scaleOf(x, plot.width - 1, true, this.#styles.language());
    const columnOf = (value: Sample): number =>
      plot.x + Math.round(fractionOf(across, numberOf(value)) * (plot.width - 1));
    const rowOf = (value: Sample): number =>
      plot.y + plot.height - 1 - Math.round(fractionOf(axes.y, numberOf(value)) * (plot.height - 1));
    const marks = across.ticks.map(({ value, label }) => ({ x: columnOf(value), label }));
    axes.draw(buffer, this.pens, marks);
    return { area: plot, x: across, y: axes.y, columnOf, rowOf };
  }

  /** The rows of the legend, where it has one. */
  legendRows(entries: readonly LegendEntry[], width: number, mostRows: number): Line[] {
    return this.legendSide === 'none' ? [] : legendRows(entries, width, mostRows);
  }

  /** Draws the legend and the titles of the axes, as far as there is room, and returns what is left. */
  drawCaptions(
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
    if (atTop)
      for (const row of rows) buffer.writeLine(right(row), top++, row, this.#styles.partStyle('legend'));
    else
      for (const row of rows.toReversed())
        buffer.writeLine(right(row), --bottom, row, this.#styles.partStyle('legend'));

    const title = this.#styles.partStyle('title');
    const sharesRow = top > area.y && upright.width + 2 + rows.at(-1)!.width <= area.width;
    if (upright.width > 0 && (sharesRow || hasRoom()))
      buffer.writeLine(area.x, sharesRow ? top - 1 : top++, upright, title, area.width);
    if (across.width > 0 && hasRoom()) buffer.writeLine(right(across), --bottom, across, title, area.width);
    return Rect.of(area.x, top, area.width, bottom - top);
  }
}
