import { effect, untracked } from '@preact/signals-core';

/**
 * Follows the signals that some code reads, and says when it must run again. Unlike an effect it does not run the
 * code again itself, so that a change can wait for the next frame.
 */
export class Reader {
  /** Whether a signal has changed since the last run, or there was none. */
  isStale = true;
  #dispose: (() => void) | undefined = undefined;

  /** `changed` is called once after each run, at the first change. */
  constructor(readonly changed: () => void) {}

  /** Runs some code, and follows what it reads in place of what the last run did. That holds if it throws, too. */
  run<T>(code: () => T): T {
    let outcome: { value: T } | { error: unknown } | undefined;
    this.stop();
    this.isStale = false;
    // The effect's first run is the code. Its second reads nothing, and so is its last.
    this.#dispose = effect(() => {
      if (outcome) return this.#expire();
      try {
        outcome = { value: code() };
      } catch (error) {
        outcome = { error };
      }
    });
    // The code itself may have stopped the reader.
    if (this.isStale) this.stop();
    if ('error' in outcome!) throw outcome.error;
    return outcome!.value;
  }

  /** Follows nothing until the next run. */
  stop(): void {
    this.#dispose?.();
    this.#dispose = undefined;
    this.isStale = true;
  }

  #expire(): void {
    this.isStale = true;
    untracked(this.changed);
  }
}
