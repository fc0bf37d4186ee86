// The thread that runs SQLite. It answers each request in turn, and all SQL runs inside a transaction.
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { parentPort } from 'node:worker_threads';

/** How long one request waits for a lock. The parent asks again, and so can give up between two tries. */
const BUSY_SLICE = 100;
/** A parent that is suspended in the middle of a transaction must not lock other programs out for more seconds. */
const SUSPENDED_LIMIT = 5;
/** A parent that runs may be busy with a slow hook. After this many seconds with no statement it is taken to hang. */
const IDLE_LIMIT = 300;
/** The offset in a database's header of the byte that is 2 in WAL mode. */
const WRITE_VERSION = 18;
/** How many changed pages a write keeps in memory. Until it has more the file is untouched, so readers go on. */
const UNSPILLED_PAGES = 8000;
/** Extended result codes by message, since @photostructure/sqlite gives none when running a statement fails. */
const CODES = [
  [/^database is locked/, 5],
  [/^attempt to write a readonly/, 8],
  [/^datatype mismatch/, 20],
  [/^file is not a database/, 26],
  [/^CHECK constraint failed/, 275],
  [/^FOREIGN KEY constraint failed/, 787],
  [/^NOT NULL constraint failed/, 1299],
  [/^UNIQUE constraint failed/, 2067],
  [/^cannot store \w+ value in/, 3091],
];

const [driver, path, mode] = process.argv.slice(2);
const { DatabaseSync } = createRequire(import.meta.url)(driver);
let database;
let writes = false;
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
  database = new DatabaseSync(`${pathToFileURL(path)}?mode=${mode}&immutable=${dormant ? 1 : 0}`, {
    readOnly: mode === 'ro',
    timeout: BUSY_SLICE,
    enableForeignKeyConstraints: true,
    // Most builds of SQLite accept "text" for 'text', so many triggers and views rely on it.
    enableDoubleQuotedStringLiterals: true,
  });
  try {
    // A commit is on the disk when it returns.
    database.exec(`PRAGMA synchronous = FULL; PRAGMA main.cache_spill = ${UNSPILLED_PAGES}`);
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

/** Whether the parent was stopped, as by Ctrl+Z. Its silence cannot tell, since slow synchronous code is silent too. */
function isParentSuspended() {
  if (process.platform === 'win32') return false;
  try {
    return /\) T [^)]*$/.test(fs.readFileSync(`/proc/${process.ppid}/stat`, 'latin1'));
  } catch {
    return /^\s*T/.test(spawnSync('ps', ['-o', 'state=', '-p', String(process.ppid)]).stdout ?? '');
  }
}

function watchIdleTransaction() {
  let [seconds, suspended] = [0, 0];
  idle = setInterval(() => {
    suspended = isParentSuspended() ? suspended + 1 : 0;
    if (++seconds < IDLE_LIMIT && suspended < SUSPENDED_LIMIT) return;
    clearInterval(idle);
    rollBack();
  }, 1000);
}

const actions = {
  /** Takes the lock. */
  begin(mayWrite) {
    connect();
    writes = mayWrite;
    try {
      database.exec(`PRAGMA query_only = ${!writes}; ${writes ? 'BEGIN IMMEDIATE' : 'BEGIN'}`);
      all('PRAGMA schema_version');
    } catch (error) {
      rollBack();
      throw error;
    }
  },
  query(sql, values) {
    checkTransaction();
    if (!writes) return { rows: all(sql, values), changed: 0 };
    const [[before]] = all('SELECT total_changes()');
    const rows = all(sql, values);
    const [[after, changed, insertId]] = all('SELECT total_changes(), changes(), last_insert_rowid()');
    // Only an INSERT, UPDATE or DELETE sets changes(), so it may be that of an earlier statement.
    return { rows, changed: after === before ? 0 : Number(changed), insertId };
  },
  /** Copies a query's rows to a temporary table. A reader then lets go of the file, however slowly they are fetched. */
  spool(table, sql, values) {
    checkTransaction();
    database.exec('PRAGMA query_only = OFF');
    all(`CREATE TEMP TABLE ${table} AS ${sql}`, values);
    if (!writes) database.exec('COMMIT');
  },
  fetch: (table, after, limit) =>
    all(`SELECT * FROM temp.${table} WHERE _rowid_ > ? ORDER BY _rowid_ LIMIT ?`, [after, limit]),
  drop: (table) => database.exec(`DROP TABLE IF EXISTS temp.${table}`),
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
  clearInterval(idle);
  try {
    parentPort.postMessage({ id, result: actions[action](...args) });
  } catch (error) {
    const code = error.errcode ?? CODES.find(([pattern]) => pattern.test(error.message))?.[1] ?? 1;
    parentPort.postMessage({ id, error: error.message, code });
  }
  if (database?.isTransaction) watchIdleTransaction();
});
parentPort.postMessage({ started: true });
