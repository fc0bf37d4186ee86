export { Constraint } from './constraint.js';
export type { Edges, Side } from './edges.js';
export { type Point, Rect, type Size } from './rect.js';
export { Layout } from './split.js';
