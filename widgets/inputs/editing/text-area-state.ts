import { signal } from '@preact/signals-core';
import { clamp } from '../../../core/geometry/numbers.js';
import { EditorState, caretOf, documentOf, trackedDocument } from './editor-state.js';
import { RowLayout } from './row-layout.js';

/** @internal Moves by rows of the screen, and tells whether the caret or the selection changed. */
export let moveRows: (state: TextAreaState, count: number, select: boolean, layout: RowLayout) => boolean;

/**
 * The lines of a `TextArea`, with its caret, its selection and its history. Every line break becomes `\n`.
 *
 *     const notes = new TextAreaState('One\nTwo');
 *     notes.getLine(1); // 'Two'
 */
export class TextAreaState extends EditorState {
  readonly #scrollRow = signal(0);
  readonly #unwrapped = new RowLayout(documentOf(this), { wrap: 'none', width: Infinity, tabSize: 4 });
  /** The column that moves up and down aim for, for as long as the caret is where the last one left it. */
  #goal: { x: number; caret: object } | undefined;

  static {
    moveRows = (state, count, select, layout) => state.#moveRows(count, select, layout);
  }

  constructor(text = '') {
    super(text, true);
  }

  /** How many lines it has: at least one. */
  lineCount(): number {
    return trackedDocument(this).lines.length;
  }

  /** The text of a line, counted from 0, or `''` if there is no such line. */
  getLine(row: number): string {
    return trackedDocument(this).lines[row] ?? '';
  }

  /** The caret's line, from 0. */
  cursorRow(): number {
    return this.cursor().row;
  }

  /** The caret's offset into its line. */
  cursorCol(): number {
    return this.cursor().column;
  }

  /** Moves up a line. A short line on the way does not lose the column. */
  moveCursorUp(select = false): void {
    this.#moveRows(-1, select, this.#unwrapped);
  }

  /** Moves down a line. */
  moveCursorDown(select = false): void {
    this.#moveRows(1, select, this.#unwrapped);
  }

  /** The line at the top of the view. */
  scrollRow(): number {
    return Math.min(this.#scrollRow.value, this.lineCount() - 1);
  }

  /** Puts a line at the top of the view, or as near the top as it can go. The caret stays. */
  scrollToRow(row: number): void {
    this.#scrollRow.value = clamp(Math.floor(row) || 0, 0, documentOf(this).lines.length - 1);
  }

  /** Scrolls up so many lines. */
  scrollUp(amount = 1): void {
    this.scrollToRow(Math.min(this.#scrollRow.peek(), documentOf(this).lines.length - 1) - amount);
  }

  /** Scrolls down so many lines, but no further than shows the last of them in `visibleRows`. */
  scrollDown(amount = 1, visibleRows = 1): void {
    this.scrollToRow(Math.min(this.#scrollRow.peek() + amount, documentOf(this).lines.length - visibleRows));
  }

  #moveRows(count: number, select: boolean, layout: RowLayout): boolean {
    const caret = caretOf(this);
    const from = layout.pointOf(caret.head);
    const x = this.#goal?.caret === caret ? this.#goal.x : from.x;
    const y = clamp(from.y + count, 0, layout.height - 1);
    if (y !== from.y) this.moveCursorTo(layout.positionAt({ x, y }), select);
    else if (!select) this.moveCursorTo(caret.head);
    else if (count < 0) this.moveCursorToStart(true);
    else this.moveCursorToEnd(true);
    this.#goal = { x, caret: caretOf(this) };
    return caretOf(this) !== caret;
  }
}
