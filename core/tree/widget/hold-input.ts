import { type Widget, nodeOf } from './widget.js';

/**
 * Makes keys wait, in order, until some work has ended, so that they mean what they would if it had taken no time.
 * The wait also ends when the widget leaves, and does not apply to a screen that opens in front of the widget's.
 */
export function holdInput<T>(widget: Widget, work: Promise<T>): Promise<T> {
  const node = nodeOf(widget);
  node.tree?.stage.holds.add(node, work);
  return work;
}

/** Drops the keys that were typed ahead for a dialog which failed to open. Its text would be taken for commands. */
export function dropTypedAhead(widget: Widget): void {
  const { tree } = nodeOf(widget);
  if (!tree || tree !== tree.stage.front) return;
  for (const listener of tree.stage.holds.failed.listeners) listener();
}
