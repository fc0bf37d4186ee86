import mysql from 'mysql2';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { openDatabase } from '../../../toolkit/sql/index.js';
import { RUN } from '../../support/databases.js';
import { HAS_SYSTEM_SERVERS, startServer } from '../../support/servers.js';
import { opened, rowsOf } from './opened.js';

async function sourceOf(target, name) {
  const database = await openDatabase(target);
  onTestFinished(() => database.close());
  return database.source(name);
}

describe('PostgreSQL in Amsterdam', () => {
  async function table(ddl, ...settings) {
    const { url, run } = await opened('postgres', ddl);
    for (const setting of ["TimeZone = 'Europe/Amsterdam'", ...settings])
      await run(`ALTER DATABASE ${new URL(url).pathname.slice(1)} SET ${setting}`);
    return { run, source: await sourceOf(url, 't') };
  }

  test("defaults and triggers work as they do for the database's own programs", async () => {
    const { run, source } = await table(
      String.raw`CREATE TABLE t (id int PRIMARY KEY, wall timestamp DEFAULT now(), at timestamptz DEFAULT now(), day date, note text);
      CREATE FUNCTION f() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN NEW.day = '01/02/2026'; NEW.note = 'a\tb'; RETURN NEW; END $$;
      CREATE TRIGGER f BEFORE INSERT ON t FOR EACH ROW EXECUTE FUNCTION f()`,
      "DateStyle = 'SQL, DMY'",
      'standard_conforming_strings = off',
    );
    await run('INSERT INTO t VALUES (1)');
    await source.create({ id: 2 });
    const stored = ['t', '01/02/2026', 'a\tb'];
    expect(await run('SELECT wall = at::timestamp, day, note FROM t')).toEqual([stored, stored]);
  });

  test.each([
    ['2025-10-26T00:30:00.000001Z'],
    ['2025-10-26T01:30:00Z'],
    ['2025-12-31T23:30:00Z'],
    ['1800-02-28T23:59:59.5Z'],
    ['0001-12-31T23:59:00+00 BC'],
    ['0005-02-29T23:59:00+00 BC'],
    ['294275-12-31T23:30:00Z'],
    ['-infinity'],
    ['2026-07-01 12:00', '2026-07-01T12:00:00Z'],
    ['2026-07-01', '2026-07-01T00:00:00Z'],
  ])('%s is written and read exactly', async (given, read = given) => {
    const { run, source } = await table(
      'CREATE TABLE t (at timestamptz PRIMARY KEY, list timestamptz[], span tstzrange)',
    );
    const row = await source.create({ at: given, list: [given, null], span: `["${given}",)` });
    const [[span, ...same]] = await run(
      `SET TimeZone = UTC; SELECT span, at = '${given}', list[1] = at, lower(span) = at FROM t`,
    );
    expect(same).toEqual(['t', 't', 't']);
    expect(row).toEqual({ at: read, list: [read, null], span });
    await source.delete({ ...row });
  });

  test('a time that does not exist is refused, and a search looks in UTC', async () => {
    const { source } = await table('CREATE TABLE t (at timestamptz PRIMARY KEY)');
    for (const at of ['2026-02-30T10:00Z', '2026-02-03T25:00Z', '2026-13-03T10:00Z', '2026-02-03T10:61Z'])
      await expect(source.create({ at })).rejects.toThrow('out of range');
    await source.create({ at: '2025-12-31T23:30:00Z' });
    expect(await rowsOf(source, { filter: '2025-12-31' })).toHaveLength(1);
  });
});

if (HAS_SYSTEM_SERVERS)
  describe('MariaDB in Berlin', () => {
    let url;
    const run = (sql) => RUN.mysql(url, sql);
    beforeAll(async () => {
      const server = await startServer('mysql', undefined, 'CET-1CEST,M3.5.0,M10.5.0/3');
      url = server.url;
      return server.stop;
    });

    test("defaults and ON UPDATE use the server's zone, or the pool's", async () => {
      await run(`CREATE TABLE stamped (id int PRIMARY KEY, n int, made datetime DEFAULT now(),
        wall datetime ON UPDATE now(), at timestamp NULL ON UPDATE now(), fixed timestamp NULL DEFAULT '2026-07-01 12:00')`);
      const pool = mysql.createPool({ uri: url, connectionLimit: 1 }).promise();
      onTestFinished(() => pool.end());
      await pool.query("SET time_zone = '+09:00'");
      for (const [id, [target, zone]] of [
        [url, 'SYSTEM'],
        [pool, '+09:00'],
      ].entries()) {
        const source = await sourceOf(target, 'stamped');
        expect(source.schema.properties.fixed.default).toBeUndefined();
        const row = await source.update(await source.create({ id }), { n: 1 });
        expect(row.fixed).toBe('2026-07-01T10:00:00Z');
        const check = `SELECT wall = at, abs(timestampdiff(MINUTE, made, wall)) < 5 FROM stamped WHERE id = ${id}`;
        expect(await run(`SET time_zone = '${zone}'; ${check}`)).toEqual([['1', '1']]);
      }
    });

    const NIGHT = ['25T23:45', '26T00:15', '26T00:45', '26T01:15', '26T01:45', '26T02:15'].map(
      (time) => `2025-10-${time}:00.5Z`,
    );

    test.each(['PRIMARY KEY (at)', 'PRIMARY KEY (n)'])(
      'the repeated hour is read, found and paged exactly with %s',
      async (key) => {
        const all = ['0000-00-00T00:00:00', '1970-01-01T00:00:01Z', ...NIGHT, '2038-01-19T03:14:07Z'];
        await run(`SET time_zone = '+00:00'; CREATE OR REPLACE TABLE night (at timestamp(1) NOT NULL DEFAULT 0, n int, note text, ${key});
        INSERT INTO night (at, n) VALUES ${all.map((at, n) => `('${at.replace('Z', '')}', ${-n})`)}`);
        const source = await sourceOf(url, 'night');
        const order = [{ column: 'at', direction: 'ascending' }];
        const times = async (query) => (await rowsOf(source, { order, ...query })).map(({ at }) => at);
        const reading = {};
        for (const [offset, at] of all.entries()) {
          expect(await times({ offset, limit: 1, reading })).toEqual([at]);
          expect(await times({ where: [{ column: 'at', operator: 'in', values: [at] }] })).toEqual([at]);
          expect(await times({ where: [{ column: 'at', operator: '>=', value: at }] })).toEqual(
            all.slice(offset),
          );
          expect(await times({ where: [{ column: 'at', operator: '<', value: at }] })).toEqual(
            all.slice(0, offset),
          );
        }
        for (const row of await rowsOf(source))
          expect(await source.update({ ...row }, { note: row.at })).toEqual({ ...row, note: row.at });
      },
    );

    test('a time is stored exactly or refused', async () => {
      await run('CREATE TABLE written (id int PRIMARY KEY, at timestamp(1) NULL)');
      const source = await sourceOf(url, 'written');
      const refused = [];
      for (const [id, at] of NIGHT.entries()) {
        const error = await source.create({ id, at }).then(
          () => undefined,
          (error) => error,
        );
        if (error) refused.push(error.message);
        const stored = await run(`SELECT unix_timestamp(at) FROM written WHERE id = ${id}`);
        expect(stored).toEqual(error ? [] : [[String(Date.parse(at) / 1000)]]);
      }
      expect(refused).toEqual(Array(2).fill(expect.stringContaining('this time twice')));
      for (const at of [
        '1969-12-31T23:00Z',
        '1970-01-01T00:00Z',
        '2200-01-01',
        '2026-02-30',
        '2026-02-03 25:00',
      ])
        await expect(source.create({ id: 9, at })).rejects.toThrow(/cannot read|does not exist|out of range/);
    });

    test('NO_ZERO_DATE holds for writes, and a stored zero date can still be found', async () => {
      await run(
        "CREATE TABLE zeros (id int PRIMARY KEY, day date); INSERT INTO zeros VALUES (1, '0000-00-00')",
      );
      const pool = mysql.createPool({ uri: url, connectionLimit: 1 }).promise();
      onTestFinished(() => pool.end());
      await pool.query("SET sql_mode = 'NO_ZERO_DATE'");
      const source = await sourceOf(pool, 'zeros');
      const where = [{ column: 'day', operator: 'in', values: ['0000-00-00'] }];
      expect(await rowsOf(source, { where })).toHaveLength(1);
      await expect(source.create({ id: 2, day: '0000-00-00' })).rejects.toThrow('cannot read');
    });
  });
