import { didYouMean } from '../../core/color/suggest.js';
import { type Live, isLive, readLive } from '../../core/tree/live.js';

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

/** Checks a plain value now, and a live one each time that it changes. */
export function checked<T, Result>(value: Live<T>, check: (value: T) => Result): Live<Result> {
  return isLive(value) ? () => check(readLive(value)) : check(value);
}
