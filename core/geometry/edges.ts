/** A thickness in cells for each side of a box. */
export interface Edges {
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly left: number;
}

/** One side of a box. */
export type Side = keyof Edges;

export const SIDES: readonly Side[] = ['top', 'right', 'bottom', 'left'];

export const NO_EDGES: Edges = { top: 0, right: 0, bottom: 0, left: 0 };
