/**
 * The sizes of any number of things laid end to end, most of which have the usual size. Only the others are
 * stored, so a million rows cost nothing and a position is found by bisection.
 */
export class Spans {
  readonly #indexes: number[] = [];
  readonly #sizes: number[] = [];
  /** For each odd one, how much it and those before it add to the usual. Filled on demand. */
  readonly #extras: number[] = [];
  #extra = 0;

  constructor(readonly usual = 1) {}

  /** Sets one size, and tells whether that is a change. */
  set(index: number, size: number): boolean {
    const at = this.#countBefore(index);
    const known = this.#indexes[at] === index;
    const growth = size - (known ? this.#sizes[at]! : this.usual);
    if (growth === 0) return false;
    this.#extra += growth;
    if (known) this.#sizes[at] = size;
    else {
      this.#indexes.splice(at, 0, index);
      this.#sizes.splice(at, 0, size);
    }
    this.#extras.length = Math.min(this.#extras.length, at);
    return true;
  }

  /** Where one starts, which is also the size of all before it. */
  startOf(index: number): number {
    return index * this.usual + this.#extraOf(this.#countBefore(index));
  }

  /** The one that covers a position. */
  indexAt(position: number): number {
    const indexes = this.#indexes;
    const begun = bisect(indexes.length, (at) => indexes[at]! * this.usual + this.#extraOf(at) <= position);
    const index = Math.floor((position - this.#extraOf(begun)) / this.usual);
    return begun === 0 ? index : Math.max(index, indexes[begun - 1]!);
  }

  #countBefore(index: number): number {
    return bisect(this.#indexes.length, (at) => this.#indexes[at]! < index);
  }

  #extraOf(count: number): number {
    if (count === this.#sizes.length) return this.#extra;
    const extras = this.#extras;
    while (extras.length < count)
      extras.push((extras.at(-1) ?? 0) + this.#sizes[extras.length]! - this.usual);
    return count === 0 ? 0 : extras[count - 1]!;
  }
}

/** How many of the first `count` numbers pass a test that holds up to some point and not after it. */
export function bisect(count: number, holds: (index: number) => boolean): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
