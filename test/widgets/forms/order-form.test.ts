import { describe, expect, test } from 'vitest';
import { ArraySource, Decimal, FormState, Validators, admin, form } from 'casement';
import { expectFresh, show } from '../../support/screen.js';

const SIZE = { width: 80, height: 24 };
const zone = { timeZone: 'Europe/Berlin' };

describe('dates in the locale of the app', () => {
  const dates = () => FormState.builder().dateField('day').dateTimeField('due', undefined, zone).build();
  const stored = { day: '2027-03-09', due: '2026-10-25T02:30:00.120+01:00' };

  test.each([
    [undefined, '2027-03-09', '2026-10-25 02:30'],
    ['de', '09.03.2027', '25.10.2026 02:30'],
    ['ja', '2027/03/09', '2026/10/25 02:30'],
    ['en-US', '03/09/2027', '10/25/2026 02:30'],
    ['ky', '2027-03-09', '2026-10-25 02:30'],
    ['ko', '2027-03-09', '2026-10-25 02:30'],
  ])('a record loaded before the app runs stays exact in %s', async (locale, day, due) => {
    const state = dates();
    state.load(stored);
    const pilot = await show(form(state), { ...SIZE, locale });
    const expectStored = () => {
      expect(pilot.text()).toContain(day);
      expect(pilot.text()).toContain(`${due}:00.12 +01:00`);
      expect([state.isDirty(), state.values()]).toEqual([false, stored]);
    };
    expectStored();
    await pilot.press('end', '1', 'backspace', 'tab', 'end', '1', 'backspace', 'tab');
    expectStored();
    state.setValue('day', '2028-01-02');
    state.setValue('due', '2028-01-02T10:00:00Z');
    state.reset();
    await pilot.settle();
    expectStored();
  });

  test.each([
    'de',
    'de-CH',
    'en',
    'en-GB',
    'en-CA',
    'es',
    'fr',
    'pt',
    'ja',
    'zh',
    'th',
    'fa',
    'ar',
    'bg',
    'nl',
  ])('what a field writes in %s is read back by another', async (locale) => {
    const [from, to] = [dates(), dates()];
    const values = { day: '2027-03-09', due: '2027-04-05T10:00:00Z' };
    from.load(values);
    const pilot = await show([form(from), form(to)], { ...SIZE, locale });
    to.dateField('day').setText(from.dateField('day').text());
    pilot.queryAll('DateTimePicker')[1].state().setText(pilot.query('DateTimePicker').state().text());
    expect(to.values()).toEqual(values);
  });

  test('typed text, placeholders and limits keep to the format, unless ISO is asked for', async () => {
    const state = FormState.builder()
      .dateField('day', undefined, { max: '2027-01-31' })
      .dateTimeField('due', undefined, zone)
      .dateField('isoDay', '2027-05-06', { format: 'iso' })
      .dateTimeField('isoDue', '2027-07-08T10:00:00Z', { ...zone, format: 'iso' })
      .build();
    const pilot = await show(form(state), { ...SIZE, locale: 'de' });
    expect(pilot.text()).toContain('TT.MM.JJJJ HH:MM');
    await pilot.send('9.3.2027\t2027-3-28 3:30\t');
    for (const text of ['09.03.2027', '31.01.2027', '28.03.2027 03:30', '2027-05-06', '2027-07-08 12:00'])
      expect(pilot.text()).toContain(text);
    expect(state.values().due).toBe('2027-03-28T01:30:00Z');
  });
});

test.each([
  [Validators.range(0, 1), '0.12345678901234567890123', undefined],
  [Validators.range(0, 1), '1.00000000000000000001', 'Must be between 0 and 1'],
  [Validators.range(0.1, Infinity), '0.09999999999999999999', 'Must be 0.1 or more'],
  [Validators.range(0.1, Infinity), '123456789012345678901.23', undefined],
  [Validators.range(-Infinity, 1e21), '-1.234', undefined],
  [Validators.integer(), '123456789012345678901.00', undefined],
  [Validators.integer(), '5.00000000000000000001', 'Must be a whole number'],
])('a validator judges every digit of a decimal (%#)', (rule, value, error) => {
  expect(FormState.builder().decimalField('amount', value, rule).build().errors().amount).toBe(error);
});

test('computed numbers have the separator of the locale', async () => {
  const state = FormState.builder()
    .computedField('net', () => Decimal.multiply('0.617', 2))
    .computedField('weight', () => 0.1 + 0.2)
    .computedField('version', () => '1.10', { format: String })
    .build();
  const pilot = await show(form(state), { ...SIZE, locale: 'de' });
  expect(pilot.text()).toMatch(/1,234\s+Weight\s+0,3\s+Version\s+1\.10/);
  expect(state.values().net).toBe('1.234');
});

test('the fields above do not squeeze a tab out of sight', async () => {
  let builder = FormState.builder();
  for (let index = 0; index < 12; index++) builder = builder.textField(`field${index}`);
  const state = builder.textField('town', '', { tab: 'Address' }).textField('street', '', { tab: 'Address' });
  const pilot = await show(form(state.build()), SIZE);
  pilot.query('FormField[name=street]').focus();
  await pilot.type('Sample Street');
  expect(pilot.text()).toMatch(/Address[^]*Town[^]*Street\s+Sample Street/);
  await expectFresh(pilot);
});

test('a long grid scrolls between its header and its totals', async () => {
  const state = FormState.builder()
    .rows('lines', (line) => line.textField('item').numberField('quantity', 1, { total: true }), {
      grid: true,
    })
    .build();
  state.load({ lines: Array.from({ length: 60 }, (_, index) => ({ item: `Part ${index}`, quantity: 2 })) });
  const pilot = await show(form(state), SIZE);
  await pilot.press(...Array(40).fill('down'));
  expect(pilot.text()).toMatch(/Item\s+Quantity[^]*Part 40[^]*Total\s+120/);
  const [header, cell] = ['header', 'row'].map((part) => pilot.query(`FormGrid-${part} [column=quantity]`));
  expect([cell.region.x, cell.region.width]).toEqual([header.region.x, header.region.width]);
  await expectFresh(pilot);
});

test('pasted cells show how they were read, and refused ones stay as they came', async () => {
  const state = FormState.builder()
    .rows(
      'lines',
      (line) =>
        line
          .numberField('quantity')
          .decimalField('price', '', { currency: 'EUR' })
          .dateField('day')
          .timeField('time')
          .dateTimeField('due', undefined, zone),
      { grid: true, min: 1 },
    )
    .build();
  const pilot = await show(form(state), { width: 120, height: 24, locale: 'de' });
  await pilot.paste('1.000\t1.234,5 €\t9.3.2027\t930\t1.7.2027 8:00\nzwei\t1.234\t31.2.2027\n');
  expect(pilot.text()).toMatch(/ 1000 +1234,50 +€ +09\.03\.2027 +▾ +09:30 +01\.07\.2027 08:00/);
  expect(pilot.text()).toMatch(/ 1\.234 .* 31\.2\.2027 /);
});

describe("an admin's table", () => {
  const schema = {
    type: 'object',
    properties: {
      name: { type: 'string' },
      customer: { type: 'integer' },
      day: { type: 'string', format: 'date' },
      price: { type: 'string', format: 'decimal' },
      twice: { type: 'string' },
    },
  };
  const order = (id) => ({
    id,
    name: `Order ${id}`,
    customer: id,
    day: '2027-03-09',
    price: '1.5',
    twice: '3.0',
  });

  test('shows values as their fields do', async () => {
    const fields = { price: { currency: 'EUR' }, twice: { type: 'computed', compute: () => '3.0' } };
    const source = new ArraySource([order(1)]);
    const pilot = await show(admin({ source, schema, fields }), { ...SIZE, locale: 'de' });
    expect(pilot.text()).toMatch(/09\.03\.2027\s+1,50\s+3,0/);
  });

  test("keeps a stored instant's offset in view, and shows a grid's own columns", async () => {
    const line = { type: 'object', properties: { name: { type: 'string' }, price: schema.properties.price } };
    const properties = {
      due: { type: 'string', format: 'date-time' },
      lines: { type: 'array', items: line },
    };
    const lines = [{ price: '1.234', name: 'Nut', id: 77 }, { name: 'Bolt' }];
    const source = new ArraySource([{ id: 1, due: '2026-10-25T02:30:00+01:00', lines }]);
    const screen = admin({
      source,
      schema: { type: 'object', properties },
      fields: { lines: { grid: true } },
    });
    const pilot = await show(screen, { ...SIZE, locale: 'de' });
    expect(pilot.text()).toMatch(/2026-10-25T02:30:00\+01:00 +Nut · 1,234; Bolt/);
  });

  test('shows the labels of references, and asks only for those of the rows that it has read', async () => {
    const asked = [];
    let word = 'Customer';
    const labelOf = async (key) => (asked.push(key), key === 2 ? undefined : `${word} ${key}`);
    const source = new ArraySource(Array.from({ length: 5000 }, (_, id) => order(id)));
    const fields = { customer: { type: 'reference', search: () => [], labelOf } };
    const pilot = await show(admin({ source, schema, fields }), SIZE);
    const screen = () => expect.poll(() => pilot.settle().then(() => pilot.text()));
    await screen().toMatch(/Order 1\s+Customer 1 [^]*Order 2\s+2 \(not found\)/);
    await pilot.send('/Order 4711\r');
    await screen().toMatch(/Order 4711\s+Customer 4711/);
    expect(asked.length).toBeLessThan(300);
    expect(new Set(asked).size).toBe(asked.length);
    word = 'Client';
    await pilot.press('r');
    await screen().toContain('Client 4711');
  });
});
