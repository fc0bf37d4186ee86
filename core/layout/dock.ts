import type { ComputedStyle } from '../css/cascade/computed-style.js';
import type { Side } from '../geometry/edges.js';
import { floorEdge } from '../geometry/numbers.js';
import { type Axis, total } from './axis.js';
import type { LayoutNode, Placement, Space } from './box.js';
import { stacks } from './dimensions.js';
import type { Sizer } from './sizer.js';
import { sizeBox } from './stacking-size.js';

/** The room that pinned children take from each edge. */
export type Reserved = Record<Side, number>;

const axisOf = (side: Side): Axis => (side === 'left' || side === 'right' ? 'width' : 'height');

/** The edge from which a child cuts a strip of its own. Outside the stacking layouts, a dock does that too. */
export function stripSide(parent: ComputedStyle, { style: { values } }: LayoutNode): Side | undefined {
  const side = values.split === 'none' && !stacks(parent) ? values.dock : values.split;
  return side === 'none' ? undefined : side;
}

/** Cuts a strip off the space for each child in turn, and adds it to `reserved`. */
export function cutStrips(
  parent: ComputedStyle,
  children: readonly LayoutNode[],
  space: Space,
  sizer: Sizer,
  reserved: Reserved,
): Placement[] {
  const stacking = stacks(parent);
  // Docked bars span the whole width, and docked side panels lie between them.
  const late = ({ style: { values } }: LayoutNode): number =>
    Number(values.split === 'none' && axisOf(values.dock as Side) === 'width');
  return children
    .toSorted((a, b) => late(a) - late(b))
    .map((node) => {
      const side = stripSide(parent, node)!;
      const axis = axisOf(side);
      const rest = inside(space, reserved);
      const rules = stacking ? { unit: rest } : { flow: axis, fit: { [axis]: true }, capped: true };
      const placement = pin(node, side, rest, sizeBox(node, rest, sizer, rules), reserved);
      reserved[side] += placement[axis] + total(node.style.margin, axis);
      return placement;
    });
}

/** Pins each child to its edge of the whole space, so that docks overlap. Returns them with the room they take. */
export function overlapDocks(
  children: readonly LayoutNode[],
  space: Space,
  sizer: Sizer,
  origin: Reserved,
): { placements: Placement[]; reserved: Reserved } {
  const reserved = { ...origin };
  const placements = children.map((node) => {
    const side = node.style.values.dock as Side;
    const axis = axisOf(side);
    const placement = pin(
      node,
      side,
      space,
      sizeBox(node, space, sizer, { unit: space, flow: axis }),
      origin,
    );
    reserved[side] = Math.max(
      reserved[side],
      origin[side] + placement[axis] + total(node.style.margin, axis),
    );
    return placement;
  });
  return { placements, reserved };
}

/** What is left of a space. */
export function inside(space: Space, reserved: Reserved): Space {
  return {
    width: Math.max(0, space.width - total(reserved, 'width')),
    height: Math.max(0, space.height - total(reserved, 'height')),
    open: space.open,
  };
}

function pin(
  node: LayoutNode,
  side: Side,
  space: Space,
  size: ReturnType<typeof sizeBox>,
  origin: Reserved,
): Placement {
  const { margin } = node.style;
  const width = floorEdge(size.width);
  const height = floorEdge(size.height);
  return {
    node,
    x: origin.left + (side === 'right' ? space.width - width - margin.right : margin.left),
    y: origin.top + (side === 'bottom' ? space.height - height - margin.bottom : margin.top),
    width,
    height,
    fixed: true,
    fitsContent: size.fitsContent,
    offsetBase: space,
  };
}
