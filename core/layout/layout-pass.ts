import { type Arrangement, arrange, isAbsolute } from './arrange.js';
import { total } from './axis.js';
import type { Box, LayoutNode, Placement } from './box.js';
import { barSize, letsOut, reservedBar, scrolls } from './dimensions.js';
import type { Sizer } from './sizer.js';

/** Gives a box its place, and tells the context if that is a change. */
export function place(placement: Placement, sizer: Sizer): void {
  const { node, x, y, width, height, fixed = false, fitsContent = false } = placement;
  const { box } = node;
  const resized = width !== box.width || height !== box.height;
  if (resized || fitsContent !== box.fitsContent) box.dirty = true;
  box.fitsContent = fitsContent;
  if (box.placed && !resized && x === box.x && y === box.y && fixed === box.fixed) return;
  if (box.placed) sizer.moving(node);
  box.x = x;
  box.y = y;
  box.width = width;
  box.height = height;
  box.fixed = fixed;
  box.placed = true;
  sizer.moving(node);
}

/** Arranges the content of each dirty box at or below one that has its place. */
export function layOut(node: LayoutNode, sizer: Sizer): void {
  const { box } = node;
  if (!box.dirty && !box.dirtyBelow) return;
  const { dirty } = box;
  box.dirty = box.dirtyBelow = false;
  if (dirty) arrangeContent(node, sizer);
  for (const child of box.order) layOut(child, sizer);
}

function arrangeContent(node: LayoutNode, sizer: Sizer): void {
  const { box, style } = node;
  const { overflowX, overflowY } = style.values;
  const children = node.flowChildren();
  const width = Math.max(0, box.width - total(style.gutter, 'width'));
  const height = Math.max(0, box.height - total(style.gutter, 'height'));
  let barWidth = Math.min(width, reservedBar(style, 'height'));
  let barHeight = Math.min(height, reservedBar(style, 'width'));
  let result: Arrangement;
  // One scrollbar can make the other necessary. A bar is never taken away again, so this ends.
  for (;;) {
    const space = { width: width - barWidth, height: height - barHeight, open: false };
    result = children.length
      ? withOwnLines(node, arrange(style, children, space, sizer, box.fitsContent), space.width)
      : ownExtent(node, space.width);
    const down =
      overflowY === 'auto' && result.height > space.height ? Math.min(width, barSize(style, 'height')) : 0;
    const across =
      overflowX === 'auto' && result.width > space.width ? Math.min(height, barSize(style, 'width')) : 0;
    if (down <= barWidth && across <= barHeight) break;
    barWidth = Math.max(barWidth, down);
    barHeight = Math.max(barHeight, across);
  }

  const order = paintOrder(result.placements);
  const previous = box.order;
  const reordered =
    order.length !== previous.length || order.some((child, index) => child !== previous[index]);
  let swapped = false;
  if (reordered) {
    const kept = new Set(order);
    for (const child of previous) if (!kept.has(child)) unplace(child, sizer);
    const before = new Set(previous);
    const stayed = previous.filter((child) => kept.has(child));
    swapped = order.filter((child) => before.has(child)).some((child, index) => child !== stayed[index]);
  }
  for (const placement of result.placements) place(placement, sizer);

  const rebarred = barWidth !== box.barWidth || barHeight !== box.barHeight;
  const grown = result.width !== box.extentWidth || result.height !== box.extentHeight;
  box.order = order;
  box.isColumn = order.length > FEW && order.every((child, index) => follows(child, order[index - 1]));
  box.isTiled = areTiled(order);
  if (order.length + previous.length > 0) box.docked = order.filter((child) => child.box.fixed);
  box.barWidth = barWidth;
  box.barHeight = barHeight;
  box.extentWidth = result.width;
  box.extentHeight = result.height;
  const showsExtent = barWidth + barHeight > 0 || children.length === 0;
  sizer.arranged(node, swapped || rebarred || (grown && showsExtent) || style.values.keyline !== undefined);
}

/** Up to this many children, a search saves nothing. */
const FEW = 8;

function follows(node: LayoutNode, before: LayoutNode | undefined): boolean {
  const { box } = node;
  return !box.fixed && !letsOut(node.style) && (!before || box.y >= before.box.y + before.box.height);
}

/** Whether each is to the right of the one before it, or starts a line below all that came before. */
function areTiled(order: readonly LayoutNode[]): boolean {
  let top = -Infinity;
  let bottom = -Infinity;
  let right = -Infinity;
  for (let index = 0; index < order.length; index++) {
    const node = order[index]!;
    const { x, y, width, height, fixed } = node.box;
    if (letsOut(node.style)) return false;
    if (fixed) continue;
    if (y >= bottom) top = bottom;
    else if (y < top || x < right) return false;
    right = x + width;
    bottom = Math.max(bottom, y + height);
  }
  return true;
}

/** The index of the first child that can reach below a row of the content. */
export function firstBelow({ order, isColumn }: Box, row: number): number {
  let low = 0;
  for (let high = isColumn ? order.length : 0; low < high;) {
    const middle = (low + high) >> 1;
    const { y, height } = order[middle]!.box;
    if (y + height <= row) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Takes a box's place away. */
export function unplace(node: LayoutNode, sizer: Sizer): void {
  if (node.box.placed) sizer.moving(node);
  node.box.placed = false;
}

/** A widget with no children is measured only if it scrolls, so that a change of its content costs no layout. */
function ownExtent(node: LayoutNode, width: number): Arrangement {
  return {
    placements: [],
    width: scrolls(node.style, 'width') ? node.measureOwn('width', width) : 0,
    height: scrolls(node.style, 'height') ? node.measureOwn('height', width) : 0,
  };
}

/** A widget that has children for only some of its rows still scrolls over all that it measures. */
function withOwnLines(node: LayoutNode, arrangement: Arrangement, width: number): Arrangement {
  const { firstLine } = node.box;
  if (firstLine === undefined) return arrangement;
  for (const placement of arrangement.placements) placement.y += firstLine;
  arrangement.height = ownExtent(node, width).height;
  return arrangement;
}

function paintOrder(placements: readonly Placement[]): LayoutNode[] {
  const rank = ({ node, fixed }: Placement): number => (fixed ? 2 : Number(isAbsolute(node)));
  const layer = ({ node: { style } }: Placement): number => style.values.layers.indexOf(style.values.layer);
  const z = ({ node: { style } }: Placement): number => style.values.zIndex;
  return placements
    .toSorted((a, b) => layer(a) - layer(b) || z(a) - z(b) || rank(a) - rank(b))
    .map(({ node }) => node);
}
