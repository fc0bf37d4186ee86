export type { BorderKind } from './borders/border-kinds.js';
export { CellBuffer } from './cells/cell-buffer.js';
export type { Cell } from './cells/cell.js';
