import { Text, type TextLike } from '../text/text.js';
import {
  Phrase,
  type PluralForms,
  type Values,
  type Words,
  englishFor,
  filled,
  keyOf,
  plainValue,
} from './phrase.js';

/** Translations by their English text. */
export type Catalogue = Readonly<Record<string, string | PluralForms | undefined>>;

/** The built-in words of one app, and its way of writing numbers. */
export class Language {
  /** What an app has that was given no locale. */
  static readonly DEFAULT = new Language(undefined, {});
  readonly #catalogue: Catalogue;
  #numbers: Intl.NumberFormat | undefined;
  #plurals: Intl.PluralRules | undefined;
  #decimalMark: string | undefined;

  constructor(
    /** For `Intl`. Without one, each widget keeps its own default. */
    readonly locale: string | undefined,
    catalogue: Catalogue,
  ) {
    this.#catalogue = catalogue;
  }

  /** A built-in message. `npm run messages` finds these calls, so the English text must be written out in them. */
  say(english: string | PluralForms, values: Values = {}): string {
    return filled(this.#template(english, values.count), (name) => this.#value(name, values[name])).join('');
  }

  /** The same, where some of the values are styled. */
  sayStyled(english: string | PluralForms, values: Values<TextLike>): Text {
    const pieces = filled(this.#template(english, values.count), (name): TextLike => {
      const value = values[name];
      return typeof value === 'object' && !(value instanceof Phrase) ? value : this.#value(name, value);
    });
    return Text.assemble(...pieces);
  }

  /** Translates a phrase. A string is the app's or the user's own, and stays as it is. */
  word(words: Words): string;
  word(words: Words | undefined): string | undefined;
  word(words: Words | undefined): string | undefined {
    return words instanceof Phrase ? this.say(words.english, words.values) : words;
  }

  /** A count, with its digits grouped. */
  count(count: number): string {
    return this.#value('count', count);
  }

  /** Digits that are already rounded and padded, such as `'1.50'`, with the locale's decimal mark. */
  decimal(digits: string): string {
    if (this.locale === undefined) return digits;
    this.#decimalMark ??= new Intl.NumberFormat(this.locale, { numberingSystem: 'latn' })
      .format(1.5)
      .slice(1, -1);
    return digits.replace('.', this.#decimalMark);
  }

  #template(english: string | PluralForms, count: unknown): string {
    const translation = this.#catalogue[keyOf(english)];
    if (translation === undefined) return englishFor(english, count);
    if (typeof translation === 'string') return translation;
    this.#plurals ??= new Intl.PluralRules(this.locale ?? 'en');
    return translation[this.#plurals.select(Number(count))] ?? translation.other;
  }

  #value(name: string, value: unknown): string {
    if (value instanceof Phrase) return this.word(value);
    const isNumber = typeof value === 'number' || typeof value === 'bigint';
    if (!isNumber || this.locale === undefined) return plainValue(name, value);
    return (this.#numbers ??= new Intl.NumberFormat(this.locale, { maximumSignificantDigits: 21 })).format(
      value,
    );
  }
}
