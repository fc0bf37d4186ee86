import type { ReadonlySignal } from '@preact/signals-core';
import type { ColorDepth } from '../../color/depth.js';
import type { Point, Rect, Size } from '../../geometry/rect.js';
import type { Language } from '../../language/language.js';
import type { CellBuffer } from '../../screen/cells/cell-buffer.js';
import type { Burst } from './burst.js';
import type { Clock, FrameClock } from './clock.js';
import type { InputHolds } from './input-holds.js';
import type { Due, MeasureCache, Node } from './node.js';
import type { Tree } from './tree.js';
import type { Audience } from './handlers.js';

/** What a stage needs from whatever shows it. */
export interface StageHost {
  readonly clock: Clock;
  readonly depth: ColorDepth;
  readonly language: Language;
  /** Whether screens are only as tall as their content. */
  readonly inline: boolean;
  /** Whether they may then be taller than the terminal, as printed output is. */
  readonly unbounded?: boolean;
  /** The `Runner`, which the engine only hands on to widgets. Printed output has none. */
  readonly runner: object | undefined;
  requestFrame(): void;
  /** An error that no boundary took. */
  fail(error: unknown): void;
}

/** How many widgets were styled, had their content arranged, and were painted. */
export interface Work {
  styled: number;
  laidOut: number;
  painted: number;
}

/** What the lower rooms may ask of the placement room. */
export interface LayoutQueue {
  /** Changes whenever a widget may have moved. It is negative while a layout is due or under way. */
  readonly epoch: number;
  /** `missed` is set while the layout is a guess, because Yoga is not loaded yet. */
  readonly flex: { readonly missed: boolean };
  /** Drops what was cached of where widgets are, and of what is behind them. */
  forgetLocations(): void;
  /** Makes the cache for a node that has its own `measure()`. */
  measurementsFor(node: Node): MeasureCache;
  /** Measures a node again before the next layout. */
  remeasure(node: Node): void;
  /** Scrolls a node, or a part of its content, into view after the next layout. */
  reveal(node: Node, part: Rect | undefined, ancestors: boolean): void;
  /** Applies a node's wanted scroll position after the next layout. */
  settle(node: Node): void;
}

/** What the lower rooms may ask about the mouse. */
export interface PointerState {
  /** The last cell that the mouse reported. */
  readonly position: Point | undefined;
  isOnLink(node: Node, url: string): boolean;
  /** Called before a subtree leaves. */
  leaving(node: Node): void;
}

/**
 * The screens of one app, and the buffer that shows them. `ScreenStack` puts it together from all the rooms; this is
 * what a room may ask of it, so that none has to import a room above itself.
 */
export interface Stage {
  readonly host: StageHost;
  readonly buffer: CellBuffer;
  readonly work: Work;
  readonly layout: LayoutQueue;
  readonly pointer: PointerState;
  readonly keyboard: {
    bindingsChanged(): void;
    /** Runs the binding of that name which is nearest to a node, and tells whether there is one. */
    runAction(node: Node, name: string, args: readonly unknown[]): boolean;
  };
  /** The app's own listeners, which hear a message last. */
  readonly audience: Audience;
  readonly burst: Burst;
  readonly holds: InputHolds;
  readonly frames: FrameClock;
  /** What the app provides to every widget. */
  readonly provided: ReadonlyMap<object, unknown>;
  /** From the back to the front. */
  readonly screens: ReadonlySignal<readonly Tree[]>;
  /** The last of them. Unlike `screens`, it is not tracked. */
  readonly front: Tree | undefined;
  /** The screen over all others, which takes no keys. */
  readonly overlay: Tree | undefined;
  /** The screens and the overlay. */
  readonly trees: readonly Tree[];
  /** The room that screens have. */
  readonly size: Size;
  readonly bounds: Rect;
  /** The area of the widget that is being rendered. */
  rendering: Rect;
  /** Gives the buffer the height that layout found. */
  fitBuffer(height: number): void;
  requestLayout(): void;
  /** Called when a node's scroll offset has changed. */
  scrolled(node: Node): void;
  /** Has a node painted again, wherever it is by then. */
  repaint(node: Node, due?: Due): void;
  /** Marks the cells that a node covers now to be painted again, as before it moves or leaves. */
  damage(node: Node): void;
  damageAll(): void;
  /** Brings styles and focus up to date. */
  restyle(): void;
  /** Brings styles and layout up to date, unless a frame is doing that right now. */
  sync(): void;
  /** Where the terminal's cursor belongs: at the caret of the focused widget, if that shows. */
  cursor(): Point | undefined;
  /** The widget that takes the mouse at a cell: one on the overlay, or else one on the front screen. */
  hitTest(x: number, y: number): Node | undefined;
  /** Takes an error to the nearest boundary above a node, or to the host. During a frame, that waits for its end. */
  fail(error: unknown, node?: Node, parent?: Node): void;
}
