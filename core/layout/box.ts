import type { ComputedStyle } from '../css/cascade/computed-style.js';
import type { Rect, Size } from '../geometry/rect.js';
import type { Axis } from './axis.js';
import type { FlexEngine } from './flex-engine.js';

/** How layout sees one widget. */
export interface LayoutNode {
  readonly style: ComputedStyle;
  readonly box: Box;
  /** Whether an unset size along a stacking flow means its content's, and not the whole parent. */
  readonly hugs: boolean;
  /** The children that take part in layout. */
  flowChildren(): readonly LayoutNode[];
  /** The size of the widget's own content on one axis, given a width. */
  measureOwn(axis: Axis, width: number): number;
}

/** What is the same for every box in one pass. */
export interface LayoutContext {
  readonly viewport: Size;
  readonly flex: FlexEngine;
  /** Called before and after a box changes its place or size. */
  moving(node: LayoutNode): void;
  /** Called when a box has arranged its content. `changed` tells whether its scrollbars, extent or order did. */
  arranged(node: LayoutNode, changed: boolean): void;
}

/** The room that a container has for its children. While it is being measured, its height is open and 0. */
export interface Space extends Size {
  readonly open: boolean;
}

/** Where a container puts one child's border box, from the corner of its own content. */
export interface Placement {
  readonly node: LayoutNode;
  x: number;
  y: number;
  width: number;
  height: number;
  /** Docked: it does not scroll. */
  fixed?: boolean;
  /** Whether the height came from the child's content. */
  fitsContent?: boolean;
  /** What a percentage in `offset` is of, if not the box itself. */
  offsetBase?: Size;
}

const NO_CHILDREN: readonly LayoutNode[] = [];

/** The result of layout for one widget, with what was worked out on the way. */
export class Box implements Rect {
  /** From the corner of the parent's content, before scrolling. */
  x = 0;
  y = 0;
  width = 0;
  height = 0;
  /** False until the parent gives it a place, and when it has none. */
  placed = false;
  fixed = false;
  fitsContent = false;
  /** The size of all that can be scrolled to. */
  extentWidth = 0;
  extentHeight = 0;
  /** Set if its children stand for only some of the lines that it measures: the line at which they start. */
  firstLine: number | undefined = undefined;
  /** The room taken by the vertical and the horizontal scrollbar. */
  barWidth = 0;
  barHeight = 0;
  /** The placed children, from the back to the front. */
  order: readonly LayoutNode[] = NO_CHILDREN;
  /** Whether those are one below the other and keep to their boxes, so that the ones at some rows can be searched for. */
  isColumn = false;
  /** Whether all keep to their boxes, and no two that scroll overlap. It errs towards false. */
  isTiled = true;
  /** Those of them that do not scroll. */
  docked: readonly LayoutNode[] = NO_CHILDREN;

  /** Its content must be arranged again. */
  dirty = true;
  dirtyBelow = false;
  /** Whether the parent's layout depends on its content. If not, a change inside it stops here. */
  consulted = false;
  naturalWidth: number | undefined;
  /** Content heights by width, and the least heights by the negative of width + 1. */
  heights: Map<number, number> | undefined;
  fills: Partial<Record<Axis, boolean>> | undefined;
  holdsScroller: boolean | undefined;

  /** Drops what was worked out from the content, and tells whether the parent relied on any of it. */
  forget(): boolean {
    const { consulted } = this;
    this.consulted = false;
    this.naturalWidth = this.heights = this.fills = this.holdsScroller = undefined;
    return consulted;
  }
}
