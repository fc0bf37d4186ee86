import { nextTurn } from '../../../core/base/next-turn.js';

/** Long work that pauses often, at each `yield`, so that it can be spread over turns of the event loop. */
export type Job<Result> = Generator<void, Result, void>;

/** Up to this many rows are worked through at once. */
const FEW_ROWS = 5000;
const SLICE_MILLISECONDS = 8;

/** How many rows a job may handle between two pauses. */
export const ROWS_PER_STEP = 256;

/**
 * Runs a job over so many rows. A few give their result at once. More give a promise, and are done in
 * slices between which input is read and frames are drawn. Aborting rejects it.
 */
export function runJob<Result>(
  job: Job<Result>,
  rows: number,
  signal?: AbortSignal,
): Result | Promise<Result> {
  const deadline = rows > FEW_ROWS ? performance.now() + SLICE_MILLISECONDS : Infinity;
  const first = runUntil(job, deadline);
  return first ? first.value : finish(job, signal);
}

function runUntil<Result>(job: Job<Result>, deadline: number): { value: Result } | undefined {
  for (;;) {
    const step = job.next();
    if (step.done) return step;
    if (performance.now() >= deadline) return undefined;
  }
}

async function finish<Result>(job: Job<Result>, signal: AbortSignal | undefined): Promise<Result> {
  for (;;) {
    await nextTurn();
    signal?.throwIfAborted();
    const last = runUntil(job, performance.now() + SLICE_MILLISECONDS);
    if (last) return last.value;
  }
}

/** Goes on with a value: at once if it is there, and later if it is promised. */
export function whenReady<T, U>(value: T | Promise<T>, next: (value: T) => U): U | Promise<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}
