import { expect, it } from 'vitest';
import { showPrompt, text } from 'casement';
import { expectFresh, show } from '../../support/screen.js';

it('replaces the first text, and tells an empty answer from none', async () => {
  const pilot = await show(text('Home'));
  const answers = [];
  for (const keys of [['enter'], ['y', 'n', 'enter'], ['backspace', 'enter'], ['escape']]) {
    const answer = showPrompt(pilot.runner, 'Name', { value: 'old' });
    await pilot.press(...keys);
    answers.push(await answer);
  }
  expect(answers).toEqual(['old', 'yn', '', undefined]);
});

it('stays until the text is right', async () => {
  const pilot = await show(text('Home'));
  const answer = showPrompt(pilot.runner, 'PIN', {
    masked: true,
    validate: async (pin) => (pin.length < 2 ? 'Too short' : undefined),
  });
  await pilot.type('7');
  await pilot.click('#confirm');
  expect(pilot.text()).toContain('Too short');
  await expectFresh(pilot);
  await pilot.type('8');
  expect(pilot.text()).not.toMatch(/Too short|78/);
  await pilot.press('enter');
  expect(await answer).toBe('78');
});
