// What a node keeps about its place on the screen. The placement room works with these.
import type { Side } from '../../geometry/edges.js';
import type { Point, Rect } from '../../geometry/rect.js';
import type { Axis } from '../../layout/axis.js';

/** One of nine places on the screen. */
export type ScreenPosition =
  'top-left' | 'top' | 'top-right' | 'left' | 'center' | 'right' | 'bottom-left' | 'bottom' | 'bottom-right';

/** Where a floating widget goes: at a `position` on the screen, or else beside its anchor. */
export interface FloatOptions {
  readonly position?: ScreenPosition;
  /** A cell or a rectangle on the screen. By default, the widget's parent. While a function gives none, it is hidden. */
  readonly anchor?: Point | Rect | (() => Point | Rect | undefined);
  /** The side of the anchor, `'bottom'` by default. It takes the opposite one when that has more room. */
  readonly side?: Side;
  /** Along that side. `'start'` by default. */
  readonly align?: 'start' | 'center' | 'end';
  /** Whether it is at least as wide as its anchor. */
  readonly matchWidth?: boolean;
  /** What it must not cover at its `position`. It then moves up or down. */
  readonly avoid?: () => readonly Rect[];
  /** Called for a press outside it and outside its parent anchor. */
  readonly onPressOutside?: () => unknown;
}

/** Where a widget is on the screen. */
export interface Location {
  /** The border box, unclipped. */
  readonly region: Rect;
  /** What its ancestors let show. */
  readonly clip: Rect;
  /** The cells that it, or what is in it, can paint. */
  readonly covered: Rect;
  /** What is behind its children, once that has been asked. */
  backdrop: number | undefined;
}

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

/** A request to scroll a node, or a part of its content, into view. */
export interface Reveal {
  readonly part: Rect | undefined;
  readonly ancestors: boolean;
}
