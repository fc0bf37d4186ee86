import { describe, expect, test } from 'vitest';
import { ArraySource, FormState, Validators, admin, form, notify, select, showAlert, wizard } from 'casement';
import { z } from 'zod';
import { show } from '../../support/screen.js';

const FAST = { fastEntry: true };
const TOWNS = ['Northam', 'Norwich', 'Sutton'];

const order = (list = { grid: true }, town = {}) =>
  FormState.builder()
    .selectField('town', TOWNS, -1, town, Validators.required())
    .booleanField('urgent')
    .rows(
      'lines',
      (line) => line.textField('item', '', Validators.required()).numberField('quantity', 1),
      list,
    )
    .textField('note')
    .build();

async function start(state, options = FAST) {
  const saved = [];
  const fields = form(state, options).submitButton('Save');
  return { saved, pilot: await show(fields.onSubmit(() => void saved.push(state.values()))) };
}

const LINES = [
  { item: 'a', quantity: 3 },
  { item: 'b', quantity: 1 },
];

describe('fast entry', () => {
  test.each([
    [FAST, 3],
    [{}, 13],
  ])('with %o, Tab and 3 on a quantity of 1 give %i', async (options, expected) => {
    const state = FormState.builder().textField('item').numberField('quantity', 1).build();
    const { pilot } = await start(state, options);
    await pilot.send('\t3');
    expect(state.getValue('quantity')).toBe(expected);
  });

  test('a dialog that interrupts the typing does not select the text', async () => {
    const state = FormState.builder().textField('item').build();
    const { pilot } = await start(state);
    await pilot.type('ab');
    void showAlert(pilot.runner, 'Hello');
    await pilot.settle();
    await pilot.type('\nc');
    expect(state.getValue('item')).toBe('abc');
  });

  test.each([{ grid: true }, {}, { grid: true, min: 1 }])(
    'Enter alone leads through a list with %o',
    async (list) => {
      const { pilot, saved } = await start(order(list));
      await pilot.send('nor\r\ra\r3\rb\r\r\rthanks\r');
      expect([saved, pilot.text().includes('✗')]).toEqual([[], false]);
      await pilot.send('\r');
      expect(saved).toEqual([{ town: 'Northam', urgent: false, lines: LINES, note: 'thanks' }]);
    },
  );

  test('an empty last row is dropped by a save, but one in the middle is refused', async () => {
    const state = order();
    const { pilot, saved } = await start(state);
    await pilot.send('nor\t\ra\t3\rb\t\r\t\x13');
    expect(saved[0].lines).toEqual(LINES);
    await pilot.press('up', 'ctrl+n', 'ctrl+s');
    expect([saved.length, Object.keys(state.errors())]).toEqual([1, ['lines.1.item']]);
  });

  test('a last row that holds only a search is not empty', async () => {
    const state = FormState.builder()
      .rows('lines', (line) => line.selectField('town', TOWNS, -1), { grid: true })
      .build();
    const { pilot, saved } = await start(state);
    await pilot.send('\rsut\x13');
    expect(saved).toEqual([{ lines: [{ town: 'Sutton' }] }]);
  });

  test('where the arrows lead through a form, they lead through its grid', async () => {
    const state = order({ grid: true, min: 2 });
    const pilot = await show(form(state, FAST).arrowNavigation());
    await pilot.press(
      'tab',
      'down',
      'a',
      'down',
      'b',
      'down',
      'c',
      'shift+tab',
      'shift+tab',
      'up',
      'up',
      'space',
    );
    expect(state.values()).toMatchObject({ urgent: true, lines: [{ item: 'a' }, { item: 'b' }], note: 'c' });
  });

  test('an empty row that was loaded stays', async () => {
    const state = FormState.builder()
      .rows('lines', (line) => line.textField('item'), { grid: true })
      .build();
    state.load({ lines: [{ item: '' }] });
    const { pilot, saved } = await start(state);
    await pilot.press('ctrl+s');
    expect(saved).toEqual([{ lines: [{ item: '' }] }]);
  });

  test.each(['\t', '\r'])('%j takes the match of a slow server, with all keys in one read', async (key) => {
    let answer;
    const search = () => new Promise((resolve) => (answer = () => resolve(TOWNS.slice(0, 2))));
    const state = order(
      { grid: true },
      { input: () => select(state.selectField('town')).searchOptions(search) },
    );
    const { pilot, saved } = await start(state);
    await pilot.send(`nor${key} \ra\r3\rb\x13`);
    expect(saved).toEqual([]);
    answer();
    await pilot.settle();
    expect(saved).toEqual([{ town: 'Northam', urgent: true, lines: LINES, note: '' }]);
  });

  test('Enter leads through a wizard, and Alt+S starts it again', async () => {
    const [state, saved] = [order(), []];
    const steps = wizard(state, { ...FAST, addAnother: true })
      .step('Where', 'town')
      .step('What', 'lines')
      .step('End', 'note');
    const pilot = await show(steps.onSubmit(() => void saved.push(state.values())));
    await pilot.send('sut\r\ra\r3\rb\r\r\rx\x1bs');
    expect(saved).toEqual([{ town: 'Sutton', urgent: false, lines: LINES, note: 'x' }]);
    expect([steps.stepIndex, state.rowCount('lines')]).toEqual([0, 0]);
  });
});

describe('save and add another', () => {
  const slow = () => {
    const waiting = [];
    const wait = () => new Promise((resolve, reject) => waiting.push({ resolve, reject }));
    return { waiting, wait };
  };

  test('keys wait for the save, and a failure keeps what was typed', async () => {
    const state = FormState.builder()
      .textField('name', '', Validators.required())
      .numberField('count', 1)
      .build();
    const [{ waiting, wait }, sent] = [slow(), []];
    const pilot = await show(
      form(state, { ...FAST, addAnother: true }).onSubmit(() => (sent.push(state.values()), wait())),
    );
    await pilot.send('a\t2\x1bsb\x1bs');
    waiting[0].resolve();
    await pilot.settle();
    expect(sent).toEqual([
      { name: 'a', count: 2 },
      { name: 'b', count: 1 },
    ]);
    waiting[1].reject(new Error('Offline'));
    await pilot.settle();
    expect([state.getValue('name'), pilot.text().includes('Offline')]).toEqual(['b', true]);
    await pilot.click(pilot.query('Form-another'));
    waiting[2].resolve();
    await pilot.settle();
    expect([state.getValue('name'), pilot.text().includes('✗')]).toEqual(['', false]);
  });

  test('an admin opens a new form, and its toast leaves the buttons in view', async () => {
    const { waiting, wait } = slow();
    const created = [];
    const source = new ArraySource([]);
    const create = source.create.bind(source);
    source.create = (values) => wait().then(() => (created.push(values), create(values)));
    const schema = z.object({ name: z.string(), count: z.int().default(1) });
    const pilot = await show(admin({ source, schema, fastEntry: true }), { height: 12 });
    await pilot.send('na\t2\x1bsb\r3\r');
    waiting[0].resolve();
    await pilot.settle();
    expect(pilot.text()).toMatch(/Created/);
    expect(pilot.text()).toMatch(/Cancel +Save and add another +Saving…/);
    waiting[1].resolve();
    await pilot.settle();
    expect(created).toEqual([
      { name: 'a', count: 2 },
      { name: 'b', count: 3 },
    ]);
    expect(pilot.query('RecordDialog')).toBeUndefined();
  });
});

test.each([5, 6, 7, 8, 9, 12])('a toast does not cover the button of a form, in %i rows', async (height) => {
  const state = FormState.builder().textField('a').textField('b').build();
  const pilot = await show(form(state).submitButton('Send'), { height });
  notify(pilot.runner, 'Hello');
  await pilot.settle();
  expect([pilot.text().includes('Hello'), pilot.text().includes('Send')]).toEqual([true, true]);
});
