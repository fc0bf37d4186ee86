import { describe, expect, test } from 'vitest';
import { FormState, form } from 'casement';
import { loadRecord, recordChanges } from '../../../../widgets/forms/state/record.js';
import { show } from '../../../support/screen.js';
import { components, parts } from './json-schemas.js';
import { libraries } from './library-schemas.js';

const named = (part, required) => ({
  type: 'object',
  properties: { name: { type: 'string' }, part },
  required,
  components,
});
const json = {
  parts,
  object: (part) => named(part, ['name', 'part']),
  optional: (part) => named(part, ['name']),
  rows: (part) => named({ type: 'array', items: { properties: { part }, required: ['part'] } }, ['name']),
};

function expectBack(state, record) {
  state.load(record);
  expect([state.errors(), state.values(), state.isDirty()]).toEqual([{}, record, false]);
}

describe.each(Object.entries({ 'JSON Schema': json, ...libraries }))('%s', (_, library) => {
  test.each(Object.entries(library.parts))('%s', async (_, [part, ...values]) => {
    const [required, optional, rows] = [library.object, library.optional, library.rows].map((wrap) =>
      FormState.fromSchema(wrap(part)),
    );
    expectBack(rows, { name: 'a', part: values.map((value) => ({ part: value })) });
    optional.load({ name: 'a' });
    if (optional.getValue('part') === undefined) expect(optional.errors()).toEqual({});
    for (const value of values) {
      const record = { name: 'a', part: value };
      for (const state of [required, optional]) expectBack(state, record);
      loadRecord(optional, record);
      optional.setValue('name', 'b');
      expect([optional.errors(), recordChanges(optional)]).toEqual([{}, { name: 'b' }]);
    }

    const pilot = await show(form(required));
    await pilot.press('end', 'b');
    expect([required.errors(), required.values()]).toEqual([{}, { name: 'ab', part: values.at(-1) }]);
    const value = values.find((each) => each !== null) ?? null;
    required.load({ name: 'a' });
    required.setValue('part', value);
    expect([required.errors(), required.values()]).toMatchObject([{}, { name: 'a', part: value }]);
    expect(required.isValid()).toBe(true);
  });
});

test.each(Object.entries(parts))('%s may be the whole schema', (_, [part, ...values]) => {
  const state = FormState.fromSchema({ allOf: [part], components });
  // At the top, a property that has no field is kept only if the schema says that there may be such.
  for (const value of values.filter((each) => each !== null)) expectBack(state, value);
});

test.each(Object.entries(libraries['zod 4'].parts))(
  '%s may be the whole schema of zod',
  (_, [part, ...values]) => {
    const state = FormState.fromSchema(part);
    for (const value of values.filter((each) => each !== null)) expectBack(state, value);
  },
);
