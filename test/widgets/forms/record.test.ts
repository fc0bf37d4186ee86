import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { FormState, Validators } from 'casement';
import { nodeNamed } from '../../../widgets/forms/state/form-state.js';
import {
  enterText,
  loadRecord,
  recordChanges,
  recordValues,
  secretPaths,
} from '../../../widgets/forms/state/record.js';

function open(schema, stored) {
  const state = schema instanceof FormState ? schema : FormState.fromSchema(schema);
  loadRecord(state, stored);
  return state;
}

/** The patch that some typing leads to, or the errors that keep it from being saved. */
function edit(schema, stored, texts) {
  const state = open(schema, stored);
  for (const [path, text] of Object.entries(texts)) enterText(state, path, text);
  return state.validate() ? recordChanges(state) : { errors: state.errors() };
}

const cents = z.number().transform((units) => units * 100);
const object = (properties, rest = {}) => ({ type: 'object', properties, ...rest });

describe('what is not edited', () => {
  const inner = { name: 'a', count: '12', gone: null, empty: '', flag: 1, list: 'none', extra: [1] };
  test.each([
    [
      'zod',
      z.object({
        in: z.strictObject({
          name: z.string(),
          count: z.int(),
          gone: z.string(),
          empty: z.email(),
          flag: z.boolean(),
          list: z.array(z.string()),
          level: z.int().default(3),
          code: z.string().regex(/^[A-Z]{3}-\d{4}$/),
        }),
      }),
    ],
    [
      'valibot',
      v.object({
        in: v.strictObject({
          name: v.string(),
          count: v.number(),
          gone: v.string(),
          empty: v.pipe(v.string(), v.email()),
          flag: v.boolean(),
          list: v.array(v.string()),
          level: v.optional(v.number(), 3),
          code: v.pipe(
            v.string(),
            v.check((text) => text === 'only this'),
          ),
        }),
      }),
    ],
    [
      'JSON Schema',
      object({
        in: object(
          {
            name: { type: 'string' },
            count: { type: 'integer' },
            gone: { type: 'string' },
            empty: { type: 'string', format: 'email' },
            flag: { type: 'boolean' },
            list: { type: 'array', items: { type: 'string' } },
            level: { type: 'integer', default: 3 },
          },
          { required: ['gone', 'empty'] },
        ),
      }),
    ],
  ])('is stored as it was and blocks nothing, with %s', (_, schema) => {
    expect(edit(schema, { id: 1, in: inner }, {})).toStrictEqual({});
    expect(edit(schema, { id: 1, in: inner }, { 'in.name': 'b' })).toStrictEqual({
      in: { ...inner, name: 'b' },
    });
    expect(edit(schema, { in: inner }, { 'in.empty': 'no' }).errors).toHaveProperty(['in.empty']);
  });

  test('is not transformed again, even where its output is no valid input', () => {
    const schema = z.object({
      price: z.object({ currency: z.string(), amount: z.number().max(100).pipe(cents) }),
    });
    const stored = { price: { currency: 'E', amount: 500 } };
    expect(edit(schema, stored, { 'price.currency': 'U' })).toEqual({
      price: { currency: 'U', amount: 500 },
    });
    expect(edit(schema, stored, { 'price.amount': '7' })).toEqual({ price: { currency: 'E', amount: 700 } });
  });

  test('keeps what a schema makes up at each run', () => {
    let runs = 0;
    const schema = z.object({ a: z.string() }).transform((record) => ({ ...record, id: ++runs }));
    expect(edit(schema, { a: 'x', id: 0 }, { a: 'y' })).toEqual({ a: 'y' });
  });

  test('stays with its row through moves and removals', () => {
    const lines = [1, 2, 3].map((id) => ({ id, name: 'same', price: id * 100 }));
    const state = open(z.object({ lines: z.array(z.object({ name: z.string(), price: cents })) }), { lines });
    state.removeRow('lines', 0);
    state.moveRow('lines', 1, 0);
    state.setValue('lines.0.name', 'new');
    state.addRow('lines', { name: 'added', price: 4 });
    expect(recordChanges(state)).toEqual({
      lines: [{ ...lines[2], name: 'new' }, lines[1], { name: 'added', price: 400 }],
    });
  });

  test('is not given to another row by a schema that sorts', () => {
    const rows = z
      .array(z.looseObject({ n: z.number() }))
      .transform((all) => all.toSorted((a, b) => a.n - b.n));
    const stored = {
      rows: [
        { n: 1, id: 'a' },
        { n: 2, id: 'b' },
      ],
    };
    expect(edit(z.object({ rows }), stored, { 'rows.0.n': '3' })).toEqual({
      rows: [
        { n: 2, id: 'b' },
        { n: 3, id: 'a' },
      ],
    });
  });

  test('survives a save that the form stays open after', () => {
    const state = open(z.object({ in: z.object({ a: z.string(), price: cents }) }), {
      in: { a: 'x', price: 1, id: 9 },
    });
    state.setValue('in.price', 5);
    state.markClean();
    state.setValue('in.a', 'y');
    expect(recordChanges(state)).toEqual({ in: { a: 'y', price: 500, id: 9 } });
  });
});

describe('an edit', () => {
  const post = z
    .object({ title: z.string(), price: cents })
    .transform((each) => ({ ...each, slug: each.title.toLowerCase() }));
  const order = z
    .object({ count: z.int(), price: cents })
    .transform((each) => ({ ...each, total: each.count * each.price }));

  test('changes what is derived from it, and nothing else', () => {
    expect(edit(post, { title: 'A', price: 500, slug: 'old' }, { title: 'B' })).toEqual({
      title: 'B',
      slug: 'b',
    });
    expect(edit(post, { title: 'A', price: 500, slug: 'old' }, { price: '6' })).toEqual({ price: 600 });
  });

  test.each([0, 2])('derives a value from a scaled number as it is stored (count %i)', (count) => {
    const stored = { count, price: 500, total: count * 500 };
    expect(edit(order, stored, { count: '3' })).toEqual({ count: 3, total: 1500 });
  });

  test.each([0, 2])('is refused if a derived value needs an input that is lost (count %i)', (count) => {
    const squared = z
      .object({ count: z.int(), price: z.number().transform((side) => side * side * 20) })
      .transform((each) => ({ ...each, total: each.count * each.price }));
    const stored = { count, price: 500, total: count * 500 };
    expect(edit(squared, stored, { count: '3' })).toEqual({
      errors: { '': 'Total cannot be worked out from Price as it is stored. Enter Price again' },
    });
    expect(edit(squared, stored, { count: '3', price: '5' })).toEqual({ count: 3, total: 1500 });
  });

  const toCents = (units) => Math.round(units * 100);
  const inOrder = ({ low, high }) => low < high;
  const zodPrice = z.number().max(50).transform(toCents);
  const valibotPrice = v.pipe(v.number(), v.transform(toCents));
  test.each([
    ['zod', z.object({ low: zodPrice, high: zodPrice }).refine(inOrder, 'Out of order')],
    [
      'valibot',
      v.pipe(v.object({ low: valibotPrice, high: valibotPrice }), v.check(inOrder, 'Out of order')),
    ],
  ])('is judged against a scaled number as it is stored, with %s', (_, schema) => {
    const stored = { low: 110, high: 1999 };
    expect(edit(schema, stored, { low: '19.99' })).toEqual({ errors: { '': 'Out of order' } });
    expect(edit(schema, stored, { low: '19.98' })).toEqual({ low: 1998 });
    expect(edit(schema, stored, { high: '1.1' })).toEqual({ errors: { '': 'Out of order' } });
    expect(edit(schema, stored, { high: '1.11' })).toEqual({ high: 111 });
  });

  test('keeps scaled numbers in a list that the schema sorts', () => {
    const schema = z.object({ prices: z.array(cents).transform((all) => all.toSorted((a, b) => a - b)) });
    expect(edit(schema, { prices: [100, 200] }, { 'prices.0': '3' })).toEqual({ prices: [200, 300] });
  });

  test('is possible beside a stored list that was parsed from JSON', () => {
    const tags = v.pipe(
      v.string(),
      v.transform((text) => JSON.parse(text)),
    );
    const schema = v.object({ title: v.string(), tags });
    expect(edit(schema, { title: 'A', tags: ['p', 'q'] }, { title: 'B' })).toEqual({ title: 'B' });
  });

  test('needs every field of a schema that renames them', () => {
    const schema = z
      .object({ first: z.string(), last: z.string() })
      .transform(({ first, last }) => ({ name: `${first} ${last}` }));
    expect(edit(schema, { name: 'A B' }, { first: 'C' }).errors['']).toContain('Enter Last again');
    expect(edit(schema, { name: 'A B' }, { first: 'C', last: 'D' })).toEqual({ name: 'C D' });
  });

  test('starts from the input where a codec gives it', () => {
    const price = z.codec(z.number(), z.int(), {
      decode: (units) => units * 100,
      encode: (all) => all / 100,
    });
    const schema = z
      .object({ count: z.int(), price: price.optional() })
      .transform((each) => ({ ...each, total: each.count * each.price }));
    const stored = { count: 1, price: 500, total: 500 };
    expect(open(schema, stored).getValue('price')).toBe(5);
    expect(edit(schema, stored, { count: '2' })).toEqual({ count: 2, total: 1000 });
  });

  test('of a list that was split from text starts from that text', () => {
    const state = open(z.object({ tags: z.string().transform((text) => text.split(',')) }), {
      tags: ['a', 'b'],
    });
    state.setTextValue('tags', `${state.textValue('tags')},c`);
    expect(recordChanges(state)).toEqual({ tags: ['a', 'b', 'c'] });
  });

  test('says what it will be stored as', () => {
    const state = open(post, { title: 'A', price: 500 });
    expect(nodeNamed(state, 'price').storedAs).toBeUndefined();
    state.setValue('price', 6);
    state.setValue('title', 'B');
    expect([nodeNamed(state, 'price').storedAs, nodeNamed(state, 'title').storedAs]).toEqual([
      '600',
      undefined,
    ]);
  });

  test.each([
    [
      'zod',
      () =>
        z
          .object({ low: z.int(), high: z.int(), mail: z.email() })
          .refine(({ low, high }) => low < high, { path: ['high'], message: 'Too low' }),
    ],
    [
      'the builder',
      () =>
        FormState.builder()
          .numberField('low')
          .numberField('high', 0, (high, { values }) => values.low < high || 'Too low')
          .textField('mail', '', Validators.email())
          .build(),
    ],
  ])('must keep a rule that names an untouched field, with %s', (_, schema) => {
    const stored = { low: 1, high: 5, mail: 'none' };
    expect(edit(schema(), stored, { low: '9' })).toEqual({ errors: { high: 'Too low' } });
    expect(edit(schema(), stored, { low: '2' })).toEqual({ low: 2 });
  });

  test('can mend a record that a rule refuses', () => {
    const schema = z
      .object({ low: z.int(), high: z.int(), price: cents })
      .refine(({ low, high }) => low < high)
      .transform((each) => ({ ...each, span: each.high - each.low }));
    expect(edit(schema, { id: 1, low: 9, high: 5, price: 500, span: -4 }, { low: '1' })).toEqual({
      low: 1,
      span: 4,
    });
  });

  test('removes or nulls what it empties', () => {
    const schema = z.object({
      a: z.string().optional(),
      b: z.int().nullable(),
      in: z.object({ c: z.string().optional(), d: z.boolean() }).optional(),
    });
    expect(
      edit(schema, { a: 'x', b: 1, in: { c: 'x', d: false } }, { a: '', b: '', 'in.c': '' }),
    ).toStrictEqual({ a: undefined, b: null, in: { d: false } });
  });

  test('of a missing object has to complete it', () => {
    const schema = z.object({ in: z.object({ a: z.string(), b: z.string() }).optional() });
    expect(edit(schema, {}, { 'in.a': 'x' })).toEqual({ errors: { 'in.b': 'Field is required' } });
  });

  test('of a union takes the old branch away, and asks for the new one', () => {
    const schema = z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('a'), price: cents, old: z.string() }),
      z.object({ kind: z.literal('b'), price: cents, code: z.string() }),
    ]);
    const stored = { id: 1, kind: 'a', price: 500, old: 'x' };
    expect(edit(schema, stored, { kind: 'b' })).toEqual({ errors: { code: 'Field is required' } });
    expect(edit(schema, stored, { kind: 'b', code: 'c' })).toStrictEqual({
      kind: 'b',
      old: undefined,
      code: 'c',
    });
  });

  test('passes an async schema, which is not held up by the stored name being taken', async () => {
    const schema = z.object({
      name: z.string().refine(async (name) => name !== 'taken', 'Taken'),
      price: cents,
    });
    const state = open(schema, { name: 'taken', price: 500 });
    state.setValue('price', 6);
    expect([await state.validateAsync(), recordChanges(state)]).toEqual([true, { price: 600 }]);
  });

  test('as text reaches boxes and selects, and what is no value is an error', () => {
    const schema = z.object({ on: z.boolean(), size: z.literal([1, 2]), n: z.int() });
    const stored = { on: false, size: 1, n: 1 };
    expect(edit(schema, stored, { on: 'yes', size: '2' })).toEqual({ on: true, size: 2 });
    expect(Object.keys(edit(schema, stored, { on: 'maybe', size: '3', n: 'x' }).errors)).toEqual([
      'on',
      'size',
      'n',
    ]);
  });
});

describe('a stored secret', () => {
  const account = z
    .object({ name: z.string(), password: z.string().min(3), passwordConfirm: z.string() })
    .refine((each) => each.password === each.passwordConfirm, {
      path: ['passwordConfirm'],
      message: 'Differs',
    })
    .transform(({ name, password }) => ({ name, password: `hash of ${password}` }));
  const stored = { name: 'a', password: 'hash of old' };

  test('is not put into its field, and is not sent', () => {
    expect(open(account, stored).textValue('password')).toBe('');
    expect(edit(account, stored, { name: 'b' })).toEqual({ name: 'b' });
    expect(edit(account, stored, { password: '' })).toEqual({});
  });

  test('is replaced like any value', () => {
    expect(edit(account, stored, { password: 'new' }).errors).toHaveProperty('passwordConfirm');
    expect(edit(account, stored, { password: 'new', passwordConfirm: 'new' })).toEqual({
      password: 'hash of new',
    });
  });

  test('is known by its path in rows and branches', () => {
    const login = z.discriminatedUnion('by', [
      z.object({ by: z.literal('key') }),
      z.object({ by: z.literal('word'), password: z.string() }),
    ]);
    expect(secretPaths(FormState.fromSchema(z.object({ logins: z.array(login) })))).toEqual([
      ['logins', '*', 'password'],
    ]);
  });
});

test.each([
  ['zod', z.object({ id: z.int().readonly(), price: cents })],
  [
    'zod and a rule',
    z
      .object({
        id: z
          .string()
          .regex(/^(INV|CN)-\d{4}$/)
          .readonly(),
        price: cents,
      })
      .refine(() => true),
  ],
  [
    'valibot',
    v.object({
      id: v.pipe(v.string(), v.uuid(), v.metadata({ readOnly: true })),
      price: v.pipe(
        v.number(),
        v.transform((units) => units * 100),
      ),
    }),
  ],
])('a new record leaves out what is read-only, with %s', (_, schema) => {
  const state = FormState.fromSchema(schema);
  state.setValue('price', 5);
  expect([state.errors(), recordValues(state)]).toStrictEqual([{}, { price: 500 }]);
});

test('an async validator does not hold an untouched value against a save', async () => {
  const isFree = vi.fn(async () => 'Taken');
  const state = open(
    FormState.builder().textField('a', '', Validators.async(isFree)).textField('b').build(),
    { a: 'x' },
  );
  state.setValue('b', 'y');
  expect(await state.validateAsync()).toBe(true);
  state.setValue('a', 'z');
  expect(await state.validateAsync()).toBe(false);
});
