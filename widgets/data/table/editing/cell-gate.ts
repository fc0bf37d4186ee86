import type { TableColumn } from '../model/column.js';

/** What every edit in place passes on its way to the rows, after the column's own validators. */
export interface CellGate<Row> {
  /** Whether a cell of an editable column may be edited. It may read signals. */
  canEdit(row: Row, column: TableColumn<Row>): boolean;
  /** The text that an editor starts with in an app that has a locale, if the gate reads it in a way of its own. */
  textOf?(row: Row, column: TableColumn<Row>): string | undefined;
  /**
   * The properties that typed text changes. It throws a message for the user to refuse the text, and with no
   * properties nothing is written. `proposed()` gives what the column alone makes of the text, through its
   * `parse()` and `changes()` or by the type of its values, and throws as they do.
   */
  changes(
    row: Row,
    column: TableColumn<Row>,
    text: string,
    proposed: () => Promise<Partial<Row>>,
  ): Partial<Row> | Promise<Partial<Row>>;
}

const OPEN_GATE: CellGate<unknown> = {
  canEdit: () => true,
  changes: (_row, _column, _text, proposed) => proposed(),
};

const gates = new WeakMap<object, CellGate<never>>();

/** Makes every edit in a table's cells pass a gate. Call it before the table is mounted. */
export function setCellGate<Row>(table: object, gate: CellGate<Row>): void {
  gates.set(table, gate as CellGate<never>);
}

/** A table's gate. By default, each column decides for itself. */
export function cellGateOf<Row>(table: object): CellGate<Row> {
  return (gates.get(table) ?? OPEN_GATE) as CellGate<Row>;
}
