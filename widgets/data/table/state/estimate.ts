import { SourceRows } from '../stores/source-rows.js';
import { type TableState, rowStore } from './table-state.js';

/** Whether a table's `count()` is an estimate, because its source is still counting. It is tracked. */
export function isCountEstimated<Row>(state: TableState<Row>): boolean {
  const store = state[rowStore];
  return store instanceof SourceRows && store.estimatedReading !== undefined;
}
