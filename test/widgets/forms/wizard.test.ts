import { expect, test, vi } from 'vitest';
import { FieldError, FormState, Validators, wizard } from 'casement';
import { expectFresh, expectSurvivesSizes, show } from '../../support/screen.js';

function signUp(handler = vi.fn(), ...nameChecks) {
  const state = FormState.builder()
    .textField('name', '', Validators.required(), ...nameChecks)
    .booleanField('business')
    .textField('company', '', Validators.required())
    .visibleWhen('company', ({ business }) => business)
    .maskedField('password')
    .build();
  return wizard(state)
    .step('You', 'name', 'business')
    .step('Work', 'company')
    .step('Key', 'password')
    .review()
    .onSubmit(handler);
}

test('Enter leads through the steps to a review and a submit', async () => {
  const saved = vi.fn();
  const steps = signUp(saved);
  const pilot = await show(steps, { width: 44, height: 10 });
  expect(pilot.lines()[0]).toBe('● You ── ○ Key ── ○ Review');
  await pilot.type('Sample\n\npw\n');
  expect(pilot.lines().filter(Boolean)).toEqual([
    '✓ You ── ✓ Key ── ● Review',
    'Name      Sample',
    'Business  No',
    'Password  ********',
    '                          Back      Submit',
  ]);
  await expectFresh(pilot);
  await pilot.press('enter');
  expect(saved.mock.calls).toEqual([[steps.state()]]);
});

test('a step must be valid to go forward, but not to go back, and later ones stay quiet', async () => {
  const visited = [];
  const steps = signUp().onStep((index) => visited.push(index));
  const pilot = await show(steps);
  expect(await steps.next()).toBe(false);
  await pilot.type('Sample\t \t\n');
  expect([steps.stepIndex, steps.stepCount]).toEqual([1, 4]);
  expect(pilot.text()).toContain('Company *');
  expect(pilot.text()).not.toContain('required');
  await pilot.press('escape');
  expect([visited, pilot.text().includes('Sample')]).toEqual([[1, 0], true]);
});

test('a click goes back to a finished step, and never skips ahead', async () => {
  const steps = signUp();
  const pilot = await show(steps);
  await pilot.click(pilot.find('Review'));
  expect(steps.stepIndex).toBe(0);
  await pilot.type('Sample');
  await pilot.click(pilot.find('Next'));
  await pilot.click(pilot.find('You'));
  await pilot.type('!');
  expect(steps.state().getValue('name')).toBe('Sample!');
});

test("a handler's error leads back to the step of its field", async () => {
  const steps = signUp(() => Promise.reject(new FieldError('name', 'Taken')));
  const pilot = await show(steps);
  await pilot.type('Sample\n\t\npw\n\n');
  expect([steps.stepIndex, pilot.focused]).toEqual([0, pilot.query('TextInput')]);
  expect(pilot.text()).toContain('✗ Taken');
});

test('a step waits for its async validators', async () => {
  const steps = signUp(vi.fn(), async (name) => name !== 'taken' || 'Taken');
  const pilot = await show(steps);
  await pilot.type('taken');
  expect(await steps.next()).toBe(false);
  await pilot.type('2');
  expect([await steps.next(), steps.stepIndex]).toEqual([true, 1]);
});

test('when narrow it names only the present step', async () => {
  const pilot = await show(signUp(), { width: 20 });
  expect(pilot.lines()[0]).toBe('1/3 You');
});

test('it survives any size', () => expectSurvivesSizes(signUp()));
