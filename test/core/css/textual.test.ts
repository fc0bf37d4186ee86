import { expect, test } from 'vitest';
import {
  App,
  Paragraph,
  Widget,
  bigText,
  button,
  checkbox,
  column,
  list,
  radioGroup,
  scrollView,
  select,
  setAppClass,
  table,
  tabs,
  text,
  textArea,
} from 'casement';
import { parseSelectors } from '../../../core/css/selectors/selector.js';
import { TEXTUAL_NAMES } from '../../../core/css/selectors/textual-names.js';
import { typesOf } from '../../../core/css/selectors/compound.js';
import { builtInWidgets } from '../../../toolkit/devtools/built-in-widgets.js';
import { expectFresh, show } from '../../support/screen.js';

const INK = '#ffaa00';
const cellOf = (pilot, label) => pilot.cell(pilot.find(label).x, pilot.find(label).y);

test.each([
  `#other, #one, { color: ${INK}; }`,
  `.card { &Text { color: ${INK}; } &Button { color: red; } }`,
  `#one {\u00a0color:\u00a0${INK}\u00a0; }`,
  `Vertical > Label { color: ${INK}; }`,
  `Container Static.card { color: ${INK}; }`,
  `#one { color: ${INK}; text-style: $button-focus-text-style; link-background: $link-background; }`,
])('%s applies', async (css) => {
  expect(cellOf(await show(column(text('word').id('one').addClass('card')), { css }), 'word').fg).toBe(INK);
});

test('every counterpart is a type or a part of a built-in widget', () => {
  const known = new Set(
    builtInWidgets().flatMap((info) => [
      ...info.types,
      ...[...info.parts].flatMap((part) => [...info.partTypes(part)]),
    ]),
  );
  // The lists inside a select and the palette are not exported. They are tested on the screen.
  known.add('optionlist').add('optionlist-option').add('commandlist-item');
  const used = [...TEXTUAL_NAMES.values()].flatMap((ours) => parseSelectors(ours).flatMap(typesOf));
  expect(used.filter(({ name }) => !known.has(name)).map(({ text }) => text)).toEqual([]);
});

test('component classes and variant classes select parts and variants', async () => {
  const css = `DataTable > .datatable--cursor { background: #004400; } Button.-error { color: ${INK}; }`;
  const pilot = await show([table([{ a: 'one' }, { a: 'two' }]).height(5), button('Drop').variant('error')], {
    css,
  });
  expect([cellOf(pilot, 'one').bg, cellOf(pilot, 'Drop').fg]).toEqual(['#004400', INK]);
  expect(cellOf(pilot, 'two').bg).not.toBe('#004400');
});

test.each([
  ['TabbedContent ContentTab.-active', () => tabs().tab('word', text('pane'))],
  ['Tabs Tab.-active:focus', () => tabs('word', 'other')],
  ['TabPane > Label', () => tabs().tab('title', text('word'))],
  ['ListView > ListItem.--highlight', () => list('word')],
  ['ToggleButton > .toggle--label', () => checkbox('word')],
  ['RadioSet .toggle--label', () => radioGroup('word', 'other')],
  ['TextArea > .text-area--cursor-line', () => textArea('word')],
])('%s selects its counterpart', async (selector, make) => {
  const pilot = await show(make(), { css: `${selector} { background: #004400; }` });
  const { x, y } = pilot.find('word');
  expect(pilot.cell(x + 1, y).bg).toBe('#004400');
});

test.each(['OptionList', 'Select > SelectOverlay'])(
  "%s styles a select's options, and opening them leaves the lists' styles alone",
  async (type) => {
    const css = `${type} > .option-list--option:not(:selected) { background: #004400; } OptionList { color: ${INK}; }`;
    const pilot = await show([list('first', 'second').height(2), select('one', 'two', 'three').dropdown()], {
      css,
    });
    const before = cellOf(pilot, 'second');
    await pilot.press('tab', 'enter');
    expect([before.fg, cellOf(pilot, 'three').bg]).toEqual([INK, '#004400']);
    expect(cellOf(pilot, 'second')).toEqual(before);
  },
);

test("the palette's commands and a toast answer to Textual's names", async () => {
  const app = new (class extends App {
    compose() {
      return text('home');
    }
  })();
  const css = `CommandList > .option-list--option { background: #004400; } Toast.-information { color: ${INK}; }`;
  const pilot = await show(app, { css, width: 80, height: 24 });
  app.notify('Saved');
  await pilot.settle();
  expect(cellOf(pilot, 'Saved').fg).toBe(INK);
  await pilot.press('ctrl+p', 'down');
  expect(pilot.svg()).toContain('#004400');
});

test("an app's own class takes one of Textual's names for itself", async () => {
  class Label extends Paragraph {}
  const pilot = await show([text('plain'), new Label('own')], { css: `Label { color: ${INK}; }` });
  expect([cellOf(pilot, 'own').fg, cellOf(pilot, 'plain').fg === INK]).toEqual([INK, false]);
});

test('a selector may begin with the app and its classes', async () => {
  class Viewer extends App {
    compose() {
      return text('side').id('side');
    }
  }
  const app = new Viewer();
  const css = `Viewer.wide > Screen #side { color: ${INK}; } App.-dark-mode #side { bold: true; } Other #side { display: none; }`;
  const pilot = await show(app, { css });
  expect([cellOf(pilot, 'side').fg === INK, cellOf(pilot, 'side').bold]).toEqual([false, true]);
  setAppClass(app, 'wide');
  await expectFresh(pilot);
  expect(cellOf(pilot, 'side').fg).toBe(INK);
  setAppClass(app, 'wide', false);
  await pilot.settle();
  expect(cellOf(pilot, 'side').fg).not.toBe(INK);
});

test("a class with a built-in's name keeps its own look beside the built-in", async () => {
  class Button extends Widget {
    compose() {
      return text('mine');
    }
  }
  const alone = cellOf(await show(new Button()), 'mine');
  expect(cellOf(await show([new Button(), button('theirs')]), 'mine')).toEqual(alone);
});

test.each(['flex', 'vertical'])('a negative margin pulls a box up in a %s layout', async (layout) => {
  const css = `Column { layout: ${layout}; } Text { height: 2; } #b { margin: -1 0 0 6; }`;
  const [a, b] = [text('first'), text('second').id('b')];
  const pilot = await show(column(a, b), { css });
  expect(pilot.find('second')).toMatchObject({ x: 6, y: 1 });
  a.content('new\nlonger line');
  await expectFresh(pilot);
});

test.each([
  ['vertical', 0],
  ['flex', 4],
])('under layout: %s, a weaker rule leaves a left margin of %i', async (layout, x) => {
  const css = `Column { layout: ${layout}; } .a { margin-left: 4; } #b { margin-bottom: 1; }`;
  expect((await show(column(text('word').id('b').addClass('a')), { css })).find('word').x).toBe(x);
});

test('text-align: right reaches the edge whatever content-align says', async () => {
  const css = 'BigText { width: 100%; height: 5; content-align: center middle; text-align: right; }';
  const pilot = await show(bigText('8'), { css, width: 40, height: 5 });
  expect(pilot.lines().map((line) => line.length)).toEqual([0, 40, 40, 40, 0]);
});

test('scrollbar-gap keeps content off the bar, and takes no room without one', async () => {
  const view = scrollView(text('x'.repeat(40)).wrap('character')).fill();
  const pilot = await show(view, { css: 'ScrollView { scrollbar-gap: 1; }', width: 10, height: 3 });
  expect(pilot.lines()[0]).toBe('xxxxxxxx █');
  await pilot.resize(10, 5);
  expect(pilot.lines()[0]).toBe('xxxxxxxxxx');
});
