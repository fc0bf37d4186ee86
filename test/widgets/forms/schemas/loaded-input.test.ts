import { type } from 'arktype';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { FormState, form } from 'casement';
import { show } from '../../../support/screen.js';

const parsed = (value) => (typeof value === 'string' ? JSON.parse(value) : value);
const holding = (...values) => values.map((part) => ({ part }));
const named = (library, part) => library.object({ name: library.string(), part });

function loaded(schema, record) {
  const state = FormState.fromSchema(schema);
  state.load(record);
  return state;
}

const inZod = (z) => ({
  'a caught number': [named(z, z.number().catch(5)), {}, ...holding('x', '12', null, [1])],
  'caught text': [named(z, z.string().catch('none')), {}, ...holding(7, {}, null)],
  'a caught box': [named(z, z.boolean().catch(true)), {}, ...holding('no', 0)],
  'a caught choice': [named(z, z.enum(['a', 'b']).catch('a')), {}, ...holding('c', 1)],
  'a caught group': [named(z, z.object({ a: z.number() }).catch({ a: 1 })), {}, ...holding('x', { a: 'x' })],
  'a caught list': [named(z, z.array(z.number()).catch([])), {}, ...holding('x', ['x'])],
  'a coerced date': [named(z, z.coerce.date()), ...holding(1773066600000, 0, 'March 9, 2026 14:30')],
  'an object as text': [named(z, z.preprocess(parsed, z.object({ a: z.number() }))), ...holding('{"a":1}')],
  'a list as text': [named(z, z.preprocess(parsed, z.array(z.number()).min(1))), ...holding('[1,2]')],
  'an optional default': [named(z, z.array(z.string()).default([]).optional()), {}],
  'a loose union': [
    named(
      z,
      z.discriminatedUnion('kind', [
        z.object({ kind: z.literal('a'), a: z.number() }).passthrough(),
        z.object({ kind: z.literal('b'), b: z.number() }).passthrough(),
      ]),
    ),
    ...holding({ kind: 'a', a: 1, b: 'x' }),
  ],
});

describe.each(
  Object.entries({
    'zod 3': inZod(z3),
    'zod 4': inZod(z),
    valibot: { 'a fallback': [named(v, v.fallback(v.number(), 5)), {}, ...holding('x', null)] },
    arktype: {
      'a key with undefined': [type({ name: 'string', part: 'string | undefined' }), ...holding(undefined)],
      'a union': [
        type({ name: 'string', kind: "'a'", a: 'number' }).or({ name: 'string', kind: "'b'", b: 'number' }),
        { kind: 'a', a: 1, b: 2 },
      ],
    },
  }),
)('a loaded record gives what %s makes of it', (_, cases) => {
  test.each(Object.entries(cases))('%s', async (_, [schema, ...records]) => {
    const state = FormState.fromSchema(schema);
    await show(form(state));
    for (const record of records) {
      const expectOutput = (name) => {
        const { value } = schema['~standard'].validate({ ...record, name });
        expect([state.errors(), state.values()]).toStrictEqual([{}, value]);
      };
      state.load({ ...record, name: 'a' });
      expectOutput('a');
      expect(state.isDirty()).toBe(false);
      state.setValue('name', '');
      expect(state.errors()).toEqual({ name: 'Field is required' });
      state.setValue('name', 'b');
      state.markClean();
      expectOutput('b');
    }
  });
});

test('an edit is judged by its field again, until it is undone', () => {
  const state = loaded(z.object({ n: z.number().catch(5) }), { n: 'x' });
  state.numberField('n').setText('y');
  expect(state.isValid()).toBe(false);
  state.reset();
  expect([state.isValid(), state.values()]).toEqual([true, { n: 5 }]);
  state.setValue('n', 7);
  state.markClean();
  expect(state.values()).toEqual({ n: 7 });
});

test('what the schema refuses as it came is read from its field, and the rest is not', () => {
  const state = loaded(z.object({ n: z.number(), on: z.boolean(), at: z.coerce.date() }), { n: '12', at: 5 });
  expect([state.errors(), state.values()]).toEqual([{}, { n: 12, on: false, at: new Date(5) }]);
});

test('a value moves with its row', () => {
  const state = loaded(z.object({ days: z.array(z.coerce.date()) }), { days: [1, 2] });
  state.moveRow('days', 0, 1);
  expect([state.errors(), state.values()]).toEqual([{}, { days: [new Date(2), new Date(1)] }]);
});

test('rows and a checkbox show what the schema reads, so that an edit keeps it', () => {
  const schema = z.object({ list: z.preprocess(parsed, z.array(z.number())), on: z.boolean().catch(true) });
  const state = loaded(schema, { list: '[1,2]' });
  state.addRow('list', 3);
  state.setValue('on', false);
  expect(state.values()).toEqual({ list: [1, 2, 3], on: false });
});

test('a generated default is the one that shows', () => {
  let count = 0;
  const state = loaded(z.object({ id: z.number().default(() => ++count) }), {});
  expect(state.values().id).toBe(state.getValue('id'));
});

test('no answer is made up for an empty required field', () => {
  const schema = z3.object({
    a: z3.string(),
    b: z3.coerce.string(),
    c: z3.coerce.number(),
    d: z3.coerce.date(),
  });
  expect(Object.keys(loaded(schema, { a: '', c: null, d: null }).errors())).toEqual(['a', 'b', 'c', 'd']);
});

test('an async schema takes a value as it came, at each load', async () => {
  const state = FormState.fromSchema(z.object({ at: z.coerce.date() }).refine(async () => true));
  for (const at of [5, 5, 6]) {
    state.load({ at });
    expect([await state.validateAsync(), state.values()]).toEqual([true, { at: new Date(at) }]);
  }
});

test('a hidden value does not follow into a branch that forbids it', () => {
  const schema = z.discriminatedUnion('kind', [
    z.looseObject({ kind: z.literal('a'), a: z.number() }),
    z.strictObject({ kind: z.literal('b'), b: z.number() }),
    z.strictObject({ kind: z.literal('c') }),
  ]);
  const state = loaded(schema, { kind: 'a', a: 1, b: 2 });
  state.setValue('kind', 'c');
  expect([state.errors(), state.values()]).toEqual([{}, { kind: 'c' }]);
});

test('an async schema gets from its field what it refuses as it came', async () => {
  const state = loaded(
    z.object({ n: z.number() }).refine(async () => true),
    { n: '12' },
  );
  expect([await state.validateAsync(), state.values()]).toEqual([true, { n: 12 }]);
});

test('the whole record may come as text', () => {
  const state = loaded(z.preprocess(parsed, z.object({ a: z.number(), b: z.number() })), '{"a":1,"b":2}');
  state.setValue('a', 3);
  expect(state.values()).toEqual({ a: 3, b: 2 });
});
