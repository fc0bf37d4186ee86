import { type Signal, signal } from '@preact/signals-core';
import type { Match } from '../../css/cascade/cascade.js';
import { ComputedStyle } from '../../css/cascade/computed-style.js';
import type { Inline } from '../../css/cascade/inline.js';
import type { SheetOwner, StyleNode } from '../../css/selectors/style-node.js';
import type { Point, Rect } from '../../geometry/rect.js';
import type { Axis } from '../../layout/axis.js';
import { Box, type LayoutNode } from '../../layout/box.js';
import { Lifetime } from '../../reactive/lifetime.js';
import type { LiveValue } from '../../reactive/live.js';
import type { Reader } from '../../reactive/reader.js';
import type { CellBuffer } from '../../screen/cells/cell-buffer.js';
import type { TextLike } from '../../text/text.js';
import type { ClassInfo } from './class-info.js';
import type { Handlers } from './handlers.js';
import type { FloatOptions, Location, Reveal, Scroll } from './place.js';
import type { Stage } from './stage.js';
import type { Tree } from './tree.js';
import type { WidgetHooks } from './widget-hooks.js';

/** How much of a widget waits to be painted. */
export const enum Due {
  Nothing,
  Patch,
  Whole,
}

/**
 * Brings the cells of a widget's last `render()` up to date, or returns `false` to be rendered again. `backdrop` is
 * the packed colour of a cell with nothing drawn on it.
 */
export type Patch = (area: Rect, buffer: CellBuffer, backdrop: number) => boolean;

/** The cached styles of a widget's parts. */
export interface PartCache {
  /** Styles them again after their widget, and says what that changed. */
  refresh(): { readonly layout: boolean; readonly paint: boolean };
}

/** The properties of a widget that are on their way to a new value. */
export interface RunningTransitions {
  step(shown: ComputedStyle, target: ComputedStyle): ComputedStyle;
  stop(): void;
}

/** The cached answers of a widget's `measure()`. */
export interface MeasureCache {
  get(axis: Axis, offered: number): number;
  /** Measures again, and says whether layout would come out differently. */
  refresh(): boolean;
  clear(): void;
}

const NO_CLASSES: ReadonlySet<string> = new Set();
const isInFlow = (node: Node): boolean => node.displayed && !node.float;
/** Gives each change a number of its own. */
let changes = 0;
let unstyled: ComputedStyle | undefined;

/** The engine's side of a widget: all that the cascade, layout, painting and events keep for it. */
export class Node implements StyleNode, LayoutNode {
  readonly isPart = false;
  readonly box = new Box();
  types: ReadonlySet<string>;
  id: string | undefined = undefined;
  classes = NO_CLASSES;
  parent: Node | undefined = undefined;
  children: Node[] = [];
  index = 0;
  /** Set while it is mounted. */
  tree: Tree | undefined = undefined;
  /** Where it last was. A handler may go on to post or to notify after its widget has been removed. */
  lastStage: Stage | undefined = undefined;
  lastParent: Node | undefined = undefined;
  /** Whether the widget has its own `render()`, and its own `measure()`. */
  draws = false;
  measures = false;
  hugs = false;
  composed = false;
  /** False until `compose()` has returned, so that what it starts is started again at each mount. */
  alive = false;
  provided: Map<object, unknown> | undefined = undefined;
  /** Set by `visible(false)`. */
  hidden = false;
  /** `'fallback'` is a tab stop only when nothing inside it is one; `'click'` is never one, `'tab'` is nothing else. */
  focusable: boolean | 'fallback' | 'click' | 'tab' = false;
  /** `focus()` was called before it was mounted. */
  wantsFocus = false;
  /** The mouse goes to what is behind it. */
  clickThrough = false;
  /** It keeps the focus, but takes no keys and no clicks. */
  busy = false;
  float: FloatOptions | undefined = undefined;
  scroll: Scroll | undefined = undefined;
  handlers: Handlers | undefined = undefined;
  title: LiveValue<TextLike> | undefined = undefined;
  subtitle: LiveValue<TextLike> | undefined = undefined;
  tooltip: LiveValue<TextLike | undefined> | undefined = undefined;

  /** With running transitions applied. */
  style: ComputedStyle = (unstyled ??= ComputedStyle.initial());
  /** Undefined when selectors must be matched again. */
  match: Match | undefined = undefined;
  /** Weakest first. */
  inline: Inline[] | undefined = undefined;
  styled = false;
  styleDirty = true;
  styleDirtyBelow = false;
  transitions: RunningTransitions | undefined = undefined;
  partStyles: PartCache | undefined = undefined;
  measurements: MeasureCache | undefined = undefined;

  /** Where it was in one epoch of the layout. */
  location: Location | undefined = undefined;
  locatedIn = -1;
  /** Its request to be scrolled into view, until that is met. */
  reveal: Reveal | undefined = undefined;
  /** The epoch in which all of it was last scrolled into view. */
  revealedIn = -1;
  /** Follows what the last paint read. */
  paintReader: Reader | undefined = undefined;
  due: Due = Due.Nothing;
  patch: Patch | undefined = undefined;
  cancelRepaint: (() => void) | undefined = undefined;
  /** Where `content-align` put the area within the whole of it, and where the last paint put the caret in that. */
  shift: Rect | undefined = undefined;
  caret: Point | undefined = undefined;

  #states: Map<string, boolean> | undefined = undefined;
  #forced: Set<string> | undefined = undefined;
  #attributes: Map<string, string> | undefined = undefined;
  #versions: Map<string, Signal<number>> | undefined = undefined;
  #lifetime: Lifetime | undefined = undefined;

  constructor(
    readonly widget: WidgetHooks,
    readonly info: ClassInfo,
    /** Has the `render()`, the `measure()` and the event hooks that do nothing. */
    readonly base: WidgetHooks,
  ) {
    this.types = info.types;
  }

  get siblingCount(): number {
    return this.parent?.children.length ?? 1;
  }

  get displayed(): boolean {
    return !this.hidden && this.style.values.display !== 'none';
  }

  /** Whether it and all its ancestors are displayed. */
  get shown(): boolean {
    return this.displayed && (this.parent?.shown ?? true);
  }

  /** Whether keys go to it or into it. A `:focus` that is forced, as in the gallery, does not count. */
  get holdsFocus(): boolean {
    return this.#states?.get('focus-within') === true;
  }

  get lifetime(): Lifetime {
    if (!this.#lifetime) {
      this.#lifetime = new Lifetime();
      if (this.alive) this.#lifetime.start();
    }
    return this.#lifetime;
  }

  /** Ends a live setting, without making a lifetime for a widget that has none. */
  stopFollowing(key: string): void {
    this.#lifetime?.drop(key);
  }

  /** Starts or ends what the widget has running. */
  setAlive(alive: boolean): void {
    this.alive = alive;
    if (alive) this.#lifetime?.start();
    else this.#lifetime?.stop((cleanup) => this.guard(cleanup));
  }

  flowChildren(): readonly Node[] {
    const { children } = this;
    return children.every(isInFlow) ? children : children.filter(isInFlow);
  }

  measureOwn(axis: Axis, width: number): number {
    if (this.measures)
      return (this.measurements ??= this.tree!.stage.layout.measurementsFor(this)).get(axis, width);
    // One that draws and does not say how much gets a row, so that it is not invisible. So does a class that is
    // ported from Textual's Static, which is a line of text even when it has none.
    const isText = this.types.has('static') && this.children.length === 0 && width > 0;
    return Number((this.draws || isText) && axis === 'height');
  }

  contains(other: Node | undefined): boolean {
    while (other && other !== this) other = other.parent;
    return other !== undefined;
  }

  /** Calls back for this node and all below it, parents first. */
  walk(visit: (node: Node) => void): void {
    visit(this);
    for (const child of this.children) child.walk(visit);
  }

  isNamesakeOf(owner: SheetOwner): boolean {
    return this.info.isNamesakeOf(owner);
  }

  hasState(name: string): boolean {
    const own = this.#forced?.has(name) || this.#states?.get(name);
    if (name === 'disabled') return own || (this.parent?.hasState(name) ?? false);
    if (own !== undefined) return own;
    if (name === 'empty') return this.children.length === 0 && !this.draws;
    if (name === 'can-focus') return this.focusable !== false;
    if (name === 'root') return !this.parent;
    return this.tree?.hasState(name) ?? false;
  }

  setState(name: string, on: boolean): void {
    const was = this.hasState(name);
    (this.#states ??= new Map()).set(name, on);
    if (was === this.hasState(name)) return;
    if (name === 'disabled') this.walk((node) => node.changed(':disabled'));
    else this.changed(`:${name}`);
  }

  isForced(name: string): boolean {
    return this.#forced?.has(name) ?? false;
  }

  /** Makes a state hold whatever is so, for the gallery and the inspector. */
  force(name: string, on: boolean): void {
    if (on) (this.#forced ??= new Set()).add(name);
    else this.#forced?.delete(name);
    this.changed(`:${name}`);
  }

  attribute(name: string): string | undefined {
    return this.#attributes?.get(name);
  }

  setAttribute(name: string, value: string | undefined): void {
    if (value === this.attribute(name)) return;
    if (value === undefined) this.#attributes!.delete(name);
    else (this.#attributes ??= new Map()).set(name, value);
    this.changed(`[${name}`);
  }

  setClass(name: string, on: boolean): void {
    if (on === this.classes.has(name)) return;
    const classes = new Set(this.classes);
    if (on) classes.add(name);
    else classes.delete(name);
    this.classes = classes;
    this.changed(`.${name}`);
  }

  setId(id: string | undefined): void {
    const old = this.id;
    if (id === old) return;
    this.id = undefined;
    if (old !== undefined) this.changed(`#${old}`);
    this.id = id;
    if (id !== undefined) this.changed(`#${id}`);
  }

  /** Makes whatever is being painted or computed follow one feature, such as `:focus`. */
  observe(feature: string): void {
    let version = this.#versions?.get(feature);
    if (!version) (this.#versions ??= new Map()).set(feature, (version = signal(0)));
    void version.value;
  }

  /** Tells the cascade and the observers that a feature changed. */
  changed(feature: string): void {
    this.tree?.featureChanged(this, feature);
    this.notify(feature);
  }

  /** Tells the observers alone. */
  notify(feature: string): void {
    const version = this.#versions?.get(feature);
    if (version) version.value = ++changes;
  }

  /** Runs app code. What it throws, or what its promise rejects with, goes to the nearest error boundary. */
  guard<T>(run: () => T): T | undefined {
    // A handler may remove its own widget before it fails.
    const stage = this.lastStage;
    const parent = this.parent ?? this.lastParent;
    if (!stage) return run();
    try {
      const result = run();
      if (result instanceof Promise) result.catch((error: unknown) => stage.fail(error, this, parent));
      return result;
    } catch (error) {
      stage.fail(error, this, parent);
      return undefined;
    }
  }

  fail(error: unknown): void {
    if (!this.lastStage) throw error;
    this.lastStage.fail(error, this, this.parent ?? this.lastParent);
  }
}
