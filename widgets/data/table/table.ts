import { signal, untracked } from '@preact/signals-core';
import { sameKey } from '../../../core/base/same-key.js';
import type { Constraint } from '../../../core/geometry/constraint.js';
import { clamp } from '../../../core/geometry/numbers.js';
import { Rect } from '../../../core/geometry/rect.js';
import type { Bindings } from '../../../core/input/bindings.js';
import type { MouseEvent } from '../../../core/input/events.js';
import type { TextLike } from '../../../core/text/text.js';
import { Emitter } from '../../../core/tree/emitter.js';
import { type Live, readLive } from '../../../core/tree/live.js';
import { rowCss } from '../rows/row-css.js';
import { CellEditor } from './cell-editor.js';
import { cellGateOf } from './cell-gate.js';
import { type ColumnLike, type TableColumn, valueOf } from './column.js';
import type { TableSort } from './data-source.js';
import { TableControls } from './table-controls.js';
import { TableState } from './table-state.js';

const LEAST_EDITOR = 14;

/** An edit that has been stored. */
export interface TableEdit<Row> {
  /** The row as it is now. */
  readonly row: Row;
  readonly previous: Row;
  /** The column's key. */
  readonly column: string;
  readonly value: unknown;
}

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
  readonly #editor = signal<CellEditor<Row> | undefined>(undefined);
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
    const row = rows.selectedItem();
    const column = rows.columns()[rows.selectedColumn()];
    if (row === undefined || !column?.editable || this.isEditing || !this.isMounted) return false;
    if (!cellGateOf<Row>(this).canEdit(row, column)) return false;
    this.revealCursor();
    const key = rows.selectedKey();
    let cell: Rect | undefined;
    const host = {
      // If the row is filtered out meanwhile, the editor stays where it was.
      cell: () => (cell = this.#cellOf(key, column) ?? cell),
      store: (text: string, parse: () => unknown) => this.#store(row, column, text, parse),
      close: (step?: 1 | -1) => this.#closeEditor(step),
    };
    const editor = new CellEditor(host, row, column, rows.store.sample());
    this.#editor.value = editor;
    this.add(editor.width(Math.max(LEAST_EDITOR, this.placed().columns[rows.selectedColumn()]!.width + 3)));
    editor.focus();
    return true;
  }

  override canRun(action: string): boolean {
    if (this.isEditing) return false;
    if (action !== 'editCell') return super.canRun(action);
    const { rows } = this;
    return (
      rows.count() > 0 &&
      this.cursorKind !== 'none' &&
      Boolean(rows.columns()[rows.selectedColumn()]?.editable)
    );
  }

  /** On a cell that can be edited, it opens the editor. */
  override activate(): boolean {
    return (this.cursorKind === 'cell' && this.editCell()) || super.activate();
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

  #cellOf(key: unknown, column: TableColumn<Row>): Rect | undefined {
    const { rows, viewport } = this;
    const placed = this.placed().columns.find((each) => each.column === column);
    const index = sameKey(rows.selectedKey(), key) ? rows.selected() : undefined;
    if (!viewport || !placed || index === undefined) return undefined;
    const x = placed.x - 1 - (placed.index < this.frozen().count ? 0 : this.scrollOffset.x);
    const line = clamp(this.rowTop(index) - this.firstLine, 0, Math.max(0, this.pageHeight - 1));
    return Rect.of(viewport.x + x, viewport.y + this.headerHeight() + line, 1, 1);
  }

  async #store(previous: Row, column: TableColumn<Row>, text: string, parse: () => unknown): Promise<void> {
    const { editable, key } = column;
    let parsed: { value: unknown } | undefined;
    const changes = await cellGateOf<Row>(this).changes(previous, column, text, async () => {
      const { value } = (parsed = { value: await parse() });
      return typeof editable === 'object' && editable.changes
        ? editable.changes(value, previous)
        : ({ [key]: value } as Partial<Row>);
    });
    if (Object.keys(changes).length === 0) return;
    const row = await this.rows.updateRow(previous, changes);
    this.emit(this.#edited, {
      row,
      previous,
      column: key,
      value: parsed ? parsed.value : valueOf(column, row),
    });
  }

  #closeEditor(step: 1 | -1 | undefined): void {
    const editor = this.#editor.value;
    const hadFocus = editor?.isFocused;
    this.#editor.value = undefined;
    if (hadFocus) this.focus();
    editor?.remove();
    if (step === undefined) return;
    const { rows } = this;
    const columns = rows.columns();
    let next = rows.selectedColumn() + step;
    while (columns[next] && !columns[next]!.editable) next += step;
    if (!columns[next]) return;
    rows.selectColumn(next);
    this.editCell();
  }
}
