import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Connection } from '../../../examples/sqlite-admin/connection.js';
import { connect, rowsOf, scratchDatabase } from './scratch-database.js';

const TABLE = 'CREATE TABLE t (a); INSERT INTO t VALUES (1);';
const WAL = `PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = WAL; ${TABLE}`;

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
  ['in UTF-16', (path) => patch(path, 59, 2), 'UTF-16'],
  ['locked', (path) => fs.mkdirSync(`${path}.lock`), /locked.*remove the folder .*test\.db\.lock/],
  [
    'half written',
    (path) => fs.writeFileSync(`${path}-journal`, Buffer.from('d9d505f920a163d7', 'hex')),
    'has not finished',
  ],
  [
    'behind its write-ahead log',
    (path) => fs.writeFileSync(`${path}-wal`, 'frames'),
    'test.db-wal holds changes',
  ],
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
  ['in WAL mode', WAL, () => {}, 'cannot write safely in WAL mode'],
])('a file that is %s can be read, and is left alone', async (_, sql, prepare, message) => {
  const database = scratchDatabase(sql);
  prepare(database);
  const before = contents(database.folder);
  const { connection, sourceOf } = await connect(database.path);
  const [row] = await rowsOf(sourceOf('t'));
  expect(row.values).toEqual({ c0: 1 });
  await expect(sourceOf('t').delete(row)).rejects.toThrow(message);
  connection.close();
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

describe.runIf(spawnSync('sqlite3', ['--version']).status === 0)('beside native SQLite', () => {
  async function native(path, sql) {
    const child = spawn('sqlite3', [path]);
    onTestFinished(() => void child.kill());
    child.stdin.write(`${sql}\nSELECT 'ready';\n`);
    await once(child.stdout, 'data');
    return child;
  }

  test('a write waits for its transaction to end', async () => {
    const { path, rows } = scratchDatabase(TABLE);
    const source = (await connect(path)).sourceOf('t');
    const child = await native(path, 'BEGIN; INSERT INTO t VALUES (2);');
    await expect(source.create({ c0: 3 })).rejects.toThrow(/locked by another program|has not finished/);
    child.stdin.end('COMMIT;\n');
    await once(child, 'exit');
    await source.create({ c0: 3 });
    expect(rows('SELECT a FROM t').flat()).toEqual([1, 2, 3]);
  });

  test.runIf(process.platform === 'linux')('its lock is seen even where it has made no journal', async () => {
    const { path } = scratchDatabase(TABLE);
    await native(path, 'BEGIN EXCLUSIVE;');
    await expect(Connection.open(path)).rejects.toThrow('locked by another program');
  });
});
