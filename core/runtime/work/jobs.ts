import { type Signal, signal, untracked } from '@preact/signals-core';
import { lastRunnerOf, reportError } from '../../tree/widget/operations.js';
import { Widget } from '../../tree/widget/widget.js';
import type { Owner } from './owner.js';

/** How some work stands to its owner's other work. */
export interface WorkOptions {
  /** A name for `cancelWork()`, `isWorking()` and `exclusive`. Default: `'default'`. */
  readonly group?: string;
  /** Whether it cancels the work of its group that is under way. */
  readonly exclusive?: boolean;
}

/** Work that has been started. */
export interface Job<T> {
  /** Resolves with its answer, or with `undefined` once it has been cancelled or its error has been reported. */
  readonly result: Promise<T | undefined>;
  /** Aborts its signal, and drops its answer. */
  cancel(): void;
}

interface Running {
  readonly group: string;
  cancel(): void;
}

const running = new WeakMap<Owner, Signal<readonly Running[]>>();

function runningOf(owner: Owner): Signal<readonly Running[]> {
  if (!running.has(owner)) running.set(owner, signal<readonly Running[]>([]));
  return running.get(owner)!;
}

/**
 * Starts work for a widget or an app, whose removal cancels it. What it throws goes where a handler's error would.
 *
 *     startWork(this, async (signal) => this.show(await search(words, signal)), { exclusive: true });
 */
export function startWork<T>(
  owner: Owner,
  work: (signal: AbortSignal) => T | Promise<T>,
  { group = 'default', exclusive = false }: WorkOptions = {},
): Job<T> {
  const controller = new AbortController();
  const jobs = runningOf(owner);
  let settle!: (answer: T | undefined) => void;
  const result = new Promise<T | undefined>((resolve) => (settle = resolve));
  let release: (() => void) | undefined = undefined;
  const end = (answer?: T): void => {
    if (!jobs.peek().includes(job)) return;
    jobs.value = jobs.peek().filter((other) => other !== job);
    release?.();
    settle(answer);
  };
  const cancel = (): void => {
    if (!jobs.peek().includes(job)) return;
    end();
    controller.abort();
  };
  const job: Running = { group, cancel };
  const run = async (): Promise<void> => {
    const { runner } = owner;
    try {
      end(await untracked(() => work(controller.signal)));
    } catch (error) {
      end();
      // Work that is cancelled stops by throwing. Any other error of it is still one.
      const { aborted, reason } = controller.signal;
      if (aborted && (error === reason || (error as Error | undefined)?.name === 'AbortError')) return;
      if (owner instanceof Widget) reportError(owner, error);
      else runner!.reportError(error);
    }
  };
  // A widget that has been removed starts nothing, or its work would run when it is next mounted.
  if (owner instanceof Widget && !owner.isMounted && lastRunnerOf(owner))
    return { result: Promise.resolve(undefined), cancel };
  const earlier = exclusive ? jobs.peek().filter((other) => other.group === group) : [];
  jobs.value = [...jobs.peek(), job];
  for (const other of earlier) other.cancel();
  release = owner.whileMounted(() => {
    void run();
    return cancel;
  });
  if (!jobs.peek().includes(job)) release();
  return { result, cancel };
}

/** Cancels an owner's work: that of one group, or all. */
export function cancelWork(owner: Owner, group?: string): void {
  for (const job of runningOf(owner).peek()) if (group === undefined || job.group === group) job.cancel();
}

/** Whether an owner has work under way: in one group, or in any. It is tracked. */
export function isWorking(owner: Owner, group?: string): boolean {
  return runningOf(owner).value.some((job) => group === undefined || job.group === group);
}
