import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../support/temporary-folder.js';

const scratch = (...path) => join(process.env.SCRATCH, ...path);

/** Opens a database with the installed package, which has no driver beside it, from another folder. */
function open(runtime, target, cwd) {
  const program = `
    const { openDatabase } = await import(${JSON.stringify(scratch('with-npm/node_modules/casement/dist/sql.js'))});
    console.log(await openDatabase('${target}').then((database) => database.tables(), (error) => error.message));`;
  const node = scratch('tools/node_modules', runtime, 'bin/node');
  return execFileSync(node, ['--input-type=module', '-e', program], {
    cwd,
    encoding: 'utf8',
    timeout: 60_000,
  }).trim();
}

test('a current Node needs no driver for SQLite', () => {
  expect(open('node-current', ':memory:', temporaryFolder())).toBe('[]');
});

test.each([
  [':memory:', 'npm install @photostructure/sqlite@1.2.1'],
  ['postgres://127.0.0.1:0/shop', 'npm install pg'],
  ['mysql://127.0.0.1:0/shop', 'npm install mysql2'],
])('without its driver, %s says what to install', (target, command) => {
  expect(open('node-oldest', target, temporaryFolder())).toContain(command);
});

test('a driver in the working folder is found', () => {
  const folder = temporaryFolder();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('node_modules/@photostructure'), join(folder, 'node_modules/@photostructure'));
  expect(open('node-oldest', ':memory:', folder)).toBe('[]');
});
