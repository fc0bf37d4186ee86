import { expect, test } from 'vitest';
import { text } from 'casement';
import { expectFresh, show } from '../../support/screen.js';

test('background-clip: padding-box leaves the border on what is behind', async () => {
  const box = text('a').rounded().padding(0, 1).bg('#ff0000');
  const pilot = await show(box, { width: 8, height: 4 });
  expect(pilot.cell(0, 0).bg).toBe('#ff0000');
  box.style('background-clip', 'padding-box');
  await expectFresh(pilot);
  expect(pilot.cell(0, 0).bg).toBe(pilot.cell(0, 3).bg);
  expect(pilot.cell(1, 1).bg).toBe('#ff0000');
});

test('a stable gutter shows no track until there is something to scroll', async () => {
  const box = text('abcd\nb').scrollable().style('scrollbar-gutter', 'stable').height(3);
  const pilot = await show(box, { width: 4, height: 3, colorDepth: 'none' });
  expect(pilot.lines()).toEqual(['abc', 'd', 'b']);
  box.height(2);
  await pilot.settle();
  expect(pilot.lines()).toEqual(['abc█', 'd  │', '']);
});
