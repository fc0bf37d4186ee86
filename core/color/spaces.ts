// Conversions between sRGB (0xrrggbb) and other colour spaces.
import { joinChannels, splitChannels } from './packed.js';

/** CIE L*a*b* under D65. Lightness runs from 0 to 100. */
export type Lab = readonly [lightness: number, a: number, b: number];

function toLinear(byte: number): number {
  const value = byte / 255;
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

function fromLinear(value: number): number {
  return 255 * (value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055);
}

/** WCAG relative luminance, from 0 to 1. */
export function luminanceOf(rgb: number): number {
  return 0.2126 * toLinear(rgb >> 16) + 0.7152 * toLinear((rgb >> 8) & 255) + 0.0722 * toLinear(rgb & 255);
}

const WHITE_X = 0.9505;
const WHITE_Z = 1.089;
const KNEE = 6 / 29;
const compress = (t: number): number => (t > KNEE ** 3 ? Math.cbrt(t) : t / (3 * KNEE ** 2) + 4 / 29);
const expand = (t: number): number => (t > KNEE ? t ** 3 : 3 * KNEE ** 2 * (t - 4 / 29));

export function rgbToLab(rgb: number): Lab {
  const [r, g, b] = splitChannels(rgb).map(toLinear) as [number, number, number];
  const x = compress((0.4124 * r + 0.3576 * g + 0.1805 * b) / WHITE_X);
  const y = compress(luminanceOf(rgb));
  const z = compress((0.0193 * r + 0.1192 * g + 0.9505 * b) / WHITE_Z);
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

export function labToRgb([lightness, a, b]: Lab): number {
  const level = (lightness + 16) / 116;
  const x = WHITE_X * expand(level + a / 500);
  const y = expand(level);
  const z = WHITE_Z * expand(level - b / 200);
  return joinChannels(
    fromLinear(3.2406 * x - 1.5372 * y - 0.4986 * z),
    fromLinear(-0.9689 * x + 1.8758 * y + 0.0415 * z),
    fromLinear(0.0557 * x - 0.204 * y + 1.057 * z),
  );
}

/** Hue in degrees; saturation and lightness from 0 to 1. */
export function hslToRgb(hue: number, saturation: number, lightness: number): number {
  const reach = saturation * Math.min(lightness, 1 - lightness);
  const channel = (offset: number): number => {
    const sector = (((offset + hue / 30) % 12) + 12) % 12;
    return 255 * (lightness - reach * Math.max(-1, Math.min(sector - 3, 9 - sector, 1)));
  };
  return joinChannels(channel(0), channel(8), channel(4));
}
