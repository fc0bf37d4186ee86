import { expect, test } from 'vitest';
import { TreeNode, list, scrollView, slider, table, textArea, tree } from 'casement';
import { PageView } from '../../../toolkit/devtools/gallery/page-view.js';
import { PAGES } from '../../../toolkit/devtools/gallery/pages.js';
import { expectFresh, show } from '../../support/screen.js';

const centred = (widget, width = 24) =>
  show(widget.fill().id('it'), { width, height: 8, css: '#it { content-align: center middle; }' });

function find(pilot, text) {
  const y = pilot.lines().findIndex((line) => line.includes(text));
  return { x: pilot.lines()[y].indexOf(text), y };
}

test('moves a table with its header and its footer', async () => {
  const pilot = await centred(
    table([
      ['a', 1],
      ['b', 2],
    ])
      .header('N', 'V')
      .footer('s', '3'),
  );
  expect(pilot.lines()).toEqual([
    '',
    '',
    ...['N  V', 'a  1', 'b  2', 's  3'].map((line) => line.padStart(14)),
    '',
    '',
  ]);
});

test.each([
  ['table', () => table([['a'], ['b']])],
  ['list', () => list('a', 'b')],
  ['tree', () => tree(TreeNode.of('a'), TreeNode.of('b'))],
])('a click lands on the row of a centred %s', async (_, make) => {
  const view = make();
  const pilot = await centred(view);
  await pilot.click(find(pilot, 'b'));
  expect(view.state().selected()).toBe(1);
  await expectFresh(pilot);
});

test('a click lands on the end of a centred track', async () => {
  const pilot = await centred(slider(), 60);
  const { y } = find(pilot, '●');
  await pilot.click({ x: pilot.lines()[y].lastIndexOf('─'), y });
  expect(pilot.lines()[y]).toMatch(/● +100$/);
});

test('a centred text area keeps all its text', async () => {
  const words = 'word '.repeat(14).trim();
  const pilot = await centred(textArea(words), 80);
  expect(find(pilot, words)).toEqual({ x: 1, y: 3 });
});

test.each(Object.keys(PAGES))('all on the page "%s" can be aligned', async (name) => {
  const css = '* { content-align: right bottom; } InputControl, RowWindow { min-height: 12; }';
  const pilot = await show(scrollView(new PageView(PAGES[name])).fill(), { width: 110, height: 150, css });
  await expectFresh(pilot);
});
