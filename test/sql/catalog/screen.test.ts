import { expect, test, vi } from 'vitest';
import { admin, form } from '../../../toolkit/index.js';
import { recordChanges, recordValues } from '../../../widgets/forms/state/record.js';
import { show } from '../../support/screen.js';
import { formOf, opened, rowsOf } from './opened.js';

test('Ctrl+N switches an empty field between no value and empty text', async () => {
  const { database } = await opened(
    'sqlite',
    "CREATE TABLE t (name TEXT NOT NULL, code TEXT DEFAULT (upper('a')))",
  );
  const state = formOf(await database.source('t'));
  const pilot = await show(form(state));
  expect(pilot.text()).toContain('automatic');
  await pilot.type('x');
  await pilot.press('ctrl+n');
  expect(state.isValid()).toBe(false);
  await pilot.press('ctrl+n');
  expect(pilot.text()).toContain('Empty text');
  expect(recordValues(state)).toEqual({ name: '' });
});

test('a field takes the input that the loaded value needs', async () => {
  const { database } = await opened(
    'sqlite',
    `CREATE TABLE t (words TEXT, day DATE, flag BOOLEAN NOT NULL);
    INSERT INTO t VALUES ('one' || char(10) || 'two', 'never', 2), ('plain', '2026-03-09', 1)`,
  );
  const source = await database.source('t');
  const [odd, usual] = await rowsOf(source);
  const state = formOf(source, usual);
  const pilot = await show(form(state), { height: 30 });
  state.load(odd, { stored: true });
  await pilot.settle();
  expect(pilot.text()).toMatch(/one.*\n.*two[^]*never[^]*2/);
  await pilot.click('TextArea');
  await pilot.press('ctrl+end');
  await pilot.type('!');
  expect(recordChanges(state)).toEqual({ words: 'one\ntwo!' });
  state.load(usual, { stored: true });
  await pilot.settle();
  expect(pilot.text()).toMatch(/plain[^]*2026-03-09/);
  expect(recordChanges(state)).toEqual({});
});

test('admin() shows each value as its field does, and no secret', async () => {
  const { database } = await opened(
    'sqlite',
    `CREATE TABLE t (id INTEGER PRIMARY KEY, "unit.price" DECIMAL(5,2), paid BOOLEAN, data BLOB, password TEXT);
    INSERT INTO t VALUES (9007199254740993, 1.5, 1, x'c0ffee', 'sample'), (2, 'n/a', 0, zeroblob(70000), NULL)`,
  );
  const source = await database.source('t');
  const pilot = await show(admin({ source, schema: source.schema }), { width: 120 });
  await vi.waitFor(async () => (await pilot.settle(), expect(pilot.text()).toContain('c0ffee')), {
    timeout: 20_000,
  });
  expect(pilot.text()).toMatch(
    /2 .*n\/a .*No .*0… \(70\.0 kB\).*\n.*9007199254740993 .*1\.50 .*Yes .*c0ffee/,
  );
  expect(pilot.text()).not.toContain('sample');
});
