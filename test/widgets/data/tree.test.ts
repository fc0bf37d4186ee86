import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { TreeNode, TreeState, column, row, signal, spacer, text, tree } from 'casement';
import { expectFresh, expectSurvivesSizes, show } from '../../support/screen.js';

const { of } = TreeNode;
const size = { width: 30, height: 8 };
const project = () => [
  of('src', of('main', of('App'), of('Box')).expanded(), of('test', of('Spec'))).expanded(),
  of('README'),
];
const labels = (state) => Array.from({ length: state.count() }, (_, index) => state.itemAt(index).label());
const shown = (pilot) => pilot.text().trimEnd().split('\n');

describe('drawing', () => {
  test('guides, arrows and icons', async () => {
    const roots = project();
    roots[1].icon('📄');
    const pilot = await show(tree(...roots), size);
    expect(shown(pilot)).toEqual([
      ' ▾ src',
      ' ├─▾ main',
      ' │ ├── App',
      ' │ └── Box',
      ' └─▸ test',
      '   📄 README',
    ]);
  });

  test('TamboUI’s parts and properties', async () => {
    const css = `#t { guide-style: ascii; guide-width: 3; highlight-symbol: "▶ "; scrollbar-policy: as-needed; }
      TreeElement-guide { color: #45475a; } TreeElement-node:selected { color: #89dceb; background: #313244; bold: true; }`;
    const pilot = await show(tree(project()).id('t'), { ...size, css });
    expect(shown(pilot).slice(0, 4)).toEqual(['▶ v src', '  +--v main', '  |  +--- App', '  |  `--- Box']);
    expect(pilot.cell(2, 1).fg).toBe('#45475a');
    expect(pilot.cell(4, 0)).toMatchObject({ fg: '#89dceb', bg: '#313244', bold: true });
  });

  test('a renderer’s widgets, with guides down a tall one, made again when the node changes', async () => {
    const render = (node) =>
      column(
        row(text(node.label()), spacer(), text(node.isExpanded() ? 'open' : '-')),
        node.data() && text(node.data()),
      );
    const pilot = await show(tree(of('top', of('a', 'note'), of('b'))).nodeRenderer(render), {
      width: 18,
      height: 5,
    });
    await pilot.press('right');
    expect(shown(pilot)).toEqual([
      ' ▾ top       open',
      ' ├── a          -',
      ' │   note',
      ' └── b          -',
    ]);
    await expectFresh(pilot);
  });

  test('labels are text, and the label of a node 3,000 deep still shows', async () => {
    const leaf = of('[/b]\x1b[2J');
    let top = leaf;
    for (let depth = 0; depth < 3000; depth++) top = of('n', top);
    const state = new TreeState([top]).expandAll();
    state.selectNode(leaf);
    expect((await show(tree(state), size)).lines()[7]).toMatch(/^ … +└── \[\/b\]␛\[2J/);
  });

  test('the cursor without colour', async () => {
    const pilot = await show(tree(project()), { ...size, colorDepth: 'none' });
    expect([0, 1].map((y) => pilot.cell(5, y).reverse)).toEqual([true, false]);
  });

  test('every size', () => expectSurvivesSizes(tree(project()).multiple().title('Files')));
});

describe('input', () => {
  test('the keys', async () => {
    const view = tree(project());
    const pilot = await show(view, size);
    const after = async (...keys) => (
      await pilot.press(...keys),
      `${view.state().selectedNode().label()} of ${view.state().count()}`
    );
    expect(await after('right', 'right')).toBe('App of 6');
    expect(await after('right', 'left')).toBe('main of 6');
    expect(await after('left')).toBe('main of 4');
    expect(await after('down', 'enter')).toBe('test of 5');
    expect(await after('space')).toBe('test of 4');
    expect(await after('home', 'shift+right', 'end')).toBe('README of 7');
    expect(await after('left', 'b')).toBe('Box of 7');
    expect(await after('home', 'shift+left', 'right')).toBe('src of 4');
    await expectFresh(pilot);
  });

  test('a click on an arrow toggles, and a double click activates', async () => {
    const log = [];
    const view = tree(project())
      .onToggle((node, open) => log.push([node.label(), open]))
      .onActivate((node) => log.push(node.label()));
    const pilot = await show(view, size);
    await pilot.click(pilot.find('▸'));
    await pilot.click(pilot.find('Spec'), { times: 2 });
    await pilot.click(pilot.find('main'), { times: 2 });
    expect(log).toEqual([['test', true], 'Spec', ['main', false], 'main']);
  });

  test('an empty tree announces nothing', async () => {
    const heard = vi.fn();
    const pilot = await show(tree().onActivate(heard).onSelect(heard), size);
    await pilot.press('enter', 'down', 'end', 'left', 'right', 'shift+right');
    expect([pilot.text().trim(), heard.mock.calls]).toEqual(['No items', []]);
  });
});

describe('loading', () => {
  test('a loader runs once, at the first expansion', () => {
    const load = vi.fn(() => [of('child')]);
    const node = of('lazy').childrenLoader(load);
    expect(load).not.toHaveBeenCalled();
    expect(labels(new TreeState([node.toggle().toggle().toggle()]))).toEqual(['lazy', 'child']);
    expect(load).toHaveBeenCalledOnce();
  });

  test('it shows loading, then the error, and tries again', async () => {
    const calls = [];
    const pilot = await show(
      tree(of('far').childrenLoader(() => new Promise((...ends) => calls.push(ends)))),
      size,
    );
    await pilot.press('right');
    expect(shown(pilot)).toEqual([' ▾ far Loading…']);
    calls[0][1](new Error('Timed out'));
    await pilot.advance(0);
    expect(shown(pilot)).toEqual([' ▾ far ✗ Timed out']);
    await pilot.press('right');
    calls[1][0]([]);
    await pilot.advance(0);
    expect(shown(pilot)).toEqual([' ▾ far empty']);
  });

  test('a stale result is dropped, and removal aborts', async () => {
    const calls = [];
    const node = of('far').childrenLoader(
      (_, abort) => new Promise((resolve) => calls.push({ resolve, abort })),
    );
    const state = new TreeState([node.expanded().reload()]);
    calls[1].resolve([of('new')]);
    calls[0].resolve([of('old')]);
    await state.settled();
    expect(labels(state)).toEqual(['far', 'new']);
    node.reload().remove();
    expect(calls.map(({ abort }) => abort.aborted)).toEqual([true, false, true]);
  });

  test('a result that is no list of nodes is an error that says so', () => {
    expect(
      of('a')
        .childrenLoader(() => ['x'])
        .expanded()
        .error().message,
    ).toContain('must be a TreeNode, not x');
  });
});

describe('the state', () => {
  test('paths', () => {
    const state = new TreeState(project());
    expect(state.selectPath([0, 1, 0])).toBe(true);
    expect([state.selectedNode().label(), state.selectedPath(), state.selected()]).toEqual([
      'Spec',
      [0, 1, 0],
      5,
    ]);
    expect([state.selectPath([0, 9]), state.nodeAt([]), state.pathOf(of('x'))]).toEqual([
      false,
      undefined,
      undefined,
    ]);
  });

  test('the cursor goes to a collapsed ancestor, and to the neighbour of a removed node', () => {
    const state = new TreeState(project());
    state.selectPath([0, 0, 1]);
    state.nodeAt([0, 0]).expanded(false);
    expect(state.selectedNode().label()).toBe('main');
    state.selectedNode().remove();
    expect(state.selectedNode().label()).toBe('test');
  });

  test('cursor, checks and expansion survive rebuilt nodes in another order', async () => {
    const names = signal(['a', 'b', 'c']);
    const view = tree(() => [of('top', ...names.value.map((name) => of(name, of(`${name}1`))))]).multiple();
    const pilot = await show(view, size);
    await pilot.press('right', 'down', 'down', 'right', 'down', 'space');
    for (const next of [
      ['z', 'c', 'a', 'b'],
      ['b', 'z'],
    ]) {
      names.value = next;
      await pilot.settle();
      expect(view.state().selectedPath()).toEqual([0, next.indexOf('b'), 0]);
      expect(view.state().checkedItems()[0]).toBe(view.state().selectedNode());
    }
    await expectFresh(pilot);
  });

  test('two trees can show the same nodes, and a node cannot hold itself', () => {
    const [src] = project();
    const [whole, part] = [new TreeState([src]), new TreeState(src.children())];
    src.children()[0].expanded(false);
    expect([labels(whole), labels(part)]).toEqual([
      ['src', 'main', 'test'],
      ['main', 'test'],
    ]);
    expect(() => src.children()[0].add(src)).toThrow('"src" cannot be put inside itself');
  });

  test('rows agree with a plain walk after any changes', () => {
    const flat = (node) => [node, ...(node.isExpanded() ? node.children().flatMap(flat) : [])];
    const step = fc.tuple(
      fc.constantFrom('add', 'add', 'toggle', 'remove', 'move', 'rebuild'),
      fc.nat(),
      fc.nat(),
    );
    const copy = (node) => of(node.label(), ...node.children().map(copy));
    fc.assert(
      fc.property(fc.array(step, { minLength: 20, maxLength: 40 }), (steps) => {
        const root = of('root').expanded();
        const state = new TreeState([root]);
        for (const [action, a, b] of steps) {
          const all = [...root.walk()];
          const [node, other] = [all[a % all.length], all[b % all.length]];
          if (action === 'add') node.add(of(`n${b % 3}`).expanded());
          else if (action === 'toggle') node.toggle();
          else if (action === 'rebuild') node.setChildren(node.children().map(copy).reverse());
          else if (action === 'remove' && node !== root) node.remove();
          else if (![...node.walk()].includes(other)) other.add(node);
          const rows = flat(root);
          expect(state.count()).toBe(rows.length);
          expect(rows.every((each, at) => state.itemAt(at) === each && state.indexOfKey(each) === at)).toBe(
            true,
          );
        }
      }),
      { seed: 2, numRuns: 60 },
    );
  });
});

test('a key formats one screenful of 100,000 nodes', async () => {
  const format = vi.fn((node) => node.label());
  const roots = Array.from({ length: 100_000 }, (_, index) => of(`n${index}`));
  roots.at(-1).add(of('last'));
  const pilot = await show(tree(roots).format(format), { width: 20, height: 20 });
  for (const key of ['down', 'end', 'right', 'right']) {
    format.mockClear();
    await pilot.press(key);
    expect(format.mock.calls.length).toBeLessThan(100);
  }
  expect(pilot.lines()[19]).toContain('last');
});
