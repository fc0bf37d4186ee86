import { clamp } from '../../core/geometry/numbers.js';
import type { GraphType, Points } from './dataset.js';
import type { Raster } from './raster.js';
import { type AxisRange, fractionOf } from './scale.js';

export const FILL = 1;
export const STROKE = 2;

/** Draws a dataset in one pass. Points that share a column of pixels become one upright line, so no spike is lost. */
export function trace(
  raster: Raster,
  { xs, ys }: Points,
  type: GraphType,
  across: AxisRange,
  up: AxisRange,
): void {
  const rowOf = (value: number): number => (1 - fractionOf(up, value)) * (raster.height - 1);
  // The run of points in the current column: where it is, where it ends, and how far it reaches.
  let [column, last, top, bottom] = [NaN, NaN, NaN, NaN];
  for (let index = 0; index < xs.length; index++) {
    const x = Math.round(fractionOf(across, xs[index]!) * (raster.width - 1));
    const y = rowOf(ys[index]!);
    if (type === 'scatter') raster.set(x, y, STROKE);
    else if (x === column && !Number.isNaN(y + last)) {
      top = Math.min(top, y);
      bottom = Math.max(bottom, y);
    } else {
      raster.column(column, top, bottom, STROKE);
      raster.line(column, last, x, y, STROKE);
      top = bottom = y;
      if (type === 'area') fillUnder(raster, column, last, x, y, rowOf(clamp(0, up.min, up.max)));
    }
    column = x;
    last = y;
  }
  raster.column(column, top, bottom, STROKE);
}

/** Fills from a segment to the baseline. A segment with no start is a single point. */
function fillUnder(raster: Raster, x1: number, y1: number, x2: number, y2: number, baseline: number): void {
  if (Number.isNaN(x1 + y1)) [x1, y1] = [x2, y2];
  const end = Math.min(raster.width - 1, Math.max(x1, x2));
  for (let x = Math.max(0, Math.min(x1, x2)); x <= end; x++)
    raster.column(x, x1 === x2 ? y2 : y1 + ((y2 - y1) * (x - x1)) / (x2 - x1), baseline, FILL);
}
