import { batch, untracked } from '@preact/signals-core';

/** What to do with the answer to a request, if that is still wanted when it comes. */
export interface LatestOutcome<T> {
  done(answer: T): void;
  failed(error: unknown): void;
}

const isThenable = <T>(value: T | PromiseLike<T>): value is PromiseLike<T> =>
  typeof (value as PromiseLike<T> | undefined)?.then === 'function';

/**
 * Runs one request at a time. A new one aborts the one before it, whose answer is then dropped.
 *
 *     void this.#search.run((signal) => find(words, signal), { done: (rows) => this.show(rows), failed: report });
 */
export class Latest {
  #controller: AbortController | undefined;

  /** Whether a request is under way. */
  get isPending(): boolean {
    return this.#controller !== undefined;
  }

  /** Begins a request that has no single answer, such as a stream. Its signal aborts at the next one or at `cancel()`. */
  start(): AbortSignal {
    this.cancel();
    return (this.#controller = new AbortController()).signal;
  }

  /**
   * Makes a request. An answer that is no promise is delivered at once. Otherwise this returns a promise that
   * resolves when the answer has been delivered or dropped, and rejects only with what `outcome` throws.
   */
  run<T>(
    request: (signal: AbortSignal) => T | PromiseLike<T>,
    outcome: LatestOutcome<T>,
  ): Promise<void> | undefined {
    const signal = this.start();
    const deliver = (work: () => void): undefined => {
      if (signal.aborted) return;
      this.#controller = undefined;
      batch(work);
    };
    const done = (answer: T): undefined => deliver(() => outcome.done(answer));
    const failed = (error: unknown): undefined => deliver(() => outcome.failed(error));
    let answer: T | PromiseLike<T>;
    try {
      answer = untracked(() => request(signal));
    } catch (error) {
      return failed(error);
    }
    return isThenable(answer) ? Promise.resolve(answer).then(done, failed) : done(answer);
  }

  /** Aborts the request that is under way, if there is one. */
  cancel(): void {
    const controller = this.#controller;
    this.#controller = undefined;
    controller?.abort();
  }
}
