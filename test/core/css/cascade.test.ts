import { expect, test } from 'vitest';
import { StyleError, Widget, button, column, panel, signal, text } from 'casement';
import { mount } from 'casement/testing';
import { show } from '../../support/screen.js';

const colorOf = async (css, widget = text('x').id('a').addClass('b')) =>
  (await show(widget, { css })).cell(widget.region.x, widget.region.y).fg;

test.each([
  ['a variable before a rule', '$a: red; Text { color: $a; }', 'red'],
  ['the last definition of a variable', '$a: red; Text { color: $a; } $a: blue;', 'blue'],
  ['an id over a class', '#a { color: red; } .b { color: blue; }', 'red'],
  ['the later of two equal rules', '.b { color: red; } .b { color: blue; }', 'blue'],
  ['!important over an id', 'Text { color: red !important; } #a { color: blue; }', 'red'],
  ['an inherited colour', 'Screen { color: green; }', 'green'],
  ['a declaration after a nested rule', 'Screen { Text:hover { color: red; } color: blue; }', 'blue'],
  ['a custom property from above', ':root { --ink: #102030; } Text { color: var(--ink); }', '#102030'],
  ['the fallback of var()', 'Text { color: var(--none, cyan); }', 'cyan'],
  ['the scheme', 'Text:dark { color: red; } Text:light { color: blue; }', 'red'],
  ['auto on a light background', 'Text { color: auto; background: #ffffff; }', '#000000'],
])('takes %s', async (_, css, expected) => {
  expect(await colorOf(css)).toBe(expected);
});

test('puts inline styles over sheets, and !important over inline styles', async () => {
  expect(await colorOf('#a { color: red; }', text('x').id('a').cyan())).toBe('cyan');
  expect(await colorOf('Text { color: red !important; }', text('x').cyan())).toBe('red');
});

test('lets the latest inline call win over an earlier longhand', async () => {
  const widget = text('x').padding(1).style('padding-left', 5).padding(2);
  expect((await show(widget)).find('x')).toEqual({ x: 2, y: 2 });
});

test("puts an app's rule over a more specific default, and a subclass's default over its base's", async () => {
  class Base extends Widget {
    static defaultCss = 'Base { color: blue; background: blue; } Base:enabled { text-style: bold; }';
    measure = () => ({ width: 1, height: 1 });
    render(area, buffer) {
      buffer.write(area.x, area.y, 'x');
    }
  }
  class Derived extends Base {
    static defaultCss = 'Derived { color: green; }';
  }
  const pilot = await show([new Derived(), button('B').focus()], {
    css: 'Base { text-style: none; } Button { color: red; }',
  });
  expect(pilot.cell(0, 0)).toMatchObject({ fg: 'green', bg: 'blue', bold: false });
  const { x, y } = pilot.find('B');
  expect(pilot.cell(x, y).fg).toBe('red');
});

test('recolours the labels of both panels when the focus moves between them', async () => {
  const panels = ['a', 'b'].map((name) => panel(text(name), button('Go')));
  const pilot = await show(panels, { css: 'Text { color: blue; } Panel:focus-within Text { color: red; }' });
  const colors = () => [pilot.cell(1, 1).fg, pilot.cell(1, 5).fg];
  expect(colors()).toEqual(['red', 'blue']);
  await pilot.press('tab');
  expect(colors()).toEqual(['blue', 'red']);
});

test('follows siblings as they come and go', async () => {
  const list = column(text('a'), text('b'));
  const pilot = await show(list, {
    css: 'Text { color: blue; } Text:last-child { color: red; } .on + Text { text-style: bold; }',
  });
  list.add(text('c'));
  list.children[0].addClass('on');
  await pilot.settle();
  expect([0, 1, 2].map((y) => pilot.cell(0, y)).map(({ fg, bold }) => [fg, bold])).toEqual([
    ['blue', false],
    ['blue', true],
    ['red', false],
  ]);
});

test('applies @media as the size changes', async () => {
  const pilot = await show(text('x'), { css: '@media (max-width: 40) { Text { display: none; } }' });
  await pilot.resize(40, 3);
  expect(pilot.text().trim()).toBe('');
  await pilot.resize(41, 3);
  expect(pilot.text().trim()).toBe('x');
});

test('names a part that the class does not declare', async () => {
  class Typo extends Widget {
    static parts = ['star'];
    static defaultCss = 'Typo { height: 1; }';
    render() {
      this.partStyle('stra');
    }
  }
  await expect(mount(new Typo())).rejects.toThrow(/Typo has no part "stra".*"star"/);
});

test('rejects a bad inline style where it is written, and an unknown variable at mount', async () => {
  expect(() => text('x').fg('rde')).toThrow(StyleError);
  await expect(mount(text('x').fg('$primry'))).rejects.toThrow(/\$primary/);
});

test('moves colours and sizes through a transition, and then leaves no timer', async () => {
  const on = signal(false);
  const box = new Widget().toggleClass('on', on);
  const css = `Screen > * { background: #000000; width: 10; height: 1; transition: background 160ms linear, width 160ms linear; }
    .on { background: #c80000; width: 30; }`;
  const pilot = await show(box, { css });
  on.value = true;
  await pilot.advance(80);
  expect([pilot.cell(0, 0).bg, box.region.width]).toEqual(['#640000', 20]);
  await pilot.advance(80);
  expect([pilot.cell(0, 0).bg, box.region.width, pilot.clock.pending]).toEqual(['#c80000', 30, 0]);
});
