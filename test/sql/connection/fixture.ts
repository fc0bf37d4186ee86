import { onTestFinished, vi } from 'vitest';
import { connect } from '../../../toolkit/sql/connection/connect.js';
import { sql, trusted } from '../../../toolkit/sql/statement.js';
import { ENGINES, scratchDatabase } from '../../support/databases.js';

export const TABLE = 'CREATE TABLE a (i INTEGER PRIMARY KEY); INSERT INTO a VALUES (1);';

/** A statement that runs for longer than any test. */
export const ENDLESS = {
  sqlite: trusted(
    'WITH RECURSIVE n(i) AS (SELECT i FROM a UNION ALL SELECT i + 1 FROM n) SELECT max(i) FROM n',
  ),
  postgres: trusted('SELECT pg_sleep(600)'),
  mysql: trusted('SELECT i FROM a WHERE SLEEP(600)'),
};

export async function connected(target, options?) {
  const connection = await connect(target, options);
  onTestFinished(() => connection.close());
  return connection;
}

/** A database with the table `a`, for one test. */
export async function scratch(engine, ddl = TABLE) {
  const database = await scratchDatabase(engine, ddl);
  onTestFinished(database.drop);
  const stored = async () => (await database.run('SELECT i FROM a ORDER BY i')).flat().map(Number);
  return { ...database, stored };
}

export async function open(engine, options?, ddl?) {
  const database = await scratch(engine, ddl);
  return { ...database, connection: await connected(database.url, options) };
}

export const add = (session, i) => session.query(sql`INSERT INTO a VALUES (${i})`);
export const insert = (connection, i, signal?) =>
  connection.transaction((session) => add(session, i), signal);
export const numbers = async (session) =>
  (await session.query(sql`SELECT i FROM a ORDER BY i`)).rows.flat().map(Number);

/** How many of the endless statements a server is running in this database. */
export async function running({ engine, run }) {
  const [[count]] = await run(
    engine === 'postgres'
      ? "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'"
      : "SELECT count(*) FROM information_schema.processlist WHERE db = DATABASE() AND state = 'User sleep'",
  );
  return Number(count);
}

export const untilRunning = (database, count) =>
  vi.waitUntil(async () => (await running(database)) === count, 20_000);

export const SERVERS = ENGINES.filter((engine) => engine !== 'sqlite');
