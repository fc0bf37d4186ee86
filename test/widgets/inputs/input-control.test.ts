import { describe, expect, test } from 'vitest';
import { button, checkbox, column, numberInput, signal, slider, textArea, textInput, toggle } from 'casement';
import { inputsPage } from '../../../toolkit/devtools/gallery/pages/inputs.js';
import { expectFresh, expectSurvivesSizes, show } from '../../support/screen.js';

describe.each([
  ['TextInput', () => textInput('漢字 and more')],
  ['TextInput with a border', () => textInput('漢字').rounded().prefix('>').suffix('kg')],
  ['NumberInput', () => numberInput(5)],
  ['TextArea', () => textArea('漢字 and\n\tmore').showLineNumbers()],
  ['Checkbox', () => checkbox('漢字')],
  ['Toggle', () => toggle('漢字').inlineChoice()],
  ['Slider', () => slider(5).label('漢字')],
])('%s', (_, build) => {
  test('without colour, the focus and an error can each be seen', async () => {
    const wrong = signal(false);
    const input = build().invalid(wrong);
    const pilot = await show(column(button('x'), input), { width: 30, height: 5, colorDepth: 'none' });
    const reversed = () => Array.from({ length: 30 }, (_, x) => pilot.cell(x, 1).reverse).includes(true);
    expect([pilot.text().includes('!'), reversed(), pilot.cursor]).toEqual([false, false, undefined]);
    await pilot.press('tab');
    expect(reversed() || pilot.cursor !== undefined).toBe(true);
    wrong.value = true;
    await expectFresh(pilot);
    expect([pilot.text().includes('!'), pilot.query(':invalid')]).toEqual([true, input]);
  });

  test('survives any size', () => expectSurvivesSizes(build().invalid(), { width: 30, height: 5 }));
});

test('where shading cannot show, a line marks an empty field', async () => {
  const pilot = await show(textInput(), { theme: 'terminal' });
  expect(pilot.cell(10, 0).underline).toBe(true);
});

test('every specimen draws something', async () => {
  const widgets = inputsPage.specimens.map(({ build }) => build());
  const pilot = await show(column(...widgets), { width: 36, height: 60 });
  for (const { region } of widgets) expect(pilot.lines()[region.y]).not.toBe('');
});

test('the focus tints a field, or colours its border, and a title stands out from that', async () => {
  const pilot = await show(column(textInput(), textInput().rounded().borderTitle('Name')));
  const [shade, edge] = [pilot.cell(0, 0).bg, pilot.cell(0, 1).fg];
  expect(pilot.cell(pilot.find('Name').x, 1).fg).not.toBe(edge);
  await pilot.press('tab');
  expect(pilot.cell(0, 0).bg).not.toBe(shade);
  expect(pilot.cell(0, 1).fg).not.toBe(edge);
});
