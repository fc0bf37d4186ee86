import { type Signal, signal, untracked } from '@preact/signals-core';
import { clamp } from '../../../core/geometry/numbers.js';

/**
 * How long some content is, how much of it shows, and from where. The unit is yours: lines, pages or seconds.
 *
 *     new ScrollbarState().contentLength(100).viewportContentLength(20).position(40)
 */
export class ScrollbarState {
  readonly #content = signal(0);
  readonly #viewport = signal(1);
  readonly #position = signal(0);

  constructor(contentLength = 0) {
    this.contentLength(contentLength);
  }

  /** The length of all the content. */
  contentLength(): number;
  contentLength(length: number): this;
  contentLength(length?: number): number | this {
    return length === undefined ? this.#content.value : this.#setLength(this.#content, length);
  }

  /** How much of it shows at once. It is 1 at first. */
  viewportContentLength(): number;
  viewportContentLength(length: number): this;
  viewportContentLength(length?: number): number | this {
    return length === undefined ? this.#viewport.value : this.#setLength(this.#viewport, length);
  }

  /** Where the part that shows starts, from 0 to `maxPosition()`. */
  position(): number;
  position(position: number): this;
  position(position?: number): number | this {
    if (position === undefined) return clamp(this.#position.value, 0, this.maxPosition());
    if (typeof position !== 'number' || Number.isNaN(position))
      throw new RangeError(`A position must be a number, not ${String(position)}.`);
    // It is cut to size when it is read, so that the lengths can be set after it.
    this.#position.value = position;
    return this;
  }

  /** The position at which the end shows. */
  maxPosition(): number {
    return Math.max(0, this.#content.value - this.#viewport.value);
  }

  /** Moves on by a distance, or back by a negative one. */
  scrollBy(distance: number): this {
    return this.position(untracked(() => clamp(this.position() + distance, 0, this.maxPosition())));
  }

  /** Moves on by 1. */
  next(): this {
    return this.scrollBy(1);
  }

  /** Moves back by 1. */
  prev(): this {
    return this.scrollBy(-1);
  }

  /** Moves on by what shows. */
  pageDown(): this {
    return this.scrollBy(this.#viewport.peek() || 1);
  }

  /** Moves back by what shows. */
  pageUp(): this {
    return this.scrollBy(-this.#viewport.peek() || -1);
  }

  /** Moves to the start. */
  first(): this {
    return this.position(0);
  }

  /** Moves to the end. */
  last(): this {
    return this.scrollBy(Infinity);
  }

  #setLength(target: Signal<number>, length: number): this {
    if (!(Number.isFinite(length) && length >= 0))
      throw new RangeError(`A length must be a number from 0 up, not ${String(length)}.`);
    target.value = length;
    return this;
  }
}
