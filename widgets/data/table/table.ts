import { signal, untracked } from '@preact/signals-core';
import { Emitter, type Live, readLive } from '../../../core/authoring.js';
import type { Constraint } from '../../../core/geometry/constraint.js';
import { clamp } from '../../../core/geometry/numbers.js';
import { Rect } from '../../../core/geometry/rect.js';
import type { Bindings } from '../../../core/input/bindings.js';
import type { MouseEvent } from '../../../core/input/events.js';
import type { TextLike } from '../../../core/text/text.js';
import { plainText } from '../../records/value-text.js';
import { postpone } from '../rows/late-actions.js';
import { rowCss } from '../rows/row-css.js';
import { awaitsRows } from '../rows/row-state.js';
import { CellEditor } from './editing/cell-editor.js';
import { cellGateOf } from './editing/cell-gate.js';
import { ColumnValues } from './editing/cell-values.js';
import { type ColumnLike, type TableColumn, valueOf } from './model/column.js';
import type { TableSort } from './model/data-source.js';
import { EditedRecord, type TableEdit } from './editing/edited-record.js';
import { TableControls } from './table-controls.js';
import { TableState } from './state/table-state.js';

const LEAST_EDITOR = 14;

/**
 * Rows in columns, of which only those in view are drawn.
 *
 *     table().header('Name', 'Age').row('Sample User 1', 30)
 *     table(users).columns('name', { key: 'joined', format: (user) => day(user.joined) }).onActivate(open)
 */
export class Table<Row = readonly unknown[]> extends TableControls<Row> {
  static override cssType: string = 'Table';
  static override cssAliases: readonly string[] = ['DataTable'];
  static override bindings: Bindings = {
    editCell: { keys: ['@confirm', 'f2'], label: 'Edit' },
  };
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
    Table-pager { color: $text-muted; }
    Table-stripe[zebra] { background: $stripe-background; }
    Table-row:cursor { background: $hover-background; }
    Table-row:checked { background: $primary 14%; }
    Table-row:checked:ansi { background: transparent; }
    ${rowCss('Table-row')}
    ${rowCss('Table-cell')}
  `;

  readonly #state;
  readonly #edited = new Emitter<[edit: TableEdit<Row>]>();
  readonly #editor = signal<CellEditor | undefined>(undefined);
  /** What each store's columns were seen to hold, by their keys. */
  readonly #values = new WeakMap<object, Map<string, ColumnValues>>();
  #stopFiltering: (() => void) | undefined;

  constructor(state: TableState<Row> = new TableState()) {
    super();
    this.#state = signal(state);
    let leave: (() => void) | undefined;
    this.watch(this.#state, (current) => {
      leave?.();
      leave = current.view();
    });
    this.whileMounted(() => () => {
      leave?.();
      leave = undefined;
    });
    // Back from elsewhere, the keys belong to an edit that is still open.
    this.watch(
      () => this.isFocused,
      (focused) => focused && this.#editor.value?.focus(),
    );
  }

  /** Its state. One that is given takes over the columns and the rows, if it has none of its own. */
  state(): TableState<Row>;
  state(state: TableState<Row>): this;
  state(state?: TableState<Row>): this | TableState<Row> {
    if (!state) return this.#state.value;
    untracked(() => {
      const old = this.rows;
      if (old.hasColumns && !state.hasColumns) state.setColumns(old.columns());
      if (old.rows().length > 0 && state.total() === 0) state.setRows(old.rows());
    });
    this.#state.value = state;
    return this;
  }

  /** Replaces the columns. A string is the key of a property. */
  columns(...columns: ColumnLike<Row>[]): this {
    this.rows.setColumns(columns);
    return this;
  }

  /** Replaces the rows. The array is neither copied nor changed. */
  items(rows: Live<readonly Row[]>): this {
    this.rows.setRows(rows);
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
    this.rows.addRow(cells as Row);
    return this;
  }

  /** Shows only the rows that have each of these words. */
  filter(words: Live<string>): this {
    this.#stopFiltering?.();
    this.#stopFiltering = this.watch(
      () => [this.rows, readLive(words)] as const,
      ([state, text]) => state.setFilter(text),
    );
    return this;
  }

  /** Sorts by a column, given by its key or its index. */
  sortBy(column: string | number, direction?: TableSort['direction']): this {
    this.rows.sortBy(column, direction);
    return this;
  }

  /** Shows so many rows at a time, above a pager. */
  pageSize(rows: number): this {
    this.rows.setPageSize(rows);
    return this;
  }

  /** Hears each edit in place, once it is stored. */
  onEdit(handler: (edit: TableEdit<Row>) => unknown): this {
    this.#edited.add(handler);
    return this;
  }

  /** Opens the editor on the cursor's cell, and tells whether that can be edited. */
  editCell(): boolean {
    const { rows } = this;
    if (!rows.columns()[rows.selectedColumn()]?.editable || this.isEditing || !this.isMounted) return false;
    const edit = (row?: Row): boolean => this.#edit(row);
    return postpone(this, rows, 'row', edit, edit) || edit();
  }

  override canRun(action: string): boolean {
    if (this.isEditing) return false;
    if (action !== 'editCell') return super.canRun(action);
    const { rows } = this;
    return (
      (rows.count() > 0 || rows[awaitsRows]) &&
      this.cursorKind !== 'none' &&
      Boolean(rows.columns()[rows.selectedColumn()]?.editable)
    );
  }

  /** On a cell that can be edited, it opens the editor. */
  override activate(): boolean {
    const { rows } = this;
    const run = (): boolean => (this.cursorKind === 'cell' && this.editCell()) || super.activate();
    // Whether a cell can be edited may depend on its row.
    const mayEdit = this.cursorKind === 'cell' && Boolean(rows.columns()[rows.selectedColumn()]?.editable);
    return (mayEdit && postpone(this, rows, 'row', run, (row) => this.#edit(row))) || run();
  }

  override handleMouse(event: MouseEvent): void {
    // The wheel would take the row away from under its editor.
    if (!this.isEditing) super.handleMouse(event);
    else if (event.kind === 'wheel') event.stop();
  }

  override handleClick(event: MouseEvent): void {
    if (!this.isEditing) super.handleClick(event);
  }

  /** @internal */
  protected override get rows(): TableState<Row> {
    return this.#state.value;
  }

  /** Whether a cell is being edited. */
  get isEditing(): boolean {
    return this.#editor.value !== undefined;
  }

  #describe(given: {
    titles?: TextLike[];
    footers?: Live<TextLike>[];
    widths?: (Constraint | 'auto')[];
  }): this {
    const { titles = [], footers = [], widths = [] } = given;
    const old = untracked(() => this.rows.columns());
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

  /** A row that has just gone still gets its editor, or the text that was typed for it would be taken for commands. */
  #edit(row: Row | undefined = this.rows.selectedItem()): boolean {
    const { rows } = this;
    const column = rows.columns()[rows.selectedColumn()];
    if (row === undefined || this.isEditing || !this.#canEdit(row, column)) return false;
    this.revealCursor();
    this.#openEditor(new EditedRecord(() => this.rows, row), column!, 0);
    return true;
  }

  #canEdit(row: Row, column: TableColumn<Row> | undefined): boolean {
    return Boolean(column?.editable) && cellGateOf<Row>(this).canEdit(row, column!);
  }

  /** `line` is where the editor lies for as long as its row does not show. */
  #openEditor(record: EditedRecord<Row>, column: TableColumn<Row>, line: number): void {
    const values = this.#valuesOf(column, record.row);
    let cell: Rect | undefined;
    const host = {
      cell: () => {
        if (record.index >= 0) line = this.rowTop(record.index) - this.firstLine;
        return (cell = this.#cellAt(line, column.key) ?? cell);
      },
      isRowHidden: () => record.index < 0,
      store: async (text: string): Promise<void> => {
        const gate = cellGateOf<Row>(this);
        const edit = await record.write(column, text, { gate, values, isWanted: () => editor.isMounted });
        if (edit) this.emit(this.#edited, edit);
      },
      close: (step?: 1 | -1) => {
        this.#closeEditor();
        if (step) this.#editNext(record, column.key, step, line);
      },
    };
    const editor: CellEditor = new CellEditor(host, plainText(valueOf(column, record.row)));
    this.#editor.value = editor;
    this.add(
      editor.width(Math.max(LEAST_EDITOR, this.placed().columns[this.rows.selectedColumn()]!.width + 3)),
    );
    editor.focus();
  }

  #valuesOf(column: TableColumn<Row>, row: Row): ColumnValues {
    const { store } = this.rows;
    const all = this.#values.get(store) ?? new Map<string, ColumnValues>();
    const values = all.get(column.key) ?? new ColumnValues();
    this.#values.set(store, all.set(column.key, values));
    values.learn(
      valueOf(column, row),
      store.known().rows.map((each) => valueOf(column, each)),
    );
    return values;
  }

  #cellAt(line: number, key: string): Rect | undefined {
    const { viewport } = this;
    const placed = this.placed().columns.find(({ column }) => column.key === key);
    if (!viewport || !placed) return undefined;
    const x = placed.x - 1 - (placed.index < this.frozen().count ? 0 : this.scrollOffset.x);
    const y = this.headerHeight() + clamp(line, 0, Math.max(0, this.pageHeight - 1));
    return Rect.of(viewport.x + x, viewport.y + y, 1, 1);
  }

  #closeEditor(): void {
    const editor = this.#editor.value;
    const hadFocus = editor?.isFocused;
    this.#editor.value = undefined;
    if (hadFocus) this.focus();
    editor?.remove();
  }

  /** Goes on in the same record even if the edit hid it, since the keys that follow were typed for that record. */
  #editNext(record: EditedRecord<Row>, key: string, step: 1 | -1, line: number): void {
    const columns = this.rows.columns();
    record.renew();
    let next = columns.findIndex((column) => column.key === key) + step;
    while (columns[next] && !this.#canEdit(record.row, columns[next])) next += step;
    if (!columns[next]) return;
    this.rows.selectColumn(next);
    this.#openEditor(record, columns[next]!, line);
  }
}
