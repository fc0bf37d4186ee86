import { TreeNode, signal, tree } from 'casement';
import { expect, test } from 'vitest';
import { expectFresh, show } from '../../support/screen.js';

const { of } = TreeNode;
const roots = () => [
  of('src', of('core', of('main.ts'), of('rect.ts')), of('main.css'), of('index.ts')),
  of('docs', of('guide.md')),
];
const shown = (pilot) => pilot.lines().filter(Boolean);

async function filtered(first) {
  const words = signal(first);
  const view = tree(roots()).filter(words);
  return { words, view, pilot: await show(view, { width: 30, height: 10 }) };
}

test('shows the matches and the way to them, with the words marked', async () => {
  const { pilot, view } = await filtered('MAIN');
  expect(shown(pilot)).toEqual([' ▾ src', ' ├─▾ core', ' │ └── main.ts', ' └── main.css']);
  const { x, y } = pilot.find('main.css');
  expect([pilot.cell(x, y).bold, pilot.cell(x + 5, y).bold]).toEqual([true, false]);
  expect(view.state().roots()[0].isExpanded()).toBe(false);
  await expectFresh(pilot);
});

test('a match can be expanded, and the way to one cannot be collapsed', async () => {
  const { pilot, view } = await filtered('core');
  await pilot.press('left', 'enter', 'right', 'right');
  expect(shown(pilot)).toEqual([' ▾ src', ' └─▾ core', '   ├── main.ts', '   └── rect.ts']);
  await pilot.press('left', 'left');
  expect([shown(pilot), view.state().selectedPath()]).toEqual([[' ▾ src', ' └─▸ core'], [0]]);
  await expectFresh(pilot);
});

test('a hidden cursor goes to the first match, and stays there when the filter ends', async () => {
  const { pilot, view, words } = await filtered('');
  words.value = 'guide';
  await pilot.settle();
  expect(view.state().selectedNode().label()).toBe('guide.md');
  words.value = '';
  await pilot.settle();
  expect(shown(pilot)).toEqual([' ▸ src', ' ▾ docs', ' └── guide.md']);
  expect(view.state().selectedPath()).toEqual([1, 0]);
});

test('follows new nodes and the format, and says when nothing matches', async () => {
  const { pilot, view } = await filtered('new');
  expect(pilot.text()).toContain('No matches');
  view.state().roots()[1].add(of('news.md'));
  await pilot.settle();
  expect(shown(pilot)).toEqual([' ▾ docs', ' └── news.md']);
  view.format((node) => (node.label() === 'src' ? 'src (new)' : node.label()));
  expect(view.state().count()).toBe(3);
});
