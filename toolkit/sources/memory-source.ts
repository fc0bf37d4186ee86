import { batch } from '@preact/signals-core';
import { failure, phrase } from '../../core/authoring.js';
import { type Job, ROWS_PER_STEP, runJob, whenReady } from '../../widgets/data/rows/slices.js';
import { type DataPage, changedRow } from '../../widgets/data/table/model/data-source.js';
import { RowOrder, indexOfKey } from '../../widgets/data/table/model/row-order.js';
import type { JsonSchema, StandardSchema } from '../../widgets/forms/schema/json-schema.js';
import { sameValue } from '../../widgets/records/same-value.js';
import { passes } from './conditions.js';
import { MemoryRows } from './memory-rows.js';
import type {
  Condition,
  ForeignKey,
  NamedRow,
  ResourceQuery,
  ResourceSource,
  ResourceWindow,
  Transaction,
} from './resource-source.js';
import { ConflictError } from './write-errors.js';

/** What a `MemorySource` says about its rows. */
export interface MemorySourceOptions {
  readonly schema?: StandardSchema<unknown, unknown> | JsonSchema;
  /** Default: `['id']`. A single column of numbers is filled in for a new row that has none. */
  readonly primaryKey?: readonly string[];
  /** A back office follows them. The source itself does not enforce them. */
  readonly foreignKeys?: readonly ForeignKey[];
}

const OPERATORS: readonly Condition['operator'][] = [
  'in',
  '<',
  '<=',
  '>',
  '>=',
  'contains',
  'null',
  'not-null',
];
// A transaction's twin inherits from its source and has rows of its own, which a #private field would not allow.
const ROWS = Symbol('rows');
const LAST_KEY = Symbol('last key');

/**
 * A `ResourceSource` over an array, for prototypes and tests. It never changes the array or the rows that it is given.
 *
 *     const tags = new MemorySource([{ id: 1, name: 'sample' }], { schema: Tag });
 */
export class MemorySource<Row extends object = NamedRow> implements ResourceSource<Row> {
  declare readonly schema?: StandardSchema<unknown, unknown> | JsonSchema;
  readonly primaryKey: readonly string[];
  readonly foreignKeys: readonly ForeignKey[];
  readonly filters: Readonly<Record<string, readonly Condition['operator'][]>>;
  readonly sorts: readonly string[];
  private readonly [ROWS]: MemoryRows<Row>;
  /** A number is never used twice, because a new row would be taken for the deleted one. */
  private readonly [LAST_KEY] = { value: 0n };

  constructor(rows: readonly NoInfer<Row>[] = [], options: MemorySourceOptions = {}) {
    const { schema, primaryKey = ['id'], foreignKeys = [] } = options;
    if (primaryKey.length === 0) throw new TypeError('A MemorySource needs a column in its primaryKey.');
    if (schema) this.schema = schema;
    this.primaryKey = primaryKey;
    this.foreignKeys = foreignKeys;
    // JSON Schema lists its fields as `properties`, Zod as `shape` and Valibot as `entries`.
    const { properties, shape, entries } = (schema ?? {}) as Record<string, object | undefined>;
    const names = new Set([...primaryKey, ...Object.keys(properties ?? shape ?? entries ?? {})]);
    for (const row of rows) {
      for (const name of Object.keys(row)) names.add(name);
      const missing = primaryKey.find((name) => (row as NamedRow)[name] === undefined);
      if (missing !== undefined) throw new TypeError(`A row has no "${missing}". Give the right primaryKey.`);
      noteKey(this[LAST_KEY], this.key(row));
    }
    this.sorts = [...names];
    this.filters = Object.fromEntries(this.sorts.map((name) => [name, OPERATORS]));
    this[ROWS] = new MemoryRows([...rows], (row) => this.key(row));
  }

  /** All its rows as they are now. What reads them follows each commit. */
  rows(): readonly Row[] {
    return this[ROWS].all;
  }

  key(row: Row): unknown {
    const values = this.primaryKey.map((name) => (row as NamedRow)[name]);
    return values.length === 1 ? values[0] : values;
  }

  read(window: ResourceWindow<Row>): DataPage<Row> | Promise<DataPage<Row>> {
    const { offset, limit } = window;
    return whenReady(select(this.rows(), window), (rows) => ({
      rows: rows.slice(offset, offset + limit),
      total: rows.length,
    }));
  }

  count(query: ResourceQuery<Row>): number | Promise<number> {
    return whenReady(select(this.rows(), { ...query, order: [] }), (rows) => rows.length);
  }

  indexOf(row: Row, query: ResourceQuery<Row>): number | Promise<number> {
    return whenReady(select(this.rows(), query), (rows) =>
      indexOfKey(rows, (each) => this.key(each), this.key(row)),
    );
  }

  reread(row: Row): Row | undefined | Promise<Row | undefined> {
    return this[ROWS].find(row);
  }

  create(values: Partial<Row>): Row | Promise<Row> {
    const row: NamedRow = Object.fromEntries(
      Object.entries(values).filter(([, value]) => value !== undefined),
    );
    const missing = this.primaryKey.find((name) => row[name] === undefined || row[name] === null);
    if (missing === undefined) return this.restore(row as Row);
    const [first] = this.rows();
    const type = first ? typeof this.key(first) : 'number';
    if (this.primaryKey.length > 1 || (type !== 'number' && type !== 'bigint'))
      throw failure(phrase('A new record needs a value for {column}.', { column: missing }));
    const next = this[LAST_KEY].value + 1n;
    const key = { [missing]: type === 'bigint' ? next : Number(next) };
    // First among the properties, where a key is expected.
    return this.restore({ ...key, ...row, ...key } as Row);
  }

  restore(row: Row): Row | Promise<Row> {
    this[ROWS].write(undefined, row);
    noteKey(this[LAST_KEY], this.key(row));
    return row;
  }

  /** Throws a `ConflictError` if someone else has given one of these columns another value since `row` was read. */
  update(row: Row, changes: Partial<Row>): Row | Promise<Row> {
    const stored = existing(this[ROWS], row);
    const conflicts = (Object.keys(changes) as (keyof Row & string)[]).filter(
      (name) => !sameValue(stored[name], row[name]) && !sameValue(stored[name], changes[name]),
    );
    if (conflicts.length > 0) throw new ConflictError(stored, conflicts);
    const changed = changedRow(stored, changes);
    this[ROWS].write(stored, changed);
    noteKey(this[LAST_KEY], this.key(changed));
    return changed;
  }

  delete(row: Row): void | Promise<void> {
    this[ROWS].write(existing(this[ROWS], row), undefined);
  }

  /** Any other `MemorySource` can join. Nobody sees its writes before it commits. */
  async transaction<T>(work: (within: Transaction) => Promise<T>, signal?: AbortSignal): Promise<T> {
    const twins = new Map<object, MemorySource>();
    const within = (source: object): unknown => {
      if (!(source instanceof MemorySource))
        throw new TypeError('Only a MemorySource can join the transaction of a MemorySource.');
      if (!twins.has(source)) {
        const twin = Object.create(source, { [ROWS]: { value: source[ROWS].draft() } }) as MemorySource;
        twins.set(source, twin).set(twin, twin);
      }
      return twins.get(source);
    };
    try {
      signal?.throwIfAborted();
      const result = await work(within as Transaction);
      signal?.throwIfAborted();
      const commits = [...new Set(twins.values())].map((twin) => twin[ROWS].prepare());
      batch(() => commits.forEach((commit) => commit()));
      return result;
    } finally {
      for (const twin of twins.values()) twin[ROWS].end();
    }
  }
}

function noteKey(last: { value: bigint }, key: unknown): void {
  if ((typeof key === 'bigint' || Number.isInteger(key)) && (key as bigint) > last.value)
    last.value = BigInt(key as bigint);
}

function existing<Row>(rows: MemoryRows<Row>, row: Row): Row {
  const stored = rows.find(row);
  if (stored === undefined) throw failure(phrase('This record no longer exists.'));
  return stored;
}

function select<Row>(rows: readonly Row[], query: ResourceQuery<Row>): Row[] | Promise<Row[]> {
  return runJob(selection(rows, query), rows.length, query.signal);
}

function* selection<Row>(all: readonly Row[], query: ResourceQuery<Row>): Job<Row[]> {
  const { where = [], order = query.sort ? [query.sort] : [] } = query;
  const columns = query.columns.length > 0 ? query.columns : new RowOrder(all).guessedColumns;
  let rows: Row[] = [];
  for (const [index, row] of all.entries()) {
    if (where.every((condition) => passes(row as NamedRow, condition))) rows.push(row);
    if (index % ROWS_PER_STEP === 0) yield;
  }
  // Each sort is stable, so the column that decides most goes last.
  for (const step of [
    { filter: query.filter },
    ...order.toReversed().map((sort) => ({ filter: '', sort })),
  ]) {
    const before = rows;
    const indices = yield* new RowOrder(before).arrange({ ...step, columns });
    if (indices) rows = Array.from(indices, (index) => before[index]!);
  }
  return rows;
}
