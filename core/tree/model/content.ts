import { isPlainAscii } from '../../text/characters/width.js';
import { type Live, isLive, readLive } from '../../reactive/live.js';
import type { Node } from './node.js';
import { Reader } from '../../reactive/reader.js';

/**
 * The one live value that a widget shows. It is read once for each change and tells the engine itself, so
 * `measure()` and `render()` need no tracking. For text, of which a screen has hundreds, that is most of the cost.
 */
export class Content<T> {
  /** The value, if that is up to date and is printable ASCII which the widget shows as it is. */
  label: string | undefined = undefined;
  #source: Live<T>;
  #value: T | undefined;
  /** What it was when it was last seen to change. */
  #before: T | undefined;
  #known = false;
  #fault: { error: unknown } | undefined;
  /** Set while it follows a live source. */
  #reader: Reader | undefined;

  constructor(
    readonly node: Node,
    source: Live<T>,
  ) {
    this.#source = source;
    node.content = this as Content<unknown>;
  }

  get value(): T {
    if (!this.node.tree) return readLive(this.#source);
    if (!this.#known) this.#read();
    if (this.#fault) throw this.#fault.error;
    return this.#value as T;
  }

  set(source: Live<T>): void {
    if (source === this.#source) return;
    this.#source = source;
    this.#changed();
    this.release();
  }

  /** Reads it again, and tells whether it differs. */
  refresh(): boolean {
    if (!this.#known) this.#read();
    return this.#fault !== undefined || this.#before !== this.#value;
  }

  /** Stops following its source, until it is next read. */
  release(): void {
    this.#reader?.stop();
    this.#reader = this.label = undefined;
    this.#known = false;
  }

  #read(): void {
    this.#known = true;
    this.#fault = undefined;
    if (!this.#reader && isLive(this.#source)) this.#reader = new Reader(this.#changed.bind(this));
    const end = this.#reader?.start();
    try {
      this.#value = readLive(this.#source);
    } catch (error) {
      // What it did read is still followed, so that a change of that brings another try.
      this.#value = undefined;
      this.#fault = { error };
    }
    const value = this.#value;
    const isLabel = typeof value === 'string' && !this.node.tracksReads && isPlainAscii(value);
    this.label = isLabel ? value : undefined;
    end?.();
  }

  #changed(): void {
    if (!this.#known) return;
    this.#known = false;
    this.label = undefined;
    this.#before = this.#value;
    this.node.tree?.stage.layout.contentChanged(this.node);
  }
}
