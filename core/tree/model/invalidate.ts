import type { Node } from './node.js';

/** Marks a node's style as stale. With `rematch`, selectors may match it differently. */
export function invalidateStyle(node: Node, rematch: boolean): void {
  if (rematch) node.match = undefined;
  node.styleDirty = true;
  for (let above = node.parent; above; above = above.parent) {
    // Whatever marked it has asked for the frame.
    if (above.styleDirtyBelow) return;
    above.styleDirtyBelow = true;
  }
  node.tree?.stage.host.requestFrame();
}

/** Marks a node's content as changed in size, and with it each ancestor whose layout depends on that content. */
export function invalidateContent(node: Node): void {
  node.tree?.stage.requestLayout();
  for (let depends = true; ; node = node.parent) {
    if (depends) {
      node.box.dirty = true;
      depends = node.box.forget() && !node.float;
    } else if (node.box.dirtyBelow) return;
    else node.box.dirtyBelow = true;
    if (!node.parent) return;
    if (depends) node.parent.box.dirtyBelow = true;
  }
}

/** Marks a change of a node's own box: its size, its margin, or whether it is shown. */
export function invalidateBox(node: Node): void {
  node.measurements?.clear();
  invalidateContent(node);
  if (node.parent) invalidateContent(node.parent);
}
