import { type Signal, signal, untracked } from '@preact/signals-core';
import {
  type Live,
  LiveValue,
  PostedEvent,
  type WidgetMessage,
  defineBindings,
  languageOf,
  readLive,
  say,
  speakAs,
  translatedKeys,
  widgetMessage,
} from '../../../core/authoring.js';
import { checkWord } from '../../../core/base/arguments.js';
import type { Constraint } from '../../../core/geometry/constraint.js';
import type { Size } from '../../../core/geometry/rect.js';
import type { Bindings } from '../../../core/input/bindings.js';
import type { KeyEvent, MouseEvent } from '../../../core/input/events.js';
import type { TextLike } from '../../../core/text/text.js';
import { HIGHLIGHT_SYMBOL } from '../rows/highlight-symbol.js';
import { dropPostponed, postpone, whenThere } from '../rows/late-actions.js';
import { rowCss } from '../rows/row-css.js';
import { rowContent, rowWindow } from '../rows/row-panel.js';
import { awaitsRows } from '../rows/row-state.js';
import { type CursorContent, RowView, rowCursor } from '../rows/row-view.js';
import type { TableEdit } from './editing/edited-record.js';
import { TableEditor } from './editing/table-editor.js';
import type { ColumnLike, TableColumn } from './model/column.js';
import type { TableSort } from './model/data-source.js';
import { TableState, addViewer, hasColumns, rowStore } from './state/table-state.js';
import { UNREAD } from './stores/row-store.js';
import { SourceRows } from './stores/source-rows.js';
import { ColumnControls } from './view/column-controls.js';
import { type TableCursor, TableGeometry } from './view/table-geometry.js';
import { TablePainter } from './view/table-painter.js';
import { BORDER_KINDS, type BorderKind } from '../../../core/screen/borders/border-kinds.js';
import { bindCopying } from './view/copy-keys.js';
import { type TableRuleOptions, rulesOf } from './view/table-rules.js';

const RESIZE_STEP = 2;
const PAGING = new Set(['nextPage', 'previousPage']);
const COLUMN_BINDINGS: Bindings = translatedKeys({
  previousColumn: { keys: ['@left'], description: 'Previous column' },
  nextColumn: { keys: ['@right'], description: 'Next column' },
  toggleSort: { keys: ['s'], description: 'Sort by the column, or reverse the sort' },
  clearSort: { keys: ['S'], description: 'Undo the sort' },
  narrowColumn: { keys: ['<'], description: 'Make the column narrower' },
  widenColumn: { keys: ['>'], description: 'Make the column wider' },
  resetColumn: { keys: ['='], description: 'Give the column its own width' },
  previousPage: { keys: ['['], description: 'Previous page' },
  nextPage: { keys: [']'], description: 'Next page' },
});

/**
 * Rows in columns, of which only those in view are drawn.
 *
 *     table().header('Name', 'Age').row('Sample User 1', 30)
 *     table(users).columns('name', { key: 'joined', format: (user) => day(user.joined) }).onActivate(open)
 */
export class Table<Row = readonly unknown[]> extends RowView<Row> {
  /** Posted with what `onSelect()` hears. */
  static readonly Selected: WidgetMessage<Table<unknown>, { item: unknown; index: number }> = widgetMessage(
    'item',
    'index',
  );
  /** Posted with what `onActivate()` hears. */
  static readonly Activated: WidgetMessage<Table<unknown>, { item: unknown; index: number }> = widgetMessage(
    'item',
    'index',
  );
  /** Posted with what `onCheck()` hears. */
  static readonly Checked: WidgetMessage<Table<unknown>, { items: unknown[] }> = widgetMessage('items');
  /** Posted with what `onEdit()` hears. */
  static readonly Edited: WidgetMessage<Table<unknown>, { edit: TableEdit<unknown> }> = widgetMessage('edit');
  /** Posted with what `onSort()` hears. */
  static readonly Sorted: WidgetMessage<Table<unknown>, { sort: TableSort | undefined }> =
    widgetMessage('sort');
  static override cssType: string = 'Table';
  static override cssAliases: readonly string[] = ['DataTable'];
  static override bindings: Bindings = translatedKeys({
    editCell: { keys: ['@confirm', 'f2'], label: 'Edit' },
  });
  static override parts: readonly string[] = [
    'header',
    'title',
    'sort',
    'row',
    'stripe',
    'cell',
    'check',
    'divider',
    'footer',
    'pager',
    'rule',
    'section',
    'caption',
    'null',
  ];
  static override defaultCss: string = `
    Table { overflow-x: auto; column-gap: 2; }
    Table-header, Table-footer { background: $panel; text-style: bold; }
    Table-header { color: $text-muted; }
    Table-header:ansi, Table-header:nocolor { background: transparent; text-style: bold; }
    Table-title:selected, Table-title:hover { color: $text; }
    Table-title:cursor:focus { color: $text-primary; text-style: underline; }
    Table-check { color: $text-muted; }
    Table-sort, Table-check:checked { color: $text-primary; }
    Table-title:disabled, Table-sort:disabled, Table-check:disabled { color: $text-disabled; }
    Table-divider { color: $border; }
    Table-divider:hover { color: $primary; }
    Table-pager, Table-caption, Table-null { color: $text-muted; }
    Table-caption, Table-null { text-style: italic; }
    Table-rule { color: $border; }
    Table-section { color: $text-primary; text-style: bold; }
    Table-section:disabled { color: $text-disabled; }
    Table-stripe[zebra] { background: $stripe-background; }
    Table-row:cursor { background: $hover-background; }
    Table-row:checked { background: $primary 14%; }
    Table-row:checked:ansi { background: transparent; }
    ${rowCss('Table-row')}
    ${rowCss('Table-cell')}
  `;

  static {
    defineBindings(this, COLUMN_BINDINGS);
  }

  /** @internal */
  protected override readonly [rowContent]: CursorContent<Row> = this.#content();
  readonly #state: Signal<TableState<Row>>;
  readonly #geometry: TableGeometry<Row>;
  readonly #painter: TablePainter<Row>;
  readonly #controls: ColumnControls<Row>;
  readonly #editor: TableEditor<Row>;
  readonly #edited = new PostedEvent<[edit: TableEdit<Row>]>('Edited');
  readonly #sorted = new PostedEvent<[sort: TableSort | undefined]>('Sorted');
  #copies: LiveValue<boolean> | undefined;
  #stopFiltering: (() => void) | undefined;

  constructor(state: TableState<Row> = new TableState()) {
    super();
    const [window, cursor] = [this[rowWindow], this[rowCursor]];
    const symbol = (): string => this.styleValue(HIGHLIGHT_SYMBOL);
    this.#state = signal(state);
    this.#geometry = new TableGeometry(this, window, {
      rows: () => this.#rows,
      symbol,
      hasChecks: () => cursor.multiple.value,
      revealCursor: () => this.#controls.revealCursor(),
    });
    this.#painter = new TablePainter(this, this.#geometry, cursor, {
      partStyle: (part, partState) => this.partStyle(part, partState),
      pointer: () => this.pointer,
      symbol,
    });
    this.#controls = new ColumnControls(this, this.#geometry, cursor);
    let leave: (() => void) | undefined;
    this.watch(this.#state, (current) => {
      leave?.();
      speakAs(
        current,
        untracked(() => languageOf(this)),
      );
      leave = current[addViewer]();
    });
    this.whileMounted(() => () => {
      leave?.();
      leave = undefined;
    });
    this.#editor = new TableEditor(this, window, this.#geometry, {
      revealCursor: () => this.#controls.revealCursor(),
      edited: (edit) => this.emit(this.#edited, edit),
    });
  }

  /** Its state. One that is given takes over the columns and the rows, if it has none of its own. */
  state(): TableState<Row>;
  state(state: TableState<Row>): this;
  state(state?: TableState<Row>): this | TableState<Row> {
    if (!state) return this.#state.value;
    untracked(() => {
      const old = this.#rows;
      if (old[hasColumns] && !state[hasColumns]) state.setColumns(old.columns());
      if (old.rows().length > 0 && state.total() === 0) state.setRows(old.rows());
    });
    this.#state.value = state;
    return this;
  }

  /** Replaces the columns. A string is the key of a property. */
  columns(...columns: ColumnLike<Row>[]): this {
    this.#rows.setColumns(columns);
    return this;
  }

  /** Replaces the rows. The array is neither copied nor changed. */
  items(rows: Live<readonly Row[]>): this {
    this.#rows.setRows(rows);
    return this;
  }

  /** The titles of the columns, from the left. */
  header(...titles: TextLike[]): this {
    return this.#describe({ titles });
  }

  /** The cells of a row that stays at the bottom, from the left. */
  footer(...footers: Live<TextLike>[]): this {
    return this.#describe({ footers });
  }

  /** The widths of the columns, from the left. */
  widths(...widths: (Constraint | 'auto')[]): this {
    return this.#describe({ widths });
  }

  /** Adds a row to a table whose rows are arrays. */
  row(...cells: Row extends readonly unknown[] ? Row : never): this {
    this.#rows.addRow(cells as Row);
    return this;
  }

  /** Shows only the rows that have each of these words. */
  filter(words: Live<string>): this {
    this.#stopFiltering?.();
    this.#stopFiltering = this.watch(
      () => [this.#rows, readLive(words)] as const,
      ([state, text]) => state.setFilter(text),
    );
    return this;
  }

  /** Sorts by a column, given by its key or its index. */
  sortBy(column: string | number, direction?: TableSort['direction']): this {
    this.#rows.sortBy(column, direction);
    return this;
  }

  /** Shows so many rows at a time, above a pager. */
  pageSize(rows: number): this {
    this.#rows.setPageSize(rows);
    return this;
  }

  /** What the cursor covers. Default: `'cell'` if a column is editable, else `'row'`. */
  cursor(kind: TableCursor): this {
    this.#geometry.cursor.value = checkWord("A table's cursor", kind, ['row', 'cell', 'none']);
    return this;
  }

  /** Keeps so many columns at the left while the others scroll. */
  frozenColumns(count: Live<number>): this {
    this.#geometry.frozenCount.set(count);
    return this;
  }

  /** Whether the titles show. They do unless all are empty. */
  showHeader(flag: Live<boolean> = true): this {
    this.#geometry.showsHeader.set(flag);
    return this;
  }

  /** Lets cells wrap and hold several lines, so that the columns fit the width. A printed table does so unless told not to. */
  wrap(flag: Live<boolean> = true): this {
    this.#geometry.shape.wrapping.set(flag);
    return this;
  }

  /** Draws lines between the rows and the columns and around them, in a kind of border. `'none'` takes them away. */
  ruled(kind: BorderKind = 'solid', options: TableRuleOptions = {}): this {
    checkWord("A table's rules", kind, BORDER_KINDS);
    this.#geometry.shape.rules.value = kind === 'none' ? undefined : rulesOf(kind, options);
    return this;
  }

  /** Puts a title before each row whose title is not that of the row above. An empty one only parts the rows. */
  sections(titleOf: (row: Row) => TextLike): this {
    this.#geometry.shape.sectionOf.value = titleOf;
    return this;
  }

  /** Text under the table. */
  caption(text: Live<TextLike>): this {
    this.#geometry.shape.caption.set(text);
    return this;
  }

  /** Shows `null` as this text, apart from empty text, and lets Ctrl+N in a cell's editor set it. */
  nullText(text: Live<string> = 'NULL'): this {
    this.#geometry.shape.nullText.set(text);
    return this;
  }

  /** Lets `y` copy the cell, and `Y` the row or the checked rows, as a spreadsheet takes them. */
  copyable(flag: Live<boolean> = true): this {
    if (!this.#copies)
      bindCopying(
        this,
        () => this.#rows,
        () => this.#copies!.value && !this.isEditing,
      );
    (this.#copies ??= new LiveValue(false)).set(flag);
    return this;
  }

  /** Shades every other row, as the part `stripe`. */
  zebra(flag: Live<boolean> = true): this {
    return this.attr('zebra', () => (readLive(flag) ? '' : undefined));
  }

  /** The cells between two columns. */
  columnSpacing(cells: Live<number>): this {
    return this.style('column-gap', cells);
  }

  /** Text before the cursor's row, such as `'> '`. */
  highlightSymbol(symbol: string): this {
    return this.style('highlight-symbol', HIGHLIGHT_SYMBOL.format(symbol));
  }

  /** Hears each edit in place, once it is stored. */
  onEdit(handler: (edit: TableEdit<Row>) => unknown): this {
    this.#edited.add(handler);
    return this;
  }

  /** Hears each sort that the user asks for. */
  onSort(handler: (sort: TableSort | undefined) => unknown): this {
    this.#sorted.add(handler);
    return this;
  }

  /** Sets a column's width as dragging its edge does. `undefined` gives it back its own. */
  resizeColumn(key: string, width: number | undefined): this {
    const column = untracked(() => this.#rows.columns()).find((each) => each.key === key);
    if (!column) throw new RangeError(`There is no column "${key}".`);
    if (Number.isNaN(width)) throw new RangeError("A column's width cannot be NaN.");
    this.#geometry.layout.resize(column, width);
    return this;
  }

  /** The widths that were set by resizing, by key: what to save in order to restore them. */
  resizedColumns(): Record<string, number> {
    return Object.fromEntries(this.#geometry.layout.resized);
  }

  /** Moves the cursor a column to the left. In the first it returns `false`, and the key goes on. */
  previousColumn(): boolean {
    return this.#controls.step(-1);
  }

  /** Moves the cursor a column to the right. */
  nextColumn(): boolean {
    return this.#controls.step(1);
  }

  /** Sorts by the cursor's column, or turns the sort round. */
  toggleSort(): void {
    const column = this.#controls.current;
    if (!column || column.sortable === false) return;
    this.#sort(() => this.#rows.toggleSort(column.key));
  }

  /** Goes back to the order in which the rows are stored. */
  clearSort(): void {
    this.#sort(() => this.#rows.clearSort());
  }

  /** Makes the cursor's column narrower. */
  narrowColumn(): void {
    this.#controls.resizeBy(-RESIZE_STEP);
  }

  /** Makes the cursor's column wider. */
  widenColumn(): void {
    this.#controls.resizeBy(RESIZE_STEP);
  }

  /** Gives the cursor's column back its own width. */
  resetColumn(): void {
    const column = this.#controls.current;
    if (column) this.#geometry.layout.resize(column, undefined);
  }

  /** Turns to the previous page. */
  previousPage(): void {
    whenThere(this, this.#rows, 'order', () => this.#rows.previousPage());
  }

  /** Turns to the next page. */
  nextPage(): void {
    whenThere(this, this.#rows, 'order', () => this.#rows.nextPage());
  }

  override pageUp(): void {
    whenThere(this, this.#rows, this.#geometry.pageNeed(-1), () => {
      if (this.#turnsPages && this.#rows.page() > 0) this.previousPage();
      else if (!this.#geometry.pageWithinRow(-1)) super.pageUp();
    });
  }

  override pageDown(): void {
    whenThere(this, this.#rows, this.#geometry.pageNeed(1), () => {
      if (this.#turnsPages && this.#rows.page() < this.#rows.totalPages() - 1) this.nextPage();
      else if (!this.#geometry.pageWithinRow(1)) super.pageDown();
    });
  }

  override toggleAll(): void {
    const rows = this.#rows;
    whenThere(this, rows, 'order', () => {
      // Rows that have not been read have no keys to look up, so the count speaks for them.
      const mayBeAll = rows[rowStore] instanceof SourceRows && rows.checkedCount() >= rows.count();
      let index = 0;
      while (mayBeAll && index < rows.count() && (rows.keyAt(index) === UNREAD || rows.isChecked(index)))
        index++;
      if (mayBeAll && index === rows.count()) rows.checkRange(0, index, false);
      else super.toggleAll();
    });
  }

  /** Opens the editor on the cursor's cell, and tells whether that can be edited. */
  editCell(): boolean {
    const rows = this.#rows;
    if (!this.#controls.current?.editable || this.isEditing || !this.isMounted) return false;
    const edit = (row?: Row): boolean => this.#editor.open(row);
    return postpone(this, rows, 'row', edit, edit) || edit();
  }

  override measure(availableWidth: number): Size {
    const { width, height } = this.#geometry.atWidth(availableWidth, () => super.measure(availableWidth));
    const columns = this.#geometry.placed(availableWidth).width;
    // Columns give way to fit, but a message never makes it scroll sideways.
    return {
      width: availableWidth === Infinity ? width : Math.max(columns, Math.min(width, availableWidth)),
      height,
    };
  }

  override canRun(action: string): boolean {
    if (this.isEditing) return false;
    const rows = this.#rows;
    const hasCursor = this.#geometry.cursorKind !== 'none';
    if (action === 'editCell')
      return (rows.count() > 0 || rows[awaitsRows]) && hasCursor && Boolean(this.#controls.current?.editable);
    if (PAGING.has(action)) return rows.totalPages() > 1 || (rows.pageSize() > 0 && rows[awaitsRows]);
    if (action === 'clearSort') return rows.sort() !== undefined;
    const isColumnAction = action in COLUMN_BINDINGS;
    if (!hasCursor && (isColumnAction || action in RowView.bindings)) return false;
    if (action === 'toggleSort')
      return this.#geometry.hasTitles && this.#controls.current?.sortable !== false;
    return isColumnAction ? rows.columns().length > 0 : super.canRun(action);
  }

  override handleKey(event: KeyEvent): void {
    // A key gets here ahead of an action that waits only if the user has broken off the wait.
    dropPostponed(this);
    const store = this.#rows[rowStore];
    if (store instanceof SourceRows) store.refreshes.noteKey();
    super.handleKey(event);
  }

  /** On a cell that can be edited, it opens the editor. */
  override activate(): boolean {
    const rows = this.#rows;
    const run = (): boolean => (this.#geometry.cursorKind === 'cell' && this.editCell()) || super.activate();
    // Whether a cell can be edited may depend on its row.
    const mayEdit = this.#geometry.cursorKind === 'cell' && Boolean(this.#controls.current?.editable);
    return (mayEdit && postpone(this, rows, 'row', run, (row) => this.#editor.open(row))) || run();
  }

  override handleMouse(event: MouseEvent): void {
    if (this.isEditing) {
      // The wheel would take the row away from under its editor.
      if (event.kind === 'wheel') event.stop();
      return;
    }
    if (event.kind === 'drag' && this.#controls.drag(event)) return;
    if (event.kind !== 'down') return super.handleMouse(event);
    const placed = this.#controls.press(event);
    if (this.#geometry.cursorKind === 'none') return;
    const isOnRow = this[rowWindow].rowUnder(event) !== undefined;
    super.handleMouse(event);
    if (placed && isOnRow) this.#rows.selectColumn(placed.index);
  }

  override handleClick(event: MouseEvent): void {
    if (this.isEditing) return;
    if (this.#controls.click(event)) event.stop();
    else super.handleClick(event);
  }

  /** Whether a cell is being edited. */
  get isEditing(): boolean {
    return this.#editor.isOpen;
  }

  get #rows(): TableState<Row> {
    return this.#state.value;
  }

  /** Whether the page keys turn pages, which they do if a page needs no scrolling. */
  get #turnsPages(): boolean {
    return this.#rows.pageSize() > 0 && this.scrollLimit.y === 0;
  }

  #content(): CursorContent<Row> {
    return {
      rows: () => this.#rows,
      count: () => this.#rows.count(),
      width: () => this.#geometry.placed(Infinity).width,
      rowTop: (index) => this.#geometry.rowTop(index),
      rowAtLine: (line) => this.#geometry.rowAtLine(line),
      headerHeight: () => this.#geometry.heights.header,
      footerHeight: () => {
        const { totals, caption, pager } = this.#geometry.heights;
        return totals + caption + pager;
      },
      canPatch: () => !this.#geometry.shape.isUneven,
      prepare: (area) => this.#painter.prepare(area),
      marks: () => this[rowCursor].marks(),
      renderRow: (index, area, buffer, marks) => this.#painter.renderRow(index, area, buffer, marks),
      renderHeader: (area, buffer) => this.#painter.renderHeader(area, buffer),
      renderFooter: (area, buffer) => this.#painter.renderFooter(area, buffer),
      isOnCheckMark: (event) => this.#controls.isOnCheckMark(event),
      revealCursor: () => this.#controls.revealCursor(),
      isLoading: () => this.#rows.isBusy(),
      failure: () => this.#rows.error(),
      emptyText: () =>
        this.#rows.filter()
          ? say(this, 'No rows match “{filter}”', { filter: this.#rows.filter() })
          : say(this, 'No rows'),
    };
  }

  /** The cursor can only follow its row through a sort once that has been read. */
  #sort(change: () => void): void {
    const sort = (): void => {
      change();
      this.emit(this.#sorted, this.#rows.sort());
    };
    if (this.#rows.selectedKey() === UNREAD) whenThere(this, this.#rows, 'row', sort);
    else sort();
  }

  #describe(given: {
    titles?: TextLike[];
    footers?: Live<TextLike>[];
    widths?: (Constraint | 'auto')[];
  }): this {
    const { titles = [], footers = [], widths = [] } = given;
    const old = untracked(() => this.#rows.columns());
    const length = Math.max(old.length, titles.length, footers.length, widths.length);
    return this.columns(
      ...Array.from({ length }, (_, index): TableColumn<Row> => ({
        ...(old[index] ?? { key: String(index), title: '' }),
        ...(index < titles.length && { title: titles[index] }),
        ...(index < footers.length && { footer: footers[index] }),
        ...(index < widths.length && { width: widths[index] }),
      })),
    );
  }
}
