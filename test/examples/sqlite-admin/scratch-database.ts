import { join } from 'node:path';
import sqlite from 'node-sqlite3-wasm';
import { onTestFinished } from 'vitest';
import { readCatalog } from '../../../examples/sqlite-admin/database/catalog.js';
import { Connection } from '../../../examples/sqlite-admin/connection.js';
import { TableSource } from '../../../examples/sqlite-admin/database/table-source.js';
import { temporaryFolder } from '../../support/temporary-folder.js';

function withDatabase(path, use) {
  const database = new sqlite.Database(path);
  try {
    // The admin's thread may still be reading.
    database.exec('PRAGMA busy_timeout = 5000');
    return use(database);
  } finally {
    database.close();
  }
}

/** A database file that lasts for one test. `run` and `rows` reach it as another program would. */
export function scratchDatabase(sql) {
  const folder = temporaryFolder();
  const path = join(folder, 'test.db');
  const run = (statements) => withDatabase(path, (database) => database.exec(statements));
  const rows = (query) => withDatabase(path, (database) => database.all(query).map(Object.values));
  run(sql);
  return { folder, path, run, rows };
}

export async function connect(path) {
  const connection = await Connection.open(path);
  onTestFinished(connection.close);
  const catalog = await readCatalog(connection);
  const sourceOf = (name) =>
    new TableSource(
      connection,
      catalog.find((each) => each.name === name),
    );
  return { connection, catalog, sourceOf };
}

export const query = (options = {}) => ({
  filter: '',
  columns: [],
  offset: 0,
  limit: 100,
  signal: new AbortController().signal,
  ...options,
});
export const rowsOf = async (source, options?) => (await source.read(query(options))).rows;
