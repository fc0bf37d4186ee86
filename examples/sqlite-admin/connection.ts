// A connection to a SQLite file. This file and the folder beside it know nothing of the app, and import only Node.
import { type DatabaseFile, NOT_A_DATABASE, checkInPlace, hasLog, inspectFile } from './connection/file.js';
import { type Mode, SqliteError, SqliteProcess, untilAborted } from './connection/process.js';

/** What is bound and returned. An INTEGER comes as a bigint, and a REAL as a number. */
export type Raw = null | number | bigint | string | Uint8Array;

/** How a database stores its text. */
export type Encoding = 'UTF-8' | 'UTF-16le' | 'UTF-16be';

/** The database at one moment. */
export interface Transaction {
  /** Two transactions with the same version began with the same data. */
  readonly version: string;
  /** Runs one statement with `?` placeholders, and gives its rows. */
  query(sql: string, values?: readonly Raw[]): Promise<Raw[][]>;
}

export interface ConnectionOptions {
  /** How long to wait for another program's lock, in milliseconds. Default: 5000. */
  readonly busyTimeout?: number;
}

type Work<T> = (transaction: Transaction) => Promise<T>;

const ROWS_PER_FETCH = 500;
/** How long writes that were asked for may go on after `close()`, in milliseconds. */
const CLOSE_GRACE = 2000;
const SQLITE_NOTADB = 26;

// The app is bundled into this folder, so only a file that lies in it can find others by its own address.
const start = (path: string, mode: Mode): SqliteProcess =>
  new SqliteProcess(new URL('./connection/child.mjs', import.meta.url), path, mode);

const either = (own: AbortController, signal: AbortSignal | undefined): AbortSignal =>
  signal ? AbortSignal.any([own.signal, signal]) : own.signal;

/** One open database. Its transactions run in order, in a child process, and a signal stops any of them. */
export class Connection {
  readonly #busyTimeout: number;
  readonly #reading = new AbortController();
  readonly #writing = new AbortController();
  readonly #streams = new Set<SqliteProcess>();
  #process: SqliteProcess | undefined;
  /** Settles when all transactions so far have ended. */
  #queue: Promise<unknown> = Promise.resolve();
  #encoding: Encoding = 'UTF-8';
  #closed: Promise<number> | undefined;
  #lostWrites = 0;

  private constructor(
    readonly file: DatabaseFile,
    { busyTimeout = 5000 }: ConnectionOptions,
  ) {
    this.#busyTimeout = busyTimeout;
  }

  /** Rejects with a message for the user if the file cannot be opened. It never creates one. */
  static async open(path: string, options: ConnectionOptions = {}): Promise<Connection> {
    let connection: Connection | undefined;
    try {
      connection = new Connection(inspectFile(path), options);
      const [found] = await connection.read('SELECT encoding FROM pragma_encoding');
      connection.#encoding = found![0] as Encoding;
      return connection;
    } catch (error) {
      await connection?.close();
      const isForeign = error instanceof SqliteError && error.code === SQLITE_NOTADB;
      throw new Error(`Cannot open ${path}: ${isForeign ? NOT_A_DATABASE : (error as Error).message}`, {
        cause: error,
      });
    }
  }

  /** Makes a database from a script, in one transaction. */
  static async create(path: string, script: string): Promise<void> {
    const child = start(path, 'rwc');
    try {
      await child.call('begin', true);
      await child.call('script', script);
      await child.call('commit');
    } finally {
      await child.close();
    }
  }

  /** The encoding of `CAST(text AS BLOB)`. */
  get encoding(): Encoding {
    return this.#encoding;
  }

  /** The rows of one query. */
  read(sql: string, values?: readonly Raw[], signal?: AbortSignal): Promise<Raw[][]> {
    return this.snapshot(({ query }) => query(sql, values), signal);
  }

  /** Runs queries that all see the same data. They must go through the transaction, since others wait for its end. */
  snapshot<T>(work: Work<T>, signal?: AbortSignal): Promise<T> {
    return this.#enqueue(false, work, either(this.#reading, signal));
  }

  /**
   * Runs statements as one transaction, and resolves only once that is committed. If the work throws or the signal is
   * aborted first, nothing is written. A commit that has begun is never interrupted.
   */
  async write<T>(work: Work<T>, signal?: AbortSignal): Promise<T> {
    this.#reading.signal.throwIfAborted();
    if (this.file.readOnly) throw new Error(this.file.readOnly);
    try {
      return await this.#enqueue(true, work, either(this.#writing, signal));
    } catch (error) {
      if (this.#closed && !signal?.aborted) this.#lostWrites++;
      throw error;
    }
  }

  /**
   * All the rows of one query, a few at a time. They are first copied to a temporary table, so that a slow consumer
   * holds no lock, and by a process of their own, so that they outlast the stopping of other queries.
   */
  async *stream(sql: string, values: readonly Raw[], given?: AbortSignal): AsyncGenerator<Raw[]> {
    const signal = either(this.#reading, given);
    await untilAborted(this.#queue, signal);
    const child = this.#start();
    this.#streams.add(child);
    try {
      await this.#begin(child, false, signal);
      await untilAborted(child.call('query', `CREATE TEMP TABLE spool AS ${sql}`, values), signal);
      await child.call('commit');
      const next = `SELECT * FROM temp.spool WHERE _rowid_ > ? ORDER BY _rowid_ LIMIT ${ROWS_PER_FETCH}`;
      for (let done = 0, more = true; more; done += ROWS_PER_FETCH) {
        const rows = await untilAborted(child.call<Raw[][]>('fetch', next, [done]), signal);
        more = rows.length === ROWS_PER_FETCH;
        yield* rows;
      }
    } finally {
      await child.kill();
      this.#streams.delete(child);
    }
  }

  /** Stops all reads, and gives writes a moment to finish. Resolves with the number of those that did not. */
  readonly close = (): Promise<number> => (this.#closed ??= this.#close());

  async #close(): Promise<number> {
    const reason = new Error('The database is closed.');
    this.#reading.abort(reason);
    const timer = setTimeout(() => this.#writing.abort(reason), CLOSE_GRACE);
    await Promise.all([this.#queue, ...[...this.#streams].map((child) => child.kill())]);
    clearTimeout(timer);
    // A killed process leaves its log behind. That is harmless, but the folder should be as it was found.
    if (hasLog(this.file))
      await this.#current()
        .call('begin', false)
        .catch(() => {});
    await this.#process?.close();
    return this.#lostWrites;
  }

  #start(): SqliteProcess {
    return start(this.file.path, this.file.readOnly ? 'ro' : 'rw');
  }

  #current(): SqliteProcess {
    if (!this.#process || this.#process.hasEnded) this.#process = this.#start();
    return this.#process;
  }

  #enqueue<T>(writes: boolean, work: Work<T>, signal: AbortSignal): Promise<T> {
    const result = untilAborted(this.#queue, signal).then(() => this.#transact(writes, work, signal));
    this.#queue = Promise.allSettled([this.#queue, result]).then(() => {});
    return result;
  }

  #begin(child: SqliteProcess, writes: boolean, signal: AbortSignal): Promise<string> {
    checkInPlace(this.file);
    // A read may have to recover a large log first. That is safe to cut off, and is taken up again later.
    const attempt = (): Promise<string> => untilAborted(child.call<string>('begin', writes), signal);
    return child.whenFree(attempt, this.#busyTimeout, signal);
  }

  async #transact<T>(writes: boolean, work: Work<T>, signal: AbortSignal): Promise<T> {
    const child = this.#current();
    let isOpen = true;
    const query = async (sql: string, values: readonly Raw[] = []): Promise<Raw[][]> => {
      signal.throwIfAborted();
      if (!isOpen) throw new Error('The transaction has ended.');
      return untilAborted(child.call('query', sql, values), signal);
    };
    try {
      const result = await work({ version: await this.#begin(child, writes, signal), query });
      signal.throwIfAborted();
      isOpen = false;
      if (writes) await child.whenFree(() => this.#commit(child), this.#busyTimeout, signal);
      else await child.rollBack();
      return result;
    } catch (error) {
      isOpen = false;
      await child.rollBack();
      throw error;
    }
  }

  /** The one step that no signal cuts off, since a kill would leave its outcome unknown. */
  async #commit(child: SqliteProcess): Promise<void> {
    checkInPlace(this.file);
    await child.call('commit').catch((error: Error) => {
      if (error instanceof SqliteError) throw error;
      throw new Error(`${error.message} Refresh to see whether the change was saved.`, { cause: error });
    });
  }
}
