import { expect, test } from 'vitest';
import {
  Constraint,
  Layout,
  Text,
  Widget,
  button,
  column,
  drawing,
  grid,
  panel,
  row,
  scrollView,
  signal,
  text,
  textArea,
} from 'casement';
import { nodeOf } from '../../../core/tree/widget/widget.js';
import { expectFresh, show } from '../../support/screen.js';

const BLACK = 'Screen { background: #000000; color: #ffffff; }';
const numbered = (count, make = text) => Array.from({ length: count }, (_, index) => make(`n${index}`));

test('repaints one widget, and lays out nothing, for a text change in a box of fixed size', async () => {
  const value = signal('a');
  const pilot = await show([text(value).width(9).height(1), numbered(100)]);
  expect(await pilot.count(() => (value.value = 'b'))).toMatchObject({ styled: 0, laidOut: 0, painted: 1 });
  expect(await pilot.count(() => {})).toEqual({ styled: 0, laidOut: 0, painted: 0, written: 0 });
});

test('lays out nothing for a change that keeps the measured size, or for a colour', async () => {
  const value = signal('a');
  const label = text(value);
  const pilot = await show([row(label, text('|')), numbered(100)]);
  expect(await pilot.count(() => (value.value = 'b'))).toMatchObject({ laidOut: 0, painted: 1 });
  expect(await pilot.count(() => label.red())).toMatchObject({ styled: 1, laidOut: 0, painted: 1 });
  await pilot.count(() => (value.value = 'long'));
  expect(pilot.lines()[0]).toMatch(/^long\|/);
});

test('restyles only what a focus or class change can reach', async () => {
  const buttons = numbered(200, button);
  const pilot = await show(buttons);
  const work = await pilot.count(() => pilot.press('tab'));
  expect(work).toMatchObject({ styled: 2, laidOut: 0, painted: 2 });
  expect(await pilot.count(() => buttons[5].addClass('unused'))).toMatchObject({ styled: 0, painted: 0 });
});

test('neither paints nor lays out what is scrolled away', async () => {
  const pilot = await show(scrollView(numbered(1000)), { height: 10 });
  expect(await pilot.count(() => pilot.wheel('ScrollView', 500))).toMatchObject({ laidOut: 0, painted: 10 });
  expect(pilot.lines()[0]).toBe('n500');
});

test('shows data as it is, and never obeys it', async () => {
  const pilot = await show([panel(text('[/b] x[0]')), panel(text('a\tb\x1b[2Jc'))], { width: 20, height: 6 });
  expect(pilot.lines()[1]).toBe('│[/b] x[0]         │');
  expect(pilot.lines()[4]).toMatch(/^│a +b␛\[2Jc +│$/);
  expect(pilot.cell(19, 4).char).toBe('│');
});

test('never draws half a wide character', async () => {
  const popup = panel(text('x')).at(2, 1);
  const pilot = await show([text('a漢字').wrap('none').width(4), text('a漢字b'), popup], {
    width: 8,
    height: 4,
  });
  expect(pilot.lines().slice(0, 2)).toEqual(['a漢', 'a ┌─┐b']);
  popup.remove();
  await pilot.settle();
  expect(pilot.lines()[1]).toBe('a漢字b');
});

test('leaves no colour behind where a wide character was', async () => {
  const content = signal(Text.from('漢').bg('red'));
  const pilot = await show(text(content), { theme: 'terminal' });
  content.value = Text.from('a ');
  await pilot.settle();
  expect([pilot.cell(0, 0).bg, pilot.cell(1, 0).bg]).toEqual([undefined, undefined]);
});

test.each([
  ['opacity', 'background: #c80000; opacity: 50%', { bg: '#640000' }],
  ['text-opacity', 'color: #c8c8c8; text-opacity: 50%', { fg: '#646464' }],
  ['tint', 'color: #000000; tint: #0000c8 50%', { fg: '#000064', bg: '#000064' }],
  ['background-tint', 'background: #c80000; background-tint: #0000c8 50%', { fg: '#ffffff', bg: '#640064' }],
  ['a translucent background', 'background: #00c800 50%', { bg: '#006400' }],
])('paints %s', async (_, css, cell) => {
  const pilot = await show(text('x'), { css: `${BLACK} Text { ${css}; }` });
  expect(pilot.cell(0, 0)).toMatchObject(cell);
});

test('paints hatching, outlines, aligned content, titles and keylines', async () => {
  const pilot = await show(
    [
      text('x').id('a').height(3),
      text('abcdefghijkl\nmnopqrstuvwx\n').id('b'),
      panel('T').subtitle('S').id('c'),
      grid(text('a'), text('b')).gridSize(2).gutter(1).style('keyline', 'thin red'),
    ],
    {
      width: 12,
      height: 11,
      css: `#a { hatch: "." red; content-align: right middle; } #b { outline: ascii; }
        #c { border-title-align: right; border-subtitle-align: left; }`,
    },
  );
  expect(pilot.lines()).toEqual([
    '............',
    '...........x',
    '............',
    '+----------+',
    '|nopqrstuvw|',
    '+----------+',
    '┌────── T ─┐',
    '└─ S ──────┘',
    '┌────┬─────┐',
    '│a   │b    │',
    '└────┴─────┘',
  ]);
});

test('styles links, and the one under the pointer', async () => {
  const css = 'Text { link-color: red; link-color-hover: blue; }';
  const pilot = await show(
    text(
      Text.assemble(Text.from('a').link('https://a.example'), ' ', Text.from('b').link('https://b.example')),
    ),
    { css },
  );
  await pilot.hover({ x: 2, y: 0 });
  expect([pilot.cell(0, 0), pilot.cell(2, 0)]).toMatchObject([
    { fg: 'red', underline: true },
    { fg: 'blue' },
  ]);
});

test('lets children show outside a box whose overflow is visible, and cleans up after them', async () => {
  const child = text('far').at(4, 1).width(3);
  const pilot = await show(column(child).width(2).height(1).style('overflow', 'visible'), {
    width: 8,
    height: 2,
  });
  expect(pilot.lines()).toEqual(['', '    far']);
  child.at(1, 1);
  await expectFresh(pilot);
  expect(pilot.lines()).toEqual(['', ' far']);
});

test('draws by hand, clipped to the widget', async () => {
  const art = drawing((area, buffer) => {
    const [left, right] = Layout.split(area, [2, Constraint.fill()], { direction: 'horizontal' });
    buffer.fill(left, undefined, 'l');
    buffer.write(right.x, right.y, 'r'.repeat(99));
  });
  expect((await show(panel(art), { width: 7, height: 3 })).lines()[1]).toBe('│llrrr│');
});

test('animates a widget only while it shows', async () => {
  class Ticker extends Widget {
    static defaultCss = 'Ticker { height: 1; }';
    render(area, buffer) {
      buffer.write(area.x, area.y, String(this.now));
      this.repaintAfter(100);
    }
  }
  const ticker = new Ticker();
  const pilot = await show(ticker, { height: 1 });
  await pilot.advance(250);
  expect(pilot.text()).toBe('200');
  ticker.visible(false);
  await pilot.advance(100);
  expect(pilot.clock.pending).toBe(0);
});

test('floats a widget beside its parent, unclipped, and flips it at the edge', async () => {
  const anchor = text('anchor')
    .width(6)
    .add(text('one\ntwo').floating({ align: 'end' }));
  const pilot = await show(anchor, { width: 8, height: 4 });
  expect(pilot.lines()).toEqual(['anchor', '   one', '   two', '']);
  anchor.margin(3, 0, 0);
  await expectFresh(pilot);
  expect(pilot.lines()).toEqual(['', '   one', '   two', 'anchor']);
  anchor.visible(false);
  await pilot.settle();
  expect(pilot.text().trim()).toBe('');
});

test('never measures or draws text whose ancestor the same change has hidden', async () => {
  const user = signal({ name: 'Sample' });
  const pilot = await show(column(row(text(() => user.value.name))).visible(() => user.value !== undefined));
  user.value = undefined;
  await pilot.settle();
  user.value = { name: 'Another sample' };
  await pilot.settle();
  expect(pilot.text().trim()).toBe('Another sample');
});

test('a styled line keeps its style after plain text', async () => {
  const draw = ({ x, y }, buffer) => {
    buffer.write(x, y, 'a');
    buffer.writeLine(x + 1, y, Text.fromMarkup('[#ff0000 on #0000ff]b[/]'));
  };
  const pilot = await show(drawing(draw));
  expect(pilot.cell(1, 0)).toMatchObject({ char: 'b', fg: '#ff0000', bg: '#0000ff' });
});

test('a text area that only looks focused does not scroll the page to itself', async () => {
  const area = textArea('a');
  nodeOf(area).force('focus', true);
  const pilot = await show(scrollView(button('first'), numbered(20), area).fill(), { width: 20, height: 6 });
  await pilot.resize(30, 6);
  expect(pilot.text()).toContain('first');
});
