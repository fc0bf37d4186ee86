export { Color, type ColorLike } from './color.js';
export type { ColorDepth } from './depth.js';
