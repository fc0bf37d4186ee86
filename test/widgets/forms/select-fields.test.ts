import { FormState, Validators, form } from 'casement';
import { expect, test } from 'vitest';
import { show } from '../../support/screen.js';

const hosts = () => FormState.builder().selectField('role', ['web', 'db'], -1, Validators.required()).build();

test('typing in a select field finds an option', async () => {
  const state = hosts();
  const pilot = await show(form(state));
  await pilot.press('d', 'enter');
  expect(state.values().role).toBe('db');
});

test('a submit that fails on an open select leaves its search working', async () => {
  const fields = form(hosts());
  const pilot = await show(fields);
  await pilot.press('space');
  const search = pilot.focused;
  expect(fields.submit()).toBe(false);
  await pilot.settle();
  expect(pilot.focused === search).toBe(true);
});
