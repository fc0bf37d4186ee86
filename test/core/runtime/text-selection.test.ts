import { expect, test } from 'vitest';
import { button, panel, row, text } from 'casement';
import { expectFresh, show } from '../../support/screen.js';

const panes = () => row(panel(text('one two'), text('漢字 three')).fill(), panel(text('other')).fill());

test('copies what is dragged over, without borders or the pane beside it', async () => {
  const pilot = await show(panes(), { width: 30, height: 5 });
  const plain = pilot.cell(5, 1).bg;
  await pilot.drag(pilot.find('two'), { x: 25, y: 2 });
  expect(pilot.clipboard).toBe('two\n漢字 three');
  expect([pilot.cell(4, 1).bg === plain, pilot.cell(5, 1).bg === plain]).toEqual([true, false]);
  await expectFresh(pilot);
  await pilot.press('x');
  expect(pilot.cell(5, 1).bg).toBe(plain);
});

test('takes wide characters whole, backwards too', async () => {
  const pilot = await show(panes(), { width: 30, height: 5 });
  await pilot.drag({ x: 3, y: 2 }, { x: 2, y: 2 });
  expect(pilot.clipboard).toBe('漢字');
});

test('copies a word on a double click, and a line on a triple click', async () => {
  const pilot = await show(panes(), { width: 30, height: 5 });
  await pilot.click({ x: 6, y: 1 }, { times: 2 });
  expect(pilot.clipboard).toBe('two');
  await pilot.click({ x: 6, y: 1 }, { times: 3 });
  expect(pilot.clipboard).toBe('one two');
});

test('leaves the clipboard alone for a click, for a slip on a button, and when it is turned off', async () => {
  const pilot = await show([button('Press'), text('words')]);
  await pilot.click('Text');
  await pilot.drag({ x: 2, y: 0 }, { x: 5, y: 0 });
  const off = await show(text('words'), { textSelection: false });
  await off.drag({ x: 0, y: 0 }, { x: 4, y: 0 });
  expect([pilot.clipboard, off.clipboard]).toEqual([undefined, undefined]);
});
