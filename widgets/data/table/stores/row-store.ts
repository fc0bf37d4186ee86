import type { Arrangement } from '../model/row-order.js';

/** The key of a row that has not been read yet. */
export const UNREAD = Symbol('unread');

/** The rows that a store has in memory. It is the same object until they change. */
export interface KnownRows<Row> {
  readonly rows: readonly Row[];
  /** Whether there are no others, so that a row which is not among them is gone. */
  readonly isComplete: boolean;
}

/** Where a table's rows come from. While a new order is worked out, it goes on showing the last one. */
export interface RowStore<Row> {
  keyOf(row: Row): unknown;
  count(): number;
  /** How many there are with no filter, if that is known. */
  total(): number | undefined;
  /** The row in a place. One that has not been read is asked for. */
  at(index: number): Row | undefined;
  /** The row in a place, if it has been read. */
  peek(index: number): Row | undefined;
  keyAt(index: number): unknown;
  indexOfKey(key: unknown, near: number): number;
  /** Where that very row is among those that show, or -1. */
  indexOfRow(row: Row, near: number): number;
  known(): KnownRows<Row>;
  /** The latest version of a row, unless it is known to be gone. Throws if it could be any of several. */
  current(row: Row): Row | undefined;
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
  /** Stops what is under way, and starts it again. */
  pause(): void;
  resume(): void;
}
