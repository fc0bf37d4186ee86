import { didYouMean } from './suggest.js';

/** Throws unless `word` is one of `words`. */
export function checkWord<Word extends string>(what: string, word: Word, words: readonly string[]): Word {
  if (words.includes(word)) return word;
  throw new RangeError(
    `${what} is one of ${words.join(', ')}, not "${String(word)}".${didYouMean(String(word), words)}`,
  );
}

/** Throws unless `value` is a whole number of at least `least`. */
export function checkCount(what: string, value: number, least: number): number {
  if (Number.isInteger(value) && value >= least) return value;
  throw new RangeError(`${what} must be a whole number of ${least} or more, not ${String(value)}.`);
}
