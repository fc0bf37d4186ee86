export { ArraySource, type ArraySourceOptions } from './stores/array-source.js';
export type { CellEditing, ColumnLike, TableColumn } from './model/column.js';
export type { DataPage, DataQuery, DataSource, DataWindow, RowKey, TableSort } from './model/data-source.js';
export { isCountEstimated } from './state/estimate.js';
export { type TableOptions, TableState } from './state/table-state.js';
export type { TableCursor } from './view/table-geometry.js';
export type { TableEdit } from './editing/edited-record.js';
export { Table } from './table.js';
export type { TableRuleOptions } from './view/table-rules.js';
