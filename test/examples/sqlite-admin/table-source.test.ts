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
    expect(await connection.read('SELECT 1')).toEqual([[1n]]);
  });

  test('lists a broken view with its error, and hides the insides of a virtual table', async () => {
    const { catalog, source, sourceOf } = await open(
      'CREATE VIEW t AS SELECT * FROM gone; CREATE VIRTUAL TABLE f USING fts5(a)',
    );
    expect(catalog.relations.map(({ name }) => name)).toEqual(['f', 't']);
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

  test.each(['UTF-8', 'UTF-16le', 'UTF-16be'])(
    'keeps any text whole, as a key too, in %s',
    async (encoding) => {
      const { source, rows } = await open(
        `PRAGMA encoding = '${encoding}'; CREATE TABLE t (k PRIMARY KEY, v) WITHOUT ROWID`,
      );
      for (const text of ['', 'é日😀', 'a\0b', 'a\ufeff', '1.5']) {
        const row = await source.update(await source.create({ c0: text, c1: text }), { c1: `${text}!` });
        expect(cells([row])).toEqual([[text, `${text}!`]]);
      }
      expect(rows("SELECT v FROM t WHERE k IN ('', 'é日😀')")).toEqual([['!'], ['é日😀!']]);
      expect(await rowsOf(source, { filter: 'É日' })).toHaveLength(1);
    },
  );

  test('tells apart keys that read alike', async () => {
    const { source, rows } =
      await open(`CREATE TABLE t (k PRIMARY KEY, v) WITHOUT ROWID; INSERT INTO t (k) VALUES
      (CAST(x'FE' AS TEXT)), (CAST(x'FF' AS TEXT)), (char(65533)), (''), (x''), (1.5), ('1.5'), (4e9), (9e999),
      (zeroblob(300)), (unhex(hex(zeroblob(299)) || '01'))`);
    const all = await rowsOf(source);
    expect(new Set(all.map((row) => source.key(row))).size).toBe(11);
    for (const [index, row] of all.entries()) await source.update(row, { c1: index });
    expect(rows('SELECT v FROM t ORDER BY k').flat()).toEqual([...all.keys()]);
  });

  test('keeps every bit of a double', async () => {
    const { source, rows } = await open('CREATE TABLE t (v REAL PRIMARY KEY, w REAL) WITHOUT ROWID');
    const doubles = [-1e308, -0.9999999999999999, -1e-20, 0, 5e-324, 1e-20, 0.1, 1 + Number.EPSILON, 2 ** 63];
    for (const v of doubles) await source.update(await source.create({ c0: v }), { c1: v });
    expect(rows('SELECT * FROM t')).toEqual(doubles.map((v) => [v, v]));
    for (const row of await rowsOf(source)) await source.delete(row);
    expect(await source.count()).toBe(0);
  });

  test('stores each value with its own type where the column has none', async () => {
    const { source, rows } = await open('CREATE TABLE t (v); INSERT INTO t VALUES (2.0)');
    await source.update((await rowsOf(source))[0], { c0: 3 });
    for (const c0 of [7, 2 ** 40, 0.5, '', new Bytes(0, ''), null]) await source.create({ c0 });
    expect(rows('SELECT quote(v) FROM t').join()).toBe("3.0,7,1099511627776,0.5,'',X'',NULL");
  });

  test('runs triggers with double-quoted strings, FTS4 and R*Tree', async () => {
    const { source, catalog, rows } = await open(`CREATE TABLE t (a);
      CREATE VIRTUAL TABLE f USING fts4(a); CREATE VIRTUAL TABLE r USING rtree(id, x0, x1);
      CREATE TRIGGER copy AFTER INSERT ON t BEGIN INSERT INTO f VALUES (new.a || " too"); INSERT INTO r VALUES (1, 2, 3); END`);
    expect(catalog.relations.map(({ name }) => name)).toEqual(['f', 'r', 't']);
    await source.create({ c0: 'this' });
    expect(rows("SELECT a, x1 FROM f, r WHERE f MATCH 'too'")).toEqual([['this too', 3]]);
  });

  test('never reads the name of a dropped column as its value', async () => {
    const { source, run } = await open("CREATE TABLE t (a, b); INSERT INTO t VALUES (1, 'x')");
    run('ALTER TABLE t DROP COLUMN b');
    await expect(rowsOf(source)).rejects.toThrow('no such column');
  });

  test('counts the rows that point to a long blob', async () => {
    const { source, connection, catalog } =
      await open(`CREATE TABLE t (k PRIMARY KEY); INSERT INTO t VALUES (zeroblob(300));
      CREATE TABLE a (t REFERENCES t ON DELETE CASCADE); INSERT INTO a VALUES (zeroblob(300))`);
    const [row] = await rowsOf(source);
    expect(await deletionEffects(connection, catalog.relations, source.relation, row)).toEqual([
      'This also deletes 1 row of a.',
    ]);
  });

  test('tells what a delete takes with it', async () => {
    const { source, connection, catalog } =
      await open(`CREATE TABLE t (id INTEGER PRIMARY KEY); INSERT INTO t VALUES (1), (2);
      CREATE TABLE a (t REFERENCES T ON DELETE CASCADE); INSERT INTO a VALUES (1), (1), (2);
      CREATE TABLE b (t REFERENCES t (ID)); INSERT INTO b VALUES (1)`);
    const [row] = await rowsOf(source);
    expect(await deletionEffects(connection, catalog.relations, source.relation, row)).toEqual([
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
  ['real', '1e-999', /more precise/],
  ['real', '9007199254740993', /nearest is 9007199254740992/],
  ['real', '-001.2500e3', -1250],
  ['numeric', '12345678901234567.89', /more precise/],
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

test('a number that replaces text in a numeric column is checked as a number', () => {
  expect(() => parse('9223372036854775808', { affinity: 'integer' }, 'none')).toThrow('too large');
  expect(parse('1.5', { affinity: 'integer' }, 'none')).toBe(1.5);
  expect(parse('7', { affinity: 'any' }, 'none')).toBe('7');
});

test('a DECIMAL takes only numbers, although SQLite would store text in it', () => {
  const column = { affinity: 'numeric', type: 'DECIMAL(10,2)' };
  expect(parse('1.50', column)).toBe(1.5);
  expect(() => parse('1,50', column)).toThrow('Enter a number');
});
