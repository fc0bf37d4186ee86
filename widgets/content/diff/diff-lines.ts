import { type Words, phrase } from '../../../core/authoring.js';
import { checkLimit } from '../content-error.js';
import { loadDiff } from '../libraries.cjs';

/** The most characters in each text, or in a patch. */
export const MAX_DIFF_LENGTH = 5_000_000;
/** The search for the shortest diff is quadratic in its edits. Past this many, the rest counts as replaced. */
const MOST_EDITS = 1_500;

/** Lines that both texts have, then lines that only the old one has, then those of the new one. */
export interface Change {
  /** Lines before these that a patch leaves out. */
  readonly skipped?: number;
  same: number;
  removed: number;
  added: number;
}

/** What a patch says of a line. */
export interface PatchLine {
  /** One for each parent. */
  readonly signs: string;
  readonly numbers: readonly [number | undefined, number | undefined];
}

/** Two texts, or as much of them as a patch gives, and how they differ. Each line has its line end. */
export interface FileDiff {
  readonly before: readonly string[];
  readonly after: readonly string[];
  readonly changes: readonly Change[];
  /** The names that a patch gives. */
  readonly names?: readonly [before: string, after: string];
  /** What else a patch says of the file, such as that it is binary. */
  readonly notes?: readonly Words[];
  /** One for each line of `before`, and of `after`. */
  readonly written?: readonly [readonly PatchLine[], readonly PatchLine[]];
}

const splitKeepingEnds = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** Adds lines to the last change, or starts the next. */
export function record(changes: Change[], kind: 'same' | 'removed' | 'added', count: number): void {
  if (count === 0) return;
  const last = changes.at(-1);
  if (!last || (kind === 'same' && last.removed + last.added > 0))
    changes.push({ same: 0, removed: 0, added: 0 });
  changes.at(-1)![kind] += count;
}

/** The indexes of the items that two lists have in common, in pairs. */
export function commonItems(before: readonly string[], after: readonly string[]): [number, number][] {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  // An item that the other side lacks cannot be common. Without those, even a rewrite has few edits.
  const candidates = (own: readonly string[], other: readonly string[]): number[] => {
    const there = new Set(other.slice(head, other.length - tail));
    return [...own.keys()].slice(head, own.length - tail).filter((index) => there.has(own[index]!));
  };
  const [left, right] = [candidates(before, after), candidates(after, before)];
  const edits = loadDiff().diffArrays(
    left.map((index) => before[index]!),
    right.map((index) => after[index]!),
    { maxEditLength: MOST_EDITS },
  );

  const pairs = Array.from({ length: head }, (_, index): [number, number] => [index, index]);
  let [a, b] = [0, 0];
  for (const { added, removed, count } of edits ?? []) {
    if (added) b += count;
    else if (removed) a += count;
    else for (let done = 0; done < count; done++) pairs.push([left[a++]!, right[b++]!]);
  }
  for (let back = tail; back > 0; back--) pairs.push([before.length - back, after.length - back]);
  return pairs;
}

/** Compares two texts line by line. */
export function compareTexts(oldText: string, newText: string): FileDiff {
  checkLimit(Math.max(oldText.length, newText.length), MAX_DIFF_LENGTH, (values) =>
    phrase('A text to compare has {count} characters. The limit is {limit}.', values),
  );
  const [before, after] = [splitKeepingEnds(oldText), splitKeepingEnds(newText)];
  const changes: Change[] = [];
  let [a, b] = [0, 0];
  for (const [left, right] of [...commonItems(before, after), [before.length, after.length] as const]) {
    record(changes, 'removed', left - a);
    record(changes, 'added', right - b);
    if (left < before.length) record(changes, 'same', 1);
    [a, b] = [left + 1, right + 1];
  }
  return { before, after, changes };
}
