import type { ComputedStyle } from '../css/cascade/computed-style.js';
import { alignedAt } from './axis.js';
import type { LayoutNode, Placement, Space } from './box.js';
import { stacks } from './dimensions.js';
import { type Reserved, cutStrips, inside, overlapDocks, stripSide } from './dock.js';
import { arrangeFlex } from './flex.js';
import { arrangeGrid } from './grid.js';
import { applyInsets, applyOffset, arrangeOverlaid, sized } from './overlay.js';
import type { Sizer } from './sizer.js';
import { arrangeStacking } from './stacking.js';

/** A container's children in their places, with how far they reach. */
export interface Arrangement {
  readonly placements: Placement[];
  width: number;
  height: number;
}

const LAYOUTS = {
  flex: arrangeFlex,
  vertical: arrangeStacking,
  horizontal: arrangeStacking,
  grid: arrangeGrid,
  columns: arrangeGrid,
  stack: arrangeOverlaid,
};

/** The children by `layer`. Each layer is laid out as if the others were not there. */
export function layersOf(children: readonly LayoutNode[]): Iterable<readonly LayoutNode[]> {
  const first = children[0]?.style.values.layer;
  if (children.every(({ style }) => style.values.layer === first))
    return first === undefined ? [] : [children];
  const layers = new Map<string, LayoutNode[]>();
  for (const child of children) {
    const { layer } = child.style.values;
    if (!layers.get(layer)?.push(child)) layers.set(layer, [child]);
  }
  return layers.values();
}

export const isDocked = ({ style }: LayoutNode): boolean => style.values.dock !== 'none';
export const isAbsolute = ({ style }: LayoutNode): boolean => style.values.position === 'absolute';

/** Places a container's children in a space: strips first, then for each layer its docks and its flow. */
export function arrange(
  style: ComputedStyle,
  children: readonly LayoutNode[],
  space: Space,
  sizer: Sizer,
  fitsContent: boolean,
): Arrangement {
  const reserved: Reserved = { top: 0, right: 0, bottom: 0, left: 0 };
  const strips = children.filter((child) => stripSide(style, child));
  const placements = cutStrips(style, strips, space, sizer, reserved);
  const result = {
    placements,
    width: reserved.left + reserved.right,
    height: reserved.top + reserved.bottom,
  };
  // A side panel in a box that is as tall as its content needs room for its own.
  if (space.open && !stacks(style)) {
    for (const { y, height, node } of placements)
      result.height = Math.max(result.height, y + height + node.style.margin.bottom);
  }
  const rest = strips.length === 0 ? children : children.filter((child) => !stripSide(style, child));
  for (const layer of layersOf(rest)) {
    const docks = overlapDocks(layer.filter(isDocked), inside(space, reserved), sizer, reserved);
    const flow = docks.placements.length === 0 ? layer : layer.filter((child) => !isDocked(child));
    placements.push(...docks.placements);
    if (flow.length > 0) arrangeFlow(style, flow, space, docks.reserved, sizer, fitsContent, result);
  }
  for (const placement of placements) applyOffset(placement, sizer);
  return result;
}

function arrangeFlow(
  style: ComputedStyle,
  children: readonly LayoutNode[],
  whole: Space,
  reserved: Reserved,
  sizer: Sizer,
  fitsContent: boolean,
  result: Arrangement,
): void {
  const { layout, alignHorizontal, alignVertical, keyline } = style.values;
  const space = inside(whole, reserved);
  const apart = stacks(style) ? [] : children.filter(isAbsolute);
  const flow = apart.length === 0 ? children : children.filter((child) => !isAbsolute(child));
  const placements = flow.length === 0 ? [] : LAYOUTS[layout](style, flow, space, sizer, fitsContent);

  // With nothing in the flow, there is nothing to align.
  let [left, top, right, bottom] = placements.length > 0 ? [Infinity, Infinity, 0, 0] : [0, 0, 0, 0];
  for (const { node, x, y, width, height } of placements) {
    const { margin } = node.style;
    left = Math.min(left, x - margin.left);
    top = Math.min(top, y - margin.top);
    right = Math.max(right, x + width + margin.right);
    bottom = Math.max(bottom, y + height + margin.bottom);
  }
  const dx = alignHorizontal === 'left' ? 0 : alignedAt(alignHorizontal, space.width - (right - left));
  const dy = alignVertical === 'top' ? 0 : alignedAt(alignVertical, space.height - (bottom - top));
  const inset = keyline && (layout === 'grid' || layout === 'columns') ? 1 : 0;
  result.width = Math.max(result.width, reserved.left + dx + right + inset + reserved.right);
  result.height = Math.max(result.height, reserved.top + dy + bottom + inset + reserved.bottom);

  for (const node of apart) placements.push(sized(node, space, sizer));
  for (const placement of placements) {
    const absolute = layout !== 'grid' && isAbsolute(placement.node);
    if (absolute) applyInsets(placement, space, sizer);
    placement.x += reserved.left + (absolute ? 0 : dx);
    placement.y += reserved.top + (absolute ? 0 : dy);
    result.placements.push(placement);
  }
}
