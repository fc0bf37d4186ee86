import { setTimeout as delay } from 'node:timers/promises';
import type { Client, DatabaseError, QueryArrayResult } from 'pg';
import { failure, phrase } from '../../../../core/authoring.js';
import { UnknownOutcomeError } from '../../../sources/write-errors.js';
import type { Raw } from '../../statement.js';
import { type Result, StatementError } from '../connection.js';
import { BATCH, LostLinkError } from '../link.js';
import type { OwnLink } from '../pool.js';
import { ignore } from '../waiting.js';
import { Breaker, bufferOf, promptly } from './reach.js';

/** A client, and how to treat it. Ours and those of the app's pool differ only in this. */
export interface PostgresLease {
  readonly client: Client;
  readonly timeout: number;
  /** Opens another session outside any pool, which may be full. */
  spare(): Promise<PostgresLink>;
  hold(isHeld: boolean): void;
  release(isBroken: boolean): Promise<void> | void;
}

/**
 * They end with the transaction, so neither the app's pool nor a pooler such as PgBouncer is left with them. Defaults
 * and triggers see them too, so they only fix how values are spelt. This DateStyle keeps the order of day and month.
 */
const SETTINGS = Object.entries({
  client_encoding: 'UTF8',
  DateStyle: 'ISO',
  IntervalStyle: 'postgres',
  extra_float_digits: '3',
  bytea_output: 'hex',
})
  .map(([name, value]) => `SET LOCAL ${name} = '${value}'`)
  .join('; ');

/** The catalog spells its literals by this. A write does without, since it also changes how a trigger's body is read. */
const BEGIN_READ = 'BEGIN READ ONLY; SET LOCAL standard_conforming_strings = on';

const BYTEA = 17;
const TYPES = {
  getTypeParser: (type: number) => (text: string) =>
    type === BYTEA ? Buffer.from(text.slice(2), 'hex') : text,
};
/** The SQLSTATEs with which the server ends a session. */
const FATAL = /^(080|57P|25P0[34])/;
/** It changes with a crash or a failover, after which another transaction may get the number of a lost one. */
const ERA = '(SELECT stats_reset FROM pg_catalog.pg_stat_bgwriter)';
const INQUIRY_PAUSE = 100;

const bound = (value: Raw): unknown =>
  value instanceof Uint8Array ? bufferOf(value) : Object.is(value, -0) ? '-0' : (value?.toString() ?? null);

/** A session in PostgreSQL. */
export class PostgresLink implements OwnLink {
  readonly #lease: PostgresLease;
  readonly #breaker = new Breaker();
  #released: Promise<void> | undefined;
  #writes = false;
  #pid: Raw = null;
  #cursors = 0;

  constructor(lease: PostgresLease) {
    this.#lease = lease;
    lease.client.on('error', this.#breaker.trip);
  }

  get isBroken(): boolean {
    return this.#breaker.isBroken;
  }

  async begin(writes: boolean): Promise<void> {
    this.#writes = writes;
    const script = `${writes ? 'BEGIN' : BEGIN_READ}; ${SETTINGS}; SELECT pg_catalog.pg_backend_pid()`;
    const results = await promptly(this, this.#send(script), this.#lease.timeout);
    this.#pid = (results as unknown as QueryArrayResult[]).at(-1)!.rows[0]![0] as Raw;
  }

  async query(text: string, values: Raw[]): Promise<Result> {
    const { rows, rowCount, command } = await this.#send(text, values);
    return { rows, changed: command === 'SELECT' ? 0 : (rowCount ?? 0) };
  }

  async *stream(text: string, values: Raw[]): AsyncGenerator<Result['rows'], void> {
    const cursor = `casement_${++this.#cursors}`;
    await this.#send(`DECLARE ${cursor} NO SCROLL CURSOR FOR ${text}`, values);
    // A cursor that is left early is closed with its transaction.
    for (let more = true; more;) {
      const { rows } = await this.#send(`FETCH ${BATCH} FROM ${cursor}`);
      more = rows.length === BATCH;
      if (rows.length > 0) yield rows;
    }
    await this.#send(`CLOSE ${cursor}`);
  }

  async commit(signal: AbortSignal): Promise<void> {
    if (!this.#writes) return this.rollBack();
    // This fails if a statement has, where COMMIT would roll back without an error.
    const [id, era] = (await this.#send(`SELECT pg_catalog.txid_current_if_assigned(), ${ERA}`))
      .rows[0] as Raw[];
    signal.throwIfAborted();
    try {
      await this.#send('COMMIT');
    } catch (error) {
      if (!(error instanceof LostLinkError)) throw error;
      if (id !== null && !(await this.#wasCommitted(id!, era!, error)))
        throw new LostLinkError(
          phrase('The connection broke while saving, and nothing was saved. Try again.'),
        );
    }
  }

  async rollBack(): Promise<void> {
    await this.#send('ROLLBACK');
  }

  async cancel(): Promise<void> {
    if (this.#pid === null) throw failure(phrase('The server did not answer in time.'));
    await this.#aside((spare) => spare.query('SELECT pg_catalog.pg_cancel_backend($1)', [this.#pid]));
  }

  destroy(): void {
    this.#breaker.trip();
    void this.close();
  }

  hold(isHeld: boolean): void {
    this.#lease.hold(isHeld);
  }

  close(): Promise<void> {
    if (!this.#released) {
      this.#released = Promise.resolve(this.#lease.release(this.isBroken)).catch(ignore);
      // A broken client may still report errors, which would end the process if nothing listened.
      if (!this.isBroken) this.#lease.client.off('error', this.#breaker.trip);
    }
    return this.#released;
  }

  /** With values it is one statement, and without them a script. */
  async #send(text: string, values?: Raw[]): Promise<QueryArrayResult> {
    const extended = values && { values: values.map(bound), queryMode: 'extended' };
    const request = { text, rowMode: 'array' as const, types: TYPES, ...extended };
    try {
      return await this.#breaker.guard(() => this.#lease.client.query(request));
    } catch (error) {
      const { message, severity, code, table, column, constraint, detail } = error as DatabaseError;
      if (severity && code && !FATAL.test(code))
        throw new StatementError(message, { code, table, column, constraint, detail });
      this.destroy();
      throw new LostLinkError();
    }
  }

  async #aside<T>(work: (spare: PostgresLink) => Promise<T>): Promise<T> {
    const spare = await this.#lease.spare();
    try {
      return await promptly(spare, work(spare), this.#lease.timeout);
    } finally {
      await spare.close();
    }
  }

  /** Asks the server what became of a transaction, and waits for it if it is restarting. */
  async #wasCommitted(id: Raw, era: Raw, cause: Error): Promise<boolean> {
    for (
      const end = performance.now() + this.#lease.timeout;
      performance.now() < end;
      await delay(INQUIRY_PAUSE)
    ) {
      const [status, eraNow] = await this.#aside(async (spare) => {
        await spare.begin(false);
        // If the commit never arrived, the server may not have noticed that its client has gone.
        await spare.query(
          `SELECT pg_catalog.pg_terminate_backend(pid) FROM pg_catalog.pg_stat_activity
           WHERE pid = $1 AND backend_xid::text = ($2::bigint % 4294967296)::text AND state = 'idle in transaction'`,
          [this.#pid, id],
        );
        // txid_status() is pg_xact_status() under the name that it also has before PostgreSQL 13.
        return (await spare.query(`SELECT pg_catalog.txid_status($1), ${ERA}`, [id])).rows[0]!;
      }).catch((): Raw[] => []);
      if (status === 'aborted') return false;
      if (status === 'committed' && eraNow === era) return true;
      if (status === 'committed') break;
    }
    throw new UnknownOutcomeError({ cause });
  }
}
