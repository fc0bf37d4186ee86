import { compositeBackground } from '../color/composite.js';
import { DEFAULT_COLOR } from '../color/packed.js';
import type { ComputedStyle } from '../css/cascade/computed-style.js';
import { Rect } from '../geometry/rect.js';
import { decorationOf } from './decoration.js';
import { locate } from './location.js';
import type { Node } from './node.js';
import type { Stage } from './stage.js';

/** What is behind a widget, where that is not blank cells of one packed colour. */
export const enum Backdrop {
  /** Something is drawn behind it, and nothing over it. */
  Uneven = -1,
  /** Something may be drawn over it. */
  Shared = -2,
}

/** What is behind a widget's content, given what is behind the widget. */
export function groundIn(style: ComputedStyle, behind: number): number {
  if (behind === Backdrop.Shared || !decorationOf(style).isPlain) return Backdrop.Shared;
  const { background } = style;
  if (background.alpha === 0) return behind;
  if (background.alpha === 1 && !background.isAuto) return background.packed;
  return behind < 0 ? behind : compositeBackground(background, behind);
}

/**
 * Tells what is behind widgets during one frame. Most have their cells to themselves, over one colour, and can be
 * painted with no walk down the tree.
 */
export class Backdrops {
  /** What lies over the front screen. */
  readonly #above: Rect[] = [];
  #parent: Node | undefined = undefined;
  #inParent: number = Backdrop.Shared;

  constructor(readonly stage: Stage) {
    const { front, overlay } = stage;
    if (front && front.floats.size > 0) this.#addAbove(front.floats);
    if (!overlay) return;
    const { root, floats } = overlay;
    const { isPlain, border } = decorationOf(root.style);
    const hasBars = root.box.barWidth + root.box.barHeight > 0;
    const isClear = isPlain && !border && !hasBars && root.style.background.alpha === 0;
    this.#addAbove(isClear ? [...floats, ...(root.box.order as readonly Node[])] : [root, ...floats]);
  }

  /** A packed colour or a `Backdrop`, for a widget that covers these cells. */
  of(node: Node, covered: Rect): number {
    const above = this.#above;
    if (node.tree !== this.stage.front || !node.parent) return Backdrop.Shared;
    for (let index = 0; index < above.length; index++)
      if (Rect.overlaps(above[index]!, covered)) return Backdrop.Shared;
    return this.#behind(node);
  }

  #behind(node: Node): number {
    const { parent } = node;
    if (!parent) return this.stage.screens.peek().length === 1 ? DEFAULT_COLOR : Backdrop.Uneven;
    if (node.float || !parent.box.isTiled) return Backdrop.Shared;
    if (parent.box.docked.length > 0 && meetsDocked(node, parent)) return Backdrop.Shared;
    if (parent === this.#parent) return this.#inParent;
    const ground = groundIn(parent.style, this.#behind(parent));
    this.#parent = parent;
    return (this.#inParent = parent.draws && ground >= 0 ? Backdrop.Uneven : ground);
  }

  #addAbove(nodes: Iterable<Node>): void {
    for (const node of nodes) {
      const location = locate(node);
      if (location) this.#above.push(location.covered);
    }
  }
}

/** Whether a docked child and another overlap, as they do when the others scroll under it. */
function meetsDocked(node: Node, parent: Node): boolean {
  const { covered } = locate(node)!;
  const others = (node.box.fixed ? parent.box.order : parent.box.docked) as readonly Node[];
  return others.some(
    (other) => other !== node && Rect.overlaps(covered, locate(other)?.covered ?? Rect.EMPTY),
  );
}
