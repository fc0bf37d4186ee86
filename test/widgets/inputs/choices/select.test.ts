import { describe, expect, it, vi } from 'vitest';
import { SelectFieldState, button, column, select, text } from 'casement';
import { expectFresh, expectSurvivesSizes, show } from '../../../support/screen.js';

const FRUIT = ['Apple', 'Banana', { value: 'Cherry', disabled: true }, 'Éclair', 'Pineapple'];
const SIZE = { width: 20, height: 10 };
const rows = (pilot) =>
  pilot
    .lines()
    .filter((line) => line.startsWith('│'))
    .map((line) => line.slice(4, -2).trim());

describe('an inline Select', () => {
  it('steps with the arrows and tells of each change', async () => {
    const changed = vi.fn();
    const pilot = await show(select(FRUIT).onChange(changed), SIZE);
    expect(pilot.lines()[0]).toBe(' < Apple >');
    await pilot.press('right', 'down', 'end', 'end', 'right', 'left');
    expect(changed.mock.calls.flat()).toEqual(['Banana', 'Éclair', 'Pineapple', 'Apple', 'Pineapple']);
    await expectFresh(pilot);
  });

  it('steps with clicks on its indicators, and opens with one on its value', async () => {
    const field = select(FRUIT);
    const pilot = await show(field, SIZE);
    await pilot.click(pilot.find('>'));
    expect(field.state().value()).toBe('Banana');
    await pilot.click(pilot.find('<'));
    await pilot.click(pilot.find('Apple'));
    await pilot.click(pilot.find('Pine'));
    expect(pilot.text().trim()).toBe('< Pineapple >');
  });

  it.each([0, false])('shows %s when that was set before it was mounted', async (value) => {
    const state = new SelectFieldState([
      { value: 1, label: 'Yes' },
      { value, label: 'No' },
    ]);
    state.setValue(value);
    expect((await show(select(state).placeholder('Choose'), SIZE)).lines()[0]).toBe(' < No >');
  });

  it('takes its indicators and colours from TCSS', async () => {
    const css = `Select { select-left-indicator: "[["; select-right-indicator: "]]";
      select-selected-color: #ff0000; select-indicator-color: #00ff00; }`;
    const pilot = await show(select(FRUIT), { ...SIZE, css });
    expect(pilot.lines()[0]).toBe(' [[Apple]]');
    expect([pilot.cell(1, 0).fg, pilot.cell(3, 0).fg]).toEqual(['#00ff00', '#ff0000']);
  });

  it('passes on the keys that it has no use for', async () => {
    const heard = [];
    const pilot = await show(
      column(select(FRUIT)).onKey(({ key }) => heard.push(key)),
      SIZE,
    );
    await pilot.press('right', 'enter', 'q', 'escape', 'backspace', 'space', 'q', 'escape');
    expect(heard).toEqual(['enter', 'q', 'escape', 'backspace']);
  });

  it('clears only where that is allowed, and never changes while read-only', async () => {
    const cleared = vi.fn();
    const field = select(FRUIT).clearable().readOnly().placeholder('None').onClear(cleared);
    const pilot = await show(field, SIZE);
    await pilot.press('right', 'delete', 'space');
    await pilot.click('Select');
    expect(pilot.text().trim()).toBe('< Apple >');
    field.readOnly(false);
    await pilot.press('delete');
    expect([pilot.text().trim(), cleared.mock.calls.length]).toEqual(['< None >', 1]);
  });
});

describe('a dropdown Select', () => {
  it('opens on its choice, and chooses with Enter', async () => {
    const field = select(new SelectFieldState(FRUIT, 1)).dropdown();
    const pilot = await show([field, text('under')], SIZE);
    await pilot.press('enter');
    expect(pilot.lines().slice(0, 8)).toEqual([
      ' Banana           ▴',
      '╭──────────────────╮',
      '│   Apple          │',
      '│ ✓ Banana         │',
      '│   Cherry         │',
      '│   Éclair         │',
      '│   Pineapple      │',
      '╰──────────────────╯',
    ]);
    await pilot.press('down', 'enter');
    expect(pilot.lines().slice(0, 3)).toEqual([' Éclair           ▾', 'under', '']);
    expect(pilot.focused).toBe(field);
    await expectFresh(pilot);
  });

  it.each([
    ['apple', ['Apple', 'Pineapple']],
    ['ECL', ['Éclair']],
    ['ｂａｎ', ['Banana']],
    ['pnpl', ['Pineapple']],
    ['le pi', ['Pineapple']],
  ])('finds %s', async (query, found) => {
    const pilot = await show(select(FRUIT).searchable(), SIZE);
    await pilot.type(query);
    expect(rows(pilot)).toEqual(found);
    await expectFresh(pilot);
    await pilot.press('enter');
    expect(pilot.query('Select').state().value()).toBe(found[0]);
  });

  it('underlines what matched, and says when nothing does', async () => {
    const pilot = await show(select(FRUIT).searchable(), SIZE);
    await pilot.send('ecl');
    const { x, y } = pilot.find('Éclair');
    expect([0, 2, 3].map((at) => Boolean(pilot.cell(x + at, y).underline))).toEqual([true, true, false]);
    await pilot.type('zz\n');
    expect(pilot.text()).toContain('No matches');
    await pilot.press('escape');
    expect(pilot.text().trim()).toMatch(/^Apple +▾$/);
  });

  it.each([
    ['tab', 'After'],
    ['shift+tab', 'Before'],
  ])('closes unchanged on %s', async (key, id) => {
    const field = select(FRUIT).dropdown().focus();
    const pilot = await show([button().id('Before'), field, button().id('After')], SIZE);
    await pilot.press('enter', 'down', key);
    expect([field.isOpen, field.state().value(), pilot.focused.id()]).toEqual([false, 'Apple', id]);
  });

  it('closes on a click outside or on itself, and ignores one on a disabled option', async () => {
    const field = select(FRUIT).dropdown();
    const pilot = await show(field, SIZE);
    await pilot.click(field);
    await pilot.click(pilot.find('Cherry'));
    expect(field.isOpen).toBe(true);
    await pilot.click({ x: 3, y: 9 });
    expect(field.isOpen).toBe(false);
    for (const x of [3, 18]) {
      await pilot.click(field);
      await pilot.click({ x, y: 0 });
      expect([field.isOpen, field.isFocused]).toEqual([false, true]);
    }
  });

  it('closes when it is disabled, hidden or removed', async () => {
    const field = select(FRUIT).dropdown();
    const box = column(field, button('Other'));
    const pilot = await show(box, SIZE);
    for (const end of [() => field.disabled(), () => field.visible(false), () => field.remove()]) {
      field.open();
      await pilot.settle();
      expect(pilot.text()).toContain('Banana');
      end();
      await pilot.settle();
      box.insert(0, field.disabled(false).visible());
      await expectFresh(pilot);
      expect([field.isOpen, field.children]).toEqual([false, []]);
    }
  });

  it('opens upwards at the bottom of the screen', async () => {
    const pilot = await show([column().fill(), select(FRUIT).searchable()], SIZE);
    await pilot.type('ban');
    expect(
      pilot
        .lines()
        .slice(6)
        .map((line) => line.slice(0, 10)),
    ).toEqual(['╭─────────', '│   Banana', '╰─────────', ' ban      ']);
  });

  it('reads only a sample of 100,000 labels to open and to move', async () => {
    let reads = 0;
    const many = Array.from({ length: 100_000 }, (_, value) => ({
      value,
      get label() {
        reads++;
        return `Item ${value}`;
      },
    }));
    const pilot = await show(select(new SelectFieldState(many, 50_000)).dropdown(), SIZE);
    await pilot.press('enter');
    expect(rows(pilot)).toContain('Item 50000');
    await pilot.press('pagedown', 'end');
    expect(rows(pilot).at(-1)).toBe('Item 99999');
    expect(reads).toBeLessThan(3000);
    await pilot.paste('item 777');
    expect(rows(pilot).slice(0, 2)).toEqual(['Item 777', 'Item 1777']);
  });

  it('shows odd labels as text', async () => {
    const pilot = await show(select('[b]x\x1b[2J\ny', '漢字漢字漢字漢字漢字').dropdown(), SIZE);
    await pilot.press('enter');
    expect(pilot.lines()[2]).toMatch(/^│ ✓ \[b\]x.*y +│$/);
    expect(pilot.lines()[3]).toBe('│   漢字漢字漢字…  │');
  });

  it('shows focus and invalidity without colours', async () => {
    const pilot = await show([select(FRUIT).dropdown(), select(FRUIT).dropdown().invalid()], {
      ...SIZE,
      colorDepth: 'none',
    });
    expect([pilot.cell(1, 0).reverse, pilot.cell(1, 1).reverse]).toEqual([true, false]);
    expect(pilot.lines()[1]).toBe(' Apple          ▾ !');
    expect(pilot.queryAll('Select:invalid')).toHaveLength(1);
  });

  it('keeps the focus and the cursor row visible without colours, over a placeholder or a match', async () => {
    const field = select(new SelectFieldState(FRUIT, -1)).placeholder('Fruit');
    const pilot = await show(field, { ...SIZE, colorDepth: 'none' });
    expect(pilot.cell(3, 0).reverse).toBe(true);
    await pilot.type(' ban');
    expect(pilot.cell(4, 2)).toMatchObject({ char: 'B', reverse: true, bold: true });
  });

  it('searches inside its own box, whatever rules other fields have', async () => {
    const css = 'InputField { border: rounded; } TextInput { width: 2; }';
    const pilot = await show(select(FRUIT).searchable(), { ...SIZE, css });
    await pilot.type('banana');
    expect(pilot.lines()[1]).toBe('│ banana         ▴ │');
  });

  it('survives any size while open', async () => {
    const field = select(FRUIT).dropdown();
    field.whileMounted(() => void queueMicrotask(() => field.open()));
    await expectSurvivesSizes([field, select(FRUIT).invalid(), select()]);
    expect(field.isOpen).toBe(true);
  });
});
