import { Rect } from '../../geometry/rect.js';

/** Each rectangle costs a walk down the tree, so past this many, one around them all is cheaper. */
const MOST_RECTANGLES = 48;

/** The cells that must be painted again. */
export class Damage {
  isEmpty = true;
  #rects: Rect[] = [];
  #collapsed = false;

  overlaps(rect: Rect): boolean {
    return this.#rects.some((each) => Rect.overlaps(each, rect));
  }

  add(rect: Rect): void {
    if (rect.width <= 0 || rect.height <= 0) return;
    const rects = this.#rects;
    this.isEmpty = false;
    for (let index = rects.length - 1; index >= 0; index--) {
      const other = rects[index]!;
      const x = Math.min(rect.x, other.x);
      const y = Math.min(rect.y, other.y);
      const width = Math.max(rect.x + rect.width, other.x + other.width) - x;
      const height = Math.max(rect.y + rect.height, other.y + other.height) - y;
      if (width === other.width && height === other.height) return;
      if (!this.#collapsed && width * height > other.width * other.height + rect.width * rect.height)
        continue;
      rect = { x, y, width, height };
      const last = rects.pop()!;
      if (last !== other) rects[index] = last;
    }
    if (rects.push(rect) <= MOST_RECTANGLES) return;
    this.#rects = [rects.reduce(Rect.union)];
    this.#collapsed = true;
  }

  take(): Rect[] {
    const rects = this.#rects;
    this.#rects = [];
    this.#collapsed = false;
    this.isEmpty = true;
    return rects;
  }
}
