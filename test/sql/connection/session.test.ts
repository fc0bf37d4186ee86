import { describe, expect, test } from 'vitest';
import { StatementError } from '../../../toolkit/sql/connection/connection.js';
import { sql } from '../../../toolkit/sql/statement.js';
import { ENGINES } from '../../support/databases.js';
import { ENDLESS, TABLE, add, connected, insert, numbers, open } from './fixture.js';

const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);
const MANY = `${TABLE} INSERT INTO a VALUES ${upTo(1500)
  .slice(1)
  .map((i) => `(${i})`)}`;

describe.each(ENGINES)('%s', (engine) => {
  test('a transaction is whole or nothing, and a savepoint undoes only its part', async () => {
    const { connection, stored } = await open(engine);
    await connection.transaction(async (session) => {
      await add(session, 2);
      const failing = session.transaction((inner) => add(inner, 3).then(() => add(inner, 1)));
      await Promise.all([expect(failing).rejects.toThrow(StatementError), insert(session, 4)]);
      expect((await session.query(sql`UPDATE a SET i = i WHERE i < ${3}`)).changed).toBe(2);
      expect(await numbers(connection)).toEqual([1]);
    });
    let kept;
    const failed = connection.transaction((session) => add((kept = session), 5).then(() => add(session, 1)));
    await expect(failed).rejects.toThrow(StatementError);
    await expect(add(kept, 6)).rejects.toThrow('has ended');
    expect(await stored()).toEqual([1, 2, 4]);
  });

  test('the database refuses writes outside a transaction, and all of them when read-only', async () => {
    const { connection, url, stored } = await open(engine);
    await expect(add(connection, 2)).rejects.toThrow(StatementError);
    const reader = await connected(url, { readOnly: true });
    await expect(insert(reader, 2)).rejects.toThrow(/read.?only/i);
    await expect(reader.transaction((session) => session.query(sql`DROP TABLE a`))).rejects.toThrow(
      /read.?only/i,
    );
    expect(await reader.transaction(numbers)).toEqual([1]);
    expect(await stored()).toEqual([1]);
  });

  test('a stream is of one moment while other statements run, also in a transaction', async () => {
    const { connection } = await open(engine, {}, MANY);
    const read = async (session, added) => {
      const seen = [];
      for await (const rows of session.stream(sql`SELECT i FROM a WHERE i > ${0} ORDER BY i`)) {
        if (seen.length === 0) await insert(session, added);
        expect(rows.length).toBeLessThanOrEqual(500);
        seen.push(...rows.flat().map(Number));
      }
      return seen;
    };
    expect(await read(connection, 1501)).toEqual(upTo(1500));
    expect(await connection.transaction((session) => read(session, 1502))).toEqual(upTo(1501));
    for await (const rows of connection.stream(sql`SELECT i FROM a`)) if (rows.length > 0) break;
    await expect(connection.stream(sql`SELECT nothing_here FROM a`).next()).rejects.toThrow(StatementError);
    expect(await numbers(connection)).toEqual(upTo(1502));
  });

  test('many transactions that each wait for a read all finish', async () => {
    const { connection, stored } = await open(engine);
    const write = (i) =>
      connection.transaction((session) => numbers(connection).then(() => add(session, i + 1)));
    await Promise.all(upTo(20).map(write));
    expect(await stored()).toEqual(upTo(21));
  });

  test('a write that is stopped leaves nothing, and the next one is not harmed', async () => {
    const { connection, stored } = await open(engine);
    const stop = new AbortController();
    const write = connection.transaction(async (session) => {
      await add(session, 9);
      setImmediate(() => stop.abort());
      await session.query(ENDLESS[engine]);
    }, stop.signal);
    await expect(write).rejects.toThrow(/abort/);
    await insert(connection, 9);
    expect(await stored()).toEqual([1, 9]);
  });

  test('whenever a write is stopped, its answer says what is stored', async () => {
    const { connection, stored } = await open(engine);
    const expected = [1];
    for (let i = 2; i < 40; i++)
      await insert(connection, i, AbortSignal.timeout(i % 12)).then(
        () => expected.push(i),
        (error) => expect(error.name).toBe('TimeoutError'),
      );
    await connection.close();
    expect(await stored()).toEqual(expected);
  });

  test('an endless read holds up no other statement, and closing stops it but finishes a write', async () => {
    const { connection, stored } = await open(engine);
    const endless = expect(connection.query(ENDLESS[engine])).rejects.toThrow('closed');
    expect(await numbers(connection)).toEqual([1]);
    await insert(connection, 2);
    await Promise.all([insert(connection, 3), connection.close(), endless]);
    expect(await stored()).toEqual([1, 2, 3]);
    await expect(numbers(connection)).rejects.toThrow('closed');
  });
});
