import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { connect } from '../../../toolkit/sql/connection/connect.js';
import { SqliteProcess } from '../../../toolkit/sql/connection/sqlite/process.js';
import { sql } from '../../../toolkit/sql/statement.js';
import { isLocked, openSqlite } from '../../support/databases.js';
import { ENDLESS, TABLE, add, connected, insert, numbers, open, scratch } from './fixture.js';

const WAL = `PRAGMA journal_mode = WAL; ${TABLE}`;

/** Another program's connection, which stays open until the test ends. */
function otherConnection(path, script) {
  const database = openSqlite(path);
  onTestFinished(() => database.close());
  database.exec(script);
  return database;
}

const contents = (path) =>
  fs
    .readdirSync(dirname(path), { withFileTypes: true })
    .map((entry) => [entry.name, entry.isFile() && fs.readFileSync(join(dirname(path), entry.name), 'hex')]);

test.each([
  ['a writer', 'BEGIN IMMEDIATE'],
  ['a reader', 'BEGIN; SELECT * FROM a'],
])('a write waits for %s, gives up whole, and can be tried again', async (_, script) => {
  const { url, connection, stored } = await open('sqlite', { busyTimeout: 300 });
  const other = otherConnection(url, script);
  await expect(insert(connection, 2)).rejects.toThrow('locked by another program');
  other.exec('COMMIT');
  await insert(connection, 3);
  expect(await stored()).toEqual([1, 3]);
});

test.each([
  ['a read', 'BEGIN EXCLUSIVE; INSERT INTO a VALUES (2)', async () => {}],
  ['a commit', 'BEGIN; SELECT * FROM a', (connection) => insert(connection, 2)],
])('%s outwaits a lock', async (_, script, act) => {
  const { url, connection } = await open('sqlite', { busyTimeout: 60_000 });
  const other = otherConnection(url, script);
  const spy = vi.spyOn(SqliteProcess.prototype, 'call');
  onTestFinished(() => spy.mockRestore());
  const rows = act(connection).then(() => numbers(connection));
  await vi.waitUntil(() => spy.mock.settledResults.some(({ type }) => type === 'rejected'), 30_000);
  other.exec('COMMIT');
  expect(await rows).toEqual([1, 2]);
});

test('our own long read gives way to a write, starts again, and lets go of its lock when stopped', async () => {
  const { url, connection, stored } = await open('sqlite');
  const stop = new AbortController();
  const read = expect(connection.query(ENDLESS.sqlite, stop.signal)).rejects.toThrow(/abort/);
  await vi.waitUntil(() => isLocked(url), 30_000);
  await insert(connection, 2);
  await vi.waitUntil(() => isLocked(url), 30_000);
  stop.abort();
  await read;
  await vi.waitUntil(() => !isLocked(url), 30_000);
  expect(await stored()).toEqual([1, 2]);
});

test('nothing is committed after SQLite has rolled a transaction back', async () => {
  const veto = "CREATE TRIGGER veto AFTER DELETE ON a BEGIN SELECT RAISE(ROLLBACK, 'no'); END";
  const { connection, stored } = await open('sqlite', {}, TABLE + veto);
  const write = connection.transaction((session) =>
    session.query(sql`DELETE FROM a`).catch(() => add(session, 2)),
  );
  await expect(write).rejects.toThrow('cut short');
  expect(await stored()).toEqual([1]);
});

test('closing gives up an endless write, and leaves no log', async () => {
  const { connection, url, stored } = await open('sqlite', {}, WAL);
  const write = connection.transaction((session) =>
    add(session, 2).then(() => session.query(ENDLESS.sqlite)),
  );
  await Promise.all([expect(write).rejects.toThrow('closed'), connection.close()]);
  expect(fs.readdirSync(dirname(url))).toEqual(['test.db']);
  expect(await stored()).toEqual([1]);
});

test('a value that a driver would change is refused', async () => {
  const { connection } = await open('sqlite');
  await expect(insert(connection, 'a\0b')).rejects.toThrow('NUL');
  await expect(insert(connection, 1e-20)).rejects.toThrow('negated');
});

test('a database in memory outlasts a stopped query', async () => {
  const connection = await connected(':memory:');
  await connection.transaction((session) => session.query(sql`CREATE TABLE a AS SELECT 1 AS i`));
  await expect(connection.query(ENDLESS.sqlite, AbortSignal.timeout(200))).rejects.toThrow(/abort/);
  expect(await numbers(connection)).toEqual([1]);
});

test.each([
  ['missing', (path) => fs.rmSync(path), 'There is no such file.'],
  ['a folder', (path) => (fs.rmSync(path), fs.mkdirSync(path)), 'It is a folder.'],
  ['empty', (path) => fs.writeFileSync(path, ''), 'The file is empty.'],
  ['not a database', (path) => fs.writeFileSync(path, 'a,b\n'.repeat(99)), 'It is not a SQLite database'],
  ['damaged', (path) => fs.writeFileSync(path, fs.readFileSync(path).fill(0xff, 100, 101)), 'malformed'],
])('a file that is %s is refused and left alone', async (_, spoil, message) => {
  const { url } = await scratch('sqlite');
  spoil(url);
  const before = contents(url);
  await expect(connect(url)).rejects.toThrow(message);
  expect(contents(url)).toEqual(before);
});

test.each([
  ['read-only', TABLE, (path) => fs.chmodSync(path, 0o444), 'The file is read-only.'],
  ['in a read-only folder', TABLE, (path) => fs.chmodSync(dirname(path), 0o555), 'Its folder'],
  ['read-only in WAL mode', WAL, (path) => fs.chmodSync(path, 0o444), 'The file is read-only.'],
  ['in WAL mode in a read-only folder', WAL, (path) => fs.chmodSync(dirname(path), 0o555), 'Its folder'],
])('a file that is %s can be read, and is left alone', async (_, ddl, prepare, message) => {
  const { url } = await scratch('sqlite', ddl);
  prepare(url);
  const before = contents(url);
  const connection = await connected(url);
  expect(connection.readOnly).toContain(message);
  for await (const rows of connection.stream(sql`SELECT i FROM a`)) expect(rows).toEqual([[1n]]);
  expect(await numbers(connection)).toEqual([1]);
  await expect(insert(connection, 2)).rejects.toThrow('readonly');
  await connection.close();
  expect(contents(url)).toEqual(before);
  fs.chmodSync(dirname(url), 0o700);
});

test('a file that is replaced while it is open is not written to', async () => {
  const { url, connection } = await open('sqlite');
  fs.copyFileSync(url, `${url}.new`);
  fs.renameSync(`${url}.new`, url);
  await expect(insert(connection, 2)).rejects.toThrow('replaced');
});

test('a WAL database that is opened read-only shows what its owner writes later', async () => {
  const { url, run, connection } = await open('sqlite', { readOnly: true }, WAL);
  expect(await numbers(connection)).toEqual([1]);
  await run('INSERT INTO a VALUES (2)');
  expect(await numbers(connection)).toEqual([1, 2]);
  otherConnection(url, 'INSERT INTO a VALUES (3)');
  expect(await numbers(connection)).toEqual([1, 2, 3]);
});

test('a name is never read as a URI', async () => {
  const { url } = await scratch('sqlite');
  const odd = join(dirname(url), 'a %41#é&mode=memory.db');
  fs.renameSync(url, odd);
  expect(await numbers(await connected(odd))).toEqual([1]);
});
