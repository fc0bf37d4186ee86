import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { FormState, admin, form } from 'casement';
import { show } from '../../support/screen.js';
import { temporaryFolder } from '../../support/temporary-folder.js';
import { lateSource, shows } from './late-source.js';

const password = z.string();
const Account = z.object({
  password,
  name: z.string(),
  home: z.object({ city: z.string(), password }),
  keys: z.array(z.object({ password })),
});
const account = {
  password: 'hunter1',
  name: 'Sample',
  home: { city: 'Oslo', password: 'hunter2' },
  keys: [{ password: 'hunter3' }],
  id: 1,
};
const own = () => form(FormState.fromSchema(Account));
const revealing = [
  { key: 'all', value: (row) => row.keys[0].password, format: (row) => row.home.password },
  'name',
];

describe.each([
  ['a schema', { schema: Account }],
  ['named columns', { schema: Account, columns: ['password', 'name', 'home', 'keys'] }],
  ['functions', { schema: Account, columns: revealing, describe: (row) => row.password }],
  ['a custom form', { form: own }],
  ['an async form', { form: async () => own(), columns: ['password', 'name', 'home'] }],
  ['a form that needs its row', { form: (row) => own().id(`row${row.id}`) }],
])('with %s', (_, options) => {
  test('no secret shows, is found, is exported or is sent', async () => {
    const { source } = lateSource([account]);
    const exportTo = temporaryFolder();
    const pilot = await show(admin({ source, exportTo, ...options }), { width: 160, height: 30 });
    expect(pilot.text()).toContain('Sample');
    await pilot.press('v', 'escape', 'd', 'n', 'e', 'tab', 'end', '!', 'ctrl+s');
    expect(source.update.mock.calls.map(([, changes]) => changes)).toEqual([{ name: 'Sample!' }]);
    await pilot.press('x');
    await shows(pilot, 'Save 1 row');
    await pilot.press('enter');
    await shows(pilot, 'Exported');
    expect(readFileSync(join(exportTo, 'records.csv'), 'utf8')).not.toContain('hunter');
    await pilot.type('/unter');
    expect(pilot.text()).toContain('Nothing matches');
    expect(pilot.backend.written).not.toContain('hunter');
  });
});

test('a search that is typed before the first rows come finds no secret', async () => {
  const { source, answers } = lateSource([account]);
  answers.isLate = true;
  const pilot = await show(admin({ source, form: answers.later(own) }));
  await pilot.type('/hunter');
  await answers.all(pilot);
  expect(pilot.text()).toContain('Nothing matches');
});

test('columns that are set later are guarded, and can tell whether a secret is set', async () => {
  const screen = admin({ source: lateSource([account]).source, schema: Account });
  const pilot = await show(screen);
  screen.table.columns('password', { key: 'locked', value: (row) => Boolean(row.password) });
  await pilot.settle();
  expect(pilot.text()).toMatch(/\n Locked\n true/);
});

test.each([
  ['throws', () => Promise.reject(new Error('Offline')), 'their form failed: Offline'],
  ['never answers', () => new Promise(() => {}), 'Loading'],
])('rows stay hidden while form() %s, and a refresh tries again', async (_, fail, text) => {
  let make = fail;
  const pilot = await show(admin({ source: lateSource([account]).source, form: () => make() }), {
    width: 160,
  });
  expect(pilot.text()).toContain(text);
  make = own;
  await pilot.press('r');
  expect(pilot.text()).toContain('Sample');
  expect(pilot.backend.written).not.toContain('hunter');
});

test('a form that refuses the first row is learnt from another', async () => {
  const { source } = lateSource([account, { ...account, id: 2 }]);
  const refusing = (row) => (row?.id === 2 ? own() : Promise.reject(new Error('Locked')));
  const pilot = await show(admin({ source, form: refusing }), { width: 160 });
  expect(pilot.text()).toContain('Sample');
  expect(pilot.backend.written).not.toContain('hunter');
});
