import type { Point } from '../../geometry/rect.js';
import { sanitize } from '../../text/characters/sanitize.js';
import { decode } from './byte-sink.js';
import { type CellBuffer, surfaceOf } from '../cells/cell-buffer.js';
import { Glyph } from '../cells/cell-layout.js';
import { FrameOutput } from './frame-output.js';
import type { OutputOptions } from './output-options.js';
import { isBlank } from './pen.js';

/** From the start of a row. In two steps, because tmux copies a screen erased from its first cell into the history. */
const ERASE_DOWN = '\x1b[K\x1b[C\x1b[J\r';
/** What printed text may keep: colours, links, tabs and line ends. */
const HARMLESS = /(\x1b\[[\d;:]*m|\x1b\]8;[ -~]*(?:\x07|\x1b\\)|\t|\r?\n)/;

/**
 * Keeps a region at the end of the terminal's normal output up to date, with relative moves only. The buffer is as
 * wide as the terminal and no taller; its height may change between frames. The cursor is hidden at the start.
 */
export class InlineWriter {
  readonly #options: OutputOptions;
  readonly #output: FrameOutput;
  /** The rows that the region has claimed: 0 before it starts, and from then on at least the cursor's own. */
  #rows = 0;
  #last: { buffer: CellBuffer; cursor: Point | undefined } | undefined;

  constructor(options: OutputOptions) {
    this.#options = options;
    this.#output = new FrameOutput(options, true);
  }

  /** What to send for the buffer as it is now, with the cursor shown at `cursor`. The bytes last until the next call. */
  frame(buffer: CellBuffer, cursor?: Point): Uint8Array {
    const output = this.#output;
    const { mirror } = output;
    const { width, height } = buffer;
    this.#last = { buffer, cursor };
    const whole = output.stale || width !== mirror.width;
    if (whole) {
      output.restart();
      this.#erase(width);
    }
    const resized = whole || height !== mirror.height;
    if (resized) {
      this.#claim(height);
      mirror.resize(width, height);
      if (whole) mirror.setRows(0, height, Glyph.Space, 0);
    }
    mirror.load(surfaceOf(buffer).grid, this.#options.depth, resized);
    output.rows.sendChanges();
    output.pen.reset();
    const caret = output.caretAt(cursor);
    // From the top left, the region is found again however the terminal rewraps it on a resize.
    if (!caret) output.cursor.moveTo(0, 0);
    return output.end(caret);
  }

  /** Makes the next frame whole, in the same place. Before anything else writes to the terminal, call `finish`. */
  invalidate(): void {
    this.#output.invalidate();
  }

  /** Prints lines where the region is, to scroll away like any output, and draws the region again below them. */
  printAbove(text: string): string {
    const parts = text.replace(/\r?\n$/, '').split(HARMLESS);
    let printed = parts.map((part, index) => (index % 2 ? part : sanitize(part))).join('');
    if (printed.includes('\x1b]')) printed += '\x1b]8;;\x1b\\';
    if (printed.includes('\x1b[')) printed += '\x1b[m';
    printed = `${printed}\n`.replace(/\r?\n/g, '\r\n');
    if (this.#last === undefined) return printed;
    const { buffer, cursor } = this.#last;
    this.#erase(buffer.width);
    this.#output.sink.text(printed);
    this.invalidate();
    return decode(this.frame(buffer, cursor));
  }

  /** Ends the region: with `keep` the cursor goes below it, otherwise it is erased. A later frame starts a new one. */
  finish(keep: boolean): string {
    const { sink, cursor, mirror } = this.#output;
    if (this.#last === undefined) return '';
    if (keep && mirror.height > 0) {
      cursor.moveTo(0, this.#rows - 1);
      sink.ascii('\n');
    } else this.#erase(this.#last.buffer.width);
    this.#rows = 0;
    this.#last = undefined;
    this.invalidate();
    return decode(sink.take());
  }

  /** Leaves the cursor at the start of an empty region, in a terminal that is now `width` wide. */
  #erase(width: number): void {
    const { sink, cursor, mirror } = this.#output;
    if (this.#rows === 0) {
      // A row's worth of spaces wraps only if the row has text already, which is then kept.
      sink.ascii(' '.repeat(width));
    } else {
      const up = width < mirror.width ? this.#rewrappedRowsAbove(width) : cursor.y;
      if (up > 0) sink.control(up, 'A');
    }
    sink.ascii('\r' + ERASE_DOWN);
    cursor.x = cursor.y = 0;
    this.#rows = 1;
  }

  /** How many rows those above the cursor became when the terminal narrowed and wrapped them. */
  #rewrappedRowsAbove(width: number): number {
    const { mirror, cursor } = this.#output;
    let rows = 0;
    for (let y = 0; y < cursor.y; y++) {
      let length = mirror.width;
      while (length > 0 && isBlank(mirror.shown, mirror.offset(length - 1, y))) length--;
      rows += Math.max(1, Math.ceil(length / Math.max(1, width)));
    }
    return rows;
  }

  /** Grows the region with line feeds, which scroll the terminal if they must, or erases the rows it gives up. */
  #claim(height: number): void {
    const { sink, cursor, mirror } = this.#output;
    if (height > this.#rows) {
      cursor.moveTo(0, this.#rows - 1);
      sink.ascii('\n'.repeat(height - this.#rows));
      cursor.y = height - 1;
    } else if (height < Math.min(this.#rows, mirror.height)) {
      cursor.moveTo(0, height);
      sink.ascii(ERASE_DOWN);
    }
    this.#rows = Math.max(1, height);
  }
}
