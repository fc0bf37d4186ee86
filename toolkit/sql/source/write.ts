import { type Phrase, failure, phrase } from '../../../core/authoring.js';
import type { NamedRow } from '../../sources/resource-source.js';
import { ConflictError } from '../../sources/write-errors.js';
import type { Column } from '../catalog/table.js';
import type { Result, Session } from '../connection/connection.js';
import { type Sql, compared, joined, named, sql } from '../statement.js';
import type { Assignments } from './assignments.js';
import { type Dialect, NOTHING } from './dialect.js';
import { type RawRow, type Rows, allOf, valueIn } from './rows.js';

export const IGNORED: Phrase = phrase(
  'Nothing was written: a trigger or a policy of the database ignored the change.',
);
const AMBIGUOUS = phrase('Several rows have the same key, so this one cannot be told from the others.');

/** The statements that find and change single rows. Those that change one must run in a transaction. */
export class Write {
  constructor(
    readonly session: Session,
    readonly rows: Rows,
    readonly dialect: Dialect,
    readonly signal: AbortSignal | undefined,
  ) {}

  run(statement: Sql): Promise<Result> {
    return this.session.query(statement, this.signal);
  }

  async select(test: Sql, { locks = false, whole = true } = {}): Promise<readonly RawRow[]> {
    const { rows, dialect } = this;
    const lock = locks ? dialect.forUpdate : NOTHING;
    return (await this.run(sql`SELECT ${rows.results(whole)} FROM ${rows.table.sql} WHERE ${test} ${lock}`))
      .rows;
  }

  /** The row that a statement with no RETURNING has written. If it cannot be found, the write must be rolled back. */
  async selectWritten(test: Sql): Promise<RawRow> {
    const found = await this.select(test, { locks: true });
    if (found.length === 1) return found[0]!;
    throw failure(
      phrase('Nothing was written: the database changed the key, so the record could not be found again.'),
    );
  }

  /** It also overrides the conflict clauses inside triggers, so it is used only where the table needs it. */
  get neverReplacing(): Sql {
    return this.rows.table.resolvesConflicts ? sql`OR ABORT` : NOTHING;
  }

  /** A row as it is stored now. */
  async find(row: NamedRow, locks: boolean): Promise<RawRow | undefined> {
    const { rows } = this;
    const found = await this.select(rows.matching(row), { locks });
    if (rows.keyColumns(row).length > 0) {
      if (found.length > 1) throw failure(AMBIGUOUS);
      return found[0];
    }
    // Rows that are equal in every value can stand for each other.
    for (const stored of found)
      if ((await this.#differing(row, rows.visible, stored)).length === 0) return stored;
    return undefined;
  }

  async update(row: NamedRow, assignments: Assignments): Promise<RawRow> {
    const { rows, dialect } = this;
    const { table } = rows;
    // A rowid can pass to another row. With no key to show that, the whole row must be the same.
    const isByRowid = rows.keyColumns(row).every(({ isHidden }) => isHidden);
    const before = await this.#lock(row, isByRowid ? rows.visible : [...assignments.keys()]);
    if (assignments.size === 0) return before;
    const set = joined([...assignments].map(([{ name }, value]) => sql`${named(name)} = ${value}`));
    const statement = sql`UPDATE ${this.neverReplacing} ${table.sql} SET ${set} WHERE ${rows.identifying([before])}`;
    if (dialect.returning.includes('update')) {
      const { rows: written } = await this.run(sql`${statement} RETURNING ${rows.results(true)}`);
      expectOne(written.length);
      // RETURNING does not show what triggers did afterwards.
      return (await this.select(rows.identifying(written)))[0] ?? written[0]!;
    }
    expectOne((await this.run(statement)).changed);
    const key = table.identity.map((column) => {
      const value = assignments.get(column) ?? column.type.bindAsRead(rows.cell(before, column)!);
      return compared(rows.reference(column), '=', value);
    });
    return this.selectWritten(allOf(key));
  }

  /** Deletes a row only if it is still what the user saw. */
  async delete(row: NamedRow): Promise<void> {
    const { rows } = this;
    const before = await this.#lock(
      row,
      rows.visible.filter(({ generated }) => generated !== 'computed'),
    );
    expectOne(
      (await this.run(sql`DELETE FROM ${rows.table.sql} WHERE ${rows.identifying([before])}`)).changed,
    );
  }

  /** Locks a row, and makes sure that nobody has changed these columns since it was read. */
  async #lock(row: NamedRow, columns: readonly Column[]): Promise<RawRow> {
    const stored = await this.find(row, true);
    if (!stored) throw failure(phrase('This record no longer exists.'));
    const names = (await this.#differing(row, columns, stored)).map(({ name }) => name);
    if (names.length > 0) throw new ConflictError(this.rows.decode(stored), names);
    return stored;
  }

  /** A row says nothing of a column that it lacks. */
  async #differing(row: NamedRow, columns: readonly Column[], stored: RawRow): Promise<Column[]> {
    const { rows } = this;
    const differing = columns.filter(
      (column) => valueIn(row, column.name) !== undefined && !rows.agrees(row, column, stored),
    );
    if (differing.length === 0 || rows.table.identity.length === 0) return differing;
    // A row from a page has only the start of long bytes.
    const [shortened] = await this.select(rows.identifying([stored]), { whole: false });
    return differing.filter((column) => !shortened || !rows.agrees(row, column, shortened));
  }
}

function expectOne(count: number): void {
  if (count !== 1) throw failure(count === 0 ? IGNORED : AMBIGUOUS);
}
