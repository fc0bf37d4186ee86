import { expect, test } from 'vitest';
import { markup, table, text, textArea, textInput } from 'casement';
import { markdown } from 'casement/content';
import { expectFresh, show } from '../../support/screen.js';

// The letters are named, since an editor would reorder them too.
const [A, B, C, D] = 'אבגד';
const rows = (pilot) => pilot.lines().map((line) => line.trim());

test.each([
  [`${A}${B} ${C}${D}!`, `!${D}${C} ${B}${A}`],
  [`go ${A}${B} 12 ${C}.`, `go ${C} 12 ${B}${A}.`],
  [`${A} (${B}) ok`, `ok (${B}) ${A}`],
  [`${A}\u05b8${B} 👍🏽 ${C}`, `${C} 👍🏽 ${B}${A}\u05b8`],
  [`hi \u2068${A}${B}!\u2069 2`, `hi !${B}${A} 2`],
  [`• ${A}${B} │ ${C}${D}`, `• ${B}${A} │ ${D}${C}`],
  ['\u0633\u0644\u0645 \u0661\u0662', '\u0661\u0662 \u0645\u0644\u0633'],
  ['a \u2067b; c\u2069!', 'a b; c!'],
])('%j is drawn in visual order', async (written, seen) => {
  const pilot = await show(text(written), { width: 20, height: 1 });
  expect(pilot.lines()).toEqual([seen]);
  await pilot.waitFor(written.replace('a \u2067b; c\u2069', 'a b; c'));
});

test.each([
  [{ bidi: false }, A + B],
  [{ env: { CASEMENT_BIDI: '0' } }, A + B],
  [{ env: { VTE_VERSION: '7600' } }, A + B],
  [{ env: { VTE_VERSION: '7600' }, bidi: true }, B + A],
])('%j decides who reorders', async (config, seen) => {
  expect((await show(text(A + B), { width: 4, height: 1, ...config })).lines()).toEqual([seen]);
});

test('styles move with their characters', async () => {
  for (const widget of [text(markup`[bold]${A + B}[/] ${C + D}`), markdown(`**${A}${B}** ${C}${D}`)]) {
    const pilot = await show(widget, { width: 12, height: 3 });
    const { x, y } = pilot.find(`${D}${C} ${B}${A}`);
    expect([pilot.cell(x, y).bold, pilot.cell(x + 4, y).bold]).toEqual([false, true]);
  }
});

test('a wrapped row keeps the direction of its paragraph', async () => {
  const pilot = await show(text(`${A}${B}${C}${D} ok ${A}${B}`), { width: 5, height: 2 });
  expect(pilot.lines()).toEqual([D + C + B + A, `${B}${A} ok`]);
});

test('each cell of a table is ordered by itself, and cut at its end', async () => {
  const pilot = await show(table([{ a: A + B, b: C + D + A.repeat(40) }]), { width: 30, height: 4 });
  expect(pilot.text()).toMatch(new RegExp(`${B}${A} +…${A}+${D}${C}`));
});

test('dragging copies in the order of reading', async () => {
  const pilot = await show(text(A + B + C + D), { width: 8, height: 1 });
  await pilot.drag({ x: 3, y: 0 }, { x: 1, y: 0 });
  expect(pilot.clipboard).toBe(A + B + C);
  expect(pilot.cell(0, 0).bg).not.toBe(pilot.cell(3, 0).bg);
});

test.each([
  ['an input', textInput],
  ['a text area', textArea],
])('the caret and clicks follow the characters in %s', async (_, make) => {
  const field = make('');
  const pilot = await show(field, { width: 14, height: 3 });
  await pilot.type(`${A}${B} 12 ${C}`);
  expect(rows(pilot)).toContain(`${C} 12 ${B}${A}`);
  expect(pilot.cursor.x).toBe(pilot.find(C).x - 1);
  for (const letter of [C, ' ', '2', '1', ' ', B, A]) {
    await pilot.press('left');
    expect(pilot.cell(pilot.cursor.x, pilot.cursor.y).char).toBe(letter);
  }
  await pilot.click(pilot.find(B));
  await pilot.type(D);
  expect(field.state().text()).toBe(`${A}${D}${B} 12 ${C}`);
  await pilot.press('shift+home');
  const background = (letter) => pilot.cell(pilot.find(letter).x, pilot.find(letter).y).bg;
  expect(background(D)).not.toBe(background(C));
  await pilot.press('end');
  for (let count = 0; count < 12; count++) {
    await pilot.type(B + D);
    expect(pilot.cell(pilot.cursor.x, pilot.cursor.y).char).toBe(' ');
  }
  await expectFresh(pilot);
});
