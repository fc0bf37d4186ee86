import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test, vi } from 'vitest';
import { ArraySource, admin } from 'casement';
import { csvField } from '../../../toolkit/admin/csv.js';
import { show } from '../../support/screen.js';
import { temporaryFolder } from '../../support/temporary-folder.js';

test.each([
  ['=1+1', "'=1+1"],
  ['@SUM(A1)', "'@SUM(A1)"],
  ['-5', "'-5"],
  [' +cmd', "' +cmd"],
  ['\t=1', `"'\t=1"`],
  ['007', "'007"],
  ['1e5', "'1e5"],
  ['4111111111111111', "'4111111111111111"],
  ['3/4', "'3/4"],
  ['a "b", c\nd', '"a ""b"", c\nd"'],
  ['', '""'],
  [null, ''],
  [-5, '-5'],
  [2n ** 63n - 1n, '9223372036854775807'],
  ['2030-01-02', '2030-01-02'],
])('%o is written as %o', (value, expected) => expect(csvField(value)).toBe(expected));

test('any text comes back once its apostrophe is taken off', () => {
  const unit = fc.constantFrom(...'=-\'",;\r\n\t a0é');
  const comesBack = fc.property(fc.string({ unit }), (text) => {
    const [[field]] = Papa.parse(`${csvField(text)},end`, { delimiter: ',', newline: '\r\n' }).data;
    expect(field).not.toMatch(/^\s*[=-]/);
    expect(field.replace(/^'/, '')).toBe(text);
  });
  fc.assert(comesBack, { seed: 1, numRuns: 500 });
});

async function open(count) {
  const folder = temporaryFolder();
  const source = new ArraySource(
    Array.from({ length: count }, (_, id) => ({ id, name: id % 2 ? 'odd' : '=even' })),
  );
  const columns = [{ key: 'id', format: ({ id }) => `#${id}` }, 'name'];
  const pilot = await show(admin({ source, columns, title: 'My ../rows', exportTo: folder }));
  const shows = (text) =>
    vi.waitFor(async () => (await pilot.settle(), expect(pilot.text()).toContain(text)), 20_000);
  return { folder, source, pilot, shows };
}

test('exports the stored values of every match, in order', async () => {
  const { folder, pilot, shows } = await open(2500);
  await pilot.type('ss/even\nx');
  await shows('Save 1,250 rows');
  await pilot.press('enter');
  await shows('Exported 1,250 rows');
  const lines = readFileSync(join(folder, 'my-rows.csv'), 'utf8').split('\r\n');
  expect([lines.length, ...lines.slice(0, 2), lines.at(-2)]).toEqual([
    1252,
    '\ufeffID,Name',
    "2498,'=even",
    "0,'=even",
  ]);
});

test('asks before it replaces a file, and leaves that alone if it fails', async () => {
  const { folder, source, pilot, shows } = await open(3);
  writeFileSync(join(folder, 'old.csv'), 'old');
  await pilot.press('x');
  await shows('Save 3 rows');
  await pilot.type('no/folder\n');
  await shows('There is no folder');
  await pilot.press('ctrl+u');
  await pilot.type('old\n');
  await shows('already exists');
  vi.spyOn(source, 'read').mockRejectedValue(new Error('Offline'));
  await pilot.press('y');
  await shows('Not exported');
  expect([readdirSync(folder), readFileSync(join(folder, 'old.csv'), 'utf8')]).toEqual([['old.csv'], 'old']);
});
