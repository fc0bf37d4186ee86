import type { ColorLike } from '../../core/color/color.js';
import type { Rect } from '../../core/geometry/rect.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import type { Style } from '../../core/text/style/style.js';
import type { Sample } from './extent.js';
import type { LegendEntry } from './legend.js';
import type { AxisOptions } from './scale.js';

/** An axis, and the values that it must cover. */
export interface PlotAxis extends AxisOptions {
  /** All the values, or just the least and the greatest. Gaps are left out. */
  readonly values: ArrayLike<Sample>;
  /** Ends where the values do, and not on round numbers. */
  readonly tight?: boolean;
  /** Has ticks at whole numbers only. */
  readonly whole?: boolean;
}

/** Where the data goes between two axes. A value beyond an axis's `bounds` gets a cell outside `area`. */
export interface PlotAxes {
  /** The cells inside the axes. */
  readonly area: Rect;
  /** The values at the centres of the first and the last column. */
  readonly x: { readonly min: number; readonly max: number };
  /** The values at the centres of the bottom and the top row. */
  readonly y: { readonly min: number; readonly max: number };
  /** The screen column of a value, or NaN for a gap. Nothing is drawn at NaN. */
  columnOf(x: Sample): number;
  /** The screen row of a value, or NaN for a gap. Nothing is drawn at NaN. */
  rowOf(y: Sample): number;
}

/** Draws what surrounds a chart's data, in the styles of its parts. */
export interface PlotPainter {
  /** Whether series must differ by symbol or texture, as they must without colours. */
  readonly usesPatterns: boolean;
  /** The style of a series, counted from 0. `color`, which may be a variable, replaces the theme's. */
  seriesStyle(series: number, color?: ColorLike): Style;
  /** Draws the legend of a chart that has no axes, if there is room, and returns what is left of `area`. */
  drawLegend(area: Rect, buffer: CellBuffer, entries: readonly LegendEntry[]): Rect;
  /** Draws two axes with their ticks and titles, the grid and the legend, as far as there is room. */
  drawAxes(
    area: Rect,
    buffer: CellBuffer,
    options: { readonly x: PlotAxis; readonly y: PlotAxis; readonly legend?: readonly LegendEntry[] },
  ): PlotAxes;
}
