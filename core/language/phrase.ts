import { grouped } from '../text/words.js';

/** A message that depends on a count, by the plural categories of `Intl.PluralRules`. */
export interface PluralForms extends Partial<Readonly<Record<Intl.LDMLPluralRule, string>>> {
  readonly other: string;
}

/** What fills the placeholders of a message. `count` chooses among plural forms. */
export type Values<Value = never> = Readonly<Record<string, string | number | bigint | Phrase | Value>>;

/** Text that is shown as it is, or a built-in message. */
export type Words = string | Phrase;

/** Keeps two meanings of one English text apart, as in `'verb|Open'`. It is no part of the text. */
const CONTEXT = /^[a-z ]+\|/;

/** The name of a message in a catalogue: its English text, in the plural if it has one. */
export const keyOf = (english: string | PluralForms): string =>
  typeof english === 'string' ? english : english.other;

/** The English form of a message for a count. */
export function englishFor(english: string | PluralForms, count: unknown): string {
  if (typeof english === 'string') return english.replace(CONTEXT, '');
  return (Number(count) === 1 ? english.one : undefined) ?? english.other;
}

/** Cuts a message at its placeholders, and puts what `fill` gives in their place. */
export function filled<T>(template: string, fill: (name: string) => T): (string | T)[] {
  return template.split(/\{(\w+)\}/).map((piece, index) => (index % 2 === 1 ? fill(piece) : piece));
}

/** A value in an app that has no locale. Loading `Intl` would slow its start. */
export const plainValue = (name: string, value: unknown): string =>
  name === 'count' && typeof value === 'number' ? grouped(value) : String(value);

/** A built-in message that is not in any language yet, because what made it does not know the app that will show it. */
export class Phrase {
  constructor(
    readonly english: string | PluralForms,
    readonly values: Values = {},
  ) {}

  toString(): string {
    const { english, values } = this;
    return filled(englishFor(english, values.count), (name) => plainValue(name, values[name])).join('');
  }
}

/** Makes a `Phrase`. `npm run messages` finds these calls, so the English text must be written out in them. */
export const phrase = (english: string | PluralForms, values?: Values): Phrase => new Phrase(english, values);

const phrases = new WeakMap<object, Phrase>();

/** An error for the user. Its `message` is English, and `wordsOf()` gives it back for translation. */
export function failure(
  words: Words,
  options?: ErrorOptions,
  Kind: new (message: string, options?: ErrorOptions) => Error = Error,
): Error {
  return worded(new Kind(String(words), options), words);
}

/** Gives an error its message, which an app shows in its own language. */
export function worded<E extends Error>(error: E, words: Words): E {
  error.message = String(words);
  if (words instanceof Phrase) phrases.set(error, words);
  return error;
}

/** What to show for something that was thrown. An empty message would leave no sign of the failure. */
export function wordsOf(error: unknown): Words {
  if (error instanceof Phrase) return error;
  const message = error instanceof Error ? (phrases.get(error) ?? error.message) : String(error);
  return message || phrase('Something went wrong');
}
