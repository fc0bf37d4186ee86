import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { SqliteAdmin } from '../../../examples/sqlite-admin/app.js';
import { ensureSample } from '../../../examples/sqlite-admin/database/sample.js';
import { expectFresh, show } from '../../support/screen.js';
import { temporaryFolder } from '../../support/temporary-folder.js';
import { connect, scratchDatabase } from './scratch-database.js';

async function start(path) {
  const { connection, catalog } = await connect(path);
  const pilot = await show(new SqliteAdmin(connection, catalog, '.'), { width: 110, height: 30 });
  const shows = (text) =>
    vi.waitFor(async () => (await pilot.settle(), expect(pilot.text()).toMatch(text)), 20_000);
  return { pilot, shows };
}

async function edit(sql) {
  const database = scratchDatabase(sql);
  const app = await start(database.path);
  await app.shows('1 row');
  await app.pilot.press('enter');
  await app.shows('Cancel');
  return { ...database, ...app };
}

test('the sample lists its tables with their counts, and each opens', async () => {
  const { pilot, shows } = await start(await ensureSample(join(temporaryFolder(), 'data', 'sample.db')));
  await shows(/customers +240[^]*user1@example.com[^]*products +42/);
  await pilot.click(pilot.find('products'));
  await shows(/9007199254740995 +blob, 7.5 kB/);
  await pilot.press(']');
  await shows(/best_sellers +read-only +42 rows/);
  await pilot.press('t', 'up', 'up', 'enter');
  await shows('5,000 rows');
  await pilot.press('d');
  await shows(/Delete row 1 of orders\?[^]*also deletes \d rows? of order_items/);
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
  expect(pilot.text()).toMatch(/a +NULL[^]*b +empty text/);
  await pilot.press('ctrl+s');
  await shows('Saved');
  expect(rows('SELECT * FROM t')).toEqual([[null, '', 'NULL', 'x\t\r\ny\r\nz']]);
});

test('a foreign key is chosen by name, and a broken constraint keeps the form', async () => {
  const { pilot, shows, rows } =
    await edit(`CREATE TABLE z (id INTEGER PRIMARY KEY, name TEXT); INSERT INTO z VALUES (1, 'One'), (2, 'Two');
    CREATE TABLE t (z INTEGER NOT NULL REFERENCES z, n INTEGER CHECK (n < 10)); INSERT INTO t VALUES (1, 1)`);
  await pilot.press('space', 'down', 'enter', 'tab', 'end', '5', 'enter');
  await shows(/2 · Two[^]*15[^]*CHECK constraint failed: n < 10/);
  await pilot.press('backspace', 'enter');
  await shows('Saved');
  expect(rows('SELECT * FROM t')).toEqual([[2, 1]]);
});

test('a database with no tables says so', async () => {
  await (await start(scratchDatabase('PRAGMA user_version = 1').path)).shows('no tables yet');
});
