import { describe, expect, onTestFinished, test } from 'vitest';
import { openDatabase } from '../../../toolkit/sql/index.js';
import { ENGINES, scratchDatabase } from '../../support/databases.js';
import { gateOver, openList } from './harness.js';

const DIALECTS = {
  sqlite: {
    key: 'INTEGER PRIMARY KEY',
    time: 'TEXT',
    bytes: 'BLOB',
    long: `CAST(printf('%.*c', 70000, 'x') || 'end' AS BLOB)`,
    odd: `CAST(x'ff41' AS TEXT)`,
    dump: 'hex(photo), hex(secret)',
  },
  postgres: {
    key: 'integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY',
    time: 'timestamp(6)',
    bytes: 'bytea',
    long: `convert_to(repeat('x', 70000) || 'end', 'UTF8')`,
    odd: `' a '`,
    dump: 'md5(photo), secret',
  },
  mysql: {
    key: 'integer AUTO_INCREMENT PRIMARY KEY',
    time: 'datetime(6)',
    bytes: 'longblob',
    long: `concat(repeat('x', 70000), 'end')`,
    odd: `' a '`,
    dump: 'md5(photo), secret',
  },
};

describe.each(ENGINES)('%s', (engine) => {
  const { key, time, bytes, long, odd, dump } = DIALECTS[engine];

  async function open(ddl, names) {
    const scratch = await scratchDatabase(engine, ddl);
    const database = await openDatabase(scratch.url);
    onTestFinished(() => database.close().then(scratch.drop));
    const sources = {};
    for (const name of names) sources[name] = await database.source(name);
    return { sources: sources, sql: scratch.run };
  }

  async function openTeams() {
    const { sources, sql } = await open(
      `CREATE TABLE teams (id ${key}, name varchar(20) NOT NULL, parent integer,
         FOREIGN KEY (parent) REFERENCES teams (id) ON DELETE SET NULL);
       CREATE TABLE members (id ${key}, team integer, seen ${time}, photo ${bytes}, big bigint, secret text,
         twice integer GENERATED ALWAYS AS (length(secret) * 2) STORED,
         FOREIGN KEY (team) REFERENCES teams (id) ON DELETE CASCADE);
       CREATE TABLE tasks (member integer, day integer, PRIMARY KEY (member, day),
         FOREIGN KEY (member) REFERENCES members (id) ON DELETE CASCADE);
       INSERT INTO teams (name, parent) VALUES ('a', NULL), ('b', 1), ('c', 2);
       INSERT INTO members (team, seen, photo, big, secret) VALUES
         (1, '2026-01-02 03:04:05.123456', ${long}, 9007199254740993, ${odd}), (2, NULL, NULL, NULL, '');
       INSERT INTO tasks VALUES (1, 1), (1, 2), (2, 1);`,
      ['teams', 'members', 'tasks'],
    );
    const contents = async () => [
      await sql('SELECT * FROM teams ORDER BY id'),
      await sql(`SELECT id, team, seen, big, twice, ${dump} FROM members ORDER BY id`),
      await sql('SELECT * FROM tasks ORDER BY 1, 2'),
    ];
    return { sources, sql, contents, start: await contents() };
  }

  const firstOf = async (source) =>
    (
      await source.read({
        filter: '',
        columns: [],
        offset: 0,
        limit: 1,
        signal: new AbortController().signal,
      })
    ).rows[0];

  test('deleting all rows with their cascades is undone exactly', async () => {
    const { sources, contents, start } = await openTeams();
    const options = { resources: { members: { permissions: { fields: { secret: 'hidden' } } } } };
    const { step } = await openList(sources, { options, chosen: 'all' });
    await step('d', /match\?\W*This also deletes 2 rows of members, and their rows in/);
    await step('y', 'Deleted 3 rows');
    expect(await contents()).toEqual([[], [], []]);
    await step('uy', 'Undone');
    expect(await contents()).toEqual(start);
  });

  test('an edit is undone exactly, unless its row has changed', async () => {
    const { sources, sql, contents, start } = await openTeams();
    const { run, writes } = gateOver(sources);
    const row = await firstOf(sources.members);
    const changes = { seen: null, photo: null, big: 1, secret: 'new' };
    const edit = () => run('members', (b) => b.validated.update('members', row, changes));
    await edit();
    expect(await contents()).not.toEqual(start);
    await writes.last()!.undo();
    expect(await contents()).toEqual(start);
    await edit();
    await sql('UPDATE members SET team = 2');
    await expect(writes.last()!.undo()).rejects.toThrow('has been changed since');
  });

  test('a fault at any change leaves nothing written', async () => {
    const { sources, contents, start } = await openTeams();
    let left = 0;
    const { run } = gateOver(sources, { audit: () => left-- === 0 && Promise.reject(new Error('Injected')) });
    const row = await firstOf(sources.teams);
    const work = async (b) => {
      await b.validated.createMany('teams', [{ name: 'd' }]);
      await b.delete('teams', row);
    };
    for (let at = 0; at < 6; at++) {
      left = at;
      await expect(run('teams', work)).rejects.toThrow('Injected');
      expect(await contents()).toEqual(start);
    }
    left = 6;
    await run('teams', work);
    expect(left).toBe(0);
  });

  test('a field is set in each row that matched, and undone', async () => {
    const values = Array.from(
      { length: 230 },
      (_, at) => `(${at % 7}, ${at}, '${at % 10 ? 'old' : 'other'}')`,
    );
    const { sources, sql } = await open(
      `CREATE TABLE items (a integer, b integer, state varchar(9), PRIMARY KEY (a, b)); INSERT INTO items VALUES ${values};`,
      ['items'],
    );
    const count = async (state) =>
      Number((await sql(`SELECT count(*) FROM items WHERE state = '${state}'`))[0][0]);
    const where = [{ column: 'state', operator: 'in', values: ['old'] }];
    const { step } = await openList(sources, { chosen: 'all', where });
    await step('a\r\rnew\ry', 'in 207 rows ');
    expect([await count('new'), await count('other')]).toEqual([207, 23]);
    await step('uy', 'Undone');
    expect(await count('old')).toBe(207);
  });

  if (engine === 'sqlite')
    test('rows with no key all come back', async () => {
      const { sources, sql } = await open(
        `CREATE TABLE notes (a); INSERT INTO notes VALUES (1), (2.0), (1);`,
        ['notes'],
      );
      const { step } = await openList(sources, { chosen: 'all' });
      await step('dy', 'Deleted 3 rows');
      await step('uy', 'Undone');
      expect(await sql('SELECT quote(a) FROM notes ORDER BY a')).toEqual([['1'], ['1'], ['2.0']]);
    });
});
