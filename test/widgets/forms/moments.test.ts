import { PassThrough } from 'node:stream';
import { expect, test } from 'vitest';
import * as v from 'valibot';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import {
  App,
  ArraySource,
  DateFieldState,
  FormState,
  admin,
  calendar,
  column,
  datePicker,
  form,
} from 'casement';
import { show } from '../../support/screen.js';

const timeZone = 'Europe/Berlin';
const object = (property) => ({ type: 'object', properties: { at: property } });

test('the three fields need no argument but a name', () => {
  const state = FormState.builder().dateTimeField('due').timeField('opens').decimalField('price').build();
  expect(state.values()).toEqual({ due: undefined, opens: undefined, price: undefined });
  state.textField('due').setText('2026-03-09 14:30');
  state.textField('opens').setText('9am');
  state.textField('price').setText('0.10');
  const due = new Date(2026, 2, 9, 14, 30).toISOString().replace('.000', '');
  expect(state.values()).toEqual({ due, opens: '09:00', price: '0.10' });
});

test.each([
  [z.iso.datetime(), '2026-03-09 14:30', '2026-03-09T13:30:00Z'],
  [z.iso.datetime(), '2026-03-09T14:30:00+02:00', '2026-03-09T12:30:00Z'],
  [z.iso.datetime({ offset: true }), '2026-03-09T14:30:00+02:00', '2026-03-09T14:30:00+02:00'],
  [z.iso.datetime({ precision: 3 }), '2026-03-09 14:30', '2026-03-09T13:30:00.000Z'],
  [z.iso.datetime({ precision: -1 }), '2026-03-09 14:30', '2026-03-09T13:30Z'],
  [z.date(), '2026-03-09 14:30:05.12', new Date('2026-03-09T13:30:05.120Z')],
  [z.string(), '2026-03-09 14:30', '2026-03-09T13:30:00Z'],
])('with a time zone, schema %# is given text that it takes', (at, text, value) => {
  const state = FormState.fromSchema(z.object({ at }), { fields: { at: { timeZone } } });
  state.textField('at').setText(text);
  expect(state.validate()).toBe(true);
  expect(state.values()).toEqual({ at: value });
});

test.each([
  [z.object({ at: z.iso.datetime({ local: true }) }), '2026-03-29 02:30', '2026-03-29T02:30:00'],
  [z.object({ at: z.iso.datetime({ local: true }) }), '2026-03-29T02:30:00Z', '2026-03-29T02:30:00Z'],
  [z.object({ at: z.iso.time() }), '2:30pm', '14:30'],
  [z.object({ at: z.iso.time({ precision: 0 }) }), '2:30pm', '14:30:00'],
  [
    z3.object({ at: z3.string().datetime({ precision: 3 }) }),
    '2026-03-09 14:30 +01:00',
    '2026-03-09T13:30:00.000Z',
  ],
  [z3.object({ at: z3.string().datetime({ local: true }) }), '2026-03-09 2pm', '2026-03-09T14:00:00'],
  [z3.object({ at: z3.string().time({ precision: 0 }) }), '2pm', '14:00:00'],
  [v.object({ at: v.pipe(v.string(), v.isoTimestamp()) }), '2026-03-09 14:30 UTC', '2026-03-09T14:30:00Z'],
  [v.object({ at: v.pipe(v.string(), v.isoDateTime()) }), '2026-03-09 2pm', '2026-03-09T14:00'],
  [v.object({ at: v.pipe(v.string(), v.isoTimeSecond()) }), '2pm', '14:00:00'],
  [v.object({ at: v.pipe(v.string(), v.decimal()) }), '1,000.5', '1000.5'],
  [object({ type: 'string', format: 'time' }), '14:30', '14:30:00Z'],
  [object({ type: 'string', format: 'time' }), '14:30:00+01:00', '14:30:00+01:00'],
  [object({ type: 'string', format: 'date-time' }), '2026-03-09 14:30 +01:00', '2026-03-09T13:30:00Z'],
  [object({ type: 'string', format: 'date-time' }), '2026-03-09t14:30:00z', '2026-03-09t14:30:00z'],
  [object({ type: 'string', format: 'decimal' }), '1,234.50', '1234.50'],
  [object({ type: 'string', format: 'decimal' }), '+007.5', '+007.5'],
])('schema %# is given text that it takes', (schema, text, value) => {
  const state = FormState.fromSchema(schema);
  state.textField('at').setText(text);
  expect(state.validate()).toBe(true);
  expect(state.values()).toEqual({ at: value });
});

test('a day that does not exist is refused', () => {
  const state = FormState.fromSchema(object({ type: 'string', format: 'date-time' }));
  state.setValue('at', '2026-02-30T10:00:00Z');
  expect(state.validate()).toBe(false);
});

test('a loaded Date stays one, and takes no more than milliseconds', () => {
  const state = FormState.builder().dateTimeField('at', '', { timeZone }).build();
  state.load({ at: new Date('2026-03-09T13:30:05.123Z') });
  state.textField('at').setText('2026-03-09 15:30:05.123');
  expect(state.values()).toEqual({ at: new Date('2026-03-09T14:30:05.123Z') });
  state.textField('at').setText('2026-03-09 15:30:05.1234');
  expect(state.validate()).toBe(false);
  expect(state.errors()).toEqual({ at: 'Give the time to the millisecond at most' });
});

test('a form that was filled before its app ran takes the locale, and no value changes', async () => {
  const state = FormState.builder()
    .numberField('weight')
    .decimalField('rate')
    .dateField('day')
    .rows('lines', (line) => line.decimalField('price', '2.500').dateTimeField('at', '', { timeZone }))
    .build();
  const record = { weight: 1.234, rate: '01.234', day: undefined, lines: [] };
  state.load(record);
  const pilot = await show(form(state), { locale: 'de', width: 80, height: 24 });
  expect(pilot.text().match(/1,234/g)).toHaveLength(2);
  expect([state.values(), state.isDirty()]).toEqual([record, false]);

  state.addRow('lines');
  state.textField('lines.0.at').setText('9.3.2026 14:30');
  state.numberField('weight').setText('2,5');
  state.dateField('day').setText('03.09.2026');
  const lines = [{ price: '2.500', at: '2026-03-09T13:30:00Z' }];
  expect(state.values()).toEqual({ ...record, weight: 2.5, day: '2026-09-03', lines });
  state.reset();
  expect([state.values(), state.numberField('weight').text()]).toEqual([record, '1,234']);
});

test('a calendar and a date picker follow the locale of the app, unless they have their own', async () => {
  const [plain, own] = [new DateFieldState(), new DateFieldState(undefined, { locale: 'en-US' })];
  const pilot = await show(column(calendar('2026-03-09'), datePicker(plain), datePicker(own)), {
    locale: 'fr',
  });
  for (const state of [plain, own]) state.setText('03/09/2026');
  expect([plain.value(), own.value()]).toEqual(['2026-09-03', '2026-03-09']);
  expect(pilot.text()).toContain('mars 2026');
});

test('the accessible mode names the zone, and asks again', async () => {
  const [input, output] = [new PassThrough(), new PassThrough()];
  input.end('2026-03-29 02:30\n2026-03-29 03:30\n2pm\n1.005\n1.5\n');
  const state = FormState.builder()
    .dateTimeField('due', '', { timeZone })
    .timeField('opens')
    .decimalField('price', '', { currency: 'EUR' })
    .build();
  class Asker extends App {
    compose = () => form(state).onSubmit(() => this.exit(state.values()));
  }
  const values = await new Asker().run({ accessible: true, input, output });
  expect(values).toEqual({ due: '2026-03-29T01:30:00Z', opens: '14:00', price: '1.50' });
  expect(String(output.read())).toMatch(
    /in Europe\/Berlin\)[^]*does not exist[^]*in EUR\)[^]*at most 2 decimals/,
  );
});

test('an admin shows, sorts and edits them as their fields do', async () => {
  const rows = [
    { id: 1, at: '2026-03-09T13:30:05.123456Z', price: '10.5' },
    { id: 2, at: '2026-03-09T15:00:00+05:00', price: '-9.25' },
  ];
  const options = {
    schema: z.object({ at: z.iso.datetime({ offset: true }), price: z.string() }),
    fields: { at: { timeZone }, price: { type: 'decimal', currency: 'EUR' } },
  };
  const size = { locale: 'de', width: 80, height: 12 };
  const listed = await show(
    admin({ ...options, source: new ArraySource(rows), sort: { column: 'price', direction: 'ascending' } }),
    size,
  );
  expect(listed.text()).toMatch(
    /At \(Europe\/Berlin\) +▲Price \(EUR\)[^]*11:00 +-9,25[^]*14:30:05.123456 +10,50/,
  );

  const screen = admin({
    ...options,
    source: new ArraySource(rows),
    columns: [{ key: 'at', editable: true }],
  });
  const pilot = await show(screen, size);
  await pilot.press('f2', 'home', ...Array(9).fill('right'), 'delete');
  await pilot.type('7\n');
  await expect.poll(() => screen.table.state().itemAt(0).at).toBe('2027-03-09T13:30:05.123456Z');
});

test('a pasted row of a grid is read in the locale of the app', async () => {
  const state = FormState.builder()
    .rows('lines', (line) => line.decimalField('price').dateTimeField('at', '', { timeZone }), {
      min: 1,
      grid: true,
    })
    .build();
  const pilot = await show(form(state), { locale: 'de', width: 80, height: 12 });
  await pilot.paste('1,234\t9.3.2026 14:30\n2,500\t10.3.2026 9:00');
  expect(state.values().lines).toEqual([
    { price: '1.234', at: '2026-03-09T13:30:00Z' },
    { price: '2.500', at: '2026-03-10T08:00:00Z' },
  ]);
  expect(pilot.text()).toMatch(/2,500 +10.03.2026 09:00 +Berlin/);
});
