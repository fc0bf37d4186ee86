import { spawnSync } from 'node:child_process';
import { beforeAll, expect, test } from 'vitest';
import { compile } from '../../scripts/compile.mjs';
import { PtyApp } from '../support/pty.js';

let script;
beforeAll(async () => (script = await compile('test/e2e/fixtures/script.ts')));
const start = (name) => new PtyApp(process.execPath, [script, name]);

test('ends quietly when the reader of a pipe has had enough', () => {
  const { stdout, stderr } = spawnSync('sh', ['-c', '"$0" "$1" flood | head -2', process.execPath, script], {
    encoding: 'utf8',
  });
  expect([stdout, stderr]).toEqual(['line 0\nline 1\n', '']);
});

test('asks questions under the prompt, and leaves the answers but no secret', async () => {
  const app = start('questions');
  for (const [label, keys] of [
    ['Name', 'Ada\r'],
    ['Password', 'secret\r'],
    ['Size', '\x1b[B\r'],
    ['More', '\x03'],
  ]) {
    await app.shows(label);
    app.send(keys);
  }
  await app.exited;
  expect(app.screen.text().trim()).toBe('Name Ada\nPassword ********\nSize M\n["Ada","secret","M",null]');
});

test('pages long output', async () => {
  const app = start('pager');
  await app.shows(/^line 0 [^]* 0% /);
  app.send(' ');
  await app.shows(/^line 23 /);
  app.send('G');
  await app.shows(/line 199[^]*100%/);
  app.send('q');
  await app.exited;
  expect(app.screen.text().trim()).toBe('closed');
});

test('gives the cursor back on Ctrl+C, and when a script forgets its spinner', async () => {
  const [waiting, forgetful] = [start('wait'), start('forget')];
  await waiting.shows('Waiting');
  waiting.send('\x03');
  expect((await waiting.exited).signal).toBe(2);
  expect((await forgetful.exited).exitCode).toBe(0);
  expect([waiting.screen.cursor.visible, forgetful.screen.cursor.visible]).toEqual([true, true]);
});

test('the build script prints each line once, on a terminal and in a pipe', async () => {
  const entry = await compile('examples/build-script/main.ts');
  const app = new PtyApp(process.execPath, [entry, '--quick']);
  await app.exited;
  const piped = spawnSync(process.execPath, [entry, '--quick'], { encoding: 'utf8', env: {} }).stdout;
  for (const output of [app.screen.text(), piped])
    expect(output.match(/Fetched|Compiling|Resolving|Built/g).join()).toBe(
      'Fetched,Fetched,Fetched,Compiling,Built',
    );
  expect(piped).not.toContain('\x1b');
});
