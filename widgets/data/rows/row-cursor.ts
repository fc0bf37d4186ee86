import { type Signal, signal, untracked } from '@preact/signals-core';
import { LiveValue, type PartState, type Widget, hasPseudoClass } from '../../../core/authoring.js';
import { clamp } from '../../../core/geometry/numbers.js';
import type { Point } from '../../../core/geometry/rect.js';
import type { Style } from '../../../core/text/style/style.js';
import type { RowMarks } from './drawn-rows.js';
import type { RowState } from './row-state.js';
import type { RowWindow } from './row-window.js';

/** What sets one row apart from the others, as bits, so that rows which look the same can share their styles. */
export const enum RowFlag {
  Selected = 1,
  Checked = 2,
  Hovered = 4,
  Unselectable = 8,
  Odd = 16,
}

/** What a cursor needs of its widget besides the public members. All are tracked. */
export interface CursorHost<T> {
  rows(): RowState<T>;
  pointer(): Point | undefined;
  partStyle(part: string, state?: PartState): Style;
}

/** The cursor of a view as it is on the screen: which rows it marks, how they look, and where it is in the window. */
export class RowCursor<T> {
  /** Whether rows can be checked. */
  readonly multiple: LiveValue<boolean> = new LiveValue(false);
  /** Whether it is drawn as if the widget had the focus. */
  readonly active: LiveValue<boolean> = new LiveValue(false);
  readonly highlight: LiveValue<Style | undefined> = new LiveValue<Style | undefined>(undefined);
  readonly followsPointer: Signal<boolean> = signal(false);
  readonly #widget: Widget;
  readonly #window: RowWindow;
  readonly #host: CursorHost<T>;
  /** The cursor's row and the first line at the last paint. */
  #drawnAt: { cursor: number | undefined; line: number } | undefined;

  constructor(widget: Widget, window: RowWindow, host: CursorHost<T>) {
    this.#widget = widget;
    this.#window = window;
    this.#host = host;
  }

  /** The cursor's row and the hovered one, for a paint. Rows do not read these themselves, so a move redraws only two. */
  marks(): RowMarks {
    const marks = this.#currentMarks();
    this.#drawnAt = { cursor: marks[0], line: untracked(() => this.#window.firstLine) };
    return marks;
  }

  /** The pseudo-classes of a row, for `partStyle()`. */
  rowState(index: number, marks: RowMarks = this.#currentMarks()): PartState {
    return { ...this.stateOf(this.rowFlags(index, marks)), index, count: this.#host.rows().count() };
  }

  /** A row's `RowFlag`s. */
  rowFlags(index: number, [selected, hovered]: RowMarks): number {
    const rows = this.#host.rows();
    return (
      (index === selected ? RowFlag.Selected : 0) |
      (rows.isChecked(index) ? RowFlag.Checked : 0) |
      (index === hovered ? RowFlag.Hovered : 0) |
      (rows.isSelectable(index) ? 0 : RowFlag.Unselectable) |
      (index % 2 === 1 ? RowFlag.Odd : 0)
    );
  }

  /** The pseudo-classes of the rows that have these flags, except those that depend on their positions. */
  stateOf(flags: number): PartState {
    const disabled = this.#widget.isDisabled || (flags & RowFlag.Unselectable) !== 0;
    return {
      selected: (flags & RowFlag.Selected) !== 0,
      checked: (flags & RowFlag.Checked) !== 0,
      hover: !disabled && (flags & RowFlag.Hovered) !== 0,
      focus: this.active.value || this.#widget.hasFocusWithin,
      disabled,
    };
  }

  /** The style of a row's part, with `highlightStyle()` on the cursor's row. */
  rowStyle(part: string, state: PartState): Style {
    const highlight = state.selected ? this.highlight.value : undefined;
    if (!highlight) return this.#host.partStyle(part, state);
    const style = this.#host.partStyle(part, { ...state, selected: false }).patch(highlight);
    return hasPseudoClass(this.#widget, 'nocolor') && state.focus ? style.patch('reverse') : style;
  }

  /** The cursor's line within the page. Out of view, it is the nearest line. */
  line(): number {
    const window = this.#window;
    const top = window.rowTop(this.#host.rows().selected() ?? 0);
    return clamp(top - window.firstLine, 0, Math.max(0, window.pageHeight - 1));
  }

  /** Scrolls to the cursor's row, and to some of its columns if given. */
  reveal(columns?: { readonly x: number; readonly width: number }): void {
    const index = this.#host.rows().selected();
    if (index !== undefined) this.#window.reveal(index, columns);
  }

  /** Whether the cursor was in a page of this height at the last paint. If so, it is kept in view when rows shift. */
  wasShown(page: number): boolean {
    const window = this.#window;
    const { cursor, line = 0 } = this.#drawnAt ?? {};
    return cursor === undefined || (window.rowTop(cursor + 1) > line && window.rowTop(cursor) < line + page);
  }

  /** Moves the cursor and the rows a page down or up. */
  page(way: 1 | -1): void {
    const [widget, window, rows] = [this.#widget, this.#window, this.#host.rows()];
    const { y } = widget.scrollOffset;
    const from = rows.selected();
    // In a box that scrolls, the widget can be taller than the screen.
    const page = Math.max(1, Math.min(window.pageHeight, widget.runner?.size.height ?? 1));
    if (from === undefined) return void rows.moveBy(way);
    const line = Math.min(Math.max(0, window.rowTop(from) + way * page), window.rowTop(rows.count()) - 1);
    widget.scrollTo({ y: y + way * page });
    rows.moveBy(window.rowAtLine(line) - from || way);
  }

  #currentMarks(): RowMarks {
    // Printed rows have no cursor.
    const selected = this.#widget.runner && this.#host.rows().selected();
    const pointer = this.#host.pointer();
    return [selected, !pointer || this.followsPointer.value ? undefined : this.#window.rowAt(pointer.y)];
  }
}
