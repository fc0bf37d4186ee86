import { type Widget, copyIn, holdInput, say, translated } from '../../../../core/authoring.js';
import { notify } from '../../../overlays/toast-stack.js';
import { whenThere } from '../../rows/late-actions.js';
import { watchChoice } from '../../rows/row-state.js';
import { type TableColumn, valueOf } from '../model/column.js';
import { tabSeparated } from '../model/spreadsheet.js';
import type { TableState } from '../state/table-state.js';

/** Binds the keys that copy a table's cell, or its rows. */
export function bindCopying<Row>(table: Widget, state: () => TableState<Row>, isOn: () => boolean): void {
  const copy = (rows: readonly (Row | undefined)[], columns: readonly TableColumn<Row>[]): void => {
    const { runner } = table;
    if (!runner || rows.includes(undefined)) return;
    copyIn(runner, tabSeparated(rows.map((row) => columns.map((column) => valueOf(column, row!)))));
    notify(runner, say(table, 'Copied'));
  };
  const copyChecked = async (rows: TableState<Row>): Promise<void> => {
    const lost = rows[watchChoice]();
    await rows.settled();
    if (rows.checkedCount() > 0) copy(rows.checkedItems(), rows.columns());
    else if (lost() === undefined) copy([rows.selectedItem()], rows.columns());
  };
  const cell = (rows = state()): void =>
    whenThere(table, rows, 'row', () =>
      copy([rows.selectedItem()], rows.columns().slice(rows.selectedColumn()).slice(0, 1)),
    );
  // While a source is busy, rows that were just checked may not be counted yet.
  const whole = (rows = state()): unknown =>
    rows.checkedCount() > 0 || rows.isBusy()
      ? holdInput(table, copyChecked(rows))
      : whenThere(table, rows, 'row', () => copy([rows.selectedItem()], rows.columns()));
  table.bind(
    'y',
    () => cell(),
    translated({ action: 'copyCell', description: 'Copy the cell', enabled: isOn }),
  );
  table.bind(
    'Y',
    () => whole(),
    translated({ action: 'copyRows', description: 'Copy the row, or the checked rows', enabled: isOn }),
  );
}
