import { holdInput } from '../../core/authoring.js';
import { causeOf } from '../../core/base/error-message.js';
import type { FlowHost } from './flow-host.js';
import { rowsInWords } from './row-names.js';

/** Deletes rows one by one, up to the first that fails. Keys wait until the table shows what is left. */
export async function deleteRows<Row, Values>(
  host: FlowHost<Row, Values>,
  rows: readonly Row[],
): Promise<void> {
  await holdInput(host.widget, deleteEach(host, rows));
  void holdInput(host.widget, host.rows.state.settled());
}

async function deleteEach<Row, Values>(host: FlowHost<Row, Values>, rows: readonly Row[]): Promise<void> {
  let done = 0;
  try {
    for (; done < rows.length; done++) await host.rows.writer.delete(rows[done]!);
  } catch (error) {
    const title = done > 0 ? `Deleted only ${done} of ${rowsInWords(rows.length)}` : 'Not deleted';
    host.report(`${host.describe([rows[done]!])}: ${causeOf(error)}`, { title, variant: 'error' });
  }
  if (done === rows.length) host.report(`Deleted ${host.describe(rows)}`, { variant: 'success' });
  // What is left stays checked, for another try.
  host.rows.uncheck(rows.slice(0, done));
  host.rows.state.refresh();
}
