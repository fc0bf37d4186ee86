/** Beyond this, the distance between two values may not be a finite number. */
const LARGEST = 1e300;

/** A value of a chart. `null`, `undefined`, NaN and the infinities are gaps. */
export type Sample = number | null | undefined;

/** A sample as a number, which is NaN for a gap. */
export function numberOf(sample: unknown): number {
  if (typeof sample === 'number') return Math.abs(sample) <= LARGEST ? sample : NaN;
  if (sample === null || sample === undefined) return NaN;
  const shown = typeof sample === 'string' ? `the string "${sample}"` : String(sample);
  throw new TypeError(`A chart's values must be numbers, not ${shown}.`);
}

/** Throws unless the data is an array or a typed array. */
export function listOf<T>(data: ArrayLike<T>): ArrayLike<T> {
  if (Array.isArray(data) || ArrayBuffer.isView(data)) return data;
  throw new TypeError(`A chart's data must be an array, not ${String(data)}.`);
}

/** Samples as numbers. */
export function readSamples(samples: ArrayLike<Sample>): Float64Array {
  const values = new Float64Array(listOf(samples).length);
  for (let index = 0; index < values.length; index++) values[index] = numberOf(samples[index]);
  return values;
}

/** The least and the greatest of some values. Gaps are left out. */
export class Extent {
  min = Infinity;
  max = -Infinity;

  static of(values: ArrayLike<number>): Extent {
    const extent = new Extent();
    for (let index = 0; index < values.length; index++) extent.add(values[index]!);
    return extent;
  }

  get isEmpty(): boolean {
    return this.min > this.max;
  }

  add(value: number): this {
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
    return this;
  }

  cover(other: Extent): this {
    return other.isEmpty ? this : this.add(other.min).add(other.max);
  }
}

/** Where one of `count` nearly equal shares of `length` items starts. */
export const shareStart = (share: number, count: number, length: number): number =>
  Math.floor((share * length) / count);
