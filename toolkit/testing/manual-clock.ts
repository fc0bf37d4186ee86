import type { Clock } from '../../core/tree/model/clock.js';

interface Timer {
  readonly due: number;
  readonly callback: () => void;
}

/** A clock that stands still until it is moved. */
export class ManualClock implements Clock {
  readonly #timers = new Set<Timer>();
  #now = 0;

  /** How many timers are waiting. */
  get pending(): number {
    return this.#timers.size;
  }

  now(): number {
    return this.#now;
  }

  after(milliseconds: number, callback: () => void): () => void {
    // As with real timers, a chain of them with no delay still takes time, and so cannot go on for ever.
    const timer = { due: this.#now + Math.max(1, milliseconds), callback };
    this.#timers.add(timer);
    return () => void this.#timers.delete(timer);
  }

  /** Moves to the next timer that is due by `end` and runs it, or else to `end`. Tells whether there was one. */
  step(end: number): boolean {
    let next: Timer | undefined;
    for (const timer of this.#timers) if (timer.due <= end && (!next || timer.due < next.due)) next = timer;
    this.#now = next?.due ?? end;
    if (!next) return false;
    this.#timers.delete(next);
    next.callback();
    return true;
  }
}
