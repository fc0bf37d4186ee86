// The thread that runs SQLite, so that a slow query never holds up a key.
// Node loads it as it is, from beside the compiled app, so it is plain JavaScript and stays in this folder.
import { parentPort, workerData } from 'node:worker_threads';
import sqlite from 'node-sqlite3-wasm';

const { path, readOnly, closing } = workerData;
const cursors = new Map();
let database;
let cancelled;

// Queries name their results "r0", "r1" and so on or use known names, so no odd name is lost as a property.
const toArray = (row) => Object.values(row);
const all = (sql, values) => database.all(sql, values).map(toArray);

const actions = {
  open() {
    database = new sqlite.Database(path, { fileMustExist: true, readOnly });
    // The driver cannot interrupt a query, but a function in its WHERE clause can.
    database.function('still_wanted', () => {
      if (Atomics.load(cancelled, 0) || Atomics.load(closing, 0)) throw new Error('interrupted');
      return 1;
    });
  },
  read: all,
  write(sql, values) {
    database.exec('BEGIN IMMEDIATE');
    try {
      const rows = all(sql, values);
      database.exec(rows.length === 1 ? 'COMMIT' : 'ROLLBACK');
      return rows;
    } finally {
      if (database.inTransaction) database.exec('ROLLBACK');
    }
  },
  fetch(sql, values, cursor, limit) {
    if (!cursors.has(cursor)) {
      const statement = database.prepare(sql);
      cursors.set(cursor, { statement, rows: statement.iterate(values) });
    }
    const { rows } = cursors.get(cursor);
    const found = [];
    for (let next; found.length < limit && !(next = rows.next()).done;) found.push(toArray(next.value));
    return found;
  },
  release(cursor) {
    const open = cursors.get(cursor);
    cursors.delete(cursor);
    try {
      open?.statement.finalize();
    } catch {
      // It only repeats the error that the fetch gave.
    }
  },
  close() {
    try {
      for (const cursor of cursors.keys()) actions.release(cursor);
      database?.close();
    } finally {
      Atomics.store(closing, 0, 2);
      Atomics.notify(closing, 0);
      parentPort.close();
    }
  },
};

parentPort.on('message', ({ id, action, args, flag }) => {
  cancelled = flag;
  try {
    if (flag && Atomics.load(flag, 0)) throw new Error('interrupted');
    parentPort.postMessage({ id, result: actions[action](...args) });
  } catch (error) {
    parentPort.postMessage({ id, error: error.message });
  }
});
