// What a table source must get right on SQLite alone, where any column holds any type and a row may have no key.
import { ConflictError, openDatabase } from 'casement/sql';
import { expect, onTestFinished, test } from 'vitest';
import { keyId } from '../../widgets/records/key.js';
import { scratchDatabase } from '../support/databases.js';
import { query, rowsOf } from './contract/setting.js';

async function open(script) {
  const { url, run, drop } = await scratchDatabase('sqlite', script);
  const database = await openDatabase(url);
  onTestFinished(() => database.close().then(drop));
  return { run, source: await database.source('t') };
}
const keysOf = (source, rows) => new Set(rows.map((row) => keyId(source.key(row))));

test('loses nothing of any type', async () => {
  const { source } = await open(`CREATE TABLE t (v); INSERT INTO t VALUES
    (NULL), (''), (-9223372036854775808), (1.5), ('a' || char(0) || 'b'), (char(65279) || 'x'), (x'')`);
  const values = [null, '', -(2n ** 63n), 1.5, 'a\0b', '\ufeffx', Buffer.alloc(0)];
  expect(await rowsOf(source)).toEqual(values.map((v) => ({ v })));
});

test('sorts text in any case, and pages through mixed types in either direction', async () => {
  const { source } = await open(
    `CREATE TABLE t (v); INSERT INTO t VALUES ('b'), (NULL), ('A'), (2), ('B'), (NULL), ('a'), (1.5), ('b')`,
  );
  for (const [direction, order] of [
    ['ascending', '1.5,2,A,a,b,B,b,,'],
    ['descending', 'b,B,b,A,a,2,1.5,,'],
  ]) {
    const sort = { column: 'v', direction };
    const whole = await rowsOf(source, { sort });
    expect(whole.map(({ v }) => v).join()).toBe(order);
    for (const offsets of [[...whole.keys()], [...whole.keys()].reverse()]) {
      const reading = {};
      for (const offset of offsets) {
        const [row] = await rowsOf(source, { sort, offset, limit: 1, reading });
        expect(source.key(row)).toBe(source.key(whole[offset]));
        expect(await source.indexOf(row, query({ sort }))).toBe(offset);
      }
    }
  }
});

test('a broken view gives its error, and a virtual table is read-only', async () => {
  await expect(rowsOf((await open('CREATE VIEW t AS SELECT * FROM gone')).source)).rejects.toThrow(
    'no such table',
  );
  expect((await open('CREATE VIRTUAL TABLE t USING fts5(a)')).source.readOnly).toBe(
    'A virtual table is read-only.',
  );
});

test('finds one row by a composite key with no rowid, and can change that key', async () => {
  const { source, run } = await open(`CREATE TABLE t (a, b, v, PRIMARY KEY (b, a)) WITHOUT ROWID;
    INSERT INTO t VALUES ('k', 9007199254740992, 1), ('k', 9007199254740993, 2), ('k' || char(0), 9007199254740993, 3), (x'6B', 9007199254740993, 4)`);
  const rows = await rowsOf(source);
  expect(keysOf(source, rows).size).toBe(4);
  await source.delete(rows[2]);
  await source.delete(await source.update(rows[3], { b: 5 }));
  expect(await run('SELECT v FROM t')).toEqual([[1], [2]]);
});

test('tells equal rows apart, and does not hit a row that took over a rowid', async () => {
  const { source, run } = await open(`CREATE TABLE t (rowid, ""); INSERT INTO t VALUES (1, 1), (1, 1)`);
  const second = await source.update((await rowsOf(source))[1], { rowid: 2 });
  await run('DELETE FROM t WHERE rowid = 2; INSERT INTO t VALUES (2, 9)');
  await expect(source.update(second, { rowid: 3 })).rejects.toThrow(ConflictError);
  expect(await run('SELECT * FROM t')).toEqual([
    [1, 1],
    [2, 9],
  ]);
});

test('a copy of a row with no key changes one row that has exactly its values', async () => {
  const { source, run } = await open(
    `CREATE TABLE t (a COLLATE NOCASE, b); INSERT INTO t VALUES ('A', 1), ('a', 1), ('a', 1)`,
  );
  await source.update({ ...(await rowsOf(source))[1] }, { b: 2 });
  expect((await run('SELECT * FROM t')).join(' ')).toBe('A,1 a,2 a,1');
});

test('never replaces another row, whatever the table’s conflict clause', async () => {
  const { source, run } = await open(
    `CREATE TABLE t (a UNIQUE ON CONFLICT REPLACE, b); INSERT INTO t VALUES (1, 'kept')`,
  );
  await expect(source.create({ a: 1 })).rejects.toMatchObject({ field: 'a' });
  await expect(source.update(await source.create({ a: 2 }), { a: 1 })).rejects.toMatchObject({ field: 'a' });
  expect(await run('SELECT b FROM t')).toEqual([['kept'], [null]]);
});

test('rolls back all of a write that a trigger fails, and reports one that it ignores', async () => {
  const { source, run } = await open(`CREATE TABLE t (a);
    CREATE TRIGGER big AFTER INSERT ON t BEGIN SELECT RAISE(FAIL, 'Too big') WHERE new.a > 5; END;
    CREATE TRIGGER keep BEFORE DELETE ON t BEGIN SELECT RAISE(IGNORE); END`);
  await expect(source.create({ a: 9 })).rejects.toThrow('Too big');
  await expect(source.delete(await source.create({ a: 1 }))).rejects.toThrow('Nothing was written');
  expect(await run('SELECT * FROM t')).toEqual([[1]]);
});

test.for(['UTF-8', 'UTF-16le', 'UTF-16be'])('keeps any text whole, as a key too, in %s', async (encoding) => {
  const { source, run } = await open(
    `PRAGMA encoding = '${encoding}'; CREATE TABLE t (k PRIMARY KEY, v) WITHOUT ROWID`,
  );
  for (const text of ['', 'é日😀', 'a\0b', 'a\ufeff', '1.5']) {
    const row = await source.update(await source.create({ k: text, v: text }), { v: `${text}!` });
    expect(row).toEqual({ k: text, v: `${text}!` });
  }
  expect(await run("SELECT v FROM t WHERE k IN ('', 'é日😀')")).toEqual([['!'], ['é日😀!']]);
  expect(await rowsOf(source, { filter: 'É日' })).toHaveLength(1);
});

test('tells apart keys that read alike', async () => {
  const { source, run } =
    await open(`CREATE TABLE t (k PRIMARY KEY, v) WITHOUT ROWID; INSERT INTO t (k) VALUES
    (CAST(x'FE' AS TEXT)), (CAST(x'FF' AS TEXT)), (char(65533)), (''), (x''), (1.5), ('1.5'), (4e9), (9e999),
    (zeroblob(70000)), (unhex(hex(zeroblob(69999)) || '01'))`);
  const rows = await rowsOf(source);
  expect(keysOf(source, rows).size).toBe(11);
  expect(keysOf(source, [...rows, ...(await rowsOf(source))]).size).toBe(11);
  for (const [v, row] of rows.entries())
    await source.update({ ...(await source.update(row, { v: -1 })) }, { v });
  expect((await run('SELECT v FROM t ORDER BY k')).flat()).toEqual([...rows.keys()]);
});

test('keeps every bit of a double', async () => {
  const { source, run } = await open('CREATE TABLE t (v REAL PRIMARY KEY, w REAL) WITHOUT ROWID');
  const doubles = [-1e308, -0.9999999999999999, -1e-20, 0, 5e-324, 1e-20, 0.1, 1 + Number.EPSILON, 2 ** 63];
  for (const v of doubles) await source.update(await source.create({ v }), { w: v });
  expect(await run('SELECT * FROM t')).toEqual(doubles.map((v) => [v, v]));
  for (const row of await rowsOf(source)) await source.delete(row);
  expect(await source.count(query())).toBe(0);
});

test('stores each value with its own type where the column has none', async () => {
  const { source, run } = await open('CREATE TABLE t (v); INSERT INTO t VALUES (2.0), (4.0)');
  const [first, second] = await rowsOf(source);
  await source.update(first, { v: 3 });
  await source.delete(second);
  await source.restore(second);
  for (const v of [7, 2 ** 40, 0.5, '', Buffer.alloc(0), null]) await source.create({ v });
  expect((await run('SELECT quote(v) FROM t')).join()).toBe("3.0,4.0,7,1099511627776,0.5,'',X'',NULL");
});

test('runs triggers with double-quoted strings, FTS4 and R*Tree', async () => {
  const { source, run } = await open(`CREATE TABLE t (a);
    CREATE VIRTUAL TABLE f USING fts4(a); CREATE VIRTUAL TABLE r USING rtree(id, x0, x1);
    CREATE TRIGGER copy AFTER INSERT ON t BEGIN INSERT INTO f VALUES (new.a || " too"); INSERT INTO r VALUES (1, 2, 3); END`);
  await source.create({ a: 'this' });
  expect(await run("SELECT a, x1 FROM f, r WHERE f MATCH 'too'")).toEqual([['this too', 3]]);
});

test('never reads the name of a dropped column as its value', async () => {
  const { source, run } = await open("CREATE TABLE t (a, b); INSERT INTO t VALUES (1, 'x')");
  await run('ALTER TABLE t DROP COLUMN b');
  await expect(rowsOf(source)).rejects.toThrow('no such column');
});
