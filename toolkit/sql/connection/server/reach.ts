// What PostgreSQL and MySQL share in getting a session.
import { failure, phrase, wordsOf } from '../../../../core/authoring.js';
import { type Backend, type Link, LostLinkError } from '../link.js';
import type { Settings } from '../target.js';
import { ignore, settlesWithin } from '../waiting.js';

export const WRITERS = 4;
/** How long a server may take to let us in or to begin a transaction, in milliseconds. */
export const TIMEOUT = 10_000;

export function timeoutOf({ connect_timeout: seconds }: Settings): number {
  return Number(seconds) > 0 ? Number(seconds) * 1000 : TIMEOUT;
}

/** Why a server could not be reached. The driver's error is not kept as a cause, since it may hold the settings. */
export function unreachable(error: unknown, name: string, secrets: readonly unknown[]): Error {
  // A host with several addresses fails with an error for each, and no message of its own.
  let reason = wordsOf(error instanceof AggregateError ? error.errors[0] : error);
  for (const secret of secrets)
    if (secret && typeof secret === 'string' && typeof reason === 'string')
      reason = reason.replaceAll(secret, '***');
  return failure(phrase('Cannot connect to {name}: {reason}', { name, reason }));
}

/** Waits for a connection from the app's pool, which may have none to spare while we hold its last. */
export async function borrowed<T extends { release(): void }>(taking: Promise<T>): Promise<T> {
  if (await settlesWithin(taking, TIMEOUT)) return taking;
  taking.then((late) => late.release(), ignore);
  throw failure(phrase('The pool has no free connection.'));
}

/** Breaks a link that does not answer a trivial request: a firewall drops idle connections without a word. */
export async function promptly<T>(link: Link, request: Promise<T>, timeout: number): Promise<T> {
  if (await settlesWithin(request, timeout)) return request;
  link.destroy();
  throw new LostLinkError();
}

/** Rejects what waits on a link when that breaks, whether or not the driver does. */
export class Breaker {
  readonly #waiting = new Set<(error: Error) => void>();
  #isBroken = false;

  get isBroken(): boolean {
    return this.#isBroken;
  }

  readonly trip = (): void => {
    this.#isBroken = true;
    for (const reject of this.#waiting) reject(new LostLinkError());
  };

  guard<T>(request: () => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#isBroken) throw new LostLinkError();
      this.#waiting.add(reject);
      request()
        .then(resolve, reject)
        .finally(() => this.#waiting.delete(reject));
    });
  }
}

/** The first row of a query, on a link that is given back afterwards. */
export async function firstRow(backend: Backend, text: string): Promise<readonly unknown[]> {
  const link = await backend.take();
  try {
    await link.begin(false, new AbortController().signal);
    return (await link.query(text, [])).rows[0]!;
  } finally {
    await link.rollBack().catch(() => link.destroy());
    await backend.give(link);
  }
}

export const bufferOf = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
