import { batch, signal } from '@preact/signals-core';
import {
  PostedEvent,
  type Thumb,
  Widget,
  type WidgetMessage,
  thumbOf,
  translatedKeys,
  widgetMessage,
} from '../../../core/authoring.js';
import { checkWord } from '../../../core/base/arguments.js';
import { type Property, PropertyType, defineProperty } from '../../../core/css/properties/registry.js';
import { Rect, type Size } from '../../../core/geometry/rect.js';
import type { Bindings } from '../../../core/input/bindings.js';
import type { MouseEvent } from '../../../core/input/events.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { Style, type StyleLike } from '../../../core/text/style/style.js';
import { ScrollbarState } from './scrollbar-state.js';

const ORIENTATIONS = [
  'vertical',
  'horizontal',
  'vertical-right',
  'vertical-left',
  'horizontal-bottom',
  'horizontal-top',
] as const;

/** The way that a scrollbar runs. With a side, it also docks to that side of its parent. */
export type ScrollbarOrientation = (typeof ORIENTATIONS)[number];

const symbol = (part: string): Property<string> =>
  defineProperty(`scrollbar-${part}-symbol`, {
    type: PropertyType.string,
    initial: '',
    description: `What the ${part} of a Scrollbar widget is drawn with.`,
  });
const SYMBOLS = { thumb: symbol('thumb'), track: symbol('track') };
const NATURAL_LENGTH = 5;

/**
 * A scrollbar for content that you scroll yourself. A widget with `overflow: auto` has its own and needs none.
 *
 *     scrollbar(state).onScroll((position) => showFrom(position))
 */
export class Scrollbar extends Widget {
  /** Posted with what `onScroll()` hears. */
  static readonly Scrolled: WidgetMessage<Scrollbar, { position: number }> = widgetMessage('position');
  static override cssType: string = 'Scrollbar';
  static override bindings: Bindings = translatedKeys({
    back: { keys: ['@up', '@left'], description: 'Scroll back' },
    forward: { keys: ['@down', '@right'], description: 'Scroll on' },
    pageUp: { keys: ['@pageUp'], description: 'A page back' },
    pageDown: { keys: ['@pageDown'], description: 'A page on' },
    first: { keys: ['@home'], description: 'To the start' },
    last: { keys: ['@end'], description: 'To the end' },
  });
  static override parts: readonly string[] = ['thumb', 'track'];
  static override defaultCss: string = `
    Scrollbar { flex-shrink: 0; }
    Scrollbar[orientation=vertical] { width: 1; }
    Scrollbar[orientation=horizontal] { height: 1; }
    Scrollbar-track { color: $border; }
    Scrollbar-thumb { color: $scrollbar; }
    Scrollbar-thumb:hover { color: $scrollbar-hover; }
    Scrollbar-thumb:focus, Scrollbar-thumb:active { color: $scrollbar-active; }
    Scrollbar-thumb:disabled { color: $border; }
    Scrollbar:nocolor:focus { scrollbar-track-symbol: "░"; }
  `;

  readonly #state: ScrollbarState;
  readonly #vertical = signal(true);
  readonly #styles = signal({ thumb: Style.EMPTY, track: Style.EMPTY });
  readonly #drag = signal<{ from: number; position: number } | undefined>(undefined);
  readonly #scrolled = new PostedEvent<[position: number]>('Scrolled');

  constructor(state: ScrollbarState = new ScrollbarState()) {
    super();
    this.#state = state;
    this.focusable().attr('orientation', 'vertical');
  }

  /** Its state. */
  state(): ScrollbarState {
    return this.#state;
  }

  /** The way that it runs. */
  orientation(orientation: ScrollbarOrientation): this {
    checkWord("A scrollbar's orientation", orientation, ORIENTATIONS);
    const [way, side] = orientation.split('-');
    this.#vertical.value = way === 'vertical';
    return this.attr('orientation', way).style('dock', side);
  }

  /** A style over that of the thumb. */
  thumbStyle(style: StyleLike): this {
    this.#styles.value = { ...this.#styles.peek(), thumb: Style.from(style) };
    return this;
  }

  /** A style over that of the track. */
  trackStyle(style: StyleLike): this {
    this.#styles.value = { ...this.#styles.peek(), track: Style.from(style) };
    return this;
  }

  /** Hears each time that the user moves it. */
  onScroll(handler: (position: number) => unknown): this {
    this.#scrolled.add(handler);
    return this;
  }

  /** Moves back by 1. */
  back(): void {
    this.#move((state) => state.prev());
  }

  /** Moves on by 1. */
  forward(): void {
    this.#move((state) => state.next());
  }

  /** Moves back by what shows. */
  pageUp(): void {
    this.#move((state) => state.pageUp());
  }

  /** Moves on by what shows. */
  pageDown(): void {
    this.#move((state) => state.pageDown());
  }

  /** Moves to the start. */
  first(): void {
    this.#move((state) => state.first());
  }

  /** Moves to the end. */
  last(): void {
    this.#move((state) => state.last());
  }

  override handleMouse(event: MouseEvent): void {
    const track = this.#along(this.viewport ?? Rect.EMPTY);
    const at = this.toLocal(event)[this.#vertical.value ? 'y' : 'x'];
    const { start, size } = this.#thumb(track);
    const drag = this.#drag.value;
    if (event.kind === 'wheel') this.#move((state) => state.scrollBy(event.deltaY + event.deltaX));
    else if (event.kind === 'up') this.#drag.value = undefined;
    else if (event.kind === 'drag' && drag) {
      const distance = Math.round(((at - drag.from) * this.#state.maxPosition()) / Math.max(1, track - size));
      this.#move((state) => state.position(drag.position).scrollBy(distance));
    } else if (event.kind !== 'down' || event.button !== 'left') return;
    else if (at < start) this.pageUp();
    else if (at >= start + size) this.pageDown();
    else this.#drag.value = { from: at, position: this.#state.position() };
    event.stop();
  }

  override measure(): Size {
    return this.#vertical.value ? { width: 1, height: NATURAL_LENGTH } : { width: NATURAL_LENGTH, height: 1 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const vertical = this.#vertical.value;
    const { start, size } = this.#thumb(this.#along(area));
    const thumb = vertical
      ? { ...area, y: area.y + start, height: size }
      : { ...area, x: area.x + start, width: size };
    const state = { active: this.#drag.value !== undefined };
    const draw = (part: 'thumb' | 'track', rect: Rect, usual: string): void =>
      buffer.fill(
        rect,
        this.partStyle(part, state).patch(this.#styles.value[part]),
        this.styleValue(SYMBOLS[part]) || usual,
      );
    draw('track', area, vertical ? '│' : '─');
    draw('thumb', thumb, vertical ? '█' : '━');
  }

  #along({ width, height }: Size): number {
    return this.#vertical.value ? height : width;
  }

  #thumb(track: number): Thumb {
    const state = this.#state;
    return thumbOf(track, state.viewportContentLength(), state.position(), state.maxPosition());
  }

  #move(change: (state: ScrollbarState) => unknown): void {
    const before = this.#state.position();
    batch(() => change(this.#state));
    const position = this.#state.position();
    if (position !== before) this.emit(this.#scrolled, position);
  }
}
