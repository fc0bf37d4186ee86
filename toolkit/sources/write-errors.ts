import { phrase, worded } from '../../core/authoring.js';
import type { NamedRow } from './resource-source.js';

/** An update was refused, because someone else has changed one of its columns since the row was read. */
export class ConflictError<Row = NamedRow> extends Error {
  override name: string = 'ConflictError';

  /** To replace their change, update `stored`, which is the row as it is now. */
  constructor(
    readonly stored: Row,
    readonly columns: readonly string[],
  ) {
    super();
    worded(this, phrase('Someone else has changed {columns}.', { columns: columns.join(', ') }));
  }
}

/** The answer to a commit was lost, and the source could not find out whether it went through. */
export class UnknownOutcomeError extends Error {
  override name: string = 'UnknownOutcomeError';

  constructor(options?: ErrorOptions) {
    super(undefined, options);
    worded(
      this,
      phrase('The connection broke while saving. Check whether it was saved before you try again.'),
    );
  }
}
