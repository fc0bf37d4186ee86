/** Keeps what was last made, for as long as it is asked for with the same inputs. */
export class Memo<T> {
  #last: { readonly inputs: readonly unknown[]; readonly value: T } | undefined;

  get(inputs: readonly unknown[], make: () => T): T {
    const last = this.#last;
    if (last?.inputs.length === inputs.length && inputs.every((input, at) => input === last.inputs[at]))
      return last.value;
    return (this.#last = { inputs, value: make() }).value;
  }
}

const WIDTHS_KEPT = 5;

/** Keeps what was made for the last few widths. Layout asks about several, and painting about one. */
export function byWidth<T>(make: (width: number) => T): (width: number) => T {
  const kept = new Map<number, T>();
  return (width) => {
    let value = kept.get(width);
    if (value !== undefined) return value;
    if (kept.size >= WIDTHS_KEPT) kept.delete(kept.keys().next().value!);
    kept.set(width, (value = make(width)));
    return value;
  };
}
