import { type ReadonlySignal, batch, computed, signal, untracked } from '@preact/signals-core';
import { nextTurn } from '../../base/next-turn.js';
import { Latest } from '../../reactive/latest.js';
import { FRAME_INTERVAL } from '../../tree/model/clock.js';
import { systemClock } from '../system-clock.js';
import type { Owner } from './owner.js';

/** What to do with a stream's items. */
export interface StreamOptions<T> {
  /** How many of the latest items `items` holds. Default: 1,000. */
  readonly keep?: number;
  /** Called for each item, in order. */
  readonly onItem?: (item: T) => void;
}

/** Background work that gives one item after another. */
export interface Stream<T> {
  /** `'loading'` until the first item. */
  readonly status: ReadonlySignal<'loading' | 'streaming' | 'done' | 'error'>;
  readonly latest: ReadonlySignal<T | undefined>;
  /** The latest items, oldest first. */
  readonly items: ReadonlySignal<readonly T[]>;
  /** Why it failed, while its status is `'error'`. */
  readonly error: ReadonlySignal<unknown>;
  /** Drops the items and opens the source again. */
  restart(): void;
  /** Aborts it and keeps the items. */
  stop(): void;
}

/**
 * Reads an async iterable while its owner is mounted. Removal aborts the signal and closes the iterator.
 *
 *     readonly lines = stream(this, (signal) => tail('app.log', signal), { keep: 200 });
 */
export function stream<T>(
  owner: Owner,
  open: (signal: AbortSignal) => AsyncIterable<T>,
  { keep = 1000, onItem }: StreamOptions<T> = {},
): Stream<T> {
  if (!(keep >= 1)) throw new RangeError(`A stream must keep at least 1 item, not ${keep}.`);
  const status = signal<Stream<T>['status']['value']>('loading');
  const error = signal<unknown>(undefined);
  const version = signal(0);
  let kept: T[] = [];
  const reading = new Latest();
  let mounted = false;

  const update = (next: typeof status.value, fault?: unknown): void =>
    batch(() => {
      status.value = next;
      error.value = fault;
      version.value = version.peek() + 1;
    });

  const read = async (abort: AbortSignal): Promise<void> => {
    const iterator = untracked(() => open(abort))[Symbol.asyncIterator]();
    // Not `for await`: a source that is waiting for its next item must be closed at once too.
    abort.addEventListener('abort', () => void Promise.resolve(iterator.return?.()).catch(() => {}));
    for (let paused = systemClock.now(); !abort.aborted;) {
      const { done, value } = await iterator.next();
      if (abort.aborted) return;
      if (done) return update('done');
      if (kept.push(value) >= 2 * keep) kept = kept.slice(-keep);
      update('streaming');
      onItem?.(value);
      // A source that always has an item ready would otherwise keep keys and frames waiting.
      if (systemClock.now() - paused < FRAME_INTERVAL / 2) continue;
      await nextTurn();
      paused = systemClock.now();
    }
  };

  const restart = (): void => {
    if (!mounted) return;
    const abort = reading.start();
    kept = [];
    update('loading');
    read(abort).catch((fault: unknown) => {
      if (abort.aborted) return;
      reading.cancel();
      update('error', fault);
    });
  };

  const stop = (): void => {
    reading.cancel();
    if (status.peek() !== 'error') update('done');
  };

  owner.whileMounted(() => {
    mounted = true;
    restart();
    return () => {
      mounted = false;
      stop();
    };
  });
  const current = (): T[] => (void version.value, kept);
  return {
    status,
    error,
    restart,
    stop,
    latest: computed(() => current().at(-1)),
    items: computed(() => current().slice(-keep)),
  };
}
