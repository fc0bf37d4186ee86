import { expect, test, vi } from 'vitest';
import { NumberInputState, button, column, numberInput } from 'casement';
import { expectFresh, show } from '../../support/screen.js';

test.each([
  [{ min: 1, max: 10 }, '11', 'Must be between 1 and 10'],
  [{ min: 0.5, locale: 'de-DE' }, '0', 'Must be at least 0,5'],
  [{ max: 5 }, '6', 'Must be at most 5'],
  [{ integer: true }, '1.5', 'Enter a whole number'],
  [{ decimals: 2 }, '1.005', 'Use at most 2 decimals'],
  [{ min: 1 }, ' ', undefined],
])('with %j, %j has the message %j', (options, text, message) => {
  const state = new NumberInputState(undefined, { locale: 'en-US', ...options });
  state.setText(text);
  expect(state.error()).toBe(message);
});

test.each([
  [0.2, { step: 0.1 }, 1, 0.3],
  [7, { step: 5 }, 1, 10],
  [7, { step: 5 }, -1, 5],
  [1, { min: 1, step: 2 }, 1, 3],
  [9, { max: 10, step: 3 }, 1, 10],
  [10, { max: 10, step: 3 }, -1, 9],
  [99, { max: 10 }, -1, 10],
  [undefined, {}, 1, 1],
  [undefined, { min: 18 }, 1, 18],
  [1, { integer: true, step: 0.5 }, 1, 2],
  [1, { integer: true, min: 0.5 }, 1, 2],
])('%d with %j steps %d to %d', (value, options, steps, expected) => {
  const state = new NumberInputState(value, options);
  state.increment(steps);
  expect(state.value()).toBe(expected);
});

test('changing the locale keeps the number', () => {
  const state = numberInput(1.234).locale('en-US').locale('de-DE').state();
  expect([state.text(), state.value()]).toEqual(['1,234', 1.234]);
});

test('bad options are named', () => {
  expect(() => numberInput().range(5, 1)).toThrow('from 5 to 1');
  expect(() => numberInput().step(0)).toThrow('more than 0');
  expect(() => numberInput().locale('de_DE')).toThrow('"de_DE" is not a locale');
  expect(() => numberInput().decimals(-1)).toThrow('from 0 to 20');
  expect(() => numberInput('5')).toThrow('finite number, not "5"');
});

test('keys step it, and each step can be undone', async () => {
  const changed = vi.fn();
  const pilot = await show(numberInput(5).range(0, 12).onChange(changed), { height: 1 });
  await pilot.press('up', 'pageup', 'up', 'down', 'ctrl+z');
  expect([pilot.text(), changed.mock.calls.flat()]).toEqual([' 12', [6, 12, 11, 12]]);
});

test('leaving it shows how the text was read', async () => {
  const pilot = await show(column(numberInput().locale('de-DE').decimals(2), button('x')));
  await pilot.type(' １.２３４,5\t');
  expect(pilot.lines()[0]).toBe(' 1234,50');
});

test('ambiguous text stays as typed, is marked once the user is done, and is not submitted', async () => {
  const submitted = vi.fn();
  const input = numberInput().locale('en-US').onSubmit(submitted);
  const pilot = await show(input, { width: 10, height: 1 });
  await pilot.type('1,5');
  expect(pilot.text()).toBe(' 1,5');
  await pilot.press('up', 'enter');
  expect([pilot.text(), input.state().value(), submitted.mock.calls]).toEqual([' 1,5    !', undefined, []]);
  expect(pilot.query(':invalid')).toBe(input);
  await pilot.type('00\n');
  expect([pilot.text(), submitted.mock.calls]).toEqual([' 1500', [[1500]]]);
  await expectFresh(pilot);
});

test('with no listener, Enter goes on to a form, error or not', async () => {
  const heard = vi.fn();
  const pilot = await show(column(numberInput().range(0, 5)).bind('enter', heard), { width: 8, height: 1 });
  await pilot.type('9\n');
  expect([pilot.text(), heard.mock.calls.length]).toEqual([' 9    !', 1]);
});
