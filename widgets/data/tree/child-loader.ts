import { batch, untracked } from '@preact/signals-core';

/** How far the loading of a node's children has come. */
export type LoadStatus = 'unloaded' | 'loading' | 'loaded' | 'error';

/** Runs one node's loader, and drops the result of a run that a newer one has replaced. */
export class ChildLoader<Children> {
  status: LoadStatus = 'unloaded';
  error: unknown;
  /** The run that is under way. It never rejects. */
  pending: Promise<void> | undefined;
  #controller: AbortController | undefined;

  constructor(
    readonly load: (signal: AbortSignal) => Children | PromiseLike<Children>,
    readonly take: (children: Children) => void,
    readonly changed: () => void,
  ) {}

  start(): void {
    this.stop();
    const { signal } = (this.#controller = new AbortController());
    const fail = (error: unknown): void => {
      if (!signal.aborted) this.#report('error', error);
    };
    const succeed = (children: Children): void =>
      batch(() => {
        if (signal.aborted) return;
        this.take(children);
        this.#report('loaded');
      });
    try {
      const result = untracked(() => this.load(signal));
      if (!isPromised(result)) return succeed(result);
      this.#report('loading', undefined, Promise.resolve(result).then(succeed).catch(fail));
    } catch (error) {
      fail(error);
    }
  }

  /** Aborts the run that is under way, and counts the children as not loaded. */
  stop(): void {
    if (this.status === 'loading') this.#controller?.abort();
    [this.status, this.error, this.pending] = ['unloaded', undefined, undefined];
  }

  #report(status: LoadStatus, error?: unknown, pending?: Promise<void>): void {
    [this.status, this.error, this.pending] = [status, error, pending];
    this.changed();
  }
}

const isPromised = <T>(value: T | PromiseLike<T>): value is PromiseLike<T> =>
  typeof (value as PromiseLike<T> | undefined)?.then === 'function';
