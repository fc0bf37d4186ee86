// What each engine provides. Pooling, retries, cancelling and savepoints are built on it once, for all of them.
import { type Words, phrase, worded } from '../../../core/authoring.js';
import type { Engine, Raw } from '../statement.js';
import type { Result } from './connection.js';
import { ignore, settlesWithin } from './waiting.js';

/** How many rows a stream gives at a time. */
export const BATCH = 500;

/** One session in a database. It does one thing at a time, and always inside a transaction. */
export interface Link {
  readonly isBroken: boolean;
  begin(writes: boolean, signal: AbortSignal): Promise<void>;
  query(text: string, values: Raw[]): Promise<Result>;
  /** A link that only reads is used for nothing else until the stream has ended. */
  stream(text: string, values: Raw[]): AsyncGenerator<Result['rows'], void>;
  /** Rejects with `LostLinkError` only if nothing was committed. Once the commit is sent, the signal has no effect. */
  commit(signal: AbortSignal): Promise<void>;
  rollBack(): Promise<void>;
  /** Asks the database to stop the statement that is running, if there is one. */
  cancel(): Promise<void>;
  /** Breaks the link at once. */
  destroy(): void;
}

/** Lends links. */
export interface Lender<L extends Link = Link> {
  take(): Promise<L>;
  give(link: L): Promise<void>;
  close(): Promise<void>;
}

/** One database, as its engine reaches it. */
export interface Backend extends Lender {
  readonly engine: Engine;
  /** How many transactions may write at once. */
  readonly writers: number;
}

/** The link broke. What it had not committed is rolled back. */
export class LostLinkError extends Error {
  constructor(
    words: Words = phrase('The connection to the database was lost. Try again.'),
    /** It was broken on purpose, to let a write through. */
    readonly gaveWay = false,
  ) {
    super();
    worded(this, words);
  }
}

/** How long an unwanted statement may go on, in milliseconds. Most end sooner than they could be cancelled. */
const GRACE = 150;
const CANCEL_TRIES = 5;
const CANCEL_TIMEOUT = 2000;

/**
 * Runs one step on a link, and cancels it in the database on an abort. It settles only when both the step and the
 * request to cancel it are over, so that the request cannot hit a later statement.
 */
export async function cancellable<T>(link: Link, step: () => Promise<T>, signal: AbortSignal): Promise<T> {
  signal.throwIfAborted();
  const running = step();
  let stopping: Promise<void> | undefined;
  const stop = (): void => void (stopping = cancel(link, running));
  signal.addEventListener('abort', stop);
  await running.catch(ignore);
  signal.removeEventListener('abort', stop);
  await stopping;
  signal.throwIfAborted();
  return running;
}

async function cancel(link: Link, running: Promise<unknown>): Promise<void> {
  // A request that overtakes its statement has no effect, so it is repeated.
  for (let tries = 0; !(await settlesWithin(running, GRACE)); tries++) {
    const request = tries < CANCEL_TRIES ? link.cancel().catch(() => link.destroy()) : undefined;
    if (!request || !(await settlesWithin(request, CANCEL_TIMEOUT))) return link.destroy();
  }
}
