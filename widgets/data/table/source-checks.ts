import { signal } from '@preact/signals-core';
import type { RowState } from '../rows/row-state.js';
import { readRange } from './data-source.js';
import type { SourceRows } from './source-rows.js';

/** Checks rows of a source. It holds on to them, since the pages that they were read in come and go. */
export class SourceChecks<Row> {
  readonly error = signal<unknown>(undefined);
  readonly #rows = new Map<unknown, Row>();
  #reading: AbortController | undefined;

  constructor(readonly state: RowState<Row>) {}

  rows(): Row[] {
    return this.state.checkedKeys().flatMap((key) => (this.#rows.has(key) ? [this.#rows.get(key)!] : []));
  }

  /** Checks or unchecks from `start` up to `end`: at once as far as rows are read, and the rest when they are. */
  change(store: SourceRows<Row>, start: number, end: number, on: boolean): void {
    const rows: Row[] = [];
    let next = Math.max(0, start);
    for (let row; next < end && (row = store.peek(next)) !== undefined; next++) rows.push(row);
    this.#apply(store, rows, on);
    if (next < Math.min(end, store.count())) void this.#changeUnread(store, next, end, on);
  }

  replace(key: unknown, newKey: unknown, row: Row): void {
    if (this.#rows.delete(key)) this.#rows.set(newKey, row);
  }

  stop(): void {
    this.#reading?.abort();
    this.#reading = undefined;
  }

  clear(): void {
    this.stop();
    this.#rows.clear();
  }

  async #changeUnread(store: SourceRows<Row>, start: number, end: number, on: boolean): Promise<void> {
    const { signal } = (this.#reading ??= new AbortController());
    const rows: Row[] = [];
    try {
      for await (const some of readRange(store.source, { ...store.shown()!, signal }, start, end))
        for (const row of some) rows.push(row);
      this.#apply(store, rows, on);
    } catch (error) {
      if (!signal.aborted) this.error.value = error;
    }
  }

  #apply(store: SourceRows<Row>, rows: readonly Row[], on: boolean): void {
    const keys = new Set(this.state.checkedKeys());
    for (const row of rows) {
      const key = store.keyOf(row);
      if (on) this.#rows.set(key, row);
      else this.#rows.delete(key);
      if (on) keys.add(key);
      else keys.delete(key);
    }
    this.state.setCheckedKeys(keys);
  }
}
