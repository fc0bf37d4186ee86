import { clamp } from '../../../core/geometry/numbers.js';
import type { Point } from '../../../core/geometry/rect.js';
import { hasRightToLeft } from '../../../core/text/characters/bidi.js';
import { previousBoundary } from '../../../core/text/characters/graphemes.js';
import { breakAnywhere, breakAtWords } from '../../../core/text/spans/line-breaks.js';
import { Cells } from './cells.js';
import { type TextDocument, type TextPosition, spliced } from './document.js';
import { ReorderedRow } from './reordered-row.js';

/** How lines become rows. With no wrapping, the width does not matter. */
interface RowShape {
  readonly wrap: 'word' | 'character' | 'none';
  readonly width: number;
  readonly tabSize: number;
}

/** The part of a line that one row of the screen shows. */
export interface Row {
  readonly line: number;
  readonly start: number;
  readonly end: number;
  readonly isLast: boolean;
}

const PLAIN = /^[ -~]*$/;
const WHOLE: readonly number[] = [0];
const KEPT_LINES = 256;

/** The last index whose value is at most `value`, in a list that rises. */
function search(list: ArrayLike<number>, length: number, value: number): number {
  let [low, high] = [0, length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (list[middle]! <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Where a document's lines fall on the screen. After an edit, only the lines that it touched are wrapped again. */
export class RowLayout {
  readonly cells: Cells;
  /** How many lines have been measured, in all. */
  measured = 0;
  /** Whether right-to-left text is shown in visual order. */
  reorders = false;
  /** For each line, its rows. With no wrapping, its cells. */
  #sizes: number[] = [];
  /** The first row of each line, and then the number of rows. */
  #firstRows = new Int32Array(1);
  #widest = 0;
  #revision = -1;
  readonly #breaks = new Map<number, readonly number[]>();

  constructor(
    readonly document: TextDocument,
    readonly shape: RowShape,
  ) {
    this.cells = new Cells(shape.tabSize);
  }

  get height(): number {
    return this.firstRowOf(this.document.lines.length);
  }

  /** The cells of the longest line, when there is no wrapping. */
  get widest(): number {
    this.#update();
    return this.#widest;
  }

  firstRowOf(line: number): number {
    if (this.shape.wrap === 'none') return line;
    this.#update();
    return this.#firstRows[line]!;
  }

  /** The row at `y`, or the nearest. */
  rowAt(y: number): Row {
    const { lines } = this.document;
    y = clamp(y, 0, this.height - 1);
    const line = this.shape.wrap === 'none' ? y : search(this.#firstRows, lines.length, y);
    const starts = this.#startsOf(line);
    const index = y - this.firstRowOf(line);
    const next = starts[index + 1];
    return { line, start: starts[index]!, end: next ?? lines[line]!.length, isLast: next === undefined };
  }

  /** The order of a row's characters, if its line has right-to-left text. */
  reordered({ line, start, end, isLast }: Row): ReorderedRow | undefined {
    const text = this.document.lines[line]!;
    if (!this.reorders || !hasRightToLeft(text)) return undefined;
    const hasRoom = isLast && this.cells.advance(text, start, end).x <= this.shape.width;
    return new ReorderedRow(this.cells, text, start, end, hasRoom ? ' ' : '');
  }

  /** The cell of a position. Spaces that hang past the edge all stand in the last one. */
  pointOf({ row, column }: TextPosition): Point {
    const first = this.firstRowOf(row);
    const starts = this.#startsOf(row);
    const index = search(starts, starts.length, column);
    const x =
      this.reordered(this.rowAt(first + index))?.columnOf(column) ??
      this.cells.advance(this.document.lines[row]!, starts[index]!, column).x;
    return { x: this.shape.wrap === 'none' ? x : Math.min(x, this.shape.width), y: first + index };
  }

  /** The position in the row at `y` that is nearest to a cell. */
  positionAt({ x, y }: Point): TextPosition {
    const row = this.rowAt(y);
    const { line, start, end, isLast } = row;
    const text = this.document.lines[line]!;
    const offset = this.reordered(row)?.offsetAt(x) ?? this.cells.advance(text, start, end, x).offset;
    // The end of a row that wraps is the start of the next one.
    return { row: line, column: offset === end && !isLast ? previousBoundary(text, end, start) : offset };
  }

  #startsOf(line: number): readonly number[] {
    if (this.shape.wrap === 'none' || this.#sizes[line] === 1) return WHOLE;
    let starts = this.#breaks.get(line);
    if (!starts) {
      if (this.#breaks.size >= KEPT_LINES) this.#breaks.clear();
      this.#breaks.set(line, (starts = this.#wrap(this.document.lines[line]!)));
    }
    return starts;
  }

  /** The offset at which each row of a line starts. */
  #wrap(text: string): readonly number[] {
    const { wrap, width, tabSize } = this.shape;
    const plain = PLAIN.test(text);
    if (plain && text.length <= width) return WHOLE;
    // A tab counts as the widest that it can be, since its stop depends on where the row starts.
    const shown = plain ? text : text.replaceAll('\t', ' '.repeat(tabSize));
    const rows = wrap === 'word' ? breakAtWords([shown], width, true) : breakAnywhere([shown], width);
    if (shown.length === text.length) return rows.map(({ start }) => start);
    const starts = [0];
    let [offset, passed] = [0, 0];
    for (const { start } of rows) {
      while (passed < start) passed += text[offset++] === '\t' ? tabSize : 1;
      if (offset > starts.at(-1)! && offset < text.length) starts.push(offset);
    }
    return starts;
  }

  #sizeOf(text: string, line: number): number {
    this.measured++;
    if (this.shape.wrap === 'none')
      return PLAIN.test(text) ? text.length : this.cells.advance(text, 0, text.length).x;
    const starts = this.#wrap(text);
    // The line that was just edited is about to be drawn.
    if (starts.length > 1 && this.#breaks.size < KEPT_LINES) this.#breaks.set(line, starts);
    return starts.length;
  }

  #update(): void {
    const { lines, revision } = this.document;
    if (revision === this.#revision) return;
    const { head, tail } = this.document.untouchedSince(this.#revision);
    this.#revision = revision;
    this.#breaks.clear();
    const old = this.#sizes.slice(head, this.#sizes.length - tail);
    const fresh = lines
      .slice(head, lines.length - tail)
      .map((text, index) => this.#sizeOf(text, head + index));
    if (old.length === fresh.length && old.every((size, index) => size === fresh[index])) return;
    const sizes = (this.#sizes = spliced(this.#sizes, head, old.length, fresh));
    if (this.shape.wrap === 'none') {
      const lostWidest = old.includes(this.#widest);
      this.#widest = (lostWidest ? sizes : fresh).reduce(
        (a, b) => Math.max(a, b),
        lostWidest ? 0 : this.#widest,
      );
      return;
    }
    if (this.#firstRows.length <= sizes.length) {
      const larger = new Int32Array(sizes.length * 2);
      larger.set(this.#firstRows);
      this.#firstRows = larger;
    }
    const firstRows = this.#firstRows;
    for (let line = head; line < sizes.length; line++) firstRows[line + 1] = firstRows[line]! + sizes[line]!;
  }
}
