import { type Signal, computed, signal, untracked } from '@preact/signals-core';
import { LiveValue, type Widget, pageOf, readLive, say, scrollPosition } from '../../../../core/authoring.js';
import { clamp } from '../../../../core/geometry/numbers.js';
import { Rect } from '../../../../core/geometry/rect.js';
import type { Need } from '../../rows/row-state.js';
import type { RowWindow } from '../../rows/row-window.js';
import { type TableColumn, titleOf } from '../model/column.js';
import type { TableState } from '../state/table-state.js';
import { ColumnLayout, type PlacedColumn, type PlacedColumns, widthOf } from './column-layout.js';
import { Text, type TextLike } from '../../../../core/text/text.js';
import { RowLines } from './row-lines.js';
import { TableShape } from './table-shape.js';

/** What the cursor covers. With `'none'` it does not show, and the keys scroll. */
export type TableCursor = 'row' | 'cell' | 'none';

/** What the geometry needs of its table. All are tracked. */
export interface GeometryHost<Row> {
  rows(): TableState<Row>;
  /** The text before the cursor's row. */
  symbol(): string;
  hasChecks(): boolean;
  revealCursor(): void;
}

/** The lines that stay above and below the rows, rules included. */
export interface PinnedLines {
  readonly header: number;
  readonly totals: number;
  readonly caption: number;
  readonly pager: number;
}

/** The lines of one row, from the top. */
export interface RowParts {
  /** The title of a section that begins with it. */
  readonly heading: readonly TextLike[];
  /** The lines above its cells, for a rule or that title. */
  readonly above: number;
  readonly cells: number;
  /** The rule under the last row. */
  readonly below: number;
}

/** The cells that a check mark takes. */
export const CHECK_WIDTH = 4;
/** Frozen columns scroll with the others if they would leave those less room than this. */
const LEAST_MOVING = 8;
/** Up to so many rows are all measured, so that a table which fits its content is exactly that tall. */
const FEW_ROWS = 200;
/** A rule, with a blank cell on each side. */
const RULED_GAP = 3;

/** Where a table's header, columns, cells and pager are. */
export class TableGeometry<Row> {
  readonly shape: TableShape<Row>;
  readonly layout: ColumnLayout<Row>;
  readonly cursor: Signal<TableCursor | undefined> = signal(undefined);
  readonly frozenCount: LiveValue<number> = new LiveValue(0);
  readonly showsHeader: LiveValue<boolean> = new LiveValue(true);
  readonly #table: Widget;
  readonly #window: RowWindow;
  readonly #host: GeometryHost<Row>;
  readonly #lines: RowLines;
  /** The width that layout is asking about. */
  #offered: number | undefined;
  readonly #heights = computed((): PinnedLines => {
    const columns = this.rows.columns();
    const hasHeader = this.showsHeader.value && columns.some((column) => titleOf(column) !== '');
    const hasTotals = columns.some(({ footer }) => footer !== undefined);
    return {
      header: Number(hasHeader),
      totals: Number(hasTotals),
      caption: 0,
      pager: Number(this.rows.pageSize() > 0),
    };
  });
  readonly #mode = computed(
    () => this.cursor.value ?? (this.rows.columns().some(({ editable }) => editable) ? 'cell' : 'row'),
  );
  /** The rows of the page. */
  readonly #range = computed(() => {
    const rows = this.rows;
    const start = rows.page() * rows.pageSize();
    return { start, length: Math.min(rows.count() - start, rows.pageSize() || Infinity) };
  });

  constructor(table: Widget, window: RowWindow, host: GeometryHost<Row>) {
    this.#table = table;
    this.#window = window;
    this.#host = host;
    this.shape = new TableShape(table);
    this.layout = new ColumnLayout(() => this.rows, this.shape);
    this.#lines = new RowLines(table, window, {
      isUneven: () => this.shape.isUneven,
      measuresAll: () => this.shape.isPrinted || this.#range.value.length <= FEW_ROWS,
      count: () => this.#range.value.length,
      cursor: () =>
        this.cursorKind === 'none' || this.rows.selected() === undefined
          ? undefined
          : this.rows.selected()! - this.#range.value.start,
      width: () => this.pageWidth,
      heightOf: (index, width) => {
        const { above, cells, below } = this.partsOf(index + this.#range.value.start, width);
        return above + cells + below;
      },
      reveal: () => host.revealCursor(),
    });
  }

  get rows(): TableState<Row> {
    return this.#host.rows();
  }

  get heights(): PinnedLines {
    const plain = this.#heights.value;
    const caption = this.captionLines().length;
    if (!this.shape.isUneven) return caption > 0 ? { ...plain, caption } : plain;
    const rules = this.shape.rules.value;
    const frame = Number(rules?.frame ?? 0);
    // With no rows, a message parts the totals from the header, so they have a frame of their own.
    const edges = this.rows.count() === 0 ? 2 * frame : frame;
    return {
      header: frame + (plain.header && this.linesOf(titleOf) + Number(rules !== undefined)),
      totals: plain.totals && this.linesOf(({ footer }) => readLive(footer ?? '')) + edges,
      caption,
      pager: plain.pager,
    };
  }

  get hasTitles(): boolean {
    return this.#heights.value.header > 0;
  }

  get pageWidth(): number {
    return this.#offered ?? pageOf(this.#table).width;
  }

  /** Answers as if the table had another width, since the heights of wrapped text depend on it. */
  atWidth<T>(width: number, read: () => T): T {
    this.#offered = width;
    try {
      return read();
    } finally {
      this.#offered = undefined;
    }
  }

  /** How many lines the tallest of the columns' texts takes. */
  linesOf(textFor: (column: TableColumn<Row>) => TextLike, available: number = this.pageWidth): number {
    if (!this.shape.wraps) return 1;
    return this.placed(available).columns.reduce(
      (most, { column, width }) => Math.max(most, this.shape.linesOf(textFor(column), width).length),
      1,
    );
  }

  captionLines(): readonly TextLike[] {
    const caption = this.shape.caption.value;
    return caption === '' ? [] : Text.from(caption).wrap(Math.max(1, this.pageWidth - 2)).lines;
  }

  partsOf(index: number, available: number = this.pageWidth): RowParts {
    const { rows, shape } = this;
    const { start, length } = this.#range.value;
    const rules = shape.rules.value;
    const row = rows.itemAt(index);
    const isFirst = index === start;
    const title =
      shape.sectionOf.value && shape.sectionAt(row, isFirst ? undefined : rows.itemAt(index - 1), isFirst);
    const room =
      Math.max(this.placed(available).width, rules ? 0 : Math.min(available, Number.MAX_SAFE_INTEGER)) - 4;
    const heading = title === undefined ? [] : shape.linesOf(title, room);
    return {
      heading,
      above: heading.length || Number(!isFirst && rules?.rows === true),
      cells: row === undefined ? 1 : this.linesOf((column) => shape.textOf(column, row), available),
      below: Number(
        index === start + length - 1 &&
          rules !== undefined &&
          (rules.frame || this.#heights.value.totals > 0),
      ),
    };
  }

  get cursorKind(): TableCursor {
    return this.#mode.value;
  }

  get gap(): number {
    return Math.max(this.#table.computedStyle.columnGap, this.shape.rules.value ? RULED_GAP : 0);
  }

  /** The columns in a width, by default that of the last layout. */
  placed(width: number = this.pageWidth): PlacedColumns<Row> {
    const frame = Number(this.shape.rules.value?.frame ?? 0);
    const start =
      frame + Math.max(1, widthOf(this.#host.symbol())) + (this.#host.hasChecks() ? CHECK_WIDTH : 0);
    return this.layout.place(width, start, this.gap, 1 + frame);
  }

  /** How many columns are frozen, and the cells that they cover with their divider. */
  frozen(): { count: number; width: number } {
    const last = this.placed().columns.slice(0, Math.max(0, this.frozenCount.value)).at(-1);
    const width = last ? last.x + last.width + Math.min(this.gap, 2) : 0;
    const fits = last && width + LEAST_MOVING <= this.pageWidth;
    return fits ? { count: last.index + 1, width } : { count: 0, width: 0 };
  }

  /** An `x` from `toLocal()` in the terms of the columns: the frozen ones have not moved. */
  columnX(x: number): number {
    const scrolled = untracked(() => scrollPosition(this.#table).x);
    return x - scrolled < this.frozen().width ? x - scrolled : x;
  }

  /** The column at an `x` from `toLocal()`. */
  columnAt(x: number): PlacedColumn<Row> | undefined {
    const at = this.columnX(x);
    return this.placed().columns.find((each) => at <= each.x + each.width + Math.max(0, this.gap - 2));
  }

  /** The column whose right edge is at an `x` from `toLocal()`. */
  edgeAt(x: number): PlacedColumn<Row> | undefined {
    const at = this.columnX(x);
    return this.placed().columns.find(
      (each) => at === each.x + each.width + (this.shape.rules.value ? 1 : this.gap > 0 ? 0 : -1),
    );
  }

  /** Whether a `y` from `toLocal()` is on the header. */
  isOnHeader(y: number): boolean {
    const line = y - this.#window.firstLine;
    return this.hasTitles && line >= 0 && line < this.heights.header;
  }

  /** The text of the pager, and where it starts from the table's left edge. */
  pager(): { text: string; width: number; x: number } {
    const rows = this.rows;
    const text = `‹ ${say(this.#table, 'Page {page} of {pages}', { page: rows.page() + 1, pages: rows.totalPages() })} ›`;
    const width = widthOf(text);
    return { text, width, x: Math.max(0, this.pageWidth - width - 1) };
  }

  rowTop(index: number): number {
    const { start, length } = this.#range.value;
    return this.#lines.topOf(clamp(index - start, 0, length));
  }

  rowAtLine(line: number): number {
    return this.#lines.rowAt(line) + this.#range.value.start;
  }

  /** The rows that a page key waits for. How far it goes depends on their heights, if those differ. */
  pageNeed(way: 1 | -1): Need {
    return this.shape.isUneven ? way * (this.#pageLines + 1) : 'order';
  }

  /** Scrolls on through the cursor's row if that is taller than the view, and tells whether there was more of it. */
  pageWithinRow(way: 1 | -1): boolean {
    const index = this.rows.selected();
    if (index === undefined || !this.shape.isUneven) return false;
    const { y } = this.#table.scrollOffset;
    const { pageHeight } = this.#window;
    const [top, bottom] = [this.rowTop(index), this.rowTop(index + 1)];
    const hidden = way > 0 ? bottom - y - pageHeight : y - top;
    const isInView = bottom > y && top < y + pageHeight;
    if (pageHeight === 0 || bottom - top <= pageHeight || !isInView || hidden <= 0) return false;
    this.#table.scrollTo({ y: y + way * Math.min(hidden, pageHeight) });
    return true;
  }

  /** In a box that scrolls, the table can be taller than the screen. */
  get #pageLines(): number {
    return Math.min(this.#window.pageHeight, this.#table.runner?.size.height ?? 0);
  }

  /** How many lines lie blank between the last row and the footer. */
  get spareLines(): number {
    return Math.max(0, this.#window.pageHeight - this.rowTop(this.rows.count()));
  }

  /** The screen cell just left of a column's text, on a line of the page. */
  cellAt(line: number, key: string): Rect | undefined {
    const { viewport } = this.#table;
    const placed = this.placed().columns.find(({ column }) => column.key === key);
    if (!viewport || !placed) return undefined;
    const x = placed.x - 1 - (placed.index < this.frozen().count ? 0 : this.#table.scrollOffset.x);
    const y = this.heights.header + clamp(line, 0, Math.max(0, this.#window.pageHeight - 1));
    return Rect.of(viewport.x + x, viewport.y + y, 1, 1);
  }
}
