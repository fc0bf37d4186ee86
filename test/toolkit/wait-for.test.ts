import { expect, test } from 'vitest';
import { signal, text } from 'casement';
import { mount } from 'casement/testing';

test('waitFor() waits for real time and for the clock of the app', async () => {
  const status = signal('Saving');
  const pilot = await mount(text(status));
  setTimeout(() => (status.value = 'Saved'), 10);
  await pilot.waitFor('Saved');
  pilot.runner.setTimeout(() => (status.value = 'Done 7'), 20);
  await pilot.waitFor(/Done \d/g);
  await pilot.waitFor((screen) => screen.startsWith('Done'));
  expect(pilot.lines()[0]).toBe('Done 7');
  await pilot.close();
});

test('waitFor() fails with the screen, and at once if the app has ended', async () => {
  const pilot = await mount(text('Saving'));
  await expect(pilot.waitFor('Saved', { timeout: 10 })).rejects.toThrow(/"Saved", but 10 ms[^]*Saving/);
  await pilot.close();
  await expect(pilot.waitFor('Saved')).rejects.toThrow('the app has ended');
});
