import { expect, test } from 'vitest';
import { datePicker, numberInput, textInput } from 'casement';
import { show } from '../../support/screen.js';

test.each([
  [numberInput, '100\n200\n'],
  [numberInput, '100\t200'],
  [numberInput, '-\t5'],
  [datePicker, '2026\t3\t9'],
  [datePicker, '9\r\nMarch\r\n2026'],
])('several cells are an error, not one value (%#)', async (make, cells) => {
  const input = make();
  await (await show(input)).paste(cells);
  expect([input.state().value(), typeof input.state().error()]).toEqual([undefined, 'string']);
});

test.each([
  [(input) => input, '100\t\r\n', '100 ', undefined],
  [(input) => input, 'a\nb', 'a b', 'Several lines'],
  [(input) => input, '100\n200', '100; 200', 'Several lines'],
  [(input) => input.maxLength(3), 'abcd', 'abc', 'cut short'],
  [(input) => input.restrict(/\d+/), '1a', '', 'does not fit'],
  [(input) => input.inputPattern('9999'), '12\n34', '', 'does not fit'],
  [(input) => input.inputPattern('9999'), '12.50', '1250', 'Punctuation'],
  [(input) => input.inputPattern('99-99'), '12.50', '12-50', undefined],
])('a paste that is changed says so (%#)', async (limit, pasted, text, warning) => {
  const input = limit(textInput());
  const pilot = await show(input);
  await pilot.paste(pasted);
  expect([input.state().text(), pilot.queryAll('Toast').length]).toEqual([text, warning ? 1 : 0]);
  if (warning) expect(pilot.text()).toContain(warning);
});

test.each([
  ['+47 999 99 999', '41234567', '+47 412 34 567'],
  ['+47 999 99 999', '47 12 34 56', '+47 471 23 456'],
  ['+47 999 99 999', '71234567', '+47 712 34 567'],
  ['+47 999 99 999', '+47 41234567', '+47 412 34 567'],
  ['+47 999 99 999', '4741234567', '+47 412 34 567'],
  ['+1 (999) 999', '123456', '+1 (123) 456'],
  ['2099', '24', '2024'],
  ['2099', '20', '2020'],
  ['2099', '2024', '2024'],
  ['99-00-99', '1205', '12-00-05'],
  ['99-00-99', '12-00-05', '12-00-05'],
  ['ID-***', 'DI1', 'ID-DI1'],
  ['ID-***', 'ID-1', 'ID-1'],
])('the pattern %s keeps all of %s, typed or pasted', async (template, entered, expected) => {
  for (const way of ['type', 'paste']) {
    const input = textInput().inputPattern(template);
    await (await show(input))[way](entered);
    expect(input.state().text(), way).toBe(expected);
  }
});
