import { type Signal, batch, computed, signal, untracked } from '@preact/signals-core';
import { type Live, failure, phrase, say } from '../../../../core/authoring.js';
import { checkWord } from '../../../../core/base/arguments.js';
import { didYouMean } from '../../../../core/base/suggest.js';
import { clamp } from '../../../../core/geometry/numbers.js';
import { sameValue } from '../../../records/same-value.js';
import { keyTest } from '../../rows/keys.js';
import {
  type Need,
  RowState,
  arrival,
  awaitsRows,
  checkChanges,
  cursorMoves,
  fallbackIndex,
  locate,
  watchChoice,
} from '../../rows/row-state.js';
import { once, until } from '../../rows/until.js';
import { type ColumnLike, type TableColumn, columnsOf, toColumns } from '../model/column.js';
import { type DataSource, type RowKey, type TableSort, keyReader } from '../model/data-source.js';
import { LocalRows } from '../stores/local-rows.js';
import { Pages } from './pages.js';
import { type Arrangement, sameSort } from '../model/row-order.js';
import { type RowStore, UNREAD } from '../stores/row-store.js';
import { SourceRows } from '../stores/source-rows.js';
import { SourceWrites } from '../stores/source-writes.js';
import { TableChecks } from './table-checks.js';

// These name members that a subclass in an app must not collide with.
export const addViewer: unique symbol = Symbol('addViewer');
export const hasColumns: unique symbol = Symbol('hasColumns');
export const rowStore: unique symbol = Symbol('rowStore');

const NO_COLUMNS: readonly never[] = [];

const caughtUp = <Row>(store: RowStore<Row>): (() => boolean) =>
  store instanceof SourceRows ? store.refreshes.caughtUp() : () => !store.isBusy();

/** What a `TableState` starts with. */
export interface TableOptions<Row> {
  /** Default: one for each property of the first row. */
  readonly columns?: readonly ColumnLike<NoInfer<Row>>[];
  readonly rows?: Live<readonly Row[]>;
  /** In place of `rows`. */
  readonly source?: DataSource<Row, never>;
  /** What tells `rows` apart. Default: a row's `id` if it has one, or else the object itself. */
  readonly key?: RowKey<NoInfer<Row>>;
  readonly sort?: TableSort;
  /** Rows to a page. Default: 0, which is no paging. */
  readonly pageSize?: number;
}

/**
 * A table's rows and columns, with its sort, filter, page, cursor and checked rows.
 * Indexes count the rows that match, in their sorted order, across all pages.
 *
 *     const users = new TableState({ rows: loaded, key: 'id', columns: ['name', 'email'] });
 *     users.sortBy('name').setFilter('example').selectedItem();
 */
export class TableState<Row = readonly unknown[]> extends RowState<Row> {
  readonly #store: Signal<RowStore<Row>>;
  readonly #keyOf: (row: Row) => unknown;
  readonly #declared = signal<readonly TableColumn<Row>[] | undefined>(undefined);
  #guessed: readonly TableColumn<Row>[] = NO_COLUMNS;
  readonly #columns = computed(() => this.#declared.value ?? this.#guessColumns());
  readonly #sort = signal<TableSort | undefined>(undefined);
  readonly #filter = signal('');
  readonly #query = computed((): Arrangement<Row> => {
    const columns =
      this.#store.value instanceof LocalRows ? this.columns() : (this.#declared.value ?? NO_COLUMNS);
    const [sort, filter, last] = [this.#sort.value, this.#filter.value, this.#lastQuery];
    const isSame = last?.columns === columns && last.sort === sort && last.filter === filter;
    return (this.#lastQuery = isSame ? last : { columns, sort, filter });
  });
  #lastQuery: Arrangement<Row> | undefined;
  readonly #column = signal(0);
  /** The filter under which the cursor's row was last found. */
  #cursorFilter: string | undefined;
  readonly #checks = new TableChecks<Row>(() => this.#store.value);
  readonly #writes = new SourceWrites<Row>();
  readonly #pages: Pages = new Pages(this);
  #viewers = 0;

  constructor(options: TableOptions<Row> = {}) {
    super();
    if (Array.isArray(options))
      throw new TypeError('A TableState takes its rows as an option: new TableState({ rows }).');
    const { columns, rows = [], source, key, sort, pageSize = 0 } = options as TableOptions<Row>;
    this.#keyOf = keyReader(key);
    this.#store = signal<RowStore<Row>>(new LocalRows(rows, this.#keyOf, () => this.#query.value));
    if (source) this.setSource(source);
    if (columns) this.setColumns(columns);
    if (sort) this.sortBy(sort.column, sort.direction);
    this.setPageSize(pageSize);
  }

  /** Its columns. */
  columns(): readonly TableColumn<Row>[] {
    return this.#columns.value;
  }

  /** Replaces the columns. A sort by one that is gone ends. */
  setColumns(columns: readonly ColumnLike<Row>[]): this {
    const whole = toColumns(columns);
    return this.#rearrange(() => {
      this.#declared.value = whole;
      if (!whole.some(({ key }) => key === this.#sort.value?.column)) this.#sort.value = undefined;
    });
  }

  /** All the rows with their edits, whatever the sort and the filter. Those of a source are not held here. */
  rows(): readonly Row[] {
    const store = this.#store.value;
    return store instanceof LocalRows ? (store as LocalRows<Row>).rows() : [];
  }

  /** Replaces the rows. The array is neither copied nor changed. */
  setRows(rows: Live<readonly Row[]>): this {
    const store = this.#store.peek();
    if (store instanceof LocalRows) batch(() => store.set(rows));
    else this.#use(new LocalRows(rows, this.#keyOf, () => this.#query.value));
    return this;
  }

  /** Adds rows at the end. */
  addRow(...rows: Row[]): this {
    untracked(() => this.#local('addRow').append(rows));
    return this;
  }

  /** Removes the row that has a key, and tells whether there was one. Throws if several rows have it. */
  removeRow(key: unknown): boolean {
    const remove = (): boolean => {
      const store = this.#local('removeRow');
      const row = store.withKey(key);
      if (row !== undefined) this.#checks.follow(row, () => store.remove(row));
      return row !== undefined;
    };
    return untracked(() => batch(remove));
  }

  /** Changes some values of the row that has the same key, wherever it is now. A source may answer with a promise. */
  updateRow(row: Row, changes: Partial<Row>): Row | Promise<Row> {
    const update = (): Row | Promise<Row> => {
      const store = this.#store.value;
      if (store instanceof SourceRows)
        return this.#writes.update(store, row, changes, (before, after) =>
          batch(() => store === this.#store.peek() && this.#showStored(store, before, after)),
        );
      const stored = store.current(row);
      if (stored === undefined) throw failure(phrase('This row no longer exists.'));
      return this.#replace(stored, () => this.#local('updateRow').update(stored, changes));
    };
    return untracked(() => batch(update));
  }

  /** Shows the rows of a source, of which it reads only those that are needed. */
  setSource(source: DataSource<Row, never>): this {
    this.#use(
      new SourceRows(
        source,
        () => this.#query.value,
        () => this.selected(),
      ),
    );
    return this;
  }

  /** Reads the rows again, after the source or the array has changed. The cursor goes to `follow` if that is given. */
  refresh(follow?: Row): this {
    return this.#refresh(follow, follow === undefined);
  }

  #refresh(follow: Row | undefined, isMereRefresh: boolean): this {
    const store = this.#store.peek();
    batch(() => {
      this.#checks.error.value = undefined;
      store.refresh(follow);
      untracked(() => this.#checks.verify(isMereRefresh));
    });
    if (follow === undefined) return this;
    const moves = untracked(() => this[cursorMoves]);
    once(caughtUp(store), () => this[cursorMoves] === moves && this.#selectRow(follow));
    return this;
  }

  /** The sort, if there is one. */
  sort(): TableSort | undefined {
    return this.#sort.value;
  }

  /** Sorts by a column, given by its key or its index. */
  sortBy(column: string | number, direction: TableSort['direction'] = 'ascending'): this {
    checkWord("A sort's direction", direction, ['ascending', 'descending']);
    return this.#setSort({ column: this.#keyOfColumn(column), direction });
  }

  /** Sorts by a column, or turns the sort round if it is by that one. */
  toggleSort(column: string | number): this {
    const turns = sameSort(this.#sort.peek(), { column: this.#keyOfColumn(column), direction: 'ascending' });
    return this.sortBy(column, turns ? 'descending' : 'ascending');
  }

  /** Goes back to the order in which the rows are stored. */
  clearSort(): this {
    return this.#setSort(undefined);
  }

  /** The words that it is filtered by. */
  filter(): string {
    return this.#filter.value;
  }

  /** Shows only the rows that have each of these words, in any column and any case. */
  setFilter(words: string): this {
    const filter = words.trim();
    return filter === this.#filter.peek() ? this : this.#rearrange(() => (this.#filter.value = filter));
  }

  /** Whether a sort, a filter or a read is under way. Until it ends, the rows stay as they were. */
  isBusy(): boolean {
    return this.#store.value.isBusy() || this.#checks.isBusy;
  }

  /**
   * Resolves when it is no longer busy, its updates have ended and the cursor's row has been read. It may not wait
   * for a later `refresh()`, so that it also resolves on a source that is polled.
   */
  settled(): Promise<void> {
    const store = this.#store.peek();
    const [hasRows, hasChecks] = [caughtUp(store), this.#checks.caughtUp()];
    const isRead = (): boolean => (this.#store.value === store ? hasRows() && hasChecks() : !this.isBusy());
    return until(() => isRead() && !this.#writes.isBusy && !this.#awaitsCursor);
  }

  /** Why rows could not be read or arranged. `refresh()` tries again. */
  error(): unknown {
    return this.#store.value.error() ?? this.#checks.error.value;
  }

  /** How many rows there are with no filter. For a source, that is known once it has been read with none. */
  total(): number | undefined {
    return this.#store.value.total();
  }

  /** Rows to a page, or 0. */
  pageSize(): number {
    return this.#pages.size;
  }

  /** Shows so many rows at a time. 0 shows them all. */
  setPageSize(rows: number): this {
    this.#pages.size = rows;
    return this;
  }

  /** The page that the cursor is on, from 0. */
  page(): number {
    return this.#pages.current.value;
  }

  /** How many pages there are: at least one. */
  totalPages(): number {
    return this.pageSize() > 0 ? Math.max(1, Math.ceil(this.count() / this.pageSize())) : 1;
  }

  /** Moves the cursor to the same line of another page. */
  setPage(page: number): this {
    this.#pages.turnTo(page);
    return this;
  }

  /** Turns to the next page. */
  nextPage(): this {
    return this.setPage(this.#pages.current.peek() + 1);
  }

  /** Turns to the previous page. */
  previousPage(): this {
    return this.setPage(this.#pages.current.peek() - 1);
  }

  /** The index of the cursor's column. */
  selectedColumn(): number {
    return clamp(this.#column.value, 0, Math.max(0, this.columns().length - 1));
  }

  /** Puts the cursor in a column, given by its key or its index. */
  selectColumn(column: string | number): this {
    const key = this.#keyOfColumn(column);
    this.#column.value = untracked(() => this.columns().findIndex((each) => each.key === key));
    return this;
  }

  override count(): number {
    return this.#store.value.count();
  }

  override itemAt(index: number): Row | undefined {
    return this.#store.value.at(index);
  }

  override keyAt(index: number): unknown {
    return this.#store.value.keyAt(index);
  }

  override indexOfKey(key: unknown, near = 0): number {
    const store = this.#store.value;
    const index = key === UNREAD ? -1 : store.indexOfKey(key, near);
    if (index >= 0) this.#cursorFilter = store.shown()?.filter;
    return index;
  }

  override isChecked(index: number): boolean {
    return this.#checks.has(index);
  }

  /** If rows of a source must be read for this, they all change when those arrive: `settled()` waits for that. */
  override checkRange(from: number, to: number, on = true): this {
    untracked(() => batch(() => this.#checks.change(Math.min(from, to), Math.max(from, to) + 1, on)));
    return this;
  }

  override clearChecked(): this {
    return this.setCheckedKeys([]);
  }

  override setCheckedKeys(keys: Iterable<unknown>): this {
    untracked(() => batch(() => this.#checks.setKeys(keys)));
    return this;
  }

  override checkedKeys(): unknown[] {
    return this.#checks.keys();
  }

  override checkedCount(): number {
    return this.#checks.count();
  }

  /** The checked rows, also those that the filter hides. For an array, those that show come first, from the top. */
  override checkedItems(): Row[] {
    const [store, rows] = [this.#store.value, this.#checks.rows()];
    if (store instanceof SourceRows || rows.length === 0) return rows;
    const hidden = new Set(rows);
    const shown: Row[] = [];
    for (let index = 0, count = store.count(); index < count && hidden.size > 0; index++)
      if (hidden.delete(store.at(index)!)) shown.push(store.at(index)!);
    return [...shown, ...hidden];
  }

  /** @internal */
  get [rowStore](): RowStore<Row> {
    return this.#store.value;
  }

  /** @internal Whether it was given columns. */
  get [hasColumns](): boolean {
    return this.#declared.value !== undefined;
  }

  /** @internal Counts a table that shows it. When the last one goes, what is under way stops. */
  [addViewer](): () => void {
    if (this.#viewers++ === 0) {
      this.#store.peek().resume();
      this.#checks.resume();
    }
    return () => {
      if (--this.#viewers > 0) return;
      this.#store.peek().pause();
      this.#checks.pause();
    };
  }

  /** @internal */
  override get [checkChanges](): number {
    return this.#checks.changes;
  }

  /** @internal While an array is sorted, keys go on working in the old order. */
  override get [awaitsRows](): boolean {
    const store = this.#store.value;
    if (store instanceof SourceRows) return store.isBusy() && !store.refreshes.isBehind;
    return store.isBusy() && store.shown()?.filter !== this.filter();
  }

  /** @internal */
  override [arrival](need: Need): Promise<void> | undefined {
    const isThere = (): boolean =>
      !this[awaitsRows] &&
      (need === 'order' || !((need !== 'row' && this.#awaitsRow(need)) || this.#awaitsCursor));
    return isThere() ? undefined : until(isThere);
  }

  /** @internal Under another sort or filter, the user means whichever row the cursor comes to. */
  override [watchChoice](): () => Row | undefined {
    const [row, key, moves, query] = [
      this.selectedItem(),
      this.selectedKey(),
      this[cursorMoves],
      this.#store.value.shown(),
    ];
    return () => {
      const now = this.selectedItem();
      const isThere = keyTest(key)(this.selectedKey(), now) || sameValue(row, now);
      return isThere || this[cursorMoves] !== moves || this.#store.value.shown() !== query ? undefined : row;
    };
  }

  /** @internal */
  override [locate](key: unknown, near: number, item: unknown): number {
    const store = this.#store.value;
    const index = this.indexOfKey(key, near);
    if (index < 0 || item === undefined || store.peek(index) === item) return index;
    const exact = store.indexOfRow(item as Row, index);
    return exact >= 0 && keyTest(key)(store.keyAt(exact), store.peek(exact)) ? exact : index;
  }

  /** @internal A row that a new filter hides hands the cursor to the first match. One that is deleted, to its neighbour. */
  protected override [fallbackIndex](key: unknown, index: number): number {
    const [before, now] = [this.#cursorFilter, this.#store.value.shown()?.filter];
    this.#cursorFilter = now;
    return key === UNREAD || before === undefined || before === now ? index : 0;
  }

  #use(store: RowStore<Row>): void {
    this.#store.peek().pause();
    batch(() => {
      this.#checks.pause();
      this.#store.value = store;
      untracked(() => this.#checks.verify());
    });
  }

  #local(method: string): LocalRows<Row> {
    const store = this.#store.peek();
    if (store instanceof LocalRows) return store as LocalRows<Row>;
    throw new Error(`${method}() is for rows in an array. Change the source, and then call refresh().`);
  }

  #rearrange(change: () => void): this {
    batch(() => {
      untracked(change);
      this.#store.peek().rearrange();
    });
    return this;
  }

  #setSort(sort: TableSort | undefined): this {
    return sameSort(sort, this.#sort.peek()) ? this : this.#rearrange(() => (this.#sort.value = sort));
  }

  #keyOfColumn(column: string | number): string {
    const keys = untracked(() => this.columns()).map(({ key }) => key);
    // With no columns yet, any key may turn out to be one.
    const key =
      typeof column === 'number'
        ? keys[column]
        : keys.length > 0
          ? keys.find((each) => each === column)
          : column;
    if (key !== undefined) return key;
    throw new RangeError(`There is no column ${JSON.stringify(column)}.${didYouMean(String(column), keys)}`);
  }

  /** The same array for as long as the keys are, and kept while there are no rows. */
  #guessColumns(): readonly TableColumn<Row>[] {
    const title = say(this, 'Value');
    const found = columnsOf(this.#store.value.sample(), title === 'Value' ? undefined : title);
    const isSame =
      found.length === this.#guessed.length &&
      found.every(
        ({ key, title }, at) => key === this.#guessed[at]!.key && title === this.#guessed[at]!.title,
      );
    return (this.#guessed = isSame || found.length === 0 ? this.#guessed : found);
  }

  get #awaitsCursor(): boolean {
    return this.#awaitsRow(0);
  }

  /** Whether the row that lies so far from the cursor is on its way. */
  #awaitsRow(offset: number): boolean {
    const store = this.#store.value;
    const index = store instanceof SourceRows ? this.selected() : undefined;
    if (index === undefined) return false;
    return (store as SourceRows<Row>).awaits(clamp(index + offset, 0, Math.max(0, store.count() - 1)));
  }

  #selectRow(row: Row): void {
    const index = this[locate](this.#store.value.keyOf(row), this.selected() ?? 0, row);
    if (index >= 0) this.select(index);
  }

  /** Makes a write that gives a row a new version, which takes over its cursor and its check. */
  #replace(row: Row, write: () => Row): Row {
    const wasSelected = this.selectedItem() === row;
    const changed = this.#checks.follow(row, write);
    if (wasSelected && this.selectedItem() !== changed) this.#selectRow(changed);
    return changed;
  }

  #showStored(store: SourceRows<Row>, before: Row, after: Row): void {
    const index = store.isRepeated(before)
      ? store.indexOfRow(before, 0)
      : store.indexOfKey(store.keyOf(before), 0);
    const loaded = store.peek(index) ?? before;
    this.#replace(loaded, () => store.replace(loaded, after));
    this.#refresh(undefined, false);
  }
}
