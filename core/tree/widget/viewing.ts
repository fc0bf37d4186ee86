// Where a widget is and what shows of it, as of the last layout. Unlike `region` and `scrollOffset`, these force no
// layout, so they are safe in `measure()` and in watchers. All are tracked.
import { type Point, Rect, type Size } from '../../geometry/rect.js';
import { pathOf } from '../model/handlers.js';
import { invalidateContent } from '../model/invalidate.js';
import { Due, type Patch } from '../model/node.js';
import { locate, viewportOf } from '../placement/location.js';
import { pageSize } from '../placement/scroll.js';
import { type Widget, nodeOf } from './widget.js';

/** How far a widget is scrolled. */
export interface ScrollPosition extends Point {
  /** Whether the end of its content is in view. */
  readonly atEnd: boolean;
  /** Where `scrollTo()` will take it at the next layout. */
  readonly wanted: Partial<Point> | undefined;
}

const UNSCROLLED: ScrollPosition = { x: 0, y: 0, atEnd: true, wanted: undefined };

/** A widget's border box within its parent's content, unless it has no place yet. */
export function layoutBox(widget: Widget): Rect | undefined {
  const node = nodeOf(widget);
  const { box, tree } = node;
  node.observe('layout');
  // A layout that still waits for Yoga is only a guess.
  if (!box.placed || !tree || tree.stage.layout.flex.missed) return undefined;
  return Rect.of(box.x, box.y, box.width, box.height);
}

/** Whether a widget's content has changed since it was laid out. */
export function needsLayout(widget: Widget): boolean {
  return nodeOf(widget).box.dirty;
}

/** How much of a widget's content fits in it at once. */
export function pageOf(widget: Widget): Size {
  const node = nodeOf(widget);
  node.observe('layout');
  return { width: pageSize(node, 'width'), height: pageSize(node, 'height') };
}

/** How far a widget is scrolled. */
export function scrollPosition(widget: Widget): ScrollPosition {
  const node = nodeOf(widget);
  node.observe('scroll');
  const { x, y, atEnd, wanted } = node.scroll ?? UNSCROLLED;
  return { x, y, atEnd, wanted };
}

/** A widget's viewport on the screen, and the part of the screen that its ancestors let show. */
export function viewOf(widget: Widget): { readonly viewport: Rect; readonly clip: Rect } | undefined {
  const node = nodeOf(widget);
  for (const each of pathOf(node)) {
    each.observe('layout');
    each.observe('scroll');
  }
  const location = locate(node);
  return location && { viewport: viewportOf(node, location.region), clip: location.clip };
}

/** Starts a widget's children so many lines down its content, as when they stand for some rows of a long list. */
export function offsetChildren(widget: Widget, lines: number): void {
  const node = nodeOf(widget);
  if (lines !== node.box.firstLine) invalidateContent(node);
  node.box.firstLine = lines;
}

/** Has a widget laid out again, after a change of something that is no signal. */
export function requestLayout(widget: Widget): void {
  invalidateContent(nodeOf(widget));
}

/** Has a widget rendered again, after a change of something that is no signal. */
export function requestRender(widget: Widget): void {
  const node = nodeOf(widget);
  node.tree?.stage.repaint(node);
}

/** Gives a widget a way to bring its cells up to date without a whole `render()`, or takes that away. */
export function setPatch(widget: Widget, patch: Patch | undefined): void {
  nodeOf(widget).patch = patch;
}

/** Has a widget's patch run in the next frame. Where something lies over the widget, it is rendered whole. */
export function requestPatch(widget: Widget): void {
  const node = nodeOf(widget);
  node.tree?.stage.repaint(node, Due.Patch);
}
