import { Selection } from './selection.js';

/** A table with fewer rows is quick to count. */
const LARGE = 100_000;
const SAMPLED = 5000;
/** An estimate leaves room for some pages at each end, however few rows of the sample matched. */
const LEAST_ESTIMATE = 1000;
const MOST_REMEMBERED = 32;

/** Counts the rows of a table's queries, or estimates them. */
export class Counts {
  /** The last count for a filter is its next estimate, so a refresh leaves the rows in their places. */
  readonly #last = new Map<string, number>();

  async exact(selection: Selection, signal?: AbortSignal): Promise<number> {
    const [id, total] = [selection.filterId, await selection.count(signal)];
    this.#last.delete(id);
    this.#last.set(id, total);
    if (this.#last.size > MOST_REMEMBERED) this.#last.delete(this.#last.keys().next().value!);
    return total;
  }

  /** About how many rows match, unless they should be counted at once. */
  async estimate(selection: Selection): Promise<number | undefined> {
    const { session, rows, dialect, query, order, isFiltered } = selection;
    // Under an estimate, the last rows can only be found by reading backwards.
    if (!order.isTotal) return undefined;
    const all = new Selection(session, rows, dialect, { filter: '', columns: [], signal: query.signal });
    const known = this.#last.get(all.filterId) ?? rows.table.estimatedRows;
    const size = known ?? (isFiltered ? await this.exact(all) : 0);
    if (size < LARGE) return undefined;
    const sample = await selection.sample(SAMPLED);
    // The statistics are from before most rows were deleted.
    if (sample.size < SAMPLED) return undefined;
    const guess = this.#last.get(selection.filterId) ?? Math.round((size * sample.matches) / SAMPLED);
    return Math.max(guess, LEAST_ESTIMATE);
  }
}
