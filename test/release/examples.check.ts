import { spawnSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { PtyApp } from '../support/pty.js';

const project = join(process.env.SCRATCH, 'with-npm');

/** For each released example: a text that it shows, and the keys of its own that end it. */
const SCENES = {
  'build-script': [/sample-themes +1.8 MB/],
  chat: ['Chat', 'ctrl+q'],
  counter: ['More', 'q'],
  dashboard: ['Incident', 'q'],
  'feed-reader': ['Reload', 'q'],
  'file-browser': ['package.json', 'escape'],
  login: ['Password', 'escape'],
  'markdown-viewer': ['tour.md', 'q'],
  settings: ['Settings', 'escape'],
  'sign-up-wizard': ['Next', 'ctrl+q'],
  'socket-server': ['Listening on', 'ctrl+c'],
  'sqlite-admin': [/customers[^]*\S+@\S+/, 'q'],
  'user-editor': ['user-editor.tcss', 'ctrl+q'],
};

test('the released examples compile against the new declarations', () => {
  const config = {
    extends: './released/tsconfig.json',
    compilerOptions: { noEmit: true, rootDir: '.', paths: {} },
    include: ['examples'],
  };
  writeFileSync(join(project, 'tsconfig.examples.json'), JSON.stringify(config));
  const tsc = [resolve('node_modules/typescript/bin/tsc'), '--project', 'tsconfig.examples.json'];
  expect(spawnSync(process.execPath, tsc, { cwd: project, encoding: 'utf8' })).toMatchObject({
    stdout: '',
    status: 0,
  });
});

test.each(readdirSync(join(project, 'examples')))('the released example %s runs', async (name) => {
  const [text, ...keys] = SCENES[name];
  const app = await PtyApp.start(join(project, 'examples', name, 'main.ts'), {
    cwd: project,
    width: 120,
    height: 36,
  });
  await app.shows(text);
  app.press(...keys);
  expect((await app.exited).exitCode).toBe(0);
});
