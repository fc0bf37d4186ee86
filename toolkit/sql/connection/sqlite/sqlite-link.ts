import { setTimeout as delay } from 'node:timers/promises';
import { phrase, worded } from '../../../../core/authoring.js';
import { UnknownOutcomeError } from '../../../sources/write-errors.js';
import type { Raw } from '../../statement.js';
import { type Result, StatementError } from '../connection.js';
import { BATCH, LostLinkError } from '../link.js';
import type { OwnLink } from '../pool.js';
import { type DatabaseFile, checkInPlace } from './file.js';
import type { SqliteProcess } from './process.js';

const SQLITE_BUSY = 5;
const RETRY_PAUSE = 5;
/** How long a commit waits for this connection's own reads before they give way, in milliseconds. */
const RIGHT_OF_WAY = 300;

/** What the links to one file share. */
export interface SqliteContext {
  readonly file: DatabaseFile;
  readonly busyTimeout: number;
  /** The links that are in use. */
  links(): Iterable<SqliteLink>;
}

/** A session in a SQLite file. */
export class SqliteLink implements OwnLink {
  readonly #process: SqliteProcess;
  readonly #context: SqliteContext;
  #writes = false;
  /** Whether it runs a query that only reads, and that can therefore be run again. */
  #isReading = false;
  #spools = 0;

  constructor(process: SqliteProcess, context: SqliteContext) {
    this.#process = process;
    this.#context = context;
  }

  get isBroken(): boolean {
    return this.#process.hasEnded;
  }

  async begin(writes: boolean, signal: AbortSignal): Promise<void> {
    checkInPlace(this.#context.file);
    this.#writes = writes;
    await this.#whenFree(() => this.#process.call('begin', writes), signal);
  }

  query(text: string, values: Raw[]): Promise<Result> {
    return this.#run('query', text, values);
  }

  async *stream(text: string, values: Raw[]): AsyncGenerator<Result['rows'], void> {
    const table = `casement_spool_${++this.#spools}`;
    await this.#run('spool', table, text, values);
    try {
      for (let done = 0n; ; done += BigInt(BATCH)) {
        const rows = await this.#process.call<Raw[][]>('fetch', table, done, BigInt(BATCH));
        if (rows.length > 0) yield rows;
        if (rows.length < BATCH) return;
      }
    } finally {
      if (!this.isBroken) await this.#process.call('drop', table);
    }
  }

  commit(signal: AbortSignal): Promise<void> {
    if (!this.#writes) return this.rollBack();
    return this.#whenFree(async (waited) => {
      checkInPlace(this.#context.file);
      if (this.isBroken) throw new LostLinkError();
      // With a rollback journal, no commit can pass a query that is running. Ours are stopped, and start again after it.
      if (waited > RIGHT_OF_WAY)
        for (const link of this.#context.links())
          if (link.#isReading) await link.#process.kill(new LostLinkError(undefined, true));
      await this.#process.call('commit').catch((cause: unknown) => {
        throw cause instanceof LostLinkError ? new UnknownOutcomeError({ cause }) : cause;
      });
    }, signal);
  }

  rollBack(): Promise<void> {
    return this.#process.call('rollBack');
  }

  cancel(): Promise<void> {
    return this.#process.kill();
  }

  destroy(): void {
    void this.#process.kill();
  }

  hold(isHeld: boolean): void {
    this.#process.hold(isHeld);
  }

  close(): Promise<void> {
    return this.#process.close();
  }

  #run<T>(action: string, ...args: unknown[]): Promise<T> {
    this.#isReading = !this.#writes;
    return this.#process.call<T>(action, ...args).finally(() => (this.#isReading = false));
  }

  /** Repeats an attempt while the database is locked. The signal is heeded only between two attempts. */
  async #whenFree(attempt: (waited: number) => Promise<void>, signal: AbortSignal): Promise<void> {
    for (const start = performance.now(); ; await delay(RETRY_PAUSE)) {
      signal.throwIfAborted();
      const waited = performance.now() - start;
      try {
        return await attempt(waited);
      } catch (error) {
        if (!(error instanceof StatementError) || (Number(error.refusal.code) & 0xff) !== SQLITE_BUSY)
          throw error;
        if (waited >= this.#context.busyTimeout)
          throw worded(
            error,
            phrase('The database is locked by another program. Try again when that has finished.'),
          );
      }
    }
  }
}
