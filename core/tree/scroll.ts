import { clamp } from '../geometry/numbers.js';
import { type Point, Rect } from '../geometry/rect.js';
import { type Axis, total } from '../layout/axis.js';
import { scrolls } from '../layout/dimensions.js';
import type { Node } from './node.js';

/** How far one widget is scrolled. */
export class Scroll {
  x = 0;
  y = 0;
  /** Whether it stays at the end as the content grows, for as long as it is at the end. */
  followsEnd = false;
  atEnd = true;
  /** A position that was asked for before the content's size was known. */
  wanted: Partial<Point> | undefined;
  /** The scrollbar under the pointer, and the one that is being dragged. */
  hovered: Axis | undefined;
  dragged: Axis | undefined;
  /** Where the vertical thumb was last painted. */
  thumbStart = 0;
}

export const scrollOf = (node: Node): Scroll => (node.scroll ??= new Scroll());

/** How much of the content shows at once. */
export function pageSize({ box, style }: Node, axis: Axis): number {
  return Math.max(
    0,
    box[axis] - total(style.gutter, axis) - (axis === 'width' ? box.barWidth : box.barHeight),
  );
}

/** The greatest offset. Content that is cut off can be scrolled to by code and by focus, though not by the user. */
export function scrollLimit(node: Node, axis: Axis): number {
  const { box, style } = node;
  if (style.values[axis === 'width' ? 'overflowX' : 'overflowY'] === 'visible') return 0;
  return Math.max(0, (axis === 'width' ? box.extentWidth : box.extentHeight) - pageSize(node, axis));
}

/** Scrolls within the limits of the last layout, and tells whether it moved. */
function setScroll(node: Node, x: number, y: number): boolean {
  const scroll = scrollOf(node);
  const limit = scrollLimit(node, 'height');
  x = clamp(Math.round(x), 0, scrollLimit(node, 'width'));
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
  let rect = part ? bringIn(node, part) : Rect.of(0, 0, node.box.width, node.box.height);
  for (; ancestors && node.parent && !node.float && node.box.placed; node = node.parent) {
    const { box, parent } = node;
    rect = Rect.translate(rect, box.x, box.y);
    const { left, top } = parent.style.gutter;
    rect = box.fixed ? Rect.translate(rect, left, top) : bringIn(parent, rect, dockedRows(parent));
  }
}

/** Scrolls one node to a rectangle of its content, and returns what shows of that within its border box. */
function bringIn(node: Node, rect: Rect, covered = UNCOVERED): Rect {
  const width = pageSize(node, 'width');
  const height = pageSize(node, 'height');
  const { x = 0, y = 0 } = node.scroll ?? {};
  const toX = Math.min(rect.x, Math.max(x, rect.x + rect.width - width));
  const toY = Math.min(rect.y - covered.top, Math.max(y, rect.y + rect.height + covered.bottom - height));
  if (node.scroll || toX > 0 || toY > 0) setScroll(node, toX, toY);
  // Adding a negated 0 would make V8 keep the fields of every rectangle as boxed numbers from then on.
  const moved = Rect.of(
    rect.x - (node.scroll?.x ?? 0),
    rect.y - (node.scroll?.y ?? 0),
    rect.width,
    rect.height,
  );
  const shown = Rect.intersection(moved, Rect.of(0, 0, width, height));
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
