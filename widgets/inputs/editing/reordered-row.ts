import { type CellBuffer, surfaceOf } from '../../../core/screen/cells/cell-buffer.js';
import {
  type Placed,
  directionOf,
  hasRightToLeft,
  placeGraphemes,
  reorder,
} from '../../../core/text/characters/bidi.js';
import type { Style } from '../../../core/text/style/style.js';
import type { Cells } from './cells.js';

/** Whether a field has to put a line in order itself, since it draws it in pieces and has a caret in it. */
export const isReordered = (buffer: CellBuffer, line: string): boolean =>
  surfaceOf(buffer).reorders && hasRightToLeft(line);

/** One row of a field that has right-to-left text: which cell shows each character, and the reverse. */
export class ReorderedRow {
  /** The cells that it takes, with its tail. */
  readonly width: number;
  readonly #placed: readonly Placed[];
  readonly #start: number;
  readonly #end: number;

  /** `tail` follows the text, on whichever side that ends: a space for the caret to stand on, or an ellipsis. */
  constructor(cells: Cells, line: string, start: number, end: number, tail: '' | ' ' | '…') {
    let width = 0;
    const text = line.slice(start, end) + tail;
    const placed = placeGraphemes(text, (_, from, to) => {
      const own = cells.widthAt(text, from, to, width);
      width += own;
      return own;
    });
    // The spaces at which a row wraps hang past its right edge.
    reorder(
      placed.slice(0, placed.findLastIndex(({ glyph }) => tail || glyph !== ' ') + 1),
      directionOf(line),
    );
    [this.width, this.#placed, this.#start, this.#end] = [width, placed, start, end];
  }

  /** The column of the character at an offset of the line. */
  columnOf(offset: number): number {
    return this.#placed.find(({ end, width }) => width > 0 && this.#start + end > offset)?.x ?? this.width;
  }

  /** The offset of the character at a column. Beside the row it is the end of it, or on the left what is there. */
  offsetAt(column: number): number {
    const cell = Math.max(0, column);
    const placed = this.#placed.find(({ x, width }) => x <= cell && cell < x + width);
    return placed ? this.#start + placed.start : this.#end;
  }

  /** Draws each character in the style that its offset has. */
  draw(buffer: CellBuffer, left: number, y: number, styleAt: (offset: number) => Style | undefined): void {
    const { clip } = buffer;
    for (const { start, x, width, glyph } of this.#placed) {
      if (left + x + width <= clip.x || left + x >= clip.x + clip.width) continue;
      buffer.write(left + x, y, glyph === '\t' ? ' '.repeat(width) : glyph, styleAt(this.#start + start));
    }
  }
}
