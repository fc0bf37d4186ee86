import { type } from 'arktype';
import * as pg from 'drizzle-orm/pg-core';
import { createInsertSchema, createSelectSchema, createUpdateSchema } from 'drizzle-zod';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { FormState, form } from 'casement';
import { show } from '../../../support/screen.js';

// Each entry is a schema, followed by sample records that it accepts.

const at = new Date('2026-03-09T14:30:15.123Z');
const columns = {
  jsonb: [() => pg.jsonb(), { a: [1, null] }, [], 'text', '', 0, false],
  numeric: [() => pg.numeric({ precision: 12, scale: 2 }), '12.50', '-0.01'],
  arrays: [() => pg.integer().array().array(), [[1, 2], []], []],
  timestamp: [() => pg.timestamp({ withTimezone: true }).defaultNow(), at],
  'timestamp as text': [() => pg.timestamp({ mode: 'string' }), '2026-03-09 14:30:15.123456+00'],
  bigint: [() => pg.bigint({ mode: 'bigint' }), 9007199254740993n, 0n],
  point: [() => pg.point(), [1.5, -2]],
};
const drizzle = Object.entries(columns).flatMap(([name, [column, ...values]]) => {
  const table = pg.pgTable('sample', {
    id: pg.serial().primaryKey(),
    must: column().notNull(),
    may: column(),
  });
  const rows = values.flatMap((must) => [must, null].map((may) => ({ id: 1, must, may })));
  return [
    [`an insert of ${name}`, [createInsertSchema(table), ...rows, { must: values[0] }]],
    [`an update of ${name}`, [createUpdateSchema(table), ...rows, {}, { may: null }]],
    [`a select of ${name}`, [createSelectSchema(table), ...rows]],
  ];
});

const of = (library, part, ...values) => [library.object({ part }), ...values.map((part) => ({ part }))];
const Note = z.lazy(() => z.object({ text: z.string(), replies: z.array(Note).optional() }));
const libraries = {
  'a record with fixed keys': of(z, z.record(z.enum(['a', 'b']), z.number()), { a: 1, b: 2 }),
  'a partial record': of(z, z.partialRecord(z.enum(['a', 'b']), z.date()), { a: at }, {}),
  'a tuple with a rest': of(z, z.tuple([z.date(), z.bigint()], z.string()), [at, 1n, 'a']),
  'a lazy thread': of(z, Note, { text: 'a', replies: [{ text: 'b', replies: [] }] }),
  'an intersection with a record': of(z, z.object({ a: z.string() }).and(z.record(z.string(), z.string())), {
    a: 'a',
    b: 'b',
  }),
  'a brand': of(z, z.string().min(1).brand('Id'), ' a '),
  'a coerced number': of(z, z.coerce.number(), '1e3', '0x10', true, at),
  'a coerced flag': of(z, z.coerce.boolean(), 'false', 1, 'yes', null),
  'a coerced bigint': of(z, z.coerce.bigint(), '12', 12, true),
  'coerced text': of(z, z.coerce.string(), 12, false, at),
  'a flag as text': of(z, z.stringbool(), 'yes', 'OFF'),
  'a file': of(z, z.file(), new File(['a'], 'sample.txt')),
  files: of(z, z.array(z.file()), [new File(['a'], 'sample.txt')], []),
  'a default before a transform': [
    z.object({
      a: z
        .string()
        .transform((a) => a.length)
        .prefault('abc'),
    }),
    {},
  ],
  'a default after a transform': [
    z.object({
      a: z
        .string()
        .transform((a) => a.length)
        .default(3),
    }),
    {},
  ],
  'one or many': of(
    z,
    z.preprocess((a) => [a].flat(), z.array(z.enum(['a', 'b']))),
    'a',
    ['b', 'a'],
  ),
  'a partial object of zod 3': [
    z3.object({ a: z3.number().default(1), b: z3.boolean().default(true) }).partial(),
    {},
  ],
  'a nullish default of valibot': [v.object({ a: v.nullish(v.number(), 1) }), {}, { a: null }],
  'an undefinedable of valibot': of(v, v.undefinedable(v.string()), undefined, 'a'),
  'morphs of arktype': [
    type({ a: 'string.numeric.parse', b: 'string.date.iso.parse' }),
    { a: '1.50', b: at.toJSON() },
  ],
};

const text = { type: 'string' };
const object = (properties, ...required) => ({ type: 'object', properties, required });
const map = { type: 'object', additionalProperties: text };
const openApi = {
  'an expandable id': [
    object({
      customer: { nullable: true, anyOf: [text, object({ id: text, deleted: { enum: [true] } }, 'id')] },
    }),
    ...['cus_sample', null, { id: 'cus_sample', deleted: true }].map((customer) => ({ customer })),
  ],
  'metadata that empty text unsets': [
    object({ metadata: { anyOf: [map, { type: 'string', enum: [''] }] } }),
    { metadata: '' },
    { metadata: { a: 'b' } },
  ],
  'a time or now': [
    object({
      end: {
        anyOf: [
          { type: 'string', enum: ['now'] },
          { type: 'integer', format: 'unix-time' },
        ],
      },
    }),
    { end: 'now' },
    { end: 1773066600 },
  ],
  'labels by name or in full': [
    object({
      labels: {
        type: 'array',
        items: { oneOf: [text, object({ id: { type: 'integer', format: 'int64' } })] },
      },
    }),
    { labels: ['bug', { id: 1 }] },
  ],
  'a closed issue': [
    object(
      {
        reason: { type: 'string', nullable: true, enum: ['completed', null] },
        closed: { type: 'string', format: 'date-time', nullable: true },
      },
      'closed',
    ),
    { reason: null, closed: null },
    { reason: 'completed', closed: '2026-03-09T14:30:15Z' },
  ],
  'a port by number or name': [
    object({ a: { type: 'string', format: 'int-or-string' }, b: { 'x-kubernetes-int-or-string': true } }),
    { a: 'http', b: 80 },
    { b: '25%' },
  ],
  'a pod': [
    object({
      spec: object(
        {
          emptyDir: { type: 'object' },
          containers: {
            type: 'array',
            items: object({ args: { type: 'array', items: text }, resources: object({ limits: map }) }),
          },
        },
        'containers',
      ),
    }),
    {
      spec: {
        emptyDir: {},
        containers: [{ args: ['-c', 'a\nb'], resources: {} }, { resources: { limits: { cpu: '500m' } } }],
      },
    },
  ],
};

test.each([...drizzle, ...Object.entries({ ...libraries, ...openApi })])(
  '%s gives its record back',
  async (_, [schema, ...records]) => {
    const state = FormState.fromSchema(schema);
    await show(form(state));
    for (const record of records) {
      const result = schema['~standard']?.validate(record) ?? { value: record };
      expect(result.issues).toBeUndefined();
      state.load(record);
      expect([state.errors(), state.values()]).toStrictEqual([{}, result.value]);
    }
  },
);
