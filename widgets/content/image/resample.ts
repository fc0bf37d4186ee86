import type { Rect } from '../../../core/geometry/rect.js';
import { Bitmap } from './bitmap.js';

/** The most source pixels that are read along each side of one pixel of the result. */
const MOST_SAMPLES = 8;

/** The source pixels under each of `count` pixels, along one axis. */
function samples(start: number, length: number, count: number): number[][] {
  return Array.from({ length: count }, (_, index) => {
    const from = start + Math.floor((index * length) / count);
    const span = Math.max(1, start + Math.floor(((index + 1) * length) / count) - from);
    const taken = Math.min(span, MOST_SAMPLES);
    return Array.from({ length: taken }, (_, sample) => from + Math.floor(((sample + 0.5) * span) / taken));
  });
}

/** A part of a bitmap at another size. Shrinking averages pixels, and growing repeats them. */
export function resample({ data, width: stride }: Bitmap, part: Rect, width: number, height: number): Bitmap {
  const result = new Uint8ClampedArray(4 * width * height);
  const across = samples(part.x, part.width, width);
  let to = 0;
  for (const rows of samples(part.y, part.height, height)) {
    for (const columns of across) {
      let red = 0;
      let green = 0;
      let blue = 0;
      let alpha = 0;
      for (const y of rows) {
        for (const x of columns) {
          // Weighing by alpha keeps the colour of invisible pixels out of the edges.
          const at = 4 * (y * stride + x);
          const weight = data[at + 3]!;
          red += data[at]! * weight;
          green += data[at + 1]! * weight;
          blue += data[at + 2]! * weight;
          alpha += weight;
        }
      }
      result[to++] = red / alpha;
      result[to++] = green / alpha;
      result[to++] = blue / alpha;
      result[to++] = alpha / (rows.length * columns.length);
    }
  }
  return new Bitmap(result, width, height);
}
