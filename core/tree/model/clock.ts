/** Time, as widgets see it. The pilot has a clock that moves only when it is told to. */
export interface Clock {
  /** In milliseconds, from an arbitrary start. */
  now(): number;
  /** Calls back once. Returns the cancel. */
  after(milliseconds: number, callback: () => void): () => void;
}

/** The time between the frames of an animation. */
export const FRAME_INTERVAL = 16;

/** Calls back again and again, without drift. Returns the cancel. */
export function every(clock: Clock, milliseconds: number, callback: () => void): () => void {
  if (!(milliseconds > 0 && milliseconds < Infinity))
    throw new RangeError(`An interval must be more than 0 milliseconds, not ${milliseconds}.`);
  let due = clock.now() + milliseconds;
  const tick = (): void => {
    const now = clock.now();
    // Ticks that were missed are dropped, not made up for.
    due += milliseconds * Math.max(1, Math.ceil((now - due) / milliseconds));
    cancel = clock.after(due - now, tick);
    callback();
  };
  let cancel = clock.after(milliseconds, tick);
  return () => cancel();
}

/** One timer for all animations, which runs only while there is one. */
export class FrameClock {
  readonly #callbacks = new Set<(now: number) => void>();
  #stop: (() => void) | undefined;

  constructor(readonly clock: Clock) {}

  /** Calls back before each frame. Returns the cancel. */
  add(callback: (now: number) => void): () => void {
    this.#callbacks.add(callback);
    this.#stop ??= every(this.clock, FRAME_INTERVAL, () => {
      const now = this.clock.now();
      for (const each of [...this.#callbacks]) if (this.#callbacks.has(each)) each(now);
    });
    return () => {
      this.#callbacks.delete(callback);
      if (this.#callbacks.size > 0) return;
      this.#stop?.();
      this.#stop = undefined;
    };
  }
}
