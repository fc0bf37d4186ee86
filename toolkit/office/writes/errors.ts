import { phrase, worded, wordsOf } from '../../../core/authoring.js';

/** The row that a write was for is no longer stored. */
export class GoneError extends Error {
  constructor() {
    super();
    worded(this, phrase('Someone else has deleted this row.'));
  }
}

/** Work on a source with no transactions has stopped, and what it had written by then stays. */
export class PartialWriteError extends Error {
  constructor(
    readonly written: number,
    cause: unknown,
  ) {
    super(undefined, { cause });
    worded(
      this,
      phrase(
        {
          one: '{count} row was written before this, and stays so: {reason}',
          other: '{count} rows were written before this, and stay so: {reason}',
        },
        { count: written, reason: isAbort(cause) ? phrase('Cancelled') : wordsOf(cause) },
      ),
    );
  }
}

export const isAbort = (error: unknown): boolean => error instanceof Error && error.name === 'AbortError';
