import { Worker } from 'node:worker_threads';
import { type DatabaseFile, checkIdle, inspectFile } from './database/file.js';

/** What the driver binds and returns. */
export type Raw = null | number | bigint | string | Uint8Array;

interface Reply {
  readonly id: number;
  readonly result?: Raw[][];
  readonly error?: string;
}

const ROWS_PER_FETCH = 500;
const CLOSE_TIMEOUT = 10_000;

const sharedFlag = (): Int32Array => new Int32Array(new SharedArrayBuffer(4));

/** One open database. Its queries run in order, on a thread of their own. */
export class Connection {
  readonly #worker: Worker;
  /** 1 once it is asked to close, and 2 once it has. */
  readonly #closing = sharedFlag();
  readonly #waiting = new Map<number, (reply: Reply) => void>();
  #lastId = 0;
  #ended: string | undefined;

  private constructor(readonly file: DatabaseFile) {
    this.#worker = new Worker(new URL('./connection-worker.mjs', import.meta.url), {
      workerData: { path: file.driverPath, readOnly: file.readOnly !== undefined, closing: this.#closing },
    });
    this.#worker.on('message', (reply: Reply) => this.#waiting.get(reply.id)?.(reply));
    this.#worker.on('error', (error) => this.#end(`The database driver stopped: ${error.message}`));
    process.on('exit', this.close);
  }

  /** Rejects with a message for the user if the file cannot be opened safely. */
  static async open(path: string): Promise<Connection> {
    const connection = new Connection(inspectFile(path));
    try {
      await connection.#call('open', []);
      // With no shared memory, this is the only mode in which SQLite reads a WAL database.
      if (connection.file.isWal) await connection.read('PRAGMA locking_mode = EXCLUSIVE');
      await connection.read('PRAGMA busy_timeout = 1000');
      await connection.read('SELECT count(*) FROM sqlite_schema');
      return connection;
    } catch (error) {
      connection.close();
      throw new Error(`Cannot open ${path}: ${(error as Error).message}`, { cause: error });
    }
  }

  async read(sql: string, values: Raw[] = [], signal?: AbortSignal): Promise<Raw[][]> {
    checkIdle(this.file, 'read');
    return this.#call('read', [sql, values], signal);
  }

  /** Runs a statement with a RETURNING clause, and commits only if that gave exactly one row. */
  async writeOne(sql: string, values: Raw[]): Promise<Raw[] | undefined> {
    if (this.file.readOnly) throw new Error(this.file.readOnly);
    // Earlier queries may take long, and the check must come just before the write.
    await this.#call('read', ['SELECT 1', []]);
    checkIdle(this.file, 'write');
    const rows = await this.#call('write', [sql, values]);
    return rows.length === 1 ? rows[0] : undefined;
  }

  /** All the rows of one query, a few at a time. */
  async *stream(sql: string, values: Raw[], signal?: AbortSignal): AsyncGenerator<Raw[]> {
    checkIdle(this.file, 'read');
    const cursor = ++this.#lastId;
    try {
      for (let more = true; more;) {
        const rows = await this.#call('fetch', [sql, values, cursor, ROWS_PER_FETCH], signal);
        more = rows.length === ROWS_PER_FETCH;
        yield* rows;
      }
    } finally {
      if (!this.#ended) await this.#call('release', [cursor]);
    }
  }

  /** Waits for the thread, also while the process exits: one that is cut off leaves its lock, or half a write. */
  readonly close = (): void => {
    process.off('exit', this.close);
    if (!this.#ended) {
      Atomics.store(this.#closing, 0, 1);
      this.#worker.postMessage({ action: 'close', args: [] });
      Atomics.wait(this.#closing, 0, 1, CLOSE_TIMEOUT);
      this.#end('The database is closed.');
    }
    void this.#worker.terminate();
    this.file.release();
  };

  #end(error: string): void {
    this.#ended = error;
    for (const [id, answer] of this.#waiting) answer({ id, error });
  }

  #call(action: string, args: unknown[], signal?: AbortSignal): Promise<Raw[][]> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      if (this.#ended) throw new Error(this.#ended);
      const id = ++this.#lastId;
      const flag = sharedFlag();
      const cancel = (): number => Atomics.store(flag, 0, 1);
      signal?.addEventListener('abort', cancel);
      this.#waiting.set(id, ({ result, error }) => {
        this.#waiting.delete(id);
        signal?.removeEventListener('abort', cancel);
        if (error === undefined) resolve(result!);
        else reject(signal?.aborted ? signal.reason : new Error(this.#explained(error)));
      });
      this.#worker.postMessage({ id, action, args, flag });
    });
  }

  #explained(message: string): string {
    if (message !== 'database is locked') return message;
    return `The database is locked. If no other program is using it, remove the folder ${this.file.driverPath}.lock.`;
  }
}
