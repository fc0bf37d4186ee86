import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  Table,
  TableState,
  TreeNode,
  button,
  column,
  list,
  row,
  scrollView,
  signal,
  table,
  text,
  tree,
} from 'casement';
import { mount } from 'casement/testing';
import { expectFresh, mirror, show } from '../../support/screen.js';

const LABELS = ['plain', '漢字 wide', '👍🏽 emoji', 'a label that is longer than its column'];
const RULES = `RowWindow { border: round; }|RowWindow { padding: 1 2; }|RowWindow { background: #ff0000 30%; }
  RowWindow { tint: #00ff00 20%; }|RowWindow { opacity: 60%; }|RowWindow { hatch: cross red; }|RowWindow { outline: solid; }
  RowWindow { scrollbar-size: 2 2; scrollbar-background: #0000ff 40%; }|RowWindow { text-opacity: 50%; }
  RowWindow { height: 20; }|RowWindow { content-align: center middle; }|RowWindow { background: blue; }
  ScrollView { background: #00ffff 20%; }|ScrollView { hatch: right green; }|ScrollView { tint: red 10%; }
  Screen { background: transparent; }|Text { dock: top; height: 2; }|Text { position: absolute; top: 3; }|Text { width: 2; }
  RowWindow { text-style: underline; }|Table-row:focus { color: yellow; text-style: strike; }
  Table-row:odd, List-item:odd { background: #ffffff 20%; }|Table-row:hover, List-item:hover { color: red; }`
  .split(/[|\n]/)
  .map((each) => each.trim());
const KEYS = [
  'down',
  'down',
  'down',
  'up',
  'up',
  'pagedown',
  'pageup',
  'end',
  'home',
  'right',
  'left',
  'space',
  'tab',
];

const pick = (choices, n) => choices[n % choices.length];
const MAKERS = [
  (ids, label) =>
    table(ids.map((id) => ({ id })))
      .columns({ key: 'id', footer: 'Sum' }, { key: 'label', width: 24, format: ({ id }) => label(id) })
      .multiple(),
  (ids, label) =>
    table(ids.map((id) => ({ id })))
      .columns('id', { key: 'label', width: 40, format: ({ id }) => label(id) })
      .frozenColumns(1)
      .cursor('cell')
      .zebra()
      .pageSize(18),
  (ids, label) => list(ids).format(label).multiple(),
  (ids, label) => tree(...ids.map((id) => TreeNode.of(label(id)).add(TreeNode.of('child')))),
];

const ACTIONS = [
  ...Array(6).fill(({ pilot }, a) => pilot.press(pick(KEYS, a))),
  ({ pilot }, a, b) => pilot.send(pick(['\x1b[B', '\x1b[A'], a).repeat(b % 12)),
  ({ pilot }, a, b) => pilot[pick(['hover', 'click'], a >> 5)]({ x: a % 36, y: b % 12 }),
  ({ pilot }, a, b) => pilot.wheel({ x: a % 36, y: b % 12 }, pick([-2, -1, 1, 2], a >> 6)),
  ({ view }, a) => view.scrollTo({ y: a % 30 }),
  ({ labels }, a, b) => (pick(labels, a).value = pick(LABELS, b)),
  ({ popup }, a) => popup.visible(a % 2 === 0),
  ({ pilot }, a, b) => pilot.runner.styles.change({ css: a % 2 ? pick(RULES, b) : '' }),
];

const number = fc.noBias(fc.nat(9999));

test(
  'after any keys, scrolls and changes, rows show as a fresh render has them',
  { timeout: 3_600_000 },
  async () => {
    const steps = fc.array(fc.tuple(number, number, number, fc.boolean()), { maxLength: 30, size: 'max' });
    const property = fc.asyncProperty(number, number, steps, async (kind, rule, actions) => {
      const labels = Array.from({ length: 40 }, (_, id) => signal(pick(LABELS, id)));
      const view = pick(MAKERS, kind)([...labels.keys()], (id) => `${id} ${labels[id].value}`);
      const popup = text('over').floating({ position: 'center' }).visible(false);
      const holder =
        kind & 4 ? row(text('side'), view.fill()).fill() : scrollView(view.fill(), text('below')).fill();
      const css = rule % 3 ? pick(RULES, rule >> 2) : '';
      const pilot = await mount(column(holder, button('x'), popup), { width: 36, height: 12, css });
      const expectMirrored = mirror(pilot);
      view.focus();
      for (const [action, a, b, draws] of actions) {
        await pick(ACTIONS, action)({ pilot, view, labels, popup }, a, b);
        if (draws) await (a % 4 ? pilot.settle() : expectFresh(pilot));
      }
      await pilot.settle();
      await expectMirrored();
      await expectFresh(pilot);
      await pilot.close();
    });
    await fc.assert(property, {
      seed: Number(process.env.SEED ?? 1),
      numRuns: Number(process.env.RUNS ?? 60),
    });
  },
);

test('what a subclass draws over its rows stays in place while they scroll', async () => {
  class Stamped extends Table {
    render(area, buffer) {
      super.render(area, buffer);
      buffer.write(10, 2, 'DRAFT');
    }
  }
  const rows = Array.from({ length: 20 }, (_, id) => ({ id }));
  const pilot = await show(new Stamped(new TableState({ rows })).columns('id'), { width: 20, height: 5 });
  await pilot.press(...Array(6).fill('down'));
  expect(pilot.lines().map((line) => line.includes('DRAFT'))).toEqual([false, false, true, false, false]);
});

test('a move of the cursor formats each cell of two rows once, whether it is plain or not', async () => {
  const formatted = [];
  const columns = ['a', '漢', 'b'].map((key) => ({
    key,
    width: 6,
    format: ({ id }) => (formatted.push(key + id), key + id),
  }));
  const rows = Array.from({ length: 20 }, (_, id) => ({ id }));
  const pilot = await show(table(rows).columns(...columns), { width: 30, height: 6 });
  formatted.length = 0;
  await pilot.press('down');
  expect(formatted.toSorted()).toEqual(['a0', 'a1', 'b0', 'b1', '漢0', '漢1']);
  expect(pilot.lines()[2]).toMatch(/^ a1 {6}漢1 {5}b1/);
});

test('an underline on the table stays under the text of each cell', async () => {
  const css = 'Table { text-style: underline; }';
  const pilot = await show(
    table([
      ['a', 'b'],
      ['c', 'd'],
    ]).widths(4, 4),
    { width: 12, height: 3, css },
  );
  const y = pilot.lines().findIndex((line) => line.includes('c'));
  const cells = Array.from({ length: 12 }, (_, x) => pilot.cell(x, y));
  expect(cells.filter(({ underline }) => underline).map(({ char }) => char)).toEqual(['c', 'd']);
});

test('rows follow a live look after a part of the table was painted alone', async () => {
  const color = signal('#ff0000');
  const popup = text('x').floating({ position: 'bottom' }).visible(false);
  const view = table(Array.from({ length: 9 }, (_, id) => [`row ${id}`])).highlightColor(color);
  const pilot = await show([view, popup], { width: 12, height: 6 });
  const y = pilot.lines().findIndex((line) => line.includes('row 0'));
  for (const shown of [true, false]) await pilot.count(() => popup.visible(shown));
  await pilot.count(() => (color.value = '#00ff00'));
  expect(pilot.cell(1, y).fg).toBe('#00ff00');
});
