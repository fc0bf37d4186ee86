import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { FormState, admin, form } from 'casement';
import { CONFLICT, mergeEdit } from '../../../toolkit/admin/merge-edit.js';
import { show } from '../../support/screen.js';
import { lateSource } from './late-source.js';

const Item = z.object({ stock: z.int().min(0), code: z.string() });
const item = { id: 1, stock: 4, code: 'a' };
const editable = (...keys) => keys.map((key) => ({ key, editable: true }));

async function open(options, row = item) {
  const { store, source } = lateSource([row]);
  const screen = admin({ source, schema: Item, columns: editable('stock', 'code'), ...options });
  const pilot = await show(screen, { width: 80, height: 24 });
  const state = screen.table.state();
  const update = async (changes) => state.updateRow(state.itemAt(0), changes);
  return { store, source, screen, pilot, update, stored: () => store.rows()[0] };
}

async function typeInCell(pilot, text) {
  await pilot.press('f2');
  await pilot.type(`${text}\n`);
}

const even = async (stock) => (stock % 2 ? 'Must be even' : undefined);
const ownForm = async () => form(FormState.fromSchema(Item)).field('stock', 'Stock', even);
const lockedForm = () => form(FormState.fromSchema(Item).disabledWhen('stock', ({ code }) => code === 'a'));

describe.each([
  ['the schema', {}, -4, /0/],
  ['a custom form’s validator', { schema: undefined, form: ownForm }, 7, /Must be even/],
  ['a read-only field', { fields: { stock: { readOnly: true } } }, 7, /Stock cannot be changed/],
  ['a disabled field', { form: lockedForm }, 7, /Stock cannot be changed/],
  ['readOnly', { readOnly: 'Sealed.' }, 7, /Sealed/],
])('%s refuses', (_, options, stock, message) => {
  test('a cell', async () => {
    const { pilot, source } = await open(options);
    await typeInCell(pilot, stock);
    expect(source.update).not.toHaveBeenCalled();
  });

  test('updateRow()', async () => {
    const { update, source } = await open(options);
    await expect(update({ stock })).rejects.toThrow(message);
    expect(source.update).not.toHaveBeenCalled();
  });
});

test('a refused cell keeps its text, and says why', async () => {
  const { pilot, stored } = await open({ form: ownForm });
  await typeInCell(pilot, 7);
  expect(pilot.text()).toMatch(/7[^]*Must be even/);
  await pilot.type('0\n');
  expect(stored().stock).toBe(70);
});

test('a cell is transformed once, and a stored value from code is not', async () => {
  const schema = z.object({ stock: z.int().transform((dozens) => dozens * 12), code: z.string() });
  const { pilot, stored, update } = await open({ schema });
  await typeInCell(pilot, 2);
  expect(stored().stock).toBe(24);
  await update({ stock: 36 });
  expect(stored().stock).toBe(36);
});

test('code may give a value that the schema makes from text, and one that it has no field for', async () => {
  const { stored, update } = await open({ schema: z.object({ stock: z.string().transform(Number) }) });
  await update({ stock: 6, code: 'b' });
  expect(stored()).toEqual({ id: 1, stock: 6, code: 'b' });
});

test('what the schema derives follows a cell, and code', async () => {
  const schema = Item.transform((values) => ({ ...values, isOut: values.stock === 0 }));
  const { pilot, stored, update } = await open({ schema }, { ...item, isOut: false });
  await typeInCell(pilot, 0);
  expect(stored().isOut).toBe(true);
  await update({ stock: 1 });
  expect(stored().isOut).toBe(false);
});

describe('beside a second writer', () => {
  const Place = z.object({ home: z.object({ town: z.string(), zip: z.string() }), note: z.string() });
  const place = { id: 1, home: { town: 'A', zip: '1' }, note: 'old' };

  test.each([true, false])('an edit keeps their changes (the source has indexOf: %s)', async (finds) => {
    const { pilot, store, source, stored } = await open({ schema: Place, columns: undefined }, place);
    if (!finds) delete source.indexOf;
    await pilot.press('e', 'end', 'B');
    store.update(place, { home: { town: 'A', zip: '2', floor: 3 }, note: 'theirs' });
    await pilot.press('ctrl+s');
    expect(stored()).toEqual({ id: 1, home: { town: 'AB', zip: '2', floor: 3 }, note: 'theirs' });
  });

  test('a list that both changed is replaced only after a warning', async () => {
    const schema = z.object({ tags: z.array(z.object({ name: z.string() })) });
    const row = { id: 1, tags: [{ name: 'a' }, { name: 'b' }] };
    const { pilot, store, stored } = await open({ schema, columns: undefined }, row);
    await pilot.press('e', 'end', '!');
    store.update(row, { tags: [{ name: 'b' }] });
    await pilot.press('ctrl+s');
    expect([stored().tags, pilot.text()]).toEqual([[{ name: 'b' }], expect.stringContaining('Someone else')]);
    await pilot.press('ctrl+s');
    expect(stored().tags).toEqual([{ name: 'a!' }, { name: 'b' }]);
  });

  test.each([
    [{ a: 1, b: 1 }, { a: 2, b: 1 }, { a: 3 }, { a: 2 }],
    [{ a: 1, b: 1 }, { b: 1 }, { a: 1, b: null }, { b: null }],
    [undefined, { a: 1 }, { b: 2 }, { a: 1, b: 2 }],
    [
      [1, 2],
      [5, 2],
      [1, 6, 7],
      [5, 6, 7],
    ],
    [[1, 2], [5, 2], [2, 1], CONFLICT],
    [{ a: [1] }, { a: [1, 2] }, { a: [1, 3] }, CONFLICT],
  ])('%j, edited to %j, merges with %j', (base, ours, theirs, merged) =>
    expect(mergeEdit(base, ours, theirs)).toStrictEqual(merged),
  );
});

test('a row that a server could take for another is neither edited nor deleted', async () => {
  const { source } = lateSource([item, { ...item, code: 'b' }]);
  const pilot = await show(admin({ source, schema: Item }), { width: 80, height: 24 });
  await pilot.press('down', 'd', 'y', 'e', 'end', '1', 'ctrl+s');
  expect(pilot.text()).toContain('Several rows have the same key');
  expect([source.update.mock.calls, source.delete.mock.calls]).toEqual([[], []]);
});

test('a boolean with no answer does not read as "No"', async () => {
  const schema = z.object({ name: z.string(), paid: z.boolean().nullable() });
  const { pilot } = await open({ schema, columns: undefined }, { id: 1, name: 'Sample', paid: null });
  await pilot.press('v');
  expect(pilot.text()).not.toMatch(/\bNo\b/);
});

test.each([false, true])(
  'cells that are typed in one read are all stored (late answers: %s)',
  async (isLate) => {
    const { store, source, answers } = lateSource([
      { id: 1, home: { town: 'A', zip: '1', password: 'hunter2' } },
    ]);
    const schema = z.object({ home: z.object({ town: z.string(), zip: z.string(), password: z.string() }) });
    const columns = ['town', 'zip'].map((name) => ({
      key: `home.${name}`,
      value: (row) => row.home[name],
      editable: true,
    }));
    const pilot = await show(
      admin({ source, columns, form: answers.later(() => form(FormState.fromSchema(schema))) }),
    );
    answers.isLate = isLate;
    await pilot.send('\x1bOQB\t2\re\x1b[F!\r');
    await answers.all(pilot);
    expect(store.rows()[0].home).toEqual({ town: 'B!', zip: '2', password: 'hunter2' });
  },
);

test('a cell changes the time of a Date, which it shows', async () => {
  const options = { schema: z.object({ at: z.date() }), columns: editable('at') };
  const { pilot, stored } = await open(options, { id: 1, at: new Date('2030-01-02T10:30:00Z') });
  await typeInCell(pilot, '2030-01-02T11:45:00.000Z');
  expect(stored().at).toEqual(new Date('2030-01-02T11:45:00Z'));
});

test('a cell of a nullable field is cleared to null', async () => {
  const { pilot, stored } = await open({ schema: z.object({ stock: z.int().nullable() }) });
  await pilot.press('f2', 'backspace', 'enter');
  expect(stored().stock).toBeNull();
});
