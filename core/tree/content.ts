import { type Live, isLive, readLive } from './live.js';
import type { Node } from './node.js';
import { track } from './tracking.js';

/**
 * The one live value that a widget shows. It is read once for each change and tells the engine itself, so
 * `measure()` and `render()` need no tracking. For text, of which a screen has hundreds, that is most of the cost.
 */
export class Content<T> {
  #source: Live<T>;
  #value: T | undefined;
  /** What it was when it was last seen to change. */
  #before: T | undefined;
  #known = false;
  #fault: { error: unknown } | undefined;
  #cancel: (() => void) | undefined;

  constructor(
    readonly node: Node,
    source: Live<T>,
  ) {
    this.#source = source;
    node.content = this as Content<unknown>;
  }

  get value(): T {
    if (!this.node.tree) return readLive(this.#source);
    this.#update();
    if (this.#fault) throw this.#fault.error;
    return this.#value as T;
  }

  set(source: Live<T>): void {
    if (source === this.#source) return;
    this.#source = source;
    this.#changed();
  }

  /** Reads it again, and tells whether it differs. */
  refresh(): boolean {
    this.#update();
    return this.#fault !== undefined || !Object.is(this.#before, this.#value);
  }

  /** Stops following its source, until it is next read. */
  release(): void {
    this.#cancel?.();
    this.#cancel = undefined;
    this.#known = false;
  }

  #update(): void {
    if (this.#known) return;
    this.release();
    this.#known = true;
    if (isLive(this.#source)) this.#cancel = track(this.#read, this.#changed);
    else this.#read();
  }

  readonly #read = (): void => {
    this.#fault = undefined;
    try {
      this.#value = readLive(this.#source);
    } catch (error) {
      // It is thrown outside the tracking, so that a change of what it did read brings another try.
      this.#value = undefined;
      this.#fault = { error };
    }
  };

  readonly #changed = (): void => {
    if (!this.#known) return;
    this.#known = false;
    this.#before = this.#value;
    this.node.tree?.stage.layout.contentChanged(this.node);
  };
}
