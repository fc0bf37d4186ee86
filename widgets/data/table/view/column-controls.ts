import { untracked } from '@preact/signals-core';
import { type Widget, scrollPosition } from '../../../../core/authoring.js';
import type { MouseEvent } from '../../../../core/input/events.js';
import type { RowCursor } from '../../rows/row-cursor.js';
import type { TableColumn } from '../model/column.js';
import type { PlacedColumn } from './column-layout.js';
import type { TableGeometry } from './table-geometry.js';

/** The table whose columns are controlled. Clicks run its actions, so that they do what the keys do. */
export interface ControlledTable extends Widget {
  toggleSort(): void;
  previousPage(): void;
  nextPage(): void;
}

/** Moves a table's cursor between columns, resizes them, and handles the mouse on the header and the pager. */
export class ColumnControls<Row> {
  readonly #table: ControlledTable;
  readonly #geometry: TableGeometry<Row>;
  readonly #cursor: RowCursor<Row>;
  /** What a press on the header took hold of: a column's title, or its edge at a screen column. */
  #grip: { placed: PlacedColumn<Row>; edge?: number } | undefined;

  constructor(table: ControlledTable, geometry: TableGeometry<Row>, cursor: RowCursor<Row>) {
    this.#table = table;
    this.#geometry = geometry;
    this.#cursor = cursor;
    // A new width counts too, since there is none to scroll in when the table is mounted.
    const place = (): string => {
      const index = geometry.rows.selectedColumn();
      return index === 0 ? '' : `${index} ${geometry.pageWidth}`;
    };
    table.watch(place, () => this.#revealColumn());
  }

  /** The cursor's column. */
  get current(): TableColumn<Row> | undefined {
    return this.#geometry.rows.columns()[this.#geometry.rows.selectedColumn()];
  }

  /** Moves the cursor a column sideways, and tells whether there is one. */
  step(way: 1 | -1): boolean {
    const rows = this.#geometry.rows;
    const index = rows.selectedColumn() + way;
    if (index < 0 || index >= rows.columns().length) return false;
    rows.selectColumn(index);
    return true;
  }

  resizeBy(cells: number): void {
    const placed = this.#geometry.placed().columns[this.#geometry.rows.selectedColumn()];
    if (!placed) return;
    this.#geometry.layout.resize(placed.column, placed.width + cells);
    this.#revealColumn();
  }

  /** Scrolls to the cursor's row. */
  revealCursor(): void {
    const scroll = untracked(() => scrollPosition(this.#table));
    // A sideways scroll may still be waiting for the next layout, and this must not undo it.
    const x = scroll.wanted?.x ?? scroll.x;
    if (this.#geometry.cursorKind !== 'none') this.#cursor.reveal({ x, width: 1 });
  }

  isOnCheckMark(event: MouseEvent): boolean {
    return (
      this.#geometry.columnX(this.#table.toLocal(event).x) < (this.#geometry.placed().columns[0]?.x ?? 0)
    );
  }

  /** Notes what a press on the header takes hold of. Gives the column that the press is in, on whichever line. */
  press(event: MouseEvent): PlacedColumn<Row> | undefined {
    this.#grip = undefined;
    const { x, y } = this.#table.toLocal(event);
    const isInside = this.#isInside(event);
    const placed = isInside ? this.#geometry.columnAt(x) : undefined;
    if (isInside && this.#geometry.isOnHeader(y) && event.button === 'left') {
      const edge = this.#geometry.edgeAt(x);
      this.#grip = edge ? { placed: edge, edge: event.x } : placed && { placed };
    }
    return placed;
  }

  /** Resizes the column whose edge is held, and tells whether there is one. */
  drag(event: MouseEvent): boolean {
    const grip = this.#grip;
    if (grip?.edge === undefined) return false;
    this.#geometry.layout.resize(grip.placed.column, grip.placed.width + event.x - grip.edge);
    return true;
  }

  /** Handles a click on the header or the pager, and tells whether it was one. */
  click(event: MouseEvent): boolean {
    const grip = this.#grip;
    this.#grip = undefined;
    if (!grip) return this.#clickPager(event);
    if (grip.edge !== undefined) {
      if (event.clicks === 2 && event.x === grip.edge)
        this.#geometry.layout.resize(grip.placed.column, undefined);
    } else if (this.#geometry.isOnHeader(this.#table.toLocal(event).y)) {
      this.#geometry.rows.selectColumn(grip.placed.index);
      this.#table.toggleSort();
    }
    return true;
  }

  #isInside({ x }: MouseEvent): boolean {
    const { viewport } = this.#table;
    return viewport !== undefined && x >= viewport.x && x < viewport.x + viewport.width;
  }

  #revealColumn(): void {
    const index = this.#geometry.rows.selectedColumn();
    const scrolled = untracked(() => scrollPosition(this.#table).x);
    if (this.#geometry.pageWidth === 0 || (index === 0 && scrolled === 0)) return;
    const placed = this.#geometry.placed().columns[index];
    const frozen = this.#geometry.frozen();
    const moves = placed && index > frozen.count;
    const least = moves ? placed.x + placed.width + 1 - this.#geometry.pageWidth : 0;
    const x = Math.min(moves ? placed.x - 1 - frozen.width : 0, Math.max(scrolled, least));
    if (x === scrolled) return;
    this.#table.scrollTo({ x });
    this.revealCursor();
  }

  #clickPager(event: MouseEvent): boolean {
    const { viewport } = this.#table;
    if (!viewport || this.#geometry.rows.pageSize() === 0 || event.y !== viewport.y + viewport.height - 1)
      return false;
    const { width, x } = this.#geometry.pager();
    const at = event.x - viewport.x - x;
    if (Math.abs(at) <= 1) this.#table.previousPage();
    else if (Math.abs(at - width + 1) <= 1) this.#table.nextPage();
    return true;
  }
}
