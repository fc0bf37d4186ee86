import { batch, signal } from '@preact/signals-core';

/** One reading of the rows, which are numbered in the order they were asked for. */
export interface Refresh {
  readonly number: number;
  readonly controller: AbortController;
  hasStarted?: boolean;
}

/**
 * The refreshes that are under way. The oldest is kept, or a source that is polled faster than it answers would never
 * be heard. So is the newest, which has the latest rows and gets past a read that hangs.
 */
export class Refreshes {
  #running: Refresh[] = [];
  #asked = 0;
  #isInKey = false;
  readonly #answered = signal(0);
  readonly #busy = signal(false);
  readonly #behind = signal(false);

  get isBusy(): boolean {
    return this.#busy.value;
  }

  /** Whether rows have arrived while a later refresh was under way. Waiting for a quiet moment could take for ever. */
  get isBehind(): boolean {
    return this.#behind.value;
  }

  /** Whether it still needs rows, but none are on their way. */
  get isPaused(): boolean {
    return this.#busy.peek() && this.#running.length === 0;
  }

  /** A refresh that this key causes is no poll: the keys after it are meant for its rows, and not for older ones. */
  noteKey(): void {
    this.#isInKey = true;
    queueMicrotask(() => (this.#isInKey = false));
  }

  start(): Refresh {
    if (this.#isInKey) this.abort();
    this.#keep((each, index) => index === 0 && each.hasStarted === true);
    const refresh = { number: ++this.#asked, controller: new AbortController() };
    this.#running.push(refresh);
    this.#busy.value = true;
    return refresh;
  }

  finish({ number }: Refresh): void {
    this.#running = this.#running.filter((each) => each.number !== number);
    this.#keep((each) => each.number > number);
    batch(() => {
      this.#answered.value = number;
      this.#busy.value = this.#behind.value = this.#running.length > 0;
    });
  }

  abort(): void {
    this.#keep(() => false);
    this.#behind.value = false;
  }

  /** A tracked test for whether the refreshes that were asked for until now have been answered. */
  caughtUp(): () => boolean {
    const asked = this.#asked;
    return () => !this.isBusy || (this.isBehind && this.#answered.value >= asked);
  }

  #keep(test: (refresh: Refresh, index: number) => boolean): void {
    const all = this.#running;
    this.#running = all.filter(test);
    for (const each of all) if (!this.#running.includes(each)) each.controller.abort();
  }
}
