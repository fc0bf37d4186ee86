// Sixel graphics, as in chapter 14 of the VT330/VT340 Programmer Reference Manual.
import { joinChannels, splitChannels } from '../../../core/color/packed.js';
import type { Bitmap } from './bitmap.js';

const REGISTERS = 256;
const CLEAR = -1;
/** The steps of red, green and blue for an image with more colours than there are registers. */
const LEVELS = [6, 7, 6] as const;
const BAYER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];

/** A register for each pixel, and the colour in each register. Gives up when the registers run out. */
function assign(
  { data, width, height }: Bitmap,
  colorAt: (pixel: number) => number,
): [Int16Array, number[]] | undefined {
  const pixels = new Int16Array(width * height);
  const registers = new Map<number, number>();
  for (let pixel = 0; pixel < pixels.length; pixel++) {
    if (data[4 * pixel + 3]! < 128) {
      pixels[pixel] = CLEAR;
      continue;
    }
    const color = colorAt(pixel);
    let register = registers.get(color);
    if (register === undefined) registers.set(color, (register = registers.size));
    if (register >= REGISTERS) return undefined;
    pixels[pixel] = register;
  }
  return [pixels, [...registers.keys()]];
}

function quantize(bitmap: Bitmap): [Int16Array, number[]] {
  const { data, width } = bitmap;
  const exact = (pixel: number): number =>
    joinChannels(data[4 * pixel]!, data[4 * pixel + 1]!, data[4 * pixel + 2]!);
  const stepped = (pixel: number, channel: 0 | 1 | 2): number => {
    const threshold = (BAYER[4 * (Math.floor(pixel / width) % 4) + ((pixel % width) % 4)]! + 0.5) / 16;
    const top = LEVELS[channel] - 1;
    return (255 * Math.floor((data[4 * pixel + channel]! * top) / 255 + threshold)) / top;
  };
  const dithered = (pixel: number): number =>
    joinChannels(stepped(pixel, 0), stepped(pixel, 1), stepped(pixel, 2));
  return assign(bitmap, exact) ?? assign(bitmap, dithered)!;
}

/** One colour's pass over a band of six rows, with runs shortened. */
function encodePass(columns: Uint8Array): string {
  let text = '';
  for (let start = 0, end = 0; start < columns.length; start = end) {
    while (columns[end] === columns[start]) end++;
    if (end === columns.length && columns[start] === 0) break;
    const sixel = String.fromCharCode(0x3f + columns[start]!);
    text += end - start > 3 ? `!${end - start}${sixel}` : sixel.repeat(end - start);
  }
  return text;
}

/** The sequence that draws a bitmap at the cursor, with square pixels. Clear ones leave what is under them. */
export function encodeSixel(bitmap: Bitmap): string {
  const { width, height } = bitmap;
  const [pixels, colors] = quantize(bitmap);
  const percent = (color: number): string =>
    splitChannels(color)
      .map((value) => Math.round(value / 2.55))
      .join(';');
  const palette = colors.map((color, register) => `#${register};2;${percent(color)}`).join('');
  const bands: string[] = [];
  for (let top = 0; top < height; top += 6) {
    const passes: (Uint8Array | undefined)[] = [];
    for (let y = top; y < Math.min(height, top + 6); y++) {
      for (let x = 0; x < width; x++) {
        const register = pixels[y * width + x]!;
        if (register !== CLEAR) (passes[register] ??= new Uint8Array(width))[x]! |= 1 << (y - top);
      }
    }
    bands.push(passes.flatMap((columns, register) => `#${register}${encodePass(columns!)}`).join('$'));
  }
  return `\x1bP0;1;0q"1;1;${width};${height}${palette}${bands.join('-')}\x1b\\`;
}
