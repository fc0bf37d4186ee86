import { computed, untracked } from '@preact/signals-core';
import { type Words, languageOf, phrase } from '../../../core/authoring.js';
import { memoize } from '../../../core/base/memoize.js';
import { readsOneValue } from '../editing/joined-cells.js';
import { TextInputState } from '../editing/text-input-state.js';
import { Decimal, compareDecimals, isDecimal, plainDecimal } from './decimal.js';
import { checkLocale, readDigits, withSeparator } from './number-text.js';
import { TextLocale } from './text-locale.js';

/** Which decimals a field takes, and how they are written. */
export interface DecimalOptions {
  /** The decimals that a value has. More are refused, never rounded. Default: the currency's, or as typed. */
  readonly scale?: number;
  readonly min?: Decimal | number;
  readonly max?: Decimal | number;
  /** A code such as `'EUR'`. Its sign shows beside the number, and is no part of the value. */
  readonly currency?: string;
  /** Whose separators it uses, such as `'de-DE'`. Default: the app's, or else a decimal point. */
  readonly locale?: string | undefined;
}

interface Reading {
  readonly value?: Decimal;
  readonly error?: Words;
}

/** How a locale writes a currency. */
interface Currency {
  readonly code: string;
  readonly sign: string;
  readonly isBefore: boolean;
  readonly scale: number;
}

const currencyFor = memoize(16, (key: string): Currency => {
  const [locale, currency = ''] = key.split(' ');
  const format = new Intl.NumberFormat(locale, { style: 'currency', currency });
  const parts = format.formatToParts(1);
  const at = parts.findIndex(({ type }) => type === 'currency');
  return {
    code: currency,
    sign: parts[at]!.value.replace(/\p{Cf}/gu, ''),
    isBefore: at < parts.findIndex(({ type }) => type === 'integer'),
    scale: format.resolvedOptions().maximumFractionDigits!,
  };
});

/** @internal A state's currency, as its locale writes it. */
export let currencyOf: (state: DecimalInputState) => Currency | undefined;
/** @internal The text that a state writes for a value. */
export let spellDecimal: (state: DecimalInputState, value: Decimal) => string;

/**
 * The text of a `DecimalInput`, and the exact decimal that it stands for.
 *
 *     const price = new DecimalInputState(undefined, { currency: 'EUR', locale: 'de-DE' });
 *     price.setText('1.234,5');
 *     price.value(); // '1234.50'
 */
export class DecimalInputState extends TextInputState {
  readonly #options: DecimalOptions;
  readonly #appLocale: TextLocale<Decimal> = new TextLocale(this, {
    read: (text, locale) => this.#read(text, this.#options.locale ?? locale ?? 'en').value,
    spell: (value) => this.#spell(value),
  });
  readonly #reading = computed(() => this.#read(this.text(), this.#locale));

  static {
    currencyOf = (state) => state.#currencyIn(state.#locale);
    spellDecimal = (state, value) => state.#spell(value);
  }

  constructor(value?: Decimal, options: DecimalOptions = {}) {
    super();
    readsOneValue(this);
    this.#options = checked(options);
    this.setValue(value);
  }

  /** The decimal. It is `undefined` while the text is blank or has an error. */
  value(): Decimal | undefined {
    const { value } = this.#reading.value;
    return value === undefined || this.#objection(value) ? undefined : this.#padded(value);
  }

  /** What is wrong with the text, as a message for the user. Blank text has no error. */
  error(): string | undefined {
    const { value, error } = this.#reading.value;
    return languageOf(this).word(value === undefined ? error : this.#objection(value));
  }

  /** Shows a decimal, or none. */
  setValue(value: Decimal | undefined): void {
    this.#appLocale.follow();
    this.setText(value === undefined || value === '' ? '' : untracked(() => this.#spell(value)));
  }

  override setText(text: string): void {
    this.#appLocale.follow();
    super.setText(text);
  }

  get #locale(): string {
    return this.#options.locale ?? this.#appLocale.tag ?? 'en';
  }

  get #scale(): number | undefined {
    return this.#options.scale ?? this.#currencyIn('en')?.scale;
  }

  #currencyIn(locale: string): Currency | undefined {
    const { currency } = this.#options;
    return currency === undefined ? undefined : currencyFor(`${locale} ${currency}`);
  }

  #read(text: string, locale: string): Reading {
    const signs = [this.#options.currency, this.#currencyIn(locale)?.sign].filter(
      (sign) => sign !== undefined,
    );
    // A sign between digits must not join them.
    const sign = signs.find((each) => text.includes(each));
    const [before = '', after = ''] = sign ? text.split(sign) : [];
    const isBeside = /\p{Nd}/u.test(before) !== /\p{Nd}/u.test(after);
    const { digits, error } = readDigits(isBeside ? text.replace(sign!, '') : text, locale, true);
    if (digits === undefined) return { error };
    return isDecimal(digits)
      ? { value: plainDecimal(digits) }
      : { error: phrase('This number is too large') };
  }

  /** With just the decimals of the scale, if that loses nothing. */
  #padded(value: Decimal): Decimal {
    const rounded = this.#scale === undefined ? undefined : Decimal.round(value, this.#scale);
    return rounded !== undefined && compareDecimals(rounded, value) === 0 ? rounded : plainDecimal(value);
  }

  #spell(value: Decimal | number): string {
    return withSeparator(this.#padded(String(value)), this.#locale);
  }

  #objection(value: Decimal): Words | undefined {
    const { min, max } = this.#options;
    const count = this.#scale;
    if (count !== undefined && compareDecimals(Decimal.round(value, count), value) !== 0)
      return count === 0
        ? phrase('Enter a whole number')
        : phrase({ one: 'Use at most {count} decimal', other: 'Use at most {count} decimals' }, { count });
    if (min !== undefined && compareDecimals(value, min) < 0)
      return phrase('Must be at least {min}', { min: this.#spell(min) });
    if (max !== undefined && compareDecimals(value, max) > 0)
      return phrase('Must be at most {max}', { max: this.#spell(max) });
    return undefined;
  }
}

function checked(options: DecimalOptions): DecimalOptions {
  const { scale = 0, min, max, currency, locale } = options;
  checkLocale(locale);
  if (!(Number.isInteger(scale) && scale >= 0 && scale <= 1000))
    throw new RangeError(`The scale must be a whole number from 0 to 1000, not ${scale}.`);
  if (currency !== undefined && !/^[A-Z]{3}$/.test(currency))
    throw new RangeError(`"${currency}" is not a currency. Use a code such as "EUR".`);
  if (compareDecimals(min ?? max, max ?? min) > 0)
    throw new RangeError(`A range cannot go from ${min} to ${max}.`);
  return options;
}
