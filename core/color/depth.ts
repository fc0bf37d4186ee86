import { memoize } from '../base/memoize.js';
import { DEFAULT_COLOR, PALETTE, RGB, packedToRgb, paletteToRgb, splitChannels } from './packed.js';
import { type Lab, rgbToLab } from './spaces.js';

/** How many colours a terminal shows. */
export type ColorDepth = 'none' | 16 | 256 | 'truecolor';

const paletteLab = memoize(256, (index: number) => rgbToLab(paletteToRgb(index)));

function nearest([lightness, a, b]: Lab, indexes: readonly number[]): number {
  let best = 0;
  let least = Infinity;
  for (const index of indexes) {
    const entry = paletteLab(index);
    // Lightness counts double, because it is what keeps text readable on its background.
    const distance = 2 * (entry[0] - lightness) ** 2 + (entry[1] - a) ** 2 + (entry[2] - b) ** 2;
    if (distance < least) [best, least] = [index, distance];
  }
  return best;
}

/** The two steps of the 6×6×6 cube that lie around a channel's value. */
function cubeSteps(value: number): number[] {
  const below = value < 95 ? 0 : Math.min(4, Math.floor((value - 55) / 40));
  return [below, below + 1];
}

// The first 16 entries are left out: users change them.
const to256 = memoize(8192, (rgb: number): number => {
  const [red, green, blue] = splitChannels(rgb);
  const candidates = Array.from({ length: 24 }, (_, step) => 232 + step);
  for (const r of cubeSteps(red)) {
    for (const g of cubeSteps(green))
      for (const b of cubeSteps(blue)) candidates.push(16 + 36 * r + 6 * g + b);
  }
  return PALETTE | nearest(rgbToLab(rgb), candidates);
});

const GRAYS = [0, 8, 7, 15];
// Red, yellow, green, cyan, blue and magenta, and the hue in degrees at which each ends.
const HUES = [1, 3, 2, 6, 4, 5];
const HUE_ENDS = [22, 70, 165, 198, 250, 335];

// By hue and not by distance, which would turn every pastel gray, and errors and successes alike.
const to16 = memoize(8192, (rgb: number): number => {
  const [red, green, blue] = splitChannels(rgb);
  const high = Math.max(red, green, blue);
  const chroma = high - Math.min(red, green, blue);
  if (chroma < 40 || (high < 112 && chroma < 64)) return PALETTE | nearest(rgbToLab(rgb), GRAYS);
  const sector =
    high === red
      ? 6 + (green - blue) / chroma
      : high === green
        ? 2 + (blue - red) / chroma
        : 4 + (red - green) / chroma;
  const hue = (sector % 6) * 60;
  const index = HUES[HUE_ENDS.findIndex((end) => hue < end)] ?? 1;
  return PALETTE | (high > 240 || high - chroma > 112 ? index + 8 : index);
});

/** The nearest colour that a terminal of this depth can show. */
export function downsample(packed: number, depth: ColorDepth): number {
  if (depth === 'truecolor' || packed === DEFAULT_COLOR) return packed;
  if (depth === 'none') return DEFAULT_COLOR;
  if (!(packed & RGB) && (packed & 255) < depth) return packed;
  return (depth === 256 ? to256 : to16)(packedToRgb(packed)!);
}
