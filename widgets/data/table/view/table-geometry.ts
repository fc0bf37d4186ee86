import { type Signal, computed, signal, untracked } from '@preact/signals-core';
import { LiveValue, type Widget, pageOf, say, scrollPosition } from '../../../../core/authoring.js';
import { clamp } from '../../../../core/geometry/numbers.js';
import { Rect } from '../../../../core/geometry/rect.js';
import type { RowWindow } from '../../rows/row-window.js';
import { titleOf } from '../model/column.js';
import type { TableState } from '../state/table-state.js';
import { ColumnLayout, type PlacedColumn, type PlacedColumns, widthOf } from './column-layout.js';

/** What the cursor covers. With `'none'` it does not show, and the keys scroll. */
export type TableCursor = 'row' | 'cell' | 'none';

/** What the geometry needs of its table. All are tracked. */
export interface GeometryHost<Row> {
  rows(): TableState<Row>;
  /** The text before the cursor's row. */
  symbol(): string;
  hasChecks(): boolean;
}

/** The cells that a check mark takes. */
export const CHECK_WIDTH = 4;
/** Frozen columns scroll with the others if they would leave those less room than this. */
const LEAST_MOVING = 8;

/** Where a table's header, columns, cells and pager are. */
export class TableGeometry<Row> {
  readonly layout: ColumnLayout<Row> = new ColumnLayout(() => this.rows);
  readonly cursor: Signal<TableCursor | undefined> = signal(undefined);
  readonly frozenCount: LiveValue<number> = new LiveValue(0);
  readonly showsHeader: LiveValue<boolean> = new LiveValue(true);
  readonly #table: Widget;
  readonly #window: RowWindow;
  readonly #host: GeometryHost<Row>;
  readonly #heights = computed(() => {
    const columns = this.rows.columns();
    const hasHeader = this.showsHeader.value && columns.some((column) => titleOf(column) !== '');
    const hasTotals = columns.some(({ footer }) => footer !== undefined);
    return { header: Number(hasHeader), totals: Number(hasTotals), pager: Number(this.rows.pageSize() > 0) };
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
  }

  get rows(): TableState<Row> {
    return this.#host.rows();
  }

  /** The lines that the titles, the totals and the pager take. */
  get heights(): { header: number; totals: number; pager: number } {
    return this.#heights.value;
  }

  get pageWidth(): number {
    return pageOf(this.#table).width;
  }

  get cursorKind(): TableCursor {
    return this.#mode.value;
  }

  get gap(): number {
    return this.#table.computedStyle.columnGap;
  }

  /** The columns in a width, by default that of the last layout. */
  placed(width: number = this.pageWidth): PlacedColumns<Row> {
    const start = Math.max(1, widthOf(this.#host.symbol())) + (this.#host.hasChecks() ? CHECK_WIDTH : 0);
    return this.layout.place(width, start, this.gap);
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
    return this.placed().columns.find((each) => at === each.x + each.width + (this.gap > 0 ? 0 : -1));
  }

  /** Whether a `y` from `toLocal()` is on the header. */
  isOnHeader(y: number): boolean {
    return this.heights.header > 0 && y === this.#window.firstLine;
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
    return clamp(index - start, 0, length);
  }

  rowAtLine(line: number): number {
    return line + this.#range.value.start;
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
