// How the characters of one row of a field map to its cells.
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { nextBoundary, previousBoundary } from '../../../core/text/characters/graphemes.js';
import type { Style } from '../../../core/text/style/style.js';
import { stringWidth, widthBetween } from '../../../core/text/characters/width.js';

/** A character boundary, and the cells before it. */
export interface Stop {
  readonly offset: number;
  readonly x: number;
}

/** What to draw of a line. Offsets are into the line; `x` is the column of `start` on the screen. */
interface RowPaint {
  readonly x: number;
  readonly y: number;
  readonly start: number;
  readonly end: number;
  readonly style?: Style;
  readonly selected?: { readonly start: number; readonly end: number; readonly style: Style };
}

const TAB = 9;

/** Measures and draws text as a field shows it: with tabs expanded, or with each character masked. */
export class Cells {
  readonly #maskWidth: number;

  constructor(
    readonly tabSize: number,
    readonly mask = '',
  ) {
    this.#maskWidth = stringWidth(mask);
  }

  /** Goes from `start` towards `end` for as long as whole characters fit in `room` cells. */
  advance(line: string, start: number, end: number, room = Infinity): Stop {
    let offset = this.#skipPlain(line, start, end, room);
    let x = offset - start;
    while (offset < end) {
      const next = nextBoundary(line, offset);
      const width = this.widthAt(line, offset, next, x);
      if (x + width > room) break;
      x += width;
      offset = next;
    }
    return { offset, x };
  }

  /** The first offset from which all up to `end` fits in `room` cells. It reads only that far back. */
  retreat(line: string, end: number, room: number): number {
    for (let reach = room + 2; ; reach *= 4) {
      let offset = end > reach ? previousBoundary(line, end - reach) : 0;
      let over = this.advance(line, offset, end).x - room;
      if (over <= 0 && offset > 0) continue;
      while (over > 0 && offset < end)
        over -= this.widthAt(line, offset, (offset = nextBoundary(line, offset)), 0);
      return offset;
    }
  }

  /** Draws the characters of a row that lie left of the clip's right edge. */
  draw(buffer: CellBuffer, line: string, { x, y, start, end, style, selected }: RowPaint): void {
    const right = buffer.clip.x + buffer.clip.width - x;
    let { offset, x: column } = this.advance(line, start, end, buffer.clip.x - x);
    const drawTo = (limit: number, look: Style | undefined): void => {
      const stop = Math.min(limit, end);
      const from = column;
      let text = '';
      let copied = offset;
      offset = this.#skipPlain(line, offset, stop, right - column);
      column += offset - copied;
      while (offset < stop && column < right) {
        const next = nextBoundary(line, offset);
        const width = this.widthAt(line, offset, next, column);
        if (this.mask || line.charCodeAt(offset) === TAB) {
          text += line.slice(copied, offset) + (this.mask || ' '.repeat(width));
          copied = next;
        }
        column += width;
        offset = next;
      }
      text += line.slice(copied, offset);
      if (text !== '') buffer.write(x + from, y, text, look);
    };
    if (selected) {
      drawTo(selected.start, style);
      drawTo(selected.end, style?.patch(selected.style) ?? selected.style);
    }
    drawTo(end, style);
  }

  /** Goes over printable ASCII, a cell each, for at most `room` cells. The last of it may have an accent to come. */
  #skipPlain(line: string, start: number, end: number, room: number): number {
    if (this.mask || start >= end || room < 1) return start;
    const limit = Math.min(end, start + Math.floor(room));
    const other = line.slice(start, limit + 1).search(/[^ -~]/);
    return other < 0 ? limit : start + Math.max(0, other - 1);
  }

  /** The cells of one character that stands at column `x` of its row. */
  widthAt(line: string, start: number, end: number, x: number): number {
    if (this.#maskWidth > 0) return this.#maskWidth;
    return line.charCodeAt(start) === TAB
      ? this.tabSize - (x % this.tabSize)
      : widthBetween(line, start, end);
  }
}
