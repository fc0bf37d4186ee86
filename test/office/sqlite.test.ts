import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ensureSample } from '../../examples/sqlite-admin/sample.js';
import { openDatabase } from '../../toolkit/sql/index.js';
import { expectFresh } from '../support/screen.js';
import { temporaryFolder } from '../support/temporary-folder.js';
import { openOffice } from './fixture.js';
import { ENDLESS, otherConnection, scratchDatabase } from './sqlite-file.js';
import { isLocked } from '../support/databases.js';

async function start(path, options?) {
  const database = await openDatabase(path, options);
  onTestFinished(() => database.close());
  return openOffice({ database, folder: dirname(path), screen: { width: 130 } });
}

async function edit(sql, options?) {
  const database = scratchDatabase(sql);
  const app = await start(database.path, options);
  await app.shows('1 row');
  await app.pilot.press('enter');
  await app.shows('Cancel');
  return { ...database, ...app };
}

test('the sample lists its tables, and each opens', async () => {
  const { pilot, shows } = await start(ensureSample(join(temporaryFolder(), 'data', 'sample.db')));
  await shows(/customers +240 rows[^]*user1@example.com[^]*products/);
  await pilot.click(pilot.find('products'));
  await shows(/9007199254740995/);
  await pilot.press(']');
  await shows(/best_sellers +read-only +42 rows/);
  await pilot.press('t', 'up', 'up', 'enter');
  await shows('5,000 rows');
  await pilot.press('d');
  await shows(/Delete #1\?[^]*also deletes \d rows? of order_items/);
  await expectFresh(pilot);
});

test('a save leaves every other column exactly as it was', async () => {
  const all =
    'SELECT quote(b), quote(c), quote(d), hex(e), quote(f), hex(g), quote(h), quote(i), quote(j), quote(k) FROM t';
  const { pilot, shows, rows } = await edit(`
    CREATE TABLE t (a TEXT, b TEXT, c TEXT, d INTEGER, e TEXT, f BLOB, g TEXT, h BOOLEAN, i, j REAL, k DECIMAL(9,2));
    INSERT INTO t VALUES ('a', '', ' padded ', 'text', 'x' || char(13, 10) || 'y', zeroblob(300), CAST(x'FF00' AS TEXT), 7, 2.0, 9e999, 1.005);
    CREATE TRIGGER others BEFORE UPDATE OF b, c, d, e, f, g, h, i, j, k ON t BEGIN SELECT RAISE(ABORT, 'touched'); END`);
  const before = rows(all);
  await pilot.press('end', '!', 'ctrl+s');
  await shows('Saved');
  await shows('a!');
  expect([rows('SELECT a FROM t'), rows(all)]).toEqual([[['a!']], before]);
});

test('NULL, empty text and the text NULL are three things, and line breaks keep their kind', async () => {
  const { pilot, shows, rows } = await edit(`CREATE TABLE t (a TEXT, b TEXT, c TEXT, d TEXT);
    INSERT INTO t VALUES ('x', NULL, NULL, 'x' || char(9, 13, 10) || 'y')`);
  await pilot.press('ctrl+n', 'tab', 'ctrl+n', 'tab', ...'NULL', 'tab', 'ctrl+end', 'enter', 'z');
  expect(pilot.text()).toMatch(/B +Empty text[^]*C +NULL/);
  await pilot.press('ctrl+s');
  await shows('Saved');
  expect(rows('SELECT * FROM t')).toEqual([[null, '', 'NULL', 'x\t\r\ny\r\nz']]);
});

test('a foreign key is chosen by name, and a broken constraint keeps the form', async () => {
  const { pilot, shows, rows } =
    await edit(`CREATE TABLE z (id INTEGER PRIMARY KEY, name TEXT); INSERT INTO z VALUES (1, 'One'), (2, 'Two');
    CREATE TABLE t (z INTEGER NOT NULL REFERENCES z, n INTEGER CHECK (n < 10)); INSERT INTO t VALUES (1, 1)`);
  await pilot.press('space', 'down', 'enter', 'tab', 'end', '5', 'enter');
  await shows(/Two[^]*15[^]*Must be 9 or less/);
  await pilot.press('backspace', 'enter');
  await shows('Saved');
  expect(rows('SELECT * FROM t')).toEqual([[2, 1]]);
});

test('odd text in other columns survives a save', async () => {
  const codes = [
    0, 8, 9, 10, 13, 27, 0x85, 0xa0, 0xad, 0x301, 0x200b, 0x202e, 0x2028, 0xfeff, 0xfffd, 0xffff,
  ];
  const { pilot, shows, rows } = await edit(`CREATE TABLE t (a, ${codes.map((code) => `c${code}`)});
    INSERT INTO t VALUES ('a', ${codes.map((code) => `char(${code}, 101, ${code})`)})`);
  const others = `SELECT ${codes.map((code) => `hex(c${code})`)} FROM t`;
  const before = rows(others);
  await pilot.press('end', '!', 'ctrl+s');
  await shows('Saved');
  expect([rows('SELECT a FROM t'), rows(others)]).toEqual([[['a!']], before]);
});

test('a lock is reported in a form that keeps what was typed', async () => {
  const { pilot, shows, rows, path } = await edit("CREATE TABLE t (a); INSERT INTO t VALUES ('old')", {
    busyTimeout: 200,
  });
  const other = otherConnection(path, 'BEGIN IMMEDIATE');
  await pilot.press('end', '!', 'ctrl+s');
  await shows('locked by another program');
  expect(pilot.text()).toContain('old!');
  expect(pilot.text()).not.toContain('Saved');
  other.exec('ROLLBACK');
  await pilot.press('ctrl+s');
  await shows('Saved “old!”');
  expect(rows('SELECT a FROM t')).toEqual([['old!']]);
});

test('a conflict shows both values, and writes nothing until one is chosen', async () => {
  const { pilot, shows, rows, run } = await edit("CREATE TABLE t (a); INSERT INTO t VALUES ('old')");
  run("UPDATE t SET a = 'theirs'");
  await pilot.press('end', '!', 'ctrl+s');
  await shows(/old! +theirs/);
  expect(rows('SELECT a FROM t')).toEqual([['theirs']]);
  await pilot.click(pilot.find('Keep mine'));
  await shows('Saved');
  expect(rows('SELECT a FROM t')).toEqual([['old!']]);
});

test('a refresh sees new and dropped tables and columns', async () => {
  const { path, run, rows } = scratchDatabase('PRAGMA user_version = 1');
  const { pilot, shows } = await start(path);
  const migrate = async (sql, expected) => (run(sql), await pilot.press('r'), shows(expected));
  await migrate("CREATE TABLE mine (old, name); INSERT INTO mine VALUES ('gone', 'first')", /gone +first/);
  await migrate('CREATE TABLE added (x)', /added[^]*gone +first/);
  await migrate("ALTER TABLE mine DROP old; ALTER TABLE mine ADD fresh DEFAULT 'new'", /first +new/);
  await pilot.press('enter');
  await shows('Cancel');
  await pilot.press('end', '!', 'ctrl+s');
  await shows('Saved');
  expect(rows('SELECT * FROM mine')).toEqual([['first!', 'new']]);
  await migrate('DROP TABLE mine', /added +0 rows/);
  expect(pilot.text()).not.toMatch(/mine +\d/);
  await migrate('DROP TABLE added', 'no tables yet');
});

test('a form that is open during a migration still saves', async () => {
  const { pilot, shows, run, rows } = await edit("CREATE TABLE t (a); INSERT INTO t VALUES ('old')");
  run("ALTER TABLE t ADD b DEFAULT 'added'");
  await pilot.press('end', '!', 'ctrl+s');
  await shows('Saved');
  await pilot.press('r');
  await shows(/old! +added/);
  expect(rows('SELECT * FROM t')).toEqual([['old!', 'added']]);
});

test('an export has every value in full', async () => {
  const { path, folder } = scratchDatabase(`CREATE TABLE t (a, b, c, d, e);
    INSERT INTO t VALUES (9007199254740993, zeroblob(300), NULL, '', 1e-20)`);
  const { pilot, shows } = await start(path);
  await shows('1 row');
  await pilot.press('x');
  await shows('t.csv');
  await pilot.press('enter');
  await shows('Exported 1 row');
  expect(readFileSync(join(folder, 't.csv'), 'utf8')).toContain(`9007199254740993,'${'00'.repeat(300)},,"",`);
});

test('leaving a slow view stops its query', async () => {
  const { path, run } = scratchDatabase(
    `CREATE TABLE a (i); INSERT INTO a VALUES (41); CREATE VIEW slow AS ${ENDLESS}`,
  );
  const { pilot, shows } = await start(path);
  await shows(/a +1[^]*41/);
  await pilot.press(']');
  await vi.waitFor(() => expect(isLocked(path)).toBe(true), 20_000);
  await pilot.press('[');
  await vi.waitFor(() => expect(isLocked(path)).toBe(false), 20_000);
  run('INSERT INTO a VALUES (4242)');
  await pilot.press('r');
  await shows('4242');
});

test('a database with no tables says so', async () => {
  await (await start(scratchDatabase('PRAGMA user_version = 1').path)).shows('no tables yet');
});
