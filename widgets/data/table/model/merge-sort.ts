import type { Job } from '../../rows/slices.js';

type Compare = (a: number, b: number) => number;

const COMPARISONS_PER_STEP = 2048;

/** A stable merge sort of the numbers below `count` that can pause anywhere, which the built-in sort cannot. */
export function* sortIndices(count: number, compare: Compare): Job<Uint32Array> {
  const sort = new MergeSort(count, compare);
  while (!sort.advance(COMPARISONS_PER_STEP)) yield;
  return sort.sorted;
}

// The loops are outside the generator, where the compiler optimises them better.
class MergeSort {
  sorted: Uint32Array;
  #merged: Uint32Array;
  readonly #compare: Compare;
  /** The length of the runs that are in order. */
  #run = 1;
  #left = 0;
  #right = 0;
  #written = 0;

  constructor(count: number, compare: Compare) {
    this.sorted = new Uint32Array(count);
    for (let index = 0; index < count; index++) this.sorted[index] = index;
    this.#merged = new Uint32Array(count);
    this.#compare = compare;
  }

  /** Places so many items, and tells whether all are in order. */
  advance(budget: number): boolean {
    const count = this.sorted.length;
    while (this.#run < count && budget > 0) {
      const start = this.#written - (this.#written % (2 * this.#run));
      const middle = Math.min(start + this.#run, count);
      const end = Math.min(middle + this.#run, count);
      if (this.#written === start) {
        this.#left = start;
        this.#right = middle;
      }
      const stop = Math.min(end, this.#written + budget);
      budget -= stop - this.#written;
      this.#merge(middle, end, stop);
      if (stop < count) continue;
      [this.sorted, this.#merged] = [this.#merged, this.sorted];
      this.#run *= 2;
      this.#written = 0;
    }
    return this.#run >= count;
  }

  #merge(middle: number, end: number, stop: number): void {
    const from = this.sorted;
    const to = this.#merged;
    const compare = this.#compare;
    let left = this.#left;
    let right = this.#right;
    for (let at = this.#written; at < stop; at++) {
      const takesRight = left >= middle || (right < end && compare(from[left]!, from[right]!) > 0);
      to[at] = takesRight ? from[right++]! : from[left++]!;
    }
    this.#left = left;
    this.#right = right;
    this.#written = stop;
  }
}
