import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Connection } from '../../../examples/sqlite-admin/connection.js';
import { connect, otherConnection, rowsOf, scratchDatabase } from './scratch-database.js';

const TABLE = 'CREATE TABLE t (a); INSERT INTO t VALUES (1);';
const WAL = `PRAGMA journal_mode = WAL; ${TABLE}`;

const contents = (folder) =>
  fs
    .readdirSync(folder, { withFileTypes: true })
    .map((entry) => [entry.name, entry.isFile() && fs.readFileSync(join(folder, entry.name), 'hex')]);
const patch = (path, offset, byte) =>
  fs.writeFileSync(path, fs.readFileSync(path).fill(byte, offset, offset + 1));

test.each([
  ['missing', (path) => fs.rmSync(path), 'There is no such file.'],
  ['a folder', (path) => (fs.rmSync(path), fs.mkdirSync(path)), 'It is a folder.'],
  ['empty', (path) => fs.writeFileSync(path, ''), 'The file is empty.'],
  ['not a database', (path) => fs.writeFileSync(path, 'a,b\n'.repeat(99)), 'It is not a SQLite database'],
  ['damaged', (path) => patch(path, 100, 0xff), 'malformed'],
])('a file that is %s is refused and left alone', async (_, spoil, message) => {
  const { folder, path } = scratchDatabase(TABLE);
  spoil(path);
  const before = contents(folder);
  await expect(Connection.open(path)).rejects.toThrow(message);
  expect(contents(folder)).toEqual(before);
});

test.each([
  ['read-only', TABLE, ({ path }) => fs.chmodSync(path, 0o444), 'The file is read-only.'],
  ['in a read-only folder', TABLE, ({ folder }) => fs.chmodSync(folder, 0o555), 'Its folder is read-only'],
  ['read-only in WAL mode', WAL, ({ path }) => fs.chmodSync(path, 0o444), 'The file is read-only.'],
  [
    'in WAL mode in a read-only folder',
    WAL,
    ({ folder }) => fs.chmodSync(folder, 0o555),
    'Its folder is read-only',
  ],
])('a file that is %s can be read, and is left alone', async (_, sql, prepare, message) => {
  const database = scratchDatabase(sql);
  prepare(database);
  const before = contents(database.folder);
  const { connection, sourceOf } = await connect(database.path);
  const [row] = await rowsOf(sourceOf('t'));
  expect(row.values).toEqual({ c0: 1 });
  await expect(sourceOf('t').delete(row)).rejects.toThrow(message);
  await connection.close();
  expect(contents(database.folder)).toEqual(before);
  fs.chmodSync(database.folder, 0o700);
});

test('a file that is replaced while it is open is not written to', async () => {
  const { path } = scratchDatabase(TABLE);
  const { sourceOf } = await connect(path);
  fs.copyFileSync(path, `${path}.new`);
  fs.renameSync(`${path}.new`, path);
  await expect(sourceOf('t').create({})).rejects.toThrow('replaced');
});

test('a read-only WAL database shows what its owner writes later', async () => {
  const { path, run } = scratchDatabase(WAL);
  fs.chmodSync(path, 0o444);
  const source = (await connect(path)).sourceOf('t');
  expect(await source.count()).toBe(1);
  fs.chmodSync(path, 0o644);
  run('INSERT INTO t VALUES (2)');
  expect(await source.count()).toBe(2);
  otherConnection(path, 'INSERT INTO t VALUES (3)');
  expect(await source.count()).toBe(3);
});

test('a name is never read as a URI', async () => {
  const { folder, path } = scratchDatabase(TABLE);
  const odd = join(folder, 'a %41#é&mode=memory.db');
  fs.renameSync(path, odd);
  expect(await (await connect(odd)).sourceOf('t').count()).toBe(1);
});
