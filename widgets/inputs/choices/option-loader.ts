import { batch, signal } from '@preact/signals-core';
import { type OptionLike, type SelectOption, toOptions } from './option.js';

/** Gets options from somewhere slow. `signal` aborts when they are no longer wanted. */
export type OptionFetch<T> = (
  signal: AbortSignal,
) => PromiseLike<readonly OptionLike<T>[]> | readonly OptionLike<T>[];

/** Runs one request for options at a time. The answer to any earlier one is dropped. */
export class OptionLoader<T> {
  readonly isLoading = signal(false);
  readonly error = signal<unknown>(undefined);
  #current: AbortController | undefined;

  /** Gives up the request that is under way, and says whether another will follow. */
  cancel(isLoading = false): void {
    const request = this.#current;
    this.#current = undefined;
    request?.abort();
    batch(() => {
      this.isLoading.value = isLoading;
      this.error.value = undefined;
    });
  }

  /** Rejects only with what `receive` throws. */
  async load(fetch: OptionFetch<T>, receive: (options: readonly SelectOption<T>[]) => void): Promise<void> {
    this.cancel(true);
    const request = (this.#current = new AbortController());
    let finish: () => void;
    try {
      const options = toOptions(await fetch(request.signal));
      finish = () => receive(options);
    } catch (error) {
      finish = () => (this.error.value = error || 'The options could not be loaded');
    }
    if (this.#current !== request) return;
    this.#current = undefined;
    batch(() => {
      this.isLoading.value = false;
      finish();
    });
  }
}
