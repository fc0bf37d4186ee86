import { signal } from '@preact/signals-core';
import { failure, phrase } from '../../../../core/authoring.js';
import { idOf } from '../../rows/keys.js';
import { ArraySource } from './array-source.js';
import { changedRow } from '../model/data-source.js';
import { REPEATED_KEY } from './row-finder.js';
import type { SourceRows } from './source-rows.js';

/** Sends the updates of one row to a source in turn, each with the row that the one before gave. */
export class SourceWrites<Row> {
  readonly #pending = signal(0);
  /** For each row that is being written, the row as its last write will leave it. */
  readonly #latest = new Map<unknown, Promise<Row>>();

  get isBusy(): boolean {
    return this.#pending.value > 0;
  }

  /** `stored` hears of the result before the next write starts. */
  async update(
    store: SourceRows<Row>,
    row: Row,
    changes: Partial<Row>,
    stored: (before: Row, after: Row) => void,
  ): Promise<Row> {
    const { source } = store;
    if (!source.update) throw failure(phrase('These rows are read-only.'));
    const isRepeated = store.isRepeated(row);
    // Any other source would go by the key, and could change the wrong row.
    if (isRepeated && !(source instanceof ArraySource)) throw failure(REPEATED_KEY);
    const id = isRepeated ? row : idOf(store.keyOf(row), row);
    const earlier = this.#latest.get(id);
    let base = row;
    const write = async (): Promise<Row> => {
      if (earlier) base = await earlier;
      // The write has been made even if the source forgot to give the row back.
      const changed = (await source.update!(base, changes as never)) ?? changedRow(base, changes);
      stored(base, changed);
      return changed;
    };
    const result = write();
    const latest = result.catch(() => base);
    this.#latest.set(id, latest);
    this.#pending.value++;
    try {
      return await result;
    } finally {
      if (this.#latest.get(id) === latest) this.#latest.delete(id);
      this.#pending.value--;
    }
  }
}
