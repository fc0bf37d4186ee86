import { batch, signal } from '@preact/signals-core';
import { Latest, failure, phrase } from '../../../core/authoring.js';
import { type OptionLike, type SelectOption, toOptions } from './option.js';

/** Gets options from somewhere slow. `signal` aborts when they are no longer wanted. */
export type OptionFetch<T> = (
  signal: AbortSignal,
) => PromiseLike<readonly OptionLike<T>[]> | readonly OptionLike<T>[];

/** Runs one request for options at a time. The answer to any earlier one is dropped. */
export class OptionLoader<T> {
  readonly isLoading = signal(false);
  readonly error = signal<unknown>(undefined);
  readonly #request = new Latest();

  /** Gives up the request that is under way, and says whether another will follow. */
  cancel(isLoading = false): void {
    this.#request.cancel();
    batch(() => {
      this.isLoading.value = isLoading;
      this.error.value = undefined;
    });
  }

  /** Rejects only with what `receive` throws. */
  async load(fetch: OptionFetch<T>, receive: (options: readonly SelectOption<T>[]) => void): Promise<void> {
    this.cancel(true);
    await this.#request.run(async (signal) => toOptions(await fetch(signal)), {
      done: (options) => {
        this.isLoading.value = false;
        receive(options);
      },
      failed: (error) => {
        this.isLoading.value = false;
        this.error.value = error || failure(phrase('The options could not be loaded'));
      },
    });
  }
}
