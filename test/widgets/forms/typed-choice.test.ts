import { describe, expect, test, vi } from 'vitest';
import { FormState, button, column, form, formField, multiSelect, select, textInput, wizard } from 'casement';
import { expectFresh, show } from '../../support/screen.js';

const ROLES = ['viewer', 'editor', 'edge', 'admin'];

async function roleForm() {
  const state = FormState.builder().selectField('role', ROLES).textField('note').build();
  const saved = [];
  const fields = form(state)
    .submitButton('Save')
    .onSubmit(() => void saved.push(state.values().role));
  fields.bind('ctrl+s', () => void fields.submit());
  return { state, saved, fields, pilot: await show(fields) };
}

/** A source whose requests the test answers. */
function server() {
  const requests = [];
  const ask = (query) => new Promise((resolve, reject) => requests.push({ query, resolve, reject }));
  return { requests, ask };
}

describe.each([
  ['Ctrl+S', (pilot) => pilot.press('ctrl+s')],
  ['Tab', (pilot) => pilot.press('tab', 'ctrl+s')],
  ['Shift+Tab', (pilot) => pilot.press('shift+tab', 'ctrl+s')],
  ['a click', (pilot) => pilot.click({ x: 1, y: 2 }).then(() => pilot.click('Form-submit'))],
])('at %s', (_, save) => {
  test('the only match is taken', async () => {
    const { pilot, saved, state } = await roleForm();
    await pilot.type('edit');
    expect(state.isDirty()).toBe(true);
    await save(pilot);
    expect(saved).toEqual(['editor']);
  });

  test('the match that the keys led to is taken', async () => {
    const { pilot, saved } = await roleForm();
    await pilot.press('e', 'd', 'down');
    await save(pilot);
    expect(saved).toEqual(['edge']);
  });

  test.each([
    ['ed', 'Choose one of the matches'],
    ['zzz', 'No option matches'],
  ])('%j stays with a reason, until Escape drops it', async (typed, reason) => {
    const { pilot, saved, state } = await roleForm();
    await pilot.type(typed);
    await save(pilot);
    await expectFresh(pilot);
    expect([saved, state.isDirty(), state.getError('role')]).toEqual([[], true, reason]);
    expect(pilot.lines()[0]).toContain(typed);
    expect(pilot.text()).toContain(reason);
    await pilot.press('escape', 'ctrl+s');
    expect([saved, state.isDirty()]).toEqual([['viewer'], false]);
  });
});

test('text that was refused can be corrected, and a reset drops it', async () => {
  const { pilot, saved, state } = await roleForm();
  await pilot.type('admx\t');
  await pilot.press('shift+tab', 'backspace', 'ctrl+s');
  expect(saved).toEqual(['admin']);
  await pilot.type('zzz\t');
  state.reset();
  await pilot.settle();
  expect([state.isDirty(), state.isValid(), pilot.text().includes('zzz')]).toEqual([false, true, false]);
});

test('a select outside any field gives the reason itself, and stops its form', async () => {
  const saved = vi.fn();
  const fields = form(select(ROLES).searchable(), button('Other')).onSubmit(saved);
  const pilot = await show(fields);
  await pilot.type('zzz\t');
  expect([pilot.text().includes('zzz ✗ No option matches'), fields.submit()]).toEqual([true, false]);
});

test('a multi-select adds the match, and never takes it back', async () => {
  const field = multiSelect(ROLES).searchable();
  const pilot = await show(column(field, button('Other')));
  await pilot.type('adm\t\tadm\t');
  expect(field.state().selectedValues()).toEqual(['admin']);
});

test('a wizard takes the choice at Next, or stays on the step', async () => {
  const state = FormState.builder().selectField('role', ROLES).textField('note').build();
  const steps = wizard(state).step('One', 'role').step('Two', 'note');
  const pilot = await show(steps);
  await pilot.type('ed');
  expect(await steps.next()).toBe(false);
  await pilot.type('i');
  expect([await steps.next(), state.values().role]).toEqual([true, 'editor']);
});

describe('with options from a server', () => {
  test.each([
    ['\r\t', 'Sample B'],
    ['\t', 'Sample B'],
    ['\x1b[B\r\t', 'Sample Bb'],
  ])('%j waits for the answer to the last query, as later keys do', async (keys, expected) => {
    const { requests, ask } = server();
    const [field, note] = [select().searchOptions(ask), textInput()];
    const pilot = await show(column(field, note));
    await pilot.send(`Sample B${keys}later`);
    expect(requests.map(({ query }) => query)).toEqual(['S', 'Sample B']);
    requests[0].resolve(['Sample A']);
    await pilot.settle();
    requests[1].resolve(['Sample B', 'Sample Bb']);
    await pilot.settle();
    expect([field.state().value(), note.state().text()]).toEqual([expected, 'later']);
  });

  test('a multi-select takes each of several searches that are typed ahead', async () => {
    const field = multiSelect().searchOptions(async (query) => [query.toUpperCase()]);
    const pilot = await show(field);
    await pilot.send('ab\rcd\r\r');
    expect([field.state().selectedValues(), field.isOpen]).toEqual([['AB', 'CD'], false]);
  });

  test('Enter keeps a value that the first results lack', async () => {
    const field = select().searchOptions(async () => [1, 2]);
    field.state().selectOption({ value: 7000 });
    const pilot = await show(field);
    await pilot.send('\r\r');
    expect([field.state().value(), field.isOpen]).toEqual([7000, false]);
    await pilot.send('\r\x1b[B\r');
    expect(field.state().value()).toBe(1);
  });

  test.each([
    ['answers', ({ resolve }) => resolve(['Found']), ['Found']],
    ['fails', ({ reject }) => reject(new Error('Offline')), []],
    ['is given up', (_, pilot) => pilot.press('escape'), []],
  ])('a submit waits for a search that %s', async (_, end, expected) => {
    const { requests, ask } = server();
    const [field, saved] = [select().searchOptions(ask), []];
    const fields = form(formField('Customer', field)).onSubmit(() => void saved.push(field.state().value()));
    const pilot = await show(fields);
    await pilot.type('fo');
    const done = fields.submitAsync();
    await end(requests.at(-1), pilot);
    await done;
    expect(saved).toEqual(expected);
  });
});
