import { failure, phrase } from '../../core/authoring.js';
import { rowStore } from '../../widgets/data/table/state/table-state.js';
import type { AdminRows } from './admin-rows.js';

/** What the user meant when an action began, kept while the action waits for the table to settle. */
export class RowChoice<Row, Values> {
  readonly #rows: AdminRows<Row, Values>;
  readonly #nameOf: (row: Row) => string;
  readonly #chosen: Row | undefined;
  readonly #hadChecks: boolean;

  constructor(rows: AdminRows<Row, Values>, nameOf: (row: Row) => string) {
    const { state } = (this.#rows = rows);
    this.#nameOf = nameOf;
    // While a search is under way, the user means one of its rows and none of those that show.
    this.#chosen = state[rowStore].shown()?.filter === state.filter() ? state.selectedItem() : undefined;
    this.#hadChecks = state.checkedCount() > 0;
  }

  /** Whether there is no need to wait. */
  get isReady(): boolean {
    return !this.#rows.state.isBusy() && this.#chosen !== undefined;
  }

  /** The latest copy of the cursor's row. Throws if that has gone, since the action must not pass to its neighbour. */
  cursor(): Row | undefined {
    const chosen = this.#chosen;
    const row = chosen === undefined ? this.#rows.state.selectedItem() : this.#rows.find(chosen);
    if (row !== undefined) return this.#rows.latest(row);
    if (chosen !== undefined)
      throw failure(phrase('No longer in the table: {name}', { name: this.#nameOf(chosen) }));
    return undefined;
  }

  /** The checked rows, or else the cursor's. Throws if it is not certain which rows those are. */
  checkedOrCursor(): Row[] {
    const { state } = this.#rows;
    // Checking all rows may be what failed.
    if (state.error()) throw state.error();
    if (state.checkedCount() > 0) return state.checkedItems();
    if (this.#hadChecks) throw failure(phrase('No row is checked any longer, so nothing was deleted.'));
    const row = this.cursor();
    return row === undefined ? [] : [row];
  }
}
