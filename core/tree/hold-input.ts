import { nodeOf } from './tree-member.js';
import type { Widget } from './widget.js';

/**
 * Makes keys wait, in order, until some work has ended, so that they mean what they would if it had taken no time.
 * The wait also ends when the widget leaves, and does not apply to a screen that opens in front of the widget's.
 */
export function holdInput<T>(widget: Widget, work: Promise<T>): Promise<T> {
  const node = nodeOf(widget);
  node.tree?.stage.holds.add(node, work);
  return work;
}
