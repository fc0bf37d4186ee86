import { compositeBackground } from '../../color/composite.js';
import { DEFAULT_COLOR } from '../../color/packed.js';
import type { ComputedStyle } from '../../css/cascade/computed-style.js';
import { Rect } from '../../geometry/rect.js';
import type { Node } from '../model/node.js';
import type { Stage } from '../model/stage.js';
import { locate } from '../placement/location.js';
import { decorationOf } from './decoration.js';
import { isSolid } from '../../color/color.js';

/** What is behind a widget, where that is not blank cells of one packed colour. */
export const enum Backdrop {
  /** Something is drawn behind it, and nothing over it. */
  Uneven = -1,
  /** Something may be drawn over it. */
  Shared = -2,
}

/** What is behind a widget's content, given what is behind the widget. */
export function backdropIn(style: ComputedStyle, behind: number): number {
  const decoration = decorationOf(style);
  if (behind === Backdrop.Shared || !decoration.isPlain) return Backdrop.Shared;
  const { background } = style;
  if (background.alpha === 0) return behind;
  if (isSolid(background)) return background.packed;
  if (behind < 0) return behind;
  if (decoration.blend?.behind !== behind)
    decoration.blend = { behind, backdrop: compositeBackground(background, behind) };
  return decoration.blend.backdrop;
}

/**
 * What is behind a widget of the front screen: a packed colour or a `Backdrop`. Most have their cells to themselves,
 * over one colour, and can be painted with no walk down the tree.
 */
export function backdropOf(node: Node): number {
  const { parent } = node;
  if (!parent || node.float || !parent.box.isTiled) return Backdrop.Shared;
  if (parent.box.docked.length > 0 && meetsDocked(node, parent)) return Backdrop.Shared;
  return (locate(parent)!.backdrop ??= backdropOfChildren(parent));
}

function backdropOfChildren(node: Node): number {
  const isAlone = node.tree!.stage.screens.peek().length === 1;
  const behind = node.parent ? backdropOf(node) : isAlone ? DEFAULT_COLOR : Backdrop.Uneven;
  const backdrop = backdropIn(node.style, behind);
  return node.draws && backdrop >= 0 ? Backdrop.Uneven : backdrop;
}

/** The cells of what lies over the front screen. */
export function floatingOver({ front, overlay }: Stage): Rect[] {
  const nodes = [...(front?.floats ?? []), ...(overlay?.floats ?? [])];
  if (overlay) {
    const { root } = overlay;
    const { isPlain, border } = decorationOf(root.style);
    const hasBars = root.box.barWidth + root.box.barHeight > 0;
    const isClear = isPlain && !border && !hasBars && root.style.background.alpha === 0;
    nodes.push(...(isClear ? (root.box.order as readonly Node[]) : [root]));
  }
  return nodes.flatMap((node) => locate(node)?.covered ?? []);
}

/** Whether a docked child and another overlap, as they do when the others scroll under it. */
function meetsDocked(node: Node, parent: Node): boolean {
  const { covered } = locate(node)!;
  const others = (node.box.fixed ? parent.box.order : parent.box.docked) as readonly Node[];
  return others.some(
    (other) => other !== node && Rect.overlaps(covered, locate(other)?.covered ?? Rect.EMPTY),
  );
}
