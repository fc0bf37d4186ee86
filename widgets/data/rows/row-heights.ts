import { signal } from '@preact/signals-core';
import { Spans } from './spans.js';

/** A row and the lines that it takes. */
export type RowHeight = readonly [index: number, lines: number];

/** The heights of the rows that have been seen. The rest count as being like most of the first few. */
export class RowHeights {
  #spans: Spans | undefined;
  readonly #changes = signal(0);

  /** Heights that are all known. */
  static of(heights: readonly RowHeight[]): RowHeights {
    const all = new RowHeights();
    all.#spans = new Spans();
    for (const [index, lines] of heights) all.#spans.set(index, lines);
    return all;
  }

  /** The line at which a row starts. Tracked. */
  topOf(index: number): number {
    void this.#changes.value;
    return this.#spans?.startOf(index) ?? index;
  }

  /** The row that covers a line. Tracked. */
  rowAt(line: number): number {
    void this.#changes.value;
    return this.#spans?.indexAt(line) ?? line;
  }

  /** Takes in some rows' heights, and tells whether any has changed. */
  learn(heights: readonly RowHeight[]): boolean {
    if (heights.length === 0) return false;
    const median = (): number =>
      heights.map(([, lines]) => lines).sort((a, b) => a - b)[heights.length >> 1]!;
    let changed = !this.#spans;
    const spans = (this.#spans ??= new Spans(median()));
    for (const [index, lines] of heights) changed = spans.set(index, lines) || changed;
    if (changed) this.#changes.value = this.#changes.peek() + 1;
    return changed;
  }
}
