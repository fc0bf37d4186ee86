import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ENDLESS, otherConnection, scratchDatabase } from '../office/sqlite-file.js';
import { PtyApp } from '../support/pty.js';
import { isLocked } from '../support/databases.js';

const MAIN = 'examples/sqlite-admin/main.ts';

test('creates, edits and deletes records in a real file', async () => {
  const { folder, path, rows } = scratchDatabase(`
    CREATE TABLE people (id INTEGER PRIMARY KEY, name TEXT NOT NULL, score INTEGER);
    INSERT INTO people VALUES (1, 'Sample User 1', 10), (2, 'Sample User 2', 20)`);
  const app = await PtyApp.start(MAIN, { args: [path], width: 100, height: 30 });
  await app.shows('Sample User 2');

  app.press('n');
  await app.shows('automatic');
  app.send("O'Sample; 日本\t9007199254740993\r");
  await app.shows(/3 +O'Sample; 日 ?本 ? +9007199254740993/);

  app.press('home', 'enter');
  await app.shows('Edit “Sample User 1”');
  app.press('tab', 'ctrl+n', 'ctrl+s');
  await app.shows(/Sample User 1 +NULL/);

  app.press('down', 'd');
  await app.shows('Delete “Sample User 2”');
  app.press('y');
  await app.shows(/people +2 rows/);

  app.press('q');
  expect((await app.exited).exitCode).toBe(0);
  expect(rows('SELECT * FROM people')).toEqual([
    [1, 'Sample User 1', null],
    [3, "O'Sample; 日本", 9007199254740993n],
  ]);
  expect(readdirSync(folder)).toEqual(['test.db']);
});

test.each(['q', 'SIGTERM', 'SIGKILL'])('%s in the middle of a query leaves no lock behind', async (end) => {
  const { folder, path } = scratchDatabase(
    `CREATE TABLE a (i); INSERT INTO a VALUES (4141); CREATE VIEW endless AS ${ENDLESS}`,
  );
  const app = await PtyApp.start(MAIN, { args: [path] });
  await app.shows('4141');
  app.press(']');
  await app.shows('Loading…');
  await app.until(() => expect(isLocked(path)).toBe(true));
  if (end === 'q') app.press(end);
  else app.process.kill(end);
  await app.exited;
  // The query would never end, so its lock goes only with its process.
  await app.until(() => expect(isLocked(path)).toBe(false));
  expect(readdirSync(folder)).toEqual(['test.db']);
  expect(app.output).not.toContain('Warning');
});

test('a missing file gets one line, and is not made', async () => {
  const { folder } = scratchDatabase('PRAGMA user_version = 1');
  const app = await PtyApp.start(MAIN, { args: ['typo.db'], env: { INIT_CWD: folder }, width: 200 });
  expect((await app.exited).exitCode).toBe(1);
  expect(app.screen.text().trim()).toBe(`Cannot open ${folder}/typo.db: There is no such file.`);
  expect(readdirSync(folder)).toEqual(['test.db']);
});

test('quitting during a save says that it was not saved', async () => {
  const { path, rows } = scratchDatabase(
    "CREATE TABLE t (id INTEGER PRIMARY KEY, name TEXT); INSERT INTO t VALUES (1, 'old')",
  );
  const app = await PtyApp.start(MAIN, { args: [path], width: 120 });
  await app.shows('old');
  app.press('enter');
  await app.shows('Edit “old”');
  const other = otherConnection(path, 'BEGIN IMMEDIATE');
  app.press('end', '!', 'ctrl+s');
  await app.shows('Saving');
  app.press('ctrl+c');
  await app.shows('Discard and quit');
  app.press('ctrl+c');
  expect((await app.exited).exitCode).toBe(1);
  expect(app.screen.text()).toContain('The last change was not saved');
  other.exec('ROLLBACK');
  expect(rows('SELECT name FROM t')).toEqual([['old']]);
});

test.each([
  [['postgres://user:hunter/2@db/shop'], 1, 'URL is not valid'],
  [['one.db', 'hunter'], 2, 'Name one database'],
  [['one.db', '--readonly'], 2, 'Did you mean "--read-only"?'],
])('wrong arguments get a message with no password: %j', async (args, code, message) => {
  const app = await PtyApp.start(MAIN, { args, width: 200 });
  expect((await app.exited).exitCode).toBe(code);
  expect(app.screen.text()).toContain(message);
  expect(app.output).not.toContain('hunter');
});
