// An opaque colour as one integer, so that cells can keep colours in typed arrays.

/** The terminal's own foreground or background. */
export const DEFAULT_COLOR = 0;
/** Marks an entry of the terminal's palette: `PALETTE | index`. */
export const PALETTE = 0x1000000;
/** Marks a 24-bit colour: `RGB | 0xrrggbb`. */
export const RGB = 0x2000000;

/** The canonical names of the first 16 palette entries. */
// prettier-ignore
export const PALETTE_NAMES: readonly string[] = [
  'black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'gray',
  'dark-gray', 'bright-red', 'bright-green', 'bright-yellow', 'bright-blue', 'bright-magenta', 'bright-cyan', 'white',
];

// prettier-ignore
const XTERM_16 = [
  0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5,
  0x7f7f7f, 0xff0000, 0x00ff00, 0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
];

const toByte = (value: number): number => (value > 255 ? 255 : value > 0 ? Math.round(value) : 0);
const cubeLevel = (step: number): number => (step === 0 ? 0 : 55 + 40 * step);

/** Joins three channels into 0xrrggbb, rounding them and keeping them within 0-255. */
export function joinChannels(red: number, green: number, blue: number): number {
  return (toByte(red) << 16) | (toByte(green) << 8) | toByte(blue);
}

/** The red, green and blue of 0xrrggbb. */
export function splitChannels(rgb: number): [number, number, number] {
  return [(rgb >> 16) & 255, (rgb >> 8) & 255, rgb & 255];
}

/** The 0xrrggbb of an entry of xterm's default palette. */
export function paletteToRgb(index: number): number {
  if (index < 16) return XTERM_16[index]!;
  if (index >= 232) return (8 + 10 * (index - 232)) * 0x010101;
  const cube = index - 16;
  return joinChannels(
    cubeLevel(Math.floor(cube / 36)),
    cubeLevel(Math.floor(cube / 6) % 6),
    cubeLevel(cube % 6),
  );
}

/** The 0xrrggbb of a colour, taking the palette to be xterm's. The default colour has none. */
export function packedToRgb(packed: number): number | undefined {
  if (packed & RGB) return packed & 0xffffff;
  return packed & PALETTE ? paletteToRgb(packed & 255) : undefined;
}

/** '#rrggbb', a palette name or 'color(123)'. The default colour has none. */
export function packedName(packed: number): string | undefined {
  if (packed & RGB) return `#${(packed & 0xffffff).toString(16).padStart(6, '0')}`;
  return packed & PALETTE ? (PALETTE_NAMES[packed & 255] ?? `color(${packed & 255})`) : undefined;
}
