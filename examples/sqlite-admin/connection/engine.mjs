// The thread that runs SQLite. It answers each request in turn, and all SQL runs inside a transaction.
import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { parentPort } from 'node:worker_threads';
import { DatabaseSync } from './driver.mjs';

/** How long one request waits for a lock. The parent asks again, and so can give up between two tries. */
const BUSY_SLICE = 100;
/** A parent that is suspended in the middle of a transaction must not lock other programs out for longer. */
const IDLE_LIMIT = 5000;
/** The offset in a database's header of the byte that is 2 in WAL mode. */
const WRITE_VERSION = 18;
const SQLITE_BUSY = 5;

const [path, mode] = process.argv.slice(2);
let database;
/** Tells this connection's counters from those of an earlier one. */
let opening;
/** What `dormantSince()` gave when the connection was opened. */
let dormant;
let idle;

/**
 * When a WAL database that is read-only, and that no program has open, was last changed. SQLite would have to make a
 * log in order to read it, and either cannot or leaves a read-only one behind, which then stops the owner's writes.
 */
function dormantSince() {
  if (mode !== 'ro' || fs.existsSync(`${path}-wal`)) return undefined;
  const descriptor = fs.openSync(path, 'r');
  try {
    const byte = Buffer.alloc(1);
    fs.readSync(descriptor, byte, 0, 1, WRITE_VERSION);
    return byte[0] === 2 ? fs.fstatSync(descriptor, { bigint: true }).mtimeNs : undefined;
  } finally {
    fs.closeSync(descriptor);
  }
}

function connect() {
  // Closing any descriptor of a file drops the process's locks on it, so only a connection with none looks again.
  if (database && (dormant === undefined || dormant === dormantSince())) return;
  disconnect();
  dormant = dormantSince();
  opening = randomUUID();
  database = new DatabaseSync(`${pathToFileURL(path)}?mode=${mode}&immutable=${dormant ? 1 : 0}`, {
    readOnly: mode === 'ro',
    timeout: BUSY_SLICE,
    enableForeignKeyConstraints: true,
    // Most builds of SQLite accept "text" for 'text', so many triggers and views rely on it.
    enableDoubleQuotedStringLiterals: true,
  });
  try {
    // A commit is on the disk when it returns. Until then the file is untouched, so readers go on and a kill is harmless.
    database.exec('PRAGMA synchronous = FULL; PRAGMA cache_spill = OFF');
  } catch (error) {
    disconnect();
    throw error;
  }
}

function disconnect() {
  database?.close();
  database = undefined;
}

/** Refuses what @photostructure/sqlite would change in silence, with either driver, so that both act alike. */
function bindable(value) {
  if (typeof value === 'string' && value.includes('\0'))
    throw new Error('Text with a NUL must be bound as bytes.');
  if (typeof value === 'number' && !Number.isInteger(value) && value - Math.floor(value) < Number.EPSILON)
    throw new Error('A number this near above a whole one must be bound negated.');
  // An empty array may have no memory behind it, which a driver binds as NULL.
  return value instanceof Uint8Array && value.length === 0 ? Buffer.allocUnsafeSlow(1).subarray(0, 0) : value;
}

function all(sql, values = []) {
  const statement = database.prepare(sql);
  statement.setReadBigInts(true);
  statement.setReturnArrays(true);
  return statement.all(...values.map(bindable));
}

/** SQLite ends a transaction by itself after some errors. What follows must not then be committed on its own. */
function checkTransaction() {
  if (!database?.isTransaction) throw new Error('The transaction was cut short, and nothing was written.');
}

function rollBack() {
  if (database?.isTransaction) database.exec('ROLLBACK');
}

const actions = {
  /** Takes the lock, and gives a text that changes whenever the database does. */
  begin(writes) {
    connect();
    try {
      database.exec(writes ? 'BEGIN IMMEDIATE' : 'BEGIN');
      return [opening, ...all('SELECT data_version, total_changes() FROM pragma_data_version')[0]].join();
    } catch (error) {
      rollBack();
      throw error;
    }
  },
  query(sql, values) {
    checkTransaction();
    return all(sql, values);
  },
  script(sql) {
    checkTransaction();
    database.exec(sql);
  },
  /** Reads from a temporary table, which needs no lock on the file. */
  fetch: all,
  commit() {
    checkTransaction();
    database.exec('COMMIT');
  },
  rollBack,
  close() {
    disconnect();
    process.exit(0);
  },
};

parentPort.on('message', ({ id, action, args }) => {
  clearTimeout(idle);
  try {
    parentPort.postMessage({ id, result: actions[action](...args) });
  } catch (error) {
    // @photostructure/sqlite gives no code with an error that comes from running a statement.
    const code = error.errcode ?? (error.message === 'database is locked' ? SQLITE_BUSY : undefined);
    parentPort.postMessage({ id, error: error.message, code });
  }
  if (database?.isTransaction) idle = setTimeout(rollBack, IDLE_LIMIT);
});
parentPort.postMessage({ started: true });
