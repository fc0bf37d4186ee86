import { once } from 'node:events';
import { createServer } from 'node:net';
import { inspect } from 'node:util';
import mysql from 'mysql2';
import pg from 'pg';
import { describe, expect, onTestFinished, test } from 'vitest';
import { connect } from '../../../toolkit/sql/connection/connect.js';
import { sql, trusted } from '../../../toolkit/sql/statement.js';
import { HAS_SYSTEM_SERVERS } from '../../support/servers.js';
import { ENDLESS, SERVERS, connected, insert, numbers, scratch, untilRunning } from './fixture.js';
import { testTls } from './tls.js';

const BYTES = Buffer.from([0, 255, 92]);
const ODD = "'\\ ? :a $1 😀";

/** For each server: a row, what it must read as, and a pool of one connection whose settings are all unusual. */
const CASES = {
  postgres: {
    ddl: `CREATE TABLE v AS SELECT 9007199254740993 a, 0.1::float8 + 0.2::float8 b, true c, '1 day 2 hours'::interval d,
      '2024-01-31 09:30:00.123456'::timestamp e, '{"n": 12345678901234567890}'::json f, '\\x00ff5c'::bytea g`,
    row: [
      '9007199254740993',
      '0.30000000000000004',
      't',
      '1 day 02:00:00',
      '2024-01-31 09:30:00.123456',
      '{"n": 12345678901234567890}',
      BYTES,
    ],
    bind: sql`SELECT ${ODD}::text, ${BYTES}::bytea, ${2n ** 63n - 1n}::bigint, ${null}::text`,
    async pool(url) {
      const pool = new pg.Pool({ connectionString: url, max: 1 });
      onTestFinished(() => pool.end());
      await pool.query(`SET DateStyle = German; SET TimeZone = 'Asia/Tokyo'; SET extra_float_digits = -3;
        SET bytea_output = escape; SET IntervalStyle = iso_8601`);
      return {
        pools: [pool],
        settings: async () =>
          (await pool.query('SELECT pg_backend_pid(), name, setting FROM pg_settings')).rows,
      };
    },
  },
  mysql: {
    ddl: `CREATE TABLE v (a BIGINT UNSIGNED, b DOUBLE, c BIT(3), d DECIMAL(30, 2), e DATETIME(6), f JSON, g BLOB, h TIME(3), i POINT, j DATETIME);
      INSERT INTO v VALUES (18446744073709551615, 0.1e0 + 0.2e0, 5, 1.50, '2024-01-31 10:30:00.000456',
        '{"n": 12345678901234567890}', x'00ff5c', '-100:00:00.050', POINT(0, 0), '2024-01-31')`,
    row: [
      '18446744073709551615',
      '0.30000000000000004',
      Buffer.from([5]),
      '1.50',
      '2024-01-31 10:30:00.000456',
      '{"n": 12345678901234567890}',
      BYTES,
      '-100:00:00.050',
      Buffer.from(`0000000001010000${'00'.repeat(17)}`, 'hex'),
      '2024-01-31 00:00:00',
    ],
    bind: sql`SELECT ${ODD}, CAST(${BYTES} AS BINARY), CAST(${2n ** 63n - 1n} AS SIGNED), ${null}`,
    async pool(uri) {
      const options = {
        decimalNumbers: true,
        nestTables: true,
        namedPlaceholders: true,
        flags: ['-FOUND_ROWS'],
      };
      const pool = mysql.createPool({ uri, connectionLimit: 1, ...options }).promise();
      onTestFinished(() => pool.end());
      await pool.query(
        "SET time_zone = '+09:00', sql_mode = 'ANSI,NO_BACKSLASH_ESCAPES', sql_select_limit = 900",
      );
      const settings = async () => [
        (
          await pool.query(
            "SHOW SESSION VARIABLES WHERE Variable_name NOT REGEXP 'timestamp|seed|gtid|_count$'",
          )
        )[0],
        (await pool.query('SELECT CONNECTION_ID()'))[0],
      ];
      return { pools: [pool, pool.pool], settings };
    },
  },
};

describe.each(SERVERS)('%s', (engine) => {
  const { ddl, row, bind, pool } = CASES[engine];

  test("values are exact whatever the session's settings, and the app's pool is left as it was", async () => {
    const { url, run, stored } = await scratch(engine);
    await run(ddl);
    const { pools, settings } = await pool(url);
    const before = await settings();
    for (const [index, target] of [url, ...pools].entries()) {
      const connection = await connected(target);
      expect((await connection.query(sql`SELECT * FROM v`)).rows).toEqual([row]);
      for await (const rows of connection.stream(sql`SELECT * FROM v`)) expect(rows).toEqual([row]);
      expect((await connection.query(bind)).rows).toEqual([[ODD, BYTES, '9223372036854775807', null]]);
      await insert(connection, index + 2);
      await expect(insert(connection, 2n ** 40n)).rejects.toThrow(/out of range/i);
      const update = (session) => session.query(sql`UPDATE a SET i = 1 WHERE i = 1`);
      expect((await connection.transaction(update)).changed).toBe(1);
      await numbers(connection);
      await connection.close();
    }
    expect(await settings()).toEqual(before);
    expect(await stored()).toHaveLength(pools.length + 2);
  });

  test("a statement is cancelled even when it has the last connection of the app's pool", async () => {
    const database = await scratch(engine);
    const connection = await connected((await pool(database.url)).pools[0]);
    const stop = new AbortController();
    const read = expect(connection.query(ENDLESS[engine], stop.signal)).rejects.toThrow(/abort/);
    await untilRunning(database, 1);
    stop.abort();
    await Promise.all([read, untilRunning(database, 0)]);
    expect(await numbers(connection)).toEqual([1]);
  });

  test('no password shows in an error or a connection', async () => {
    const { url } = await scratch(engine);
    const shown = (value) => inspect(value, { depth: null, showHidden: true });
    const stranger = Object.assign(new URL(url), { username: 'stranger', password: 'hunter2' });
    const error = await connect(stranger).catch((error) => error);
    expect(error.message).toContain('Cannot connect');
    expect(shown(error)).not.toContain('hunter2');
    expect(shown(await connected(url))).not.toMatch(/password|:\/\//);
  });

  test('a server that never answers is given up', async () => {
    const silent = createServer((socket) => socket.on('error', () => {}).resume()).listen(0, '127.0.0.1');
    onTestFinished(() => void silent.close());
    await once(silent, 'listening');
    const url = `${engine}://u@127.0.0.1:${(silent.address() as { port: number }).port}/d?connect_timeout=0.2`;
    await expect(connect(url)).rejects.toThrow(/Cannot connect.*time/i);
  });

  if (HAS_SYSTEM_SERVERS) testTls(engine);

  if (engine === 'mysql')
    test('the server can ask for no file, and keeps few prepared statements', async () => {
      const connection = await connected((await scratch(engine)).url);
      await connection.transaction(async (session) => {
        const load = sql`LOAD DATA LOCAL INFILE 'absent.csv' INTO TABLE a`;
        await expect(session.query(load)).rejects.toThrow(/not allowed|not supported|disabled/);
        for (let i = 0; i < 100; i++) await session.query(trusted(`SELECT ${i}`));
        const { rows } = await session.query(sql`SHOW SESSION STATUS LIKE 'Com_stmt_close'`);
        expect(Number(rows[0]![1])).toBeGreaterThan(60);
      });
    });
});
