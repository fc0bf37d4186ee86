import { expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import { FormState, form } from 'casement';
import { mount } from 'casement/testing';
import { nextTurn } from '../../../core/base/next-turn.js';
import { nodeNamed } from '../../../widgets/forms/state/form-state.js';
import { loadRecord, recordChanges } from '../../../widgets/forms/state/record.js';

function open(list, stored) {
  const state = FormState.fromSchema(z.object({ list }));
  loadRecord(state, { list: stored });
  return state;
}

async function show(widget) {
  const pilot = await mount(widget);
  onTestFinished(() => pilot.close());
  return pilot;
}

test.each([
  ['ca', 'b', 'cab'],
  ['cba', 'b', 'ca'],
  ['cca', 'b', 'ccab'],
  ['ac', 'b', 'abc'],
])('a multi-select that holds %s and toggles %s stores %s', (stored, toggled, expected) => {
  const state = open(z.array(z.enum(['a', 'b', 'c'])), [...stored]);
  state.multiSelectField('list').toggle(toggled);
  expect(recordChanges(state)).toEqual({ list: [...expected] });
});

test('options that arrive in another order are no edit of a stored multi-select', () => {
  const state = open(z.array(z.enum(['a', 'b', 'c'])), ['a', 'c']);
  state.multiSelectField('list').setOptions(['c', 'b', 'a']);
  expect(recordChanges(state)).toEqual({});
});

const rows = z.array(z.object({ name: z.string() }));
test.each([
  ['optional', rows.optional(), []],
  ['nullable', rows.nullable(), []],
  ['optional and never empty', rows.min(1).optional(), undefined],
])('the last row is removed from a stored list that is %s', (_, list, expected) => {
  const state = open(list, [{ name: 'Sample' }]);
  nodeNamed(state, 'list').remove(0);
  expect(state.validate()).toBe(true);
  expect(recordChanges(state)).toStrictEqual({ list: expected });
});

test.each(['visibleWhen', 'disabledWhen'])('a %s condition that throws refuses the submit', async (when) => {
  const builder = FormState.builder().textField('code', 'x').textField('note', 'kept');
  const state = builder[when]('note', ({ code }) => code[0].length > 0).build();
  const pilot = await show(form(state));
  await pilot.press('end', 'backspace');
  expect(state.validate()).toBe(false);
  expect(state.errors().note).toMatch(/length/);
  await pilot.press('y');
  expect(state.validate()).toBe(true);
  expect(state.values()).toEqual({ code: 'y', note: 'kept' });
});

test.each([
  ['reset()', (state) => state.reset(), 'typed'],
  ['load() of what was sent', (state) => state.load({ name: 'a', note: '' }), 'typed'],
  ['load() of another record', (state) => state.load({ name: 'Other', note: '' }), ''],
])('text typed during a save, when the handler goes on after %s', async (_, step, expected) => {
  const state = FormState.builder().textField('name').textField('note').build();
  let answer;
  const wait = () => new Promise((resolve) => (answer = resolve));
  const widget = form(state).onSubmit(async () => {
    await wait();
    step(state);
    await wait();
  });
  const pilot = await show(widget);
  await pilot.type('a');
  const done = widget.submitAsync();
  await pilot.type('\ttyped');
  answer();
  await nextTurn();
  await nextTurn();
  expect(state.values().note).toBe(expected);
  answer();
  await done;
  expect(state.values().note).toBe(expected);
});
