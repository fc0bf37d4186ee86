import fc from 'fast-check';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { FormState } from 'casement';
import { rootOf } from '../../../widgets/forms/state/form-state.js';
import { loadRecord, recordChanges } from '../../../widgets/forms/state/record.js';

const texts = fc.oneof(
  fc.constantFrom('a', ' b ', 'c\r\nd', '\te\x07'),
  fc.string({ minLength: 1 }).map((text) => `x${text}`),
);

/** Generates a schema together with a generator of its outputs. With `transforms`, those are not its inputs. */
function shapes(transforms) {
  const leaves = [
    { schema: z.string(), values: texts },
    { schema: z.int(), values: fc.integer() },
    { schema: z.boolean(), values: fc.boolean() },
    { schema: z.enum(['p', 'q']), values: fc.constantFrom('p', 'q') },
    { schema: z.date(), values: fc.date({ min: new Date(0), max: new Date(2e12), noInvalidDate: true }) },
    { schema: z.array(z.enum(['p', 'q'])), values: fc.shuffledSubarray(['p', 'q']) },
    ...(transforms
      ? [
          {
            schema: z
              .int()
              .max(50)
              .transform((units) => units * 100),
            values: fc.nat(50).map((n) => n * 100),
          },
          { schema: z.int().default(3), values: fc.constantFrom(undefined, 4) },
          { schema: z.email(), values: fc.constantFrom(null, '', 7, 'none', { a: 1 }, undefined) },
        ]
      : []),
  ];
  const wrap = ([{ schema, values }, how]) => ({
    schema: how ? schema[how]() : schema,
    values: fc.oneof(
      values,
      ...{ optional: [undefined], nullable: [null], nullish: [undefined, null], '': [] }[how].map(
        fc.constant,
      ),
    ),
  });
  const objectOf = (parts) => ({
    schema: (transforms ? z.object : z.looseObject)({
      note: z.string().optional(),
      ...Object.fromEntries(parts.map(({ schema }, at) => [`f${at}`, schema])),
    }),
    values: fc
      .tuple(
        fc.option(fc.nat(), { nil: undefined }),
        fc.option(texts, { nil: undefined }),
        ...parts.map(({ values }) => values),
      )
      .map(([extra, note, ...all]) =>
        Object.fromEntries(
          [['extra', extra], ['note', note], ...all.map((value, at) => [`f${at}`, value])].filter(
            ([, value]) => value !== undefined,
          ),
        ),
      ),
  });
  const group = (depth) => fc.array(part(depth), { minLength: 1, maxLength: 3 }).map(objectOf);
  const listOf = ({ schema, values }) => ({
    schema: z.array(schema),
    values: fc.array(values, { maxLength: 3 }),
  });
  const part = (depth) =>
    fc
      .tuple(
        fc.oneof(
          fc.constantFrom(...leaves),
          ...(depth > 0 ? [group(depth - 1), group(depth - 1).map(listOf)] : []),
        ),
        fc.constantFrom('', 'optional', 'nullable', 'nullish'),
      )
      .map(wrap);
  return group(2).chain(({ schema, values }) =>
    fc.record({ schema: fc.constant(schema), record: values, pick: fc.nat() }),
  );
}

/** The paths of the note fields of the objects that a record has. */
const notesOf = (state, record) =>
  [...rootOf(state).walk()].filter(
    ({ name, keys }) => name === 'note' && keys.slice(0, -1).reduce((at, key) => at?.[key], record),
  );

function withNote(record, keys) {
  const copy = structuredClone(record);
  keys.slice(0, -1).reduce((at, key) => at[key], copy).note = 'edited';
  return copy;
}

const runs = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 100) };

test('a loaded record comes back whole, with one edit and after it is undone', () => {
  fc.assert(
    fc.property(shapes(false), ({ schema, record, pick }) => {
      const state = FormState.fromSchema(schema);
      state.load(record);
      expect([state.errors(), state.values(), state.changes()]).toStrictEqual([{}, record, {}]);
      const notes = notesOf(state, record);
      const { path, keys } = notes[pick % notes.length];
      const shown = state.textValue(path);
      state.setTextValue(path, 'edited');
      expect([state.values(), state.dirtyFields()]).toStrictEqual([withNote(record, keys), [keys[0]]]);
      state.setTextValue(path, shown);
      expect([state.values(), state.isDirty()]).toStrictEqual([record, false]);
      state.setValue(keys[0], null);
      state.reset();
      state.markClean();
      expect([state.values(), state.isDirty()]).toStrictEqual([record, false]);
    }),
    runs,
  );
});

test('one edit of a stored record changes one thing', () => {
  fc.assert(
    fc.property(shapes(true), fc.boolean(), ({ schema, record, pick }, hasRule) => {
      const state = FormState.fromSchema(hasRule ? schema.refine(() => true) : schema);
      loadRecord(state, record);
      expect([state.errors(), recordChanges(state)]).toStrictEqual([{}, {}]);
      const notes = notesOf(state, record);
      const { path, keys } = notes[pick % notes.length];
      state.setTextValue(path, 'edited');
      expect(state.errors()).toEqual({});
      expect(recordChanges(state)).toStrictEqual({ [keys[0]]: withNote(record, keys)[keys[0]] });
      state.reset();
      expect(recordChanges(state)).toStrictEqual({});
    }),
    runs,
  );
});

describe('load()', () => {
  test.each([
    [{ type: 'integer' }, '12', 12],
    [{ type: 'string' }, 7, '7'],
    [{ type: 'boolean' }, 1, true],
    [{ type: 'string', format: 'date' }, '3/25/2026', '2026-03-25'],
    [{ type: 'string', format: 'date' }, new Date('2026-03-09'), '2026-03-09'],
    [{ type: 'string', format: 'date-time' }, new Date(0), '1970-01-01T00:00:00.000Z'],
  ])('converts a value for %j', (a, given, converted) => {
    const state = FormState.fromSchema({ type: 'object', properties: { a } });
    state.load({ a: given });
    expect([state.errors(), state.values(), state.changes()]).toEqual([{}, { a: converted }, {}]);
  });

  test.each([
    [{ type: 'string', minLength: 2 }, { b: 1 }],
    [{ type: 'boolean' }, 'maybe'],
    [{ type: 'array', items: { type: 'string' } }, 'text'],
    [{ type: 'object', properties: { b: { type: 'string' } } }, 7],
  ])('keeps what cannot be converted for %j, with an error', (a, given) => {
    const state = FormState.fromSchema({ type: 'object', properties: { a } });
    state.load({ a: given });
    expect([state.errors(), state.values()]).toEqual([{ a: 'Holds a value of another type' }, { a: given }]);
  });

  test('gives null back, and validators still see text', () => {
    const state = FormState.builder()
      .textField('a', '', (text) => !text.includes(' '))
      .build();
    state.load({ a: null });
    expect([state.isValid(), state.values()]).toEqual([true, { a: null }]);
  });

  test('and reset() keep the label of a choice that no list has', () => {
    const state = FormState.builder().selectField('a', [], -1).build();
    const select = state.selectField('a');
    select.selectOption({ value: 7, label: 'Seven' });
    state.load({ a: 7 });
    select.selectOption({ value: 8, label: 'Eight' });
    state.reset();
    expect(select.selectedLabel()).toBe('Seven');
  });

  test('keeps the time of day and the line ends of what is then edited', () => {
    const state = FormState.fromSchema(z.object({ at: z.date(), text: z.string() }), {
      fields: { text: { type: 'text-area' } },
    });
    state.load({ at: new Date(2026, 2, 9, 14, 30), text: 'a\r\nb' });
    state.dateField('at').setText('2026-07-01');
    state.setTextValue('text', `${state.textValue('text')}c`);
    expect(state.values()).toEqual({ at: new Date(2026, 6, 1, 14, 30), text: 'a\r\nbc' });
  });
});

test('an optional box is left out until it is checked, and an optional group stays when its box is unchecked', () => {
  const state = FormState.fromSchema(
    z.object({ a: z.boolean().optional(), in: z.object({ b: z.boolean() }).optional() }),
  );
  expect(state.values()).toStrictEqual({});
  state.load({ in: { b: true } });
  state.booleanField('a').toggle();
  state.booleanField('in.b').toggle();
  expect(state.values()).toEqual({ a: true, in: { b: false } });
});

test.each([
  ['zod', (next) => z.object({ rows: z.array(z.object({ id: z.string().default(next) })) })],
  ['valibot', (next) => v.object({ rows: v.array(v.object({ id: v.optional(v.string(), next) })) })],
])('a default function of %s runs for each row', (_, schema) => {
  let count = 0;
  const state = FormState.fromSchema(schema(() => `id ${++count}`));
  state.addRow('rows');
  state.addRow('rows');
  expect(new Set(state.values().rows.map(({ id }) => id)).size).toBe(2);
});

test('a switch of branch keeps the common fields under the new rules, and switching back restores the rest', () => {
  const state = FormState.fromSchema(
    z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('a'), name: z.string(), note: z.string().optional(), age: z.int() }),
      z.object({ kind: z.literal('b'), name: z.string(), note: z.string() }),
    ]),
  );
  state.load({ kind: 'a', name: 'old', age: 3 });
  state.setValue('name', 'new');
  state.setValue('kind', 'b');
  expect(state.errors()).toEqual({ note: 'Field is required' });
  expect(state.changes()).toStrictEqual({ kind: 'b', name: 'new', note: '', age: undefined });
  state.setValue('kind', 'a');
  expect(state.values()).toStrictEqual({ kind: 'a', name: 'new', age: 3 });
});

test('a switch of branch keeps what was typed in a group and a list that both have', () => {
  const branch = (kind) =>
    z.object({ kind: z.literal(kind), in: z.object({ mail: z.email() }), tags: z.array(z.string()) });
  const state = FormState.fromSchema(z.discriminatedUnion('kind', [branch('a'), branch('b')]));
  state.setValue('kind', 'a');
  state.setValue('in.mail', 'a@example.com');
  state.addRow('tags', 'x');
  state.setValue('kind', 'b');
  expect(state.values()).toEqual({ kind: 'b', in: { mail: 'a@example.com' }, tags: ['x'] });
});

describe('a rule over several fields, while others are empty,', () => {
  const fields = z.object({ a: z.string(), b: z.string(), age: z.int().min(0) });
  const errorsOf = (rule, values) => {
    const state = FormState.fromSchema(fields.refine(rule, { path: ['a'], message: 'No' }));
    for (const [name, value] of Object.entries(values)) state.setValue(name, value);
    return state.errors().a;
  };

  test('objects as soon as its own are filled in', () => {
    expect(errorsOf(({ a, b }) => a === b, { a: 'x', b: 'y' })).toBe('No');
    expect(errorsOf(({ a, b }) => a === b, { a: 'x', b: 'x' })).toBeUndefined();
  });

  test('waits for those that it needs', () => {
    expect(errorsOf(({ a, b }) => a === b, { a: 'x' })).toBeUndefined();
    expect(errorsOf(({ a, age }) => age >= 18 || a === 'parent', { a: 'x' })).toBeUndefined();
  });
});

test('defaults deep in an optional group do not make that group appear', () => {
  const limits = z.object({ retries: z.int().default(3) });
  const state = FormState.fromSchema(z.object({ proxy: z.object({ host: z.string(), limits }).optional() }));
  expect(state.validate()).toBe(true);
  expect(state.values()).toStrictEqual({});
  state.load({});
  expect(state.validate()).toBe(true);
  expect(state.values()).toStrictEqual({});
  state.setValue('proxy.host', 'sample');
  expect(state.values()).toStrictEqual({ proxy: { host: 'sample', limits: { retries: 3 } } });
});
