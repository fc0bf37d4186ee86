import { beforeAll, describe, expect, test, vi } from 'vitest';
import { UnknownOutcomeError } from '../../../toolkit/sources/write-errors.js';
import { sql } from '../../../toolkit/sql/statement.js';
import { RUN } from '../../support/databases.js';
import { HAS_SYSTEM_SERVERS, startServer } from '../../support/servers.js';
import {
  ENDLESS,
  SERVERS,
  TABLE,
  add,
  connected,
  insert,
  numbers,
  open,
  scratch,
  untilRunning,
} from './fixture.js';
import { proxyTo } from './proxy.js';

const outcomeOf = (write) =>
  write.then(
    () => 'saved',
    (error) => (error instanceof UnknownOutcomeError ? 'unknown' : error.message),
  );
const NOT_SAVED = expect.stringContaining('nothing was saved');

async function proxied(engine, settings = '') {
  const database = await scratch(engine);
  const proxy = await proxyTo(database.url);
  return { ...database, proxy, connection: await connected(proxy.url + settings) };
}

describe.each(SERVERS)('%s', (engine) => {
  test.each([
    ['before', NOT_SAVED, [1]],
    ['unnoticed', NOT_SAVED, [1]],
    ['during', 'saved', [1, 2]],
    ['after', 'saved', [1, 2]],
  ] as const)(
    'a commit that is cut off (%s) is sent once, and reported truly',
    async (moment, answer, rows) => {
      const { connection, proxy, stored } = await proxied(engine);
      proxy.cutCommit(moment);
      expect(await outcomeOf(insert(connection, 2))).toEqual(engine === 'postgres' ? answer : 'unknown');
      await vi.waitFor(async () => expect(await stored()).toEqual(rows), 20_000);
      expect(await numbers(connection)).toEqual(rows);
      expect(proxy.commits()).toBe(1);
    },
  );

  test('the outcome is unknown while the server stays out of reach', async () => {
    const { connection, proxy, stored } = await proxied(engine, '?connect_timeout=2');
    proxy.cutCommit('after', proxy.refuse);
    expect(await outcomeOf(insert(connection, 2))).toBe('unknown');
    expect(await stored()).toEqual([1, 2]);
    await expect(numbers(connection)).rejects.toThrow('Cannot connect');
  });

  test('a cut in the middle of a transaction saves nothing, and one while idle goes unnoticed', async () => {
    const { connection, proxy, stored } = await proxied(engine);
    const write = connection.transaction((session) => add(session, 2).then(proxy.cut));
    expect(await outcomeOf(write)).toContain('was lost');
    await insert(connection, 3);
    proxy.cut();
    await insert(connection, 4);
    proxy.cut();
    expect(await numbers(connection)).toEqual([1, 3, 4]);
    expect(await stored()).toEqual([1, 3, 4]);
  });

  test('a read that is cut is run again, and an abort stops it in the server', async () => {
    const database = await open(engine);
    const stop = new AbortController();
    const read = expect(database.connection.query(ENDLESS[engine], stop.signal)).rejects.toThrow(/abort/);
    await untilRunning(database, 1);
    const [[id]] = await database.run(
      engine === 'postgres'
        ? "SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'"
        : "SELECT id FROM information_schema.processlist WHERE db = DATABASE() AND state = 'User sleep'",
    );
    await database.run(engine === 'postgres' ? `SELECT pg_terminate_backend(${id}, 20000)` : `KILL ${id}`);
    await untilRunning(database, 1);
    stop.abort();
    await read;
    await untilRunning(database, 0);
  });

  test('a cancel never hits a later statement', async () => {
    const { connection } = await open(engine);
    const nap = (time) =>
      engine === 'postgres' ? sql`SELECT 0, pg_sleep(${time})` : sql`SELECT SLEEP(${time})`;
    await connection.transaction(async (session) => {
      // Each statement ends at about the time when the request to cancel it is on its way.
      for (const time of [0.15, 0.155, 0.16, 0.17, 0.19]) {
        const stopped = session.transaction((inner) => inner.query(nap(time), AbortSignal.timeout(1)));
        await expect(stopped).rejects.toThrow(/abort/);
        expect((await session.query(nap(0.05))).rows[0]![0]).toBe('0');
      }
    });
  });

  test('of two deadlocked transactions, the loser commits nothing even if it carries on', async () => {
    const { connection, stored } = await open(engine, {}, `${TABLE} INSERT INTO a VALUES (2)`);
    let locked = 0;
    const write = (first, second) =>
      connection.transaction(async (session) => {
        await session.query(sql`SELECT i FROM a WHERE i = ${first} FOR UPDATE`);
        locked++;
        await vi.waitUntil(() => locked === 2, 20_000);
        await session.query(sql`SELECT i FROM a WHERE i = ${second} FOR UPDATE`).catch(() => {});
        await add(session, first * 10).catch(() => {});
        return first * 10;
      });
    const outcomes = await Promise.allSettled([write(1, 2), write(2, 1)]);
    const saved = outcomes.flatMap((each) => (each.status === 'fulfilled' ? [each.value] : []));
    expect(saved).toHaveLength(1);
    expect(await stored()).toEqual([1, 2, ...saved]);
  });
});

describe.each(HAS_SYSTEM_SERVERS ? (['postgres', 'mysql'] as const) : (['postgres'] as const))(
  '%s restarts',
  (engine) => {
    let server;
    beforeAll(async () => {
      server = await startServer(engine);
      return server.stop;
    });

    test('a crash around a commit is never reported wrongly, and the connection comes back', async () => {
      await RUN[engine](server.url, TABLE);
      const proxy = await proxyTo(server.url);
      const connection = await connected(proxy.url);
      const restart = () => server.crash().then(server.start);
      for (const [i, moment] of (['before', 'during', 'after'] as const).entries()) {
        proxy.cutCommit(moment, restart);
        const outcome = await outcomeOf(insert(connection, i + 2));
        const isStored = (await RUN[engine](server.url, `SELECT i FROM a WHERE i = ${i + 2}`)).length === 1;
        expect(['unknown', isStored ? 'saved' : NOT_SAVED]).toContainEqual(outcome);
        if (moment !== 'during') expect(isStored).toBe(moment === 'after');
      }
      await numbers(connection);
      await server.crash();
      await expect(numbers(connection)).rejects.toThrow(/Cannot connect/);
      await server.start();
      await insert(connection, 9);
      expect(await numbers(connection)).toContain(9);
    });
  },
);
