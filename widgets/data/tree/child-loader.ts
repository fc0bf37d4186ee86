import { Latest } from '../../../core/authoring.js';

/** How far the loading of a node's children has come. */
export type LoadStatus = 'unloaded' | 'loading' | 'loaded' | 'error';

/** Runs one node's loader, and drops the result of a run that a newer one has replaced. */
export class ChildLoader<Children> {
  status: LoadStatus = 'unloaded';
  error: unknown;
  /** The run that is under way. It never rejects. */
  pending: Promise<void> | undefined;
  readonly #request = new Latest();

  constructor(
    readonly load: (signal: AbortSignal) => Children | PromiseLike<Children>,
    readonly take: (children: Children) => void,
    readonly changed: () => void,
  ) {}

  start(): void {
    this.stop();
    const failed = (error: unknown): void => this.#report('error', error);
    const done = (children: Children): void => {
      try {
        this.take(children);
        this.#report('loaded');
      } catch (error) {
        failed(error);
      }
    };
    const pending = this.#request.run(this.load, { done, failed });
    if (pending) this.#report('loading', undefined, pending.catch(failed));
  }

  /** Aborts the run that is under way, and counts the children as not loaded. */
  stop(): void {
    this.#request.cancel();
    [this.status, this.error, this.pending] = ['unloaded', undefined, undefined];
  }

  #report(status: LoadStatus, error?: unknown, pending?: Promise<void>): void {
    [this.status, this.error, this.pending] = [status, error, pending];
    this.changed();
  }
}
