import { signal, untracked } from '@preact/signals-core';
import { hasWords } from '../rows/filter-words.js';
import { type Job, ROWS_PER_STEP, runJob } from '../rows/slices.js';

/** Up to this many items are filtered at once, so that the result can be read straight away. */
const AT_ONCE = 50_000;

/** What a list is filtered by. */
interface Criteria<T> {
  readonly words: readonly string[];
  readonly test: ((item: T) => boolean) | undefined;
  readonly textOf: (item: T) => string;
}

/** One pass of a filter over some items. A long one goes on in slices, between which input is read. */
export class FilterRun<T> {
  readonly #outcome = signal<{ matches: T[] } | { error: unknown } | undefined>(undefined);
  readonly #abort = new AbortController();
  /** Resolves when it has ended, or was replaced. */
  readonly done: Promise<unknown> | undefined;

  /** `found` are the matches among the items before `from`. It is added to. */
  constructor(items: readonly T[], criteria: Criteria<T>, found: T[] = [], from = 0) {
    const left = items.length - from;
    const result = runJob(
      matches(items, criteria, found, from),
      left > AT_ONCE ? left : 0,
      this.#abort.signal,
    );
    if (Array.isArray(result)) this.#outcome = signal({ matches: result });
    else {
      this.done = result.then(
        (all) => (this.#outcome.value = { matches: all }),
        (error: unknown) => this.#abort.signal.aborted || (this.#outcome.value = { error }),
      );
    }
  }

  /** The items that passed, once it has been through them all. Throws what the test threw. Tracked. */
  get matches(): T[] | undefined {
    const outcome = this.#outcome.value;
    if (outcome && 'error' in outcome) throw outcome.error;
    return outcome?.matches;
  }

  /** Ends it, and gives its matches if it was through. */
  stop(): T[] | undefined {
    this.#abort.abort();
    const outcome = this.#outcome.peek();
    return outcome && 'matches' in outcome ? outcome.matches : undefined;
  }
}

function* matches<T>(items: readonly T[], criteria: Criteria<T>, found: T[], from: number): Job<T[]> {
  const { words, test, textOf } = criteria;
  const matchesWords = (item: T): boolean => hasWords(textOf(item), words);
  for (let start = from; start < items.length; start += ROWS_PER_STEP) {
    const step = items.slice(start, start + ROWS_PER_STEP);
    const passed = test ? step.filter((item) => test(item)) : step;
    found.push(...(words.length > 0 ? untracked(() => passed.filter(matchesWords)) : passed));
    yield;
  }
  return found;
}
