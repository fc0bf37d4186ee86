import type { Connection, QueryError, QueryOptions, ResultSetHeader, TypeCast } from 'mysql2';
import { failure, phrase } from '../../../../core/authoring.js';
import { UnknownOutcomeError } from '../../../sources/write-errors.js';
import type { Raw } from '../../statement.js';
import { type Result, StatementError } from '../connection.js';
import { BATCH, LostLinkError } from '../link.js';
import type { OwnLink } from '../pool.js';
import { ignore } from '../waiting.js';
import { Breaker, bufferOf, promptly } from './reach.js';
import { spooled } from './spool.js';

/** A driver's connection, and how to treat it. Ours and those of the app's pool differ only in this. */
export interface MysqlLease {
  readonly client: Connection;
  readonly timeout: number;
  /** Opens another session outside any pool, which may be full. */
  spare(): Promise<MysqlLink>;
  hold(isHeld: boolean): void;
  release(isBroken: boolean): Promise<void> | void;
}

/** The session variables that are set, and put back before the link is closed. The time zone stays, for defaults and triggers. */
const SETTINGS = {
  // Without the first a value that does not fit is cut, and without the second a key of 0 becomes the next free one.
  sql_mode: 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO',
  character_set_client: 'utf8mb4',
  character_set_results: 'utf8mb4',
  collation_connection: 'utf8mb4_unicode_ci',
  sql_select_limit: 2n ** 64n - 1n,
  sql_auto_is_null: 0n,
  // The server waits this many seconds for a stream's consumer.
  net_write_timeout: 3600n,
};
/** The server's own modes that refuse bad data, or that change what a default works out to, stay. Those that change our SQL do not. */
const KEPT_MODE =
  /^(NO_ZERO_DATE|NO_ZERO_IN_DATE|ERROR_FOR_DIVISION_BY_ZERO|NO_ENGINE_SUBSTITUTION|NO_UNSIGNED_SUBTRACTION|TIME_(ROUND|TRUNCATE)_FRACTIONAL)$/;
/** The errors with which the server ends a session. */
const FATAL = new Set([1053, 1152, 1153, 1927, 4031]);
const SERVER_STATUS_IN_TRANS = 1;
/** The server has one limit on prepared statements for all its clients. */
const MAX_PREPARED = 32;

const typeCast: TypeCast = (field, next) => {
  if (field.type === 'GEOMETRY' || field.type === 'VECTOR') return field.buffer();
  if (field.type === 'JSON' || (field as { extendedFormat?: string }).extendedFormat === 'json')
    return field.string('utf8');
  const value = next();
  return typeof value === 'number' ? String(value) : value;
};

/** These override whatever the app's pool was made with. */
const OPTIONS = {
  rowsAsArray: true,
  nestTables: false,
  namedPlaceholders: false,
  supportBigNumbers: true,
  bigNumberStrings: true,
  decimalNumbers: false,
  dateStrings: true,
  typeCast,
};

const bound = (value: Raw): unknown =>
  value instanceof Uint8Array ? bufferOf(value) : typeof value === 'bigint' ? String(value) : value;

/** A session in MySQL or MariaDB. */
export class MysqlLink implements OwnLink {
  readonly #lease: MysqlLease;
  readonly #breaker = new Breaker();
  readonly #prepared = new Set<string>();
  #released: Promise<void> | undefined;
  /** The statement that puts the session's variables back. */
  #restore: string | undefined;
  /** Those of the session's own modes that are kept. */
  #modes: string[] = [];
  #mode = '';
  #id: Raw = null;
  #wasReadOnly = false;
  #isReadOnly = false;
  #writes = false;
  #isCutShort = false;

  constructor(lease: MysqlLease) {
    this.#lease = lease;
    lease.client.on('error', this.#breaker.trip);
  }

  get isBroken(): boolean {
    return this.#breaker.isBroken;
  }

  async begin(writes: boolean): Promise<void> {
    this.#writes = writes;
    this.#isCutShort = false;
    const begin = async (): Promise<void> => {
      if (!this.#restore) await this.#configure();
      await this.#setMode(writes);
      await this.#setReadOnly(!writes || this.#wasReadOnly);
      await this.#send('START TRANSACTION');
    };
    await promptly(this, begin(), this.#lease.timeout);
  }

  async query(text: string, values: Raw[]): Promise<Result> {
    this.#checkTransaction();
    // Not every version can prepare the statements that handle savepoints.
    const isPlain = /^(RELEASE |ROLLBACK TO )?SAVEPOINT \w+$/.test(text);
    const answer = await this.#send(text, isPlain ? undefined : values).catch(async (error: unknown) => {
      // A deadlock rolls back the whole transaction. What follows must not then be committed on its own.
      if (error instanceof StatementError)
        this.#isCutShort = !(
          ((await this.#send('DO 0')) as ResultSetHeader).serverStatus & SERVER_STATUS_IN_TRANS
        );
      throw error;
    });
    if (Array.isArray(answer)) return { rows: answer, changed: 0 };
    // A pool without the FOUND_ROWS flag counts only the rows whose values changed.
    const changed = Number(/^Rows matched: (\d+)/.exec(answer.info)?.[1] ?? answer.affectedRows);
    return { rows: [], changed, insertId: BigInt(answer.insertId) || undefined };
  }

  stream(text: string, values: Raw[]): AsyncGenerator<Result['rows'], void> {
    // The protocol allows no other statement until all the rows are read.
    return this.#writes ? spooled(this.#batches(text, values)) : this.#batches(text, values);
  }

  async commit(signal: AbortSignal): Promise<void> {
    if (!this.#writes) return this.rollBack();
    this.#checkTransaction();
    // A link that has broken already is found out here, while it is still certain that nothing was committed.
    await this.#send('DO 0');
    signal.throwIfAborted();
    await this.#send('COMMIT AND NO CHAIN NO RELEASE').catch((cause: unknown) => {
      throw cause instanceof LostLinkError ? new UnknownOutcomeError({ cause }) : cause;
    });
  }

  async rollBack(): Promise<void> {
    await this.#send('ROLLBACK AND NO CHAIN NO RELEASE');
  }

  async cancel(): Promise<void> {
    const spare = await this.#lease.spare();
    try {
      await promptly(spare, spare.#send(`KILL QUERY ${BigInt(this.#id as string)}`), this.#lease.timeout);
    } finally {
      await spare.close();
    }
  }

  destroy(): void {
    this.#breaker.trip();
    void this.close();
  }

  hold(isHeld: boolean): void {
    this.#lease.hold(isHeld);
  }

  close(): Promise<void> {
    return (this.#released ??= this.#close().catch(ignore));
  }

  async #close(): Promise<void> {
    // This lets close() note the promise first, since a failure below calls it again.
    await Promise.resolve();
    if (this.#restore && !this.isBroken) {
      this.#unprepare();
      const restored = this.#send(this.#restore).then(() => this.#setReadOnly(this.#wasReadOnly));
      await promptly(this, restored, this.#lease.timeout).catch(this.#breaker.trip);
    }
    // A broken client may still report errors, which would end the process if nothing listened.
    if (!this.isBroken) this.#lease.client.off('error', this.#breaker.trip);
    await this.#lease.release(this.isBroken);
  }

  async #configure(): Promise<void> {
    const entries = Object.entries(SETTINGS);
    const variables = entries.map(([name]) => `@@SESSION.${name}`);
    const [[id, ...before]] = (await this.#send(`SELECT CONNECTION_ID(), ${variables.join()} LIMIT 1`)) as [
      Raw[],
    ];
    const assign = (values: readonly Raw[]): string =>
      `SET ${values
        .map((value, index) => {
          const literal = typeof entries[index]![1] === 'bigint' ? value : this.#lease.client.escape(value);
          return `${variables[index]} = ${String(literal)}`;
        })
        .join()}`;
    this.#modes = String(before[0])
      .split(',')
      .filter((mode) => KEPT_MODE.test(mode));
    // MySQL and MariaDB have different names for it.
    const access = "SHOW SESSION VARIABLES WHERE Variable_name IN ('tx_read_only', 'transaction_read_only')";
    this.#isReadOnly = this.#wasReadOnly = ((await this.#send(access)) as Raw[][])[0]?.[1] === 'ON';
    this.#id = id!;
    this.#restore = assign(before);
    await this.#send(assign(Object.values(SETTINGS)));
    this.#mode = SETTINGS.sql_mode;
  }

  /** With NO_ZERO_DATE, MySQL refuses even to compare with such a date, so a read could not page past a stored one. */
  async #setMode(writes: boolean): Promise<void> {
    const kept = this.#modes.filter((mode) => writes || !mode.startsWith('NO_ZERO_'));
    const mode = [SETTINGS.sql_mode, ...kept].join();
    if (mode === this.#mode) return;
    await this.#send(`SET SESSION sql_mode = '${mode}'`);
    this.#mode = mode;
  }

  /** START TRANSACTION READ ONLY is not enough: DROP TABLE would end that transaction, and then run. */
  async #setReadOnly(isReadOnly: boolean): Promise<void> {
    if (isReadOnly === this.#isReadOnly) return;
    await this.#send(`SET SESSION TRANSACTION READ ${isReadOnly ? 'ONLY' : 'WRITE'}`);
    this.#isReadOnly = isReadOnly;
  }

  #checkTransaction(): void {
    if (this.#isCutShort) throw failure(phrase('The transaction was cut short, and nothing was written.'));
  }

  async *#batches(text: string, values: Raw[]): AsyncGenerator<Result['rows'], void> {
    this.#checkTransaction();
    const stream = this.#lease.client.execute(this.#request(text, values)).stream({ highWaterMark: BATCH });
    const rows = stream.on('error', ignore)[Symbol.asyncIterator]() as AsyncIterator<Raw[]>;
    let hasEnded = false;
    const fetch = async (): Promise<Raw[][]> => {
      const batch: Raw[][] = [];
      while (batch.length < BATCH && !hasEnded) {
        const next = await rows.next();
        if (next.done) hasEnded = true;
        else batch.push(next.value);
      }
      return batch;
    };
    try {
      while (!hasEnded) {
        const batch = await this.#breaker.guard(fetch);
        if (batch.length > 0) yield batch;
      }
    } catch (error) {
      throw this.#translated(error);
    } finally {
      // The rest of the rows are on their way, and only closing the connection stops them.
      if (!hasEnded) this.destroy();
    }
  }

  /** With values the server binds them. Without, the text is sent as it is. */
  #send(text: string, values?: Raw[]): Promise<Raw[][] | ResultSetHeader> {
    const { client } = this.#lease;
    const send = (): Promise<Raw[][] | ResultSetHeader> =>
      new Promise((resolve, reject) => {
        const done = (error: Error | null, answer: unknown): void =>
          error ? reject(error) : resolve(answer as Raw[][]);
        if (values) client.execute(this.#request(text, values), done);
        else client.query({ ...OPTIONS, sql: text }, done);
      });
    return this.#breaker.guard(send).catch((error: unknown) => {
      throw this.#translated(error);
    });
  }

  #request(sql: string, values: Raw[]): QueryOptions {
    if (!this.#prepared.has(sql) && this.#prepared.size >= MAX_PREPARED) this.#unprepare();
    this.#prepared.add(sql);
    return { ...OPTIONS, sql, values: values.map(bound) } as QueryOptions;
  }

  #unprepare(): void {
    // The driver finds a statement by its text and its options, though its types allow only the text.
    for (const sql of this.#prepared) this.#lease.client.unprepare({ ...OPTIONS, sql } as unknown as string);
    this.#prepared.clear();
  }

  #translated(error: unknown): Error {
    const { message, errno = 0, fatal } = error as QueryError;
    if (errno > 0 && !fatal && !FATAL.has(errno)) return new StatementError(message, { code: String(errno) });
    this.destroy();
    return new LostLinkError();
  }
}
