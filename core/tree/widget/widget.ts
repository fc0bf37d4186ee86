import { untracked } from '@preact/signals-core';
import type { ColorLike } from '../../color/color.js';
import type { Property } from '../../css/properties/registry.js';
import type { StyleValues } from '../../css/values/style-values.js';
import type { Side } from '../../geometry/edges.js';
import { type Point, Rect, type Size } from '../../geometry/rect.js';
import type { Bindings } from '../../input/bindings.js';
import type { KeyEvent, MouseEvent, PasteEvent } from '../../input/events.js';
import { Language } from '../../language/language.js';
import { LANGUAGE } from '../../language/speakers.js';
import type { Emitter } from '../../reactive/emitter.js';
import type { Setup } from '../../reactive/lifetime.js';
import { type Live, LiveValue, isLive, mapLive, readLive } from '../../reactive/live.js';
import { watchLive } from '../../reactive/watch.js';
import type { BorderKind } from '../../screen/borders/border-kinds.js';
import type { CellBuffer } from '../../screen/cells/cell-buffer.js';
import type { Alignment } from '../../text/characters/truncate.js';
import type { UnderlineKind } from '../../text/style/attributes.js';
import type { Style } from '../../text/style/style.js';
import type { TextLike } from '../../text/text.js';
import { prepareToPost } from '../events/messages.js';
import { type BindOptions, ownBinding } from '../events/own-binding.js';
import { stopsIn } from '../events/tab-order.js';
import { ClassInfo, type ClassStatics } from '../model/class-info.js';
import { every } from '../model/clock.js';
import { addBinding, handlersOf, lineageOf } from '../model/handlers.js';
import { invalidateBox, invalidateStyle } from '../model/invalidate.js';
import { Node } from '../model/node.js';
import type { FloatOptions } from '../model/place.js';
import { insertNodes, removeNodes, replaceNodes } from '../model/structure.js';
import { areaOf, locate, viewportOf } from '../placement/location.js';
import { scrollLimit, scrollOf } from '../placement/scroll.js';
import { type StyleValue, checkInline, setInline } from '../style/inline-style.js';
import { type PartState, type PseudoClass, partsOf } from '../style/parts.js';
import { select } from '../style/query.js';
import { childFault } from './child-fault.js';
import { type Context, fallbackOf } from './context.js';
import { follow } from './follow.js';
import type { Runner } from './runner.js';

/** A number of cells, or a size as TCSS writes it: `'50%'`, `'1fr'`, `'auto'`. */
export type SizeValue = number | string;

/** A colour, or a theme variable such as `'$primary'`. */
export type ColorValue = Live<ColorLike | undefined>;

/** What can be given as children. `false`, `null` and `undefined` are left out, so a child can be conditional. */
export type Child = Widget | false | null | undefined | void | readonly Child[];

/** A widget class, as `query()` takes it. */
export type WidgetType<T extends Widget> = abstract new (...args: never[]) => T;

/** @internal The engine's side of a widget. */
export let nodeOf: (widget: Widget) => Node;

/** @internal The widget of a node. The engine itself knows only its hooks. */
export const widgetOf = (node: Node): Widget => node.widget as Widget;

function nodesOf(children: readonly Child[], nodes: Node[] = []): Node[] {
  for (const child of children) {
    if (child instanceof Widget) nodes.push(nodeOf(child));
    else if (Array.isArray(child)) nodesOf(child, nodes);
    else if (child !== false && child !== null && child !== undefined) throw childFault(child);
  }
  return nodes;
}

const names = (list: readonly string[]): string[] =>
  list.flatMap((each) => each.split(/\s+/)).filter(Boolean);

const ORIGIN: Point = { x: 0, y: 0 };

/**
 * A box in the tree. By itself it only holds children; a subclass can also measure and draw content of its own.
 *
 *     class Rating extends Widget {
 *       static override parts = ['star'];
 *       readonly stars = signal(3);
 *       override measure(): Size { return { width: 5, height: 1 }; }
 *       override render(area: Rect, buffer: CellBuffer): void {
 *         buffer.write(area.x, area.y, '★'.repeat(this.stars.value), this.partStyle('star'));
 *       }
 *     }
 */
export class Widget {
  /** Its type in selectors. A subclass that sets none has its class name. Base classes' types match too. */
  static cssType: string = 'Widget';
  /** Other types that it answers to. */
  static cssAliases: readonly string[] = [];
  /** The names of its parts, which selectors reach as `Type-part`. */
  static parts: readonly string[] = ['scrollbar-thumb', 'scrollbar-track'];
  /** TCSS that every stylesheet overrides, whatever the specificity. */
  static defaultCss: string = 'Widget:disabled:nocolor { dim: true; }';
  /** Keys by the name of the method that they call. A method that returns `false` passes the key on. */
  static bindings: Bindings = {};

  readonly #node: Node = new Node(this, ClassInfo.of(this.constructor as ClassStatics), Widget.prototype);

  static {
    nodeOf = (widget) => widget.#node;
  }

  // Hooks that a subclass overrides.

  /** Makes its children. Called once, when it is first mounted. */
  compose(): Child {}

  /** Called each time it joins a running app, after its children have. */
  mounted(): unknown {
    return undefined;
  }

  /** Called each time it leaves. */
  unmounted(): void {}

  /** The width that its own content needs unwrapped, and the height that it needs in `availableWidth`. */
  measure(_availableWidth: number): Size {
    return { width: 0, height: 0 };
  }

  /** Draws its own content. If that scrolls, `area` is all of it and `buffer.clip` is the part that shows. */
  render(_area: Rect, _buffer: CellBuffer): void {}

  /** Takes a key before its bindings do. `event.stop()` keeps it. */
  handleKey(_event: KeyEvent): void {}

  /** While it has the focus, takes a key that no widget and no binding wanted. */
  handleUnusedKey(_event: KeyEvent): void {}

  /** Takes a paste while the focus is on it or in it. */
  handlePaste(_event: PasteEvent): void {}

  /** Takes a press, a release, a move, a drag or a step of the wheel. */
  handleMouse(_event: MouseEvent): void {}

  /** Takes a click. */
  handleClick(_event: MouseEvent): void {}

  /** Takes an error from a widget inside it. Returning `true` ends the matter. */
  handleError(_error: unknown, _source: Widget): boolean {
    return false;
  }

  /** Whether it takes typed characters now. While it has the focus, no binding of a printable key then fires. */
  acceptsText(): boolean {
    return false;
  }

  /** Whether one of its class's bindings applies now. One that does not is also left out of the footer. */
  canRun(_action: string): boolean {
    return true;
  }

  // Its place in the tree, and what selectors see of it.

  /** The widget that holds this one. */
  get parent(): Widget | undefined {
    return this.#node.parent && widgetOf(this.#node.parent);
  }

  /** Its children, in a new array. */
  get children(): Widget[] {
    return this.#node.children.map(widgetOf);
  }

  /** Whether it is in a running app. */
  get isMounted(): boolean {
    return this.#node.tree !== undefined;
  }

  /** Adds children at the end, taking each from where it was. */
  add(...children: Child[]): this {
    insertNodes(this.#node, nodesOf(children));
    return this;
  }

  /** Adds children before the one at an index. */
  insert(index: number, ...children: Child[]): this {
    insertNodes(this.#node, nodesOf(children), index);
    return this;
  }

  /** Makes these its children. Those that it has already keep their focus and state. */
  setChildren(...children: Child[]): this {
    replaceNodes(this.#node, nodesOf(children));
    return this;
  }

  /** Takes it out of the tree and ends its timers, watchers and tasks. It can be added again. */
  remove(): this {
    const node = this.#node;
    if (node.parent) removeNodes(node.parent, [node]);
    return this;
  }

  /** Its id, for `#id` selectors. */
  id(): string | undefined;
  id(id: string): this;
  id(id?: string): this | string | undefined {
    if (id === undefined) return this.#node.id;
    this.#node.setId(id);
    return this;
  }

  /** Adds classes, for `.class` selectors. */
  addClass(...classes: string[]): this {
    for (const name of names(classes)) this.toggleClass(name, true);
    return this;
  }

  /** Removes classes. */
  removeClass(...classes: string[]): this {
    for (const name of names(classes)) this.toggleClass(name, false);
    return this;
  }

  /** Sets whether it has a class. With no flag, the class flips. */
  toggleClass(name: string, on: Live<boolean> = !this.#node.classes.has(name)): this {
    follow(this.#node, `.${name}`, on, (value) => this.#node.setClass(name, value));
    return this;
  }

  /** Whether it has a class. */
  hasClass(name: string): boolean {
    this.#node.observe(`.${name}`);
    return this.#node.classes.has(name);
  }

  /** Sets an attribute, for `[name=value]` selectors. `undefined` removes it. */
  attr(name: string, value: Live<string | undefined>): this {
    follow(this.#node, `[${name}`, value, (text) => this.#node.setAttribute(name, text));
    return this;
  }

  /** Sets any TCSS property: `style('border-left', 'heavy $primary')`. */
  style(property: string, value: Live<StyleValue>): this {
    const node = this.#node;
    // The latest call comes last, and so wins over a shorthand or a longhand that was set before it.
    if (isLive(value)) {
      setInline(node, property, undefined, false);
      follow(node, property, value, (each) => setInline(node, property, each, false));
    } else {
      checkInline(property, value);
      node.stopFollowing(property);
      setInline(node, property, value, true);
    }
    return this;
  }

  /** Shows or hides it. A hidden widget takes no room and no focus. */
  visible(flag: Live<boolean> = true): this {
    const node = this.#node;
    follow(node, ':visible', flag, (on) => {
      if (node.hidden === !on) return;
      node.hidden = !on;
      invalidateBox(node);
      node.tree?.focusMayBeLost();
    });
    return this;
  }

  /** Disables it and all inside it: they take no focus, keys or clicks, and match `:disabled`. */
  disabled(flag: Live<boolean> = true): this {
    follow(this.#node, ':disabled', flag, (on) => this.#node.setState('disabled', Boolean(on)));
    return this;
  }

  /** Whether it or an ancestor is disabled. */
  get isDisabled(): boolean {
    this.#node.observe(':disabled');
    return this.#node.hasState('disabled');
  }

  /** The first widget below it that is of a class, or that matches a selector and is of the class if one is given. */
  query<T extends Widget = Widget>(selector: string | WidgetType<T>, type?: WidgetType<T>): T | undefined {
    return type || typeof selector !== 'string'
      ? this.queryAll(selector, type)[0]
      : (select(this.#node, selector, 1)[0]?.widget as T | undefined);
  }

  /** All the widgets below it that match, in tree order. */
  queryAll<T extends Widget = Widget>(selector: string | WidgetType<T>, type?: WidgetType<T>): T[] {
    if (typeof selector !== 'string') return this.queryAll('*', selector);
    const found = select(this.#node, selector).map(widgetOf);
    return (type ? found.filter((widget) => widget instanceof type) : found) as T[];
  }

  /** Gives a value to all that is inside it. To let the value change, give a signal or a state object. */
  provide<T>(context: Context<T>, value: T): this {
    (this.#node.provided ??= new Map()).set(context, value);
    return this;
  }

  /** The value from the nearest provider, which may be the app. Use it from `compose()` on. Throws if there is none. */
  inject<T>(context: Context<T>): T {
    const providers = [...lineageOf(this.#node), this.#node.lastStage];
    const provided = providers.find((each) => each?.provided?.has(context))?.provided;
    if (provided) return provided.get(context) as T;
    // Before the mount, the fallback would hide a provider that is yet to come.
    const { lastStage } = this.#node;
    if (lastStage && fallbackOf(context).length > 0) return fallbackOf(context)[0]!;
    const hint = lastStage
      ? 'Call provide() on an ancestor or on the app.'
      : 'It is not mounted yet. Call inject() in compose() or later.';
    throw new RangeError(`Nothing provides ${context.name} to this ${this.#node.info.name}. ${hint}`);
  }

  /** The nearest ancestor of a class. */
  ancestor<T extends Widget>(type: WidgetType<T>): T | undefined {
    let above = this.parent;
    while (above && !(above instanceof type)) above = above.parent;
    return above as T | undefined;
  }

  // Focus, listeners, and what it has running.

  /** The app that it runs in, while it is mounted. */
  get runner(): Runner | undefined {
    return this.#node.tree?.stage.host.runner as Runner | undefined;
  }

  /**
   * Lets it take the focus. With `'click'` it is no tab stop. With `'fallback'` it is one only while nothing
   * inside it is, as suits a box that scrolls. With `'tab'` only Tab reaches it, as suits a menu bar: a click
   * leaves the focus where it is, and a screen starts on another widget if it has one.
   */
  focusable(flag: Live<boolean | 'click' | 'fallback' | 'tab'> = true): this {
    const node = this.#node;
    follow(node, ':can-focus', flag, (value) => {
      node.focusable = value;
      node.changed(':can-focus');
    });
    return this;
  }

  /** Gives it the focus, or gives that to the first widget in it that can take it. It waits to be mounted. */
  focus(): this {
    const node = this.#node;
    const { tree } = node;
    if (!tree) node.wantsFocus = true;
    else if (node.focusable && node.focusable !== 'fallback') {
      if (!node.hasState('disabled')) tree.focus.set(node);
    } else {
      tree.stage.restyle();
      const [first] = stopsIn(node);
      if (first) tree.focus.set(first);
    }
    return this;
  }

  /** Takes the focus from it, or from whatever in it has the focus. */
  blur(): this {
    const node = this.#node;
    if (node.contains(node.tree?.focus.holder)) node.tree!.focus.set(undefined);
    return this;
  }

  /** Whether it has the focus. */
  get isFocused(): boolean {
    return this.#observed('focus');
  }

  /** Whether it, or a widget in it, has the focus. */
  get hasFocusWithin(): boolean {
    return this.#observed('focus-within');
  }

  /** Whether the pointer is over it. */
  get isHovered(): boolean {
    return this.#observed('hover');
  }

  /** Lets the mouse through to what is behind it. */
  clickThrough(flag = true): this {
    this.#node.clickThrough = flag;
    return this;
  }

  /** Hears keys while the focus is on it or in it, before the widget itself does. `event.stop()` keeps one. */
  onKey(handler: (event: KeyEvent) => unknown): this {
    handlersOf(this.#node).key.add(handler);
    return this;
  }

  /** Hears pastes while the focus is on it or in it. */
  onPaste(handler: (event: PasteEvent) => unknown): this {
    handlersOf(this.#node).paste.add(handler);
    return this;
  }

  /** Hears each press and release of the left button on it. */
  onClick(handler: (event: MouseEvent) => unknown): this {
    handlersOf(this.#node).click.add(handler);
    return this;
  }

  /** Hears all that the mouse does on it. After a press on it, that includes drags and the release elsewhere. */
  onMouse(handler: (event: MouseEvent) => unknown): this {
    handlersOf(this.#node).mouse.add(handler);
    return this;
  }

  /** Hears when the focus comes to it, or into it. */
  onFocus(handler: () => unknown): this {
    handlersOf(this.#node).focus.add(handler);
    return this;
  }

  /** Hears when the focus leaves it and all that is in it. */
  onBlur(handler: () => unknown): this {
    handlersOf(this.#node).blur.add(handler);
    return this;
  }

  /** Binds keys while the focus is on it or in it. A `label` shows the binding in the footer. */
  bind(keys: string | readonly string[], run: () => unknown, options: BindOptions = {}): this {
    const node = this.#node;
    const handlers = handlersOf(node);
    const binding = ownBinding(keys, run, options);
    handlers.bindings = handlers.bindings.filter(({ action }) => action !== binding.action);
    addBinding(node, binding);
    return this;
  }

  /**
   * Runs `setup` while the widget is mounted, and what it returns at removal. Called before the widget is
   * mounted, as in a constructor, it runs at each mount. Returns what ends it sooner.
   */
  whileMounted(setup: Setup): () => void {
    return this.#node.lifetime.own(setup);
  }

  /** Calls back with a live value at mount, and with each new one until removal. Returns the cancel. */
  watch<T>(source: Live<T>, callback: (value: T) => unknown): () => void {
    const node = this.#node;
    return this.whileMounted(() => watchLive(source, callback, (run) => node.guard(run)));
  }

  /** Calls back once, unless the widget is removed first. Returns the cancel. */
  setTimeout(callback: () => unknown, milliseconds: number): () => void {
    const node = this.#node;
    const cancel = this.whileMounted(() =>
      node.tree!.stage.frames.clock.after(milliseconds, () => {
        cancel();
        node.guard(callback);
      }),
    );
    return cancel;
  }

  /** Calls back again and again until the widget is removed. Returns the cancel. */
  setInterval(callback: () => unknown, milliseconds: number): () => void {
    const node = this.#node;
    return this.whileMounted(() =>
      every(node.tree!.stage.frames.clock, milliseconds, () => node.guard(callback)),
    );
  }

  /** Calls back with the time before each frame, on the clock that all animations share. Returns the cancel. */
  everyFrame(callback: (now: number) => unknown): () => void {
    const node = this.#node;
    return this.whileMounted(() => node.tree!.stage.frames.add((now) => node.guard(() => callback(now))));
  }

  /** Calls an event's listeners. What they throw or reject with goes to the nearest error boundary. */
  protected emit<Args extends unknown[]>(event: Emitter<Args>, ...args: Args): void {
    const node = this.#node;
    const post = prepareToPost(node, event, args);
    for (const listener of event.listeners) node.guard(() => untracked(() => listener(...args)));
    post?.();
  }

  // Its place on the screen, and scrolling.

  /** Its border box in screen cells, unclipped. `undefined` when it is not displayed. */
  get region(): Rect | undefined {
    const node = this.#node;
    node.tree?.stage.sync();
    return locate(node)?.region;
  }

  /** Where its content shows on the screen: inside the border, padding and scrollbars, as `content-align` placed it. */
  get viewport(): Rect | undefined {
    const { region } = this;
    const node = this.#node;
    const viewport = region && viewportOf(node, region);
    if (!viewport || !node.shift) return viewport;
    const { x, y } = areaOf(node, viewport);
    return Rect.intersection(viewport, Rect.translate(node.shift, x, y));
  }

  /** A screen cell, such as a mouse event's, from the corner of the area that `render()` is given. */
  toLocal({ x, y }: Point): Point {
    const node = this.#node;
    const { region } = this;
    const area = areaOf(node, region ? viewportOf(node, region) : Rect.EMPTY);
    return { x: x - area.x - (node.shift?.x ?? 0), y: y - area.y - (node.shift?.y ?? 0) };
  }

  /** The text in the top of its border. */
  borderTitle(text: Live<TextLike>): this {
    return this.#label('title', text);
  }

  /** The text in the bottom of its border. */
  borderSubtitle(text: Live<TextLike>): this {
    return this.#label('subtitle', text);
  }

  /** A hint that shows when the pointer rests on it, or the focus does after a key brought it there. */
  tooltip(text: Live<TextLike | undefined>): this {
    (this.#node.tooltip ??= new LiveValue<TextLike | undefined>(undefined)).set(text);
    return this;
  }

  /** The colour of the border while the focus is on it or in it. */
  focusedBorderColor(color: ColorValue): this {
    for (const side of ['top', 'right', 'bottom', 'left'])
      this.style(`border-${side}-color`, () => (this.hasFocusWithin ? readLive(color) : undefined));
    return this;
  }

  /** Lifts it out of its parent's layout, to lie over the whole screen. It is still styled and focused as a child. */
  floating(options: FloatOptions = {}): this {
    const node = this.#node;
    const { parent, tree, box } = node;
    if (!node.float) {
      tree?.stage.damage(node);
      box.placed = false;
      if (parent) parent.box.order = parent.box.order.filter((child) => child !== node);
    }
    node.float = options;
    // A float inside it is placed after it, and lies over it.
    node.walk((each) => each !== node && tree?.floats.delete(each));
    node.walk((each) => each.float && tree?.floats.add(each));
    invalidateBox(node);
    return this;
  }

  /** How far its content is scrolled. */
  get scrollOffset(): Point {
    const node = this.#node;
    node.tree?.stage.sync();
    node.observe('scroll');
    return node.scroll ? { x: node.scroll.x, y: node.scroll.y } : ORIGIN;
  }

  /** How far its content can be scrolled. */
  get scrollLimit(): Point {
    const node = this.#node;
    node.tree?.stage.sync();
    node.observe('layout');
    return { x: scrollLimit(node, 'width'), y: scrollLimit(node, 'height') };
  }

  /** Scrolls to an offset, or as near as it can: `{ y: Infinity }` is the end. */
  scrollTo(offset: Partial<Point>): this {
    if (Number.isNaN(offset.x) || Number.isNaN(offset.y))
      throw new RangeError('A scroll offset cannot be NaN.');
    const node = this.#node;
    const scroll = scrollOf(node);
    scroll.wanted = { ...scroll.wanted, ...offset };
    node.tree?.stage.layout.settle(node);
    return this;
  }

  /** Scrolls from where it is. */
  scrollBy({ x = 0, y = 0 }: Partial<Point>): this {
    const from = this.scrollOffset;
    return this.scrollTo({ x: from.x + x, y: from.y + y });
  }

  /**
   * Scrolls its ancestors to show it, or also itself to show a rectangle of the area that it renders.
   * With `ancestors: false` it scrolls only itself.
   */
  scrollIntoView(part?: Rect, { ancestors = true }: { readonly ancestors?: boolean } = {}): this {
    const node = this.#node;
    if (part) scrollOf(node);
    node.tree?.stage.layout.reveal(node, part, ancestors);
    return this;
  }

  /** Keeps the end of its content in view as that grows, unless the user has scrolled away from it. */
  followEnd(flag: Live<boolean> = true): this {
    const node = this.#node;
    follow(node, ':follow-end', flag, (on) => (scrollOf(node).followsEnd = on));
    return this;
  }

  /** The values that the cascade gave it. */
  get computedStyle(): StyleValues {
    const node = this.#node;
    node.tree?.stage.restyle();
    return node.style.values;
  }

  // Shortcuts for `style()`. Each writes an inline declaration, which beats the stylesheets.

  /** Applies a function, so that styles can be shared: `.with(card)`. */
  with(apply: (widget: this) => unknown): this {
    apply(this);
    return this;
  }

  /** Applies a function if the condition holds. */
  withIf(condition: boolean, apply: (widget: this) => unknown): this {
    return condition ? this.with(apply) : this;
  }

  /** Bold text. */
  bold(on: Live<boolean> = true): this {
    return this.style('bold', on);
  }

  /** Dim text. */
  dim(on: Live<boolean> = true): this {
    return this.style('dim', on);
  }

  /** Italic text. */
  italic(on: Live<boolean> = true): this {
    return this.style('italic', on);
  }

  /** Reversed text. */
  reversed(on: Live<boolean> = true): this {
    return this.style('reverse', on);
  }

  /** Struck-through text. */
  strike(on: Live<boolean> = true): this {
    return this.style('strike', on);
  }

  /** Underlined text. */
  underline(kind: Live<UnderlineKind | boolean> = true): this {
    return this.style('underline', kind);
  }

  /** The colour of text. */
  fg(color: ColorValue): this {
    return this.style('color', color);
  }

  /** The background. */
  bg(color: ColorValue): this {
    return this.style('background', color);
  }

  /** Fades the widget, from 1 down to 0. */
  opacity(opacity: Live<number>): this {
    return this.style('opacity', opacity);
  }

  /** Aligns text within its box. */
  textAlign(alignment: Live<Alignment>): this {
    return this.style('text-align', alignment);
  }

  /** Centres text within its box. */
  centered(): this {
    return this.textAlign('center');
  }

  /** A border of one kind on all sides. */
  border(kind: Live<BorderKind> = 'solid'): this {
    return this.style('border-style', kind);
  }

  /** A border with round corners. */
  rounded(): this {
    return this.border('rounded');
  }

  /** A border of double lines. */
  doubleBorder(): this {
    return this.border('double');
  }

  /** No border. */
  borderless(): this {
    return this.border('none');
  }

  /** The colour of the border. */
  borderColor(color: ColorValue): this {
    return this.style('border-color', color);
  }

  /** Room inside the border: one to four numbers, as in CSS. */
  padding(...cells: number[]): this {
    return this.style('padding', cells.join(' '));
  }

  /** Room outside the border: one to four numbers, as in CSS. */
  margin(...cells: (number | 'auto')[]): this {
    return this.style('margin', cells.join(' '));
  }

  /** The width. */
  width(size: Live<SizeValue | undefined>): this {
    return this.style('width', size);
  }

  /** The height. */
  height(size: Live<SizeValue | undefined>): this {
    return this.style('height', size);
  }

  /** The least width. */
  minWidth(size: Live<SizeValue | undefined>): this {
    return this.style('min-width', size);
  }

  /** The greatest width. */
  maxWidth(size: Live<SizeValue | undefined>): this {
    return this.style('max-width', size);
  }

  /** The least height. */
  minHeight(size: Live<SizeValue | undefined>): this {
    return this.style('min-height', size);
  }

  /** The greatest height. */
  maxHeight(size: Live<SizeValue | undefined>): this {
    return this.style('max-height', size);
  }

  /** Exactly this many cells along the parent's row or column. */
  length(cells: Live<number>): this {
    return this.style('flex-basis', cells);
  }

  /** A share of the parent's row or column, from 0 to 100. */
  percent(percent: Live<number>): this {
    return this.style(
      'flex-basis',
      mapLive(percent, (value) => `${value}%`),
    );
  }

  /** A weighted share of what the other children leave. */
  fill(weight: Live<number> = 1): this {
    return this.style(
      'flex-basis',
      mapLive(weight, (value) => `${value}fr`),
    );
  }

  /** Like `fill()`, but at least this many cells. */
  min(cells: number): this {
    return this.style('flex-basis', `min(${cells})`);
  }

  /** Like `fill()`, but at most this many cells. */
  max(cells: number): this {
    return this.style('flex-basis', `max(${cells})`);
  }

  /** As large as its content along the parent's row or column. */
  fit(): this {
    return this.style('flex-basis', 'content');
  }

  /** The gap between children. */
  spacing(cells: Live<number>): this {
    return this.style('spacing', cells);
  }

  /** Where children go along the row or column. */
  justify(where: 'start' | 'center' | 'end' | 'space-between' | 'space-around' | 'space-evenly'): this {
    return this.style('justify-content', where);
  }

  /** Where children go across the row or column. */
  alignItems(where: 'start' | 'center' | 'end' | 'stretch'): this {
    return this.style('align-items', where);
  }

  /** Pins the widget to an edge of its parent. */
  dock(side: Live<Side | 'none'>): this {
    return this.style('dock', side);
  }

  /** Puts the widget on a layer that an ancestor names in `layers`. */
  layer(name: string): this {
    return this.style('layer', name);
  }

  /** Takes the widget out of the flow, to a place in its parent's content. */
  at(x: Live<number>, y: Live<number>): this {
    return this.style('position', 'absolute').style('left', x).style('top', y);
  }

  /** Covers several cells of a grid. */
  span(columns: number, rows = 1): this {
    return this.style('column-span', columns).style('row-span', rows);
  }

  /** Puts the widget in a named area of a grid. */
  gridArea(name: string): this {
    return this.style('grid-area', name);
  }

  /** Lets the content scroll when it does not fit. */
  scrollable(axis: 'vertical' | 'horizontal' | 'both' = 'vertical'): this {
    return this.style({ vertical: 'overflow-y', horizontal: 'overflow-x', both: 'overflow' }[axis], 'auto');
  }

  // Shortcuts for the terminal's palette. They do not follow the theme, as `fg('$primary')` does.

  /** Text in the terminal's black. */
  black(): this {
    return this.fg('black');
  }

  /** Text in the terminal's red. */
  red(): this {
    return this.fg('red');
  }

  /** Text in the terminal's green. */
  green(): this {
    return this.fg('green');
  }

  /** Text in the terminal's yellow. */
  yellow(): this {
    return this.fg('yellow');
  }

  /** Text in the terminal's blue. */
  blue(): this {
    return this.fg('blue');
  }

  /** Text in the terminal's magenta. */
  magenta(): this {
    return this.fg('magenta');
  }

  /** Text in the terminal's cyan. */
  cyan(): this {
    return this.fg('cyan');
  }

  /** Text in the terminal's white. */
  white(): this {
    return this.fg('white');
  }

  /** Text in the terminal's gray. */
  gray(): this {
    return this.fg('gray');
  }

  /** On the terminal's black. */
  onBlack(): this {
    return this.bg('black');
  }

  /** On the terminal's red. */
  onRed(): this {
    return this.bg('red');
  }

  /** On the terminal's green. */
  onGreen(): this {
    return this.bg('green');
  }

  /** On the terminal's yellow. */
  onYellow(): this {
    return this.bg('yellow');
  }

  /** On the terminal's blue. */
  onBlue(): this {
    return this.bg('blue');
  }

  /** On the terminal's magenta. */
  onMagenta(): this {
    return this.bg('magenta');
  }

  /** On the terminal's cyan. */
  onCyan(): this {
    return this.bg('cyan');
  }

  /** On the terminal's white. */
  onWhite(): this {
    return this.bg('white');
  }

  /** On the terminal's gray. */
  onGray(): this {
    return this.bg('gray');
  }

  // What a subclass draws with.

  /** The colours and attributes that rules set on a part. They go over the widget's own, and over each other. */
  protected partStyle(part: string, state?: PartState): Style {
    return partsOf(this.#node).get(part, state).declaredText;
  }

  /** All the values that the cascade gives a part, such as its padding or its `display`. */
  protected partValues(part: string, state?: PartState): StyleValues {
    return partsOf(this.#node).get(part, state).values;
  }

  /** The value of a property from `defineProperty()`, for the widget or for one of its parts. */
  protected styleValue<T>(property: Property<T>, part?: string, state?: PartState): T {
    const node = this.#node;
    return (part === undefined ? node.style : partsOf(node).get(part, state)).get(property);
  }

  /** Makes a widget inside this one answer to the selector of one of this one's parts. */
  protected asPart<T extends Widget>(part: string, widget: T): T {
    const node = nodeOf(widget);
    node.types = new Set([...node.types, ...this.#node.info.partTypes(part)]);
    if (node.tree) node.parent?.walk((each) => invalidateStyle(each, true));
    return widget;
  }

  /** Sets whether it matches a pseudo-class such as `:checked`. */
  protected setPseudoClass(name: PseudoClass, on: Live<boolean>): void {
    const node = this.#node;
    follow(node, `:${name}`, on, (value) => node.setState(name, Boolean(value)));
  }

  /** Where the pointer is, in the terms of `toLocal()`, while it is over the widget's content. */
  protected get pointer(): Point | undefined {
    const node = this.#node;
    node.observe('pointer');
    const position = node.tree?.stage.pointer.position;
    if (!position || !node.hasState('hover')) return undefined;
    node.observe('scroll');
    return Rect.contains(this.viewport ?? Rect.EMPTY, position.x, position.y)
      ? this.toLocal(position)
      : undefined;
  }

  /** Whether its background does not stand out, as without colours, so that it must draw its own edges. */
  protected get isUnshaded(): boolean {
    const node = this.#node;
    const { surface, behind } = node.style;
    return node.hasState('nocolor') || node.hasState('ansi') || (surface.equals(behind) && !behind.toRgb());
  }

  /** In `render()`: puts the terminal's cursor at a screen cell while the widget has the focus. */
  protected placeCaret(x: number, y: number): void {
    const node = this.#node;
    const area = node.tree?.stage.rendering ?? Rect.EMPTY;
    node.caret = { x: x - area.x, y: y - area.y };
  }

  /** The time in milliseconds, on the clock that timers and animations use. */
  protected get now(): number {
    return this.#node.tree?.stage.frames.clock.now() ?? 0;
  }

  /** In `render()`: asks for another one after a delay. A widget that does not show is not painted, so it stops. */
  protected repaintAfter(milliseconds: number): void {
    const node = this.#node;
    const stage = node.tree?.stage;
    node.cancelRepaint?.();
    node.cancelRepaint = stage?.frames.clock.after(milliseconds, () => stage.repaint(node));
  }

  /** @internal */
  [LANGUAGE](): Language {
    this.#node.observe('language');
    return this.#node.tree?.stage.host.language ?? Language.DEFAULT;
  }

  #observed(state: string): boolean {
    const node = this.#node;
    node.observe(`:${state}`);
    return node.hasState(state);
  }

  #label(key: 'title' | 'subtitle', text: Live<TextLike>): this {
    const node = this.#node;
    (node[key] ??= new LiveValue<TextLike>('')).set(text);
    node.tree?.stage.damage(node);
    return this;
  }
}
