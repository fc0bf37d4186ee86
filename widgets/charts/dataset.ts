import type { Live } from '../../core/authoring.js';
import type { ColorLike } from '../../core/color/color.js';
import type { TextLike } from '../../core/text/text.js';
import { Extent, type Sample, listOf, numberOf } from './extent.js';
import type { Marker } from './raster.js';

/** Values, which stand at 0, 1, 2 and so on, or points as `[x, y]` or `{ x, y }`. */
export type ChartData = ArrayLike<Sample | readonly Sample[] | { readonly x: number; readonly y: Sample }>;

/** How a dataset is drawn. */
export type GraphType = 'line' | 'area' | 'scatter';

/** One series of a `Chart`. */
export interface Dataset {
  /** Its name in the legend. */
  readonly name?: TextLike;
  readonly data: Live<ChartData>;
  /** Default: `'line'`. */
  readonly graphType?: GraphType;
  /** Default: `'braille'`. */
  readonly marker?: Marker;
  /** A colour or a theme variable. By default, the theme's colour for its place. */
  readonly color?: ColorLike;
}

/** The points of a dataset, read once for each change of the data. A gap has NaN for `y`. */
export class Points {
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  readonly x = new Extent();
  readonly y = new Extent();
  /** Whether every `x` is a whole number. */
  readonly isWhole: boolean = true;

  constructor(data: ChartData) {
    const { length } = listOf(data);
    this.xs = new Float64Array(length);
    this.ys = new Float64Array(length);
    for (let index = 0; index < length; index++) {
      const item = data[index];
      let x = index;
      let y: number;
      if (typeof item !== 'object' || item === null) y = numberOf(item);
      else if ('y' in item) [x, y] = [numberOf(item.x), numberOf(item.y)];
      else if (Array.isArray(item)) [x, y] = [numberOf(item[0]), numberOf(item[1])];
      else
        throw new TypeError(
          `A point is a number, [x, y] or { x, y }, not { ${Object.keys(item).join(', ')} }.`,
        );
      if (Number.isNaN(x)) y = NaN;
      else if (!Number.isInteger(x)) this.isWhole = false;
      this.xs[index] = x;
      this.ys[index] = y;
      this.x.add(x);
      this.y.add(y);
    }
  }

  /** The index of the point that is least far away, or -1. */
  nearest(distanceTo: (x: number, y: number) => number): number {
    let [best, least] = [-1, Infinity];
    for (let index = 0; index < this.xs.length; index++) {
      const distance = Number.isNaN(this.ys[index]) ? NaN : distanceTo(this.xs[index]!, this.ys[index]!);
      if (distance < least) [best, least] = [index, distance];
    }
    return best;
  }
}
