export { ArraySource, type ArraySourceOptions } from './array-source.js';
export type { CellEditing, ColumnLike, TableColumn } from './column.js';
export type { DataPage, DataQuery, DataSource, DataWindow, RowKey, TableSort } from './data-source.js';
export { type TableOptions, TableState } from './table-state.js';
export type { TableCursor } from './table-view.js';
export type { TableEdit } from './edited-record.js';
export { Table } from './table.js';
