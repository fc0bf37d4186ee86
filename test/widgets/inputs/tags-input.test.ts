import { expect, test } from 'vitest';
import { column, tagsInput, textInput } from 'casement';
import { expectFresh, expectSurvivesSizes, show } from '../../support/screen.js';

test('Enter and a comma add, and typed text is in the value at once', async () => {
  const heard = [];
  const input = tagsInput().onChange((tags) => heard.push(tags));
  const pilot = await show(column(input, textInput()));
  await pilot.send('one\rtwo words, one,漢字');
  expect(input.state().tags()).toEqual(['one', 'two words']);
  expect(heard.at(-1)).toEqual(['one', 'two words', '漢字']);
  await pilot.press('tab');
  expect(pilot.text()).toContain('one ×   two words ×   漢字 ×');
  await expectFresh(pilot);
});

test('keys and the mouse remove one chip, and leave commas and duplicates in the others', async () => {
  const input = tagsInput(['a, b', 'x', 'y', 'x', 'z', 'last']);
  const pilot = await show(input);
  await pilot.send('q\x7f\x7f');
  await pilot.press('left', 'left', 'left', 'delete');
  expect(input.state().value()).toEqual(['a, b', 'x', 'x', 'z']);
  await pilot.click({ x: pilot.text().split('\n')[0].lastIndexOf('×'), y: 0 });
  expect(input.state().value()).toEqual(['a, b', 'x', 'x']);
});

test('a pasted list splits, and the chips wrap', async () => {
  const input = tagsInput().width(24);
  const pilot = await show(column(input));
  await pilot.paste('alpha, beta\r\ngamma\tdelta\n');
  expect(input.state().tags()).toEqual(['alpha', 'beta', 'gamma', 'delta']);
  expect(input.region.height).toBe(3);
  await expectFresh(pilot);
});

test('a suggestion is taken only when asked for, and is never a tag that is there', async () => {
  const input = tagsInput(['bug']).suggestions(['bug', 'build', 'bump']);
  const pilot = await show(input);
  await pilot.type('bu');
  expect(pilot.text()).toContain('build');
  await pilot.press('down', 'right', 'enter', 'b', 'enter');
  expect(input.state().value()).toEqual(['bug', 'bump', 'b']);
});

test('a read-only one changes for nothing', async () => {
  const input = tagsInput(['a']).readOnly();
  const pilot = await show(input);
  await pilot.send('b,\x7f\x7f');
  await pilot.paste('c,d');
  expect(input.state().value()).toEqual(['a']);
});

test('it survives every size', () => expectSurvivesSizes(tagsInput(['漢字漢字', '', 'a\nb']).invalid()));
