import { clamp } from '../../../core/geometry/numbers.js';
import { decimalsOf } from './number-text.js';

/** Bounds, and steps that are counted from the lower bound, or from 0 if there is none. */
export class NumberRange {
  constructor(
    readonly min: number,
    readonly max: number,
    readonly step: number,
  ) {
    if (!(min <= max)) throw new RangeError(`A range cannot go from ${min} to ${max}.`);
    if (!(step > 0 && step < Infinity)) throw new RangeError(`A step must be more than 0, not ${step}.`);
  }

  clamp(value: number): number {
    return clamp(value, this.min, this.max);
  }

  /** The step or the bound that is nearest to a value. */
  nearest(value: number): number {
    const stepped = this.#at(Math.round(this.#stepsTo(value)));
    return this.max - value < Math.abs(value - stepped) ? this.max : stepped;
  }

  /** So many steps on, or back. From between two steps, the first goes only as far as the next. */
  stepped(value: number, count: number): number {
    const steps = this.#stepsTo(value);
    const onStep = this.#at(Math.round(steps)) === value && value !== this.max;
    const rounded = Math.round(steps * 1e9) / 1e9;
    return this.#at(
      (onStep ? Math.round(steps) : count > 0 ? Math.floor(rounded) : Math.ceil(rounded)) + count,
    );
  }

  get #origin(): number {
    return Number.isFinite(this.min) ? this.min : 0;
  }

  #stepsTo(value: number): number {
    return (value - this.#origin) / this.step;
  }

  /** Rounded to the digits that were given, so that three steps of 0.1 are 0.3. */
  #at(steps: number): number {
    const decimals = Math.min(100, Math.max(decimalsOf(this.step), decimalsOf(this.#origin)));
    return this.clamp(Number((this.#origin + steps * this.step).toFixed(decimals))) + 0;
  }
}

/** Throws for what is not a number that a field can show. */
export function finite(value: number): number {
  if (!Number.isFinite(value))
    throw new TypeError(
      `The value must be a finite number, not ${typeof value === 'string' ? `"${value}"` : value}.`,
    );
  return value;
}
