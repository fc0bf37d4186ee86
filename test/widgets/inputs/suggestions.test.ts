import { expect, test } from 'vitest';
import { column, textInput } from 'casement';
import { expectFresh, show } from '../../support/screen.js';

test('Up and Down go through the matches, and Right takes one in its own case', async () => {
  const input = textInput().suggestions(['Sweden', 'Spain', 'Switzerland']);
  const pilot = await show(input, { height: 1 });
  await pilot.type('sw');
  expect([pilot.text(), pilot.cursor.x, input.state().text()]).toEqual([' sweden', 3, 'sw']);
  expect(pilot.cell(3, 0).fg).not.toBe(pilot.cell(2, 0).fg);
  await pilot.press('down', 'right');
  expect(input.state().text()).toBe('Switzerland');
  await expectFresh(pilot);
});

test('Escape hides it first, and only then goes on', async () => {
  const heard = [];
  const pilot = await show(
    column(textInput().suggestions(['one'])).onKey(({ key }) => heard.push(key)),
    { height: 1 },
  );
  await pilot.press('o', 'down', 'escape', 'escape');
  expect([pilot.text(), heard]).toEqual([' o', ['down', 'escape']]);
});

test('a late answer is dropped, and removal aborts the question', async () => {
  const asked = [];
  const input = textInput().suggestions(
    (_, signal) => new Promise((resolve) => asked.push({ resolve, signal })),
  );
  const pilot = await show(column(input), { height: 1 });
  await pilot.type('ab');
  asked[1].resolve(['abnew']);
  asked[0].resolve(['abold']);
  await pilot.settle();
  await pilot.type('n');
  expect(pilot.text()).toBe(' abnew');
  input.remove();
  expect(asked.map(({ signal }) => signal.aborted)).toEqual([true, true, true]);
});

test('a source that fails is reported', async () => {
  const pilot = await show(textInput().suggestions(() => Promise.reject(new Error('offline'))));
  await expect(pilot.type('a')).rejects.toThrow('offline');
});
