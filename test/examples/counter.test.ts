import { expect, test } from 'vitest';
import { Counter } from '../../examples/counter/counter.js';
import { show } from '../support/screen.js';

test('counts by keys and by the second, and stops its timer when it is reset', async () => {
  const pilot = await show(new Counter());
  await pilot.press('+', '+', '-', 'enter');
  await pilot.advance(3000);
  expect(pilot.text()).toMatch(/│ +4 +│[^]*Pause/);
  await pilot.press('r');
  expect([pilot.text(), pilot.clock.pending]).toEqual([expect.stringMatching(/│ +0 +│[^]*Start/), 0]);
});
