import mysql from 'mysql2';
import pg from 'pg';
import { describe, expect, onTestFinished, test } from 'vitest';
import { openDatabase } from 'casement/sql';
import { ENGINES, scratchDatabase } from '../support/databases.js';

const CASES = {
  postgres: {
    ddl: 'CREATE TABLE t (id int PRIMARY KEY, wall timestamp DEFAULT CURRENT_TIMESTAMP, made timestamptz DEFAULT CURRENT_TIMESTAMP, at timestamptz)',
    epoch: 'SELECT extract(epoch FROM at) FROM t ORDER BY id',
    pool: (url) => new pg.Pool({ connectionString: url, options: '-c TimeZone=Asia/Kolkata' }),
  },
  mysql: {
    ddl: 'CREATE TABLE t (id int PRIMARY KEY, wall datetime(6) DEFAULT CURRENT_TIMESTAMP(6), made timestamp(6) DEFAULT CURRENT_TIMESTAMP(6), at timestamp(6) NULL)',
    epoch: 'SELECT UNIX_TIMESTAMP(at) FROM t ORDER BY id',
    pool: (uri) =>
      mysql.createPool({ uri }).on('connection', (each) => each.query("SET time_zone = '+05:30'")),
  },
};

describe.each(ENGINES.filter((engine) => engine !== 'sqlite'))('%s in a zone that is not UTC', (engine) => {
  test('defaults store its local time, and instants stay exact', async () => {
    const { ddl, epoch, pool: poolOf } = CASES[engine];
    const scratch = await scratchDatabase(engine, ddl);
    const pool = poolOf(scratch.url);
    const database = await openDatabase(pool);
    onTestFinished(async () => {
      await database.close();
      await new Promise((resolve) => pool.end(resolve));
      await scratch.drop();
    });
    const source = await database.source('t');
    const spellings = [
      '2026-03-09T13:30:00.123456Z',
      '2026-03-09 13:30:00.123456',
      '2026-03-09T10:00:00.123456-03:30',
    ];
    for (const [id, at] of spellings.entries()) {
      const row = await source.create({ id, at });
      expect(row.at).toBe(spellings[0]);
      expect(Date.parse(`${row.wall}Z`) - Date.parse(row.made)).toBe(5.5 * 3600_000);
    }
    expect((await scratch.run(epoch)).flat().map(String)).toEqual(Array(3).fill('1773063000.123456'));
    const where = [{ column: 'at', operator: 'in', values: [spellings[0]] }];
    const signal = new AbortController().signal;
    const { rows } = await source.read({ offset: 0, limit: 9, filter: '13:30', columns: [], where, signal });
    expect(rows.map(({ at }) => at)).toEqual(Array(3).fill(spellings[0]));
  });
});
