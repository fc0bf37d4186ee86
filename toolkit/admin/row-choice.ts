import { effect, untracked } from '@preact/signals-core';
import type { TableState } from '../../widgets/data/table/table-state.js';

/** Whether the table has all that an action needs: its latest rows, and the one under the cursor. */
export const isReady = <Row>(state: TableState<Row>): boolean =>
  !state.isBusy() &&
  (state.selected() === undefined || state.selectedItem() !== undefined || state.error() !== undefined);

/** Resolves once it has. */
export function whenTableReady<Row>(state: TableState<Row>): Promise<void> {
  return new Promise((resolve) => {
    effect(function (this: { dispose(): void }) {
      if (!isReady(state)) return;
      this.dispose();
      resolve();
    });
  });
}

/** The row that the user is choosing. While a search is under way it is none of those that show. */
export const chosenRow = <Row>(state: TableState<Row>): Row | undefined =>
  untracked(() => (state.store.shown()?.filter === state.filter() ? state.selectedItem() : undefined));
