/** Starts something, and returns what ends it. */
export type Setup = () => (() => void) | void;

/** What a widget has running while it is mounted. */
export class Lifetime {
  readonly #kept = new Map<unknown, Setup>();
  readonly #running = new Map<unknown, (() => void) | void>();
  #active = false;

  /** Runs a setup at every mount, in place of the one that had the same key. */
  keep(key: unknown, setup: Setup): void {
    this.drop(key);
    this.#kept.set(key, setup);
    if (this.#active) this.#run(key, setup);
  }

  /** Before a mount, as `keep()`. During one it lasts until the removal, so `mounted()` can start it each time. */
  own(setup: Setup): () => void {
    const key = {};
    if (this.#active) this.#run(key, setup);
    else this.#kept.set(key, setup);
    return () => this.drop(key);
  }

  drop(key: unknown): void {
    const cleanup = this.#running.get(key);
    this.#kept.delete(key);
    this.#running.delete(key);
    if (typeof cleanup === 'function') cleanup();
  }

  start(): void {
    this.#active = true;
    for (const [key, setup] of this.#kept) if (this.#active && !this.#running.has(key)) this.#run(key, setup);
  }

  /** `guard` runs each cleanup, so that one that throws does not keep the others from running. */
  stop(guard: (cleanup: () => void) => void): void {
    this.#active = false;
    const cleanups = [...this.#running.values()].reverse();
    this.#running.clear();
    for (const cleanup of cleanups) if (typeof cleanup === 'function') guard(cleanup);
  }

  #run(key: unknown, setup: Setup): void {
    this.#running.set(key, undefined);
    const cleanup = setup();
    // The setup itself may have dropped it, or removed the widget.
    if (this.#running.has(key)) this.#running.set(key, cleanup);
    else if (typeof cleanup === 'function') cleanup();
  }
}
