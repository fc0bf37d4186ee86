import { describe, expect, test, vi } from 'vitest';
import {
  FieldError,
  FormState,
  SelectFieldState,
  Validators,
  button,
  column,
  form,
  formField,
  signal,
} from 'casement';
import { NODE } from '../../../widgets/forms/node-view.js';
import { expectFresh, expectSurvivesSizes, show } from '../../support/screen.js';

const { required, email } = Validators;
const login = () =>
  FormState.builder()
    .textField('email', '', required(), email())
    .maskedField('password', '', required())
    .build();
const filled = () => {
  const state = login();
  state.load({ email: 'a@example.com', password: 'pw' });
  return state;
};
const long = (count) =>
  Array.from({ length: count })
    .reduce((builder, _, index) => builder.textField(`field${index}`, 'x', required()), FormState.builder())
    .build();
const focusedName = (pilot) => pilot.query('FormField:focus-within')?.[NODE].path;

function deferred() {
  const gate = {};
  gate.promise = new Promise((resolve, reject) => Object.assign(gate, { resolve, reject }));
  return gate;
}

describe('layout', () => {
  test('groups have headings, and labels line up across them', async () => {
    const state = FormState.builder().textField('name', 'Sample').booleanField('dark').build();
    const fields = form(state)
      .group('Who')
      .field('name', 'Name', required())
      .group('Look')
      .field('dark', 'Dark mode', 'toggle');
    const pilot = await show(fields.add(button('Save')), { width: 34, height: 9 });
    expect(pilot.lines()).toEqual([
      '── Who ───────────────────────────',
      '',
      'Name *       Sample',
      '',
      '── Look ──────────────────────────',
      '',
      'Dark mode   [OFF]',
      '',
      '  Save',
    ]);
  });

  test('with no field() calls it shows every field', async () => {
    const pilot = await show(form(filled()).spacing(0).labelWidth(12), { height: 3 });
    expect(pilot.lines()).toEqual(['Email *       a@example.com', 'Password *    **', '']);
  });

  test('an error that appears moves nothing', async () => {
    const pilot = await show(column(form(login()), button('Cancel')));
    const before = pilot.find('Cancel');
    await pilot.press('tab');
    expect([pilot.text().includes('Field is required'), pilot.find('Cancel')]).toEqual([true, before]);
  });

  test('each Tab in a 30-field form on 10 rows brings its field into view', async () => {
    const pilot = await show(form(long(30)), { height: 10 });
    for (let index = 0; index < 30; index++) {
      expect(pilot.lines()[pilot.cursor.y]).toContain(`Field${index} *`);
      await pilot.press('tab');
    }
    await expectFresh(pilot);
  });

  test('a key costs the same in a long form as in a short one', async () => {
    const work = [];
    for (const count of [3, 60]) {
      const pilot = await show(form(long(count)), { height: 6 });
      await pilot.press('a');
      const { styled, laidOut, painted } = await pilot.count(() => pilot.press('b'));
      work.push({ styled, laidOut, painted });
    }
    expect(work[1]).toEqual(work[0]);
    expect(work[0].laidOut).toBe(0);
  });

  test('it survives any size', () =>
    expectSurvivesSizes(form(login()).group('漢字').fields('email', 'password').submitButton()));
});

describe('keys', () => {
  test('Shift+Tab leaves an empty required field', async () => {
    const pilot = await show(form(login()));
    await pilot.press('tab', 'shift+tab');
    expect(focusedName(pilot)).toBe('email');
  });

  test('Enter submits only when asked to, and a paste never does', async () => {
    const [saved, onEnter] = [vi.fn(), signal(false)];
    const pilot = await show(form(filled()).submitOnEnter(onEnter).onSubmit(saved));
    await pilot.press('enter');
    onEnter.value = true;
    await pilot.paste('\n');
    expect(saved).not.toHaveBeenCalled();
    await pilot.press('enter');
    expect(saved).toHaveBeenCalledOnce();
  });

  test('arrows move between fields, change no number on the way, and still work in a select', async () => {
    const state = FormState.builder()
      .textField('a')
      .booleanField('b')
      .numberField('c', 5)
      .dateField('d')
      .selectField('e', ['x', 'y'])
      .build();
    const fields = form(state);
    const pilot = await show(fields);
    await pilot.press('down');
    expect(focusedName(pilot)).toBe('a');
    fields.arrowNavigation();
    await pilot.press('down', 'down', 'up', 'down', 'down', 'down', 'down');
    expect([focusedName(pilot), state.changes()]).toEqual(['e', { e: 'y' }]);
  });
});

describe('submitting', () => {
  test('needs no terminal, and validation can be turned off', () => {
    const saved = vi.fn();
    const fields = form(login()).onSubmit(saved);
    expect([fields.submit(), saved.mock.calls.length]).toEqual([false, 0]);
    expect([fields.validateOnSubmit(false).submit(), saved.mock.calls]).toEqual([true, [[fields.state()]]]);
  });

  test('a failure goes to the first invalid field, and shows its error', async () => {
    const state = long(30);
    state.load({ field20: '', field25: '' });
    const fields = form(state);
    const pilot = await show(fields, { height: 10 });
    expect(fields.submit()).toBe(false);
    await pilot.settle();
    expect(focusedName(pilot)).toBe('field20');
    expect(pilot.lines()[pilot.cursor.y + 1]).toContain('Field is required');
  });

  test('a hidden required field does not block, and blocks again once it shows', async () => {
    const state = FormState.builder()
      .booleanField('business')
      .textField('company', '', required())
      .visibleWhen('company', (values) => values.business)
      .build();
    const fields = form(state);
    const pilot = await show(fields);
    expect([fields.submit(), pilot.text().includes('Company')]).toEqual([true, false]);
    await pilot.press('space');
    expect(pilot.text()).toContain('Company *');
    expect(pilot.text()).not.toContain('required');
    expect(fields.submit()).toBe(false);
  });

  test('the same holds for a field whose widget is hidden, or a lone one in a hidden box', async () => {
    const shown = signal(false);
    const ofState = form(login()).fields('email', 'password');
    for (const name of ['email', 'password']) ofState.formField(name).visible(shown);
    const lone = form(column(formField('Name').validate(required())).visible(shown));
    const pilot = await show(column(ofState, lone));
    expect([ofState.submit(), lone.submit()]).toEqual([true, true]);
    shown.value = true;
    await pilot.settle();
    expect([ofState.submit(), lone.submit()]).toEqual([false, false]);
  });

  test.each([0, false])(
    'a select set to %s before it is mounted shows, is filled in, and submits that',
    async (value) => {
      const options = [
        { value: 1, label: 'One' },
        { value, label: 'Nothing' },
      ];
      const state = FormState.builder().selectField('pick', options, -1, required()).build();
      const lone = new SelectFieldState(options, -1);
      state.setValue('pick', value);
      lone.setValue(value);
      const saved = vi.fn();
      const fields = form(state, formField('Lone', lone).validate(required())).onSubmit(() =>
        saved(state.values()),
      );
      const pilot = await show(fields);
      expect(pilot.text().match(/Nothing/g)).toHaveLength(2);
      expect([fields.submit(), saved.mock.calls]).toStrictEqual([true, [[{ pick: value }]]]);
    },
  );

  test('an error in a field that is not shown is not kept from the user', async () => {
    const fields = form(login()).field('email', 'Email');
    const pilot = await show(fields);
    await pilot.type('a@example.com');
    expect(fields.submit()).toBe(false);
    await pilot.settle();
    expect(pilot.text()).toContain('Password: Field is required');
  });

  test('it cannot fire again while it is pending', async () => {
    const gate = deferred();
    const saved = vi.fn(() => gate.promise);
    const fields = form(filled()).submitOnEnter().submitButton().onSubmit(saved);
    const pilot = await show(fields);
    const done = fields.submitAsync();
    await pilot.press('enter');
    await pilot.click('Form-submit');
    expect([saved.mock.calls.length, fields.submit(), pilot.query('Form:pending')]).toEqual([
      1,
      false,
      fields,
    ]);
    gate.resolve();
    expect([await done, fields.isSubmitting, fields.submit()]).toEqual([true, false, true]);
  });

  test.each([
    ['a FieldError', new FieldError('password', 'Wrong')],
    ['an error with fields', Object.assign(new Error('x'), { fields: { password: 'Wrong' } })],
    ["a schema's issues", { issues: [{ path: [{ key: 'password' }], message: 'Wrong' }] }],
  ])('%s shows on its field, until that changes', async (_, error) => {
    const fields = form(filled()).onSubmit(() => Promise.reject(error));
    const pilot = await show(fields);
    expect(await fields.submitAsync()).toBe(false);
    await pilot.settle();
    expect([pilot.lines()[3].trim(), focusedName(pilot), fields.errorMessage]).toEqual([
      '✗ Wrong',
      'password',
      undefined,
    ]);
    await pilot.press('x');
    expect(pilot.text()).not.toContain('Wrong');
  });

  test('any other error shows under the fields, loses nothing, and allows another try', async () => {
    const saved = vi.fn().mockImplementationOnce(() => {
      throw new Error('Disk [full]\x1b[2J');
    });
    const fields = form(filled()).onSubmit(saved);
    const pilot = await show(fields);
    expect(fields.submit()).toBe(false);
    await expectFresh(pilot);
    expect(pilot.text()).toContain('✗ Disk [full]␛[2J');
    expect(fields.state().values()).toEqual({ email: 'a@example.com', password: 'pw' });
    expect([fields.submit(), fields.errorMessage]).toEqual([true, undefined]);
  });

  test('that error ends with an edit, and one that names no real field is still shown', async () => {
    const fields = form(filled()).onSubmit(() => Promise.reject(new FieldError('token', 'Expired')));
    const pilot = await show(fields);
    await fields.submitAsync();
    expect(fields.errorMessage).toBe('token: Expired');
    await pilot.press('x');
    expect(fields.errorMessage).toBeUndefined();
  });
});

describe('async validators', () => {
  async function signUp() {
    const calls = [];
    const check = (name, { signal: abort, values }) => {
      calls.push({ name, abort, realm: values.realm, ...deferred() });
      return calls.at(-1).promise;
    };
    const state = FormState.builder()
      .textField('name', '', Validators.minLength(2), Validators.async(check, { debounce: 200 }))
      .textField('realm')
      .build();
    const saved = vi.fn();
    const fields = form(state).onSubmit(saved);
    return { calls, state, saved, fields, pilot: await show(fields) };
  }

  test('wait for a pause and for the other validators, and abort when the value changes', async () => {
    const { calls, pilot } = await signUp();
    await pilot.type('a');
    await pilot.advance(500);
    await pilot.type('b');
    await pilot.advance(199);
    await pilot.type('c');
    await pilot.advance(200);
    expect(pilot.text()).toContain('Checking…');
    await pilot.type('d');
    await pilot.advance(200);
    expect(calls.map(({ name, abort }) => [name, abort.aborted])).toEqual([
      ['abc', true],
      ['abcd', false],
    ]);
    calls[1].resolve('Taken');
    calls[0].resolve('Stale');
    await pilot.settle();
    expect(pilot.lines()[1].trim()).toBe('✗ Taken');
  });

  test('ask again when another field that they read changes', async () => {
    const { calls, pilot, state } = await signUp();
    await pilot.type('ab');
    await pilot.advance(200);
    calls[0].resolve(true);
    await pilot.type('\tx');
    expect(state.isPending('name')).toBe(true);
    await pilot.advance(200);
    expect(calls.map(({ realm }) => realm)).toEqual(['', 'x']);
  });

  test('hold a submit until they pass, and are not asked twice', async () => {
    const { calls, saved, fields, pilot } = await signUp();
    await pilot.type('ab');
    expect([fields.submit(), fields.isSubmitting]).toEqual([false, true]);
    await pilot.advance(500);
    calls[0].resolve(true);
    await pilot.settle();
    expect([saved.mock.calls.length, fields.submit(), calls.length]).toEqual([1, true, 1]);
  });

  test('typing on cancels a submit that waits for them', async () => {
    const { saved, fields, pilot } = await signUp();
    await pilot.type('ab');
    const done = fields.submitAsync();
    await pilot.type('c');
    expect([await done, saved.mock.calls.length]).toEqual([false, 0]);
  });

  test('one that fails says so, and is tried again at the next submit', async () => {
    const { calls, fields, pilot } = await signUp();
    await pilot.type('ab');
    await pilot.advance(200);
    calls[0].reject(new Error('Offline'));
    await pilot.settle();
    expect(pilot.text()).toContain('Could not check: Offline');
    const done = fields.submitAsync();
    calls[1].resolve(true);
    expect(await done).toBe(true);
  });

  test('abort when the form is removed, and a submit that waited for them does not go ahead', async () => {
    const { calls, saved, fields, pilot } = await signUp();
    await pilot.type('ab');
    const done = fields.submitAsync();
    fields.remove();
    expect([await done, calls[0].abort.aborted, saved.mock.calls.length]).toEqual([false, true, 0]);
  });

  test('a plain function that returns a promise is one too', async () => {
    const state = FormState.builder()
      .textField('a', 'x', () => Promise.resolve('No'))
      .build();
    expect([state.isValid(), await state.validateAsync(), state.getError('a')]).toEqual([false, false, 'No']);
  });
});

test('rows are added, moved and removed by keyboard and mouse', async () => {
  const state = FormState.builder()
    .rows('phones', (row) => row.textField('number'), { min: 1, max: 2 })
    .build();
  const pilot = await show(form(state), { width: 50 });
  await pilot.type('1\t\n2');
  expect(pilot.text()).not.toContain('+ Add');
  await pilot.press('alt+up', '0');
  expect(state.values().phones).toEqual([{ number: '20' }, { number: '1' }]);
  await pilot.click(pilot.find('Remove'));
  await expectFresh(pilot);
  expect([state.values().phones, pilot.query('FormRows-remove').isDisabled]).toEqual([
    [{ number: '1' }],
    true,
  ]);
});
