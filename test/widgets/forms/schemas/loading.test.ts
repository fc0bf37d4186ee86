import { type } from 'arktype';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { FormState } from 'casement';

const text = { type: 'string' };

describe('load() of a stored record', () => {
  const json = {
    type: 'object',
    required: ['title', 'body'],
    properties: { title: text, body: text, draft: { type: 'boolean', default: true } },
  };

  test.each([
    ['JSON Schema', json],
    ['zod', z.object({ title: z.string(), body: z.string(), draft: z.boolean().default(true) })],
    ['valibot', v.object({ title: v.string(), body: v.string(), draft: v.optional(v.boolean(), true) })],
    ['arktype', type({ title: 'string', body: 'string', draft: 'boolean = true' })],
  ])('changes only what is edited, with %s', (_, schema) => {
    const state = FormState.fromSchema(schema);
    const record = { id: 7, title: 'Helo', body: '' };
    state.load(record, { stored: true });
    expect([state.validate(), state.isDirty(), state.values()]).toStrictEqual([true, false, record]);
    state.setValue('title', 'Hello');
    expect([state.validate(), state.values()]).toStrictEqual([true, { ...record, title: 'Hello' }]);
    state.setValue('title', '');
    expect(state.errors()).toEqual({ title: 'Field is required' });
  });

  test('transforms an edit once, also after a save', () => {
    const state = FormState.fromSchema(
      z.object({ name: z.string(), cents: z.number().transform((n) => n * 100) }),
    );
    state.load({ name: 'a', cents: 500 }, { stored: true });
    expect(state.values()).toEqual({ name: 'a', cents: 500 });
    state.setValue('cents', 6);
    state.markClean();
    state.setValue('name', 'b');
    expect(state.values()).toEqual({ name: 'b', cents: 600 });
  });

  test('keeps what has no field in a form from the builder', () => {
    const state = FormState.builder().textField('name').textField('note', 'none').build();
    state.load({ id: 1, name: 'a' }, { stored: true });
    state.setValue('name', 'b');
    expect(state.values()).toStrictEqual({ id: 1, name: 'b' });
  });

  test('ends with a plain load(), which takes input', () => {
    const state = FormState.fromSchema(json);
    state.load({ id: 7, title: 'a', body: '' }, { stored: true });
    state.load({ id: 7, title: 'a', body: '' });
    expect(state.errors()).toEqual({ body: 'Field is required' });
    state.setValue('body', 'b');
    expect(state.values()).toStrictEqual({ title: 'a', body: 'b', draft: true });
  });
});

describe('a loaded value whose field the schema hides', () => {
  const address = {
    type: 'object',
    properties: { country: text, town: text },
    if: { properties: { country: { const: 'US' } }, required: ['country'] },
    then: { properties: { region: text } },
  };
  const record = { country: 'NL', town: 'a', region: 'Utrecht' };
  const loaded = (schema, values = record) => {
    const state = FormState.fromSchema(schema);
    state.load(values);
    return state;
  };

  test('outlasts an edit, a reset and a save', () => {
    const state = loaded(address);
    expect([state.isVisible('region'), state.isDirty(), state.values()]).toEqual([false, false, record]);
    state.setValue('country', 'US');
    state.reset();
    state.setValue('town', 'b');
    expect(state.changes()).toStrictEqual({ town: 'b' });
    state.markClean();
    expect(state.values()).toEqual({ ...record, town: 'b' });
  });

  test('stays with its row', () => {
    const other = { country: 'BE' };
    const state = loaded(
      { properties: { rows: { type: 'array', items: address } } },
      { rows: [record, other] },
    );
    state.moveRow('rows', 0, 1);
    expect(state.values()).toEqual({ rows: [other, record] });
  });

  test('goes once it has counted as shown and the user hides it', () => {
    const state = loaded(address);
    state.setValue('country', 'US');
    state.markClean();
    state.setValue('country', 'NL');
    expect(state.values()).toStrictEqual({ country: 'NL', town: 'a' });
  });

  test.each([{ else: { not: { required: ['region'] } } }, { unevaluatedProperties: false }])(
    'is left out under %j',
    (ban) => {
      const state = loaded({ ...address, ...ban });
      expect([state.validate(), state.values()]).toStrictEqual([true, { country: 'NL', town: 'a' }]);
    },
  );

  test('is left out if the app hides the field', () => {
    const state = loaded(address).visibleWhen('town', () => false);
    state.load(record);
    expect(state.values()).toStrictEqual({ country: 'NL', region: 'Utrecht' });
  });
});
