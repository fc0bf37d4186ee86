import { describe, expect, test } from 'vitest';
import {
  FieldError,
  FormState,
  Validators,
  commandPalette,
  form,
  showPrompt,
  textInput,
  wizard,
} from 'casement';
import { show } from '../../support/screen.js';

function gate() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return { open, opened };
}

describe('keys that are typed ahead', () => {
  const checked = (opened) =>
    FormState.builder()
      .textField(
        'name',
        '',
        Validators.async(() => opened),
      )
      .textField('town')
      .build();

  test.each([
    [true, { name: 'ab', town: 'cd' }],
    ['Taken', { name: 'abcd', town: '' }],
  ])('wait for a step’s validator that answers %j', async (verdict, expected) => {
    const { open, opened } = gate();
    const state = checked(opened);
    const pilot = await show(wizard(state).step('One', 'name').step('Two', 'town'));
    await pilot.send('ab\rcd');
    open(verdict);
    await pilot.settle();
    expect(state.values()).toEqual(expected);
  });

  test('neither cancel a submit nor become part of it', async () => {
    const { open, opened } = gate();
    const [state, saved] = [checked(opened), []];
    const pilot = await show(
      form(state)
        .submitOnEnter()
        .onSubmit(() => void saved.push(state.values().name)),
    );
    await pilot.send('ab\rcd');
    open(true);
    await pilot.settle();
    expect([saved, state.values().name]).toEqual([['ab'], 'abcd']);
  });

  test('wait for a prompt’s validator', async () => {
    const { open, opened } = gate();
    const behind = textInput();
    const pilot = await show(behind);
    const answer = showPrompt(behind, 'Name?', { validate: () => opened });
    await pilot.send('ab\rcd');
    open(undefined);
    await pilot.settle();
    expect([await answer, behind.state().text()]).toEqual(['ab', 'cd']);
  });

  test('wait for a palette’s search', async () => {
    const behind = textInput();
    const pilot = await show(behind);
    const commands = ['Other', 'Save', 'Save all'].map((label) => ({ label, run() {} }));
    const chosen = commandPalette(commands).show(behind);
    await pilot.send('save\x1b[B\rcd');
    expect((await chosen).label).toBe('Save all');
    await pilot.settle();
    expect(behind.state().text()).toBe('cd');
  });
});

describe('typing while a handler runs', () => {
  async function saving(finish) {
    const { open, opened } = gate();
    const state = FormState.builder().textField('name').textField('town').build();
    const fields = form(state)
      .submitOnEnter()
      .onSubmit(() => opened.then(() => finish(state)));
    const pilot = await show(fields);
    await pilot.type('ab\n');
    const answer = () => (open(), pilot.settle());
    return { state, fields, pilot, answer };
  }

  test.each([
    ['markClean()', (state) => state.markClean(), 'ab'],
    ['load()', (state) => state.load({ name: 'AB', town: '' }), 'AB'],
    ['reset()', (state) => state.reset(), ''],
  ])('stays a change after %s', async (_, finish, name) => {
    const { state, pilot, answer } = await saving(finish);
    await pilot.type('\tcd');
    await answer();
    await pilot.type('e');
    await pilot.press('backspace');
    expect([state.values(), state.dirtyFields()]).toEqual([{ name, town: 'cd' }, ['town']]);
  });

  test('is a change even if it goes back to the old value', async () => {
    const { state, pilot, answer } = await saving((each) => each.markClean());
    await pilot.press('backspace', 'backspace');
    await answer();
    expect(state.changes()).toEqual({ name: '' });
  });

  test('is told from what the handler sets', async () => {
    const { state, answer } = await saving((each) => (each.setValue('name', 'AB'), each.markClean()));
    await answer();
    expect([state.values().name, state.isDirty()]).toEqual(['AB', false]);
  });

  const refuse = () => Promise.reject(new FieldError('name', 'Taken'));

  test.each([
    ['thrown', refuse, 'What was sent was refused, and has been changed since.'],
    ['set', (state) => state.setError('name', 'Taken'), undefined],
  ])('keeps an error that is %s off the new value', async (_, finish, message) => {
    const { state, fields, pilot, answer } = await saving(finish);
    await pilot.type('c');
    await answer();
    expect([state.getError('name'), fields.errorMessage]).toEqual([undefined, message]);
  });

  test('nor does an error land on a record that was loaded meanwhile', async () => {
    const { state, fields, answer } = await saving(refuse);
    state.load({ name: 'Other' });
    await answer();
    expect([state.getError('name'), fields.errorMessage]).toEqual([undefined, 'Name: Taken']);
  });

  test('goes on in its field when another is refused', async () => {
    const { state, pilot, answer } = await saving(refuse);
    await pilot.type('\tc');
    await answer();
    await pilot.type('d');
    expect([state.values(), state.getError('name')]).toEqual([{ name: 'ab', town: 'cd' }, 'Taken']);
  });
});
