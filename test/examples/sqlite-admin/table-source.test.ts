import { describe, expect, test } from 'vitest';
import { deletionEffects } from '../../../examples/sqlite-admin/database/relations.js';
import { Bytes, parse } from '../../../examples/sqlite-admin/database/values.js';
import { connect, query, rowsOf, scratchDatabase } from './scratch-database.js';

async function open(sql, name = 't') {
  const database = scratchDatabase(sql);
  const connected = await connect(database.path);
  return { ...database, ...connected, source: connected.sourceOf(name) };
}
const cells = (rows) => rows.map(({ values }) => Object.values(values));

describe('reading', () => {
  test('loses nothing of any type, and only the tail of a long blob, which an export has too', async () => {
    const { source } = await open(`CREATE TABLE t (v); INSERT INTO t VALUES
      (NULL), (''), (-9223372036854775808), (1.5), ('a' || char(0) || 'b'), (char(65279) || 'x'), (x''), (zeroblob(1000))`);
    const long = new Bytes(1000, '00'.repeat(256));
    expect(cells(await rowsOf(source)).flat()).toEqual([
      null,
      '',
      -(2n ** 63n),
      1.5,
      'a\0b',
      '\ufeffx',
      new Bytes(0, ''),
      long,
    ]);
    const all = [];
    for await (const row of source.stream(query())) all.push(row);
    expect(String(all.at(-1).values.c0)).toBe(`x'${'00'.repeat(1000)}'`);
  });

  test('gives the same order from either end, and finds a row’s place in it', async () => {
    const { source } = await open(
      `CREATE TABLE t (r0 TEXT); INSERT INTO t VALUES ('b'), (NULL), ('A'), ('B'), (NULL), ('a'), ('b')`,
    );
    for (const direction of ['ascending', 'descending']) {
      const sort = { column: 'c0', direction };
      const whole = await rowsOf(source, { sort });
      expect(cells(whole).flat().join()).toBe(direction === 'ascending' ? 'A,a,b,B,b,,' : 'b,B,b,A,a,,');
      for (const [offset, row] of whole.entries()) {
        expect(await rowsOf(source, { sort, offset, limit: 1 })).toEqual([row]);
        expect(await source.indexOf(row, query({ sort }))).toBe(offset);
      }
    }
  });

  test('searches for words as plain text, in any case', async () => {
    const { source } = await open(
      `CREATE TABLE t (a, b); INSERT INTO t VALUES ('50%', 'ÉTÉ'), ('5_0', 'é*'), ('it''s', 507)`,
    );
    const found = async (filter) => cells(await rowsOf(source, { filter })).map(([a]) => a);
    const filters = ['%', '_', 'été', 'É*', "IT'S 07", "' OR 1=1 --"];
    expect(await Promise.all(filters.map(found))).toEqual([['50%'], ['5_0'], ['50%'], ['5_0'], ["it's"], []]);
    const [last] = await rowsOf(source, { filter: "it's" });
    expect(await source.indexOf(last, query({ filter: '5 0' }))).toBe(2);
  });

  test('stops a query that would never end', async () => {
    const { source, connection } = await open(
      'CREATE VIEW t AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n',
    );
    await expect(source.read(query({ signal: AbortSignal.timeout(100) }))).rejects.toThrow(/abort/);
    expect(await connection.read('SELECT 1')).toEqual([[1]]);
  });

  test('lists a broken view with its error, and hides the insides of a virtual table', async () => {
    const { catalog, source, sourceOf } = await open(
      'CREATE VIEW t AS SELECT * FROM gone; CREATE VIRTUAL TABLE f USING fts5(a)',
    );
    expect(catalog.map(({ name }) => name)).toEqual(['f', 't']);
    await expect(rowsOf(source)).rejects.toThrow('no such table');
    await expect(sourceOf('f').create({ c0: 'x' })).rejects.toThrow('A virtual table is read-only.');
  });
});

describe('writing', () => {
  test('quotes odd names and binds odd values', async () => {
    const name = 'a"; DROP TABLE b --?';
    const { source, rows } = await open(
      `CREATE TABLE "a""; DROP TABLE b --?" ("__proto__", "x ? :w0", "rowid", "")`,
      name,
    );
    const row = await source.create({ c0: "'); --", c1: 2n ** 63n - 1n, c2: 7, c3: '' });
    await source.create({ c2: 7 });
    await source.update(row, { c3: new Bytes(1, 'FF') });
    expect(rows(`SELECT "__proto__" AS a, "x ? :w0", hex("") FROM "a""; DROP TABLE b --?"`)).toEqual([
      ["'); --", 2n ** 63n - 1n, 'FF'],
      [null, null, ''],
    ]);
    expect(await rowsOf(source, { filter: '--' })).toHaveLength(1);
  });

  test('sets only the changed columns, and refuses to overwrite another program’s change', async () => {
    const { source, run, rows } = await open(
      `CREATE TABLE t (id INTEGER PRIMARY KEY, a, b); INSERT INTO t VALUES (1, 'a', 'b')`,
    );
    const [row] = await rowsOf(source);
    run(`UPDATE t SET b = 'theirs'`);
    await source.update(row, { c1: 'mine' });
    await expect(source.update(row, { c2: 'mine' })).rejects.toThrow('another program');
    await expect(source.delete(row)).rejects.toThrow('another program');
    expect(rows('SELECT * FROM t')).toEqual([[1, 'mine', 'theirs']]);
  });

  test('finds one row by a composite key with no rowid, and can change that key', async () => {
    const { source, rows } = await open(`CREATE TABLE t (a, b, v, PRIMARY KEY (b, a)) WITHOUT ROWID;
      INSERT INTO t VALUES ('k', 9007199254740992, 1), ('k', 9007199254740993, 2), ('k' || char(0), 9007199254740993, 3), (x'6B', 9007199254740993, 4)`);
    const all = await rowsOf(source);
    expect(new Set(all.map((row) => source.key(row))).size).toBe(4);
    await source.delete(all[2]);
    await source.delete(await source.update(all[3], { c1: 5 }));
    expect(rows('SELECT v FROM t')).toEqual([[1], [2]]);
  });

  test('tells equal rows apart, and does not hit a row that took over a rowid', async () => {
    const { source, run, rows } = await open(`CREATE TABLE t (a, b); INSERT INTO t VALUES (1, 1), (1, 1)`);
    const second = await source.update((await rowsOf(source))[1], { c0: 2 });
    run('DELETE FROM t WHERE a = 2; INSERT INTO t VALUES (2, 9)');
    await expect(source.update(second, { c0: 3 })).rejects.toThrow('Nothing was written');
    expect(rows('SELECT * FROM t')).toEqual([
      [1, 1],
      [2, 9],
    ]);
  });

  test('never replaces another row, whatever the table’s conflict clause', async () => {
    const { source, rows } = await open(
      `CREATE TABLE t (a UNIQUE ON CONFLICT REPLACE, b); INSERT INTO t VALUES (1, 'kept')`,
    );
    await expect(source.create({ c0: 1 })).rejects.toMatchObject({ field: 'c0' });
    expect(rows('SELECT b FROM t')).toEqual([['kept']]);
  });

  test('gives back what defaults and triggers made, and rolls back all of a write that fails', async () => {
    const { source, rows } = await open(`CREATE TABLE t (a DEFAULT 5, b);
      CREATE TRIGGER fill AFTER INSERT ON t BEGIN UPDATE t SET b = 6; SELECT RAISE(FAIL, 'Too big') WHERE new.a > 5; END`);
    expect(cells([await source.create({})])).toEqual([[5, 6]]);
    await expect(source.create({ c0: 9 })).rejects.toThrow('Too big');
    expect(rows('SELECT * FROM t')).toEqual([[5, 6]]);
  });

  test('tells what a delete takes with it', async () => {
    const { source, connection, catalog } =
      await open(`CREATE TABLE t (id INTEGER PRIMARY KEY); INSERT INTO t VALUES (1), (2);
      CREATE TABLE a (t REFERENCES T ON DELETE CASCADE); INSERT INTO a VALUES (1), (1), (2);
      CREATE TABLE b (t REFERENCES t (ID)); INSERT INTO b VALUES (1)`);
    const [row] = await rowsOf(source);
    expect(await deletionEffects(connection, catalog, source.relation, row)).toEqual([
      'This also deletes 2 rows of a.',
      'It is used by 1 row of b, so the database may refuse.',
    ]);
    await expect(source.delete(row)).rejects.toThrow('FOREIGN KEY');
  });
});

test.each([
  ['integer', '9223372036854775807', 2n ** 63n - 1n],
  ['integer', '9223372036854775808', /too large/],
  ['integer', '1.5', /whole number/],
  ['real', '1e999', /too large/],
  ['text', ' 007 ', ' 007 '],
  ['any', '007', '007'],
  ['any', '7', 7],
  ['numeric', '2030-01-02', '2030-01-02'],
  ['blob', "x'c0ffee'", new Bytes(3, 'C0FFEE')],
  ['blob', 'coffee', /hexadecimal/],
])('in a column of affinity %s, %o is %o', (affinity, text, expected) => {
  if (expected instanceof RegExp) expect(() => parse(text, { affinity })).toThrow(expected);
  else expect(parse(text, { affinity })).toEqual(expected);
});

test('a DECIMAL takes only numbers, although SQLite would store text in it', () => {
  const column = { affinity: 'numeric', type: 'DECIMAL(10,2)' };
  expect(parse('1.50', column)).toBe(1.5);
  expect(() => parse('1,50', column)).toThrow('Enter a number');
});
