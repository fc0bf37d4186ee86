import { signal } from '@preact/signals-core';
import { failure, phrase } from '../../../../core/authoring.js';
import { plainText } from '../../../records/value-text.js';
import {
  type DataPage,
  type DataQuery,
  type DataSource,
  type DataWindow,
  type RowKey,
  changedRow,
  keyReader,
} from '../model/data-source.js';
import { RowFinder } from './row-finder.js';
import { idOf } from '../../rows/keys.js';
import { type Order, RowOrder, indexOfKey } from '../model/row-order.js';
import { runJob, whenReady } from '../../rows/slices.js';

/** How an `ArraySource` tells its rows apart and makes new ones. */
export interface ArraySourceOptions<Row> {
  /** Default: a row's `id` if it has one, or else the object itself. */
  readonly key?: RowKey<Row>;
  /** Makes a row from a form's values. By default it is those values, and the next number if keys are numbers. */
  create?(values: Partial<Row>): Row;
}

/**
 * A `DataSource` in memory. It never changes the array or the rows that it is given.
 *
 *     const source = new ArraySource([{ id: 1, name: 'Sample User 1' }]);
 */
export class ArraySource<Row> implements DataSource<Row> {
  readonly #order;
  readonly #options: ArraySourceOptions<Row>;
  readonly #finder = new RowFinder<Row>((row) => this.key(row));
  /** The highest number that a deleted row had for a key. A new row with it would be taken for that one. */
  #highestDeleted = 0;
  readonly key: (row: Row) => unknown;

  constructor(rows: readonly Row[] = [], options: ArraySourceOptions<Row> = {}) {
    this.#order = signal(new RowOrder(rows));
    this.#options = options;
    this.key = keyReader(options.key);
  }

  /** All its rows as they are now. What reads them follows each write. */
  rows(): readonly Row[] {
    return this.#order.value.rows;
  }

  read(window: DataWindow<Row>): DataPage<Row> | Promise<DataPage<Row>> {
    const { offset, limit } = window;
    return this.#arranged(window, (rows, order) => ({
      rows: order
        ? Array.from(order.subarray(offset, offset + limit), (index) => rows[index]!)
        : rows.slice(offset, offset + limit),
      total: (order ?? rows).length,
    }));
  }

  indexOf(row: Row, query: DataQuery<Row>): number | Promise<number> {
    return this.#arranged(query, (rows, order) => {
      const index = indexOfKey(rows, this.key, this.key(row), rows.indexOf(row));
      return order && index >= 0 ? order.indexOf(index) : index;
    });
  }

  create(values: Partial<Row>): Row {
    const row = this.#options.create?.(values) ?? this.#numbered(values);
    this.#checkUnique(row);
    this.#store([...this.#rows, row]);
    return row;
  }

  update(row: Row, changes: Partial<Row>): Row {
    const index = this.#find(row);
    const stored = this.#rows[index]!;
    const changed = changedRow(stored, changes);
    if (!Object.is(idOf(this.key(changed), changed), idOf(this.key(stored), stored)))
      this.#checkUnique(changed);
    this.#finder.replaced(stored, changed);
    this.#store(this.#rows.with(index, changed));
    return changed;
  }

  delete(row: Row): void {
    this.#store(this.#rows.toSpliced(this.#find(row), 1));
    const key = this.key(row);
    if (typeof key === 'number' && key > this.#highestDeleted) this.#highestDeleted = key;
  }

  get #rows(): readonly Row[] {
    return this.#order.peek().rows;
  }

  #store(rows: readonly Row[]): void {
    this.#order.value = new RowOrder(rows);
  }

  #find(row: Row): number {
    const index = this.#finder.find(this.#rows, row);
    if (index < 0) throw failure(phrase('This record no longer exists.'));
    return index;
  }

  #checkUnique(row: Row): void {
    const key = this.key(row);
    if (indexOfKey(this.#rows, this.key, key) >= 0)
      throw failure(phrase('There is already a record with the key {key}.', { key: plainText(key) }));
  }

  #numbered(values: Partial<Row>): Row {
    const { key = 'id' } = this.#options;
    const rows = this.#rows as readonly Record<string, unknown>[];
    const isNumbered = typeof key === 'string' && rows.every((row) => typeof row[key] === 'number');
    if (!isNumbered || values[key as keyof Row] !== undefined) return { ...values } as Row;
    const next = rows.reduce((last, row) => Math.max(last, row[key] as number), this.#highestDeleted) + 1;
    // First among the properties, where an id is expected.
    return Object.assign({ [key]: next }, values, { [key]: next }) as Row;
  }

  #arranged<T>(query: DataQuery<Row>, use: (rows: readonly Row[], order: Order) => T): T | Promise<T> {
    const order = this.#order.peek();
    const { rows } = order;
    const columns = query.columns.length > 0 ? query.columns : order.guessedColumns;
    const job = order.arrange({ ...query, columns });
    return whenReady(runJob(job, rows.length, query.signal), (found) => use(rows, found));
  }
}
