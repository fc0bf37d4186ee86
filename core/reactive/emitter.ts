/**
 * The listeners of one of a widget's events.
 *
 *     readonly #rated = new Emitter<[stars: number]>();
 *     onRate(handler: (stars: number) => unknown): this { this.#rated.add(handler); return this; }
 *     raise(): void { this.emit(this.#rated, ++this.stars.value); }
 */
export class Emitter<Args extends unknown[] = []> {
  #listeners: readonly ((...args: Args) => unknown)[] = [];

  /** In the order they were added. A change makes a new list, so it is safe to go through while they run. */
  get listeners(): readonly ((...args: Args) => unknown)[] {
    return this.#listeners;
  }

  /** Adds a listener, and returns what removes it. */
  add(listener: (...args: Args) => unknown): () => void {
    if (typeof listener !== 'function')
      throw new TypeError(`A handler must be a function, not ${String(listener)}.`);
    this.#listeners = [...this.#listeners, listener];
    return () => {
      this.#listeners = this.#listeners.filter((other) => other !== listener);
    };
  }
}
