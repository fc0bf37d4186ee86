import type { Property } from '../../css/properties/registry.js';
import type { StyleValues } from '../../css/values/style-values.js';
import { type Point, Rect, type Size } from '../../geometry/rect.js';
import type { Bindings } from '../../input/bindings.js';
import type { KeyEvent, MouseEvent, PasteEvent } from '../../input/events.js';
import type { CellBuffer } from '../../screen/cells/cell-buffer.js';
import type { Style } from '../../text/style/style.js';
import type { TextLike } from '../../text/text.js';
import type { FloatOptions } from '../placement/floats.js';
import { Interactive } from './interactive.js';
import { invalidateBox, invalidateStyle } from '../model/invalidate.js';
import { type Live, LiveValue, readLive } from '../../reactive/live.js';
import { areaOf, locate, viewportOf } from '../placement/location.js';
import type { PartState, PseudoClass } from '../style/parts.js';
import { scrollLimit, scrollOf } from '../placement/scroll.js';
import type { ColorValue } from './styleable.js';
import { type Child, follow, nodeOf } from './tree-member.js';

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
export class Widget extends Interactive {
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

  constructor() {
    super(Widget.prototype);
  }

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

  /** Its border box in screen cells, unclipped. `undefined` when it is not displayed. */
  get region(): Rect | undefined {
    const node = nodeOf(this);
    node.tree?.stage.sync();
    return locate(node)?.region;
  }

  /** Where its content shows on the screen: inside the border, padding and scrollbars, as `content-align` placed it. */
  get viewport(): Rect | undefined {
    const { region } = this;
    const node = nodeOf(this);
    const viewport = region && viewportOf(node, region);
    if (!viewport || !node.shift) return viewport;
    const { x, y } = areaOf(node, viewport);
    return Rect.intersection(viewport, Rect.translate(node.shift, x, y));
  }

  /** A screen cell, such as a mouse event's, from the corner of the area that `render()` is given. */
  toLocal({ x, y }: Point): Point {
    const node = nodeOf(this);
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
    (nodeOf(this).tooltip ??= new LiveValue<TextLike | undefined>(undefined)).set(text);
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
    const node = nodeOf(this);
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
    const node = nodeOf(this);
    node.tree?.stage.sync();
    node.observe('scroll');
    return node.scroll ? { x: node.scroll.x, y: node.scroll.y } : ORIGIN;
  }

  /** How far its content can be scrolled. */
  get scrollLimit(): Point {
    const node = nodeOf(this);
    node.tree?.stage.sync();
    node.observe('layout');
    return { x: scrollLimit(node, 'width'), y: scrollLimit(node, 'height') };
  }

  /** Scrolls to an offset, or as near as it can: `{ y: Infinity }` is the end. */
  scrollTo(offset: Partial<Point>): this {
    if (Number.isNaN(offset.x) || Number.isNaN(offset.y))
      throw new RangeError('A scroll offset cannot be NaN.');
    const node = nodeOf(this);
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
    const node = nodeOf(this);
    if (part) scrollOf(node);
    node.tree?.stage.layout.reveal(node, part, ancestors);
    return this;
  }

  /** Keeps the end of its content in view as that grows, unless the user has scrolled away from it. */
  followEnd(flag: Live<boolean> = true): this {
    const node = nodeOf(this);
    follow(node, ':follow-end', flag, (on) => (scrollOf(node).followsEnd = on));
    return this;
  }

  /** The values that the cascade gave it. */
  get computedStyle(): StyleValues {
    const node = nodeOf(this);
    node.tree?.stage.restyle();
    return node.style.values;
  }

  /** The colours and attributes that rules set on a part. They go over the widget's own, and over each other. */
  protected partStyle(part: string, state?: PartState): Style {
    return nodeOf(this).parts.get(part, state).declaredText;
  }

  /** All the values that the cascade gives a part, such as its padding or its `display`. */
  protected partValues(part: string, state?: PartState): StyleValues {
    return nodeOf(this).parts.get(part, state).values;
  }

  /** The value of a property from `defineProperty()`, for the widget or for one of its parts. */
  protected styleValue<T>(property: Property<T>, part?: string, state?: PartState): T {
    const node = nodeOf(this);
    return (part === undefined ? node.style : node.parts.get(part, state)).get(property);
  }

  /** Makes a widget inside this one answer to the selector of one of this one's parts. */
  protected asPart<T extends Widget>(part: string, widget: T): T {
    const node = nodeOf(widget);
    node.types = new Set([...node.types, ...nodeOf(this).info.partTypes(part)]);
    if (node.tree) node.parent?.walk((each) => invalidateStyle(each, true));
    return widget;
  }

  /** Sets whether it matches a pseudo-class such as `:checked`. */
  protected setPseudoClass(name: PseudoClass, on: Live<boolean>): void {
    const node = nodeOf(this);
    follow(node, `:${name}`, on, (value) => node.setState(name, Boolean(value)));
  }

  /** Where the pointer is, in the terms of `toLocal()`, while it is over the widget's content. */
  protected get pointer(): Point | undefined {
    const node = nodeOf(this);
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
    const node = nodeOf(this);
    const { surface, behind } = node.style;
    return node.hasState('nocolor') || node.hasState('ansi') || (surface.equals(behind) && !behind.toRgb());
  }

  /** In `render()`: puts the terminal's cursor at a screen cell while the widget has the focus. */
  protected placeCaret(x: number, y: number): void {
    const node = nodeOf(this);
    const area = node.tree?.stage.rendering ?? Rect.EMPTY;
    node.caret = { x: x - area.x, y: y - area.y };
  }

  /** The time in milliseconds, on the clock that timers and animations use. */
  protected get now(): number {
    return nodeOf(this).tree?.stage.frames.clock.now() ?? 0;
  }

  /** In `render()`: asks for another one after a delay. A widget that does not show is not painted, so it stops. */
  protected repaintAfter(milliseconds: number): void {
    const node = nodeOf(this);
    const stage = node.tree?.stage;
    node.cancelRepaint?.();
    node.cancelRepaint = stage?.frames.clock.after(milliseconds, () => stage.repaint(node));
  }

  #label(key: 'title' | 'subtitle', text: Live<TextLike>): this {
    const node = nodeOf(this);
    (node[key] ??= new LiveValue<TextLike>('')).set(text);
    node.tree?.stage.damage(node);
    return this;
  }
}
