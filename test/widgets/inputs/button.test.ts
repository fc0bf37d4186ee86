import { expect, test, vi } from 'vitest';
import { button, row, signal } from 'casement';
import { expectFresh, show } from '../../support/screen.js';

test('Enter, Space and a click press it, unless it is disabled', async () => {
  const pressed = vi.fn();
  const save = button('Save').onPress(pressed);
  const pilot = await show(save);
  await pilot.press('enter', 'space');
  await pilot.click(save);
  await pilot.drag(save, { x: 40, y: 5 });
  save.disabled().press();
  await pilot.click(save);
  expect(pressed).toHaveBeenCalledTimes(3);
});

test('each variant has a look of its own', async () => {
  const variants = ['default', 'primary', 'success', 'warning', 'error', 'flat'];
  const buttons = variants.map((variant) => button('x').variant(variant).focusable(false));
  const pilot = await show(row(...buttons));
  expect(new Set(buttons.map(({ region }) => pilot.cell(region.x, 0).bg)).size).toBe(variants.length);
});

test('while loading it spins in the same room, keeps the focus and takes no press', async () => {
  const [busy, pressed] = [signal(false), vi.fn()];
  const save = button('Save').loading(busy).onPress(pressed);
  const pilot = await show(save, { height: 1 });
  expect(await pilot.count(() => (busy.value = true))).toMatchObject({ laidOut: 0 });
  await pilot.press('enter');
  expect([pilot.text(), pilot.query(':loading:focus'), pressed.mock.calls]).toEqual([' ⠋ Save', save, []]);
  await pilot.advance(80);
  expect(pilot.text()).toBe(' ⠙ Save');
  await expectFresh(pilot);
  busy.value = false;
  await pilot.advance(80);
  expect([pilot.text(), (await pilot.count(() => pilot.advance(1000))).painted]).toEqual(['  Save', 0]);
});

test('without colour it has brackets or a border, and the focused one is reversed', async () => {
  const pilot = await show(row(button('A'), button('B'), button('C').rounded()), { colorDepth: 'none' });
  expect(pilot.lines().slice(0, 2)).toEqual(['[ A ][ B ]╭─────╮', '          │  C  │']);
  expect([pilot.cell(2, 0).reverse, pilot.cell(7, 0).reverse]).toEqual([true, false]);
});
