import { type } from 'arktype';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { FormState, form } from 'casement';
import { stockWords } from '../../../widgets/forms/schema/checks/stock-messages.js';
import { PSEUDO, pseudo } from '../../support/pseudo-locale.js';
import { show } from '../../support/screen.js';

const zods = (make) => [make(z), make(z3)];
const firstIssue = (schema, value) => schema['~standard'].validate(value).issues[0];
const worded = (schema, value) =>
  stockWords(schema['~standard'].vendor, firstIssue(schema, value))?.toString();
const DAY = new Date('2026-03-09');

describe("a library's own message", () => {
  test.each([
    [
      'Must be at least 2 characters',
      'a',
      [...zods((z) => z.string().min(2)), v.pipe(v.string(), v.minLength(2)), type('string >= 2')],
    ],
    [
      'Must have at most 1 item',
      [1, 2],
      [
        ...zods((z) => z.array(z.number()).max(1)),
        v.pipe(v.array(v.number()), v.maxLength(1)),
        type('number[] <= 1'),
      ],
    ],
    [
      'Must be more than 3',
      3,
      [...zods((z) => z.number().gt(3)), v.pipe(v.number(), v.gtValue(3)), type('number > 3')],
    ],
    [
      'Must be a whole number',
      1.5,
      [...zods((z) => z.number().int()), v.pipe(v.number(), v.integer()), type('number.integer')],
    ],
    [
      'Must be a multiple of 5',
      1,
      [...zods((z) => z.number().multipleOf(5)), v.pipe(v.number(), v.multipleOf(5)), type('number % 5')],
    ],
    [
      'Must be 2026-03-09 or later',
      new Date(0),
      [...zods((z) => z.date().min(DAY)), v.pipe(v.date(), v.minValue(DAY)), type('Date').atOrAfter(DAY)],
    ],
    [
      'Invalid email',
      'a',
      [...zods((z) => z.string().email()), v.pipe(v.string(), v.email()), type('string.email')],
    ],
    [
      'Invalid format',
      'a',
      [...zods((z) => z.string().regex(/x/)), v.pipe(v.string(), v.regex(/x/)), type(/x/)],
    ],
    [
      'Must start with "x"',
      'a',
      [...zods((z) => z.string().startsWith('x')), v.pipe(v.string(), v.startsWith('x'))],
    ],
    ['Must be text', 1, [...zods((z) => z.string()), v.string(), type('string')]],
    ['Must be one of these: a, b', 'c', [...zods((z) => z.enum(['a', 'b'])), type("'a' | 'b'")]],
    [
      'Field is required',
      {},
      [...zods((z) => z.object({ a: z.string() })), v.object({ a: v.string() }), type({ a: 'string' })],
    ],
    [
      'Invalid value',
      'a',
      [
        ...zods((z) => z.string().refine(() => false)),
        v.pipe(
          v.string(),
          v.check(() => false),
        ),
        type('string').narrow(() => false),
      ],
    ],
  ])('becomes "%s"', (message, value, schemas) => {
    expect(schemas.map((schema) => worded(schema, value))).toEqual(schemas.map(() => message));
  });

  test("is told from the author's", () => {
    const schemas = [
      ...zods((z) => z.string().min(2, 'Required')),
      ...zods((z) => z.string().regex(/x/, 'Invalid phone')),
      v.pipe(v.string(), v.email('Invalid email')),
      type('string > 3').configure({ message: 'It must be longer' }),
      type('string > 3').describe('a long name'),
      type('string').narrow((_, context) => context.mustBe('polite')),
    ];
    expect(schemas.map((schema) => worded(schema, 'a'))).toEqual(schemas.map(() => undefined));
  });

  test("is in the app's language", async () => {
    const state = FormState.fromSchema(
      z.object({ a: z.string().endsWith('!'), b: z.string().min(2, 'Mine'), c: z.string() }),
    );
    state.load({ a: 'x', b: 'x' });
    await show(form(state), PSEUDO);
    expect(state.errors()).toEqual({
      a: pseudo('Must end with "!"'),
      b: 'Mine',
      c: pseudo('Field is required'),
    });
  });
});
