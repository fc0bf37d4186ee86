import { failure, phrase } from '../../../core/authoring.js';
import { sameValue } from '../../../widgets/records/same-value.js';
import type { NamedRow } from '../../sources/resource-source.js';
import type { Column, Table } from '../catalog/table.js';
import { LongBytes } from '../types/bytes.js';
import { MalformedText } from '../types/sqlite-values.js';
import { type Raw, type Sql, among, compared, joined, named, sql } from '../statement.js';

/** The raw values of a row, in the order of the table's columns. */
export type RawRow = readonly Raw[];

export const valueIn = (row: NamedRow, name: string): unknown =>
  Object.hasOwn(row, name) ? row[name] : undefined;

export const isNull = (value: unknown): value is null | undefined => value === null || value === undefined;

export const allOf = (tests: readonly Sql[]): Sql =>
  tests.length > 0 ? sql`(${joined(tests, ' AND ')})` : sql`1 = 1`;

export const anyOf = (tests: readonly Sql[]): Sql =>
  tests.length > 0 ? sql`(${joined(tests, ' OR ')})` : sql`1 = 0`;

/** The results get names of their own, because a driver refuses some, such as `__proto__`. */
export const selectList = (values: readonly Sql[]): Sql =>
  joined(values.map((value, index) => sql`${value} AS ${named(`r${index}`)}`));

/** Whether two values of a column are equal. */
export function sameCell(a: unknown, b: unknown): boolean {
  const content = (value: unknown): unknown =>
    value instanceof LongBytes || value instanceof MalformedText ? { ...value } : value;
  return sameValue(content(a), content(b));
}

/** Turns what a table gives into plain objects, and finds the way back from such an object or a copy of it. */
export class Rows {
  /** The columns that are a row's properties. */
  readonly visible: readonly Column[];
  readonly #byName: ReadonlyMap<string, Column>;
  /** What a value cannot tell: a rowid, the bytes of malformed text, or whether 2 was stored as 2.0. */
  readonly #raws = new WeakMap<NamedRow, RawRow>();

  constructor(readonly table: Table) {
    this.visible = table.columns.filter(({ isHidden }) => !isHidden);
    this.#byName = new Map(this.visible.map((column) => [column.name, column]));
  }

  find(name: string): Column | undefined {
    return this.#byName.get(name);
  }

  column(name: string): Column {
    const column = this.find(name);
    if (column) return column;
    throw failure(phrase('{table} has no column named {name}.', { table: this.table.name, name }));
  }

  /** With its table's name, so that it is never taken for the name of a result, or by SQLite for text. */
  reference({ name }: Column): Sql {
    return sql`${this.table.sql}.${named(name)}`;
  }

  /** The select list for a `RawRow`. A key is always read whole. */
  results(whole: boolean, more: readonly Sql[] = []): Sql {
    const { columns, identity, primaryKey } = this.table;
    const isKey = (column: Column): boolean => identity.includes(column) || primaryKey.includes(column.name);
    const cells = columns.map((each) => each.type.select(this.reference(each), whole || isKey(each)));
    return selectList([...cells, ...more]);
  }

  decode(raws: RawRow): NamedRow {
    const entries: [string, unknown][] = [];
    for (const [index, column] of this.table.columns.entries())
      if (!column.isHidden) entries.push([column.name, decoded(column, raws[index]!)]);
    const row = Object.fromEntries(entries);
    this.#raws.set(row, raws);
    return row;
  }

  cell(raws: RawRow, column: Column): Raw {
    return raws[this.table.columns.indexOf(column)]!;
  }

  /** What was read for a value, unless the row is a copy or the value has been replaced. */
  asRead(row: NamedRow, column: Column): Raw | undefined {
    const raws = this.#raws.get(row);
    if (!raws) return undefined;
    const raw = this.cell(raws, column);
    return column.isHidden || sameCell(decoded(column, raw), valueIn(row, column.name)) ? raw : undefined;
  }

  /** Whether a row has exactly the value that is stored. No collation or conversion has a say in this. */
  agrees(row: NamedRow, column: Column, stored: RawRow): boolean {
    const [seen, now] = [this.asRead(row, column), this.cell(stored, column)];
    if (seen !== undefined) return sameValue(seen, now);
    return sameCell(valueIn(row, column.name) ?? null, decoded(column, now));
  }

  /** The columns that tell this row from the others, or none if only all its values together do. */
  keyColumns(row: NamedRow): readonly Column[] {
    const { identity, primaryKey } = this.table;
    if (!identity.some(({ isHidden }) => isHidden)) return identity;
    // Tables that inherit from one another can repeat a key, which a copy of a row cannot tell apart.
    if (identity.length > 1)
      return this.#raws.has(row) ? identity : identity.filter(({ isHidden }) => !isHidden);
    // SQLite lets a primary key hold NULL, and then only the rowid is left.
    if (primaryKey.length > 0 && primaryKey.every((name) => !isNull(valueIn(row, name))))
      return primaryKey.map((name) => this.column(name));
    return this.#raws.has(row) ? identity : [];
  }

  key(row: NamedRow): unknown {
    const columns = this.keyColumns(row);
    if (columns.length === 0) return this.visible.map(({ name }) => valueIn(row, name));
    const parts = columns.map((column) => {
      if (column.isHidden) return decoded(column, this.asRead(row, column)!);
      const value = valueIn(row, column.name);
      return value instanceof MalformedText ? { malformed: value.bytes } : value;
    });
    return parts.length === 1 ? parts[0] : parts;
  }

  /** The test for a row's key. For a row with none it passes at least the rows that have the same values. */
  matching(row: NamedRow): Sql {
    const key = this.keyColumns(row);
    const columns = key.length > 0 ? key : this.visible.filter(({ type }) => type.operators.includes('in'));
    const tests = columns.flatMap((column) => {
      const [raw, value] = [this.asRead(row, column), valueIn(row, column.name)];
      if (raw !== undefined) return this.#holds(column, raw);
      if (value === undefined && key.length > 0)
        throw new TypeError(`The row has no "${column.name}", which is its key.`);
      if (isNull(value)) return this.#holds(column, null);
      try {
        return compared(this.reference(column), '=', column.type.bind(value));
      } catch (error) {
        if (key.length > 0) throw error;
        return [];
      }
    });
    return allOf(tests);
  }

  /** The test for rows that have just been read. */
  identifying(rows: readonly RawRow[]): Sql {
    const { identity } = this.table;
    if (identity.length > 1)
      return anyOf(
        rows.map((raws) => allOf(identity.map((each) => this.#holds(each, this.cell(raws, each))))),
      );
    const column = identity[0]!;
    const keys = rows.map((raws) => column.type.bindAsRead(this.cell(raws, column)!));
    return among(this.reference(column), keys);
  }

  #holds(column: Column, raw: Raw): Sql {
    const value = this.reference(column);
    return raw === null ? sql`${value} IS NULL` : compared(value, '=', column.type.bindAsRead(raw));
  }
}

const decoded = ({ type }: Column, raw: Raw): unknown => (raw === null ? null : type.decode(raw));
