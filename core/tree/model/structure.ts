import { untracked } from '@preact/signals-core';
import { invalidateContent, invalidateStyle } from './invalidate.js';
import type { Node } from './node.js';
import type { Tree } from './tree.js';

/** The most levels that a tree may have. */
export const MAX_DEPTH = 256;

/** Puts nodes among a parent's children, taking each from where it was. */
export function insertNodes(parent: Node, nodes: readonly Node[], at = Infinity): void {
  const added = [...new Set(nodes)];
  if (added.length === 0) return;
  let depth = 0;
  for (let above: Node | undefined = parent; above; above = above.parent) depth++;
  for (const node of added) {
    if (node.contains(parent))
      throw new RangeError(`${node.info.name} cannot be added to itself or to a widget inside it.`);
    if (node.types.has('screen'))
      throw new RangeError('A Screen is the root of a tree. Show it with pushScreen().');
    if (depth + heightOf(node) > MAX_DEPTH)
      throw new RangeError(`Widgets can be nested at most ${MAX_DEPTH} deep.`);
  }
  const isOwn = (node: Node): boolean => node.parent === parent;
  for (const node of added) if (node.parent && !isOwn(node)) removeNodes(node.parent, [node]);
  // One that only moves among its siblings stays mounted, and so keeps its focus and its tasks.
  const moved = new Set(added.filter(isOwn));
  if (moved.size > 0) parent.children = parent.children.filter((child) => !moved.has(child));
  const { children } = parent;
  const start = Math.max(0, Math.min(at, children.length));
  const tail = children.splice(start);
  for (const node of added) {
    node.parent = parent;
    node.lastParent = undefined;
    children.push(node);
  }
  for (const node of tail) children.push(node);
  childrenChanged(parent, moved.size > 0 ? 0 : start);
  for (const node of added) {
    // An earlier one's `mounted()` may have moved it.
    if (parent.tree && parent.alive && node.parent === parent && !node.tree) mount(node, parent.tree);
  }
}

/** Takes some of a parent's children out of the tree. */
export function removeNodes(parent: Node, nodes: readonly Node[]): void {
  for (const node of nodes) {
    if (!node.tree || node.parent !== parent) continue;
    node.tree.leaving(node);
    unmount(node);
  }
  let first = parent.children.length;
  for (const node of nodes) {
    if (node.parent !== parent) continue;
    first = Math.min(first, node.index);
    node.parent = undefined;
    node.lastParent = parent;
    node.box.placed = false;
  }
  const stays = (node: object): boolean => (node as Node).parent === parent;
  parent.children = parent.children.filter(stays);
  parent.box.order = parent.box.order.filter(stays);
  parent.box.docked = parent.box.docked.filter(stays);
  childrenChanged(parent, first);
}

/** Makes these the children. Those that stay are only moved, and keep their focus and their state. */
export function replaceNodes(parent: Node, nodes: readonly Node[]): void {
  const wanted = new Set(nodes);
  const gone = parent.children.filter((child) => !wanted.has(child));
  if (gone.length > 0) removeNodes(parent, gone);
  insertNodes(
    parent,
    nodes.filter((node) => node.parent !== parent),
  );
  const ordered = [
    ...[...wanted].filter((node) => node.parent === parent),
    ...parent.children.filter((child) => !wanted.has(child)),
  ];
  if (ordered.every((node, index) => node.index === index)) return;
  parent.children = ordered;
  childrenChanged(parent, 0);
}

function childrenChanged(parent: Node, from: number): void {
  const { children } = parent;
  for (let index = from; index < children.length; index++) children[index]!.index = index;
  parent.tree?.childrenChanged(parent);
  invalidateContent(parent);
}

function heightOf(node: Node): number {
  let height = 0;
  for (const child of node.children) height = Math.max(height, heightOf(child));
  return height + 1;
}

/** Makes a subtree part of a running tree. Children are mounted before their parent hears of it. */
export function mount(node: Node, tree: Tree): void {
  untracked(() => {
    node.tree = tree;
    node.lastStage = tree.stage;
    node.notify('language');
    node.draws = node.widget.render !== node.base.render;
    node.measures = node.widget.measure !== node.base.measure;
    if (!node.composed) {
      // One that throws is tried again at the next mount.
      node.guard(() => {
        node.info.checkInstance(node.widget);
        node.widget.insert(0, node.widget.compose());
        node.composed = true;
      });
      if (node.tree !== tree) return;
    }
    tree.entered(node);
    // An earlier widget's `mounted()` may have forced a layout, in which this one had no size yet.
    node.styled = false;
    invalidateStyle(node, true);
    node.guard(() => node.setAlive(true));
    for (const child of [...node.children])
      if (node.tree && child.parent === node && !child.tree) mount(child, tree);
    if (node.tree && node.wantsFocus) node.widget.focus();
    node.wantsFocus = false;
    if (node.tree) node.guard(() => node.widget.mounted());
  });
}

/** Ends all that a subtree has running, and drops what was worked out for it. */
export function unmount(node: Node): void {
  unmountChildren(node);
  const { tree } = node;
  if (!tree) return;
  untracked(() => {
    if (!node.alive) return;
    node.setAlive(false);
    // Its watchers may have answered the children's leaving by adding others.
    unmountChildren(node);
    node.guard(() => node.widget.unmounted());
  });
  node.paintReader?.stop();
  node.cancelRepaint?.();
  node.measurements?.clear();
  node.transitions?.stop();
  node.cancelRepaint = node.transitions = node.partStyles = node.match = undefined;
  node.styled = node.styleDirtyBelow = false;
  node.locatedIn = node.revealedIn = -1;
  node.box.forget();
  node.box.dirty = true;
  node.tree = undefined;
  tree.floats.delete(node);
}

function unmountChildren({ children }: Node): void {
  if (children.length > 0) for (const child of [...children]) if (child.tree) unmount(child);
}
