import { batch } from '@preact/signals-core';
import { holdInput, say } from '../../core/authoring.js';
import { reasonFor } from '../../widgets/data/rows/reason.js';
import type { FlowHost } from './flow-host.js';
import type { OpenRecord, RecordStore } from './open-record.js';
import { RecordDialog } from './record-dialog.js';

/** What a record's form needs from the list that it was opened from. */
export interface EditHost<Row, Values> extends Pick<FlowHost<Row, Values>, 'widget' | 'nameOf' | 'report'> {
  readonly store: RecordStore<Row, Values>;
  /** Reads the rows again, and leaves the search and the cursor alone. */
  refresh(): void;
  /** Reads the rows again, and puts the cursor on one that was saved. */
  settle(row: Row, isNew: boolean): void;
}

/** An admin's list as such a host. */
export function editHostOf<Row, Values>(host: FlowHost<Row, Values>): EditHost<Row, Values> {
  const { state, writer } = host.rows;
  return {
    ...host,
    store: writer,
    refresh: () => state.refresh(),
    settle(row, isNew) {
      batch(() => {
        // The search could hide the new row, as if it had not been made.
        if (isNew) host.clearSearch();
        state.refresh(row);
      });
      void holdInput(host.widget, state.settled());
    },
  };
}

/** Shows a record's form until it is saved or given up. Tells whether the user asked to add another. */
export async function editRecord<Row, Values>(
  host: EditHost<Row, Values>,
  title: string,
  record: OpenRecord<Row, Values>,
  isFast = false,
): Promise<boolean> {
  const dialog = new RecordDialog(title, record, (signal) => save(host, record, signal), isFast);
  return (await dialog.show(host.widget)) === 'another';
}

async function save<Row, Values>(
  host: EditHost<Row, Values>,
  record: OpenRecord<Row, Values>,
  signal: AbortSignal,
): Promise<void> {
  const { isNew } = record;
  const saved = await record.save(host.store, signal).catch((error: unknown) => {
    if (!signal.aborted) throw error;
    // The form that would show the error has gone, and a source that was interrupted may have written all the same.
    if (error !== signal.reason)
      host.report(reasonFor(host.widget, error), { title: say(host.widget, 'Not saved'), variant: 'error' });
    host.refresh();
    return undefined;
  });
  if (!saved) return;
  // A user who stopped waiting has gone on to other things, and keeps the search and the cursor.
  if (signal.aborted) host.refresh();
  else host.settle(saved.row, isNew);
  const message =
    saved.row === undefined
      ? say(host.widget, isNew ? 'Created' : 'Saved')
      : say(host.widget, isNew ? 'Created {name}' : 'Saved {name}', { name: host.nameOf(saved.row) });
  host.report(message, { variant: 'success' });
}
