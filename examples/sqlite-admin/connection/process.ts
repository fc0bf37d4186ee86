import { type ChildProcess, fork } from 'node:child_process';
import { setTimeout as delay } from 'node:timers/promises';

/** How SQLite opens a file: to read, also to write, or also to create it. */
export type Mode = 'ro' | 'rw' | 'rwc';

interface Reply {
  readonly id?: number;
  readonly result?: unknown;
  readonly error?: string;
  /** SQLite's extended result code. */
  readonly code?: number;
  readonly started?: true;
  /** Why the process is about to end. */
  readonly fatal?: string;
}

/** An error that SQLite gave. Unlike the loss of the process, it leaves no doubt about what happened. */
export class SqliteError extends Error {
  constructor(
    message: string,
    /** The primary result code. */
    readonly code: number | undefined,
  ) {
    super(message);
  }
}

const SQLITE_BUSY = 5;
const BUSY = 'The database is locked by another program. Try again when that has finished.';
const RETRY_PAUSE = 5;
/** How long an unwanted query may go on. Most end by themselves sooner than a new process would start. */
const GRACE = 150;

/** Settles as the promise does, or rejects as soon as the signal is aborted. */
export function untilAborted<T>(promise: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

/** A child process with one SQLite connection. Killing it is the only way to stop a query. */
export class SqliteProcess {
  readonly #child: ChildProcess;
  readonly #waiting = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  readonly #started: Promise<void>;
  readonly #exited: Promise<void>;
  #lastId = 0;
  #ended: Error | undefined;

  constructor(script: URL, path: string, mode: Mode) {
    const child = (this.#child = fork(script, [path, mode], {
      execArgv: [],
      serialization: 'advanced',
      // Nothing may reach the screen, such as Node's warning that its SQLite is experimental.
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      // Ctrl+C and Ctrl+Z must not hit it while it holds a lock. On Windows this would open a console.
      detached: process.platform !== 'win32',
    }));
    let cause = 'The database process stopped unexpectedly.';
    this.#exited = new Promise<void>((resolve) => {
      child.on('close', () => resolve());
      child.on('error', (error) => {
        cause = `The database process failed: ${error.message}`;
        if (child.pid === undefined) resolve();
      });
    }).then(() => {
      this.#ended = new Error(cause);
      for (const { reject } of this.#waiting.values()) reject(this.#ended);
    });
    this.#started = new Promise((resolve) => {
      void this.#exited.then(resolve);
      child.on('message', (reply: Reply) => {
        if (reply.started) resolve();
        else if (reply.fatal) cause = reply.fatal;
        else this.#answer(reply);
      });
    });
  }

  get hasEnded(): boolean {
    return this.#ended !== undefined;
  }

  /** Runs one of the actions of engine.mjs. */
  call<T>(action: string, ...args: unknown[]): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#ended) throw this.#ended;
      const id = ++this.#lastId;
      // A failure to send means that the process has ended, which rejects all that waits.
      this.#child.send({ id, action, args }, () => {});
      this.#waiting.set(id, { resolve, reject });
    });
  }

  /** Repeats an attempt while the database is busy. The signal is heeded only between two attempts. */
  async whenFree<T>(attempt: () => Promise<T>, timeout: number, signal: AbortSignal): Promise<T> {
    await untilAborted(this.#started, signal);
    for (const end = performance.now() + timeout; ; await delay(RETRY_PAUSE)) {
      signal.throwIfAborted();
      try {
        return await attempt();
      } catch (error) {
        if (!(error instanceof SqliteError && error.code === SQLITE_BUSY)) throw error;
        if (performance.now() >= end) throw new SqliteError(BUSY, SQLITE_BUSY);
      }
    }
  }

  /** Ends the transaction, by killing the process if a query is in the way. Either way nothing is committed. */
  async rollBack(): Promise<void> {
    const timer = this.#waiting.size > 0 ? setTimeout(() => void this.kill(), GRACE) : undefined;
    await this.call('rollBack').catch(() => this.kill());
    clearTimeout(timer);
    if (this.#child.killed) await this.#exited;
  }

  /** Resolves once its locks are gone. */
  kill(): Promise<void> {
    this.#child.kill('SIGKILL');
    return this.#exited;
  }

  /** The last connection to close folds a write-ahead log into the database, and removes it. */
  async close(): Promise<void> {
    await this.call('close').catch(() => {});
    await this.kill();
  }

  #answer({ id, result, error, code }: Reply): void {
    const waiting = this.#waiting.get(id!);
    this.#waiting.delete(id!);
    if (error === undefined) waiting?.resolve(result);
    else waiting?.reject(new SqliteError(error, code === undefined ? undefined : code & 0xff));
  }
}
