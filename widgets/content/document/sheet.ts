import { type Run, type Wrap, breaksOf, cutRuns, run, textOf, widthOf } from './runs.js';
import { byWidth } from '../memo.js';

/** One row of the screen. */
export interface Row {
  /** Drawn first. It stays in place while the rest scrolls sideways. */
  readonly gutter?: readonly Run[];
  readonly runs: readonly Run[];
  /** Repeated from the end of the runs to the right edge. */
  readonly fill?: Run | undefined;
  /** The part whose `text-align` places the runs. */
  readonly alignedBy?: string | undefined;
  /** The line that it is a part of. Without this, its runs are a whole line. */
  readonly of?: RowOfLine;
}

/** What a selection needs to undo the wrapping. */
export interface RowOfLine {
  readonly text: string;
  /** The line with its tabs. */
  readonly source?: string;
  /** How many rows of the line come before this one. */
  readonly index: number;
  /** Where the row starts in the line. */
  readonly start: number;
  /** How many characters at the start of the runs are padding, a number or a sign. */
  readonly lead?: number;
}

/** One line as rows of at most `room` cells. */
export function wrapLine(line: readonly Run[], room: number, wrap?: Wrap): Row[] {
  const text = textOf(line);
  const ranges = breaksOf(text, widthOf(line), room, wrap);
  const rows = ranges.length === 1 && ranges[0]!.end === text.length ? [line] : cutRuns(line, ranges);
  return rows.map((runs, index) => ({ runs, of: { text, index, start: ranges[index]!.start } }));
}

/** A document's items, such as lines or blocks, laid out at one width. Rows are made only when asked for. */
export class Sheet {
  readonly height: number;
  readonly #tops: Uint32Array;
  readonly #rowsOf: (item: number) => readonly Row[];
  #last: { item: number; rows: readonly Row[] } | undefined;

  constructor(count: number, heightOf: (item: number) => number, rowsOf: (item: number) => readonly Row[]) {
    const tops = (this.#tops = new Uint32Array(count + 1));
    for (let item = 0; item < count; item++) tops[item + 1] = tops[item]! + heightOf(item);
    this.height = tops[count]!;
    this.#rowsOf = rowsOf;
  }

  /** The first row of an item. */
  topOf(item: number): number {
    return this.#tops[item] ?? this.height;
  }

  /** The item that a row belongs to. */
  itemAt(y: number): number {
    let [low, high] = [0, this.#tops.length - 2];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#tops[middle]! <= y) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  rowAt(y: number): Row | undefined {
    if (y < 0 || y >= this.height) return undefined;
    const item = this.itemAt(y);
    if (this.#last?.item !== item) this.#last = { item, rows: this.#rowsOf(item) };
    return this.#last.rows[y - this.topOf(item)];
  }
}

/** A document that is ready to be laid out at any width. */
export interface Typeset {
  /** The width that it needs unwrapped. */
  readonly width: number;
  sheet(width: number): Sheet;
}

/** A message that stands in for a document. */
export function notice(message: string, part: string): Typeset {
  const lines = message.split('\n').map((line) => [run(line, part)]);
  return {
    width: Math.max(...lines.map(widthOf)),
    sheet: byWidth((width) => {
      const rows = lines.flatMap((line) => wrapLine(line, width));
      return new Sheet(
        1,
        () => rows.length,
        () => rows,
      );
    }),
  };
}
