import type { JsonSchema } from '../../../widgets/forms/schema/json-schema.js';
import type { Condition, TableInfo } from '../../sources/resource-source.js';
import type { Raw, Sql } from '../statement.js';

/** How the values of a column go to and from the database without loss. No method is given or gives a NULL. */
export interface ColumnType {
  /** The expression that reads the column. Unless `whole`, it may read only the start of long bytes. */
  select(column: Sql, whole: boolean): Sql;
  /** The value in a row, for what `select()` read. */
  decode(raw: Exclude<Raw, null>): unknown;
  /**
   * The expression that stores a value. It throws a message for the user if the column would hold another value.
   * Compare a column with it through `compared()` or `among()`.
   */
  bind(value: unknown, replaced?: unknown): Sql;
  /** The expression for exactly what `select()` read, to find a row by its key or to page from it. */
  bindAsRead(raw: Exclude<Raw, null>): Sql;
  /** The text that a search looks in, unless the type has none. */
  text?(column: Sql): Sql;
  readonly isSortable: boolean;
  readonly operators: readonly Condition['operator'][];
}

export interface Column {
  readonly name: string;
  readonly type: ColumnType;
  readonly isNullable: boolean;
  /** `'identity'` is a key that the database makes, and `'computed'` a value that can never be written. */
  readonly generated?: 'identity' | 'computed' | undefined;
  /** Such as SQLite's rowid. It is not in the schema, and not listed among a row's properties. */
  readonly isHidden?: boolean;
}

/** The definition of a table or a view. */
export interface Table extends TableInfo {
  /** Its quoted name. */
  readonly sql: Sql;
  readonly columns: readonly Column[];
  /** What finds one row: the primary key, a unique index with no NULL, or a rowid. With none, nothing is updated. */
  readonly identity: readonly Column[];
  /** The names of each index's columns. */
  readonly indexes: readonly (readonly string[])[];
  /** From the database's statistics, if it has any. */
  readonly estimatedRows?: number | undefined;
  readonly schema: JsonSchema;
  /** Why it cannot be written, if it cannot. */
  readonly readOnly?: string | undefined;
  /** Why its columns are unknown, as for a view of a table that is gone. */
  readonly error?: string | undefined;
  /** Whether a constraint has SQLite's ON CONFLICT clause, by which a write without OR ABORT could replace another row. */
  readonly resolvesConflicts?: boolean | undefined;
  /** Equal for equal definitions, whatever the statistics say. */
  readonly fingerprint: string;
  /** A `StatementError` of a write in plain words, and as a `FieldError` if a column is at fault. Others pass through. */
  explain(error: unknown, write: 'create' | 'update' | 'delete', written?: readonly string[]): unknown;
}
