export { List } from './list/list.js';
export { ListItem } from './list/list-item.js';
export { type ListOptions, ListState } from './list/list-state.js';
export type { RowHandler } from './rows/row-view.js';
export type { ScrollbarPolicy } from './rows/row-window.js';
