import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../support/temporary-folder.js';

const APP = `import { signal } from '@preact/signals-core';
import { row, text } from 'casement';
import { mount } from 'casement/testing';
const word = signal('old');
const pilot = await mount(row(text(word)).justify('end'), { width: 5, height: 1 });
word.value = 'new';
await pilot.settle();
console.log(pilot.text());`;

test("writes a code cache at the first exit, and runs the same with it, with a bad one, and with the app's own signals", () => {
  const folder = temporaryFolder();
  cpSync('dist', join(folder, 'dist'), { recursive: true, filter: (path) => !/\.cache|types$/.test(path) });
  cpSync('package.json', join(folder, 'package.json'));
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  writeFileSync(join(folder, 'app.js'), APP);
  const run = () => spawnSync(process.execPath, ['app.js'], { cwd: folder, encoding: 'utf8' }).stdout;
  const caches = () => readdirSync(join(folder, 'dist/chunks')).filter((name) => name.includes('.cache'));

  expect([caches().length, run(), caches().length, run()]).toEqual([0, '  new\n', 1, '  new\n']);
  const cache = join(folder, 'dist/chunks', caches()[0]);
  for (const spoil of [
    () => writeFileSync(cache, 'not a cache'),
    () => writeFileSync(cache, ''),
    () => mkdirSync(cache),
  ]) {
    rmSync(cache);
    spoil();
    expect(run()).toBe('  new\n');
  }
});
