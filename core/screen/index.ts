export type { BorderKind } from './border-kinds.js';
export { CellBuffer } from './cell-buffer.js';
export type { Cell } from './cell.js';
