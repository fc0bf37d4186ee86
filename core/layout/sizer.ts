import type { Size } from '../geometry/rect.js';
import type { Axis } from './axis.js';
import type { LayoutContext, LayoutNode } from './box.js';

/** A pass that can also tell how large a child's content is. Every size is that of the border box. */
export interface Sizer extends LayoutContext {
  /** With nothing wrapped. */
  naturalWidth(node: LayoutNode): number;
  naturalHeight(node: LayoutNode, width: number): number;
  /** How far the box can shrink before it cuts off content that does not scroll. */
  leastHeight(node: LayoutNode, width: number): number;
  /** Whether it holds, at any depth of content-sized boxes, a child that wants all the room on an axis. */
  fills(node: LayoutNode, axis: Axis): boolean;
  /** The width of the vertical scrollbar that a box of this size shows because it overflows. */
  overflowBar(node: LayoutNode, size: Size): number;
}
