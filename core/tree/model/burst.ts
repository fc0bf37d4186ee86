/**
 * Text that arrives in one read, as a paste does on a terminal that does not mark pastes. Each character is still a
 * key of its own, but what only the last one needs, such as scrolling to the caret, is done once.
 */
export class Burst {
  #waiting: Set<() => void> | undefined;

  /** More text follows the key that comes next. */
  begin(): void {
    this.#waiting ??= new Set();
  }

  end(): void {
    const waiting = this.#waiting;
    if (!waiting) return;
    this.#waiting = undefined;
    for (const work of waiting) work();
  }

  /** Runs `work` now, or during a burst once at its end. */
  after(work: () => void): void {
    if (this.#waiting) this.#waiting.add(work);
    else work();
  }
}
