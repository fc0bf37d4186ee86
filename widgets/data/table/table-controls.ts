import { untracked } from '@preact/signals-core';
import { Emitter, scrollPosition } from '../../../core/authoring.js';
import type { Bindings } from '../../../core/input/bindings.js';
import type { KeyEvent, MouseEvent } from '../../../core/input/events.js';
import { dropPostponed, whenThere } from '../rows/late-actions.js';
import { awaitsRows } from '../rows/row-state.js';
import { RowView } from '../rows/row-view.js';
import type { PlacedColumn } from './view/column-layout.js';
import type { TableColumn } from './model/column.js';
import type { TableSort } from './model/data-source.js';
import { UNREAD } from './stores/row-store.js';
import { SourceRows } from './stores/source-rows.js';
import { TableView } from './table-view.js';

const RESIZE_STEP = 2;
const PAGING = new Set(['nextPage', 'previousPage']);

/** What the keys and the mouse do to a `Table`'s columns and pages. */
export abstract class TableControls<Row> extends TableView<Row> {
  static override bindings: Bindings = {
    previousColumn: { keys: ['@left'], description: 'Previous column' },
    nextColumn: { keys: ['@right'], description: 'Next column' },
    toggleSort: { keys: ['s'], description: 'Sort by the column, or reverse the sort' },
    clearSort: { keys: ['S'], description: 'Undo the sort' },
    narrowColumn: { keys: ['<'], description: 'Make the column narrower' },
    widenColumn: { keys: ['>'], description: 'Make the column wider' },
    resetColumn: { keys: ['='], description: 'Give the column its own width' },
    previousPage: { keys: ['['], description: 'Previous page' },
    nextPage: { keys: [']'], description: 'Next page' },
  };

  readonly #sorted = new Emitter<[sort: TableSort | undefined]>();
  /** What a press on the header took hold of: a column's title, or its edge at a screen column. */
  #grip: { placed: PlacedColumn<Row>; edge?: number } | undefined;

  constructor() {
    super();
    // A new width counts too: at the mount there is none yet to scroll in.
    const place = (): string => {
      const index = this.rows.selectedColumn();
      return index === 0 ? '' : `${index} ${this.pageWidth}`;
    };
    this.watch(place, () => this.#revealColumn());
  }

  /** Hears each sort that the user asks for. */
  onSort(handler: (sort: TableSort | undefined) => unknown): this {
    this.#sorted.add(handler);
    return this;
  }

  /** Sets a column's width as dragging its edge does. `undefined` gives it back its own. */
  resizeColumn(key: string, width: number | undefined): this {
    const column = untracked(() => this.rows.columns()).find((each) => each.key === key);
    if (!column) throw new RangeError(`There is no column "${key}".`);
    if (Number.isNaN(width)) throw new RangeError("A column's width cannot be NaN.");
    this.layout.resize(column, width);
    return this;
  }

  /** The widths that were set by resizing, by key: what to save in order to restore them. */
  resizedColumns(): Record<string, number> {
    return Object.fromEntries(this.layout.resized);
  }

  /** Moves the cursor a column to the left. In the first it returns `false`, and the key goes on. */
  previousColumn(): boolean {
    return this.#stepColumn(-1);
  }

  /** Moves the cursor a column to the right. */
  nextColumn(): boolean {
    return this.#stepColumn(1);
  }

  /** Sorts by the cursor's column, or turns the sort round. */
  toggleSort(): void {
    const column = this.#column;
    if (!column || column.sortable === false) return;
    this.#sort(() => this.rows.toggleSort(column.key));
  }

  /** Goes back to the order in which the rows are stored. */
  clearSort(): void {
    this.#sort(() => this.rows.clearSort());
  }

  /** Makes the cursor's column narrower. */
  narrowColumn(): void {
    this.#resizeBy(-RESIZE_STEP);
  }

  /** Makes the cursor's column wider. */
  widenColumn(): void {
    this.#resizeBy(RESIZE_STEP);
  }

  /** Gives the cursor's column back its own width. */
  resetColumn(): void {
    if (this.#column) this.layout.resize(this.#column, undefined);
  }

  /** Turns to the previous page. */
  previousPage(): void {
    whenThere(this, this.rows, 'order', () => this.rows.previousPage());
  }

  /** Turns to the next page. */
  nextPage(): void {
    whenThere(this, this.rows, 'order', () => this.rows.nextPage());
  }

  override pageUp(): void {
    whenThere(this, this.rows, 'order', () => {
      if (this.#turnsPages && this.rows.page() > 0) this.previousPage();
      else super.pageUp();
    });
  }

  override pageDown(): void {
    whenThere(this, this.rows, 'order', () => {
      if (this.#turnsPages && this.rows.page() < this.rows.totalPages() - 1) this.nextPage();
      else super.pageDown();
    });
  }

  override toggleAll(): void {
    const { rows } = this;
    whenThere(this, rows, 'order', () => {
      // Rows that have not been read have no keys to look up, so the count speaks for them.
      const mayBeAll = rows.hasSource && rows.checkedCount() >= rows.count();
      let index = 0;
      while (mayBeAll && index < rows.count() && (rows.keyAt(index) === UNREAD || rows.isChecked(index)))
        index++;
      if (mayBeAll && index === rows.count()) rows.checkRange(0, index, false);
      else super.toggleAll();
    });
  }

  override canRun(action: string): boolean {
    const { rows } = this;
    if (PAGING.has(action)) return rows.totalPages() > 1 || (rows.pageSize() > 0 && rows[awaitsRows]);
    if (action === 'clearSort') return rows.sort() !== undefined;
    const isColumnAction = action in TableControls.bindings;
    if (this.cursorKind === 'none' && (isColumnAction || action in RowView.bindings)) return false;
    if (action === 'toggleSort') return this.headerHeight() > 0 && this.#column?.sortable !== false;
    return isColumnAction ? rows.columns().length > 0 : super.canRun(action);
  }

  override handleKey(event: KeyEvent): void {
    // A key gets here ahead of an action that waits only if the user has broken off the wait.
    dropPostponed(this);
    const { store } = this.rows;
    if (store instanceof SourceRows) store.refreshes.noteKey();
    super.handleKey(event);
  }

  override handleMouse(event: MouseEvent): void {
    const grip = this.#grip;
    if (event.kind === 'drag' && grip?.edge !== undefined)
      return this.layout.resize(grip.placed.column, grip.placed.width + event.x - grip.edge);
    if (event.kind !== 'down') return super.handleMouse(event);
    this.#grip = undefined;
    const { x, y } = this.toLocal(event);
    const isInside = this.#isInside(event);
    const placed = isInside ? this.columnAt(x) : undefined;
    if (isInside && this.isOnHeader(y) && event.button === 'left') {
      const edge = this.edgeAt(x);
      this.#grip = edge ? { placed: edge, edge: event.x } : placed && { placed };
    }
    if (this.cursorKind === 'none') return;
    const isOnRow = this.rowUnder(event) !== undefined;
    super.handleMouse(event);
    if (placed && isOnRow) this.rows.selectColumn(placed.index);
  }

  override handleClick(event: MouseEvent): void {
    const grip = this.#grip;
    this.#grip = undefined;
    if (!grip) return this.#clickPager(event) ? event.stop() : super.handleClick(event);
    event.stop();
    if (grip.edge !== undefined) {
      if (event.clicks === 2 && event.x === grip.edge) this.layout.resize(grip.placed.column, undefined);
    } else if (this.isOnHeader(this.toLocal(event).y)) {
      this.rows.selectColumn(grip.placed.index);
      this.toggleSort();
    }
  }

  /** @internal */
  protected override isOnCheckMark(event: MouseEvent): boolean {
    return this.columnX(this.toLocal(event).x) < (this.placed().columns[0]?.x ?? 0);
  }

  /** @internal */
  protected override revealCursor(): void {
    const index = this.rows.selected();
    const scroll = untracked(() => scrollPosition(this));
    // Revealing comes after a sideways scroll that is still due, and must not undo that.
    const x = scroll.wanted?.x ?? scroll.x;
    if (index !== undefined && this.cursorKind !== 'none') this.revealRow(index, { x, width: 1 });
  }

  get #column(): TableColumn<Row> | undefined {
    return this.rows.columns()[this.rows.selectedColumn()];
  }

  /** Whether the page keys turn pages, which they do if a page needs no scrolling. */
  get #turnsPages(): boolean {
    return this.rows.pageSize() > 0 && this.scrollLimit.y === 0;
  }

  /** The cursor can only follow its row through a sort once that has been read. */
  #sort(change: () => void): void {
    const sort = (): void => {
      change();
      this.emit(this.#sorted, this.rows.sort());
    };
    if (this.rows.selectedKey() === UNREAD) whenThere(this, this.rows, 'row', sort);
    else sort();
  }

  #isInside({ x }: MouseEvent): boolean {
    const { viewport } = this;
    return viewport !== undefined && x >= viewport.x && x < viewport.x + viewport.width;
  }

  #stepColumn(step: 1 | -1): boolean {
    const { rows } = this;
    const index = rows.selectedColumn() + step;
    if (index < 0 || index >= rows.columns().length) return false;
    rows.selectColumn(index);
    return true;
  }

  #revealColumn(): void {
    const index = this.rows.selectedColumn();
    const scrolled = untracked(() => scrollPosition(this).x);
    if (this.pageWidth === 0 || (index === 0 && scrolled === 0)) return;
    const placed = this.placed().columns[index];
    const frozen = this.frozen();
    const moves = placed && index > frozen.count;
    const least = moves ? placed.x + placed.width + 1 - this.pageWidth : 0;
    const x = Math.min(moves ? placed.x - 1 - frozen.width : 0, Math.max(scrolled, least));
    if (x !== scrolled) this.scrollTo({ x }).revealCursor();
  }

  #resizeBy(cells: number): void {
    const placed = this.placed().columns[this.rows.selectedColumn()];
    if (!placed) return;
    this.layout.resize(placed.column, placed.width + cells);
    this.#revealColumn();
  }

  #clickPager(event: MouseEvent): boolean {
    const { viewport } = this;
    if (!viewport || this.rows.pageSize() === 0 || event.y !== viewport.y + viewport.height - 1) return false;
    const { text, x } = this.pager();
    const at = event.x - viewport.x - x;
    if (Math.abs(at) <= 1) this.previousPage();
    else if (Math.abs(at - text.length + 1) <= 1) this.nextPage();
    return true;
  }
}
