import { expect, test } from 'vitest';
import { button, column, row, scrollView, text } from 'casement';
import { show } from '../../support/screen.js';

const buttons = (...ids) => ids.map((id) => button(id).id(id));

test('starts on the first tab stop, and goes round with Tab and Shift+Tab', async () => {
  const [a, b, c, d] = buttons('a', 'b', 'c', 'd');
  const pilot = await show([text('x'), row(a, b.disabled()), c.visible(false), d]);
  const seen = [pilot.focused.id()];
  for (const key of ['tab', 'tab', 'shift+tab', 'shift+tab']) {
    await pilot.press(key);
    seen.push(pilot.focused.id());
  }
  expect(seen).toEqual(['a', 'd', 'a', 'd', 'a']);
});

test.each([
  ['removed', (widget) => widget.remove()],
  ['hidden', (widget) => widget.visible(false)],
  ['not displayed', (widget) => widget.style('display', 'none')],
  ['disabled', (widget) => widget.disabled()],
])('leaves a widget whose ancestor is %s, even within one read', async (_, change) => {
  const pressed = [];
  const [a, b, c] = buttons('a', 'b', 'c').map((each) => each.onPress(() => pressed.push(each.id())));
  const group = column(b.focus()).bind('x', () => void change(group));
  const pilot = await show([a, group, c]);
  await pilot.send('x\r');
  expect([pressed, b.isFocused]).toEqual([['c'], false]);
});

test('goes to none when nothing is left, and to what is added later', async () => {
  const [a, b] = buttons('a', 'b');
  const box = column(a);
  const pilot = await show(box);
  a.remove();
  await pilot.press('enter');
  expect(pilot.focused).toBeUndefined();
  box.add(b);
  await pilot.settle();
  expect(pilot.focused).toBe(b);
});

test('keeps the focus on a child that is only moved among its siblings', async () => {
  const [a, b] = buttons('a', 'b');
  const box = column(a, b.focus());
  const pilot = await show(box, { height: 2 });
  box.setChildren(b, a);
  await pilot.settle();
  expect([pilot.focused, pilot.lines()]).toEqual([b, ['  b', '  a']]);
});

test('scrolls each of 30 fields into a screen of 10 rows, clear of a docked bar', async () => {
  const all = buttons(...Array.from({ length: 30 }, (_, index) => `f${index}.`));
  const pilot = await show([column(all).spacing(1), text('bar').dock('bottom').bg('blue')], { height: 10 });
  for (const each of [...all, all[0]]) {
    expect(pilot.focused).toBe(each);
    expect(pilot.lines().slice(0, 9).join()).toContain(each.id());
    await pilot.press('tab');
  }
});

test('tells a container once when the focus enters it, and once when it leaves', async () => {
  const log = [];
  const [a, b, c] = buttons('a', 'b', 'c');
  const pilot = await show([
    a,
    row(b, c)
      .onFocus(() => log.push('in'))
      .onBlur(() => log.push('out')),
  ]);
  await pilot.press('tab', 'tab', 'tab');
  expect(log).toEqual(['in', 'out']);
});

test('stops on a box that scrolls only when nothing in it takes the focus', async () => {
  const [prose, form] = [scrollView(text('a\n'.repeat(40))), scrollView(buttons('b'))];
  const pilot = await show([prose, form], { height: 10 });
  await pilot.press('down', 'pagedown');
  expect([pilot.focused, prose.scrollOffset.y]).toEqual([prose, 9]);
  await pilot.press('tab');
  expect(pilot.focused.id()).toBe('b');
});
