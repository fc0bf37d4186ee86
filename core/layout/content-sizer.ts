import type { Size } from '../geometry/rect.js';
import { arrange, isAbsolute, isDocked } from './arrange.js';
import { type Axis, total } from './axis.js';
import type { LayoutContext, LayoutNode } from './box.js';
import { barSize, flowAxis, reservedBar, scrolls, stacks, statedSize } from './dimensions.js';
import type { FlexEngine } from './flex-engine.js';
import { childrenWidth } from './natural-width.js';
import type { Sizer } from './sizer.js';

/** The rows that a scrolling box keeps when it has to shrink. */
const LEAST_SCROLLING_ROWS = 3;
const CACHED_HEIGHTS = 16;

/** Works out how large content is, and keeps the answers on each box until that content changes. */
export class ContentSizer implements Sizer {
  readonly viewport: Size;
  readonly flex: FlexEngine;
  readonly moving: LayoutContext['moving'];
  readonly arranged: LayoutContext['arranged'];

  constructor(context: LayoutContext) {
    ({ viewport: this.viewport, flex: this.flex, moving: this.moving, arranged: this.arranged } = context);
  }

  naturalWidth(node: LayoutNode): number {
    const { box, style } = node;
    box.consulted = true;
    if (box.naturalWidth !== undefined) return box.naturalWidth;
    const children = node.flowChildren();
    const own = node.measureOwn('width', this.viewport.width);
    const content = children.length === 0 ? own : Math.max(own, childrenWidth(style, children, this));
    return (box.naturalWidth = content + total(style.gutter, 'width') + reservedBar(style, 'height'));
  }

  naturalHeight(node: LayoutNode, width: number): number {
    return this.#cached(node, width, () => {
      const { style } = node;
      const inner = Math.max(0, width - total(style.gutter, 'width') - reservedBar(style, 'height'));
      const children = node.flowChildren();
      const reach =
        children.length > 0 && arrange(style, children, { width: inner, height: 0, open: true }, this, true);
      const height = Math.max(node.measureOwn('height', inner), reach ? reach.height : 0);
      const overflows =
        style.values.overflowX === 'auto' && (reach ? reach.width : node.measureOwn('width', inner)) > inner;
      return (
        height +
        total(style.gutter, 'height') +
        (overflows ? barSize(style, 'width') : reservedBar(style, 'width'))
      );
    });
  }

  leastHeight(node: LayoutNode, width: number): number {
    const { style } = node;
    const natural = this.naturalHeight(node, width);
    if (scrolls(style, 'height'))
      return Math.min(natural, total(style.gutter, 'height') + LEAST_SCROLLING_ROWS);
    if (style.values.layout !== 'flex' || !holdsScroller(node)) return natural;
    return this.#cached(node, -width - 1, () => {
      const children = node.flowChildren();
      const inner = Math.max(0, width - total(style.gutter, 'width'));
      const { placements } = arrange(style, children, { width: inner, height: 0, open: true }, this, true);
      const flow = flowAxis(style);
      let spare = 0;
      let tallest = 0;
      for (const { node: child, width: childWidth, height } of placements) {
        if (isAbsolute(child)) continue;
        const unit = statedSize(child.style, 'height', flow)?.unit ?? 'auto';
        // In a row, `flex-shrink` is about the width.
        const rigid = flow === 'height' && child.style.values.flexShrink === 0;
        const gives = (unit === 'auto' || unit === 'fr') && !rigid && !isDocked(child);
        const floor = child.style.values.minHeight?.unit === 'cells' ? child.style.values.minHeight.value : 0;
        const least = gives ? Math.min(height, Math.max(floor, this.leastHeight(child, childWidth))) : height;
        spare += height - least;
        tallest = Math.max(tallest, least + total(child.style.margin, 'height'));
      }
      if (flow === 'height') return Math.max(0, natural - spare);
      return style.values.flexWrap === 'nowrap'
        ? Math.min(natural, tallest + total(style.gutter, 'height'))
        : natural;
    });
  }

  fills(node: LayoutNode, axis: Axis): boolean {
    const { box, style } = node;
    box.consulted = true;
    const known = box.fills?.[axis];
    if (known !== undefined) return known;
    const children = node.flowChildren();
    if (children.length === 0) return false;
    const flow = flowAxis(style);
    return ((box.fills ??= {})[axis] = children.some((child) => {
      const stated = statedSize(child.style, axis, flow);
      if (stacks(style)) return stated?.unit === 'fr' || (stated?.unit === 'auto' && this.fills(child, axis));
      if (isAbsolute(child) || isDocked(child)) return false;
      return stated ? stated.unit === 'fr' : this.fills(child, axis);
    }));
  }

  overflowBar(node: LayoutNode, { width, height }: Size): number {
    const { style } = node;
    if (style.values.overflowY !== 'auto' || reservedBar(style, 'height') > 0) return 0;
    return this.naturalHeight(node, width) > height ? barSize(style, 'height') : 0;
  }

  #cached({ box }: LayoutNode, key: number, compute: () => number): number {
    box.consulted = true;
    let height = box.heights?.get(key);
    if (height !== undefined) return height;
    height = compute();
    if (!box.heights || box.heights.size >= CACHED_HEIGHTS) box.heights = new Map();
    box.heights.set(key, height);
    return height;
  }
}

/** Only what scrolls can be shorter than its content. */
function holdsScroller(node: LayoutNode): boolean {
  const { box } = node;
  box.consulted = true;
  return (box.holdsScroller ??= node
    .flowChildren()
    .some((child) => scrolls(child.style, 'height') || holdsScroller(child)));
}
