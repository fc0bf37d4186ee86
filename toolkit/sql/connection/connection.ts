import type { Engine, Raw, Sql } from '../statement.js';

/**
 * What a statement gave. A server's values have these forms, whatever its settings. Times are in the session's zone.
 *
 * - PostgreSQL: `bytea` is bytes, and all else is its own text: `t` and `f`, ISO dates, `timestamptz` with an
 *   offset (`2024-01-31 10:30:00.123456+01`), intervals in the `postgres` style, floats with all their digits, and `\x…` for
 *   bytes in an array. Only `money` follows the server's locale.
 * - MySQL: binary strings, `BIT` and geometry are bytes, and all else is text: JSON as it is stored, `TIMESTAMP` with
 *   no offset (`2024-01-31 09:30:00.123456`), and a `FLOAT` as the double that equals it (`0.10000000149011612`).
 *
 * SQLite gives an INTEGER as a bigint and a REAL as a number. It refuses to bind text with a NUL.
 */
export interface Result {
  readonly rows: readonly (readonly Raw[])[];
  /** How many rows it matched, whether or not their values changed. */
  readonly changed: number;
  /** The first key that MySQL generated, or the last rowid that SQLite did. */
  readonly insertId?: bigint | undefined;
}

/** Runs statements. One that the database refuses rejects with a `StatementError`. */
export interface Session {
  readonly engine: Engine;
  /** An abort stops the statement in the database. */
  query(statement: Sql, signal?: AbortSignal): Promise<Result>;
  /** The rows in batches, in bounded memory, as they were at the start. Other statements may run meanwhile. */
  stream(statement: Sql, signal?: AbortSignal): AsyncIterable<Result['rows']>;
  /** Inside another transaction it is a savepoint. It rejects with `UnknownOutcomeError` if the commit's fate is unknown. */
  transaction<T>(work: (session: Session) => Promise<T>, signal?: AbortSignal): Promise<T>;
}

/** An open database. Outside a transaction it is only read, so a statement that a broken connection lost is run again. */
export interface Connection extends Session {
  /** The file's or the database's name, with no password. */
  readonly name: string;
  /** Why the database refuses writes, if it does. */
  readonly readOnly: string | undefined;
  /** How SQLite stores text. For a server it is UTF-8. */
  readonly encoding: 'UTF-8' | 'UTF-16le' | 'UTF-16be';
  close(): Promise<void>;
}

/** What a database says of a statement that it refused. */
export interface Refusal {
  /** The SQLSTATE of PostgreSQL, the error number of MySQL, or the extended result code of SQLite. */
  readonly code: string;
  readonly table?: string | undefined;
  readonly column?: string | undefined;
  readonly constraint?: string | undefined;
  readonly detail?: string | undefined;
}

/** The database refused a statement. */
export class StatementError extends Error {
  constructor(
    message: string,
    readonly refusal: Refusal,
  ) {
    super(message);
  }
}
