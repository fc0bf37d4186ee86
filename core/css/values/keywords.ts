import { KEYWORD_ALIASES } from './aliases.js';
import { type Spellings, oneOf } from './reader.js';
import type { ValueType } from './value-type.js';

export function keyword<const Word extends string>(
  words: readonly Word[],
  spellings?: Spellings<NoInfer<Word>>,
): ValueType<Word> {
  return {
    syntax: words.join(' | '),
    spellings,
    read: (reader) =>
      reader.word(words, spellings) ?? reader.fail(oneOf(words), [...words, ...Object.keys(spellings ?? {})]),
    format: String,
  };
}

const truth = keyword(['true', 'false'], KEYWORD_ALIASES.boolean);

export const boolean: ValueType<boolean> = {
  syntax: truth.syntax,
  spellings: truth.spellings,
  read: (reader) => truth.read(reader) === 'true',
  format: String,
};

/** Adds keywords that stand for one value, such as `auto`. The first is how that value is written. */
export function orKeyword<T, const Special>(
  type: ValueType<T>,
  special: Special,
  ...words: [string, ...string[]]
): ValueType<T | Special> {
  const isPlain = (value: T | Special): value is T => value !== special;
  const { interpolate } = type;
  return {
    syntax: `${type.syntax} | ${words[0]}`,
    spellings: type.spellings,
    read: (reader) => (reader.word(words) ? special : type.read(reader)),
    format: (value) => (isPlain(value) ? type.format(value) : words[0]),
    interpolate:
      interpolate && ((from, to, t) => (isPlain(from) && isPlain(to) ? interpolate(from, to, t) : to)),
  };
}
