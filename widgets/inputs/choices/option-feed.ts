import { computed, signal } from '@preact/signals-core';
import type { Widget } from '../../../core/authoring.js';
import { TextInputState } from '../editing/text-input-state.js';
import { type OptionFetch, OptionLoader } from './option-loader.js';
import { OptionSearch } from './option-search.js';
import { RECEIVE, type SelectOption } from './option.js';

/** Finds the options for what was typed, which is `''` at first. `signal` aborts when they are no longer wanted. */
export type OptionQuery<T> = (query: string, signal: AbortSignal) => ReturnType<OptionFetch<T>>;

/** The side of a state that holds options. */
export interface OptionStore<T> {
  choices(): readonly SelectOption<T>[];
  /** @internal */
  [RECEIVE](options: readonly SelectOption<T>[]): void;
}

/** The options that a dropdown shows for what is typed: from its state, from one request, or from one for each query. */
export class OptionFeed<T> {
  readonly query = new TextInputState();
  readonly loader = new OptionLoader<T>();
  readonly #owner: Widget;
  readonly #store: OptionStore<T>;
  readonly #search = computed(() => new OptionSearch(this.#store.choices()));
  readonly #found = signal<readonly SelectOption<T>[]>([]);
  readonly #remote = signal<{ find: OptionQuery<T>; debounce: number } | undefined>(undefined);
  readonly #shown = computed(() =>
    this.#remote.value ? this.#found.value : this.#search.value.find(this.query.text()),
  );
  #fetch: OptionFetch<T> | undefined;
  #isLoaded = false;
  #stopWaiting: (() => void) | undefined;

  constructor(owner: Widget, store: OptionStore<T>) {
    this.#owner = owner;
    this.#store = store;
    owner.whileMounted(() => {
      if (!this.#isLoaded) this.#load();
      return () => this.loader.cancel();
    });
  }

  get options(): readonly SelectOption<T>[] {
    return this.#shown.value;
  }

  get hasQuery(): boolean {
    return !this.query.isEmpty();
  }

  get hasFailed(): boolean {
    return this.loader.error.value !== undefined;
  }

  loadWith(fetch: OptionFetch<T>): void {
    // What an earlier source gave must not be chosen meanwhile.
    if (this.#fetch) this.#store[RECEIVE]([]);
    this.#fetch = fetch;
    this.#isLoaded = false;
    if (this.#owner.isMounted) this.#load();
  }

  searchWith(find: OptionQuery<T>, debounce: number): void {
    if (!(debounce >= 0)) throw new RangeError(`The debounce must be 0 or more, not ${debounce}.`);
    this.#remote.value = { find, debounce };
  }

  /** Asks for what is missing, as when the dropdown opens or a request has failed. */
  request(): void {
    if (this.#remote.peek()) this.#ask();
    else if (this.loader.error.peek() !== undefined) this.#load();
  }

  /** Asks at once if typing has yet to pause. While options are on their way, resolves when they come or are given up. */
  answer(): Promise<void> | undefined {
    const { isLoading } = this.loader;
    if (this.#stopWaiting) this.#ask();
    if (!isLoading.peek()) return undefined;
    let stop: () => void;
    return new Promise<void>((resolve) => {
      stop = isLoading.subscribe((loading) => loading || resolve());
    }).then(() => stop());
  }

  /** The options of an older query go at once, so that Enter cannot choose one of them. */
  queryChanged(): void {
    const remote = this.#remote.peek();
    if (!remote) return;
    this.#dropResults(true);
    this.#stopWaiting = this.#owner.setTimeout(() => this.#ask(), remote.debounce);
  }

  closed(): void {
    this.query.clear();
    if (this.#remote.peek()) this.#dropResults(false);
  }

  #dropResults(isLoading: boolean): void {
    this.#stopWaiting?.();
    this.#stopWaiting = undefined;
    this.loader.cancel(isLoading);
    this.#found.value = [];
  }

  #ask(): void {
    const { find } = this.#remote.peek()!;
    this.#dropResults(true);
    void this.loader.load(
      (abort) => find(this.query.text().trim(), abort),
      (options) => (this.#found.value = options),
    );
  }

  #load(): void {
    if (!this.#fetch) return;
    void this.loader.load(this.#fetch, (options) => {
      this.#isLoaded = true;
      this.#store[RECEIVE](options);
    });
  }
}
