import { signal } from '@preact/signals-core';
import {
  type Live,
  LiveValue,
  PostedEvent,
  type WidgetMessage,
  languageOf,
  translatedKeys,
  widgetMessage,
} from '../../../core/authoring.js';
import { Rect, type Size } from '../../../core/geometry/rect.js';
import type { Bindings } from '../../../core/input/bindings.js';
import type { MouseEvent } from '../../../core/input/events.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { stringWidth } from '../../../core/text/characters/width.js';
import { Line } from '../../../core/text/line.js';
import type { TextLike } from '../../../core/text/text.js';
import { InputControl } from '../input-control.js';
import { symbolProperty } from '../part-properties.js';
import { decimalsOf, withSeparator } from './number-text.js';
import { SliderState, sliderRange } from './slider-state.js';

const fillSymbol = symbolProperty('slider-fill-symbol', '━', 'A slider’s track before the thumb.');
const trackSymbol = symbolProperty('slider-track-symbol', '─', 'A slider’s track after the thumb.');
const thumbSymbol = symbolProperty('slider-thumb-symbol', '●', 'A slider’s thumb.');

const NATURAL_TRACK = 20;
/** The label, and then the value, give way before the track gets shorter than this. */
const LEAST_TRACK = 4;

/**
 * A number picked from a range, by the arrow keys or by dragging.
 *
 *     slider(40).label('Volume').step(5).format((value) => `${value}%`).onChange(setVolume)
 */
export class Slider extends InputControl {
  /** Posted with what `onChange()` hears. */
  static readonly Changed: WidgetMessage<Slider, { value: number }> = widgetMessage('value');
  static override cssType: string = 'Slider';
  static override bindings: Bindings = translatedKeys({
    decrement: { keys: ['@left', '-'], description: 'Go down a step' },
    increment: { keys: ['@right', '+'], description: 'Go up a step' },
    decrementMore: { keys: ['@pageDown', 'shift+left'], description: 'Go down a tenth' },
    incrementMore: { keys: ['@pageUp', 'shift+right'], description: 'Go up a tenth' },
    toMin: { keys: ['@home'], description: 'Go to the least' },
    toMax: { keys: ['@end'], description: 'Go to the greatest' },
  });
  static override parts: readonly string[] = ['label', 'fill', 'track', 'thumb', 'value', 'marker'];
  static override defaultCss: string = `
    Slider { height: auto; color: $text; border-color: $border; background-clip: padding-box; }
    Slider:focus { background: $input-background-focus; border-color: $border-focus; }
    Slider:invalid { border-color: $error; }
    Slider:disabled { color: $text-disabled; }
    Slider-fill, Slider-thumb { color: $primary; }
    Slider-track { color: $border; }
    Slider-thumb:hover, Slider-thumb:focus, Slider-thumb:dragging { color: $text; }
    Slider-fill:invalid, Slider-thumb:invalid { color: $error; }
    Slider-fill:disabled, Slider-thumb:disabled { color: $text-disabled; }
    Slider-label:focus { text-style: bold; }
    Slider-value:focus { color: $selection-text; background: $selection-background; text-style: bold; }
    Slider-value:nocolor:focus, Slider-thumb:nocolor:focus { text-style: bold reverse; }
    Slider-marker { color: $text-error; text-style: bold; }
  `;

  readonly #state: SliderState;
  readonly #label = new LiveValue<TextLike>('');
  readonly #showsValue = new LiveValue(true);
  readonly #format = signal<((value: number) => string) | undefined>(undefined);
  readonly #changed = new PostedEvent<[value: number]>('Changed');
  readonly #dragging = signal(false);

  constructor(state?: SliderState | number) {
    super();
    this.#state = state instanceof SliderState ? state : new SliderState(state);
    this.setPseudoClass('dragging', this.#dragging);
  }

  /** Its value and its range. */
  state(): SliderState {
    return this.#state;
  }

  /** The least and the greatest value. Default: 0 to 100. */
  range(min: number, max: number): this {
    this.#state.configure({ min, max });
    return this;
  }

  /** The distance between the values that the user can pick. */
  step(step: number): this {
    this.#state.configure({ step });
    return this;
  }

  /** The text before the track. */
  label(label: Live<TextLike>): this {
    this.#label.set(label);
    return this;
  }

  /** Whether the value shows after the track, as it does by default. */
  showValue(flag: Live<boolean> = true): this {
    this.#showsValue.set(flag);
    return this;
  }

  /** How the value is written. */
  format(format: (value: number) => string): this {
    this.#format.value = format;
    return this;
  }

  /** Hears each change that the user makes. */
  onChange(handler: (value: number) => unknown): this {
    this.#changed.add(handler);
    return this;
  }

  /** Goes up a step. */
  increment(): void {
    this.#change(() => this.#state.increment());
  }

  /** Goes down a step. */
  decrement(): void {
    this.#change(() => this.#state.decrement());
  }

  /** Goes up a tenth of the range. */
  incrementMore(): void {
    this.#change(() => this.#state.increment(this.#tenth));
  }

  /** Goes down a tenth of the range. */
  decrementMore(): void {
    this.#change(() => this.#state.decrement(this.#tenth));
  }

  /** Goes to the least value. */
  toMin(): void {
    this.#change(() => this.#state.setValue(sliderRange(this.#state).min));
  }

  /** Goes to the greatest value. */
  toMax(): void {
    this.#change(() => this.#state.setValue(sliderRange(this.#state).max));
  }

  override canRun(_action: string): boolean {
    return !this.isReadOnly;
  }

  override handleMouse(event: MouseEvent): void {
    if (event.kind === 'up') this.#dragging.value = false;
    if (event.button !== 'left' || this.isReadOnly) return;
    const track = this.#columns(this.viewport?.width ?? 0).track;
    const x = this.toLocal(event).x - track.x;
    if (event.kind === 'down') this.#dragging.value = x >= 0 && x < track.width;
    if (!this.#dragging.peek()) return;
    event.stop();
    // A cell stands for several values: taking hold of the thumb must not change which.
    if (event.kind === 'down' && x === this.#thumbAt(track.width)) return;
    this.#change(() => this.#state.setRatio(x / Math.max(1, track.width - 1)));
  }

  override measure(): Size {
    const { label, value, marker } = this.#margins();
    return { width: label + NATURAL_TRACK + value + marker, height: 1 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const { y } = area;
    const { track, value } = this.#columns(area.width);
    if (track.x > 1) buffer.writeLine(area.x, y, this.#label.value, this.partStyle('label'), track.x - 1);
    const x = area.x + track.x;
    const thumb = this.#thumbAt(track.width);
    buffer.fill(Rect.of(x, y, track.width, 1), this.partStyle('track'), this.styleValue(trackSymbol));
    buffer.fill(Rect.of(x, y, thumb, 1), this.partStyle('fill'), this.styleValue(fillSymbol));
    const symbol = this.styleValue(thumbSymbol);
    buffer.write(x + Math.min(thumb, track.width - stringWidth(symbol)), y, symbol, this.partStyle('thumb'));
    if (value > 0) {
      const text = this.#text(this.#state.value());
      buffer.write(x + track.width + value - stringWidth(text), y, text, this.partStyle('value'));
    }
    if (this.isInvalid) buffer.write(area.x + area.width - 1, y, '!', this.partStyle('marker'));
  }

  get #tenth(): number {
    const { min, max, step } = sliderRange(this.#state);
    return Math.max(1, Math.round((max - min) / step / 10));
  }

  #text(value: number): string {
    const { min, step } = sliderRange(this.#state);
    const { locale } = languageOf(this);
    const plain = value.toFixed(Math.min(20, Math.max(decimalsOf(step), decimalsOf(min))));
    return this.#format.value?.(value) ?? (locale === undefined ? plain : withSeparator(plain, locale));
  }

  #thumbAt(width: number): number {
    return Math.round(this.#state.ratio() * Math.max(0, width - 1));
  }

  /** The value has room for the widest of many, so that the track keeps its length as the thumb moves. */
  #margins(): { label: number; value: number; marker: number } {
    const range = sliderRange(this.#state);
    const label = Line.from(this.#label.value).width;
    let value = 0;
    if (this.#showsValue.value) {
      const samples = Array.from({ length: 11 }, (_, at) =>
        range.nearest(range.min + ((range.max - range.min) * at) / 10),
      );
      value = 1 + Math.max(...[this.#state.value(), ...samples].map((each) => stringWidth(this.#text(each))));
    }
    return { label: label && label + 1, value, marker: this.isInvalid ? 2 : 0 };
  }

  #columns(width: number): { track: { x: number; width: number }; value: number } {
    const margins = this.#margins();
    const room = Math.max(0, width - margins.marker);
    const value = room - margins.value >= LEAST_TRACK ? margins.value : 0;
    const x = Math.max(0, Math.min(margins.label, room - value - LEAST_TRACK));
    return { track: { x, width: room - value - x }, value };
  }

  #change(action: () => void): void {
    if (this.isDisabled || this.isReadOnly) return;
    const before = this.#state.value();
    action();
    if (this.#state.value() !== before) this.emit(this.#changed, this.#state.value());
  }
}
