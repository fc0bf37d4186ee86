import { textArea, textInput } from 'casement';
import { expect, test, vi } from 'vitest';
import { expectFresh, show } from '../../support/screen.js';

test('a paste that comes as keys is measured as a whole, and ends with the caret in view', async () => {
  const area = textArea();
  const measure = vi.spyOn(area, 'measure');
  const pilot = await show(area, { width: 30, height: 6 });
  measure.mockClear();
  await pilot.send(`${'a line of text\r'.repeat(200)}the end`);
  expect(area.state().text()).toBe(`${'a line of text\n'.repeat(200)}the end`);
  expect(measure.mock.calls.length).toBeLessThan(30);
  expect(pilot.cursor).toEqual({ x: pilot.find('the end').x + 7, y: 5 });
  await expectFresh(pilot);
});

test('the other keys of a burst act where they came', async () => {
  const [name, notes] = [textInput(), textArea()];
  const pilot = await show([name, notes]);
  await pilot.send('one\ttwo\rthree\x1b[A!');
  expect([name.state().text(), notes.state().text()]).toEqual(['one', 'two!\nthree']);
});
