import { clamp } from '../../../core/geometry/numbers.js';
import type { Point, Rect } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { nextBoundary } from '../../../core/text/characters/graphemes.js';
import { type Alignment, alignOffset } from '../../../core/text/characters/truncate.js';
import { stringWidth } from '../../../core/text/characters/width.js';
import { Line } from '../../../core/text/line.js';
import type { Style } from '../../../core/text/style/style.js';
import type { TextLike } from '../../../core/text/text.js';
import { snap } from './boundaries.js';
import { Cells } from './cells.js';
import type { TextPosition } from './document.js';
import { documentOf } from './editor-state.js';
import { ReorderedRow, isReordered } from './reordered-row.js';
import type { TextInputState } from './text-input-state.js';

/** How an `EditorLine` draws. */
export interface EditorLineOptions {
  /** With the focus it follows the caret and shows the selection. Without, it shows the start of the text. */
  readonly focused: boolean;
  /** The style of selected text. */
  readonly selection: Style;
  /** The style of the whole line. */
  readonly style?: Style;
  /** Where a text that fits goes. Default: `'left'`. */
  readonly align?: Alignment;
  /** What to show in place of each character. One that has no width shows as `*`. */
  readonly mask?: string;
  /** Text that follows the value, such as a placeholder or a suggestion. */
  readonly hint?: { readonly text: TextLike; readonly style: Style };
}

/** Draws a `TextInputState` on one row, which scrolls sideways to keep the caret in view. */
export class EditorLine {
  readonly #state: TextInputState;
  // As last drawn: how characters map to cells, the first character, and its column in the box.
  #cells = new Cells(1);
  #first = 0;
  #left = 0;
  #reordered: ReorderedRow | undefined;

  constructor(state: TextInputState) {
    this.#state = state;
  }

  /** Draws it in a box of one row. Returns the caret's cell, for `placeCaret()`, if it is focused and has room. */
  draw(buffer: CellBuffer, box: Rect, options: EditorLineOptions): Point | undefined {
    if (box.width <= 0) return undefined;
    const { focused, style, hint, mask, align = 'left' } = options;
    const cells = (this.#cells = new Cells(1, mask === undefined || stringWidth(mask) > 0 ? mask : '*'));
    const text = this.#state.text();
    const caret = this.#state.cursorPosition();
    const range = focused ? this.#state.selection() : undefined;
    const indent = (width: number): number => alignOffset(Math.min(width + 1, box.width), box.width, align);
    const head = cells.advance(text, 0, text.length, box.width - 1);
    const fits = head.offset === text.length;
    const start = (this.#first = focused && !fits ? this.#scrolled(text, caret, box.width) : 0);
    const shown = fits ? head : cells.advance(text, start, text.length, box.width);
    const cut = !focused && shown.offset < text.length;
    const end = cut ? head : shown;
    this.#left = start > 0 || cut ? 0 : indent(shown.x);
    const x = box.x + this.#left;
    const tail = cut ? '…' : focused && end.offset === text.length && end.x < box.width ? ' ' : '';
    const reordered = (this.#reordered =
      !cells.mask && isReordered(buffer, text)
        ? new ReorderedRow(cells, text, start, end.offset, tail)
        : undefined);

    buffer.clipped(box, () => {
      if (style) buffer.fill(box, style);
      const selected = range && {
        start: range.start.column,
        end: range.end.column,
        style: options.selection,
      };
      if (reordered) {
        const marked = style?.patch(options.selection) ?? options.selection;
        reordered.draw(buffer, x, box.y, (at) =>
          selected && at >= selected.start && at < selected.end ? marked : style,
        );
      } else {
        cells.draw(buffer, text, { x, y: box.y, start, end: end.offset, style, selected });
        if (cut) buffer.write(x + end.x, box.y, '…', style);
      }
      if (!hint || end.offset < text.length) return;
      const line = Line.from(hint.text);
      const left = text === '' ? indent(line.width) : this.#left + (reordered?.width ?? end.x);
      const room = text === '' ? box.width : box.width - left;
      buffer.writeLine(box.x + left, box.y, line, style?.patch(hint.style) ?? hint.style, room);
    });
    if (!focused) return undefined;
    return { x: x + (reordered?.columnOf(caret) ?? cells.advance(text, start, caret).x), y: box.y };
  }

  /** The place in the text at a column, counted from the left of the box that it was last drawn in. */
  positionAt(column: number): TextPosition {
    const cells = this.#cells;
    const { text } = documentOf(this.#state);
    const x = column - this.#left;
    if (this.#reordered)
      return snap(documentOf(this.#state), { row: 0, column: this.#reordered.offsetAt(x) });
    const first = this.#firstBoundary;
    return {
      row: 0,
      column: x < 0 ? cells.retreat(text, first, -x) : cells.advance(text, first, text.length, x).offset,
    };
  }

  /** An edit since the last drawing may have put `#first` inside a character, or past the end. */
  get #firstBoundary(): number {
    return snap(documentOf(this.#state), { row: 0, column: this.#first }).column;
  }

  /** The first character to show. It moves as little as keeps the caret in view and leaves no room unused. */
  #scrolled(text: string, caret: number, width: number): number {
    const cells = this.#cells;
    const under = Math.max(1, cells.advance(text, caret, nextBoundary(text, caret)).x);
    const least = cells.retreat(text, caret, Math.max(0, width - under));
    const most = Math.min(caret, cells.retreat(text, text.length, width - 1));
    return clamp(this.#firstBoundary, least, Math.max(least, most));
  }
}
