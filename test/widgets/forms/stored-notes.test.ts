import { expect, test } from 'vitest';
import { z } from 'zod';
import { FormState, form } from 'casement';
import { loadRecord } from '../../../widgets/forms/state/record.js';
import { show } from '../../support/screen.js';

test('the empty field of a stored secret says that it is unchanged', async () => {
  const state = FormState.builder().textField('token', '', { masked: true, placeholder: 'Paste it' }).build();
  const pilot = await show(form(state));
  expect(pilot.text()).toContain('Paste it');
  loadRecord(state, { token: 'sample' });
  await pilot.settle();
  expect(pilot.text()).toContain('Unchanged');
  await pilot.type('ab');
  expect(pilot.text()).toMatch(/Token +\*\*$/m);
});

test('an edit that will be stored as something else says so', async () => {
  const state = FormState.fromSchema(z.object({ cents: z.number().transform((units) => units * 100) }));
  loadRecord(state, { cents: 500 });
  const pilot = await show(form(state));
  expect(pilot.text()).not.toContain('stored as');
  await pilot.press('end', 'ctrl+u', '7');
  expect(pilot.text()).toContain('Will be stored as 700');
});
