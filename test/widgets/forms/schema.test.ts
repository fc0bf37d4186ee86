import { toStandardJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { FormState, form } from 'casement';
import { show } from '../../support/screen.js';

const object = (properties, rest = {}) => ({ type: 'object', properties, ...rest });
const inValibot = v.object({
  fullName: v.pipe(v.string(), v.minLength(2), v.description('As in the passport')),
  email: v.pipe(v.string(), v.email(), v.title('E-mail')),
  age: v.optional(v.pipe(v.number(), v.integer(), v.minValue(18))),
  role: v.optional(v.picklist(['admin', 'user']), 'user'),
  news: v.optional(v.boolean(), true),
});

describe.each([
  [
    'zod',
    z.object({
      fullName: z.string().min(2).describe('As in the passport'),
      email: z.email().meta({ title: 'E-mail' }),
      age: z.int().min(18).optional(),
      role: z.enum(['admin', 'user']).default('user'),
      news: z.boolean().default(true),
    }),
  ],
  ['valibot', inValibot],
  ['valibot with a JSON Schema', toStandardJsonSchema(inValibot)],
  [
    'JSON Schema',
    object(
      {
        fullName: { type: 'string', minLength: 2, description: 'As in the passport' },
        email: { type: 'string', format: 'email', title: 'E-mail' },
        age: { type: 'integer', minimum: 18 },
        role: { enum: ['admin', 'user'], default: 'user' },
        news: { type: 'boolean', default: true },
      },
      { required: ['fullName', 'email'] },
    ),
  ],
])('%s', (_, schema) => {
  test('is a whole form by itself', async () => {
    const saved = vi.fn();
    const pilot = await show(
      form(FormState.fromSchema(schema)).onSubmit((state) => saved(state.values())),
      { width: 44, height: 12 },
    );
    expect(pilot.lines().filter(Boolean)).toEqual([
      'Full name *',
      '            As in the passport',
      'E-mail *',
      'Age',
      'Role *       user                         ▾',
      'News        [x]',
      '                                    Submit',
    ]);
    await pilot.type('Sample\n a@example.com\n42\n\t\t\n');
    expect(saved.mock.calls).toStrictEqual([
      [{ fullName: 'Sample', email: 'a@example.com', age: 42, role: 'user', news: true }],
    ]);
  });

  test('has errors that are written for users', () => {
    const state = FormState.fromSchema(schema);
    expect(state.errors().fullName).toBe('Field is required');
    state.load({ fullName: 'a', email: 'secret', age: 3 });
    expect(state.errors()).toEqual({
      fullName: 'Must be at least 2 characters',
      email: expect.stringMatching(/^Invalid email( address)?$/),
      age: 'Must be 18 or more',
    });
  });
});

describe('a Standard Schema', () => {
  test('gives its output, and keeps its own messages', () => {
    const state = FormState.fromSchema(
      z.object({
        tags: z
          .string()
          .min(1, 'Name a tag')
          .transform((text) => text.split(',')),
      }),
    );
    expect(state.errors()).toEqual({ tags: 'Name a tag' });
    state.setValue('tags', 'a,b');
    expect([state.values(), state.getValue('tags')]).toEqual([{ tags: ['a', 'b'] }, 'a,b']);
  });

  test('never shows a password in a message', async () => {
    const state = FormState.fromSchema(
      v.object({ password: v.pipe(v.string(), v.regex(/\d/), v.endsWith('!')) }),
    );
    const pilot = await show(form(state));
    await pilot.type('hunter\t');
    expect(pilot.text()).toContain('✗ Invalid format');
    expect(pilot.text()).not.toContain('hunter');
  });

  test('rewords only stock messages, and keeps what they ask for', () => {
    const state = FormState.fromSchema(
      z.object({ a: z.string().startsWith('sk-'), b: z.string().min(2, 'Invalid code: must be longer') }),
    );
    state.load({ a: 'x', b: 'x' });
    expect(state.errors()).toEqual({
      a: 'Invalid string: must start with "sk-"',
      b: 'Invalid code: must be longer',
    });
  });

  test('puts a refinement on its field, or else on the form', () => {
    const pair = z.object({ a: z.string().default('x'), b: z.string().default('y') });
    expect(
      FormState.fromSchema(pair.refine(() => false, { path: ['b'], message: 'Differs' })).errors(),
    ).toEqual({ b: 'Differs' });
    expect(FormState.fromSchema(pair.refine(() => false, 'No')).errors()).toEqual({ '': 'No' });
  });

  test.each([
    ['zod', z.object({ name: z.string().refine(async (name) => name !== 'taken', 'Taken') })],
    [
      'valibot',
      v.objectAsync({
        name: v.pipeAsync(
          v.string(),
          v.checkAsync(async (name) => name !== 'taken', 'Taken'),
        ),
      }),
    ],
  ])('of %s may be async', async (_, schema) => {
    const state = FormState.fromSchema(schema);
    state.setValue('name', 'taken');
    expect([state.isValid(), state.isPending()]).toEqual([false, true]);
    expect([await state.validateAsync(), state.getError('name')]).toEqual([false, 'Taken']);
    state.setValue('name', 'free');
    expect(await state.validateAsync()).toBe(true);
  });

  test.each(['Pacific/Kiritimati', 'Pacific/Pago_Pago'])('keeps the day of a Date in %s', (zone) => {
    vi.stubEnv('TZ', zone);
    onTestFinished(() => vi.unstubAllEnvs());
    const state = FormState.fromSchema(z.object({ day: z.date() }));
    for (const day of [new Date('2026-03-09'), new Date(2026, 2, 9)]) {
      state.load({ day });
      expect([state.dateField('day').text(), state.values().day]).toEqual(['2026-03-09', day]);
    }
    state.dateField('day').setText('10 March 2026');
    expect(state.values().day).toEqual(new Date(2026, 2, 10));
    state.load({});
    state.dateField('day').setText('10 March 2026');
    expect(state.values().day.toISOString()).toBe('2026-03-10T00:00:00.000Z');
  });

  test.each([
    [
      'zod',
      z.object({
        pay: z.discriminatedUnion('by', [
          z.object({ by: z.literal('card'), id: z.int() }),
          z.object({ by: z.literal('bank'), id: z.string() }),
        ]),
      }),
    ],
    [
      'valibot',
      v.object({
        pay: v.variant('by', [
          v.object({ by: v.literal('card'), id: v.number() }),
          v.object({ by: v.literal('bank'), id: v.string() }),
        ]),
      }),
    ],
  ])('a tagged union of %s shows the fields of the chosen branch', (_, schema) => {
    const state = FormState.fromSchema(schema);
    expect(state.errors()).toEqual({ 'pay.by': 'Field is required' });
    state.load({ pay: { by: 'bank', id: 'X1' } });
    expect([state.isValid(), state.values()]).toEqual([true, { pay: { by: 'bank', id: 'X1' } }]);
    state.setValue('pay.by', 'card');
    expect(state.errors()).toEqual({ 'pay.id': 'Field is required' });
  });

  test('has nested objects, lists, choices and big integers', () => {
    const state = FormState.fromSchema(
      z.object({
        address: z.object({ city: z.string(), country: z.string().default('SE') }).optional(),
        aliases: z.array(z.string().min(2)),
        rights: z.array(z.enum(['read', 'write'])).min(1),
        big: z.bigint(),
        site: z.url().or(z.literal('')),
      }),
    );
    state.setValue('rights', ['write']);
    state.textField('big').setText('9007199254740993');
    expect(state.values()).toEqual({ aliases: [], rights: ['write'], big: 9007199254740993n, site: '' });
    state.setValue('address.country', 'NO');
    state.addRow('aliases', 'a');
    expect(state.errors()).toEqual({
      'address.city': 'Field is required',
      'aliases.0': 'Must be at least 2 characters',
    });
  });

  test('that cannot describe itself takes a JSON Schema beside it', () => {
    const described = mini.object({ a: mini.string() });
    const schema = {
      '~standard': { version: 1, vendor: 'sample', validate: described['~standard'].validate },
    };
    expect(() => FormState.fromSchema(schema)).toThrow('Pass its JSON Schema as { jsonSchema }');
    expect(FormState.fromSchema(schema, { jsonSchema: mini.toJSONSchema(described) }).fieldNames()).toEqual([
      'a',
    ]);
  });
});

describe('a JSON Schema', () => {
  const record = () =>
    FormState.fromSchema(
      object(
        {
          id: { type: 'integer', readOnly: true },
          note: { type: ['string', 'null'] },
          score: { anyOf: [{ type: 'number' }, { type: 'null' }], default: 5 },
          flag: { type: 'boolean', nullable: true },
          level: {
            oneOf: [
              { const: 0, title: 'Off' },
              { const: 1, title: 'On' },
            ],
          },
          big: { type: 'integer', format: 'int64' },
        },
        { required: ['id', 'level'] },
      ),
    );

  test('an empty field is null where that is allowed, and otherwise left out', () => {
    const state = record();
    state.setValue('level', 0);
    expect([state.isValid(), state.values()]).toStrictEqual([
      true,
      { note: null, score: 5, flag: null, level: 0 },
    ]);
  });

  test('a record comes back as it was loaded, and changes() has only the edits', () => {
    const state = record();
    const row = { id: 7, note: '', score: null, flag: false, level: 1, big: 2n ** 62n };
    state.load(row);
    expect([state.values(), state.isDirty()]).toStrictEqual([row, false]);
    state.textField('big').setText('12');
    state.selectIndex('flag', 0);
    expect(state.changes()).toStrictEqual({ flag: null, big: 12 });
  });

  test.each([
    [{ type: 'string', pattern: 'b' }, 'abc', 'xyz', 'Invalid format'],
    [{ type: 'string', format: 'date' }, '2024-02-29', '2026-02-29', expect.any(String)],
    [{ type: 'string', format: 'ipv4' }, '192.0.2.1', '192.0.2.256', 'Must be like 192.0.2.1'],
    [{ type: 'number', exclusiveMinimum: 0 }, 0.1, 0, 'Must be more than 0'],
    [{ type: 'number', multipleOf: 0.01 }, 0.07, 0.075, 'Must be a multiple of 0.01'],
    [{ allOf: [{ $ref: '#/$defs/small' }, { maximum: 9 }] }, 5, 6, 'Must be 5 or less'],
    [
      { type: 'array', items: { type: 'string' }, uniqueItems: true },
      ['a', 'b'],
      ['a', 'a'],
      'Must not repeat',
    ],
    [{ const: true }, true, false, 'Field is required'],
  ])('checks %j', (a, good, bad, message) => {
    const state = FormState.fromSchema(
      object({ a }, { required: ['a'], $defs: { small: { type: 'number', maximum: 5 } } }),
    );
    state.setValue('a', good);
    expect(state.errors()).toEqual({});
    state.setValue('a', bad);
    expect(state.errors()).toEqual({ a: message });
  });

  test('if, then and else add fields, and narrow those that are always there', () => {
    const state = FormState.fromSchema(
      object(
        { country: { enum: ['US', 'NL'] }, zip: { type: 'string' } },
        {
          required: ['country'],
          if: { properties: { country: { const: 'US' } }, required: ['country'] },
          then: {
            properties: { zip: { pattern: '^\\d{5}$' }, region: { type: 'string' } },
            required: ['zip', 'region'],
          },
          else: { properties: { zip: { maxLength: 2 } } },
        },
      ),
    );
    state.setValue('country', 'US');
    expect(state.errors()).toEqual({ zip: 'Field is required', region: 'Field is required' });
    state.load({ country: 'US', zip: '123', region: 'X' });
    expect(state.errors()).toEqual({ zip: 'Invalid format' });
    state.setValue('country', 'NL');
    expect([state.errors(), state.values()]).toEqual([
      { zip: 'Must be at most 2 characters' },
      { country: 'NL', zip: '123' },
    ]);
  });

  test('a field can be required by another', () => {
    const state = FormState.fromSchema(
      object({ card: { type: 'string' }, zip: { type: 'string' } }, { dependentRequired: { card: ['zip'] } }),
    );
    expect(state.isValid()).toBe(true);
    state.setValue('card', '1');
    expect(state.errors()).toEqual({ zip: 'Required with Card' });
  });
});

test('options reach fields by name', async () => {
  const schema = z.object({ bio: z.string(), dark: z.boolean() });
  const pilot = await show(
    form(
      FormState.fromSchema(schema, {
        fields: { bio: { type: 'text-area', label: 'About' }, dark: { type: 'toggle' } },
      }),
    ),
  );
  expect([pilot.queryAll('TextArea, Toggle').length, pilot.lines()[0]]).toEqual([2, 'About *']);
  expect(() => FormState.fromSchema(schema, { fields: { boi: {} } })).toThrow(
    'no field "boi". Did you mean "bio"?',
  );
});
