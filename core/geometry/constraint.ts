import type { Track } from './tracks.js';

/** How much of an axis one part takes. A plain number is a length in cells. */
export type Constraint =
  number | { readonly kind: 'length' | 'percentage' | 'fill' | 'min' | 'max'; readonly value: number };

function make(kind: Exclude<Constraint, number>['kind'], value: number): Constraint {
  if (!Number.isFinite(value) || value < 0) {
    throw new RangeError(`A ${kind} constraint needs a finite number of 0 or more, not ${value}.`);
  }
  return { kind, value };
}

/** Makes constraints for `Layout.split()` and table columns. */
export const Constraint = {
  /** Exactly this many cells. */
  length: (cells: number): Constraint => make('length', cells),
  /** A share of the whole, from 0 to 100. */
  percentage: (percent: number): Constraint => make('percentage', percent),
  /** A share of the whole, as a fraction. */
  ratio: (numerator: number, denominator: number): Constraint =>
    make('percentage', (100 * numerator) / denominator),
  /** A weighted share of what the others leave. */
  fill: (weight = 1): Constraint => make('fill', weight),
  /** Like `fill()`, but at least this many cells. */
  min: (cells: number): Constraint => make('min', cells),
  /** Like `fill()`, but at most this many cells. */
  max: (cells: number): Constraint => make('max', cells),
};

/** The track that a constraint asks for on an axis of `space` cells. */
export function constraintTrack(constraint: Constraint, space: number): Track {
  if (typeof constraint === 'number') return { size: constraint };
  const { kind, value } = constraint;
  if (kind === 'length') return { size: value };
  if (kind === 'percentage') return { size: (space * value) / 100 };
  return kind === 'fill' ? { weight: value } : { weight: 1, [kind]: value };
}
