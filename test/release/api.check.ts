import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { apiBreaks } from './api-breaks.mjs';

const released = join(process.env.SCRATCH, 'with-npm/released');
const installed = join(process.env.SCRATCH, 'with-npm/node_modules/casement');
const exportsOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).exports;

test('the API has all that the release had', () => {
  const [before, after] = [exportsOf(released), exportsOf(installed)];
  expect(Object.keys(after)).toEqual(expect.arrayContaining(Object.keys(before)));
  const typed = Object.keys(before).filter((name) => before[name].types);

  const script = `import { buildTypes } from '${pathToFileURL(resolve('scripts/build-types.mjs'))}';
    buildTypes(process.argv.slice(1));`;
  execFileSync(
    process.execPath,
    ['--input-type=module', '-e', script, ...typed.map((name) => before[name].types)],
    { cwd: released },
  );

  const entries = typed.map((name) => ({
    name: `casement${name.slice(1)}`,
    before: join(released, before[name].types),
    after: join(installed, after[name].types),
  }));
  expect(apiBreaks(entries)).toEqual([]);
});
