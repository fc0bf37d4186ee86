import { foldText, foldedWords, narrows } from '../../../../core/text/characters/search.js';
import { isPlainAscii } from '../../../../core/text/characters/width.js';
import { type TableColumn, columnsOf, textOf, valueOf } from './column.js';
import { plainText } from '../../../records/value-text.js';
import type { DataQuery, TableSort } from './data-source.js';
import { sortIndices } from './merge-sort.js';
import { keyTest } from '../../rows/keys.js';
import { type Job, ROWS_PER_STEP } from '../../rows/slices.js';
import { comparisonOf } from './sort-keys.js';

/** Indices of rows, as they are shown. `undefined` is all of them, as they are stored. */
export type Order = Uint32Array | undefined;

/** What decides an order. */
export type Arrangement<Row> = Omit<DataQuery<Row>, 'signal'>;

export const sameSort = (a: TableSort | undefined, b: TableSort | undefined): boolean =>
  a?.column === b?.column && a?.direction === b?.direction;

/** Sorts and filters one array. It remembers its last answer, so typing a filter sorts nothing and searches ever less. */
export class RowOrder<Row> {
  #sorted: { query: Arrangement<Row>; order: Order } | undefined;
  #guessed: readonly TableColumn<Row>[] | undefined;
  #filtered: { query: Arrangement<Row>; order: Order } | undefined;

  /** The length that the array had: its owner may append to it. */
  readonly count: number;

  constructor(readonly rows: readonly Row[]) {
    this.count = rows.length;
  }

  /** For a query that names no columns. */
  get guessedColumns(): readonly TableColumn<Row>[] {
    return (this.#guessed ??= columnsOf(this.rows.slice(0, 100)));
  }

  *arrange(query: Arrangement<Row>): Job<Order> {
    const sortsAlike = (other: Arrangement<Row>): boolean =>
      other.columns === query.columns && sameSort(other.sort, query.sort);
    const last = this.#filtered && sortsAlike(this.#filtered.query) ? this.#filtered : undefined;
    if (last?.query.filter === query.filter) return last.order;

    let order: Order;
    if (last && narrows(query.filter, last.query.filter)) order = last.order;
    else if (this.#sorted && sortsAlike(this.#sorted.query)) order = this.#sorted.order;
    else {
      order = query.sort && (yield* sortRows(this.rows, query.sort, query.columns));
      this.#sorted = { query, order };
    }
    const words = foldedWords(query.filter);
    if (words.length > 0) order = yield* filterRows(this.rows, order, matcher(words, query.columns));
    this.#filtered = { query, order };
    return order;
  }
}

function* sortRows<Row>(
  rows: readonly Row[],
  sort: TableSort,
  columns: readonly TableColumn<Row>[],
): Job<Uint32Array> {
  const column = columns.find(({ key }) => key === sort.column) ?? { key: sort.column };
  const sign = sort.direction === 'descending' ? -1 : 1;
  const count = rows.length;
  if (column.compare) return yield* sortIndices(count, (a, b) => sign * column.compare!(rows[a]!, rows[b]!));
  return yield* sortIndices(
    count,
    yield* comparisonOf(count, (index) => valueOf(column, rows[index]!), sign),
  );
}

function* filterRows<Row>(rows: readonly Row[], order: Order, matches: (row: Row) => boolean): Job<Order> {
  // Rows are read as they are stored. In their sorted order, each would be a trip to main memory.
  const kept = new Uint8Array(rows.length);
  if (!order) kept.fill(1);
  else for (let position = 0; position < order.length; position++) kept[order[position]!] = 1;
  let size = 0;
  for (let index = 0; index < kept.length; index++) {
    if (kept[index] && matches(rows[index]!)) size++;
    else kept[index] = 0;
    if (index % ROWS_PER_STEP === 0) yield;
  }
  const count = (order ?? kept).length;
  if (size === count) return order;
  const found = new Uint32Array(size);
  for (let position = 0, next = 0; position < count; position++) {
    const index = order ? order[position]! : position;
    if (kept[index]) found[next++] = index;
    if (position % ROWS_PER_STEP === 0) yield;
  }
  return found;
}

/** A word may be in a cell as it is stored or as it is shown: both `1200` and `1,200` find `$1,200.00`. */
function matcher<Row>(words: string[], columns: readonly TableColumn<Row>[]): (row: Row) => boolean {
  const searched = columns.filter(({ searchable }) => searchable !== false);
  const tests = words.map((word) => {
    // A pattern compares in any case without making a folded copy of each ASCII cell.
    const pattern = new RegExp(word.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'), 'iu');
    const isIn = (text: string): boolean => pattern.test(isPlainAscii(text) ? text : foldText(text));
    const fitsNumbers = /^[-+.\de]+$/i.test(word);
    return (row: Row): boolean => {
      for (const column of searched) {
        const value = valueOf(column, row);
        if ((fitsNumbers || !Number.isFinite(value)) && isIn(plainText(value))) return true;
        if (column.format && isIn(plainText(textOf(column, row)))) return true;
      }
      return false;
    };
  });
  return (row) => {
    for (const test of tests) if (!test(row)) return false;
    return true;
  };
}

/** The index of the row with a key, or -1. It looks at `likely` first. */
export function indexOfKey<Row>(
  rows: readonly Row[],
  keyOf: (row: Row) => unknown,
  key: unknown,
  likely = 0,
): number {
  const hasKey = keyTest(key);
  if (likely >= 0 && likely < rows.length && hasKey(keyOf(rows[likely]!), rows[likely])) return likely;
  return rows.findIndex((row) => hasKey(keyOf(row), row));
}
