import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import {
  ListState,
  TreeNode,
  button,
  column,
  list,
  panel,
  row,
  scrollView,
  spacer,
  text,
  tree,
} from 'casement';
import { mount } from 'casement/testing';
import { expectFresh, expectSurvivesSizes, show } from '../../support/screen.js';

const range = (length) => Array.from({ length }, (_, index) => index);
const size = { width: 20, height: 6 };
const bare = (pilot) => pilot.lines().map((line) => line.replace(/[█│]$/, '').trim());

test('widgets are items, each as tall as it needs', async () => {
  const view = list()
    .add(row(text('*').yellow(), text(' Featured')))
    .add('Plain')
    .add(panel('Box', text('In')).rounded());
  const pilot = await show(view, size);
  expect(pilot.lines()).toEqual([
    ' * Featured',
    ' Plain',
    ' ╭─ Box ──────────╮',
    ' │In              │',
    ' ╰────────────────╯',
    '',
  ]);
  expect(pilot.cell(1, 0).fg).toBe(pilot.runner.color('$selection-text').toString());
  await pilot.click({ x: 5, y: 4 });
  expect(view.state().selected()).toBe(2);
  expect(pilot.cell(1, 0).fg).toBe('yellow');
  await expectFresh(pilot);
});

test('a renderer builds only the rows in view, of a million', async () => {
  const build = vi.fn((item) => column(row(text(`#${item}`), spacer(), text('r')), text('second')));
  const pilot = await show(list(range(1_000_000)).itemRenderer(build), size);
  expect(build).toHaveBeenCalledTimes(3);
  await pilot.press('down', 'down');
  expect(build).toHaveBeenCalledTimes(3);
  await pilot.press('down', 'end');
  expect(build).toHaveBeenCalledTimes(7);
  expect(bare(pilot).slice(4)).toEqual(['#999999         r', 'second']);
  expect(pilot.queryAll('Column')).toHaveLength(3);
  await expectFresh(pilot);
});

test('inside a page that scrolls, it builds only what is on the screen', async () => {
  const page = scrollView(
    text('Top'),
    list(range(5000))
      .itemRenderer((item) => text(`#${item}`))
      .height('auto'),
  );
  const pilot = await show(page, size);
  await pilot.press('end');
  expect(bare(pilot)[5]).toBe('#4999');
  expect(pilot.queryAll('Text').length).toBeLessThan(9);
});

test('a row keeps its widget until its item is replaced, and a button in it works', async () => {
  const state = new ListState([
    { id: 1, name: 'a' },
    { id: 2, name: 'b' },
  ]);
  const view = list(state).itemRenderer((item) =>
    row(
      text(item.name),
      button('x').onPress(() => state.remove(item)),
    ),
  );
  const pilot = await show(view, size);
  const [first] = pilot.queryAll('Row');
  state.update({ id: 2, name: 'c' });
  await pilot.settle();
  expect(pilot.queryAll('Row')[0]).toBe(first);
  await pilot.click('Button');
  expect(pilot.text().trim()).toBe('c  x');
  await pilot.click('Button');
  expect(pilot.text().trim()).toBe('No items');
});

test('rules for the item reach the widgets in it, and the cursor shows without colour', async () => {
  const css =
    'List-item { color: #112233; background: #ff0000 50%; } List-item:selected Text { text-style: italic; }';
  const pilot = await show(list(text('a'), text('b')), { ...size, css });
  expect(pilot.cell(1, 1)).toMatchObject({ fg: '#112233', bg: pilot.cell(0, 1).bg, italic: false });
  expect(pilot.cell(1, 0).italic).toBe(true);
  const plain = await show(list(text('a'), text('b')), { ...size, colorDepth: 'none' });
  expect([0, 1].map((y) => plain.cell(1, y).reverse)).toEqual([true, false]);
});

test('a row that grows moves those below it', async () => {
  const first = text('a');
  const pilot = await show(list(first, text('b')).rounded(), size);
  first.content('a\nmore');
  await pilot.settle();
  expect(pilot.lines().map((line) => line.slice(1, 6))).toEqual([
    '─────',
    ' a   ',
    ' more',
    ' b   ',
    '─────',
    '',
  ]);
});

test('a first tall item far down is found when it comes into view', async () => {
  const pilot = await show(list([...range(500), 'x\ny']), size);
  await pilot.press('end');
  expect(bare(pilot).slice(3)).toEqual(['499', 'x', 'y']);
});

test('a renderer that gives no widget is named', async () => {
  await expect(mount(list('a').itemRenderer((item) => item))).rejects.toThrow(
    'itemRenderer() must return a widget',
  );
});

test('widget rows survive every size', () =>
  expectSurvivesSizes(list(range(40)).itemRenderer((item) => text(`A row that wraps ${item}`))));

const linesOf = (item) =>
  range(1 + ((item * item) % 3) + Number(item % 7 === 0)).map((line) => `${item}.${line}`);
const ALL = range(200).flatMap(linesOf);

test.each([
  ['text', (view) => view.format((item) => linesOf(item).join('\n'))],
  ['widgets', (view) => view.itemRenderer((item) => text(linesOf(item).join('\n')))],
])('uneven rows of %s stay in order, with the cursor in view and the wheel smooth', async (_, style) => {
  const view = style(list(range(200)));
  const pilot = await show(view, size);
  await pilot.press('end');
  for (let step = 1; step < 15; step++) {
    await pilot.wheel('List', -1);
    expect(bare(pilot)[5]).toBe(ALL.at(-1 - step));
  }
  const moves = fc.constantFrom('up', 'down', 'pageup', 'pagedown', 'home', 'end', 1, -1, -1);
  for (const move of fc.sample(moves, { seed: 3, numRuns: 60 })) {
    const before = ALL.indexOf(bare(pilot)[0]);
    await (typeof move === 'string' ? pilot.press(move) : pilot.wheel('List', move));
    const top = ALL.indexOf(bare(pilot)[0]);
    expect(bare(pilot)).toEqual(ALL.slice(top, top + 6));
    if (typeof move === 'number') expect(top).toBe(Math.max(0, Math.min(before + move, ALL.length - 6)));
    else expect(bare(pilot)).toEqual(expect.arrayContaining(linesOf(view.state().selectedItem())));
  }
  await expectFresh(pilot);
});

test('widget rows stay right through random edits, filters and keys', async () => {
  const state = new ListState(range(60));
  const nodes = range(12).map((at) =>
    TreeNode.of(`n${at}`, ...range(4).map((each) => TreeNode.of(`c${each}`))),
  );
  const items = list(state).itemRenderer((item) => text(linesOf(item).join('\n')));
  const branches = tree(nodes).nodeRenderer((node) => text(node.label()));
  const pilot = await show(row(items.fill(), branches.fill()).fill(), { width: 30, height: 6 });
  const steps = [
    ...['tab', 'down', 'pagedown', 'end', 'home', 'right', 'left'].map((key) => () => pilot.press(key)),
    (at) => state.setFilter(at % 2 ? String(at) : ''),
    (at) => state.remove(state.itemAt(at)),
    (at) => state.insert(at, 100 + state.items().length * 13 + at),
    (at) => nodes[at].toggle(),
    (at) => nodes[at].children()[0]?.remove(),
  ];
  for (const [step, at] of fc.sample(fc.tuple(fc.nat(11), fc.nat(11)), {
    seed: 9,
    numRuns: 70,
    unbiased: true,
  })) {
    await steps[step](at);
    await pilot.settle();
    const all = range(state.count()).flatMap((index) => linesOf(state.itemAt(index)));
    const shown = pilot.lines().map((line) => line.slice(0, 14).trim());
    const top = all.indexOf(shown[0]);
    if (all.length > 0) expect(shown.filter(Boolean)).toEqual(all.slice(top, top + 6));
  }
  await expectFresh(pilot);
});
