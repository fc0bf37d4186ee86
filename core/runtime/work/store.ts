import { type ReadonlySignal, type Signal, computed, signal, untracked } from '@preact/signals-core';
import { Emitter } from '../../reactive/emitter.js';
import type { Runner } from '../../tree/widget/runner.js';
import type { Owner } from './owner.js';

/** What an effect or a subscription works with. After `signal` is aborted, `dispatch` does nothing. */
export interface EffectContext<Action> {
  dispatch(action: Action): void;
  readonly signal: AbortSignal;
}

/** A source of actions, such as a timer. It may return its cleanup. */
export type Subscription<Action> = (context: EffectContext<Action>) => (() => void) | void;

/** What a store is made of. */
export interface StoreOptions<State, Action, Effect> {
  readonly state: State;
  /** Returns the next state, and changes nothing. It asks for work by calling `effect` with a description. */
  reduce(state: State, action: Action, effect: (effect: Effect) => void): State;
  /** Does that work. Without it, effects wait in `takeEffects()`, which suits a test. */
  run?(effect: Effect, context: EffectContext<Action>): unknown;
  /** An effect aborts the one before it that has the same key. */
  keyOf?(effect: Effect): unknown;
  /** The sources that a state wants, by name. Each runs for as long as it is listed and the store is started. */
  subscriptions?(state: State): Readonly<Record<string, Subscription<Action> | false | undefined>>;
}

const owned = new WeakMap<Runner, Signal<readonly { readonly state: ReadonlySignal<unknown> }[]>>();

/** @internal The stores that an app and its mounted widgets own, for the inspector. */
export function storesOf(runner: Runner): Signal<readonly { readonly state: ReadonlySignal<unknown> }[]> {
  if (!owned.has(runner)) owned.set(runner, signal([]));
  return owned.get(runner)!;
}

/**
 * State that changes only through actions. It needs no terminal, so it can be tested alone.
 *
 *     const counter = new Store({ state: 0, reduce: (count, by: number) => count + by });
 *     counter.dispatch(2);
 */
export class Store<State, Action, Effect = never> {
  readonly #options: StoreOptions<State, Action, Effect>;
  readonly #state: Signal<State>;
  readonly #dispatched = new Emitter<[action: Action, state: State]>();
  readonly #queue: Action[] = [];
  readonly #running = new Map<unknown, { controller: AbortController; done: Promise<void> }>();
  readonly #subscribed = new Map<string, () => void>();
  #waiting: Effect[] = [];
  #started = false;
  #runner: Runner | undefined;

  constructor(options: StoreOptions<State, Action, Effect>) {
    this.#options = options;
    this.#state = signal(options.state);
  }

  /** The current state. */
  get state(): ReadonlySignal<State> {
    return this.#state;
  }

  /** A signal of one part of the state, which changes only when that part does. */
  select<T>(pick: (state: State) => T): ReadonlySignal<T> {
    return computed(() => pick(this.#state.value));
  }

  /** Applies an action. One that is dispatched while another is applied comes after it. */
  dispatch(action: Action): void {
    if (this.#queue.push(action) > 1) return;
    try {
      for (const next of this.#queue) untracked(() => this.#apply(next));
    } finally {
      this.#queue.length = 0;
    }
  }

  /** Hears each action, with the state after it. Returns what removes the listener. */
  subscribe(listener: (action: Action, state: State) => void): () => void {
    return this.#dispatched.add(listener);
  }

  /** Starts and stops it with a widget or an app, which also gets the errors of its effects. */
  ownedBy(owner: Owner): this {
    owner.whileMounted(() => {
      this.#runner = owner.runner;
      const stores = owner.runner && storesOf(owner.runner);
      if (stores) stores.value = [...stores.peek(), this];
      this.start();
      return () => {
        if (stores) stores.value = stores.peek().filter((store) => store !== this);
        this.stop();
      };
    });
    return this;
  }

  /** Starts its subscriptions. */
  start(): void {
    this.#started = true;
    this.#resubscribe();
  }

  /** Ends its subscriptions, and aborts its effects. */
  stop(): void {
    this.#started = false;
    this.#runner = undefined;
    this.#resubscribe();
    for (const { controller } of this.#running.values()) controller.abort();
    this.#running.clear();
  }

  /** Resolves when no effect is running. In a store with no owner, it rejects with what an effect threw. */
  async settled(): Promise<void> {
    while (this.#running.size > 0) await Promise.all([...this.#running.values()].map(({ done }) => done));
  }

  /** The effects that were asked for since the last call, in a store that has no `run`. */
  takeEffects(): Effect[] {
    const effects = this.#waiting;
    this.#waiting = [];
    return effects;
  }

  #apply(action: Action): void {
    const effects: Effect[] = [];
    const state = this.#options.reduce(this.#state.peek(), action, (effect) => effects.push(effect));
    this.#state.value = state;
    this.#runner?.trace(action, state);
    for (const listener of this.#dispatched.listeners) listener(action, state);
    this.#resubscribe();
    for (const effect of effects) {
      if (this.#options.run) this.#run(effect);
      else this.#waiting.push(effect);
    }
  }

  #run(effect: Effect): void {
    const controller = new AbortController();
    const key = this.#options.keyOf?.(effect) ?? controller;
    this.#running.get(key)?.controller.abort();
    const perform = async (): Promise<unknown> => this.#options.run!(effect, this.#contextOf(controller));
    const done = perform()
      .then(
        () => {},
        (error: unknown) => {
          if (controller.signal.aborted) return;
          if (!this.#runner) throw error;
          this.#runner.reportError(error);
        },
      )
      .finally(() => this.#running.get(key)?.controller === controller && this.#running.delete(key));
    this.#running.set(key, { controller, done });
  }

  #resubscribe(): void {
    const wanted = (this.#started && this.#options.subscriptions?.(this.#state.peek())) || {};
    for (const [name, end] of this.#subscribed) {
      if (wanted[name]) continue;
      this.#subscribed.delete(name);
      end();
    }
    for (const [name, subscription] of Object.entries(wanted)) {
      if (!subscription || this.#subscribed.has(name)) continue;
      const controller = new AbortController();
      this.#subscribed.set(name, () => controller.abort());
      const cleanup = subscription(this.#contextOf(controller));
      if (typeof cleanup !== 'function') continue;
      // It may have dispatched the very action that ends it.
      if (controller.signal.aborted) cleanup();
      else controller.signal.addEventListener('abort', () => cleanup());
    }
  }

  #contextOf({ signal: abort }: AbortController): EffectContext<Action> {
    return { signal: abort, dispatch: (action) => void (abort.aborted || this.dispatch(action)) };
  }
}
