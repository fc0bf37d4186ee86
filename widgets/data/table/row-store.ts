import type { Arrangement } from './row-order.js';

/** The key of a row that has not been read yet. */
export const UNREAD = Symbol('unread');

/** Where a table's rows come from. While a new order is worked out, it goes on showing the last one. */
export interface RowStore<Row> {
  keyOf(row: Row): unknown;
  count(): number;
  /** How many there are with no filter, if that is known. */
  total(): number | undefined;
  /** The row in a place. One that has not been read is asked for. */
  at(index: number): Row | undefined;
  keyAt(index: number): unknown;
  indexOfKey(key: unknown, near: number): number;
  /** A few rows, from which columns and their widths are guessed. */
  sample(): readonly Row[];
  /** The sort and the filter of the rows that show. */
  shown(): Arrangement<Row> | undefined;
  isBusy(): boolean;
  error(): unknown;
  /** Hears of a new sort or filter. */
  rearrange(): void;
  /** Reads the rows again, and among them `wanted`. */
  refresh(wanted?: Row): void;
  /** Stores changes to the row with the same key, and gives the result. */
  update(row: Row, changes: Partial<Row>): Row | Promise<Row>;
  /** Stops what is under way, and starts it again. */
  pause(): void;
  resume(): void;
}
