import { type Signal, signal } from '@preact/signals-core';
import { readLive } from '../../core/authoring.js';

function checked(value: boolean): boolean {
  if (typeof value !== 'boolean')
    throw new TypeError(`A checkbox or a toggle holds true or false, not ${JSON.stringify(value)}.`);
  return value;
}

/** The value of a `Checkbox` or a `Toggle`. Given a signal, it reads and writes that. */
export class BooleanFieldState {
  readonly #value: Signal<boolean>;

  constructor(value: boolean | Signal<boolean> = false) {
    this.#value = typeof value === 'object' && value !== null ? value : signal(checked(value));
  }

  /** Whether it is on. */
  value(): boolean {
    return readLive(this.#value);
  }

  /** Turns it on or off. */
  setValue(value: boolean): void {
    this.#value.value = checked(value);
  }

  /** Flips it, and returns the new value. */
  toggle(): boolean {
    const value = !this.#value.peek();
    this.setValue(value);
    return value;
  }

  /** The same as `value()`. */
  isChecked(): boolean {
    return this.value();
  }

  /** The same as `setValue()`. */
  setChecked(value: boolean): void {
    this.setValue(value);
  }

  /** The same as `value()`. */
  isOn(): boolean {
    return this.value();
  }

  /** The same as `setValue()`. */
  setOn(value: boolean): void {
    this.setValue(value);
  }
}
