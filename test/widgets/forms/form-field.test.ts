import { expect, test, vi } from 'vitest';
import {
  BooleanFieldState,
  FormState,
  Screen,
  SelectFieldState,
  TextInputState,
  Validators,
  button,
  column,
  form,
  formField,
  signal,
  textInput,
} from 'casement';
import { expectFresh, expectSurvivesSizes, show } from '../../support/screen.js';

const { required, email } = Validators;

test('labels line up among siblings, and the input suits the state', async () => {
  const pilot = await show(
    column(
      formField('名前', new TextInputState('Sample')).validate(required()),
      formField('PIN', new TextInputState('1234')).masked('●'),
      formField('Subscribe', new BooleanFieldState(true)),
      formField('Dark', new BooleanFieldState(), 'toggle'),
      formField('Country', new SelectFieldState('USA', 'UK')),
      formField('Wide').labelWidth(6).spacing(2).placeholder('Hint'),
    ),
    { width: 34, height: 6 },
  );
  expect(pilot.lines()).toEqual([
    '名前 *       Sample',
    'PIN          ●●●●',
    'Subscribe   [x]',
    'Dark        [OFF]',
    'Country      USA                ▾',
    'Wide     Hint',
  ]);
});

test('labels move above their inputs when there is no room beside them', async () => {
  const pilot = await show(
    column(formField('Name', new TextInputState('A')), formField('Town of birth', new TextInputState('B'))),
    { width: 36, height: 4 },
  );
  expect(pilot.lines()).toEqual(['Name             A', 'Town of birth    B', '', '']);
  await pilot.resize(35, 4);
  expect(pilot.lines()).toEqual(['Name', ' A', 'Town of birth', ' B']);
});

test('an untouched field shows no error until it is left, and is invalid again once emptied', async () => {
  const state = new TextInputState();
  const field = formField('Name', state).help('As in the passport').validate(required());
  const pilot = await show(column(field, button('Next')));
  expect(pilot.lines()[1].trim()).toBe('As in the passport');
  await pilot.press('tab');
  expect(pilot.lines()[1].trim()).toBe('✗ Field is required');
  await pilot.press('shift+tab', 'x');
  expect(pilot.text()).not.toContain('required');
  await pilot.press('backspace');
  expect(pilot.text()).toContain('Field is required');
  await pilot.press('x');
  state.setText('');
  await expectFresh(pilot);
  expect(pilot.query('FormField:invalid:required')).toBe(field);
});

test('the error of a field that a click leaves waits for the click to land', async () => {
  const pressed = vi.fn();
  const pilot = await show(column(formField('Name').validate(required()), button('Cancel').onPress(pressed)));
  await pilot.click('Button');
  expect([pilot.lines()[1].trim(), pressed.mock.calls.length]).toEqual(['✗ Field is required', 1]);
});

test('a dialog over a field is not the same as leaving it', async () => {
  const pilot = await show(formField('Name').validate(required()));
  const cover = new Screen(button('OK'));
  void pilot.runner.pushScreen(cover);
  await pilot.settle();
  cover.close();
  await pilot.settle();
  expect(pilot.text()).not.toContain('required');
});

test('validateField() works with no terminal', () => {
  const state = new TextInputState();
  const field = formField('Email', state).validate(required()).validate(email());
  expect(field.lastValidation().isValid()).toBe(true);
  expect(field.validateField().errorMessage()).toBe('Field is required');
  state.setText('x');
  expect(field.validateField().errorMessage()).toBe('Invalid email');
  state.setText('a@example.com');
  expect([field.lastValidation().isValid(), field.validateField().isValid()]).toEqual([false, true]);
});

test("a field of a FormState brings its validators, also to an input of the app's own", async () => {
  const state = FormState.builder().textField('code', '', required()).build();
  const pilot = await show(formField('Code', textInput(state.textField('code')).restrict(/\d*/)));
  state.validate();
  await pilot.settle();
  expect(pilot.query('TextInput:invalid')).toBeDefined();
  await pilot.type('a1');
  expect(state.values()).toEqual({ code: '1' });
});

test('the border goes around the input, in the colour of its state', async () => {
  const field = formField('Email')
    .validate(required())
    .rounded()
    .borderColor('#111111')
    .focusedBorderColor('#222222')
    .errorBorderColor('#333333');
  const pilot = await show(column(button('First'), field.showInlineErrors(false)), { width: 30, height: 5 });
  expect(pilot.lines().slice(1)).toEqual([
    '        ╭────────────────────╮',
    'Email * │                    │',
    '        ╰────────────────────╯',
    '',
  ]);
  const colors = [];
  for (let round = 0; round < 3; round++) {
    colors.push(pilot.cell(8, 1).fg);
    await pilot.press('tab');
  }
  expect(colors).toEqual(['#111111', '#222222', '#333333']);
  expect(pilot.text()).not.toContain('required');
});

test('its parts can be styled', async () => {
  const css = `FormFieldElement-label { color: #010101; } FormFieldElement-error { color: #020202; }
    FormField-required { color: #030303; } FormField-input { padding-left: 2; } FormField { required-mark: "!"; label-width: 10; }`;
  const pilot = await show(
    formField('Name', new TextInputState('x')).validate(required()).error('From the app'),
    { css },
  );
  expect([pilot.find('!').x, pilot.find('x').x]).toEqual([5, 14]);
  expect([pilot.cell(0, 0).fg, pilot.cell(11, 1).fg, pilot.cell(5, 0).fg]).toEqual([
    '#010101',
    '#020202',
    '#030303',
  ]);
});

test('a click on a label focuses its input, and flips a checkbox', async () => {
  const changed = vi.fn();
  const pilot = await show(
    column(formField('Name'), formField('News', new BooleanFieldState()).onChange(changed)),
  );
  await pilot.click(pilot.find('News'));
  expect([pilot.focused, changed.mock.calls]).toEqual([pilot.query('Checkbox'), [[true]]]);
});

test('a read-only field is text, and no tab stop', async () => {
  const locked = signal(true);
  const pilot = await show(
    column(
      formField('ID', new TextInputState('7')).readOnly(locked),
      formField('Key', new TextInputState('abc')).masked().readOnly(),
    ),
  );
  expect([pilot.lines().slice(0, 2), pilot.focused]).toEqual([['ID     7', 'Key    ********'], undefined]);
  locked.value = false;
  await pilot.settle();
  await pilot.type('0');
  expect(pilot.lines()[0]).toBe('ID     70');
});

test('with no colour, the focused field and an invalid one can be told apart', async () => {
  const pilot = await show(
    column(formField('A').validate(required()).showInlineErrors(false), formField('B'), formField('C')),
    { colorDepth: 'none' },
  );
  await pilot.press('tab');
  expect(
    pilot
      .lines()
      .slice(0, 3)
      .map((line) => line.includes('!')),
  ).toEqual([true, false, false]);
  expect([0, 1, 2].map((y) => Boolean(pilot.cell(0, y).bold))).toEqual([false, true, false]);
});

test('an input that cannot edit the value is refused', () => {
  expect(() => formField('Name', new TextInputState(), 'toggle')).toThrow(
    '"Name" cannot be of the type "toggle". It can be text.',
  );
  expect(() => formField('Name', 'text')).toThrow('takes an input or the state of one');
});

test('it survives any size', () =>
  expectSurvivesSizes(formField('漢字 label').help('Some help').error('Wrong').rounded()));

test('a long label wraps, and a stylesheet can put labels above their inputs', async () => {
  const field = () =>
    formField('I accept the terms and the conditions', new BooleanFieldState()).validate(required());
  expect((await show(field(), { height: 2 })).lines()).toEqual([
    'I accept the terms and     [ ]',
    'the conditions *',
  ]);
  const css = 'FormField-body { flex-basis: 100%; }';
  expect((await show(formField('Name', new TextInputState('x')), { css, height: 2 })).lines()).toEqual([
    'Name',
    ' x',
  ]);
});

test('a file field takes only a path that exists', async () => {
  const state = FormState.builder()
    .fileField('source', undefined, { directory: import.meta.dirname }, required())
    .build();
  const pilot = await show(form(state));
  state.setValue('source', 'missing.txt');
  expect([state.errors(), pilot.queryAll('FilePicker').length]).toEqual([{ source: 'No such file' }, 1]);
  state.setValue('source', null);
  await pilot.paste('form-field.test.ts');
  expect(state.values()).toEqual({ source: import.meta.filename });
});
