import { randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { readTables } from '../../../toolkit/sql/catalog/read-tables.js';
import { connect } from '../../../toolkit/sql/connection/connect.js';
import { openDatabase } from '../../../toolkit/sql/index.js';
import { recordValues } from '../../../widgets/forms/state/record.js';
import { ENGINES } from '../../support/databases.js';
import { edit, formOf, opened, rowsOf } from './opened.js';

async function tablesAt(url) {
  const connection = await connect(url, { readOnly: false });
  try {
    return Object.fromEntries((await readTables(connection)).map((table) => [table.name, table]));
  } finally {
    await connection.close();
  }
}
const names = (columns) => columns.map(({ name }) => name);

describe.each(ENGINES)('%s', (engine) => {
  const serial = {
    sqlite: 'INTEGER PRIMARY KEY',
    postgres: 'serial PRIMARY KEY',
    mysql: 'int AUTO_INCREMENT PRIMARY KEY',
  }[engine];
  const quoted = (name) =>
    engine === 'mysql' ? `\`${name.replaceAll('`', '``')}\`` : `"${name.replaceAll('"', '""')}"`;

  test('finds keys, links and views', async () => {
    const { url, run } = await opened(
      engine,
      `
      CREATE TABLE pairs (a int NOT NULL, b int NOT NULL, PRIMARY KEY (b, a));
      CREATE TABLE coded (maybe int UNIQUE, code varchar(9) NOT NULL UNIQUE, x int, y int,
        FOREIGN KEY (y, x) REFERENCES pairs (b, a) ON DELETE SET NULL);
      CREATE TABLE loose (a int);
      CREATE VIEW all_pairs AS SELECT * FROM pairs;`,
    );
    const tables = await tablesAt(url);
    expect(Object.keys(tables)).toEqual(['coded', 'loose', 'pairs', 'all_pairs']);
    expect(Object.values(tables).map(({ identity }) => names(identity))).toEqual([
      ['code'],
      engine === 'sqlite' ? ['rowid'] : [],
      ['b', 'a'],
      [],
    ]);
    expect(tables.coded.foreignKeys).toEqual([
      { columns: ['y', 'x'], table: 'pairs', references: ['b', 'a'], onDelete: 'set-null' },
    ]);
    expect(tables.all_pairs).toMatchObject({ kind: 'view', readOnly: 'A view is read-only.' });

    await run('INSERT INTO pairs VALUES (1, 2)');
    await run('ALTER TABLE loose ADD COLUMN b int');
    const later = await tablesAt(url);
    expect(
      Object.keys(tables).filter((name) => tables[name].fingerprint !== later[name].fingerprint),
    ).toEqual(['loose']);
  });

  test('starts a form with literal defaults, and leaves the others to the database', async () => {
    const { database } = await opened(
      engine,
      `CREATE TABLE t (id ${serial}, name varchar(9) NOT NULL,
      word varchar(9) DEFAULT 'it''s', blank varchar(9) NOT NULL DEFAULT '', n int NOT NULL DEFAULT -1, price decimal(5,2) DEFAULT 1.5,
      flag boolean NOT NULL DEFAULT true, worked int DEFAULT (abs(-3)), must int NOT NULL DEFAULT (abs(-4)), nothing_yet int)`,
    );
    const source = await database.source('t');
    const state = formOf(source);
    expect(Object.keys(state.errors())).toEqual(['name']);
    state.setValue('name', '');
    const initial = {
      name: '',
      word: "it's",
      blank: '',
      n: -1,
      price: '1.50',
      flag: true,
      nothing_yet: null,
    };
    expect(recordValues(state)).toEqual(initial);
    const row = await source.create(recordValues(state));
    expect(row).toEqual({ ...initial, id: 1, worked: 3, must: 4 });
    await expect(edit(source, row, { must: '' })).rejects.toThrow('A value is required');
    expect((await edit(source, row, { worked: '' })).row.worked).toBe(null);
  });

  test('reads simple checks, and no more than they say', async () => {
    const { database } = await opened(
      engine,
      `CREATE TABLE t (
      status varchar(9) NOT NULL CHECK (status IN ('new', 'a,b')), stars int NOT NULL CHECK (stars BETWEEN 1 AND 5),
      cold int NOT NULL CHECK (cold > -10 AND cold < 0), price decimal(5,2) NOT NULL CHECK (price >= 0), code varchar(9) NOT NULL CHECK (code <> ''),
      either int NOT NULL CHECK (either > 5 AND either < 9 OR either = 0), other varchar(9) NOT NULL CHECK (other NOT IN ('x')),
      twice int NOT NULL CHECK (twice * 2 > 6), password_hash varchar(9), token_count int)`,
    );
    const { properties } = (await database.source('t')).schema;
    expect(properties).toMatchObject({
      status: { enum: ['new', 'a,b'] },
      stars: { minimum: 1, maximum: 5 },
      cold: { minimum: -9, maximum: -1 },
      price: { minimum: 0 },
      code: { minLength: 1 },
      password_hash: { format: 'password', title: 'Password hash' },
    });
    expect([properties.either, properties.twice].map(({ minimum = -1 }) => minimum < 0)).toEqual([
      true,
      true,
    ]);
    expect(properties.other.enum).toBeUndefined();
    expect(properties.token_count.format).not.toBe('password');
  });

  test('edits columns of any name', async () => {
    const odd = ['a.b', 'a', 'it\'s "so" `', 'x y', '?', '$1', '__proto__', 'constructor', '名前', 'a/b~%'];
    const table = 'odd.? "t"';
    const { database } = await opened(
      engine,
      `CREATE TABLE ${quoted(table)} (id ${serial}, ${odd.map((name) => `${quoted(name)} varchar(9) UNIQUE`).join(', ')})`,
    );
    const source = await database.source(table);
    let row = await source.create({});
    const other = await source.create({});
    for (const name of odd) {
      const edited = await edit(source, row, { [name]: 'v' });
      expect(Object.entries(edited.changes)).toEqual([[name, 'v']]);
      row = edited.row;
      await expect(edit(source, other, { [name]: 'v' })).rejects.toMatchObject({ field: name });
    }
    expect(Object.values((await rowsOf(source))[0])).toEqual([1, ...odd.map(() => 'v')]);
  });

  test('puts a refusal on its field in plain words', async () => {
    const trigger = {
      sqlite:
        "CREATE TRIGGER veto BEFORE INSERT ON t WHEN new.n = 13 BEGIN SELECT RAISE(ABORT, 'Unlucky'); END",
      postgres: `CREATE FUNCTION veto() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'Unlucky'; END $$;
        CREATE TRIGGER veto BEFORE INSERT ON t FOR EACH ROW WHEN (new.n = 13) EXECUTE FUNCTION veto()`,
      mysql:
        "CREATE TRIGGER veto BEFORE INSERT ON t FOR EACH ROW IF new.n = 13 THEN SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = 'Unlucky'; END IF",
    }[engine];
    const { database } = await opened(
      engine,
      `CREATE TABLE parents (id int NOT NULL PRIMARY KEY); INSERT INTO parents VALUES (1);
      CREATE TABLE t (id ${serial}, email varchar(9) UNIQUE, n int NOT NULL DEFAULT 1 CHECK (n % 5 <> 0), a int, b int, parent int, day date,
        UNIQUE (a, b), CONSTRAINT in_order CHECK (a < b), FOREIGN KEY (parent) REFERENCES parents (id)); ${trigger}`,
    );
    const [source, parents] = [await database.source('t'), await database.source('parents')];
    const row = await source.create({ email: 'a', a: 1, b: 2, parent: 1 });
    const said = (write) =>
      write.then(
        () => 'no error',
        (error) => `${error.field ?? ''}: ${error.message}`,
      );
    expect(await said(source.create({ email: 'a' }))).toBe('email: Another row has this value');
    expect(await said(source.create({ a: 1, b: 2 }))).toBe('a: Another row has the same A, B');
    expect(await said(source.update(row, { n: null }))).toBe('n: A value is required');
    expect(await said(source.update(row, { n: 5 }))).toMatch(/^n: Breaks the rule .*5/);
    expect(await said(source.update(row, { b: 0 }))).toBe('b: Breaks the rule a < b');
    expect(await said(source.update(row, { parent: 2 }))).toBe('parent: There is no such row in parents');
    expect(await said(source.create({ n: 13 }))).toBe(': Unlucky');
    const [parent] = await rowsOf(parents);
    const inUse =
      engine === 'sqlite' ? ': Other rows still refer to this row.' : ': Rows of t still refer to this row.';
    expect(await said(parents.delete(parent))).toBe(inUse);
    expect(await said(parents.update(parent, { id: 2 }))).toBe(inUse);
    if (engine === 'sqlite') return;
    expect(await said(source.update(row, { email: 'x'.repeat(10) }))).toBe(
      'email: Must be at most 9 characters',
    );
    expect(await said(source.update(row, { a: 2 ** 31 }))).toMatch(/^a: Must be from/);
    expect(await said(source.create({ email: 'b', day: '2026-02-30' }))).toMatch(/^day: /);
  });

  if (engine !== 'sqlite')
    test('offers only what the user has privileges for', async () => {
      const user = `u${randomUUID().slice(0, 8)}`;
      const { url, run } = await opened(
        engine,
        `CREATE TABLE seen (id int PRIMARY KEY); CREATE TABLE unseen (id int);
        CREATE TABLE partly (id int PRIMARY KEY, free int, locked int, hidden int); INSERT INTO partly VALUES (1, 1, 1, 1)`,
      );
      const account =
        engine === 'mysql'
          ? `'${user}'@'${(await run("SELECT substring_index(USER(), '@', -1)"))[0][0]}'`
          : user;
      await run(`CREATE USER ${account} ${engine === 'mysql' ? 'IDENTIFIED BY' : 'PASSWORD'} 'sample'; GRANT SELECT ON seen TO ${account};
        GRANT SELECT (id, free, locked), UPDATE (free) ON partly TO ${account}`);
      const database = await openDatabase(
        Object.assign(new URL(url), { username: user, password: 'sample' }).href,
      );
      try {
        expect(names(await database.tables())).toEqual(['partly', 'seen']);
        expect((await database.source('seen')).readOnly).toBe('You may only read this table.');
        const source = await database.source('partly');
        expect(source.schema.properties.locked.readOnly).toBe(true);
        const { row } = await edit(source, (await rowsOf(source))[0], { free: '2' });
        expect(row).toEqual({ id: 1, free: 2, locked: 1 });
        await expect(source.delete(row)).rejects.toThrow('does not allow you');
      } finally {
        await database.close();
        await run(`${engine === 'postgres' ? `DROP OWNED BY ${user};` : ''} DROP USER ${account}`);
      }
    });

  if (engine !== 'postgres')
    test('lists a broken view with its error, beside the rest', async () => {
      const { database } = await opened(
        engine,
        'CREATE TABLE t (a int); CREATE TABLE gone (a int); CREATE VIEW v AS SELECT * FROM gone; DROP TABLE gone',
      );
      expect(names(await database.tables())).toEqual(['t', 'v']);
      await expect(database.source('v').then(rowsOf)).rejects.toThrow(/no such table|invalid table/);
    });

  if (engine === 'sqlite') {
    test('hides the insides of virtual tables, and follows links in any case', async () => {
      const { url } = await opened(
        engine,
        `CREATE VIRTUAL TABLE f USING fts5(a); CREATE VIRTUAL TABLE r USING rtree(id, x0, x1);
        CREATE TABLE Parent (K TEXT PRIMARY KEY, rowid); CREATE TABLE w (k PRIMARY KEY REFERENCES PARENT, gone REFERENCES gone) WITHOUT ROWID`,
      );
      const tables = await tablesAt(url);
      expect(Object.keys(tables)).toEqual(['f', 'Parent', 'r', 'w']);
      expect([names(tables.f.columns), tables.f.readOnly]).toEqual([['a'], 'A virtual table is read-only.']);
      expect([names(tables.Parent.identity), names(tables.w.identity)]).toEqual([['_rowid_'], ['k']]);
      expect(tables.w.foreignKeys).toMatchObject([{ table: 'Parent', references: ['K'] }]);
    });

    test.each(['UTF-8', 'UTF-16le', 'UTF-16be'])(
      'keeps any text whole, as a key too, in %s',
      async (encoding) => {
        const { database, run } = await opened(
          engine,
          `PRAGMA encoding = '${encoding}'; CREATE TABLE t (k PRIMARY KEY, v) WITHOUT ROWID`,
        );
        expect(Object.values((await run('PRAGMA encoding'))[0])).toEqual([encoding]);
        const source = await database.source('t');
        for (const k of ['', 'é日😀', 'a\0b', 'a\ufeff', '1.5', Buffer.from('00ff', 'hex')])
          expect(await source.update(await source.create({ k }), { v: k })).toEqual({ k, v: k });
      },
    );
  }

  if (engine === 'postgres')
    test('reads schemas, partitions, inheritance, comments and identity columns', async () => {
      const { url } = await opened(
        engine,
        `CREATE SCHEMA sales;
        CREATE TABLE sales.orders (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, total int);
        COMMENT ON TABLE sales.orders IS 'Orders'; COMMENT ON COLUMN sales.orders.total IS 'In cents';
        CREATE TABLE parts (id int PRIMARY KEY, of_order int REFERENCES sales.orders) PARTITION BY RANGE (id);
        CREATE TABLE parts_low PARTITION OF parts FOR VALUES FROM (0) TO (9);
        CREATE TABLE base (id int PRIMARY KEY, part int REFERENCES parts); CREATE TABLE heir () INHERITS (base);
        CREATE MATERIALIZED VIEW kept AS SELECT 1 AS one`,
      );
      const tables = await tablesAt(url);
      expect(Object.keys(tables)).toEqual(['base', 'heir', 'parts', 'sales.orders', 'kept']);
      expect(names(tables.base.identity)).toEqual(['id', 'tableoid']);
      expect(
        [tables.base, tables.parts].map(({ foreignKeys }) => foreignKeys.map(({ table }) => table)),
      ).toEqual([['parts'], ['sales.orders']]);
      expect(tables['sales.orders']).toMatchObject({
        comment: 'Orders',
        schema: { properties: { id: { readOnly: true }, total: { description: 'In cents' } } },
      });
    });
});
