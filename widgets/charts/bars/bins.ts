import { clamp } from '../../../core/geometry/numbers.js';
import { Extent } from '../extent.js';
import { type AxisOptions, multiple, rangeOf, roundSteps } from '../scale.js';

/** Counts of values between edges. A bin holds its left edge, and the last one its right edge too. */
interface Bins {
  readonly edges: readonly number[];
  readonly counts: readonly number[];
}

/**
 * Sorts values into at most `most` bins. With no `wanted` count, the edges are round numbers and the count
 * is near that of the Rice rule. Values outside the bounds are left out.
 */
export function binValues(
  values: Float64Array,
  most: number,
  wanted: number | undefined,
  bounds: AxisOptions['bounds'],
): Bins {
  const [min, max] = rangeOf(Extent.of(values), bounds);
  const edges =
    wanted === undefined ? roundEdges(values, min, max, most) : evenEdges(min, max, Math.min(wanted, most));
  const counts = edges.slice(1).map(() => 0);
  const [first, width] = [edges[0]!, edges[1]! - edges[0]!];
  for (const value of values) {
    if (!(value >= min && value <= max)) continue;
    let bin = clamp(Math.floor((value - first) / width), 0, counts.length - 1);
    // Division can miss by a rounding error, so the edges themselves decide.
    if (bin > 0 && value < edges[bin]!) bin--;
    else if (bin < counts.length - 1 && value >= edges[bin + 1]!) bin++;
    counts[bin]!++;
  }
  return { edges, counts };
}

function evenEdges(min: number, max: number, count: number): number[] {
  return Array.from({ length: count + 1 }, (_, index) => multiple(1, min + ((max - min) * index) / count));
}

function roundEdges(values: Float64Array, min: number, max: number, most: number): number[] {
  if (most < 3) return evenEdges(min, max, most);
  const known = values.filter((value) => !Number.isNaN(value));
  const isWhole = known.every(Number.isInteger);
  const target = Math.min(most, Math.ceil(2 * Math.cbrt(known.length)));
  const steps = roundSteps(Math.max((max - min) / target / Math.SQRT2, isWhole ? 1 : 0));
  for (;;) {
    const step = steps.next().value;
    const first = Math.floor(min / step + 1e-9);
    // With a bin for each whole number, the greatest needs one of its own.
    const last =
      isWhole && step === 1 ? Math.floor(max) + 1 : Math.max(first + 1, Math.ceil(max / step - 1e-9));
    if (last - first <= most)
      return Array.from({ length: last - first + 1 }, (_, index) => multiple(first + index, step));
  }
}
