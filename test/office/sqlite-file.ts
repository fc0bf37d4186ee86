import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { openSqlite } from '../support/databases.js';
import { temporaryFolder } from '../support/temporary-folder.js';

function withDatabase(path, use) {
  // The admin's process may still be reading.
  const database = openSqlite(path);
  try {
    return use(database);
  } finally {
    database.close();
  }
}

const narrowed = (value) =>
  typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value;

function all(database, query) {
  const statement = database.prepare(query);
  statement.setReadBigInts(true);
  statement.setReturnArrays(true);
  return statement.all().map((row) => row.map(narrowed));
}

/** Another program's connection, which stays open until the test ends. */
export function otherConnection(path, sql) {
  const database = openSqlite(path);
  onTestFinished(() => void (database.isOpen && database.close()));
  database.exec(sql);
  return database;
}

export const ENDLESS =
  'WITH RECURSIVE n(i) AS (SELECT i FROM a UNION ALL SELECT i + 1 FROM n) SELECT max(i) FROM n';

/** A database file that lasts for one test. `run` and `rows` reach it as another program would. */
export function scratchDatabase(sql) {
  const folder = temporaryFolder();
  const path = join(folder, 'test.db');
  const run = (statements) => withDatabase(path, (database) => database.exec(statements));
  const rows = (query) => withDatabase(path, (database) => all(database, query));
  run(sql);
  return { folder, path, run, rows };
}
