const FIRST_SWEEP = 1024;

/** Gives values small ids, from 1, that fit in a cell. Ids that no cell uses any more are handed out again. */
export class InternTable<T> {
  readonly #ids = new Map<string, number>();
  readonly #values: (T | undefined)[] = [undefined];
  readonly #free: number[] = [];
  #sweepAt = FIRST_SWEEP;

  /** The most ids that were ever in use at once. */
  get capacity(): number {
    return this.#values.length - 1;
  }

  /** Whether it has grown enough since the last sweep to be worth another. */
  get crowded(): boolean {
    return this.#ids.size >= this.#sweepAt;
  }

  idOf(key: string, value: T): number {
    let id = this.#ids.get(key);
    if (id === undefined) {
      id = this.#free.pop() ?? this.#values.length;
      this.#values[id] = value;
      this.#ids.set(key, id);
    }
    return id;
  }

  get(id: number): T | undefined {
    return this.#values[id];
  }

  sweep(live: ReadonlySet<number>): void {
    for (const [key, id] of this.#ids) {
      if (live.has(id)) continue;
      this.#ids.delete(key);
      this.#values[id] = undefined;
      this.#free.push(id);
    }
    this.#sweepAt = this.#ids.size * 2 + FIRST_SWEEP;
  }
}
