import { Rect } from '../geometry/rect.js';
import { Style } from '../text/style.js';
import { Backdrop, Backdrops } from './backdrop.js';
import { Damage } from './damage.js';
import { regionOfRoot } from './floats.js';
import { locate } from './location.js';
import { Due, type Node } from './node.js';
import { Painter } from './painter.js';
import type { Stage } from './stage.js';

/** Keeps what a stage must paint again, and paints that. */
export class StagePaint {
  readonly damage = new Damage();
  readonly #painter: Painter;
  /** Widgets whose look has changed. Where they are is left until they are painted. */
  #queue: Node[] = [];

  constructor(readonly stage: Stage) {
    this.#painter = new Painter(stage);
  }

  get isDue(): boolean {
    return this.#queue.length > 0 || !this.damage.isEmpty;
  }

  enqueue(node: Node, due: Due): void {
    if (node.due === Due.Nothing) this.#queue.push(node);
    if (due > node.due) node.due = due;
  }

  /** Returns the rectangles that were painted. */
  run(): Rect[] {
    const painted: Rect[] = [];
    if (this.#queue.length > 0) this.#paintQueue(painted);
    if (!this.damage.isEmpty) for (const rect of this.damage.take()) painted.push(this.#paintRect(rect));
    return painted;
  }

  /** Paints the widgets that have their cells to themselves, and makes damage of the others. */
  #paintQueue(painted: Rect[]): void {
    const { damage } = this;
    const queue = this.#queue;
    const backdrops = new Backdrops(this.stage);
    this.#queue = [];
    for (let index = 0; index < queue.length; index++) {
      const node = queue[index]!;
      const { due } = node;
      node.due = Due.Nothing;
      const location = due === Due.Nothing ? undefined : locate(node);
      if (!location || Rect.isEmpty(location.covered)) continue;
      const { covered } = location;
      // Damaged cells may still show something that has gone, which a patch would keep.
      const behind = damage.overlaps(covered) ? Backdrop.Shared : backdrops.of(node, covered);
      const isPatched =
        behind !== Backdrop.Shared && due === Due.Patch && this.#painter.patch(node, location, behind);
      if (isPatched || this.#painter.paintAlone(node, location, behind)) painted.push(covered);
      else damage.add(covered);
    }
  }

  #paintRect(rect: Rect): Rect {
    const { buffer, bounds, trees } = this.stage;
    let first = trees.length - 1;
    while (first >= 0 && !isOpaque(trees[first]!.root, bounds)) first--;
    if (first < 0) {
      buffer.begin(bounds, rect, Style.EMPTY);
      buffer.blank(rect);
    }
    for (const { root, floats } of trees.slice(Math.max(0, first))) {
      this.#painter.paintWithin(rect, root, regionOfRoot(root));
      for (const float of floats)
        if (float.box.placed) this.#painter.paintWithin(rect, float, regionOfRoot(float));
    }
    return rect;
  }
}

/** Whether a screen hides all that is behind it. */
function isOpaque({ style: { background, values }, box }: Node, bounds: Rect): boolean {
  const solid = background.alpha === 1 && !background.isAuto && values.opacity === 1;
  return solid && values.visibility === 'visible' && Rect.equals(box, bounds);
}
