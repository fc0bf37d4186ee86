import { signal, untracked } from '@preact/signals-core';
import { NumberRange, finite } from './number-range.js';

/** The numbers that a slider goes through. */
export interface SliderOptions {
  /** Default: 0. */
  readonly min?: number;
  /** Default: 100. */
  readonly max?: number;
  /** Default: 1, or a twentieth of a range that is no longer than 1. */
  readonly step?: number;
}

function rangeOf({ min = 0, max = 100, step }: SliderOptions): NumberRange {
  if (!Number.isFinite(max - min)) throw new RangeError(`A slider cannot go from ${min} to ${max}.`);
  const span = max - min;
  return new NumberRange(min, max, step ?? (span > 0 && span <= 1 ? Number((span / 20).toPrecision(10)) : 1));
}

/** @internal The numbers that a state goes through. */
export let sliderRange: (state: SliderState) => NumberRange;

/** The value of a `Slider`. It never reads as out of range. */
export class SliderState {
  /** As it was given: the range may be set after it. */
  readonly #value = signal<number | undefined>(undefined);
  readonly #options;

  static {
    sliderRange = (state) => state.#range;
  }

  /** With no value, it starts at the least. */
  constructor(value?: number, options: SliderOptions = {}) {
    rangeOf(options);
    this.#options = signal(options);
    if (value !== undefined) this.setValue(value);
  }

  /** The value. */
  value(): number {
    return this.#range.clamp(this.#value.value ?? -Infinity);
  }

  /** Sets the value, which need not be on a step. */
  setValue(value: number): void {
    this.#value.value = finite(value);
  }

  /** Where the value lies in the range, from 0 to 1. */
  ratio(): number {
    const { min, max } = this.#range;
    return max === min ? 0 : (this.value() - min) / (max - min);
  }

  /** Goes to the step nearest to a place in the range, from 0 to 1. */
  setRatio(ratio: number): void {
    const range = untracked(() => this.#range);
    this.setValue(range.nearest(range.clamp(range.min + finite(ratio) * (range.max - range.min))));
  }

  /** Goes up so many steps. */
  increment(steps = 1): void {
    this.setValue(untracked(() => this.#range.stepped(this.value(), steps)));
  }

  /** Goes down so many steps. */
  decrement(steps = 1): void {
    this.increment(-steps);
  }

  /** Its range and its step. */
  options(): Required<SliderOptions> {
    const { min, max, step } = this.#range;
    return { min, max, step };
  }

  /** Changes the options that are given. */
  configure(changes: SliderOptions): void {
    const options = { ...this.#options.peek(), ...changes };
    rangeOf(options);
    this.#options.value = options;
  }

  get #range(): NumberRange {
    return rangeOf(this.#options.value);
  }
}
