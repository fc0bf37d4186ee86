import { nextTurn } from '../../../../core/base/next-turn.js';
import type { TableColumn } from './column.js';

/** The column that rows are sorted by. */
export interface TableSort {
  /** Its key. */
  readonly column: string;
  readonly direction: 'ascending' | 'descending';
}

/** Which rows a table wants, and in what order. */
export interface DataQuery<Row> {
  readonly sort?: TableSort | undefined;
  /** Words, apart by spaces. A row matches if it has every one of them, in any case. */
  readonly filter: string;
  /** The table's columns. */
  readonly columns: readonly TableColumn<Row>[];
  /** Aborted when the answer is no longer wanted. */
  readonly signal: AbortSignal;
  /**
   * A table gives the same object with all its reads until it is refreshed. A source may keep its count and its
   * places in the order for as long, and may estimate the count. `total` is what `exactTotal()` has just given.
   */
  readonly reading?: { readonly total?: number } | undefined;
}

/** A window on the rows of a query. */
export interface DataWindow<Row> extends DataQuery<Row> {
  readonly offset: number;
  readonly limit: number;
}

/** The rows in a window. */
export interface DataPage<Row> {
  /** Fewer than `limit` only at the end. */
  readonly rows: readonly Row[];
  /** How many rows match the filter. */
  readonly total: number;
  /**
   * Marks `total` as an estimate, and counts exactly. It is allowed only for a window that has a `reading`. The places
   * in the second half of an estimate are counted back from the end, so the last place has the last row.
   */
  readonly exactTotal?: ((signal: AbortSignal) => Promise<number>) | undefined;
}

/**
 * Rows that live elsewhere, such as in a database. Each method may answer at once or with a promise, and fails by
 * throwing an error whose message is fit for the user. A source without one of the writes does not allow it.
 */
export interface DataSource<Row, Values = Partial<Row>> {
  /** What tells a row from all others, compared by content if it is a date, bytes, an array or a plain object. */
  key(row: Row): unknown;
  read(window: DataWindow<Row>): DataPage<Row> | Promise<DataPage<Row>>;
  /** Where a row is among those of a query, or -1. With it, the cursor follows its row however far a sort moves it. */
  indexOf?(row: Row, query: DataQuery<Row>): number | Promise<number>;
  /** All the rows of a query, for an export. Without it, they are read a window at a time. */
  stream?(query: DataQuery<Row>): AsyncIterable<Row>;
  /** Adds a row, and gives it back as it is stored. */
  create?(values: Values, signal?: AbortSignal): Row | Promise<Row>;
  /** Changes some of a row's values, and gives it back as it is stored. */
  update?(row: Row, changes: Partial<Values>, signal?: AbortSignal): Row | Promise<Row>;
  delete?(row: Row, signal?: AbortSignal): void | Promise<void>;
}

/** How rows are told apart: by a property, or by a function. */
export type RowKey<Row> = (keyof Row & string) | ((row: Row) => unknown);

/** With no key, a row is known by its `id` if it has one, or else by being that very object. */
export function keyReader<Row>(key: RowKey<Row> | undefined): (row: Row) => unknown {
  if (typeof key === 'function') return key;
  return key === undefined ? (row) => (row as { id?: unknown } | undefined)?.id ?? row : (row) => row[key];
}

/** A copy of a row, of the same class, with some values changed. A change to `undefined` removes the property. */
export function changedRow<Row>(row: Row, changes: object): Row {
  if (Array.isArray(row)) return Object.assign([...row], changes) as Row;
  const changed = { ...row, ...changes } as Record<string, unknown>;
  for (const [name, value] of Object.entries(changes)) if (value === undefined) delete changed[name];
  return Object.setPrototypeOf(changed, Object.getPrototypeOf(row) as object | null) as Row;
}

/** Reads a window, and rejects an answer that is malformed or no longer wanted. */
export async function readWindow<Row>(
  source: DataSource<Row, never>,
  window: DataWindow<Row>,
): Promise<DataPage<Row>> {
  window.signal.throwIfAborted();
  const page = await source.read(window);
  window.signal.throwIfAborted();
  if (!Array.isArray(page?.rows) || !Number.isInteger(page.total) || page.total < 0)
    throw new TypeError('read() must give { rows, total }: an array, and the number of rows that match.');
  // A row without a key fails the read here. Later it would fail a paint, which ends the app.
  for (const row of page.rows) source.key(row);
  return page;
}

/** How many rows are asked for at a time when many are wanted. */
export const ROWS_PER_READ = 1000;

/** The rows of a query from one place up to another, a window at a time. */
export async function* readRange<Row>(
  source: DataSource<Row, never>,
  query: DataQuery<Row>,
  offset = 0,
  end = Infinity,
): AsyncGenerator<readonly Row[]> {
  while (offset < end) {
    const limit = Math.min(ROWS_PER_READ, end - offset);
    const { rows, total } = await readWindow(source, { ...query, offset, limit });
    yield rows;
    offset += rows.length;
    if (rows.length === 0 || offset >= total) return;
    await nextTurn();
  }
}
