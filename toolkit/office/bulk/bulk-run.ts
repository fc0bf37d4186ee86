import { type Words, phrase, say, wordsOf } from '../../../core/authoring.js';
import { Text, type TextLike } from '../../../core/text/text.js';
import { showConfirm } from '../../../widgets/overlays/questions.js';
import type { NamedRow, ResourceQuery } from '../../sources/resource-source.js';
import { UnknownOutcomeError } from '../../sources/write-errors.js';
import type { Batch, ListHost } from '../model/office.js';
import { PartialWriteError, isAbort } from '../writes/errors.js';
import { countOf, pacer } from '../writes/stored-rows.js';
import { prepare, report } from './flow.js';
import { type Progress, withProgress } from './progress.js';
import { RowSpool } from './row-spool.js';

/** The rows that an action is for: some that were chosen, or all that match a query. */
export type Target =
  | { readonly count: number; readonly rows: readonly NamedRow[] }
  | { readonly count: number; readonly query: Omit<ResourceQuery, 'signal'> };

/** Something to do with each row of a target. */
export interface BulkJob {
  /** For the audit hook. */
  readonly action: string;
  /** Of its dialogs, and of the button that confirms it. */
  readonly title: string;
  readonly isDangerous?: boolean;
  question(target: Target): TextLike | Promise<TextLike>;
  /** Gives `false` for a row that it passed over. */
  each(row: NamedRow, batch: Batch): Promise<unknown>;
  succeeded(count: number): string;
  /** The title of the message when it has stopped, with that many rows done for good. */
  stopped(done: number, count: number): string;
}

/** More rows match than the user has agreed to. */
class MoreRows extends Error {
  constructor(readonly count: number) {
    super();
  }
}

/** Counts the rows if they are all that match. */
export async function targetOf(host: ListHost, chosen: readonly NamedRow[] | 'all'): Promise<Target> {
  if (chosen !== 'all') return { count: chosen.length, rows: chosen };
  const query = host.query();
  const count = await prepare(host.widget, (signal) => countOf(host.resource.source, { ...query, signal }));
  return { count, query };
}

/** Asks, does a job under a progress dialog, and says how it went. */
export async function runBulk(host: ListHost, target: Target, job: BulkJob, notice?: string): Promise<void> {
  const { widget, resource } = host;
  const question = await job.question(target);
  const isConfirmed = await showConfirm(widget, notice ? Text.join([notice, question], '\n\n') : question, {
    title: job.title,
    confirmLabel: job.title,
    cancelLabel: say(widget, 'Cancel'),
    danger: job.isDangerous ?? false,
  });
  if (!isConfirmed || !widget.isMounted) return;
  const place: Place = { done: 0 };
  try {
    const work = (progress: Progress): Promise<void> =>
      host.office.writes.run(
        resource,
        job.action,
        (batch) => eachRow(host, target, job, batch, progress, place),
        progress.signal,
      );
    if (!(await withProgress(widget, job.title, work, target.count)))
      return report(widget, phrase('Cancelled. Nothing was changed.'), { variant: 'warning' });
    host.settle();
    report(widget, job.succeeded(place.done), { variant: 'success' });
  } catch (error) {
    if (error instanceof MoreRows)
      return runBulk(host, { ...target, count: error.count }, job, say(widget, 'More rows match by now.'));
    if (error instanceof UnknownOutcomeError) return report(widget, wordsOf(error), { variant: 'error' });
    const isPartial = error instanceof PartialWriteError;
    // With no row done, only the error's own words say that part of the first was written.
    const cause = isPartial && place.done > 0 ? error.cause : error;
    const reason: Words = isAbort(cause) ? phrase('Cancelled') : wordsOf(cause);
    const name = place.row && !isAbort(cause) && resource.describe(place.row);
    const title =
      isPartial && place.done === 0 ? job.title : job.stopped(isPartial ? place.done : 0, target.count);
    if (isPartial) host.settle();
    report(widget, name ? phrase('{name}: {reason}', { name, reason }) : reason, { title, variant: 'error' });
  }
}

/** How far a job has come. */
interface Place {
  done: number;
  row?: NamedRow | undefined;
}

async function eachRow(
  { resource }: ListHost,
  target: Target,
  job: BulkJob,
  batch: Batch,
  progress: Progress,
  place: Place,
): Promise<void> {
  const { signal } = batch;
  const spool = new RowSpool(batch.sourceOf(resource));
  const pace = pacer(signal);
  place.done = 0;
  try {
    if ('query' in target) await spool.fill({ ...target.query, signal });
    if (spool.count > target.count) throw new MoreRows(spool.count);
    for await (const row of 'rows' in target ? target.rows : spool.rows(signal)) {
      await pace();
      place.row = row;
      if ((await job.each(row, batch)) !== false) place.done++;
      place.row = undefined;
      progress.report(place.done);
    }
  } finally {
    await spool.dispose();
  }
}
