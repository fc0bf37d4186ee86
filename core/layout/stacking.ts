import type { ComputedStyle } from '../css/cascade/computed-style.js';
import { floorEdge } from '../geometry/numbers.js';
import { type Track, weightUnit } from '../geometry/tracks.js';
import { AXES, type Axis, total } from './axis.js';
import type { LayoutNode, Placement, Space } from './box.js';
import { boundsOf, gapOf, statedSize } from './dimensions.js';
import type { Sizer } from './sizer.js';
import { type Sized, frameFor, sizeBox } from './stacking-size.js';

/** As on the web, a negative margin is taken off the largest positive one. */
const collapse = (...margins: number[]): number => Math.max(0, ...margins) + Math.min(0, ...margins);

/** The room before each child, and after the last: neighbours are apart by the larger of their margins. */
export function collapsedMargins(
  style: ComputedStyle,
  children: readonly LayoutNode[],
  flow: Axis,
): number[] {
  const { start, end } = AXES[flow];
  const gap = gapOf(style, flow);
  const before = children.map(({ style: { margin } }, index) =>
    index === 0 ? margin[start] : collapse(margin[start], children[index - 1]!.style.margin[end], gap),
  );
  return [...before, children.at(-1)?.style.margin[end] ?? 0];
}

/** `layout: vertical` and `layout: horizontal`: one child after another, with no shrinking and no wrapping. */
export function arrangeStacking(
  style: ComputedStyle,
  children: readonly LayoutNode[],
  space: Space,
  sizer: Sizer,
): Placement[] {
  const flow: Axis = style.values.layout === 'horizontal' ? 'width' : 'height';
  const margins = collapsedMargins(style, children, flow);
  const sizes = sizeAll(children, flow, space, sizer, margins);
  let edge = margins[0]!;
  return children.map((node, index) => {
    const { fitsContent, ...size } = sizes[index]!;
    const { margin, values } = node.style;
    const start = floorEdge(edge);
    const length = floorEdge(edge + size[flow]) - start;
    if (values.position !== 'absolute') edge += size[flow] + margins[index + 1]!;
    return flow === 'width'
      ? { node, x: start, y: margin.top, width: length, height: floorEdge(size.height), fitsContent }
      : { node, x: margin.left, y: start, width: floorEdge(size.width), height: length, fitsContent };
  });
}

function sizeAll(
  children: readonly LayoutNode[],
  flow: Axis,
  space: Space,
  sizer: Sizer,
  margins: readonly number[],
): Sized[] {
  const { cross } = AXES[flow];
  const tracks: Track[] = [];
  let taken = 0;
  let crossMargin = 0;
  const fixed = children.map((node) => {
    const stated = statedSize(node.style, flow, flow);
    crossMargin = Math.max(crossMargin, total(node.style.margin, cross));
    if (stated?.unit !== 'fr') {
      const size = sizeBox(node, space, sizer, { flow, fit: { [flow]: node.hugs } });
      taken += size[flow];
      return size;
    }
    tracks.push({
      weight: stated.value,
      ...boundsOf(node.style, flow, frameFor(node, space, sizer), stated),
    });
    return undefined;
  });
  const free = space[flow] - floorEdge(taken) - margins.reduce((sum, margin) => sum + margin, 0);
  const unit = {
    [flow]: free > 0 ? weightUnit(tracks, free) : 1,
    [cross]: Math.max(0, space[cross] - crossMargin),
  };
  return children.map((node, index) => fixed[index] ?? sizeBox(node, space, sizer, { flow, unit }));
}
