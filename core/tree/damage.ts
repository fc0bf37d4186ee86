import { Rect } from '../geometry/rect.js';

/** Each rectangle costs a walk down the tree, so past this many, one around them all is cheaper. */
const MOST_RECTANGLES = 48;

const cells = ({ width, height }: Rect): number => width * height;

/** The cells that must be painted again. */
export class Damage {
  #rects: Rect[] = [];
  #collapsed = false;

  add(rect: Rect): void {
    if (Rect.isEmpty(rect)) return;
    const rects = this.#rects;
    for (let index = rects.length - 1; index >= 0; index--) {
      const other = rects[index]!;
      const union = Rect.union(other, rect);
      if (!this.#collapsed && cells(union) > cells(other) + cells(rect)) continue;
      rect = union;
      rects.splice(index, 1);
    }
    rects.push(rect);
    if (rects.length <= MOST_RECTANGLES) return;
    this.#rects = [rects.reduce(Rect.union)];
    this.#collapsed = true;
  }

  take(): Rect[] {
    const rects = this.#rects;
    this.#rects = [];
    this.#collapsed = false;
    return rects;
  }
}
