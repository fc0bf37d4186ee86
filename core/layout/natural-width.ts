import type { ComputedStyle } from '../css/cascade/computed-style.js';
import { sum } from '../geometry/numbers.js';
import { isAbsolute, isDocked, layersOf } from './arrange.js';
import { total } from './axis.js';
import type { LayoutNode } from './box.js';
import {
  type Frame,
  borderBox,
  boundsOf,
  flowAxis,
  gapOf,
  needsOpenAxis,
  stacks,
  statedSize,
  within,
} from './dimensions.js';
import { stripSide } from './dock.js';
import { naturalGridWidth } from './grid.js';
import type { Sizer } from './sizer.js';
import { collapsedMargins } from './stacking.js';

const most = (sizes: readonly number[]): number => sizes.reduce((a, b) => Math.max(a, b), 0);

/** The width that a container's children need when none of them wraps. It needs no heights, so it is cheap. */
export function childrenWidth(style: ComputedStyle, children: readonly LayoutNode[], sizer: Sizer): number {
  const flow = flowAxis(style);
  const frame: Frame = { width: 0, height: 0, viewport: sizer.viewport, open: 'width' };
  const widthOf = (node: LayoutNode): number => {
    const stated = statedSize(node.style, 'width', flow);
    const known = stated && stated.unit !== 'auto' && !needsOpenAxis(stated, 'width', frame);
    const width = known ? borderBox(node.style, stated, 'width', frame) : sizer.naturalWidth(node);
    return within(width, boundsOf(node.style, 'width', frame, stated));
  };
  const outer = (node: LayoutNode): number => widthOf(node) + total(node.style.margin, 'width');

  const flowWidth = (nodes: readonly LayoutNode[]): number => {
    const { layout } = style.values;
    if (nodes.length === 0) return 0;
    if (layout === 'grid' || layout === 'columns') return naturalGridWidth(style, nodes, sizer);
    if (flow !== 'width') return most(nodes.map(outer));
    if (layout === 'flex') return sum(nodes.map(outer)) + gapOf(style, 'width') * (nodes.length - 1);
    return sum(nodes.map(widthOf)) + sum(collapsedMargins(style, nodes, 'width'));
  };
  const layerWidth = (layer: readonly LayoutNode[]): number => {
    const nodes = layer.filter((node) => !isDocked(node) && (stacks(style) || !isAbsolute(node)));
    const docked = (side: string): number =>
      most(layer.filter((node) => node.style.values.dock === side).map(outer));
    return nodes.length === 0 ? 0 : flowWidth(nodes) + docked('left') + docked('right');
  };

  const strips = (...sides: (string | undefined)[]): LayoutNode[] =>
    children.filter((node) => sides.includes(stripSide(style, node)));
  const middle =
    most([...layersOf(strips(undefined))].map(layerWidth)) + sum(strips('left', 'right').map(outer));
  return Math.ceil(Math.max(middle, most(strips('top', 'bottom').map(outer))) - 1e-3);
}
