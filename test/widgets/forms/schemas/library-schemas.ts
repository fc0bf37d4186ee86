import { scope, type } from 'arktype';
import * as pg from 'drizzle-orm/pg-core';
import * as sqlite from 'drizzle-orm/sqlite-core';
import { createInsertSchema, createSelectSchema, createUpdateSchema } from 'drizzle-zod';
import * as v from 'valibot';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod/v3';

// Each entry is the schema of one property, followed by values that it takes and gives back.

const day = new Date('2026-03-09T14:30:00Z');
const tree = { label: 'a', children: [{ label: 'b', children: [{ label: 'c', children: [] }] }] };
class Money {
  cents = 5;
}

/** What is written alike in zod 3 and zod 4. */
function inZod(z) {
  const Tree = z.lazy(() => z.object({ label: z.string(), children: z.array(Tree) }));
  const Json = z.lazy(() =>
    z.union([z.string(), z.number(), z.boolean(), z.null(), z.array(Json), z.record(z.string(), Json)]),
  );
  const fresh = () =>
    z.object({ label: z.string(), left: z.lazy(fresh).optional(), right: z.lazy(fresh).optional() });
  const kind = (name, shape = {}) => z.object({ kind: z.literal(name), ...shape });
  return {
    'a password': [z.string().min(8).regex(/[A-Z]/).regex(/\d/), 'Sample12'],
    affixes: [z.string().startsWith('sk_').endsWith('!').includes('x'), 'sk_x!'],
    formats: [
      z.object({
        a: z.string().email(),
        b: z.string().url(),
        c: z.string().uuid(),
        d: z.string().datetime(),
        e: z.string().date(),
        f: z.string().time(),
      }),
      {
        a: 'a@example.com',
        b: 'https://example.com',
        c: '123e4567-e89b-42d3-a456-426614174000',
        d: '2026-03-09T14:30:00Z',
        e: '2026-03-09',
        f: '14:30:00',
      },
    ],
    'an address or nothing': [z.string().url().or(z.literal('')), '', 'https://example.com'],
    'one of two formats': [z.union([z.string().email(), z.string().uuid()]), 'a@example.com'],
    numbers: [z.number().int().positive().max(9).multipleOf(3), 6],
    'a coerced number': [z.coerce.number().min(1), 2],
    'a bigint': [z.bigint().min(0n).default(3n), 2n ** 70n],
    'a bigint constant': [z.literal(3n), 3n],
    'a date': [z.date().min(new Date(0)), day],
    'a date with a default': [z.coerce.date().default(() => day), day],
    'a nullish date': [z.date().nullish(), null, day],
    'a date or text': [z.union([z.date(), z.string()]), day, 'soon'],
    'text or a number': [z.union([z.string(), z.number()]), 'a', 1],
    'text or undefined': [z.union([z.string(), z.undefined()]), 'a'],
    'text or a list': [z.string().or(z.array(z.string())), 'a', ['a']],
    'a flag or a word': [z.boolean().or(z.literal('auto')), true, 'auto'],
    'an enum of TypeScript': [z.nativeEnum({ 0: 'Low', 1: 'High', Low: 0, High: 1 }), 0],
    'several choices': [z.array(z.enum(['a', 'b'])).nonempty(), ['b', 'a']],
    'a record': [z.record(z.string(), z.number()), { a: 1 }, {}],
    'a record with a default': [z.record(z.string(), z.unknown()).default({}), { a: null }],
    'a frozen record': [z.record(z.string(), z.string()).readonly(), { a: 'b' }],
    'a record by enum': [z.record(z.enum(['a', 'b']), z.boolean()), { a: true, b: false }],
    'a record of dates': [z.record(z.string(), z.date()), { a: day }],
    'a tuple': [z.tuple([z.number(), z.string()]).rest(z.boolean()), [1, 'a', true]],
    anything: [z.any(), null, 'a', { a: [1] }, new Money()],
    'a list of anything': [z.array(z.unknown()), [1, null]],
    'a map': [z.map(z.string(), z.number()), new Map([['a', 1]])],
    'a set': [z.set(z.string()), new Set(['a'])],
    'an instance': [z.instanceof(Money), new Money()],
    bytes: [z.instanceof(Uint8Array), new Uint8Array([1])],
    'a custom type': [z.custom((value) => /px$/.test(value)), '4px'],
    'a tree': [Tree, tree],
    JSON: [Json, { a: [1, null] }, 'a', null],
    'a schema made anew at each level': [fresh(), { label: 'a', left: { label: 'b' } }],
    'a tagged union': [
      z.discriminatedUnion('kind', [
        kind('a', { size: z.number() }),
        kind('b', { size: z.record(z.string(), z.any()) }),
      ]),
      { kind: 'a', size: 1 },
      { kind: 'b', size: { a: 1 } },
    ],
    'an untagged union': [
      z.union([z.object({ email: z.string() }), z.object({ phone: z.string(), sms: z.boolean() })]),
      { email: 'a' },
      { phone: '1', sms: false },
    ],
    'a union in a union': [
      z.union([
        kind('a'),
        z.union([kind('b', { code: z.literal(1) }), kind('b', { code: z.literal(2), why: z.string() })]),
      ]),
      { kind: 'a' },
      { kind: 'b', code: 2, why: 'w' },
    ],
    'an intersection': [
      z
        .object({ id: z.string() })
        .and(z.discriminatedUnion('kind', [kind('a'), kind('b', { b: z.string() })])),
      { id: '1', kind: 'b', b: 'b' },
    ],
    'an object and a record': [
      z.object({ id: z.string() }).and(z.record(z.string(), z.string())),
      { id: '1', more: 'm' },
    ],
    'a loose object': [z.object({ a: z.string() }).catchall(z.number()), { a: 'a', b: 1 }],
    'an empty loose object': [z.object({}).passthrough(), { b: 1 }],
    'a refined object': [
      z.object({ a: z.number(), b: z.number() }).refine(({ a, b }) => a < b),
      { a: 1, b: 2 },
    ],
    'a brand': [z.string().trim().brand('Id'), 'a'],
    'a fallback': [z.number().catch(0), 1],
    'a preprocessed number': [z.preprocess((value) => (value === '' ? undefined : value), z.number()), 1],
    'a pipe': [z.string().pipe(z.string().email()), 'a@example.com'],
    'a property that must be absent': [z.object({ a: z.string(), b: z.never().optional() }), { a: 'a' }],
  };
}

const Getter = z.object({
  label: z.string(),
  get children() {
    return z.array(Getter);
  },
});
const Tree = v.object({ label: v.string(), children: v.array(v.lazy(() => Tree)) });

const products = pg.pgTable('products', {
  id: pg.serial().primaryKey(),
  key: pg.uuid().defaultRandom().notNull(),
  title: pg.varchar({ length: 40 }).notNull(),
  price: pg.numeric({ precision: 9, scale: 2 }),
  views: pg.bigint({ mode: 'bigint' }),
  state: pg.pgEnum('state', ['new', 'used'])(),
  labels: pg.text().array(),
  extra: pg.jsonb().notNull(),
  notes: pg.json(),
  place: pg.point(),
  embedding: pg.vector({ dimensions: 2 }),
  active: pg.boolean().default(true),
  born: pg.date(),
  added: pg.timestamp().defaultNow(),
});
const product = {
  id: 1,
  key: '123e4567-e89b-42d3-a456-426614174000',
  title: 'a',
  price: '9.50',
  views: 5n,
  state: 'new',
  labels: ['a'],
  extra: { a: [1] },
  notes: 'n',
  place: [1, 2],
  embedding: [0.5, 1],
  active: false,
  born: '2026-03-09',
  added: day,
};
const sparse = {
  ...Object.fromEntries(Object.keys(product).map((name) => [name, null])),
  id: 1,
  key: product.key,
  title: 'a',
  extra: [],
};
const files = sqlite.sqliteTable('files', {
  content: sqlite.blob({ mode: 'buffer' }),
  meta: sqlite.text({ mode: 'json' }),
  seen: sqlite.integer({ mode: 'timestamp' }),
});

const zodWrappers = (z) => ({
  object: (part) => z.object({ name: z.string(), part }),
  optional: (part) => z.object({ name: z.string(), part: part.optional() }),
  rows: (part) => z.object({ name: z.string(), part: z.array(z.object({ part })) }),
});

export const libraries = {
  'zod 3': { ...zodWrappers(z3), parts: inZod(z3) },
  'zod 4': {
    ...zodWrappers(z),
    parts: {
      ...inZod(z),
      'its own JSON': [z.json(), { a: [1] }, null],
      'a tree by a getter': [Getter, tree],
      'a template': [z.templateLiteral([z.number(), 'px']), '4px'],
      'a file': [z.file(), new File(['a'], 'a.txt')],
      'several constants': [z.literal(['a', 1, null]), 1, null],
      'a partial record': [z.partialRecord(z.enum(['a', 'b']), z.number()), { b: 1 }],
      'a named schema': [z.object({ a: z.date() }).meta({ id: 'Named' }).nullable(), { a: day }, null],
      'two schemas of one name': [
        z.object({ a: z.string().meta({ id: 'Twice' }), b: z.number().meta({ id: 'Twice' }) }),
        { a: 'a', b: 1 },
      ],
      'an exclusive union': [z.xor([z.object({ a: z.string() }), z.object({ b: z.string() })]), { b: 'b' }],
    },
  },
  'zod/mini': {
    object: (part) => mini.object({ name: mini.string(), part }),
    optional: (part) => mini.object({ name: mini.string(), part: mini.optional(part) }),
    rows: (part) => mini.object({ name: mini.string(), part: mini.array(mini.object({ part })) }),
    parts: {
      'checked text': [mini.email().check(mini.maxLength(20)), 'a@example.com'],
      'a checked number': [mini.nullable(mini.int().check(mini.gte(1))), 1, null],
      'a choice with a default': [mini._default(mini.enum(['a', 'b']), 'a'), 'b'],
      'a record': [mini.record(mini.string(), mini.date()), { a: day }],
    },
  },
  'drizzle-zod': {
    ...zodWrappers(z),
    parts: {
      'a selected row': [createSelectSchema(products), product, sparse],
      'a new row': [createInsertSchema(products), product, { title: 'a', extra: 1 }],
      'an update': [createUpdateSchema(products), { price: null }],
      'a row of SQLite': [
        createSelectSchema(files),
        { content: Buffer.from('a'), meta: { a: 1 }, seen: day },
      ],
    },
  },
  valibot: {
    object: (part) => v.object({ name: v.string(), part }),
    optional: (part) => v.object({ name: v.string(), part: v.optional(part) }),
    rows: (part) => v.object({ name: v.string(), part: v.array(v.object({ part })) }),
    parts: {
      'a password': [v.pipe(v.string(), v.regex(/[A-Z]/), v.regex(/\d/)), 'A1'],
      'a record': [v.record(v.string(), v.number()), { a: 1 }],
      'a tuple': [v.tupleWithRest([v.number()], v.string()), [1, 'a']],
      anything: [v.unknown(), null, [1]],
      'a set': [v.set(v.string()), new Set(['a'])],
      'an instance': [v.instance(Money), new Money()],
      'a custom type': [v.custom((value) => /px$/.test(value)), '4px'],
      'a tree': [Tree, tree],
      'a schema chosen by the input': [
        v.lazy((input) => (input.a ? v.object({ a: v.number() }) : v.string())),
        { a: 1 },
      ],
      'text or a number': [v.union([v.string(), v.number(), v.null()]), 'a', 1, null],
      'an untagged union': [v.union([v.object({ a: v.string() }), v.object({ b: v.date() })]), { b: day }],
      'a variant in a variant': [
        v.variant('kind', [
          v.object({ kind: v.literal('a') }),
          v.variant('code', [
            v.object({ kind: v.literal('b'), code: v.literal(1) }),
            v.object({ kind: v.literal('b'), code: v.literal(2) }),
          ]),
        ]),
        { kind: 'b', code: 2 },
      ],
      'an intersection': [
        v.intersect([v.object({ a: v.string() }), v.object({ b: v.bigint() })]),
        { a: 'a', b: 1n },
      ],
      'an object with a rest': [v.objectWithRest({ a: v.string() }, v.number()), { a: 'a', b: 1 }],
      'a date with a default': [v.optional(v.date(), () => day), day],
      'a fallback': [v.fallback(v.picklist(['a', 'b']), 'a'), 'b'],
      'a pipe from unknown': [v.pipe(v.unknown(), v.number()), 1],
      'what was nullable': [v.nonNullable(v.nullable(v.string())), 'a'],
      'a time stamp': [v.pipe(v.string(), v.isoTimestamp()), '2026-03-09T14:30:00.000Z'],
    },
  },
  arktype: {
    object: (part) => type({ name: 'string', part }),
    optional: (part) => type({ name: 'string', 'part?': part }),
    rows: (part) => type({ name: 'string', part: type({ part }).array() }),
    parts: {
      'a date': ['Date | null', day, null],
      'a bigint': ['bigint', 5n],
      'a default date': [type({ at: ['Date', '=', () => day] }), { at: day }],
      'a password': ['/[A-Z]/ & /\\d/ & string >= 2', 'A1'],
      'a narrowed number': [type('number').narrow((value) => value !== 13), 1],
      'a morph': ['string.trim', 'a'],
      'a record': ['Record<string, number>', { a: 1 }],
      'any object': ['object', { a: 1 }],
      anything: ['unknown', null, [1]],
      'a tuple': [type(['number', 'string']), [1, 'a']],
      'a map': ['Map', new Map([['a', 1]])],
      'text or a number': ['string | number', 'a', 1],
      'text or undefined': ['string | undefined', 'a'],
      'a flag or a word': ["boolean | 'auto'", false, 'auto'],
      'several choices': ["('a' | 'b')[]", ['b']],
      formats: [
        type({ a: 'string.email', b: 'string.uuid', c: 'string.url', d: 'string.date.iso', e: 'string.ip' }),
        {
          a: 'a@example.com',
          b: '123e4567-e89b-42d3-a456-426614174000',
          c: 'https://example.com',
          d: '2026-03-09',
          e: '192.0.2.1',
        },
      ],
      'a tagged union': [type({ kind: "'a'", size: 'number' }).or({ kind: "'b'" }), { kind: 'a', size: 1 }],
      'an untagged union': [type({ a: 'string' }).or({ b: 'Date' }), { b: day }],
      'a tree': [scope({ node: { label: 'string', children: 'node[]' } }).export().node, tree],
    },
  },
};
