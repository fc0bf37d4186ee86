import * as casement from 'casement';
import { expect, test, vi } from 'vitest';
import { show } from '../../support/screen.js';

const { Calendar, DatePicker, FormState, TextInput, Widget } = casement;

/** Names that suit a subclass's own members, and that an input or a form could be tempted to use. */
const NAMES =
  `root node submission actions views page attempt proceed goTo buttonText shownError labelText perform
  review hint cells ghost dropdown finish currentValue marks choose choices cursor mark summary note face accept clear
  nextDay moveDown cursorDown nextEntry complete toggleAll selectNext document caret tracked under replaceAll rules
  pattern resolve receive range tidy`.split(/\s+/);

/** An instance of a subclass that has a field of each name that is not public in the class. */
function crowded(name, publicNames, ...args) {
  const Base = casement[name];
  const free = NAMES.filter((each) => !publicNames.includes(each));
  const instance = new (class extends Base {})(...args);
  expect(
    free.filter((each) => each in instance),
    name,
  ).toEqual([]);
  return Object.assign(instance, Object.fromEntries(free.map((each) => [each, 'mine'])));
}

const form = () => FormState.builder().textField('name').build();

test.each([
  ['TextInput', [], () => []],
  ['TextArea', ['cursorDown'], () => []],
  ['NumberInput', ['range'], () => []],
  ['DatePicker', [], () => ['2026-03-09']],
  ['FilePicker', [], () => ['docs/']],
  ['Calendar', ['choose'], () => ['2026-03-09']],
  ['Checkbox', [], () => ['Label']],
  ['Toggle', [], () => ['Label']],
  ['Select', ['dropdown'], () => [['a', 'b']]],
  ['MultiSelect', [], () => [['a', 'b']]],
  ['RadioGroup', [], () => [['a', 'b']]],
  ['CheckboxGroup', [], () => [['a', 'b']]],
  ['FormField', [], () => ['Label']],
  ['Form', [], () => [form()]],
  ['Wizard', ['review'], () => [form()]],
])('a subclass of %s with fields of its own works as the class does', async (name, publicNames, args) => {
  const pilots = [
    await show(new casement[name](...args())),
    await show(crowded(name, publicNames, ...args())),
  ];
  for (const key of ['1', 'backspace', 'right', 'down', 'space', 'down', 'ctrl+a', 'enter', 'tab']) {
    for (const pilot of pilots) await pilot.press(key);
    expect(pilots[1].lines(), key).toEqual(pilots[0].lines());
  }
});

test('states leave those names free', () => {
  for (const name of ['TextInput', 'TextArea', 'NumberInput', 'DateField', 'FilePicker', 'Calendar'])
    crowded(`${name}State`, ['cursor', 'clear']);
  crowded('SelectFieldState', ['choices', 'clear', 'selectNext']);
  crowded('MultiSelectState', ['choices', 'clear']);
  crowded('SliderState', []);
  expect(NAMES.filter((name) => name in form())).toEqual([]);
});

test('a subclass gives an inherited action other keys, or a method of its own', async () => {
  const nextWeek = vi.fn();
  class Planner extends Calendar {
    static bindings = { nextDay: { keys: ['n'] }, nextWeek: { keys: ['w'] } };
    nextWeek = nextWeek;
  }
  const planner = new Planner('2026-03-09');
  await (await show(planner)).press('n', 'w');
  expect(planner.state().cursor()).toBe('2026-03-10');
  expect(nextWeek).toHaveBeenCalledOnce();
});

test('a cut goes through an overridden copy()', async () => {
  const copied = [];
  class Logged extends TextInput {
    copy() {
      copied.push(this.state().selectedText());
    }
  }
  const input = new Logged('text');
  await (await show(input)).press('alt+a', 'ctrl+x');
  expect([copied, input.state().text()]).toEqual([['text'], '']);
});

test('a picker has room for a subclass within seven classes', () => {
  const depth = (type) => (type === Widget ? 1 : 1 + depth(Object.getPrototypeOf(type)));
  expect(depth(DatePicker)).toBeLessThan(7);
});
