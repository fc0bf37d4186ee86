import type { ComputedStyle } from '../css/cascade/computed-style.js';
import { floorEdge } from '../geometry/numbers.js';
import { AXES, alignedAt, total } from './axis.js';
import type { LayoutNode, Placement, Space } from './box.js';
import { type Frame, boundsOf, cellsOf, within } from './dimensions.js';
import type { Sizer } from './sizer.js';
import { sizeBox } from './stacking-size.js';

/** `layout: stack`: every child in the same space, stretched unless `content-align` places it. */
export function arrangeOverlaid(
  { values }: ComputedStyle,
  children: readonly LayoutNode[],
  space: Space,
  sizer: Sizer,
): Placement[] {
  const { contentAlignHorizontal: across, contentAlignVertical: down } = values;
  const fit = { width: across !== undefined, height: down !== undefined };
  return children.map((node) => {
    const { margin } = node.style;
    const placement = sized(node, space, sizer, fit);
    placement.x =
      margin.left + alignedAt(across ?? '', space.width - total(margin, 'width') - placement.width);
    placement.y =
      margin.top + alignedAt(down ?? '', space.height - total(margin, 'height') - placement.height);
    return placement;
  });
}

/** A child at the corner of a space, sized by its content unless it states a size. */
export function sized(
  node: LayoutNode,
  space: Space,
  sizer: Sizer,
  fit = { width: true, height: true },
): Placement {
  const { width, height, fitsContent } = sizeBox(node, space, sizer, { fit, capped: true });
  return { node, x: 0, y: 0, width: floorEdge(width), height: floorEdge(height), fitsContent };
}

/** Moves an absolute box to its insets. Between two opposite ones, a box with no stated size stretches. */
export function applyInsets(placement: Placement, space: Space, sizer: Sizer): void {
  const { style } = placement.node;
  const frame: Frame = { width: space.width, height: space.height, viewport: sizer.viewport };
  for (const axis of ['width', 'height'] as const) {
    const { at, start, end } = AXES[axis];
    const [before, after] = [style.values[start], style.values[end]].map((inset) =>
      inset && inset.unit !== 'auto' ? Math.round(cellsOf(inset, axis, frame)) : undefined,
    );
    if (before !== undefined && after !== undefined && !style.values[axis]) {
      placement[axis] = floorEdge(within(space[axis] - before - after, boundsOf(style, axis, frame)));
    }
    placement[at] = before ?? (after === undefined ? 0 : space[axis] - after - placement[axis]);
  }
}

/** Shifts a box by its `offset`, which moves nothing else. */
export function applyOffset(placement: Placement, sizer: Sizer): void {
  const { offsetX, offsetY } = placement.node.style.values;
  if (offsetX.value === 0 && offsetY.value === 0) return;
  const { width, height } = placement.offsetBase ?? placement;
  const frame = { width, height, viewport: sizer.viewport };
  placement.x += roundHalfToEven(cellsOf(offsetX, 'width', frame));
  placement.y += roundHalfToEven(cellsOf(offsetY, 'height', frame));
}

function roundHalfToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}
