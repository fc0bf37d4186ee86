import { batch, computed, signal, untracked } from '@preact/signals-core';
import { languageOf, say } from '../../../core/authoring.js';
import { replaceText } from '../editing/editor-state.js';
import { readsOneValue } from '../editing/joined-cells.js';
import { NumberRange, finite } from './number-range.js';
import { checkLocale, decimalsOf, formatNumber, readNumber } from './number-text.js';
import { TextLocale } from './text-locale.js';
import { TextInputState } from '../editing/text-input-state.js';

/** Which numbers a field takes, and how they are written. */
export interface NumberOptions {
  readonly min?: number;
  readonly max?: number;
  /** What Up and Down add. A typed number need not be a multiple of it. Default: 1. */
  readonly step?: number;
  /** Takes only whole numbers. */
  readonly integer?: boolean;
  /** The decimals that are shown, and the most that are taken: 2 for money. */
  readonly decimals?: number;
  /** Whose separators it uses, such as `'de-DE'`. Default: the app's, or else the system's. */
  readonly locale?: string;
}

function rangeOf({
  min = -Infinity,
  max = Infinity,
  step = 1,
  integer,
  decimals,
  locale,
}: NumberOptions): NumberRange {
  if (decimals !== undefined && !(Number.isInteger(decimals) && decimals >= 0 && decimals <= 20))
    throw new RangeError(`The decimals must be a whole number from 0 to 20, not ${decimals}.`);
  checkLocale(locale);
  const range = new NumberRange(min, max, step);
  // Steps must not lead to a number that the field refuses.
  return integer && Math.ceil(min) <= max
    ? new NumberRange(Math.ceil(min), Math.floor(max), Math.ceil(step))
    : range;
}

/** @internal Writes a valid number in its plain form, which shows how the text was read. */
export let tidyNumber: (state: NumberInputState) => void;

/**
 * The text of a `NumberInput`, and the number that it stands for.
 *
 *     const price = new NumberInputState(undefined, { min: 0, locale: 'de-DE' });
 *     price.setText('1.234,5');
 *     price.value(); // 1234.5
 */
export class NumberInputState extends TextInputState {
  readonly #options;
  readonly #appLocale: TextLocale<number> = new TextLocale(this, {
    read: (text, locale) => readNumber(text, this.#options.value.locale ?? locale).value,
    spell: (value) => this.#format(value),
  });
  readonly #parsed = computed(() => readNumber(this.text(), this.#locale));

  static {
    tidyNumber = (state) => state.#tidy();
  }

  constructor(value?: number, options: NumberOptions = {}) {
    super();
    readsOneValue(this);
    rangeOf(options);
    this.#options = signal(options);
    this.setValue(value);
  }

  /** The number, even if it is out of range. `undefined` if the text is empty or cannot be read. */
  value(): number | undefined {
    return this.#parsed.value.value;
  }

  /** Writes a number, or with `undefined` empties the field. */
  setValue(value: number | undefined): void {
    this.#appLocale.follow();
    this.setText(value === undefined ? '' : untracked(() => this.#format(finite(value))));
  }

  override setText(text: string): void {
    this.#appLocale.follow();
    super.setText(text);
  }

  /** What is wrong with the text, as a message for the user. An empty text has no error. */
  error(): string | undefined {
    const { value, error } = this.#parsed.value;
    if (value === undefined) return languageOf(this).word(error);
    const { min = -Infinity, max = Infinity, integer, decimals = Infinity } = this.#options.value;
    if ((integer || decimals === 0) && !Number.isInteger(value)) return say(this, 'Enter a whole number');
    if (decimalsOf(value) > decimals)
      return say(
        this,
        { one: 'Use at most {count} decimal', other: 'Use at most {count} decimals' },
        { count: decimals },
      );
    if (value >= min && value <= max) return undefined;
    if (min === -Infinity) return say(this, 'Must be at most {max}', { max: this.#format(max) });
    if (max === Infinity) return say(this, 'Must be at least {min}', { min: this.#format(min) });
    return say(this, 'Must be between {min} and {max}', { min: this.#format(min), max: this.#format(max) });
  }

  /** Its options. */
  options(): NumberOptions {
    return this.#options.value;
  }

  /** Changes the options that are given. The number stays the same, and is written anew if its spelling changes. */
  configure(changes: NumberOptions): void {
    const options = { ...this.#options.peek(), ...changes };
    rangeOf(options);
    const { value } = this.#parsed.peek();
    batch(() => {
      this.#options.value = options;
      if (value !== undefined && ('locale' in changes || 'decimals' in changes)) this.setValue(value);
    });
  }

  /** Goes up so many steps, within the range. An empty field starts nearest 0, and unreadable text is left alone. */
  increment(steps = 1): void {
    const { value, error } = this.#parsed.peek();
    if (error) return;
    const range = rangeOf(this.#options.peek());
    const start = range.clamp(0);
    const next = value === undefined && start !== 0 ? start : range.stepped(value ?? 0, steps);
    replaceText(
      this,
      untracked(() => this.#format(next)),
    );
  }

  /** Goes down so many steps. */
  decrement(steps = 1): void {
    this.increment(-steps);
  }

  #tidy(): void {
    const value = this.value();
    if (value !== undefined && !this.error()) replaceText(this, this.#format(value));
  }

  get #locale(): string | undefined {
    return this.#options.value.locale ?? this.#appLocale.tag;
  }

  #format(value: number): string {
    return formatNumber(value, this.#locale, this.#options.value.decimals);
  }
}
