import { type ReadonlySignal, batch, signal, untracked } from '@preact/signals-core';
import { Latest } from '../../reactive/latest.js';
import type { Live } from '../../reactive/live.js';
import type { Owner } from './owner.js';

/** When a task loads. */
export interface TaskOptions<Input> {
  /** It loads again whenever this changes. */
  readonly input?: Live<Input>;
  /** Milliseconds that a changed input must stay the same before it loads. */
  readonly debounce?: number;
}

/** Background work that gives one answer. */
export interface Task<T> {
  readonly status: ReadonlySignal<'loading' | 'ready' | 'error'>;
  /** The last answer. It stays while the next one loads. */
  readonly data: ReadonlySignal<T | undefined>;
  /** Why it failed, while its status is `'error'`. */
  readonly error: ReadonlySignal<unknown>;
  /** Loads again now, and aborts a load that is under way. */
  reload(): void;
}

/**
 * Loads something when its owner is mounted. Removal aborts it, and so does a newer load: a stale answer never wins.
 *
 *     readonly users = task(this, (signal, words) => search(words, signal), { input: this.words, debounce: 200 });
 */
export function task<T, Input = undefined>(
  owner: Owner,
  load: (signal: AbortSignal, input: Input) => T | Promise<T>,
  { input, debounce = 0 }: TaskOptions<Input> = {},
): Task<T> {
  const status = signal<'loading' | 'ready' | 'error'>('loading');
  const data = signal<T | undefined>(undefined);
  const error = signal<unknown>(undefined);
  /** Set while the owner is mounted. */
  let current: { input: Input } | undefined;
  const latest = new Latest();

  const start = (delay: number): void => {
    if (!current) return;
    const abort = latest.start();
    const given = current.input;
    const settle = (update: () => void): void => {
      if (!abort.aborted) batch(update);
    };
    const run = async (): Promise<void> => {
      try {
        const answer = await untracked(() => load(abort, given));
        settle(() => {
          data.value = answer;
          status.value = 'ready';
        });
      } catch (fault) {
        settle(() => {
          error.value = fault;
          status.value = 'error';
        });
      }
    };
    const cancelDelay = delay > 0 ? owner.runner?.clock.after(delay, () => void run()) : undefined;
    if (cancelDelay) abort.addEventListener('abort', cancelDelay);
    batch(() => {
      status.value = 'loading';
      error.value = undefined;
    });
    if (!cancelDelay) void run();
  };

  owner.whileMounted(() => () => {
    current = undefined;
    latest.cancel();
  });
  owner.watch(input as Live<Input>, (value) => {
    const delay = current ? debounce : 0;
    current = { input: value };
    start(delay);
  });
  return { status, data, error, reload: () => start(0) };
}
