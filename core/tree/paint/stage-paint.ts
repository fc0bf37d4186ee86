import { Rect } from '../../geometry/rect.js';
import { Style } from '../../text/style/style.js';
import { Backdrop, backdropOf, floatingOver } from './backdrop.js';
import { Damage } from './damage.js';
import { regionOfRoot } from '../placement/floats.js';
import { locate } from '../placement/location.js';
import { Due, type Node } from '../model/node.js';
import { Painter } from './painter.js';
import type { Stage } from '../model/stage.js';
import { surfaceOf } from '../../screen/cells/cell-buffer.js';
import { isSolid } from '../../color/color.js';

/** Keeps what a stage must paint again, and paints that. */
export class StagePaint {
  readonly damage = new Damage();
  readonly #painter: Painter;
  /** Widgets whose look has changed. Where they are is left until they are painted. */
  readonly #queue: Node[] = [];

  constructor(readonly stage: Stage) {
    this.#painter = new Painter(stage);
  }

  get isDue(): boolean {
    return this.#queue.length > 0 || !this.damage.isEmpty;
  }

  enqueue(node: Node, due = Due.Whole): void {
    const isNew = node.due === Due.Nothing;
    if (due > node.due) node.due = due;
    if (isNew && this.#queue.push(node) === 1) this.stage.host.requestFrame();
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
    const { damage, stage } = this;
    const { front, overlay } = stage;
    const queue = this.#queue.splice(0);
    const above = overlay || front?.floats.size ? floatingOver(stage) : undefined;
    for (const node of queue) {
      const { due } = node;
      node.due = Due.Nothing;
      const location = due === Due.Nothing ? undefined : locate(node);
      if (!location || location.covered.width * location.covered.height === 0) continue;
      const { covered } = location;
      // Damaged cells may still show something that has gone, which a patch would keep.
      const isShared =
        node.tree !== front ||
        (!damage.isEmpty && damage.overlaps(covered)) ||
        (above && meetsAny(above, covered));
      const behind = isShared ? Backdrop.Shared : backdropOf(node);
      if (behind !== Backdrop.Shared && this.#painter.paintAlone(node, location, behind, due))
        painted.push(covered);
      else damage.add(covered);
    }
  }

  #paintRect(rect: Rect): Rect {
    const { buffer, bounds, trees } = this.stage;
    let first = trees.length - 1;
    while (first >= 0 && !isOpaque(trees[first]!.root, bounds)) first--;
    if (first < 0) {
      surfaceOf(buffer).begin(bounds, rect, Style.EMPTY);
      surfaceOf(buffer).blank(rect);
    }
    for (const { root, floats } of trees.slice(Math.max(0, first))) {
      this.#painter.paintWithin(rect, root, regionOfRoot(root));
      for (const float of floats)
        if (float.box.placed) this.#painter.paintWithin(rect, float, regionOfRoot(float));
    }
    return rect;
  }
}

const meetsAny = (rects: readonly Rect[], rect: Rect): boolean =>
  rects.some((each) => Rect.overlaps(each, rect));

/** Whether a screen hides all that is behind it. */
function isOpaque({ style: { background, values }, box }: Node, bounds: Rect): boolean {
  const solid = isSolid(background) && values.opacity === 1;
  return solid && values.visibility === 'visible' && Rect.equals(box, bounds);
}
