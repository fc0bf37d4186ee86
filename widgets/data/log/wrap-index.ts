import type { Line } from '../../../core/text/line.js';
import { wrapText } from '../../../core/text/wrap.js';
import { bisect } from '../rows/spans.js';
import type { LogState } from './log-state.js';

/** Where each line of a log starts when it is wrapped to one width. A line is wrapped once, however long it stays. */
export class WrapIndex {
  /** The number of the first line in `#starts`, counting those that were dropped. */
  #first = 0;
  /** The start of each line up to the last, which may still change. */
  #starts: number[] = [0];
  #last: { line: Line; rows: readonly Line[] } | undefined;

  constructor(
    readonly state: LogState,
    readonly width: number,
    readonly wrap: 'word' | 'character',
  ) {}

  /** The rows of one line. */
  rowsOf(line: Line): readonly Line[] {
    if (line.width <= this.width) return [line];
    if (this.#last?.line !== line) this.#last = { line, rows: wrapText({ lines: [line] }, this.width, this) };
    return this.#last.rows;
  }

  /** The row at which a line starts, and for the number of lines, how many rows there are. */
  topOf(index: number): number {
    const skipped = this.#catchUp();
    const last = this.state.count() - 1;
    if (last < 0) return 0;
    const start = this.#starts[skipped + Math.min(index, last)]! - this.#starts[skipped]!;
    return index > last ? start + this.rowsOf(this.state.lineAt(last)!).length : start;
  }

  /** The line that covers a row. */
  lineAt(row: number): number {
    return Math.max(0, bisect(this.state.count(), (index) => this.topOf(index) <= row) - 1);
  }

  /** Takes in the new lines, and returns how many of `#starts` are for lines that were dropped. */
  #catchUp(): number {
    const { state } = this;
    const dropped = state.dropped();
    let skipped = dropped - this.#first;
    if (skipped * 2 >= this.#starts.length) {
      this.#starts = skipped < this.#starts.length ? this.#starts.slice(skipped) : [0];
      [this.#first, skipped] = [dropped, 0];
    }
    const starts = this.#starts;
    for (let index = starts.length - 1 - skipped; index < state.count() - 1; index++)
      starts.push(starts.at(-1)! + this.rowsOf(state.lineAt(index)!).length);
    return skipped;
  }
}
