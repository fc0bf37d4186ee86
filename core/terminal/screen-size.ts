import type { Size } from '../geometry/rect.js';

const DEFAULT_SIZE: Size = { width: 80, height: 24 };

/** A remote client can claim any size, and every cell costs memory. */
const MAX_SIZE: Size = { width: 2048, height: 1024 };

/** A size that code asked for. Throws if no screen can have it. */
export function checkedSize({ width, height }: Size): Size {
  const fits = (value: number, most: number): boolean =>
    Number.isInteger(value) && value >= 0 && value <= most;
  if (fits(width, MAX_SIZE.width) && fits(height, MAX_SIZE.height)) return { width, height };
  throw new RangeError(
    `A screen has a whole number of cells each way, up to ${MAX_SIZE.width}x${MAX_SIZE.height}, not ${width}x${height}.`,
  );
}

/** A size to lay out for: a dimension that is 0 or unknown is that of 80x24, and a huge one is capped. */
export function screenSize(width: number | undefined, height: number | undefined): Size {
  const usable = (value: number | undefined, axis: keyof Size): number =>
    value !== undefined && value >= 1 ? Math.min(Math.floor(value), MAX_SIZE[axis]) : DEFAULT_SIZE[axis];
  return { width: usable(width, 'width'), height: usable(height, 'height') };
}
