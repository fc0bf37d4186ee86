import { PassThrough } from 'node:stream';
import { describe, expect, expectTypeOf, test, vi } from 'vitest';
import { z } from 'zod';
import { App, ArraySource, FormState, admin, form, referenceSelect, select, textInput } from 'casement';
import { takeMatchOnTab } from '../../../widgets/inputs/choices/option-field.js';
import { expectFresh, expectSurvivesSizes, show } from '../../support/screen.js';

const NAMES = Array.from({ length: 100_000 }, (_, id) => `Sample ${id}`);
const found = (query) =>
  NAMES.flatMap((label, value) => (label.includes(query) ? [{ value, label }] : [])).slice(0, 20);
const people = { search: async (query) => found(query), labelOf: async (id) => NAMES[id] };

const until = (pilot, wanted) =>
  vi.waitFor(
    () => (typeof wanted === 'function' ? expect(wanted()).toBe(true) : expect(pilot.text()).toMatch(wanted)),
    5000,
  );

/** A function whose calls are answered by the test. */
function held() {
  const calls = [];
  const ask = (key, signal) => new Promise((resolve, reject) => calls.push({ key, signal, resolve, reject }));
  return { calls, ask };
}

describe('a reference', () => {
  test('asks once for each key across rows, and stays clean', async () => {
    const { calls, ask } = held();
    const state = FormState.builder()
      .rows('lines', (row) => row.referenceField('item', { ...people, labelOf: ask }))
      .build();
    state.load({ lines: [{ item: 7 }, { item: 0 }, { item: 7 }] });
    expect(calls).toEqual([]);
    const pilot = await show(form(state));
    expect(pilot.text()).toContain('7 (loading…)');
    calls[0].resolve('Seven');
    calls[1].resolve(undefined);
    await until(pilot, /Seven[^]*0 \(not found\)[^]*Seven/);
    expect([calls.map(({ key }) => key), state.isDirty()]).toEqual([[7, 0], false]);
    await expectFresh(pilot);
  });

  test('a late label applies only to its key, and a failed one is asked again at the next focus', async () => {
    const { calls, ask } = held();
    const state = FormState.builder()
      .textField('note')
      .referenceField('who', { ...people, labelOf: ask, initial: 1 })
      .build();
    const pilot = await show(form(state));
    state.load({ who: 2 });
    await until(pilot, '2 (loading…)');
    expect(calls[0].signal.aborted).toBe(true);
    calls[0].resolve('One');
    calls[1].reject(new Error('Offline'));
    await until(pilot, '2 (could not load its label)');
    await pilot.press('tab');
    calls[2].resolve('Two');
    await until(pilot, 'Two');
    expect(state.values().who).toBe(2);
  });

  test('keys that are typed ahead wait for the search, and Backspace empties it', async () => {
    const labelOf = vi.fn(people.labelOf);
    const state = FormState.builder()
      .referenceField('who', { ...people, labelOf })
      .textField('note')
      .build();
    const pilot = await show(form(state));
    await pilot.send('99999\thello');
    await until(pilot, 'hello');
    expect([state.values(), labelOf.mock.calls]).toEqual([{ who: 99999, note: 'hello' }, []]);
    await pilot.press('shift+tab', 'backspace');
    expect(state.values()).toEqual({ note: 'hello' });
  });

  test('keys are compared by content', async () => {
    const search = () => [1, 2].map((id) => ({ value: { id }, label: `Shop ${id}` }));
    const state = FormState.builder()
      .referenceField('shop', { search, labelOf: ({ id }) => `Shop ${id}` })
      .build();
    state.load({ shop: { id: 2 } });
    const pilot = await show(form(state));
    await pilot.press('enter');
    await until(pilot, '✓ Shop 2');
    await pilot.press('up', 'enter');
    expect(state.changes()).toEqual({ shop: { id: 1 } });
    await pilot.press('enter', 'down', 'enter');
    expect(state.isDirty()).toBe(false);
  });

  test('a label that arrives leaves refused text on the screen', async () => {
    const { calls, ask } = held();
    const state = FormState.builder()
      .referenceField('who', { ...people, labelOf: ask, initial: 1 })
      .textField('note')
      .build();
    const pilot = await show(form(state));
    await pilot.send('nobody\t');
    await until(pilot, 'No option matches');
    calls[0].resolve('One');
    await state.selectField('who').settled();
    await pilot.press('x');
    expect(pilot.text()).toContain('nobody');
  });

  test.each([
    ['77', 77],
    ['Sample 123', 123],
    ['nobody', 1],
    ['Sample', 1],
  ])('a cell takes a key or a name, and nothing else: %s', async (text, who) => {
    const source = new ArraySource([{ id: 1, who: 1 }]);
    const schema = z.object({ who: z.int() });
    const fields = { who: { type: 'reference', ...people } };
    const pilot = await show(admin({ source, schema, fields, columns: [{ key: 'who', editable: true }] }));
    await pilot.send(`\x1bOQ\x1b[F\x15${text}\r`);
    await until(
      pilot,
      who === 1 ? /No option matches|Several options match/ : () => source.rows()[0].who !== 1,
    );
    expect(source.rows()[0].who).toBe(who);
  });

  test('Tab takes the highlighted match only where that is asked for', async () => {
    const [plain, fast] = [referenceSelect(people), referenceSelect(people)];
    takeMatchOnTab(fast, true);
    for (const input of [plain, fast]) {
      const pilot = await show(input);
      await pilot.send('mple 471\t');
      await until(pilot, () => !input.isOpen);
    }
    expect([plain.state().value(), fast.state().value()]).toEqual([undefined, 471]);
  });

  test('survives every size', () => expectSurvivesSizes(referenceSelect(people)));
});

describe('a computed field', () => {
  const order = () =>
    FormState.builder()
      .rows('lines', (row) =>
        row
          .numberField('count', 1)
          .numberField('price', 0.1)
          .computedField('sum', ({ count = 0, price = 0 }) => count * price),
      )
      .computedField('total', ({ lines }) => lines.reduce((total, { sum }) => total + sum, 0), {
        format: (total) => `$${total.toFixed(2)}`,
      })
      .build();

  test('follows its row and the rows, and is no tab stop', async () => {
    const state = order();
    state.load({ lines: [{ count: 2, price: 5 }, {}], total: 99 });
    const pilot = await show(form(state));
    expect([state.values().total, state.isDirty()]).toEqual([10.1, false]);
    expectTypeOf(state.values().total).toEqualTypeOf<number>();
    state.setValue('lines.1.count', 3);
    await until(pilot, /Sum +0\.3\s[^]*Total +\$10\.30/);
    for (let stop = 0; stop < 12; stop++) {
      await pilot.press('tab');
      expect(pilot.queryAll('FormField:readonly').some((field) => field.hasFocusWithin)).toBe(false);
    }
    state.reset();
    expect([state.values().total, state.isDirty()]).toEqual([10.1, false]);
  });

  test('a function that throws shows an error, and keeps the form from being submitted', async () => {
    const state = FormState.builder()
      .textField('url')
      .computedField('host', ({ ...values }) => new URL(values.url).host)
      .computedField('length', ({ ...values }) => values.host?.length)
      .build();
    const pilot = await show(form(state));
    expect(pilot.text()).toContain('Could not be computed: Invalid URL');
    expect(state.validate()).toBe(false);
    await pilot.type('https://example.com');
    expect([state.validate(), state.values().length]).toEqual([true, 11]);
    expect(pilot.text()).not.toContain('Could not');
  });

  test.each([
    ['x', { note: 'x', count: 2, double: 5 }],
    ['\t0', { note: '', count: 20, double: 40 }],
  ])('is stored only when an edit changes it: %j', async (keys, expected) => {
    const source = new ArraySource([{ id: 1, note: '', count: 2, double: 5 }]);
    const schema = z.object({ note: z.string().optional(), count: z.int(), double: z.int() });
    const fields = { double: { type: 'computed', compute: ({ count }) => count * 2 } };
    const pilot = await show(admin({ source, schema, fields }));
    await pilot.send(`\r${keys}\x13`);
    await until(pilot, 'Saved');
    expect(source.rows()).toEqual([{ id: 1, ...expected }]);
  });
});

test('a list of strings is rows unless tags are asked for', () => {
  const list = { type: 'array', items: { type: 'string' } };
  const properties = { rows: list, marked: { ...list, format: 'tags' }, asked: list };
  const state = FormState.fromSchema({ type: 'object', properties }, { fields: { asked: { type: 'tags' } } });
  expect(state.addRow('rows')).toBe(true);
  for (const name of ['marked', 'asked']) expect(() => state.addRow(name)).toThrow('not a list of rows');
});

test('what a schema holds against one tag shows on the field', async () => {
  const schema = z.object({ labels: z.array(z.string().max(3)) });
  const state = FormState.fromSchema(schema, { fields: { labels: { type: 'tags' } } });
  state.setValue('labels', ['ok', 'too long']);
  expect(Object.keys(state.errors())).toEqual(['labels']);
});

test('a cell keeps a tag that has a comma', async () => {
  const source = new ArraySource([{ id: 1, labels: ['a, b', 'c', 'c'] }]);
  const schema = z.object({ labels: z.array(z.string()).meta({ format: 'tags' }) });
  const pilot = await show(admin({ source, schema, columns: [{ key: 'labels', editable: true }] }));
  await pilot.send('\x1bOQ\x1b[F, d\r');
  await until(pilot, () => source.rows()[0].labels.length !== 3);
  expect(source.rows()[0].labels).toEqual(['a, b', 'c', 'c', 'd']);
});

test('a caller who changes the values does not change the form', () => {
  const state = FormState.builder()
    .tagsField('labels', ['a'])
    .jsonField('extra', { list: [1] })
    .build();
  state.values().labels.push('b');
  state.values().extra.list.push(2);
  expect(state.values()).toEqual({ labels: ['a'], extra: { list: [1] } });
});

test('a custom input is handed the state of its own row, and of an admin’s field', async () => {
  const state = FormState.builder()
    .rows('names', (row) => row.textField('name', '', { input: (text) => textInput(text).prefix('>') }), {
      min: 2,
    })
    .build();
  const rows = await show(form(state));
  rows.queryAll('TextInput')[1].focus();
  await rows.type('second');
  expect(state.values().names).toEqual([{ name: '' }, { name: 'second' }]);

  const source = new ArraySource([{ id: 1, size: 'small' }]);
  const fields = { size: { input: (choice) => select(choice).searchable() } };
  const pilot = await show(admin({ source, schema: z.object({ size: z.enum(['small', 'large']) }), fields }));
  await pilot.send('\rlarge\r\x13');
  await until(pilot, 'Saved');
  expect(source.rows()[0].size).toBe('large');
});

test('they are all asked line by line', async () => {
  const state = FormState.builder()
    .tagsField('labels')
    .jsonField('extra')
    .referenceField('who', { ...people, initial: 5 })
    .computedField('count', ({ labels }) => labels.length)
    .build();
  const [input, output] = [new PassThrough(), new PassThrough()];
  input.end('a, b\n{"a": }\n{"a": 1}\nnobody\nple 9999\n3\n');
  class Asker extends App {
    compose = () => form(state).onSubmit(() => this.exit(state.values()));
  }
  const result = await new Asker().run({ accessible: true, input, output });
  expect(result).toEqual({ labels: ['a', 'b'], extra: { a: 1 }, who: 99991, count: 2 });
  expect(String(output.read())).toMatch(/Line 1, column 7[^]*\[Sample 5\][^]*3\. Sample 99991[^]*Count: 2/);
});
