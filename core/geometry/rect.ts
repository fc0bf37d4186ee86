import type { Edges } from './edges.js';

/** A position in cells. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A size in cells. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A rectangle of cells. It is plain data; `Rect` also holds the functions on it. */
export interface Rect extends Point, Size {}

const of = (x: number, y: number, width: number, height: number): Rect => ({
  x,
  y,
  width: Math.max(0, width),
  height: Math.max(0, height),
});

const isEmpty = (rect: Size): boolean => rect.width <= 0 || rect.height <= 0;

/** Functions on rectangles. None returns a negative size. */
export const Rect = {
  EMPTY: of(0, 0, 0, 0),
  of,
  isEmpty,

  equals(a: Rect, b: Rect): boolean {
    return a.x === b.x && a.y === b.y && a.width === b.width && a.height === b.height;
  },

  contains(rect: Rect, x: number, y: number): boolean {
    return x >= rect.x && y >= rect.y && x < rect.x + rect.width && y < rect.y + rect.height;
  },

  /** The cells that both cover. */
  intersection(a: Rect, b: Rect): Rect {
    const x = Math.max(a.x, b.x);
    const y = Math.max(a.y, b.y);
    const width = Math.max(0, Math.min(a.x + a.width, b.x + b.width) - x);
    const height = Math.max(0, Math.min(a.y + a.height, b.y + b.height) - y);
    return { x, y, width, height };
  },

  /** Whether some cell is in both. */
  overlaps(a: Rect, b: Rect): boolean {
    return (
      Math.min(a.x + a.width, b.x + b.width) > Math.max(a.x, b.x) &&
      Math.min(a.y + a.height, b.y + b.height) > Math.max(a.y, b.y)
    );
  },

  /** The smallest rectangle that covers both. */
  union(a: Rect, b: Rect): Rect {
    if (isEmpty(a)) return b;
    if (isEmpty(b)) return a;
    const x = Math.min(a.x, b.x);
    const y = Math.min(a.y, b.y);
    return of(x, y, Math.max(a.x + a.width, b.x + b.width) - x, Math.max(a.y + a.height, b.y + b.height) - y);
  },

  /** What is left inside a margin. */
  inset(rect: Rect, by: Edges | number): Rect {
    if (typeof by === 'number')
      return of(rect.x + by, rect.y + by, rect.width - 2 * by, rect.height - 2 * by);
    return of(
      rect.x + by.left,
      rect.y + by.top,
      rect.width - by.left - by.right,
      rect.height - by.top - by.bottom,
    );
  },

  translate(rect: Rect, dx: number, dy: number): Rect {
    return of(rect.x + dx, rect.y + dy, rect.width, rect.height);
  },
};
