import type { Engine, Sql } from '../statement.js';
import type { Result, Session } from './connection.js';
import { type Link, cancellable } from './link.js';
import { Semaphore, following, ignore } from './waiting.js';

/** What a transaction and its savepoints share. */
interface Shared {
  readonly engine: Engine;
  readonly link: Link;
  readonly statements: Semaphore;
  savepoints: number;
}

type Work<T> = (session: Session) => Promise<T>;

/** Runs work on a link whose transaction has begun. When this settles, none of its statements is still running. */
export const runWork = <T>(engine: Engine, link: Link, work: Work<T>, signal: AbortSignal): Promise<T> =>
  Transaction.run({ engine, link, statements: new Semaphore(1), savepoints: 0 }, work, signal);

/** The session inside a transaction or a savepoint. */
class Transaction implements Session {
  readonly engine: Engine;
  readonly #shared: Shared;
  readonly #signal: AbortSignal;
  /** Savepoints form a stack, so two that are asked for at once take turns. */
  readonly #nested = new Semaphore(1);
  #hasEnded = false;

  private constructor(shared: Shared, signal: AbortSignal) {
    this.engine = shared.engine;
    this.#shared = shared;
    this.#signal = signal;
  }

  static async run<T>(shared: Shared, work: Work<T>, signal: AbortSignal): Promise<T> {
    const session = new Transaction(shared, signal);
    try {
      signal.throwIfAborted();
      const result = await work(session);
      signal.throwIfAborted();
      return result;
    } finally {
      session.#hasEnded = true;
      await session.#nested.run(() => shared.statements.run(async () => {}));
    }
  }

  query(statement: Sql, signal?: AbortSignal): Promise<Result> {
    const { text, values } = statement.compile(this.engine);
    return this.#step(() => this.#shared.link.query(text, values), signal);
  }

  async *stream(statement: Sql, signal?: AbortSignal): AsyncGenerator<Result['rows']> {
    const { text, values } = statement.compile(this.engine);
    const batches = this.#shared.link.stream(text, values);
    try {
      for (let next; !(next = await this.#step(() => batches.next(), signal)).done;) yield next.value;
    } finally {
      // After the end of the transaction the link may be someone else's.
      if (!this.#hasEnded) await this.#shared.statements.run(() => batches.return()).catch(ignore);
    }
  }

  transaction<T>(work: Work<T>, given?: AbortSignal): Promise<T> {
    const { link, statements } = this.#shared;
    return this.#nested.run(async () => {
      const savepoint = `SAVEPOINT casement_${++this.#shared.savepoints}`;
      const run = (text: string): Promise<Result> => statements.run(() => link.query(text, []));
      await this.#step(() => link.query(savepoint, []), undefined);
      const { signal, release } = following(this.#signal, given);
      try {
        const result = await Transaction.run(this.#shared, work, signal);
        await run(`RELEASE ${savepoint}`);
        return result;
      } catch (error) {
        // If its part cannot be undone, the whole must not be committed.
        await run(`ROLLBACK TO ${savepoint}`)
          .then(() => run(`RELEASE ${savepoint}`))
          .catch(() => link.destroy());
        throw error;
      } finally {
        release();
      }
    });
  }

  async #step<T>(step: () => Promise<T>, given: AbortSignal | undefined): Promise<T> {
    if (this.#hasEnded) throw new Error('The transaction has ended.');
    const { link, statements } = this.#shared;
    return statements.run(() => {
      const { signal, release } = following(this.#signal, given);
      return cancellable(link, step, signal).finally(release);
    });
  }
}
