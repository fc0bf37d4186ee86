import { onTestFinished } from 'vitest';
import { openDatabase } from '../../../toolkit/sql/index.js';
import { FormState } from '../../../widgets/forms/index.js';
import { enterText, recordChanges } from '../../../widgets/forms/state/record.js';
import { scratchDatabase } from '../../support/databases.js';

export async function open(engine, ddl) {
  const scratch = await scratchDatabase(engine, ddl);
  const database = await openDatabase(scratch.url);
  const close = async () => {
    await database.close();
    await scratch.drop();
  };
  return { url: scratch.url, run: (sql) => scratch.run(sql), database, close };
}

export async function opened(engine, ddl) {
  const all = await open(engine, ddl);
  onTestFinished(all.close);
  return all;
}

export const rowsOf = async (source, query = {}) =>
  (
    await source.read({
      offset: 0,
      limit: 100,
      filter: '',
      columns: [],
      signal: new AbortController().signal,
      ...query,
    })
  ).rows;

export function formOf(source, row?) {
  const state = FormState.fromSchema(source.schema);
  if (row) state.load(row, { stored: true });
  return state;
}

/** Types into a row's form, and saves what has changed. It rejects with the form's first error. */
export async function edit(source, row, texts) {
  const state = formOf(source, row);
  for (const [name, text] of Object.entries(texts)) enterText(state, name, text as string);
  if (!state.isValid()) throw new Error(Object.values(state.errors())[0] as string);
  const changes = recordChanges(state);
  return { changes, row: await source.update(row, changes) };
}
