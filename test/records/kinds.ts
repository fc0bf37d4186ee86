// The kinds of field. To add one, add a row.
//
//   zod, json   Its schema. A kind with no `json` appears only in zod schemas.
//   input       How the user changes it: 'text', 'box' or 'select'.
//   stored(n)   A stored value. No two numbers give the same text.
//   typed(n)    Text to type, and `parse(text, old)` is what must then be stored. Default: the text.
//   misfit      A stored value of another type.
//   invalid     Text that must be refused.
//   initial     A default, if the kind can have one.
//   weight      How often it comes, beside the others. Default: 1.
//   cell        Whether it is edited in a cell too.
//   transforms  Whether its stored value differs from its input.
//   field       Its options in `fields`, if the schema does not say all.
//   empty(keyboard)  Empties its input, where End and Ctrl+U do not.
import { z } from 'zod';

const DAY = 86_400_000;
const day = (n) => new Date(Date.UTC(2001, 0, 1) + n * DAY).toISOString().slice(0, 10);
const COLOURS = ['red', 'green', 'blue'];

const stateAt = (keyboard) => keyboard.pilot.focused.state();
const numbered = (id) => `No. ${id}`;

/** Every secret has this in it, so the screen can be searched for one. */
export const SECRET = 'hush';

/** Midnight in UTC is a day. Any other instant keeps its local time when its day is changed. */
function onDay(text, old) {
  if (!(old instanceof Date) || old.getTime() % DAY === 0) return new Date(text);
  const [year, month, date] = text.split('-').map(Number);
  return new Date(new Date(old).setFullYear(year, month - 1, date));
}

export const KINDS = {
  text: {
    zod: () => z.string(),
    json: { type: 'string' },
    input: 'text',
    stored: (n) => [`t${n}`, ` t${n} `, `t${n}\nmore`, `漢${n}`, ''][n % 5],
    // These letters are commands in an admin, should they reach the table.
    typed: (n) => `dyne ${n}`,
    misfit: 7,
    initial: 'usual',
    cell: true,
  },
  count: {
    zod: () => z.int().min(0),
    json: { type: 'integer', minimum: 0 },
    input: 'text',
    stored: (n) => (n % 4 ? n : 0),
    typed: String,
    parse: Number,
    misfit: '12',
    invalid: '-4.5',
    initial: 3,
    cell: true,
  },
  ratio: {
    zod: () => z.number(),
    json: { type: 'number' },
    input: 'text',
    stored: (n) => n + 1 / 3,
    typed: (n) => `${n}.25`,
    parse: Number,
    misfit: 'n/a',
    initial: 0.5,
    cell: true,
  },
  cents: {
    zod: () => z.number().transform((units) => units * 100),
    input: 'text',
    stored: (n) => n * 100,
    typed: String,
    parse: (text) => Number(text) * 100,
    misfit: 'free',
    weight: 3,
    cell: true,
    transforms: true,
  },
  words: {
    zod: () => z.string().transform((text) => text.split(' ')),
    input: 'text',
    stored: (n) => ['w', `${n}`],
    typed: (n) => `x ${n}`,
    parse: (text) => text.split(' '),
    misfit: false,
    transforms: true,
  },
  day: {
    zod: () => z.iso.date(),
    json: { type: 'string', format: 'date' },
    input: 'text',
    stored: day,
    typed: day,
    misfit: new Date('1999-03-09T13:30:00Z'),
    invalid: '2026-02-31',
    initial: '2000-01-01',
    cell: true,
  },
  instant: {
    zod: () => z.date(),
    input: 'text',
    stored: (n) => new Date(n % 2 ? day(n) : `${day(n)}T14:30:05.123Z`),
    typed: (n) => day(n + 1),
    parse: onDay,
    misfit: 'soon',
  },
  moment: {
    zod: () => z.iso.datetime({ offset: true }),
    json: { type: 'string', format: 'date-time' },
    input: 'text',
    stored: (n) => `${day(n)}T14:30:${['00Z', '05.123456+05:30', '00.000-08:00'][n % 3]}`,
    typed: (n) => `${day(n)}T09:15:00+02:00`,
    misfit: 1_700_000_000,
    invalid: '2026-02-30 10:00',
    initial: '2000-01-01T12:00:00Z',
    cell: true,
  },
  clock: {
    zod: () => z.iso.time(),
    input: 'text',
    stored: (n) => `14:30:05.${n}0`,
    typed: (n) => `14:45:10.${n}`,
    misfit: 1430,
    invalid: '25:00',
    initial: '09:00',
    cell: true,
  },
  money: {
    zod: () => z.string().meta({ format: 'decimal' }),
    json: { type: 'string', format: 'decimal' },
    input: 'text',
    stored: (n) => [`${n}.10`, `-123456789012345678901234567890.${n}`, `00${n}`][n % 3],
    typed: (n) => `9007199254740993.${n}0`,
    misfit: true,
    invalid: '1.2.3',
    initial: '0.00',
    cell: true,
  },
  tags: {
    zod: () => z.array(z.string()).min(1).meta({ format: 'tags' }),
    json: { type: 'array', items: { type: 'string' }, minItems: 1, format: 'tags' },
    input: 'text',
    stored: (n) => [[`t${n}`], [`t${n}, more`, ' x', ' x']][n % 2],
    // The last tag is not confirmed.
    typed: (n) => `dyne, ${n}`,
    parse: (text) => text.split(', '),
    empty: (keyboard) =>
      keyboard.pressUntil('backspace', () => stateAt(keyboard).value().length === 0, 'no tags'),
    misfit: 'one',
    initial: ['usual'],
  },
  map: {
    zod: () => z.record(z.string(), z.unknown()),
    json: { type: 'object', additionalProperties: true },
    field: { type: 'json' },
    input: 'text',
    stored: (n) => [{ n: n + 1 / 3, 漢: [null, { a: '\r\n' }] }, { n }][n % 2],
    typed: (n) => `{"dyne": [${n}]}`,
    parse: (text) => JSON.parse(text),
    empty: (keyboard) => keyboard.press('alt+a', 'backspace'),
    misfit: 5,
    invalid: '{"a": 1, "a": 2}',
    initial: { usual: true },
  },
  reference: {
    zod: () => z.int(),
    json: { type: 'integer' },
    field: {
      type: 'reference',
      search: async (query) =>
        /^\d+$/.test(query) ? [{ value: Number(query), label: numbered(query) }] : [],
      labelOf: async (id) => numbered(id),
    },
    input: 'text',
    stored: (n) => (n % 4 ? n : 0),
    typed: String,
    parse: Number,
    empty: (keyboard) => keyboard.press('backspace'),
    misfit: 'gone',
    initial: 3,
  },
  // Nobody edits this one. It is the slug of a JSON Schema, where zod has a transform.
  computed: {
    field: { type: 'computed', compute: ({ name }) => name.toUpperCase() },
  },
  secret: {
    zod: () => z.string().meta({ format: 'password' }),
    json: { type: 'string', format: 'password' },
    input: 'text',
    stored: (n) => `${SECRET}${n}`,
    typed: (n) => `${SECRET}${n}`,
    misfit: 1234,
    masked: true,
  },
  flag: {
    zod: () => z.boolean(),
    json: { type: 'boolean' },
    input: 'box',
    options: [true, false],
    stored: (n) => n % 2 === 0,
    misfit: 1,
    initial: true,
  },
  colour: {
    zod: () => z.enum(COLOURS),
    json: { enum: COLOURS },
    input: 'select',
    options: COLOURS,
    stored: (n) => COLOURS[n % 3],
    misfit: 'mauve',
    initial: 'green',
  },
};

/** The kinds of key, each made from a number. A source gives a new object at each read. */
export const KEYS = {
  number: (n) => n,
  date: (n) => new Date(1e12 + n),
  bytes: (n) => Uint8Array.of(n >> 8, n & 255),
};
