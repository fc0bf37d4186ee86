import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
import { sqliteDriver } from '../../../toolkit/sql/connection/sqlite/process.js';
import { sql } from '../../../toolkit/sql/statement.js';
import { ENGINES, openSqlite } from '../../support/databases.js';
import { add, connected, scratch } from './fixture.js';

const ROUNDS = Number(process.env.RUNS ?? 3);
const FIXTURES = 'test/sql/connection/fixtures';

/** Each entry brings twenty parts over many pages, so that half of a write would show. */
const SCHEMA = `
  CREATE TABLE entries (id INTEGER PRIMARY KEY, author TEXT);
  CREATE TABLE parts (entry REFERENCES entries, filler BLOB UNIQUE);
  CREATE TRIGGER fill AFTER INSERT ON entries BEGIN
    INSERT INTO parts SELECT new.id, randomblob(500) FROM json_each('[${Array(20).fill(0)}]');
  END`;

const scripts = { editor: `${FIXTURES}/editor.mjs`, other: `${FIXTURES}/other-program.mjs` };

function childrenOf(parent) {
  const all = execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' }).matchAll(/(\d+) +(\d+)/g);
  return [...all].filter(([, , ppid]) => Number(ppid) === parent).map(([, pid]) => Number(pid));
}

/** A program that writes without end, and what it has acknowledged. */
function writer(script, args, acknowledged) {
  const child = spawn(process.execPath, ['--no-warnings', script, ...args]);
  onTestFinished(() => void child.kill('SIGKILL'));
  const closed = once(child, 'close');
  let errors = '';
  child.stderr.on('data', (data) => (errors += data));
  createInterface(child.stdout).on('line', (id) => acknowledged.push(Number(id)));
  return {
    pid: child.pid,
    async writes(count) {
      const target = acknowledged.length + count;
      await vi.waitUntil(() => acknowledged.length >= target || errors, { timeout: 40_000, interval: 7 });
      expect(errors).toBe('');
    },
    kill: () => (child.kill('SIGKILL'), closed),
  };
}

test.each(['DELETE', 'TRUNCATE', 'PERSIST', 'WAL'])(
  'with journal mode %s, two programs that are killed as they write lose nothing they acknowledged',
  async (journal) => {
    const { url: path, run } = await scratch('sqlite', `PRAGMA journal_mode = ${journal}; ${SCHEMA}`);
    const acknowledged = { editor: [], other: [] };
    let firstId = 0;
    const start = (name) =>
      writer(scripts[name], [path, journal, (firstId += 1e6), sqliteDriver()], acknowledged[name]);

    let [editor, other] = [start('editor'), start('other')];
    for (let round = 0; round < ROUNDS; round++) {
      await Promise.all([editor.writes(3), other.writes(3)]);
      // In turn: the other program, the editor, and the editor's database process in the middle of its work.
      if (round % 3 === 0) {
        await other.kill();
        await editor.writes(2);
        other = start('other');
      } else if (round % 3 === 2) {
        process.kill(childrenOf(editor.pid)[0], 'SIGKILL');
      } else {
        await editor.kill();
        editor = start('editor');
      }
    }
    await Promise.all([editor.writes(1), other.writes(1)]);
    await Promise.all([editor.kill(), other.kill()]);

    // Casement is the first to open what the kills left.
    const connection = await connected(path);
    expect((await connection.query(sql`PRAGMA integrity_check`)).rows).toEqual([['ok']]);
    const authors = new Map(await run('SELECT * FROM entries'));
    for (const [name, ids] of Object.entries(acknowledged))
      expect(ids.filter((id) => authors.get(id) !== name)).toEqual([]);
    expect((await run('SELECT count(*) FROM parts GROUP BY entry')).flat()).toEqual(
      Array(authors.size).fill(20),
    );
    expect(await run('PRAGMA journal_mode')).toEqual([[journal === 'WAL' ? 'wal' : 'delete']]);
  },
  ROUNDS * 20_000,
);

test.each(ENGINES)('a program that never closes its %s database still ends', async (engine) => {
  const { url, stored } = await scratch(engine);
  const program = `
    import { openDatabase } from 'casement/sql';
    const source = await (await openDatabase()).source('a');
    await Promise.all([source.create({ i: 2 }), source.create({ i: 3 })]);`;
  const env = { ...process.env, DATABASE_URL: url };
  await promisify(execFile)(process.execPath, ['--input-type=module', '-e', program], {
    env,
    timeout: 50_000,
  });
  expect(await stored()).toEqual([1, 2, 3]);
});

test('a suspended program gives up its lock, and one that is busy for longer keeps its transaction', async () => {
  const [busy, suspended] = [await scratch('sqlite'), await scratch('sqlite')];
  const connection = await connected(busy.url);
  await connection.transaction(async (session) => {
    await add(session, 2);
    const child = spawn(process.execPath, [`${FIXTURES}/suspended.mjs`, suspended.url]);
    onTestFinished(() => void child.kill('SIGKILL'));
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    expect((await lines.next()).value).toBe('locked');
    // This blocks the thread until the lock is free, as slow synchronous validation would.
    const other = openSqlite(suspended.url);
    other.exec('INSERT INTO a VALUES (3)');
    other.close();
    child.kill('SIGCONT');
    expect((await lines.next()).value).toContain('cut short');
  });
  expect([await busy.stored(), await suspended.stored()]).toEqual([
    [1, 2],
    [1, 3],
  ]);
});
