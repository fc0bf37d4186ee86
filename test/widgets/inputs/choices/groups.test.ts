import { describe, expect, it, vi } from 'vitest';
import {
  MultiSelectState,
  SelectFieldState,
  button,
  checkboxGroup,
  column,
  multiSelect,
  radioGroup,
} from 'casement';
import { choicesPage } from '../../../../toolkit/devtools/gallery/pages/choices.js';
import { expectFresh, expectSurvivesSizes, show } from '../../../support/screen.js';

const RIGHTS = ['Read', { value: 'Own', disabled: true }, 'Write', 'Share'];
const SIZE = { width: 20, height: 8 };
const MANY = Array.from({ length: 50 }, (_, index) => `Item ${index}`);

describe('RadioGroup', () => {
  it('chooses with the arrows, Space and clicks', async () => {
    const changed = vi.fn();
    const pilot = await show(radioGroup(new SelectFieldState(RIGHTS, -1)).onChange(changed), SIZE);
    await pilot.press('space', 'space', 'down');
    expect(pilot.lines().slice(0, 4)).toEqual(['( ) Read', '( ) Own', '(●) Write', '( ) Share']);
    await pilot.click(pilot.find('Own'));
    await pilot.click(pilot.find('Share'));
    expect(changed.mock.calls.flat()).toEqual(['Read', 'Write', 'Share']);
    await expectFresh(pilot);
  });

  it('lines up descriptions', async () => {
    const options = [
      { value: 'S', description: 'small' },
      { value: 'XXL', description: 'huge' },
    ];
    expect((await show(radioGroup(options), SIZE)).text().trim()).toBe('(●) S    small\n( ) XXL  huge');
  });

  it('wraps side by side, and then leaves Up and Down alone', async () => {
    const heard = [];
    const pilot = await show(
      column(radioGroup(RIGHTS).horizontal()).onKey(({ key }) => heard.push(key)),
      SIZE,
    );
    await pilot.press('down', 'right', 'enter');
    expect(pilot.lines().slice(0, 2)).toEqual(['( ) Read  ( ) Own', '(●) Write  ( ) Share']);
    expect(heard).toEqual(['down', 'enter']);
  });

  it.each([4, undefined])('keeps its choice in view at a height of %s', async (height) => {
    const pilot = await show(radioGroup(MANY).height(height), SIZE);
    await pilot.press('end');
    expect(pilot.text()).toContain('(●) Item 49');
  });

  it('chooses what is clicked, though its old choice was out of view', async () => {
    const group = radioGroup(MANY).height(4);
    const pilot = await show([button('First'), group], SIZE);
    await pilot.wheel(group, 20);
    await pilot.click(pilot.find('Item 21'));
    expect(group.state().value()).toBe('Item 21');
  });

  it('shows focus and invalidity without colours', async () => {
    const pilot = await show(radioGroup('a', 'b').invalid(), { ...SIZE, colorDepth: 'none' });
    expect(pilot.lines()[0]).toBe('(●) a !');
    expect([pilot.cell(0, 0).reverse, pilot.cell(0, 1).reverse]).toEqual([true, false]);
  });
});

describe('CheckboxGroup', () => {
  it('toggles with Space, clicks and Ctrl+A', async () => {
    const changed = vi.fn();
    const pilot = await show(checkboxGroup(RIGHTS).onChange(changed), SIZE);
    await pilot.press('down', 'space');
    await pilot.click(pilot.find('Read'));
    expect(pilot.lines().slice(0, 4)).toEqual(['[x] Read', '[ ] Own', '[x] Write', '[ ] Share']);
    await pilot.press('ctrl+a', 'ctrl+a');
    expect(changed.mock.calls.map(([values]) => values.join())).toEqual([
      'Write',
      'Read,Write',
      'Read,Write,Share',
      '',
    ]);
  });
});

describe('MultiSelect', () => {
  it('toggles with Space and clicks, and closes with Enter', async () => {
    const changed = vi.fn();
    const pilot = await show(multiSelect(RIGHTS).onChange(changed), SIZE);
    await pilot.press('enter', 'down', 'space');
    await pilot.click(pilot.find('Read'));
    expect(pilot.lines()[6]).toContain('2 selected');
    await expectFresh(pilot);
    await pilot.press('enter');
    expect(pilot.text().trim()).toBe('Read, Write      ▾');
    await pilot.press('backspace');
    expect(changed.mock.calls.flat()).toEqual([['Write'], ['Read', 'Write'], ['Read']]);
  });

  it('adds one search after another, and all that a search finds', async () => {
    const field = multiSelect(MANY).searchable();
    const pilot = await show(field, SIZE);
    await pilot.type('item 7\n12\n9');
    await pilot.press('ctrl+a');
    expect(
      field
        .state()
        .selectedValues()
        .map((each) => Number(each.slice(5))),
    ).toEqual([7, 9, 12, 19, 29, 39, 49]);
  });

  it('counts the labels that do not fit', async () => {
    const pilot = await show(multiSelect(new MultiSelectState(RIGHTS, ['Read', 'Write', 'Share'])), SIZE);
    expect(pilot.lines()[0]).toBe(' Read, Write +1   ▾');
    await pilot.resize(10, 2);
    expect(pilot.lines()[0]).toBe(' Re… +2 ▾');
  });
});

it('has specimens that survive any size', async () => {
  const widgets = choicesPage.specimens.map((specimen) => specimen.build());
  await expectSurvivesSizes([...widgets, radioGroup(), checkboxGroup().horizontal()]);
});
