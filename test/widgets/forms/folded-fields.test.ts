import { expect, test, vi } from 'vitest';
import { FormState, Validators, accordion, form, formField, splitPane, tabs, text } from 'casement';
import { show } from '../../support/screen.js';

const required = () => formField('Town').validate(Validators.required());
const behind = (content, options) => tabs().tab('First', text('Other')).tab('Second', content, options);

test.each([
  ['another tab', behind],
  ['a tab that was never shown', (field) => behind(() => field)],
  ['a closed accordion', (field) => accordion('Address', field)],
  ['a collapsed pane', (field) => splitPane(text('Other'), field).ratio(1)],
  [
    'all of them',
    (field) =>
      splitPane(
        text(''),
        behind(() =>
          accordion(
            'More',
            behind(() => field),
          ),
        ),
      ).ratio(1),
  ],
])('a field in %s is validated, shown and focused', async (_, wrap) => {
  const [field, saved] = [required(), vi.fn()];
  const fields = form(wrap(field)).onSubmit(saved);
  const pilot = await show(fields, { width: 100 });
  expect(fields.submit()).toBe(false);
  await pilot.settle();
  expect(pilot.text()).toMatch(/Town[^]*✗/);
  await pilot.type('Sample');
  expect([field.value(), fields.submit()]).toEqual(['Sample', true]);
});

test.each([
  ['a disabled tab', () => behind(required(), { disabled: true })],
  ['a hidden tab', () => behind(required, { visible: false })],
  ['a hidden accordion', () => accordion('Address', required()).visible(false)],
  ['a tab, and hidden there', () => behind(required().visible(false))],
])('a field in %s is excused', async (_, content) => {
  const fields = form(content());
  await show(fields);
  expect(fields.submit()).toBe(true);
});

test('a form whose fields are all on a tab that was never shown does not add them again', async () => {
  const state = FormState.builder().textField('town').build();
  const pilot = await show(form(state).add(behind(() => formField('Town', state.textField('town')))));
  expect(pilot.text()).not.toContain('Town');
  await pilot.click(pilot.find('Second'));
  expect(pilot.text().match(/Town/g)).toHaveLength(1);
});
