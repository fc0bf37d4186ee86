import { Effect } from '@preact/signals-core';

/**
 * The two methods of an effect that Preact's own bindings use to track a render. They are built under these
 * short names, which the bindings rely on across releases.
 */
interface Tracker {
  /** `_start()`: tracks reads until what it returns is called. */
  S(): () => void;
  /** `_callback()`: called when something that was read has changed. */
  c(): void;
  dispose(): void;
}

/**
 * Follows the signals that some code reads, and says when it must run again. Unlike an effect it does not run the
 * code itself, and unlike a new effect for each run it keeps the subscriptions that stay the same.
 */
export class Reader {
  /** Whether a signal has changed since the last run, or there was none. */
  isStale = true;
  #effect: Tracker | undefined = undefined;

  /** `changed` is called once after each run, at the first change. */
  constructor(readonly changed: () => void) {}

  /** Begins a run. What it returns ends the run, and must be called. */
  start(): () => void {
    this.isStale = false;
    return (this.#effect ??= this.#subscribe()).S();
  }

  /** Follows nothing until the next run. */
  stop(): void {
    this.#effect?.dispose();
    this.#effect = undefined;
    this.isStale = true;
  }

  #subscribe(): Tracker {
    const made = new Effect(nothing) as unknown as Tracker;
    made.c = () => {
      if (this.isStale) return;
      this.isStale = true;
      this.changed();
    };
    return made;
  }
}

function nothing(): void {}
