import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { scratchDirectory } from '../../support/scratch-directory.js';
import { connect, scratchDatabase } from './scratch-database.js';

const ROUNDS = Number(process.env.RUNS ?? 6);
const FIXTURES = 'test/examples/sqlite-admin/fixtures';

/** Each entry brings twenty parts over many pages, so that half of a write would show. */
const SCHEMA = `
  CREATE TABLE entries (id INTEGER PRIMARY KEY, author TEXT);
  CREATE TABLE parts (entry REFERENCES entries, filler BLOB UNIQUE);
  CREATE TRIGGER fill AFTER INSERT ON entries BEGIN
    INSERT INTO parts SELECT new.id, randomblob(500) FROM json_each('[${Array(20).fill(0)}]');
  END`;

const inBuild = scratchDirectory({ onTestFinished: afterAll }, {});
const scripts = { editor: inBuild('editor.mjs'), other: `${FIXTURES}/other-program.mjs` };

beforeAll(async () => {
  await build({
    entryPoints: [`${FIXTURES}/editor.ts`],
    outfile: scripts.editor,
    bundle: true,
    alias: { casement: pathToFileURL('dist/index.js').href },
    external: ['file:*'],
    format: 'esm',
    platform: 'node',
  });
  cpSync('examples/sqlite-admin/connection', inBuild('connection'), { recursive: true });
  symlinkSync(resolve('node_modules'), inBuild('node_modules'), 'junction');
});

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
    const { path, rows } = scratchDatabase(`PRAGMA journal_mode = ${journal}; ${SCHEMA}`);
    const acknowledged = { editor: [], other: [] };
    let firstId = 0;
    const start = (name) => writer(scripts[name], [path, journal, (firstId += 1e6)], acknowledged[name]);

    let [editor, other] = [start('editor'), start('other')];
    for (let round = 0; round < ROUNDS; round++) {
      await Promise.all([editor.writes(3), other.writes(3)]);
      // In turn: the other program, the admin, and the admin's database process in the middle of its work.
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

    // The admin is the first to open what the kills left.
    const { connection } = await connect(path);
    expect(await connection.read('PRAGMA integrity_check')).toEqual([['ok']]);
    const authors = new Map(rows('SELECT * FROM entries'));
    for (const [name, ids] of Object.entries(acknowledged))
      expect(ids.filter((id) => authors.get(id) !== name)).toEqual([]);
    expect(rows('SELECT count(*) FROM parts GROUP BY entry').flat()).toEqual(Array(authors.size).fill(20));
    expect(rows('PRAGMA journal_mode')).toEqual([[journal === 'WAL' ? 'wal' : 'delete']]);
  },
  ROUNDS * 20_000,
);
