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
