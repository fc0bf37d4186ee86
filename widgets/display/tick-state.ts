import { signal } from '@preact/signals-core';

/** Steps a `Spinner` by hand, such as once for each item done. Without one, a spinner follows the clock. */
export class SpinnerState {
  readonly #tick = signal(0);

  /** How many steps it has taken. */
  tick(): number {
    return this.#tick.value;
  }

  /** Takes one step. */
  advance(): void {
    this.#tick.value = this.#tick.peek() + 1;
  }

  /** Goes back to the first frame. */
  reset(): void {
    this.#tick.value = 0;
  }
}

/** Steps a `WaveText` by hand. Without one, the wave follows the clock. */
export class WaveTextState extends SpinnerState {}
