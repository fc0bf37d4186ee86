import { type ChildProcess, fork } from 'node:child_process';
import { failure, phrase, worded } from '../../../../core/authoring.js';
import { StatementError } from '../connection.js';
import { locateDriver } from '../drivers.js';
import { LostLinkError } from '../link.js';
import { ignore } from '../waiting.js';
import { locateScripts } from './scripts.cjs';

/** How SQLite opens a file: to read, or also to write. */
export type Mode = 'ro' | 'rw';

/** What engine.mjs says, in English, once a transaction has been rolled back. */
const CUT_SHORT = phrase('The transaction was cut short, and nothing was written.');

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

/** Both drivers have the same API. The built-in one has all that is needed from Node 22.16 and 24. */
export function sqliteDriver(): string {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major >= 24 || (major === 22 && minor >= 16)) return 'node:sqlite';
  return locateDriver('@photostructure/sqlite', '@photostructure/sqlite@1.2.1');
}

/** A child process with one SQLite connection. Killing it is the only way to stop a query. */
export class SqliteProcess {
  /** Rejects if the process ends before it is ready. */
  readonly started: Promise<void>;
  readonly #child: ChildProcess;
  readonly #waiting = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  readonly #exited: Promise<void>;
  #lastId = 0;
  #ended: Error | undefined;

  constructor(path: string, mode: Mode) {
    const [script, engine] = locateScripts();
    const child = (this.#child = fork(script, [engine, sqliteDriver(), path, mode], {
      execArgv: [],
      serialization: 'advanced',
      // Nothing may reach the screen, such as Node's warning that its SQLite is experimental.
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      // Ctrl+C and Ctrl+Z must not hit it while it holds a lock. On Windows this would open a console.
      detached: process.platform !== 'win32',
    }));
    let words = phrase('The database process stopped unexpectedly.');
    const fail = (reason: string): void =>
      void (words = phrase('The database process failed: {reason}', { reason }));
    this.#exited = new Promise<void>((resolve) => {
      child.on('close', () => resolve());
      child.on('error', (error) => {
        fail(error.message);
        if (child.pid === undefined) resolve();
      });
    }).then(() => {
      this.#ended ??= new LostLinkError(words);
      for (const { reject } of this.#waiting.values()) reject(this.#ended);
    });
    this.started = new Promise((resolve, reject) => {
      void this.#exited.then(() => reject(failure(words)));
      child.on('message', (reply: Reply) => {
        if (reply.started) resolve();
        else if (reply.fatal) fail(reply.fatal);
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
      this.#child.send({ id, action, args }, ignore);
      this.#waiting.set(id, { resolve, reject });
    });
  }

  /** Sets whether it keeps this process alive. */
  hold(isHeld: boolean): void {
    for (const handle of [this.#child, this.#child.channel]) handle?.[isHeld ? 'ref' : 'unref']?.();
  }

  /** Resolves once its locks are gone. */
  kill(reason = new LostLinkError()): Promise<void> {
    this.#ended ??= reason;
    this.#child.kill('SIGKILL');
    return this.#exited;
  }

  /** The last connection to close folds a write-ahead log into the database, and removes it. */
  async close(): Promise<void> {
    await this.call('close').catch(ignore);
    await this.kill();
  }

  #answer({ id, result, error, code }: Reply): void {
    const waiting = this.#waiting.get(id!);
    this.#waiting.delete(id!);
    if (error === undefined) waiting?.resolve(result);
    else {
      const refused = new StatementError(error, { code: String(code) });
      waiting?.reject(error === String(CUT_SHORT) ? worded(refused, CUT_SHORT) : refused);
    }
  }
}
