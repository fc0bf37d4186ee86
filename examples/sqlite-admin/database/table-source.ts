import { type DataPage, type DataQuery, type DataSource, type DataWindow, FieldError } from 'casement';
import { type Column, type Relation, quote } from './catalog.js';
import type { Connection, Raw, Transaction } from '../connection.js';
import { type Bound, type Value, bound, boundAsRead, decode, encoded } from './values.js';

/** One row of a table or a view. */
export interface Row {
  /** By the key of each column. */
  readonly values: Values;
  /** The same as the driver gave them, and then the row's identity. */
  readonly raw: readonly Raw[];
}

export type Values = Readonly<Record<string, Value>>;

/** A piece of SQL and what its placeholders are bound to. */
type Clause = readonly [sql: string, values: Raw[]];

const STALE =
  'Nothing was written: another program has changed or deleted this row, or a trigger ignored the write.';

const joined = (parts: readonly Bound[], separator: string): Clause => [
  parts.map(([sql]) => sql).join(separator),
  parts.map(([, value]) => value),
];

/** A table or a view as a `DataSource`. Every value is bound and every name is quoted. */
export class TableSource implements DataSource<Row, Values> {
  readonly #connection: Connection;
  readonly #table: string;
  readonly #identity: readonly string[];
  #counted: { filter: string; version: string; total: number } | undefined;

  constructor(
    connection: Connection,
    readonly relation: Relation,
  ) {
    this.#connection = connection;
    this.#table = quote(relation.name);
    this.#identity = relation.identity.map((name) => this.#named(name));
  }

  /** Why its rows cannot be changed, if they cannot. */
  get readOnly(): string | undefined {
    const { kind, identity, error } = this.relation;
    if (kind !== 'table') return `${kind === 'view' ? 'A view' : 'A virtual table'} is read-only.`;
    return (
      this.#connection.file.readOnly ?? error ?? (identity[0] ? undefined : 'Its rows cannot be told apart.')
    );
  }

  key({ raw }: Row): string {
    const parts = this.#identity.length > 0 ? raw.slice(this.relation.columns.length) : raw;
    return parts.map((part) => `${typeof part} ${part instanceof Uint8Array ? part.join() : part}`).join(';');
  }

  /** The total and the rows are of one moment, or a row that another program adds would shift the window. */
  read(window: DataWindow<Row>): Promise<DataPage<Row>> {
    const { offset, signal } = window;
    return this.#connection.snapshot(async (transaction) => {
      const total = await this.#count(transaction, window.filter);
      const limit = Math.max(0, Math.min(window.limit, total - offset));
      const after = total - offset - limit;
      // SQLite steps through all that an offset skips, so the last rows are read from the end.
      const backwards = this.#identity.length > 0 && after < offset;
      const [sql, values] = this.#select(window, false, backwards);
      const range = [limit, backwards ? after : offset];
      const found = await transaction.query(`${sql} LIMIT ? OFFSET ?`, [...values, ...range]);
      return { rows: (backwards ? found.reverse() : found).map((raw) => this.#row(raw)), total };
    }, signal);
  }

  /** How many rows match. It counts again only once the database has changed. */
  count(filter = '', signal?: AbortSignal): Promise<number> {
    return this.#connection.snapshot((transaction) => this.#count(transaction, filter), signal);
  }

  async #count({ query, version }: Transaction, filter: string): Promise<number> {
    if (this.relation.error) throw new Error(this.relation.error);
    if (this.#counted?.filter === filter && this.#counted.version === version) return this.#counted.total;
    const [where, values] = this.#where(filter);
    const total = Number((await query(`SELECT count(*) FROM ${this.#table} ${where}`, values))[0]![0]);
    this.#counted = { filter, version, total };
    return total;
  }

  async *stream(query: DataQuery<Row>): AsyncGenerator<Row> {
    for await (const raw of this.#connection.stream(...this.#select(query, true), query.signal))
      yield this.#row(raw);
  }

  async indexOf(row: Row, query: DataQuery<Row>): Promise<number> {
    if (this.#identity.length === 0) return -1;
    const [where, values] = this.#where(query.filter);
    const [isIt, identity] = joined(this.#matching(row), ' AND ');
    const ranked = `SELECT ${isIt} AS found, row_number() OVER (${this.#orderBy(query)}) AS place FROM ${this.#table} ${where}`;
    const sql = `SELECT place FROM (${ranked}) WHERE found LIMIT 1`;
    const [found] = await this.#connection.read(sql, [...identity, ...values], query.signal);
    return found ? Number(found[0]) - 1 : -1;
  }

  /** A column that is left out gets its default. */
  create(values: Values, signal?: AbortSignal): Promise<Row> {
    const given = this.#given(values);
    const [marks, raws] = joined(
      given.map(({ key }) => bound(values[key]!, this.relation.encoding)),
      ', ',
    );
    const names = given.map(({ name }) => quote(name)).join(', ');
    const rest = given.length > 0 ? `(${names}) VALUES (${marks})` : 'DEFAULT VALUES';
    return this.#write(`INSERT ${this.#onConflict} INTO ${this.#table} ${rest}`, raws, signal);
  }

  /** Writes only the given columns, and only if they still hold what was read. */
  async update(row: Row, changes: Partial<Values>, signal?: AbortSignal): Promise<Row> {
    const changed = this.#given(changes);
    if (changed.length === 0) return row;
    const { columns, primaryKey, encoding } = this.relation;
    const assignments = changed.map((column): Bound => {
      const [mark, value] = bound(changes[column.key]!, encoding, row.raw[columns.indexOf(column)]);
      return [`${quote(column.name)} = ${mark}`, value];
    });
    const [set, values] = joined(assignments, ', ');
    // A rowid can pass to another row. With no key to show that, the whole row must be the same.
    const checked = columns.filter(
      (column) => column.isKey || !primaryKey.length || changed.includes(column),
    );
    const [where, old] = joined(this.#matching(row, checked), ' AND ');
    return this.#write(
      `UPDATE ${this.#onConflict} ${this.#table} SET ${set} WHERE ${where}`,
      [...values, ...old],
      signal,
    );
  }

  /** Deletes a row only if it is still what the user saw. */
  async delete(row: Row, signal?: AbortSignal): Promise<void> {
    const [where, values] = joined(this.#matching(row, this.relation.columns), ' AND ');
    await this.#write(`DELETE FROM ${this.#table} WHERE ${where}`, values, signal);
  }

  /** Commits a statement only if it changed exactly one row, and gives that row as it is stored. */
  async #write(sql: string, values: Raw[], signal: AbortSignal | undefined): Promise<Row> {
    if (this.readOnly) throw new Error(this.readOnly);
    const results = this.#results(false);
    const work = async ({ query }: Transaction): Promise<Row> => {
      const changed = await query(`${sql} RETURNING ${results}`, values);
      if (changed.length !== 1) throw new Error(STALE);
      const written = this.#row(changed[0]!);
      // RETURNING does not show what triggers did.
      const [where, identity] = joined(this.#matching(written), ' AND ');
      const [stored] = await query(`SELECT ${results} FROM ${this.#table} WHERE ${where}`, identity);
      return stored ? this.#row(stored) : written;
    };
    return this.#connection.write(work, signal).catch((error: Error) => Promise.reject(this.#onField(error)));
  }

  /** An error that names one column goes to that column's field. */
  #onField(error: Error): Error {
    const { name, columns } = this.relation;
    const column = columns.find((each) => error.message === `UNIQUE constraint failed: ${name}.${each.name}`);
    return column
      ? new FieldError(column.key, 'Another row has this value (UNIQUE constraint failed)')
      : error;
  }

  // Not always, because it also overrides the conflict clauses inside triggers.
  get #onConflict(): string {
    return this.relation.resolvesConflicts ? 'OR ABORT' : '';
  }

  /** With its table's name, so that it is never taken for the name of a result, or for text. */
  #named(column: string): string {
    return `${this.#table}.${quote(column)}`;
  }

  #given(values: Partial<Values>): Column[] {
    return this.relation.columns.filter(({ key }) => values[key] !== undefined);
  }

  #row(raw: Raw[]): Row {
    const values = this.relation.columns.map(({ key }, index) => [
      key,
      decode(raw[index]!, this.relation.encoding),
    ]);
    return { values: Object.fromEntries(values) as Values, raw };
  }

  #results(wholeBlobs: boolean): string {
    const cells = this.relation.columns.map(({ name }) => encoded(this.#named(name), wholeBlobs));
    const identity = this.#identity.map((name) => encoded(name, true));
    return [...cells, ...identity].map((sql, index) => `${sql} AS r${index}`).join(', ');
  }

  #select(query: DataQuery<Row>, wholeBlobs: boolean, backwards = false): Clause {
    const [where, values] = this.#where(query.filter);
    const order = this.#orderBy(query, backwards);
    return [`SELECT ${this.#results(wholeBlobs)} FROM ${this.#table} ${where} ${order}`, values];
  }

  #matching({ raw }: Row, unchanged: readonly Column[] = []): Bound[] {
    const { columns } = this.relation;
    const identity = this.#identity.map((name, index): Bound => {
      const [mark, value] = boundAsRead(raw[columns.length + index]!);
      return [`${name} IS ${mark}`, value];
    });
    const same = unchanged
      .filter(({ isGenerated }) => !isGenerated)
      .map((column): Bound => {
        const old = raw[columns.indexOf(column)]!;
        const [mark, value] = typeof old === 'number' ? boundAsRead(old) : ['?', old];
        return [`${encoded(this.#named(column.name), false)} IS ${mark}`, value];
      });
    return [...identity, ...same];
  }

  #where(filter: string): Clause {
    const words = filter.split(/\s+/).filter(Boolean).map(searchFor);
    const cells = this.relation.columns.map(({ name }) => this.#named(name));
    const conditions = words.map(
      ([test]) => `(${cells.map((cell) => `typeof(${cell}) != 'blob' AND ${cell} ${test}`).join(' OR ')})`,
    );
    const values = words.flatMap(([, value]) => cells.map(() => value));
    return [words.length > 0 ? `WHERE ${conditions.join(' AND ')}` : '', values];
  }

  #orderBy({ sort }: DataQuery<Row>, backwards = false): string {
    const way = (descending: boolean): string => (descending === backwards ? 'ASC' : 'DESC');
    const terms = this.#identity.map((name) => `${name} ${way(false)}`);
    const column = this.relation.columns.find(({ key }) => key === sort?.column);
    if (column) {
      const collation = column.affinity === 'integer' || column.affinity === 'real' ? '' : 'COLLATE NOCASE';
      const nulls = backwards ? 'FIRST' : 'LAST';
      terms.unshift(
        `${this.#named(column.name)} ${collation} ${way(sort!.direction === 'descending')} NULLS ${nulls}`,
      );
    }
    return terms.length > 0 ? `ORDER BY ${terms.join(', ')}` : '';
  }
}

/** LIKE ignores case in ASCII only, so any other word becomes a GLOB pattern with both cases of each letter. */
function searchFor(word: string): Bound {
  if (/^[ -~]*$/.test(word)) return ["LIKE ? ESCAPE '\\'", `%${word.replace(/[\\%_]/g, '\\$&')}%`];
  const letters = [...word].map((letter) => {
    const cases = [letter, letter.toLowerCase(), letter.toUpperCase()].filter(
      (each) => [...each].length === 1,
    );
    return new Set(cases).size > 1 || '*?['.includes(letter) ? `[${cases.join('')}]` : letter;
  });
  return ['GLOB ?', `*${letters.join('')}*`];
}
