import { type Phrase, failure, phrase, wordsOf } from '../../../core/authoring.js';
import { FieldError } from '../../../widgets/forms/state/field-error.js';
import type { Progress } from '../bulk/progress.js';
import type { Batch } from '../model/office.js';
import { LineError } from './records.js';
import { type Plan, RowReader, type Write } from './rows.js';

/** How many rows were added, changed, and found to be stored already as they are. */
export interface Tally {
  created: number;
  updated: number;
  unchanged: number;
}

export const NO_TRANSACTIONS: Phrase = phrase(
  'This source has no transactions, so an import that failed could not be taken back.',
);

export const emptyTally = (): Tally => ({ created: 0, updated: 0, unchanged: 0 });
export const totalOf = ({ created, updated, unchanged }: Tally): number => created + updated + unchanged;
export const outcomeOf = ({ stored, values }: Write): keyof Tally =>
  !stored ? 'created' : Object.keys(values).length > 0 ? 'updated' : 'unchanged';

/** The source has refused one of the rows that went in together, from this line on. */
class BatchError extends Error {
  constructor(
    readonly line: number,
    cause: unknown,
  ) {
    super(undefined, { cause });
  }
}

/** Writes all of a file's rows, or none. Rejects with a `LineError` if a row is at fault. */
export async function writeRows(plan: Plan, progress: Progress): Promise<Tally> {
  const run = (suspect?: BatchError): Promise<Tally> =>
    plan.office.writes.run(
      plan.resource,
      'import',
      (batch) => writeAll(plan, batch, progress, suspect),
      progress.signal,
    );
  try {
    return await run();
  } catch (error) {
    if (!(error instanceof BatchError)) throw error;
    // A database does not say which row it was, and may take nothing more in that transaction. So a second one, which
    // is never committed, goes up to that batch and writes its rows singly.
    return run(error);
  }
}

async function writeAll(
  plan: Plan,
  batch: Batch,
  progress: Progress,
  suspect: BatchError | undefined,
): Promise<Tally> {
  if (!batch.isAtomic) throw failure(NO_TRANSACTIONS);
  const { name } = plan.resource;
  const tally = emptyTally();
  const singly = ({ line, values, stored }: Write): Promise<unknown> =>
    (stored ? batch.validated.update(name, stored, values) : batch.validated.create(name, values)).catch(
      (error: unknown) => {
        const field =
          error instanceof FieldError ? plan.fields.find((each) => each.name === error.field) : undefined;
        const reason = wordsOf(error);
        throw new LineError(line, field ? phrase('{name}: {reason}', { name: field.label, reason }) : reason);
      },
    );
  const together = async (writes: readonly Write[]): Promise<void> => {
    const [first] = writes;
    if (!first) return;
    if (first.line === suspect?.line) {
      for (const write of writes) await singly(write);
      throw suspect.cause;
    }
    await batch.validated
      .createMany(
        name,
        writes.map(({ values }) => values),
      )
      .catch((error: unknown) => {
        throw suspect ? error : new BatchError(first.line, error);
      });
  };
  for await (const results of new RowReader(plan, batch.sourceOf(plan.resource), batch.signal).batches()) {
    let added: Write[] = [];
    for (const result of results) {
      if (result instanceof LineError) throw result;
      const outcome = outcomeOf(result);
      tally[outcome]++;
      if (outcome === 'created') added.push(result);
      if (outcome !== 'updated') continue;
      // In the file's order, since this row may point to one above it.
      await together(added);
      added = [];
      await singly(result);
    }
    await together(added);
    progress.report(totalOf(tally));
  }
  if (suspect) throw suspect.cause;
  return tally;
}
