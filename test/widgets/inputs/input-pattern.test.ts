import { expect, test } from 'vitest';
import { textInput } from 'casement';
import { show } from '../../support/screen.js';

const PHONE = '(999) 999-9999';

test.each([
  [PHONE, '5550100123', '', '(555) 010-0123|'],
  [PHONE, '(555) 010-01234', '', '(555) 010-0123|'],
  [PHONE, '5x５', '', '(55|'],
  [PHONE, '5550', 'backspace backspace', '(55|'],
  [PHONE, '555010', 'home right delete', '(|550) 10'],
  [PHONE, '555010', 'left left left backspace', '(555)| 010'],
  [PHONE, '555010', 'home delete', '(|555) 010'],
  [PHONE, '5550', 'home 1', '(1|55) 50'],
  [PHONE, '5550100123', 'home 1', '(1|55) 010-0123'],
  [PHONE, '5550', 'ctrl+z', '|'],
  [PHONE, '5550', 'alt+a backspace', '|'],
  ['AA-999', 'ab123', 'home delete', '|B_-123'],
  ['AA-999', 'ab123', 'home delete x', 'X|B-123'],
  ['#HH', 'fg0', '', '#F0|'],
  ['\\9-a*', 'é1', '', '9-é1|'],
])('%s, typing %s and pressing %j', async (template, typed, keys, expected) => {
  const input = textInput().inputPattern(template);
  const pilot = await show(input);
  await pilot.type(typed);
  await pilot.press(...keys.split(' ').filter(Boolean));
  const [text, at] = [input.state().text(), input.state().cursorPosition()];
  expect(`${text.slice(0, at)}|${text.slice(at)}`).toBe(expected);
});

test('it shows what is left, and takes a paste whole or not at all', async () => {
  const input = textInput().inputPattern(PHONE);
  const pilot = await show(input, { height: 1 });
  await pilot.paste('555 010 01234');
  expect([pilot.text(), input.isComplete]).toEqual([' (___) ___-____', false]);
  await pilot.paste(' 555.010.0123\n');
  expect([pilot.text(), input.isComplete, input.unformattedText()]).toEqual([
    ' (555) 010-0123',
    true,
    '5550100123',
  ]);
});

test('a template with no place to type is an error', () => {
  expect(() => textInput().inputPattern('--')).toThrow('nowhere to type');
});
