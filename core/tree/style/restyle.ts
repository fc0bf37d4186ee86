import type { ComputedStyle } from '../../css/cascade/computed-style.js';
import type { Inline } from '../../css/cascade/inline.js';
import { invalidateBox, invalidateStyle } from '../model/invalidate.js';
import type { Node } from '../model/node.js';
import { Transitions } from './transitions.js';
import type { Tree } from '../model/tree.js';

const NO_INLINE: readonly Inline[] = [];

/** Brings a screen's styles and focus up to date. */
export function restyleTree(tree: Tree): void {
  const { root } = tree;
  // Moving the focus changes styles, and can hide what it moved to.
  for (let round = 0; round < 8 && root.tree && tree.isStale; round++) {
    tree.invalidateMatches();
    if (root.styleDirty || root.styleDirtyBelow) restyle(root, tree.cascade.initial, tree, false);
    tree.focus.validate();
  }
}

/** Brings the styles at and below a node up to date. `inherits` says that its parent's style has changed for it. */
function restyle(node: Node, parent: ComputedStyle, tree: Tree, inherits: boolean): void {
  const below = node.styleDirtyBelow;
  node.styleDirtyBelow = false;
  const passesOn = (inherits || node.styleDirty) && update(node, parent, tree);
  if (!passesOn && !below) return;
  for (const child of node.children) {
    if (passesOn || child.styleDirty || child.styleDirtyBelow) restyle(child, node.style, tree, passesOn);
  }
}

/** Styles one node. Returns whether its children must be styled again too. */
function update(node: Node, parent: ComputedStyle, tree: Tree): boolean {
  const { cascade, stage } = tree;
  const old = node.style;
  const rematched = !node.match;
  node.styleDirty = false;
  node.match ??= cascade.match(node);
  stage.work.styled++;
  let style: ComputedStyle;
  try {
    style = cascade.compute(node.match, node.inline ?? NO_INLINE, parent);
  } catch (error) {
    node.fail(error);
    style = cascade.compute(node.match, NO_INLINE, parent);
  }
  if (!node.styled) {
    node.styled = true;
    node.style = style;
    node.partStyles = undefined;
    invalidateBox(node);
    return true;
  }
  if (node.transitions || style.values.transition.length > 0) {
    node.transitions ??= new Transitions(stage.frames, () => invalidateStyle(node, false));
    style = node.transitions.step(old, style);
  }
  if (style === old && !rematched) return false;

  const change = style.changeFrom(old);
  // What it covered before can be more than what it covers afterwards.
  if (change.layout) stage.damage(node);
  node.style = style;
  const parts = node.partStyles?.refresh();
  if (change.layout || parts?.layout) invalidateBox(node);
  if (change.paint || parts?.paint) stage.repaint(node);
  if (change.paint && node.children.length > 0) stage.layout.forgetLocations();
  if (change.layout) tree.focus.stale = true;
  return change.inherited || (cascade.inheritsExplicitly && change.paint);
}
