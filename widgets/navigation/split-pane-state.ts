import { signal } from '@preact/signals-core';
import { clamp } from '../../core/geometry/numbers.js';

/** @internal Sets the ratio, and makes it the one that `reset()` goes back to. */
export let setInitialRatio: (state: SplitPaneState, ratio: number) => void;

/** How a `SplitPane` shares its room. */
export class SplitPaneState {
  #initial = 0.5;
  readonly #ratio = signal(0.5);

  static {
    setInitialRatio = (state, ratio): void => {
      state.setRatio(ratio);
      state.#initial = state.#ratio.peek();
    };
  }

  constructor(ratio = 0.5) {
    setInitialRatio(this, ratio);
  }

  /** The share of the first pane, from 0 to 1. */
  ratio(): number {
    return this.#ratio.value;
  }

  /** Sets that share. One beyond 0 or 1 stops there. */
  setRatio(ratio: number): this {
    if (typeof ratio !== 'number' || Number.isNaN(ratio))
      throw new RangeError(`A split's ratio must be a number from 0 to 1, not ${String(ratio)}.`);
    this.#ratio.value = clamp(ratio, 0, 1);
    return this;
  }

  /** Goes back to the ratio that it was made with. */
  reset(): this {
    return this.setRatio(this.#initial);
  }
}
