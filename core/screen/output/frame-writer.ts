import { DEFAULT_COLOR } from '../../color/packed.js';
import type { Point } from '../../geometry/rect.js';
import { type CellBuffer, surfaceOf } from '../cells/cell-buffer.js';
import type { CellGrid, Scroll } from '../cells/cell-grid.js';
import { Glyph, Word } from '../cells/cell-layout.js';
import { UNKNOWN } from './cursor.js';
import { FrameOutput } from './frame-output.js';
import type { GraphicUpdate, Graphics } from '../cells/graphics.js';
import type { OutputOptions } from './output-options.js';
import { findScroll, isClustered } from './scroll-detection.js';

export type { OutputOptions };

/** Separate bands, such as panes above one another, that may scroll in one frame. */
const MOST_SCROLLS = 3;

/**
 * Turns each state of a buffer into the text that brings a whole terminal screen up to date. The cursor is taken
 * to be hidden at the start. Colours stay set between frames, so whoever gives the terminal back resets them.
 */
export class FrameWriter {
  readonly #options: OutputOptions;
  readonly #output: FrameOutput;

  constructor(options: OutputOptions) {
    this.#options = options;
    this.#output = new FrameOutput(options, false);
  }

  /** What to send for the buffer as it is now, with the cursor shown at `cursor`. The bytes last until the next call. */
  frame(buffer: CellBuffer, cursor?: Point, graphics?: Graphics): Uint8Array {
    const output = this.#output;
    const { mirror } = output;
    const { grid } = surfaceOf(buffer);
    const resized = grid.width !== mirror.width || grid.height !== mirror.height;
    if (resized) mirror.resize(grid.width, grid.height);
    const whole = resized || output.stale;
    const canScroll = !whole && !graphics?.isShown && this.#options.scrolling !== false;
    const isTold = canScroll && grid.scroll !== undefined && mirror.follows(grid);
    if (isTold) this.#followScroll(grid);
    mirror.load(grid, this.#options.depth, whole);
    if (whole) this.#clear();
    else if (canScroll && !isTold && mirror.openRows > 2 && isClustered(mirror)) this.#findScrolls();
    const updates = graphics?.update(buffer, whole);
    if (!whole) updates?.forEach(({ spoiled }) => spoiled && mirror.forget(spoiled));
    output.rows.sendChanges();
    updates?.forEach((update) => this.#sendGraphic(update));
    return output.end(cursor && output.caretAt(cursor));
  }

  /** Makes the next frame whole, for when something else has written to the terminal. */
  invalidate(): void {
    this.#output.invalidate();
  }

  /** Clears to the background at the centre of the screen, which is likely the commonest. */
  #clear(): void {
    const { mirror, pen, cursor, sink, rows } = this.#output;
    const centre = mirror.offset(mirror.width >> 1, mirror.height >> 1);
    const common = mirror.wanted[centre + Word.Background] ?? DEFAULT_COLOR;
    const background = rows.canErase(common) ? common : DEFAULT_COLOR;
    this.#output.restart();
    pen.suitBlank(background);
    sink.ascii('\x1b[H\x1b[J');
    cursor.x = cursor.y = 0;
    mirror.setRows(0, mirror.height, Glyph.Space, background);
    mirror.skipRightRows();
  }

  #sendGraphic({ data, at }: GraphicUpdate): void {
    const { cursor, sink } = this.#output;
    if (at) cursor.moveTo(at.x, at.y);
    sink.text(data);
    cursor.x = cursor.y = UNKNOWN;
  }

  /** Makes the move that the buffer has made, so that the moved cells need not be compared. */
  #followScroll(grid: CellGrid): void {
    const { mirror } = this.#output;
    const scroll = grid.scroll!;
    grid.scroll = undefined;
    this.#scroll(scroll);
    mirror.gridScrolled();
  }

  #findScrolls(): void {
    const { mirror } = this.#output;
    mirror.weigh();
    for (let count = 0; count < MOST_SCROLLS; count++) {
      const scroll = findScroll(mirror);
      if (scroll === undefined) return;
      const { top, bottom, shift, costs } = scroll;
      for (let y = Math.max(top, top - shift); y < Math.min(bottom, bottom - shift); y++)
        mirror.reopen(y, costs[y]!);
      this.#scroll(scroll);
    }
  }

  #scroll(scroll: Scroll): void {
    const { mirror, pen, cursor, sink } = this.#output;
    pen.suitBlank(pen.background);
    sink.ascii(`\x1b[${scroll.top + 1};${scroll.bottom}r`);
    sink.control(Math.abs(scroll.shift), scroll.shift > 0 ? 'S' : 'T');
    sink.control(1, 'r');
    cursor.x = cursor.y = UNKNOWN;
    // Terminals differ on whether the rows that scroll in take the pen's background.
    mirror.scrolled(scroll, pen.background === DEFAULT_COLOR);
  }
}
