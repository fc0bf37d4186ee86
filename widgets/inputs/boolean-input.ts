import { type Live, LiveValue, PostedEvent, translatedKeys } from '../../core/authoring.js';
import { clamp } from '../../core/geometry/numbers.js';
import type { Rect, Size } from '../../core/geometry/rect.js';
import type { Bindings } from '../../core/input/bindings.js';
import type { MouseEvent } from '../../core/input/events.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { stringWidth } from '../../core/text/characters/width.js';
import { Line } from '../../core/text/line.js';
import type { Style } from '../../core/text/style/style.js';
import type { TextLike } from '../../core/text/text.js';
import { BooleanFieldState } from './boolean-field-state.js';
import { InputControl } from './input-control.js';

/** A label, a state or a first value. A checkbox or a toggle takes a label and one of the others, in either order. */
export type BooleanInputArgument = Live<TextLike> | BooleanFieldState | boolean;

/** @internal A piece of what stands before the label. */
export interface Mark {
  readonly text: string;
  readonly style: Style;
}

const isValue = (each: unknown): each is BooleanFieldState | boolean =>
  each instanceof BooleanFieldState || typeof each === 'boolean';

/** @internal */
export const MARKS = Symbol('marks');
/** @internal */
export const LEADS_WITH_LABEL = Symbol('leadsWithLabel');

/** @internal Sets the value as the user would. */
export let chooseValue: (input: BooleanInput, value: boolean) => void;
/** @internal The column where the marks start. */
export let marksColumn: (input: BooleanInput, width: number) => number;

/** What `Checkbox` and `Toggle` share: a mark that shows a boolean, and a label. */
export abstract class BooleanInput extends InputControl {
  static override cssType: string = 'BooleanInput';
  static override bindings: Bindings = translatedKeys({
    toggle: { keys: ['@select'], description: 'Turn on or off' },
  });
  static override parts: readonly string[] = ['label', 'marker'];
  static override defaultCss: string = `
    BooleanInput { width: auto; height: auto; color: $text; border-color: $border; background-clip: padding-box; }
    BooleanInput:hover { background: $hover-background; }
    BooleanInput:focus { background: $input-background-focus; border-color: $border-focus; }
    BooleanInput:invalid { border-color: $error; }
    BooleanInput:disabled { color: $text-disabled; background: transparent; }
    BooleanInput-label:focus { text-style: bold; }
    BooleanInput-marker { color: $text-error; text-style: bold; }
  `;

  readonly #state: BooleanFieldState;
  readonly #label: LiveValue<TextLike>;
  readonly #changed = new PostedEvent<[value: boolean]>('Changed');

  static {
    chooseValue = (input, value) => input.#choose(value);
    marksColumn = (input, width) => input.#columns(width).marks;
  }

  constructor(first?: BooleanInputArgument, second?: BooleanInputArgument) {
    super();
    const given = [first, second];
    const value = given.find(isValue);
    this.#state = value instanceof BooleanFieldState ? value : new BooleanFieldState(value);
    this.#label = new LiveValue(
      given.find((each): each is Live<TextLike> => each !== undefined && !isValue(each)) ?? '',
    );
    this.setPseudoClass('checked', () => this.#state.value());
  }

  /** Its value. */
  state(): BooleanFieldState {
    return this.#state;
  }

  /** The text beside the mark. */
  label(label: Live<TextLike>): this {
    this.#label.set(label);
    return this;
  }

  /** Hears each change that the user makes. */
  onChange(handler: (value: boolean) => unknown): this {
    this.#changed.add(handler);
    return this;
  }

  /** Flips it as the user would, unless it is disabled or read-only. */
  toggle(): void {
    this.#choose(!this.#state.value());
  }

  override canRun(_action: string): boolean {
    return !this.isReadOnly;
  }

  override handleClick(event: MouseEvent): void {
    event.stop();
    this.toggle();
  }

  override measure(): Size {
    const label = Line.from(this.#label.value).width;
    return { width: this.#markWidth() + (label && label + 1) + (this.isInvalid ? 2 : 0), height: 1 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const { marks, label, room, end } = this.#columns(area.width);
    let x = area.x + marks;
    for (const { text, style } of this[MARKS](this.#state.value())) x += buffer.write(x, area.y, text, style);
    if (room > 0) buffer.writeLine(area.x + label, area.y, this.#label.value, this.partStyle('label'), room);
    if (this.isInvalid) buffer.write(area.x + end + 1, area.y, '!', this.partStyle('marker'));
  }

  /** @internal Whether the label stands before the marks. */
  protected get [LEADS_WITH_LABEL](): boolean {
    return false;
  }

  /** Where the marks and the label start, the room for the label, and where both end. */
  #columns(width: number): { marks: number; label: number; room: number; end: number } {
    const marks = this.#markWidth();
    const free = width - marks - 1 - (this.isInvalid ? 2 : 0);
    const room = clamp(free, 0, Line.from(this.#label.value).width);
    const taken = room && room + 1;
    const starts = this[LEADS_WITH_LABEL] ? { marks: taken, label: 0 } : { marks: 0, label: marks + 1 };
    return { ...starts, room, end: marks + taken };
  }

  /** @internal What shows a value. */
  protected abstract [MARKS](value: boolean): Mark[];

  #choose(value: boolean): void {
    if (this.isDisabled || this.isReadOnly || value === this.#state.value()) return;
    this.#state.setValue(value);
    this.emit(this.#changed, value);
  }

  /** The wider of its two looks, so that the label stays where it is. */
  #markWidth(): number {
    const widthOf = (value: boolean): number =>
      this[MARKS](value).reduce((sum, { text }) => sum + stringWidth(text), 0);
    return Math.max(widthOf(true), widthOf(false));
  }
}
