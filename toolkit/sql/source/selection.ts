import { createHash } from 'node:crypto';
import { serialize } from 'node:v8';
import type { NamedRow, ResourceQuery } from '../../sources/resource-source.js';
import type { Session } from '../connection/connection.js';
import { type Sql, joined, sql, trusted } from '../statement.js';
import type { Dialect } from './dialect.js';
import { testsOf } from './filter.js';
import { type Anchor, Order } from './order.js';
import { type RawRow, type Rows, allOf, selectList } from './rows.js';

/** A way to some rows: from the start, from the end or from an anchor, and over so many others. */
export interface Route {
  readonly backwards: boolean;
  readonly anchor?: Anchor;
  readonly skip: number;
}

const digest = ({ pieces }: Sql): string => createHash('sha256').update(serialize(pieces)).digest('base64');
/** Written out, because a planner does better when it knows a limit. */
const whole = (count: number): Sql => trusted(BigInt(count).toString());

/** The statements that read the rows of one query. */
export class Selection {
  readonly order: Order;
  readonly isFiltered: boolean;
  readonly #test: Sql;
  readonly #from: Sql;

  constructor(
    readonly session: Session,
    readonly rows: Rows,
    readonly dialect: Dialect,
    readonly query: ResourceQuery,
  ) {
    const tests = testsOf(rows, dialect, query);
    this.order = new Order(rows, dialect, query);
    this.isFiltered = tests.length > 0;
    this.#test = allOf(tests);
    this.#from = sql`FROM ${rows.table.sql} WHERE ${this.#test}`;
  }

  /** It is equal for queries that match the same rows. */
  get filterId(): string {
    return digest(this.#test);
  }

  /** It is equal for queries that give the same rows in the same order. */
  get id(): string {
    return digest(sql`${this.#from} ${this.order.clause()}`);
  }

  /** Rows in the query's order, whichever way they were reached. Each is followed by its anchor. */
  async fetch({ backwards, anchor, skip }: Route, limit: number): Promise<readonly RawRow[]> {
    const results = this.rows.results(false, this.order.anchor);
    const from = anchor ? sql`${this.#from} AND ${this.order.beyond(anchor, backwards)}` : this.#from;
    const range = sql`LIMIT ${whole(Math.min(limit, Number.MAX_SAFE_INTEGER))} OFFSET ${whole(skip)}`;
    const found = await this.#run(sql`SELECT ${results} ${from} ${this.order.clause(backwards)} ${range}`);
    return backwards ? found.toReversed() : found;
  }

  async *stream(): AsyncGenerator<NamedRow> {
    const statement = sql`SELECT ${this.rows.results(true)} ${this.#from} ${this.order.clause()}`;
    for await (const batch of this.session.stream(statement, this.query.signal))
      for (const raws of batch) yield this.rows.decode(raws);
  }

  count(signal = this.query.signal): Promise<number> {
    // SQLite counts far faster when there is no WHERE at all.
    const from = this.isFiltered ? this.#from : sql`FROM ${this.rows.table.sql}`;
    return this.#number(sql`SELECT count(*) ${from}`, signal);
  }

  /** How many rows the table has, up to `most`, and how many of those match. */
  async sample(most: number): Promise<{ size: number; matches: number }> {
    // With no order, the sample could come from an index of the filtered column, and have only one value.
    const key = joined(this.rows.table.identity.map((column) => this.rows.reference(column)));
    const hits = sql`SELECT CASE WHEN ${this.#test} THEN 1 END AS hit FROM ${this.rows.table.sql} ORDER BY ${key} LIMIT ${whole(most)}`;
    const [found] = await this.#run(sql`SELECT count(*), count(hit) FROM (${hits}) AS sampled`);
    return { size: Number(found![0]), matches: Number(found![1]) };
  }

  /** The anchor of a row as it is stored now, unless it has gone or does not match. */
  async anchorOf(row: NamedRow): Promise<Anchor | undefined> {
    const test = this.rows.matching(row);
    return (
      await this.#run(sql`SELECT ${selectList(this.order.anchor)} ${this.#from} AND ${test} LIMIT 1`)
    )[0];
  }

  countBeyond(anchor: Anchor, backwards: boolean): Promise<number> {
    return this.#number(sql`SELECT count(*) ${this.#from} AND ${this.order.beyond(anchor, backwards)}`);
  }

  /** How many rows come before a row, or after it, found by numbering them all. It is -1 if the row is not among them. */
  async rank(row: NamedRow, backwards: boolean): Promise<number> {
    const isIt = sql`CASE WHEN ${this.rows.matching(row)} THEN 1 END`;
    const ranked = sql`SELECT ${isIt} AS hit, row_number() OVER (${this.order.clause(backwards)}) AS place ${this.#from}`;
    return (await this.#number(sql`SELECT min(place) FROM (${ranked}) AS ranked WHERE hit = 1`)) - 1;
  }

  async #number(statement: Sql, signal?: AbortSignal): Promise<number> {
    return Number((await this.#run(statement, signal))[0]![0]);
  }

  async #run(statement: Sql, signal = this.query.signal): Promise<readonly RawRow[]> {
    signal?.throwIfAborted();
    return (await this.session.query(statement, signal)).rows;
  }
}
