import { expect, test } from 'vitest';
import { ArraySource, FormState, ValidationResult, Validators, admin, form } from 'casement';
import { z } from 'zod';
import { expectFresh, show } from '../../support/screen.js';

const Customer = z.object({ name: z.string(), town: z.string(), iban: z.string(), zip: z.string() });
const trimmed = (pilot) =>
  pilot
    .lines()
    .map((line) => line.trimEnd())
    .join('\n')
    .trimEnd();

test('a form that is a grid has its fields side by side, each with its own error', async () => {
  const state = FormState.builder()
    .textField('name', 'Sample')
    .textField('town', '', Validators.required())
    .textField('country', 'Nowhere')
    .build();
  const fields = form(state)
    .submitButton()
    .style('layout', 'grid')
    .style('grid-size', 2)
    .style('grid-gutter', '0 2');
  const pilot = await show(fields, { width: 70 });
  fields.submit();
  await expectFresh(pilot);
  expect(trimmed(pilot)).toMatchInlineSnapshot(`
    "Name       Sample                   Town *                          !
                                                  ✗ Field is required
    Country    Nowhere

                                                                  Submit"
  `);
});

test('a section gathers its fields under one heading', async () => {
  const fields = { town: { section: 'Address' }, zip: { section: 'Address' } };
  const pilot = await show(form(FormState.fromSchema(Customer, { fields })));
  expect(pilot.text()).toMatch(/Name[^]*── Address[^]*Town[^]*Zip[^]*Iban/);
  expect(pilot.queryAll('FormGroup[section=Address] > FormField')).toHaveLength(2);
});

test('in an admin, a save opens the tab of an error, and fast entry walks through the tabs', async () => {
  const fields = { town: { tab: 'Address' }, zip: { tab: 'Address' }, iban: { tab: 'Bank' } };
  const source = new ArraySource([]);
  const pilot = await show(admin({ source, schema: Customer, fields, fastEntry: true }));
  await pilot.send('nA\rB\rC\x13');
  expect(pilot.text()).toMatch(/Address +Bank ✗[^]*Iban[^]*✗ /);
  await pilot.press('ctrl+pageup');
  await pilot.click(pilot.query('FormField[name=zip] TextInput'));
  await pilot.send('\rD\r');
  expect(pilot.text()).toMatch(/A +B +D +C/);
});

test('a warning and a success have a mark that needs no colour, and an attribute', async () => {
  const judge = (text) =>
    text.length < 3 ? ValidationResult.warning('Short') : ValidationResult.success('Good');
  const state = FormState.builder().textField('name', 'a', judge).build();
  const pilot = await show(form(state));
  expect([pilot.text().includes('▲ Short'), pilot.queryAll('FormField[status=warning]').length]).toEqual([
    true,
    1,
  ]);
  await pilot.type('bc');
  expect([pilot.text().includes('✓ Good'), pilot.queryAll('FormField[status=success]').length]).toEqual([
    true,
    1,
  ]);
});
