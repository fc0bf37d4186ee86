import { Rect } from '../../geometry/rect.js';
import { firstBelow } from '../../layout/layout-pass.js';
import { regionOfRoot } from './floats.js';
import { childRegion, innerClip, spills, viewportOf } from './location.js';
import type { Node } from '../model/node.js';
import type { Tree } from '../model/tree.js';

/** The frontmost widget of a tree that shows at a cell. */
export function hitTest(tree: Tree, x: number, y: number): Node | undefined {
  const { bounds } = tree.stage;
  for (const root of [tree.root, ...tree.floats].reverse()) {
    const found = root.box.placed && hit(root, regionOfRoot(root), bounds, x, y);
    if (found) return found;
  }
  return undefined;
}

function hit(node: Node, region: Rect, clip: Rect, x: number, y: number): Node | undefined {
  const inside = Rect.contains(region, x, y);
  if ((!inside && !spills(node)) || node.clickThrough) return undefined;
  const viewport = viewportOf(node, region);
  const inner = innerClip(node, viewport, clip);
  const children = node.box.order as readonly Node[];
  if (Rect.contains(inner, x, y)) {
    const first = firstBelow(node.box, y - viewport.y + (node.scroll?.y ?? 0));
    for (
      let index = Math.min(children.length - 1, node.box.isColumn ? first : Infinity);
      index >= first;
      index--
    ) {
      const child = children[index]!;
      const found = hit(child, childRegion(node, viewport, child), inner, x, y);
      if (found) return found;
    }
  }
  return inside && node.style.values.visibility === 'visible' ? node : undefined;
}
