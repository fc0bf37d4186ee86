import { clamp } from '../../geometry/numbers.js';
import { Rect } from '../../geometry/rect.js';
import type { Axis } from '../../layout/axis.js';
import { scrolls } from '../../layout/dimensions.js';
import type { Node } from '../model/node.js';
import { Scroll } from '../model/place.js';

export const scrollOf = (node: Node): Scroll => (node.scroll ??= new Scroll());

/** How much of the content shows at once. */
export function pageSize({ box, style: { gutter } }: Node, axis: Axis): number {
  const size =
    axis === 'width'
      ? box.width - gutter.left - gutter.right - box.barWidth
      : box.height - gutter.top - gutter.bottom - box.barHeight;
  return size > 0 ? size : 0;
}

/** The greatest offset. Content that is cut off can be scrolled to by code and by focus, though not by the user. */
export function scrollLimit(node: Node, axis: Axis): number {
  const { box, style } = node;
  if (style.values[axis === 'width' ? 'overflowX' : 'overflowY'] === 'visible') return 0;
  return Math.max(0, (axis === 'width' ? box.extentWidth : box.extentHeight) - pageSize(node, axis));
}

/** Scrolls within the limits of the last layout. Returns whether it moved. */
function setScroll(node: Node, x: number, y: number): boolean {
  const scroll = scrollOf(node);
  const limit = scrollLimit(node, 'height');
  if (x !== 0) x = clamp(Math.round(x), 0, scrollLimit(node, 'width'));
  y = clamp(Math.round(y), 0, limit);
  scroll.atEnd = y === limit;
  if (x === scroll.x && y === scroll.y) return false;
  scroll.x = x;
  scroll.y = y;
  node.tree?.stage.scrolled(node);
  node.notify('scroll');
  return true;
}

/** Scrolls as the user asked, on the axes that let them. */
export function scrollByUser(node: Node, dx: number, dy: number): boolean {
  if (!scrolls(node.style, 'width')) dx = 0;
  if (!scrolls(node.style, 'height')) dy = 0;
  if (dx === 0 && dy === 0) return false;
  const { x, y } = scrollOf(node);
  return setScroll(node, x + dx, y + dy);
}

/** Fits the offset to the layout that was just made. */
export function settleScroll(node: Node): void {
  const { scroll } = node;
  if (!scroll) return;
  const { wanted, followsEnd, atEnd } = scroll;
  scroll.wanted = undefined;
  setScroll(node, wanted?.x ?? scroll.x, wanted?.y ?? (followsEnd && atEnd ? Infinity : scroll.y));
}

/** Scrolls a node and its ancestors just far enough to show a rectangle of its area, or all of it. */
export function reveal(node: Node, part: Rect | undefined, ancestors: boolean): void {
  if (part) bringIn(node, part, UNCOVERED);
  if (!ancestors || !isInScroller(node)) return;
  let rect = part ? shownOf(node, part) : Rect.of(0, 0, node.box.width, node.box.height);
  for (; node.parent && !node.float && node.box.placed; node = node.parent) {
    const { box, parent } = node;
    rect = Rect.translate(rect, box.x, box.y);
    const { left, top } = parent.style.gutter;
    if (!box.fixed) bringIn(parent, rect, dockedRows(parent));
    rect = box.fixed ? Rect.translate(rect, left, top) : shownOf(parent, rect);
  }
}

/** Whether some ancestor has more content than shows, or has been scrolled. */
function isInScroller({ parent }: Node): boolean {
  for (; parent; parent = parent.parent) {
    const { scroll, box, style } = parent;
    const { top, right, bottom, left } = style.gutter;
    if (scroll || box.extentWidth + left + right + box.barWidth > box.width) return true;
    if (box.extentHeight + top + bottom + box.barHeight > box.height) return true;
  }
  return false;
}

/** Scrolls one node to a rectangle of its content. */
function bringIn(node: Node, rect: Rect, covered: { top: number; bottom: number }): void {
  const { scroll } = node;
  const right = rect.x + rect.width - pageSize(node, 'width');
  const bottom = rect.y + rect.height + covered.bottom - pageSize(node, 'height');
  const x = Math.min(rect.x, Math.max(scroll?.x ?? 0, right));
  const y = Math.min(rect.y - covered.top, Math.max(scroll?.y ?? 0, bottom));
  if (scroll || x > 0 || y > 0) setScroll(node, x, y);
}

/** What shows of a rectangle of a node's content, from the corner of its border box. */
function shownOf(node: Node, { x, y, width, height }: Rect): Rect {
  // Adding a negated 0 would make V8 keep the fields of every rectangle as boxed numbers from then on.
  const moved = Rect.of(x - (node.scroll?.x ?? 0), y - (node.scroll?.y ?? 0), width, height);
  const shown = Rect.intersection(moved, Rect.of(0, 0, pageSize(node, 'width'), pageSize(node, 'height')));
  return Rect.translate(shown, node.style.gutter.left, node.style.gutter.top);
}

const UNCOVERED = { top: 0, bottom: 0 };

/** The rows at the top and the bottom that docked children cover. */
function dockedRows(node: Node): { top: number; bottom: number } {
  const covered = { top: 0, bottom: 0 };
  for (const { box, style } of node.box.docked) {
    const side = style.values.split === 'none' ? style.values.dock : style.values.split;
    if (side === 'top') covered.top = Math.max(covered.top, box.y + box.height);
    if (side === 'bottom') covered.bottom = Math.max(covered.bottom, pageSize(node, 'height') - box.y);
  }
  return covered;
}
