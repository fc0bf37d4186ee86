import { existsSync, readdirSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { SqliteProcess } from '../../../examples/sqlite-admin/connection/process.js';
import { ENDLESS, connect, isLocked, otherConnection, scratchDatabase } from './scratch-database.js';

async function open(options?, journal = 'DELETE') {
  const database = scratchDatabase(
    `PRAGMA journal_mode = ${journal}; CREATE TABLE a (i); INSERT INTO a VALUES (1)`,
  );
  const { connection, sourceOf } = await connect(database.path, options);
  const insert = (i, signal?) =>
    connection.write(({ query }) => query('INSERT INTO a VALUES (?)', [i]), signal);
  /** Resolves once a row is inserted and an endless query has been sent after it. */
  const endlessWrite = (signal?) =>
    new Promise((resolve) => {
      const outcome = connection
        .write(async ({ query }) => {
          await query('INSERT INTO a VALUES (9)');
          resolve({ outcome });
          await query(ENDLESS);
        }, signal)
        .catch((error) => error.message);
    });
  const stored = () => database.rows('SELECT i FROM a').flat();
  return { ...database, connection, source: sourceOf('a'), insert, endlessWrite, stored };
}

test.each([
  ['a writer', 'BEGIN IMMEDIATE'],
  ['a reader', 'BEGIN; SELECT * FROM a'],
])('a write waits for %s, gives up whole, and can be tried again', async (_, sql) => {
  const { path, insert, stored } = await open({ busyTimeout: 300 });
  const other = otherConnection(path, sql);
  await expect(insert(2)).rejects.toThrow('locked by another program');
  other.exec('COMMIT');
  await insert(3);
  expect(stored()).toEqual([1, 3]);
});

/** Ends another program's transaction once a try has failed on its lock. */
async function commitAfterOneTry(other) {
  const { mock } = vi.spyOn(SqliteProcess.prototype, 'call');
  await vi.waitUntil(() => mock.settledResults.some(({ type }) => type === 'rejected'), 30_000);
  other.exec('COMMIT');
}

test('a read outwaits a lock', async () => {
  const { path, connection } = await open({ busyTimeout: 60_000 });
  const other = otherConnection(path, 'BEGIN EXCLUSIVE; UPDATE a SET i = 2');
  const [, rows] = await Promise.all([commitAfterOneTry(other), connection.read('SELECT i FROM a')]);
  expect(rows).toEqual([[2n]]);
});

test('a commit outwaits a lock', async () => {
  const { path, connection, stored } = await open({ busyTimeout: 60_000 });
  const other = otherConnection(path, 'BEGIN; SELECT * FROM a');
  await Promise.all([
    commitAfterOneTry(other),
    connection.write(({ query }) => query('INSERT INTO a VALUES (2)')),
  ]);
  expect(stored()).toEqual([1, 2]);
});

test('a write that is stopped leaves nothing, and the next one is not harmed', async () => {
  const { insert, endlessWrite, stored } = await open();
  const stop = new AbortController();
  const { outcome } = await endlessWrite(stop.signal);
  const next = insert(2);
  stop.abort();
  expect(await outcome).toMatch(/abort/);
  await next;
  expect(stored()).toEqual([1, 2]);
});

test('whenever a write is stopped, its answer says what is in the file', async () => {
  const { insert, stored } = await open();
  const expected = [1];
  for (let i = 2; i < 60; i++)
    await insert(i, AbortSignal.timeout(i % 12)).then(
      () => expected.push(i),
      (error) => expect(error.name).toBe('TimeoutError'),
    );
  expect(stored()).toEqual(expected);
});

test('nothing is committed after SQLite has rolled a transaction back', async () => {
  const { connection, run, stored } = await open();
  run("CREATE TRIGGER veto AFTER DELETE ON a BEGIN SELECT RAISE(ROLLBACK, 'no'); END");
  const write = connection.write(async ({ query }) => {
    await query('DELETE FROM a').catch(() => {});
    await query('INSERT INTO a VALUES (2)');
  });
  await expect(write).rejects.toThrow('cut short');
  expect(stored()).toEqual([1]);
});

test('a transaction that is left idle gives up its lock', async () => {
  const { connection, path, stored } = await open();
  const write = connection.write(async ({ query }) => {
    await query('INSERT INTO a VALUES (2)');
    await vi.waitFor(() => expect(isLocked(path)).toBe(false), 30_000);
  });
  await expect(write).rejects.toThrow('cut short');
  expect(stored()).toEqual([1]);
});

test('a snapshot does not see a later commit', async () => {
  const { connection, run } = await open({}, 'WAL');
  const seen = await connection.snapshot(({ query }) => (run('DELETE FROM a'), query('SELECT i FROM a')));
  expect(seen).toEqual([[1n]]);
});

test('a count is not kept across a new process', async () => {
  const { connection, source, run } = await open();
  expect(await source.count()).toBe(1);
  await expect(connection.read(ENDLESS, [], AbortSignal.timeout(200))).rejects.toThrow(/abort/);
  run('INSERT INTO a VALUES (2)');
  expect(await source.count()).toBe(2);
});

test('a stream is of one moment, holds no lock, and outlasts a stopped query', async () => {
  const { connection, run, insert } = await open();
  run(
    'WITH RECURSIVE n(i) AS (SELECT 2 UNION ALL SELECT i + 1 FROM n LIMIT 999) INSERT INTO a SELECT i FROM n',
  );
  const seen = [];
  for await (const [i] of connection.stream('SELECT i FROM a WHERE i > ? ORDER BY i DESC', [0])) {
    if (seen.push(Number(i)) > 1) continue;
    await insert(5);
    await expect(connection.read(ENDLESS, [], AbortSignal.timeout(200))).rejects.toThrow(/abort/);
  }
  expect(seen).toEqual(Array.from({ length: 1000 }, (_, index) => 1000 - index));
});

test('closing stops a read, finishes a write that waits behind it, and leaves no log', async () => {
  const { connection, insert, stored, folder } = await open({}, 'WAL');
  let written;
  await expect(
    connection.snapshot(({ query }) => {
      const endless = query(ENDLESS);
      written = insert(2);
      void connection.close();
      return endless;
    }),
  ).rejects.toThrow('closed');
  expect(await connection.close()).toBe(0);
  await written;
  expect(readdirSync(folder)).toEqual(['test.db']);
  expect(stored()).toEqual([1, 2]);
});

test('closing gives up an endless write, and says so', async () => {
  const { connection, endlessWrite, stored, path } = await open({}, 'WAL');
  await endlessWrite();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const closed = connection.close();
  // This skips the time that writes are given to finish.
  vi.runOnlyPendingTimers();
  vi.useRealTimers();
  expect(await closed).toBe(1);
  expect(existsSync(`${path}-wal`)).toBe(false);
  expect(stored()).toEqual([1]);
});

test('a value that a driver would change is refused', async () => {
  const { insert } = await open();
  await expect(insert('a\0b')).rejects.toThrow('NUL');
  await expect(insert(1e-20)).rejects.toThrow('negated');
});
