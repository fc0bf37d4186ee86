import { describe, expect, test } from 'vitest';
import { FormState, ValidationResult, Validators, form, textInput } from 'casement';
import { z } from 'zod';
import { expectFresh, expectSurvivesSizes, show } from '../../support/screen.js';

const UNITS = [
  { value: 'pc', label: 'Piece' },
  { value: 'bx', label: 'Box' },
  { value: 'bg', label: 'Big box' },
];

function order(options = {}, lines = [{ item: 'Bolt', quantity: 2, unit: 'pc', price: '0.10' }]) {
  const state = FormState.builder()
    .rows(
      'lines',
      (line) =>
        line
          .textField('item', '', Validators.required())
          .numberField('quantity', 1, { min: 1, total: true }, (count) =>
            count > 500 ? ValidationResult.warning('That is a lot') : true,
          )
          .selectField('unit', UNITS)
          .decimalField('price', undefined, { scale: 2, total: true }),
      { grid: true, ...options },
    )
    .build();
  state.load({ lines });
  return state;
}

const abc = () =>
  order(
    {},
    ['a', 'b', 'c'].map((item) => ({ item, quantity: 1, unit: 'pc', price: '0.10' })),
  );
const items = (state) =>
  state
    .values()
    .lines.map(({ item }) => item)
    .join('');
const path = (pilot) => pilot.queryAll('FormField').findIndex((field) => field.hasFocusWithin);

describe('a grid', () => {
  test('has one line for each row, with numbers at the right and exact totals', async () => {
    const pilot = await show(form(abc()), { width: 64, height: 10 });
    expect(
      pilot
        .lines()
        .map((line) => line.trimEnd())
        .join('\n'),
    ).toMatchInlineSnapshot(`
      "── Lines ───────────────────────────────────────────────────────

           Item *         Quantity    Unit                 Price
        1  a                     1    Piece      ▾          0.10    ×
        2  b                     1    Piece      ▾          0.10    ×
        3  c                     1    Piece      ▾          0.10    ×
           Total                 3                          0.30
            + Add

      "
    `);
    await expectFresh(pilot);
  });

  test('survives any size', () => expectSurvivesSizes(form(abc())));

  test('scrolls sideways to the cell that has the focus', async () => {
    const pilot = await show(form(abc()), { width: 30, height: 12 });
    await pilot.type('\t\t\t');
    expect(pilot.text()).toMatch(/Price[^]*0\.10[^]*0\.30/);
  });

  test('names the cell of an error under it, and moves no row', async () => {
    const state = abc();
    const pilot = await show(form(state));
    const before = pilot.find('Total');
    state.setValue('lines.1.quantity', 0);
    state.setValue('lines.2.quantity', 501);
    pilot.query('Form').submit();
    await pilot.settle();
    expect(pilot.text()).toMatch(
      /✗ Row 2, Quantity: Must be at least 1 *\n +▲ Row 3, Quantity: That is a lot/,
    );
    expect([pilot.find('Total'), path(pilot)]).toEqual([before, 5]);
  });

  test('has no total while a cell holds no number', async () => {
    const pilot = await show(form(abc()));
    await pilot.type('\t\t\tx');
    expect(pilot.text()).toMatch(/Total +3 +—/);
  });

  test('Up and Down keep to the column and change no value', async () => {
    const state = abc();
    const pilot = await show(form(state));
    await pilot.press('tab', 'down', 'down', 'down', 'up');
    expect(path(pilot)).toBe(5);
    await pilot.press('tab', 'up');
    expect([path(pilot), state.isDirty()]).toEqual([2, false]);
  });

  test('keys add, move and remove rows', async () => {
    const state = abc();
    const pilot = await show(form(state));
    await pilot.press('ctrl+n', 'x', 'tab', 'tab', 'alt+down', 'alt+down');
    expect(items(state)).toBe('abcx');
    await pilot.press('ctrl+r');
    expect([items(state), path(pilot)]).toEqual(['abc', 10]);
    await pilot.press('ctrl+r', 'ctrl+r', 'ctrl+r');
    expect(pilot.text()).toContain('No rows');
    await pilot.press('enter', 'y');
    expect(items(state)).toBe('y');
  });

  test('the mouse adds, moves and removes rows', async () => {
    const state = abc();
    const pilot = await show(form(state));
    const numbers = pilot.queryAll('FormGrid-row > FormGrid-number');
    await pilot.drag(numbers[0], numbers[2]);
    expect(items(state)).toBe('bca');
    await pilot.click(pilot.query('FormGrid-row > FormGrid-remove'));
    await pilot.click(pilot.query('FormRows-add'));
    await pilot.type('z');
    expect(items(state)).toBe('caz');
  });

  test('comes from a schema, with a group in its rows and a list of single values', async () => {
    const schema = z.object({
      lines: z.array(z.object({ size: z.object({ width: z.number() }), notes: z.array(z.string()) })),
    });
    const fields = {
      lines: { grid: true },
      'lines.0.size.width': { total: true },
      'lines.0.notes': { grid: true },
    };
    const state = FormState.fromSchema(schema, { fields });
    const lines = [
      { size: { width: 0.1 }, notes: ['first'] },
      { size: { width: 0.2 }, notes: [] },
    ];
    state.load({ lines });
    const pilot = await show(form(state));
    expect(pilot.text()).toMatch(/Size width[^]*first[^]* 0\.3\s/);
    expect(state.values()).toEqual({ lines });
  });
});

describe('a paste into a grid', () => {
  test('adds rows, and reads quotes, line ends, labels and values', async () => {
    const state = order();
    const pilot = await show(form(state));
    await pilot.paste('Item\tQuantity\tUnit\tPrice\r\n"5"" nail"\t3\tbox\t1.5\r\nNut\t4\tbg\t\r\n');
    expect(state.values().lines).toEqual([
      { item: '5" nail', quantity: 3, unit: 'bx', price: '1.50' },
      { item: 'Nut', quantity: 4, unit: 'bg' },
    ]);
  });

  test('starts at the cell that has the focus, and takes a stray quote as text', async () => {
    const state = abc();
    const pilot = await show(form(state));
    await pilot.press('down');
    await pilot.paste('"x\ny\nz');
    expect(items(state)).toBe('a"xyz');
  });

  test('keeps what a field refuses, with the reason', async () => {
    const state = order();
    const pilot = await show(form(state));
    await pilot.paste('Nut\tmany\tCrate\t1.234');
    expect(pilot.text()).toMatch(/many.*Crate.*1\.234/);
    expect(Object.keys(state.errors())).toEqual(['lines.0.quantity', 'lines.0.unit', 'lines.0.price']);
    expect(pilot.text()).toContain('Row 1, Unit: No option matches');
    expect(pilot.query('Form').submit()).toBe(false);
  });

  test('says what had no place', async () => {
    const pilot = await show(form(order({ max: 2 })));
    await pilot.paste('a\t1\tBox\t1\textra\nb\nc\nd');
    expect(pilot.text()).toContain('1 cell had no field to take it: "extra"');
    expect(pilot.text()).toContain('There was no room for the last 2 rows.');
  });

  test('cannot change a read-only cell, or get past an input that refuses typing', async () => {
    const state = FormState.builder()
      .rows(
        'lines',
        (line) =>
          line
            .textField('code', 'k', { input: (text) => textInput(text).restrict(/[a-z]*/) })
            .textField('fixed', 'f', { readOnly: true }),
        { grid: true, min: 1 },
      )
      .build();
    const pilot = await show(form(state));
    await pilot.paste('123\tother');
    expect(state.values().lines).toEqual([{ code: 'k', fixed: 'f' }]);
    expect(pilot.text()).toContain('2 cells had no field to take them: "123", "other"');
  });

  test('asks a slow server for references, and later keys wait', async () => {
    const answers = [];
    const search = (query) =>
      new Promise((resolve) =>
        answers.push(() => resolve(query === 'Nut' ? [{ value: 7, label: 'Nut' }] : [])),
      );
    const state = FormState.builder()
      .rows(
        'lines',
        (line) => line.referenceField('part', { search, labelOf: () => undefined }).textField('note'),
        {
          grid: true,
          min: 1,
        },
      )
      .build();
    const pilot = await show(form(state));
    await pilot.send('\x1b[200~Nut\ta\rCog\tb\x1b[201~\t!');
    for (const answer of answers.reverse()) answer();
    await pilot.settle();
    expect(state.values().lines).toEqual([{ part: 7, note: 'a!' }, { note: 'b' }]);
    expect(pilot.text()).toContain('Row 2, Part: No option matches');
  });
});

test.each([
  [3, 'a,b,cX'],
  [1, 'a,cX,d'],
])('removing row %i of a plain list keeps the focus near', async (index, expected) => {
  const state = FormState.builder()
    .rows('lines', (line) => line.textField('item'))
    .build();
  state.load({ lines: [...'abcd'].map((item) => ({ item })) });
  const pilot = await show(form(state));
  pilot.queryAll('FormRows-remove')[index].focus();
  await pilot.type('\nX');
  expect(
    state
      .values()
      .lines.map(({ item }) => item)
      .join(),
  ).toBe(expected);
});
