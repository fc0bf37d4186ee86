import { type Live, isLive } from '../../core/tree/live.js';
import { List, ListState } from '../../widgets/data/index.js';

/** Items in a column, with a cursor. It takes a state, an array that may be live, or the items themselves. */
export function list<T>(source: ListState<T> | Live<readonly T[]>): List<T>;
export function list<T = unknown>(...items: T[]): List<T>;
export function list(...items: unknown[]): List {
  const [only] = items;
  if (items.length !== 1) return new List(new ListState(items));
  if (only instanceof ListState) return new List(only);
  return new List(new ListState(Array.isArray(only) || isLive(only) ? (only as Live<unknown[]>) : items));
}
