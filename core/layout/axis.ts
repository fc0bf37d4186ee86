import type { Edges } from '../geometry/edges.js';

export type Axis = 'width' | 'height';

/** The names that differ between the two axes, so that one function can serve both. */
export const AXES = {
  width: {
    at: 'x',
    cross: 'height',
    start: 'left',
    end: 'right',
    min: 'minWidth',
    max: 'maxWidth',
    gap: 'columnGap',
    overflow: 'overflowX',
    marginStart: 'marginLeft',
    marginEnd: 'marginRight',
  },
  height: {
    at: 'y',
    cross: 'width',
    start: 'top',
    end: 'bottom',
    min: 'minHeight',
    max: 'maxHeight',
    gap: 'rowGap',
    overflow: 'overflowY',
    marginStart: 'marginTop',
    marginEnd: 'marginBottom',
  },
} as const;

/** Both edges on one axis together. */
export function total(edges: Edges, axis: Axis): number {
  return axis === 'width' ? edges.left + edges.right : edges.top + edges.bottom;
}

/** Where something starts when it is aligned with `slack` cells to spare. Never negative. */
export function alignedAt(alignment: string, slack: number): number {
  if (slack <= 0) return 0;
  if (alignment === 'center' || alignment === 'middle') return Math.floor(slack / 2);
  return alignment === 'right' || alignment === 'bottom' || alignment === 'end' ? slack : 0;
}
