import { expect, test } from 'vitest';
import { App, Widget, button, column, footer, row, scrollView, signal, text } from 'casement';
import { mount } from 'casement/testing';
import { expectFresh, show } from '../../support/screen.js';

const tall = (count) => text(Array.from({ length: count }, (_, index) => `L${index}`).join('\n'));

test('takes a key from the focused widget through its ancestors to the app, until it is stopped', async () => {
  const log = [];
  const listen = (widget, name) =>
    widget.onKey((event) => void (log.push(name), event.key === name && event.stop()));
  class Keys extends App {
    static bindings = { last: { keys: ['a', 'b', 'c'] } };
    last = () => log.push('app');
    compose = () => listen(column(listen(button('x'), 'a')), 'b');
  }
  const pilot = await show(new Keys());
  await pilot.press('a', 'b', 'c');
  expect(log.join(' ')).toBe('a a b a b app');
});

test('inherits, replaces and removes bindings, and passes on a key whose method returns false', async () => {
  const log = [];
  class Base extends Widget {
    static bindings = { one: { keys: ['1'] }, two: { keys: ['2'] }, three: { keys: ['3'] } };
    one = () => log.push('one');
    two = () => log.push('two');
    three = () => false;
  }
  class Derived extends Base {
    static bindings = { one: { keys: ['!'] }, two: null };
  }
  const pilot = await show(column(new Derived().focusable()).bind('3', () => log.push('outer')));
  await pilot.type('1!23');
  expect(log).toEqual(['one', 'outer']);
});

test('names a binding that has no method', async () => {
  class Broken extends Widget {
    static bindings = { sav: { keys: ['s'] } };
  }
  const pilot = await mount(new Broken().focusable());
  await expect(pilot.press('s')).rejects.toThrow(
    'Broken binds keys to "sav", but has no method of that name.',
  );
});

test('quits on Ctrl+C unless that is bound', async () => {
  const [plain, bound] = [await show(text('x')), await show(button('x').bind('ctrl+c', () => {}))];
  await Promise.all([plain.press('ctrl+c'), bound.press('ctrl+c')]);
  expect([plain.exited, bound.exited]).toEqual([true, false]);
});

test('lists the keys that work now in the footer, and runs one on a click', async () => {
  const [ready, saves] = [signal(false), signal(0)];
  const save = button('x').bind('ctrl+s', () => void saves.value++, {
    label: 'Save',
    enabled: () => ready.value,
  });
  const pilot = await show([save, button('y'), footer()], { height: 3 });
  expect(pilot.lines()[2]).toBe('');
  ready.value = true;
  await pilot.settle();
  await pilot.click(pilot.find('^s Save'));
  expect(saves.value).toBe(1);
  await pilot.press('tab');
  expect(pilot.lines()[2]).toBe('');
});

test('clicks only when the press and the release are on the same enabled widget', async () => {
  const log = [];
  const [a, b, c] = ['a', 'b', 'c'].map((id) => button(id).onPress(() => log.push(id)));
  const pilot = await show(row(a, b, c.disabled()));
  await pilot.drag(a, b);
  await pilot.click(c);
  await pilot.click(b);
  await pilot.click(b, { button: 'right' });
  expect([log, pilot.focused]).toEqual([['b'], b]);
});

test('counts the clicks of a double click, and sends a drag to where it began', async () => {
  const log = [];
  const target = text('a')
    .onClick(({ clicks }) => log.push(clicks))
    .onMouse(({ kind, y }) => kind === 'drag' && log.push(`drag ${y}`));
  const pilot = await show(target);
  await pilot.click(target, { times: 2 });
  await pilot.drag(target, { x: 0, y: 5 });
  expect(log).toEqual([1, 2, 'drag 5']);
});

test('moves :hover to what scrolls under a pointer that stands still', async () => {
  const rows = Array.from({ length: 20 }, (_, index) => text(`r${index}`));
  const pilot = await show(scrollView(rows), { height: 5, css: 'Text:hover { color: red; }' });
  await pilot.wheel({ x: 0, y: 1 }, 3);
  expect([rows.findIndex((each) => each.isHovered), pilot.cell(0, 1).fg]).toEqual([4, 'red']);
});

test('scrolls by the track and by the thumb of a scrollbar', async () => {
  const view = scrollView(tall(100));
  const pilot = await show(view, { width: 10, height: 10 });
  await pilot.click({ x: 9, y: 8 });
  expect(view.scrollOffset.y).toBe(10);
  await pilot.drag({ x: 9, y: 1 }, { x: 9, y: 30 });
  expect([view.scrollOffset.y, pilot.lines()[9]]).toEqual([90, 'L99      █']);
  await expectFresh(pilot);
});

test('scrolls sideways, and passes the wheel on at the end', async () => {
  const inner = scrollView(tall(5).width(50)).height(4);
  const outer = scrollView(inner, tall(30));
  const pilot = await show(outer, { width: 20, height: 10 });
  await pilot.press('right');
  await pilot.wheel({ x: 1, y: 1 }, 3);
  expect([inner.scrollOffset, outer.scrollOffset]).toEqual([
    { x: 1, y: 2 },
    { x: 0, y: 1 },
  ]);
});

test('follows the end of growing content until the user scrolls away', async () => {
  const view = scrollView(tall(10)).followEnd();
  const pilot = await show(view, { height: 4 });
  const grow = async () => (view.add(text('more')), await pilot.settle(), view.scrollOffset.y);
  expect(await grow()).toBe(7);
  await pilot.press('up');
  expect(await grow()).toBe(6);
  await pilot.press('end');
  expect(await grow()).toBe(9);
});

test('fails the awaited action when a handler throws or rejects', async () => {
  for (const handler of [
    () => {
      throw new Error('boom');
    },
    () => Promise.reject(new Error('boom')),
  ]) {
    const pilot = await mount(button('x').onPress(handler));
    await expect(pilot.press('enter')).rejects.toThrow('boom');
  }
});
