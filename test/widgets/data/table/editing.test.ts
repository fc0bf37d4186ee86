import { expect, test, vi } from 'vitest';
import { ArraySource, table } from 'casement';
import { expectFresh, show } from '../../../support/screen.js';

const fruit = () => [
  { id: 'a', name: 'Apple', stock: 100 },
  { id: 'b', name: 'Banana', stock: 20 },
  { id: 'c', name: 'Cherry', stock: 3 },
];
const short = (text) => (text.length > 8 ? 'Too long' : undefined);

async function editor(content = fruit()) {
  const onEdit = vi.fn();
  const widget = table(content).columns(
    'id',
    { key: 'name', editable: { validators: [short] } },
    { key: 'stock', editable: true },
  );
  const pilot = await show(widget.onEdit(onEdit).fill(), { width: 40, height: 7 });
  await pilot.press('down', 'right');
  return { pilot, widget, state: widget.state(), onEdit };
}

test('the editor lies on its cell, Enter stores and Escape gives up', async () => {
  const { pilot, widget, onEdit } = await editor();
  await pilot.press('enter');
  await pilot.type('Plum');
  expect([pilot.find('Plum'), pilot.cursor]).toEqual([
    { x: 5, y: 2 },
    { x: 9, y: 2 },
  ]);
  await expectFresh(pilot);
  await pilot.press('down', 'enter');
  const row = { id: 'b', name: 'Plum', stock: 20 };
  expect(onEdit.mock.calls).toEqual([[{ row, previous: fruit()[1], column: 'name', value: 'Plum' }]]);
  await pilot.press('f2', 'x', 'escape', 'enter', 'enter');
  expect([onEdit.mock.calls.length, pilot.lines()[2], pilot.focused]).toEqual([
    1,
    ' b   Plum       20',
    widget,
  ]);
  await expectFresh(pilot);
});

test('an edit lands in its row although the rows move meanwhile', async () => {
  const { pilot, state } = await editor();
  await pilot.press('enter', 'Z');
  state.setRows([{ id: 'z', name: 'Zest', stock: 1 }, ...fruit().map((row) => ({ ...row, stock: 7 }))]);
  state.sortBy('id', 'descending');
  await pilot.press('enter');
  expect(state.rows().map(({ name }) => name)).toEqual(['Zest', 'Apple', 'Z', 'Cherry']);
  expect(state.selectedItem()).toEqual({ id: 'b', name: 'Z', stock: 7 });
});

test('what is invalid stays in the editor with its message, and Tab goes on to the next cell', async () => {
  const { pilot, state } = await editor();
  await pilot.press('enter');
  await pilot.type('Pineapple\n');
  expect(pilot.text()).toMatch(/Pineapple.*\n.*Too long/);
  await pilot.press('backspace', 'tab');
  await pilot.type('4x\n');
  expect(pilot.text()).toContain('Enter a number');
  await pilot.press('backspace', 'enter');
  expect(state.selectedItem()).toEqual({ id: 'b', name: 'Pineappl', stock: 4 });
});

test('a double click edits, and a click elsewhere stores', async () => {
  const { pilot, state, widget } = await editor();
  await pilot.click(pilot.find('100'), { times: 2 });
  await pilot.type('5');
  await pilot.click(pilot.find('Cherry'));
  expect([state.rows()[0].stock, widget.isEditing]).toEqual([5, false]);
});

test('a source that refuses the write keeps the editor open', async () => {
  const source = new ArraySource(fruit());
  vi.spyOn(source, 'update').mockRejectedValueOnce(new Error('Disk full'));
  const { pilot, state } = await editor(source);
  await pilot.press('enter');
  await pilot.type('Plum\n');
  expect(pilot.text()).toMatch(/Plum.*\n.*Disk full/);
  await pilot.press('enter');
  expect([source.rows()[1].name, state.selectedItem().name]).toEqual(['Plum', 'Plum']);
});

test.each([
  [new Date('2030-01-02'), '2030-02-31', 'Enter a date', '2030-02-03', new Date('2030-02-03')],
  [true, 'maybe', 'Enter true or false', 'no', false],
  [1n, '1.5', 'Enter a whole number', '9007199254740993', 9007199254740993n],
  [1, '9007199254740993', 'too large', '-1.5', -1.5],
])('a cell that holds %s keeps its type', async (value, wrong, message, right, expected) => {
  const widget = table([{ value }]).columns({ key: 'value', editable: true });
  const pilot = await show(widget);
  await pilot.type(`\n${wrong}\n`);
  expect(pilot.text()).toContain(message);
  await pilot.press('escape');
  await pilot.type(`\n${right}\n`);
  expect(widget.state().rows()).toEqual([{ value: expected }]);
});
