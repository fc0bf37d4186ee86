import type { TableSort } from '../model/data-source.js';

/** A table's state, as far as its header's marks need it. */
interface Sorted {
  sort(): TableSort | undefined;
}

const orders = new WeakMap<Sorted, () => readonly TableSort[]>();

/** Has a header mark an order by several columns in place of the state's own sort. Call it before the table shows. */
export function markOrder(state: Sorted, order: () => readonly TableSort[]): void {
  orders.set(state, order);
}

/** The sorts that a header marks, the one that decides most first. */
export function markedOrder(state: Sorted): readonly TableSort[] {
  return orders.get(state)?.() ?? [state.sort() ?? []].flat();
}

/** The cells that a column's title needs for a space, an arrow and its number in such an order. */
export function rankWidth(state: Sorted, key: string): number {
  const order = orders.get(state)?.() ?? [];
  const rank = order.findIndex(({ column }) => column === key);
  return order.length > 1 && rank >= 0 ? 2 + String(rank + 1).length : 0;
}
