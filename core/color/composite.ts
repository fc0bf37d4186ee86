// Colour arithmetic for single cells: packed numbers in and out, nothing allocated.
import type { ColorParts } from './notation.js';
import { DEFAULT_COLOR, RGB, joinChannels, packedToRgb } from './packed.js';
import { memoize } from '../base/memoize.js';
import { luminanceOf } from './spaces.js';

// Black and white contrast equally with this luminance.
const MID_LUMINANCE = Math.sqrt(1.05 * 0.05) - 0.05;

/** Black or white, whichever reads better on `background`; the default colour on the default colour. */
export const contrastingPacked = memoize(1024, (background: number): number => {
  const rgb = packedToRgb(background);
  if (rgb === undefined) return DEFAULT_COLOR;
  return luminanceOf(rgb) > MID_LUMINANCE ? RGB : RGB | 0xffffff;
});

/** Goes `amount` (0 to 1) of the way from `a` to `b`. The default colour cannot be mixed: the nearer end wins. */
export function mixPacked(a: number, b: number, amount: number): number {
  if (amount <= 0 || a === b) return a;
  if (amount >= 1) return b;
  const from = packedToRgb(a);
  const to = packedToRgb(b);
  if (from === undefined || to === undefined) return amount >= 0.5 ? b : a;
  const rest = 1 - amount;
  const red = (from >> 16) * rest + (to >> 16) * amount;
  const green = ((from >> 8) & 255) * rest + ((to >> 8) & 255) * amount;
  const blue = (from & 255) * rest + (to & 255) * amount;
  return RGB | joinChannels(red, green, blue);
}

/** The background of a cell after `color` is painted over `under`. */
export function compositeBackground(color: ColorParts, under: number): number {
  return mixPacked(under, color.isAuto ? contrastingPacked(under) : color.packed, color.alpha);
}

/** The colour of a glyph drawn in `color` on `background`. */
export function compositeForeground(color: ColorParts, background: number): number {
  if (color.isAuto) return compositeBackground(color, background);
  if (background === DEFAULT_COLOR) return color.packed;
  if (color.packed === DEFAULT_COLOR && color.alpha > 0) return DEFAULT_COLOR;
  return mixPacked(background, color.packed, color.alpha);
}
