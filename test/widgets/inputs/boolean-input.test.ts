import { expect, test, vi } from 'vitest';
import { BooleanFieldState, checkbox, column, signal, toggle } from 'casement';
import { expectFresh, show } from '../../support/screen.js';

test('the state can stand on a signal, and takes only booleans', () => {
  const on = signal(false);
  const state = new BooleanFieldState(on);
  expect([state.toggle(), on.value, state.isChecked(), state.isOn()]).toEqual([true, true, true, true]);
  expect(() => state.setValue('yes')).toThrow('true or false, not "yes"');
});

test('Space, Enter and a click flip every widget on the state, and only the user is announced', async () => {
  const changed = vi.fn();
  const state = new BooleanFieldState();
  const pilot = await show(column(checkbox('News', state).onChange(changed), toggle(state, 'News')), {
    height: 2,
  });
  expect(pilot.lines()).toEqual(['[ ] News', '[OFF] News']);
  await pilot.press('space', 'enter');
  await pilot.click(pilot.find('News'));
  expect([pilot.lines(), pilot.queryAll(':checked').length]).toEqual([['[x] News', '[ON ] News'], 2]);
  state.setValue(false);
  expect(changed.mock.calls.flat()).toEqual([true, false, true]);
  await expectFresh(pilot);
});

test.each(['disabled', 'readOnly'])('%s keeps the value', async (method) => {
  const box = checkbox('x')[method]();
  const pilot = await show(box);
  await pilot.press('space');
  await pilot.click(box);
  expect(box.state().value()).toBe(false);
});

test('symbols and colours come from stylesheets or methods, and the label stays in place', async () => {
  const css = 'Checkbox { checkbox-checked-symbol: "✅"; } Toggle { toggle-on-color: #00ff00; }';
  const box = checkbox('Done').uncheckedSymbol('"').uncheckedColor('#ff0000');
  const pilot = await show(column(box, toggle(true).onSymbol('on')), { css, height: 2 });
  expect([pilot.lines(), pilot.cell(0, 0).fg, pilot.cell(0, 1).fg]).toEqual([
    ['"  Done', 'on'],
    '#ff0000',
    '#00ff00',
  ]);
  await pilot.press('space');
  expect(pilot.lines()[0]).toBe('✅ Done');
});

test('an inline toggle is set by side', async () => {
  const pilot = await show(toggle('Share').inlineChoice(), { height: 1 });
  const [on, off] = ['Share ● Yes / ○ No', 'Share ○ Yes / ● No'];
  await pilot.press('left', 'left');
  expect(pilot.text()).toBe(on);
  await pilot.click(pilot.find('Yes'));
  expect(pilot.text()).toBe(on);
  await pilot.click(pilot.find('No'));
  expect(pilot.text()).toBe(off);
  await pilot.click(pilot.find('Share'));
  expect(pilot.text()).toBe(on);
  await pilot.press('right');
  expect(pilot.text()).toBe(off);
});

test('a label that does not fit is cut, and the mark of an error stays', async () => {
  const pilot = await show(checkbox('I accept the terms').invalid(), { width: 14, height: 1 });
  expect(pilot.text()).toBe('[ ] I accep… !');
});
