import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { Admin, ArraySource, FieldError, FormState, admin, form } from 'casement';
import { expectFresh, expectSurvivesSizes, show } from '../../support/screen.js';

const User = z.object({
  name: z.string().min(1),
  age: z.number().int().optional(),
  password: z.string().optional(),
});
const users = () => [
  { id: 1, name: 'Sample One', age: 30, password: 'hunter2' },
  { id: 2, name: 'Sample Two', age: 4 },
];

async function open(options = {}, rows = users()) {
  const source = new ArraySource(rows);
  const screen = admin({ source, schema: User, title: 'Users', noun: 'user', ...options });
  return { source, screen, pilot: await show(screen, { width: 80, height: 20 }) };
}

describe('the table', () => {
  test('has the schema’s fields but no secrets, and is searched and sorted', async () => {
    const { pilot } = await open();
    expect(pilot.text()).toMatch(/Users +2 rows[^]*Name +Age\n Sample One +30\n[^]*enter Edit/);
    await pilot.press('right', 's');
    expect(pilot.text()).toMatch(/Two[^]*One/);
    await pilot.type('/one');
    expect(pilot.text()).toMatch(/1 of 2 rows/);
    await pilot.press('escape');
    await pilot.type('/hunter');
    expect(pilot.text()).toContain('Nothing matches “hunter”');
    await pilot.press('enter', 'enter', 'd', 'escape');
    expect(pilot.text()).toMatch(/Users +2 rows/);
    await expectFresh(pilot);
  });

  test('names nested fields and choices as the form does', async () => {
    const schema = {
      type: 'object',
      properties: {
        plan: {
          oneOf: [
            { const: 1, title: 'Team' },
            { const: 2, title: 'Solo' },
          ],
        },
        home: { type: 'object', properties: { city: { type: 'string' }, password: { type: 'string' } } },
        keys: { type: 'array', items: { type: 'object', properties: { password: { type: 'string' } } } },
      },
    };
    const row = { plan: 1, home: { city: 'Oslo', password: 'hunter2' }, keys: [{ password: 'hunter2' }] };
    const { pilot } = await open({ schema }, [row]);
    expect(pilot.text()).toMatch(/Team +Oslo\n/);
  });

  test('survives every size', () =>
    expectSurvivesSizes(admin({ source: new ArraySource(users()), schema: User })));
});

describe('the forms', () => {
  test('create a row, which the cursor goes to although a search would hide it', async () => {
    const { pilot, source, screen } = await open();
    await pilot.type('/one\nn\n');
    expect(source.rows()).toHaveLength(2);
    await pilot.type('New\t7\n');
    expect(source.rows()[2]).toEqual({ id: 3, name: 'New', age: 7 });
    expect([screen.table.state().selectedKey(), pilot.focused]).toEqual([3, screen.table]);
    expect(pilot.text()).toContain('Created “New”');
  });

  test('write only what changed, and nothing if nothing did', async () => {
    const { pilot, source } = await open();
    const update = vi.spyOn(source, 'update');
    await pilot.press('enter', 'ctrl+s', 'enter', 'tab', 'end', 'ctrl+u', 'enter');
    expect(update.mock.calls.map(([row, changes]) => [row.id, changes])).toStrictEqual([
      [1, { age: undefined }],
    ]);
  });

  test('show why a write failed, and lose nothing', async () => {
    const { pilot, source } = await open();
    vi.spyOn(source, 'create')
      .mockRejectedValueOnce(new Error('Disk full'))
      .mockRejectedValueOnce(new FieldError('name', 'Taken'));
    await pilot.type('nTyped\n');
    expect(pilot.text()).toMatch(/Typed[^]*Disk full/);
    await pilot.click('#save');
    expect(pilot.text()).toMatch(/Typed.*\n.*Taken/);
    await pilot.press('ctrl+s');
    expect(source.rows()[2].name).toBe('Typed');
  });

  test('ask before changes are lost, by Escape or by Ctrl+C', async () => {
    const { pilot, source } = await open();
    await pilot.press('enter', 'escape');
    expect(pilot.query('RecordDialog')).toBeUndefined();
    await pilot.press('enter', 'end', '!', 'escape');
    expect(pilot.text()).toContain('Discard them?');
    await pilot.press('enter', 'ctrl+c', 'n');
    expect(pilot.text()).toContain('Sample One!');
    await pilot.press('ctrl+c', 'y');
    expect([pilot.exited, source.rows()]).toEqual([true, users()]);
  });

  test('write once while a save is slow, and abort it if the user gives up', async () => {
    const { pilot, source } = await open();
    const create = vi.spyOn(source, 'create').mockReturnValue(new Promise(() => {}));
    await pilot.type('nSlow\n\n');
    expect(pilot.text()).toContain('Saving…');
    await pilot.press('escape', 'y');
    expect(create.mock.calls.map(([, signal]) => signal.aborted)).toEqual([true]);
  });

  test('can be your own', async () => {
    const own = () => form(FormState.builder().textField('name').build()).field('name', 'Called');
    const { pilot, source } = await open({ schema: undefined, form: own, describe: ({ id }) => `no. ${id}` });
    await pilot.press('down', 'enter', 'end', '!');
    expect(pilot.text()).toMatch(/Edit no\. 2[^]*Called +Sample Two!/);
    await pilot.press('enter');
    expect(source.rows()[1]).toEqual({ id: 2, name: 'Sample Two!', age: 4 });
  });
});

describe('deleting', () => {
  test('asks first, and a stray Enter says no', async () => {
    const { pilot, source } = await open({ deleteWarning: () => 'Their orders go too.' });
    await pilot.press('d');
    expect(pilot.text()).toMatch(/Delete “Sample One”\?[^]*Their orders go too/);
    await pilot.press('enter', 'down', 'd', 'y');
    expect(source.rows()).toEqual([users()[0]]);
    await pilot.press('d', 'y');
    expect(pilot.text()).toContain('Nothing here yet');
  });

  test('checked rows stops at a failure, and leaves the rest checked', async () => {
    const { pilot, source, screen } = await open();
    screen.table.multiple();
    const remove = source.delete.bind(source);
    vi.spyOn(source, 'delete').mockImplementationOnce(remove).mockRejectedValueOnce(new Error('In use'));
    await pilot.press('ctrl+a', 'd', 'y');
    expect(pilot.text()).toMatch(/Deleted only 1 of 2 rows[^]*In use/);
    expect(screen.table.state().checkedKeys()).toEqual([2]);
  });

  test('can be confirmed by a subclass', async () => {
    class Hasty extends Admin {
      confirmDelete = async () => true;
    }
    const source = new ArraySource(users());
    await (await show(new Hasty({ source }))).press('d');
    expect(source.rows()).toHaveLength(1);
  });
});

test('a read-only admin shows a row in full, and says why it cannot be changed', async () => {
  const { pilot, source } = await open({ readOnly: 'The archive is sealed.' });
  await pilot.press('enter');
  expect(pilot.text()).toMatch(/Name +Sample One.*\n.*Age +30/);
  await pilot.press('escape', 'd');
  expect([pilot.text(), source.rows()]).toEqual([expect.stringContaining('The archive is sealed.'), users()]);
});
