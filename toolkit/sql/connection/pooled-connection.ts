import { setMaxListeners } from 'node:events';
import { failure, phrase } from '../../../core/authoring.js';
import type { Engine, Sql } from '../statement.js';
import type { Connection, Result, Session } from './connection.js';
import { type Backend, type Link, LostLinkError, cancellable } from './link.js';
import { runWork } from './transaction.js';
import { Semaphore, following, ignore, settlesWithin, untilAborted } from './waiting.js';

/** What is known of a database once it is open. */
export type Facts = Pick<Connection, 'name' | 'readOnly' | 'encoding'>;

/** A database that was reached. */
export interface Opened extends Facts {
  readonly backend: Backend;
}

const READERS = 4;
/** After a server's restart, each idle link in a pool may turn out to be broken. */
const BEGIN_TRIES = 12;
const READ_TRIES = 3;
/** How long writes that were asked for may go on after `close()`, in milliseconds. */
const CLOSE_GRACE = 2000;
const ROLLBACK_TIMEOUT = 5000;

/**
 * A connection to any engine. Reads and transactions wait in separate queues and streams in none, so a transaction
 * can wait for a read, and a stream's consumer for either.
 */
export class PooledConnection implements Connection {
  readonly engine: Engine;
  readonly name: string;
  readonly readOnly: string | undefined;
  readonly encoding: Connection['encoding'];
  readonly #backend: Backend;
  readonly #readers = new Semaphore(READERS);
  readonly #writers: Semaphore;
  readonly #reading = new AbortController();
  readonly #writing = new AbortController();
  readonly #jobs = new Set<Promise<unknown>>();
  readonly #links = new Set<Link>();
  #closed: Promise<void> | undefined;

  constructor({ backend, name, readOnly, encoding }: Opened) {
    this.engine = backend.engine;
    this.name = name;
    this.readOnly = readOnly;
    this.encoding = encoding;
    this.#backend = backend;
    this.#writers = new Semaphore(backend.writers);
    setMaxListeners(0, this.#reading.signal, this.#writing.signal);
  }

  query(statement: Sql, given?: AbortSignal): Promise<Result> {
    const { text, values } = statement.compile(this.engine);
    const { signal, release } = following(this.#reading.signal, given);
    const job = this.#readers.run(async () => {
      const [link, result] = await this.#read((link) => link.query(text, values), signal);
      await this.#finish(link);
      return result;
    });
    // The caller need not wait while the statement is cancelled.
    return untilAborted(this.#track(job), signal).finally(release);
  }

  async *stream(statement: Sql, given?: AbortSignal): AsyncGenerator<Result['rows']> {
    const { text, values } = statement.compile(this.engine);
    const { signal, release } = following(this.#reading.signal, given);
    let batches!: ReturnType<Link['stream']>;
    const start = this.#read((link) => (batches = link.stream(text, values)).next(), signal);
    let step: Promise<IteratorResult<Result['rows'], void>> = start.then(([, first]) => first);
    let end!: () => void;
    // An abort frees the link even if the consumer never asks for another batch.
    const finished = this.#track(
      untilAborted(new Promise<void>((resolve) => (end = resolve)), signal)
        .catch(ignore)
        .then(async () => {
          await step.catch(ignore);
          const [link] = await start;
          await batches.return().catch(ignore);
          await this.#finish(link);
        })
        .catch(ignore)
        .finally(release),
    );
    try {
      for (let next; !(next = await untilAborted(step, signal)).done;) {
        yield next.value;
        const [link] = await start;
        step = cancellable(link, () => batches.next(), signal);
      }
    } finally {
      end();
      if (!signal.aborted) await finished;
    }
  }

  async transaction<T>(work: (session: Session) => Promise<T>, given?: AbortSignal): Promise<T> {
    this.#reading.signal.throwIfAborted();
    const { signal, release } = following(this.#writing.signal, given);
    let start!: () => void;
    const started = new Promise<void>((resolve) => (start = resolve));
    const job = this.#writers.run(async () => {
      const link = await this.#begin(this.readOnly === undefined, signal);
      start();
      let isCommitted = false;
      try {
        const result = await runWork(this.engine, link, work, signal);
        await link.commit(signal);
        isCommitted = true;
        return result;
      } finally {
        await (isCommitted ? this.#give(link) : this.#finish(link));
      }
    });
    // Once the work has started, only its own end can tell whether it was committed.
    return untilAborted(Promise.race([started, this.#track(job)]), signal)
      .then(() => job)
      .finally(release);
  }

  close(): Promise<void> {
    return (this.#closed ??= this.#close());
  }

  async #close(): Promise<void> {
    const reason = failure(phrase('The database is closed.'));
    const jobs = Promise.all(this.#jobs);
    this.#reading.abort(reason);
    await settlesWithin(jobs, CLOSE_GRACE);
    this.#writing.abort(reason);
    if (!(await settlesWithin(jobs, CLOSE_GRACE))) for (const link of this.#links) link.destroy();
    await this.#backend.close();
  }

  #track<T>(job: Promise<T>): Promise<T> {
    const settled: Promise<unknown> = job.catch(ignore).then(() => this.#jobs.delete(settled));
    this.#jobs.add(settled);
    return job;
  }

  /** Takes the first step of a read, again if the link breaks. The caller finishes the link. */
  async #read<T>(step: (link: Link) => Promise<T>, signal: AbortSignal): Promise<[Link, T]> {
    for (let tries = 1; ;) {
      const link = await this.#begin(false, signal);
      try {
        return [link, await cancellable(link, () => step(link), signal)];
      } catch (error) {
        await this.#finish(link);
        if (!(error instanceof LostLinkError) || (!error.gaveWay && tries++ === READ_TRIES)) throw error;
      }
    }
  }

  async #begin(writes: boolean, signal: AbortSignal): Promise<Link> {
    for (let tries = 1; ; tries++) {
      signal.throwIfAborted();
      const link = await this.#backend.take();
      this.#links.add(link);
      try {
        await cancellable(link, () => link.begin(writes, signal), signal);
        return link;
      } catch (error) {
        await this.#finish(link);
        if (!(error instanceof LostLinkError) || tries === BEGIN_TRIES) throw error;
      }
    }
  }

  async #finish(link: Link): Promise<void> {
    const rolledBack = link.rollBack().catch(() => link.destroy());
    if (!(await settlesWithin(rolledBack, ROLLBACK_TIMEOUT))) link.destroy();
    await this.#give(link);
  }

  async #give(link: Link): Promise<void> {
    this.#links.delete(link);
    await this.#backend.give(link).catch(ignore);
  }
}
