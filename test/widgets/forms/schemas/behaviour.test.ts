import { expect, test } from 'vitest';
import { z } from 'zod';
import { FormState, form } from 'casement';
import { show } from '../../../support/screen.js';

const text = { type: 'string' };
const when = (name, value) => ({ properties: { [name]: { const: value } }, required: [name] });
const service = () =>
  FormState.fromSchema({
    properties: {
      kind: { enum: ['web', 'shell', 'other'] },
      port: { type: 'integer' },
      auth: { enum: ['key', 'cookie'] },
      user: text,
    },
    allOf: [
      {
        if: when('kind', 'shell'),
        then: { properties: { port: { default: 22 }, auth: { const: 'key' } }, required: ['user'] },
      },
      { if: when('kind', 'web'), then: { properties: { port: { default: 80 }, user: false } } },
    ],
  });

test('a conditional default follows the choice, and replaces nothing that was typed or loaded', () => {
  const state = service();
  const portFor = (kind) => (state.setValue('kind', kind), state.getValue('port'));
  expect(['shell', 'web', 'other'].map(portFor)).toEqual([22, 80, undefined]);
  state.setValue('port', 8);
  expect(portFor('shell')).toBe(8);
  state.load({ kind: 'web', port: 80 });
  expect(portFor('shell')).toBe(80);
  state.load({ kind: 'web' });
  expect([state.values(), portFor('shell')]).toEqual([{ kind: 'web' }, 22]);
  state.reset();
  expect([state.values(), state.isDirty()]).toEqual([{ kind: 'web' }, false]);
});

test('conditions narrow the choices, mark what is required and hide what is forbidden', async () => {
  const state = service();
  const pilot = await show(form(state));
  state.setValue('kind', 'shell');
  await pilot.press('tab');
  expect(pilot.text()).toContain('User *');
  expect(state.selectField('auth').options()).toEqual([null, 'key']);
  state.setValue('kind', 'web');
  expect([state.selectField('auth').options(), state.isVisible('user')]).toEqual([
    [null, 'key', 'cookie'],
    false,
  ]);
});

test('a chained condition lapses with the field that it tests, in whatever order they are written', () => {
  const state = FormState.fromSchema({
    properties: { abroad: { type: 'boolean' } },
    allOf: [
      { if: when('region', 'EU'), then: { properties: { vat: text }, required: ['vat'] } },
      { if: when('abroad', true), then: { properties: { region: { enum: ['EU', 'US'] } } } },
    ],
  });
  state.load({ abroad: true, region: 'EU' });
  expect(state.errors()).toEqual({ vat: 'Field is required' });
  state.setValue('abroad', false);
  expect([state.errors(), state.isVisible('vat'), state.values()]).toEqual([{}, false, { abroad: false }]);
});

test.each([
  ['Delete', ['end', 'ctrl+u', 'tab', 'delete', 'tab', 'space']],
  ['Alt+E', ['alt+e']],
])('an optional group with a required select and a box is emptied with %s', async (_, keys) => {
  const billing = z.object({
    street: z.string(),
    country: z.enum(['NO', 'SE']),
    paper: z.boolean().default(true),
  });
  const state = FormState.fromSchema(z.object({ billing: billing.optional() }));
  state.load({ billing: { street: 'Sample Road', country: 'SE', paper: true } });
  await (await show(form(state))).press(...keys);
  expect([state.errors(), state.values()]).toEqual([{}, {}]);
});

test('JSON is checked by the schema, and what it cannot hold is read-only', async () => {
  const state = FormState.fromSchema(z.object({ limits: z.record(z.string(), z.number()), blob: z.any() }));
  state.load({ limits: {}, blob: new Map([[1, 2]]) });
  const pilot = await show(form(state));
  expect(pilot.queryAll('FormField:readonly').length).toBe(1);
  await pilot.press('right');
  await pilot.type('"a": 1');
  expect(state.values()).toEqual({ limits: { a: 1 }, blob: new Map([[1, 2]]) });
  state.setValue('limits', { a: 'one' });
  expect(Object.keys(state.errors())).toEqual(['limits']);
});

test('text that may be a number is one only where no digit is lost', () => {
  const state = FormState.fromSchema(z.object({ id: z.union([z.string(), z.number()]) }));
  const typed = (entry) => (state.setTextValue('id', entry), state.values().id);
  expect(['7', '007', '9007199254740993', 'a'].map(typed)).toEqual([7, '007', '9007199254740993', 'a']);
  state.load({ id: '7' });
  expect(typed('8')).toBe('8');
});

test('a schema that is a list is one field, with errors on its rows', () => {
  const state = FormState.fromSchema(z.array(z.string().min(2)));
  state.load(['ab']);
  state.addRow('value', 'c');
  expect([state.values(), Object.keys(state.errors())]).toEqual([['ab', 'c'], ['value.1']]);
});

test('a Date may be a default', () => {
  const start = new Date('2026-03-09');
  const state = FormState.fromSchema(z.object({ start: z.date().default(start) }));
  expect([state.errors(), state.values()]).toEqual([{}, { start }]);
});
