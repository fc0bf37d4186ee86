import { signal } from '@preact/signals-core';
import { type Widget, languageOf } from '../../../../core/authoring.js';
import type { Rect } from '../../../../core/geometry/rect.js';
import { plainText } from '../../../records/value-text.js';
import type { RowWindow } from '../../rows/row-window.js';
import { type TableColumn, valueOf } from '../model/column.js';
import { rowStore } from '../state/table-state.js';
import type { TableGeometry } from '../view/table-geometry.js';
import { CellEditor, CellTextArea } from './cell-editor.js';
import { cellGateOf } from './cell-gate.js';
import { ColumnValues } from './cell-values.js';
import { EditedRecord, type TableEdit } from './edited-record.js';
import { localText } from './local-text.js';

const LEAST_EDITOR = 14;
const LEAST_TEXT_AREA = 30;

/** What an editor asks of its table. */
export interface EditedTable<Row> {
  revealCursor(): void;
  /** An edit has been stored. */
  edited(edit: TableEdit<Row>): void;
}

/** Edits a table's cells in place: it opens a field over one, stores what was typed, and goes on to the next. */
export class TableEditor<Row> {
  readonly #table: Widget;
  readonly #window: RowWindow;
  readonly #geometry: TableGeometry<Row>;
  readonly #host: EditedTable<Row>;
  readonly #editor = signal<Widget | undefined>(undefined);
  /** What each store's columns were seen to hold, by their keys. */
  readonly #values = new WeakMap<object, Map<string, ColumnValues>>();

  constructor(table: Widget, window: RowWindow, geometry: TableGeometry<Row>, host: EditedTable<Row>) {
    this.#table = table;
    this.#window = window;
    this.#geometry = geometry;
    this.#host = host;
    // When the focus comes back to the table, the keys belong to an edit that is still open.
    table.watch(
      () => table.isFocused,
      (focused) => focused && this.#editor.value?.focus(),
    );
  }

  get isOpen(): boolean {
    return this.#editor.value !== undefined;
  }

  /**
   * Opens the field on the cursor's column, and tells whether that can be edited. A row that has just gone still gets
   * its field, or the text that was typed for it would be taken for commands.
   */
  open(row: Row | undefined = this.#geometry.rows.selectedItem()): boolean {
    const rows = this.#geometry.rows;
    const column = rows.columns()[rows.selectedColumn()];
    if (row === undefined || this.isOpen || !this.#canEdit(row, column)) return false;
    this.#host.revealCursor();
    this.#openEditor(new EditedRecord(() => this.#geometry.rows, row), column!, 0);
    return true;
  }

  #canEdit(row: Row, column: TableColumn<Row> | undefined): boolean {
    return Boolean(column?.editable) && cellGateOf<Row>(this.#table).canEdit(row, column!);
  }

  /** `line` is where the editor lies for as long as its row does not show. */
  #openEditor(record: EditedRecord<Row>, column: TableColumn<Row>, line: number): void {
    const values = this.#valuesOf(column, record.row);
    const language = languageOf(this.#table);
    let cell: Rect | undefined;
    const { shape } = this.#geometry;
    const offersNull = shape.nullText.value !== undefined;
    const host = {
      offersNull,
      cell: () => {
        if (record.index >= 0)
          line =
            this.#window.rowTop(record.index) +
            this.#geometry.partsOf(record.index).above -
            this.#window.firstLine;
        return (cell = this.#geometry.cellAt(line, column.key) ?? cell);
      },
      isRowHidden: () => record.index < 0,
      store: async (text: string | null): Promise<void> => {
        const gate = cellGateOf<Row>(this.#table);
        const edit = await record.write(column, text, {
          gate,
          values,
          language,
          isWanted: () => editor.isMounted,
        });
        if (edit) this.#host.edited(edit);
      },
      close: (step?: 1 | -1) => {
        this.#closeEditor();
        if (step) this.#editNext(record, column.key, step, line);
      },
    };
    const text = this.#textOf(column, record.row, language.locale);
    const isTall =
      (typeof column.editable === 'object' ? column.editable.multiline : undefined) ??
      (shape.wraps && text.includes('\n'));
    const editor: Widget = isTall ? new CellTextArea(host, text) : new CellEditor(host, text);
    this.#editor.value = editor;
    this.#table.add(
      editor.width(
        Math.max(
          isTall ? LEAST_TEXT_AREA : LEAST_EDITOR,
          this.#geometry.placed().columns[this.#geometry.rows.selectedColumn()]!.width + 3,
        ),
      ),
    );
    editor.focus();
  }

  #textOf(column: TableColumn<Row>, row: Row, locale: string | undefined): string {
    const value = valueOf(column, row);
    // A column's own parse() knows nothing of the locale.
    const hasParser = typeof column.editable === 'object' && column.editable.parse !== undefined;
    if (locale === undefined || hasParser) return plainText(value);
    return cellGateOf<Row>(this.#table).textOf?.(row, column) ?? localText(value, locale);
  }

  #valuesOf(column: TableColumn<Row>, row: Row): ColumnValues {
    const store = this.#geometry.rows[rowStore];
    const all = this.#values.get(store) ?? new Map<string, ColumnValues>();
    const values = all.get(column.key) ?? new ColumnValues();
    this.#values.set(store, all.set(column.key, values));
    values.learn(
      valueOf(column, row),
      store.known().rows.map((each) => valueOf(column, each)),
    );
    // Where null has a key of its own, emptied text is text.
    if (this.#geometry.shape.nullText.value !== undefined) values.allowEmptyText();
    return values;
  }

  #closeEditor(): void {
    const editor = this.#editor.value;
    const hadFocus = editor?.isFocused;
    this.#editor.value = undefined;
    if (hadFocus) this.#table.focus();
    editor?.remove();
  }

  /** Goes on in the same record even if the edit hid it, since the keys that follow were typed for that record. */
  #editNext(record: EditedRecord<Row>, key: string, step: 1 | -1, line: number): void {
    const columns = this.#geometry.rows.columns();
    record.renew();
    let next = columns.findIndex((column) => column.key === key) + step;
    while (columns[next] && !this.#canEdit(record.row, columns[next])) next += step;
    if (!columns[next]) return;
    this.#geometry.rows.selectColumn(next);
    this.#openEditor(record, columns[next]!, line);
  }
}
