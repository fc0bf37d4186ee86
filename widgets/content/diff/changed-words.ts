import type { Range } from '../../../core/text/spans/span-list.js';
import { type Run, cutRuns, over, textOf } from '../document/runs.js';
import { commonItems } from './diff-lines.js';

const LONGEST_COMPARED = 1_000;
/** Lines that share less than this are different lines, and marking their words would only be noise. */
const LEAST_SHARED = 0.4;

const wordsOf = (runs: readonly Run[]): string[] =>
  textOf(runs).match(/[\p{L}\p{M}\p{N}_]+|\s+|[!-~]\p{M}*|[^\p{L}\p{N}\s!-~]+/gu) ?? [];

const visibleLength = (words: readonly string[]): number => words.join('').replace(/\s/g, '').length;

/** One of a removed line and the line that replaced it, with `part` over the words that the other lacks. */
export function markChangedWords(
  pair: readonly [removed: readonly Run[], added: readonly Run[]],
  side: 0 | 1,
  part: string,
): readonly Run[] {
  const runs = pair[side];
  if (pair.some((line) => textOf(line).length > LONGEST_COMPARED)) return runs;
  const both = [wordsOf(pair[0]), wordsOf(pair[1])] as const;
  const words = both[side];
  const shared = new Set(commonItems(...both).map((indexes) => indexes[side]));
  if (
    visibleLength(words.filter((_, index) => shared.has(index))) <
    LEAST_SHARED * Math.min(...both.map(visibleLength))
  )
    return runs;
  let end = 0;
  const ranges = words.map((word): Range => ({ start: end, end: (end += word.length) }));
  return cutRuns(runs, ranges).flatMap((pieces, index) => (shared.has(index) ? pieces : over(part, pieces)));
}
