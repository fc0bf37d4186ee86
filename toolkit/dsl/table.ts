import { type Live, isLive } from '../../core/authoring.js';
import type { DataSource } from '../../widgets/data/table/model/data-source.js';
import { type TableOptions, TableState } from '../../widgets/data/table/state/table-state.js';
import { Table } from '../../widgets/data/table/table.js';

/** A `Table` of rows, of a source or of a state. With nothing, its rows are arrays: `table().header('A').row(1)`. */
export function table<Row>(state: TableState<Row>): Table<Row>;
export function table<Row = readonly unknown[]>(
  content?: DataSource<Row, never> | Live<readonly Row[]>,
  options?: Omit<TableOptions<Row>, 'rows' | 'source'>,
): Table<Row>;
export function table<Row>(
  content: TableState<Row> | DataSource<Row, never> | Live<readonly Row[]> = [],
  options: Omit<TableOptions<Row>, 'rows' | 'source'> = {},
): Table<Row> {
  if (content instanceof TableState) return new Table(content);
  const isRows = Array.isArray(content) || isLive(content as Live<unknown>);
  const data = isRows
    ? { rows: content as Live<readonly Row[]> }
    : { source: content as DataSource<Row, never> };
  return new Table(new TableState({ ...options, ...data }));
}
