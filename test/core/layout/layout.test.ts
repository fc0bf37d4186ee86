import { describe, expect, test } from 'vitest';
import {
  Widget,
  centered,
  column,
  columns,
  dock,
  flow,
  grid,
  panel,
  row,
  scrollView,
  spacer,
  stack,
  text,
} from 'casement';
import { expectSurvivesSizes, show } from '../../support/screen.js';

const box = () => new Widget();
const lines = (count) => text(Array.from({ length: count }, (_, index) => `L${index}`).join('\n'));
const boxesOf = (widgets) => widgets.map(({ region: r }) => r && [r.x, r.y, r.width, r.height]);

async function layOut(root, width, height, css) {
  await show(root, { width, height, css });
  return boxesOf(root.children);
}

describe('flex', () => {
  test('gives three equal columns whole widths that add up', async () => {
    const boxes = await layOut(row([1, 2, 3].map(() => text('a').fill())), 10, 1);
    expect(boxes).toEqual([
      [0, 0, 3, 1],
      [3, 0, 3, 1],
      [6, 0, 4, 1],
    ]);
  });

  test.each(['fr', 'flex-grow'])('tiles nested shares with no gap or overlap, by %s', async (kind) => {
    const share = (widget) => (kind === 'fr' ? widget.fill() : widget.length(0).style('flex-grow', 1));
    const cells = Array.from({ length: 6 }, () => share(box()));
    await show(row([0, 2, 4].map((at) => share(row(cells.slice(at, at + 2))))), { width: 7 });
    const edges = cells.flatMap(({ region }) => [region.x, region.x + region.width]);
    expect(edges).toEqual([0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 7]);
  });

  test('mixes lengths, percentages, bounds and gaps', async () => {
    const root = row(box().length(5), box().percent(25), box().max(4), box().fill()).spacing(1).height(1);
    expect(await layOut(root, 40, 1)).toEqual([
      [0, 0, 5, 1],
      [6, 0, 10, 1],
      [17, 0, 4, 1],
      [22, 0, 18, 1],
    ]);
  });

  test.each([
    ['center', [7, 9]],
    ['end', [14, 16]],
    ['space-between', [0, 16]],
    ['space-evenly', [4, 11]],
  ])('justifies to %s', async (where, starts) => {
    const boxes = await layOut(row(text('ab'), text('cdef')).justify(where), 20, 1);
    expect(boxes.map(([x]) => x)).toEqual(starts);
  });

  test('reverses, and pushes with auto margins', async () => {
    const root = row(text('a'), text('b').margin(0, 'auto', 0, 0)).style('flex-direction', 'row-reverse');
    expect((await show(root, { width: 6, height: 1 })).text()).toBe('b    a');
  });

  test('wraps long text in a row, and leaves a short label whole', async () => {
    const pilot = await show(row(text('Note:'), text('one two three four')).spacing(1), {
      width: 16,
      height: 2,
    });
    expect(pilot.lines()).toEqual(['Note: one two', '      three four']);
  });

  test('passes a wish to fill up through boxes that have no height', async () => {
    const pilot = await show(panel(column(text('a'), spacer(), text('z'))), { width: 3, height: 6 });
    expect(pilot.lines()).toEqual(['┌─┐', '│a│', '│ │', '│ │', '│z│', '└─┘']);
  });

  test('shrinks what can scroll, so that what follows it still shows', async () => {
    const pilot = await show([panel(scrollView(lines(50))), text('end')], { width: 6, height: 7 });
    expect(pilot.lines()).toEqual(['┌────┐', '│L0 █│', '│L1  │', '│L2  │', '│L3  │', '└────┘', 'end']);
  });

  test('flows into rows', async () => {
    const pilot = await show(flow(['aaa', 'bb', 'cccc', 'd'].map(text)).spacing(1).rowSpacing(1), {
      width: 7,
      height: 3,
    });
    expect(pilot.lines()).toEqual(['aaa bb', '', 'cccc d']);
  });

  test('centres a panel that is as wide as its title needs', async () => {
    const pilot = await show(centered(panel('Hi', text('x'))), { width: 12, height: 5 });
    expect(pilot.lines()).toEqual(['', '  ┌─ Hi ─┐', '  │x     │', '  └──────┘', '']);
  });
});

describe('stacking', () => {
  test('collapses margins, and takes percentages of what they leave', async () => {
    const css = '#r { layout: vertical; height: 20; } #r > * { height: 2; width: 50%; margin: 2 10 3; }';
    expect(await layOut(box().id('r').add(box(), box()), 80, 24, css)).toEqual([
      [10, 2, 30, 2],
      [10, 7, 30, 2],
    ]);
  });

  test('freezes a share at its least size, and lets the rest share again', async () => {
    const root = box()
      .style('layout', 'horizontal')
      .height(1)
      .add(box().width('1fr').minWidth(24), box().width('4fr'));
    expect(await layOut(root, 80, 1)).toEqual([
      [0, 0, 24, 1],
      [24, 0, 56, 1],
    ]);
  });

  test('aligns children together, and lets docks overlap', async () => {
    const css = `#r { layout: vertical; align: center top; height: 10; } #r > * { height: 1; }`;
    const root = box()
      .id('r')
      .add(box().width(10), box().width(31), box().dock('top'), box().dock('top').height(2));
    expect(await layOut(root, 80, 10, css)).toEqual([
      [24, 2, 10, 1],
      [24, 3, 31, 1],
      [0, 0, 80, 1],
      [0, 0, 80, 2],
    ]);
  });

  test('keeps plain text as tall as its lines', async () => {
    const pilot = await show([text('a'), text('b')], { height: 3, css: 'Screen { layout: vertical; }' });
    expect(pilot.lines()).toEqual(['a', 'b', '']);
  });
});

describe('grid', () => {
  test('places spans with gutters', async () => {
    const root = grid(box().span(2), box().span(1, 2), box(), box())
      .columns(4, '1fr', '2fr')
      .gutter(1, 2)
      .height(7);
    expect(await layOut(root, 20, 7)).toEqual([
      [0, 0, 10, 3],
      [12, 0, 8, 7],
      [0, 4, 4, 3],
      [6, 4, 4, 3],
    ]);
  });

  test('places named areas', async () => {
    const root = grid(['main', 'head', 'nav'].map((name) => box().gridArea(name)))
      .areas('head head', 'nav main')
      .columns(5, '1fr')
      .rows(1, '1fr')
      .height(6);
    expect(await layOut(root, 20, 6)).toEqual([
      [5, 1, 15, 5],
      [0, 0, 20, 1],
      [0, 1, 5, 5],
    ]);
  });

  test('makes rows as tall as their content where the grid has no height', async () => {
    const pilot = await show([grid(lines(2), text('a'), text('b')).gridSize(2), text('end')], {
      width: 8,
      height: 4,
    });
    expect(pilot.lines()).toEqual(['L0  a', 'L1', 'b', 'end']);
  });

  test('makes as many columns as fit, in either order', async () => {
    const items = () => ['aa', 'b', 'c', 'd', 'e'].map(text);
    const pilot = await show([columns(items()).spacing(0), columns(items()).columnFirst()], {
      width: 6,
      height: 4,
    });
    expect(pilot.lines()).toEqual(['aab c', 'd e', 'aac e', 'b d']);
  });
});

test('docks bars across the whole width, and panels between them', async () => {
  const root = dock().left(box(), 4).top(text('t')).center(box()).bottom(text('b')).right(text('rr'));
  expect(await layOut(root, 20, 6)).toEqual([
    [0, 1, 4, 4],
    [0, 0, 20, 1],
    [4, 1, 14, 4],
    [0, 5, 20, 1],
    [18, 1, 2, 4],
  ]);
});

test('paints stacks, layers and absolute boxes in order', async () => {
  const pilot = await show(
    [text('top').layer('above').at(1, 0), stack(text('.....'), text('ab').width(2).style('offset', '3 0'))],
    { width: 5, height: 1, css: 'Screen { layers: default above; }' },
  );
  expect(pilot.text()).toBe('.topb');
});

test('gives a hidden widget no region, and an invisible one its room', async () => {
  const [gone, unseen, last] = [text('a').visible(false), text('b').style('visibility', 'hidden'), text('c')];
  const pilot = await show([gone, unseen, last], { width: 4, height: 2 });
  expect([boxesOf([gone, unseen, last]), pilot.text()]).toEqual([
    [undefined, [0, 0, 4, 1], [0, 1, 4, 1]],
    '\nc',
  ]);
});

test('measures text a few times, however deep the boxes that take their size from it', async () => {
  let calls = 0;
  class Counted extends Widget {
    measure() {
      calls++;
      return { width: 3, height: 1 };
    }
  }
  let root = new Counted();
  for (let depth = 0; depth < 40; depth++) root = (depth % 2 ? row : column)(root, text('x')).fit();
  await show(root);
  expect(calls).toBeLessThan(10);
});

test('survives every small size', async () => {
  const cells = () => ['a漢字', 'b', 'c'].map(text);
  await expectSurvivesSizes(
    dock()
      .top(flow(cells()))
      .left(columns(cells()))
      .center(panel('T', grid(cells()).gridSize(2), scrollView(lines(9)), stack(cells()))),
  );
});

test('a box that aligns its children, and has only absolute ones, has nothing to scroll', async () => {
  const root = column(text('a').style('position', 'absolute')).style('align', 'center middle');
  const pilot = await show(root, { width: 10, height: 3 });
  root.scrollTo({ y: 0 });
  await pilot.settle();
  expect([root.scrollOffset, root.region.height < 3]).toEqual([{ x: 0, y: 0 }, true]);
  expect(pilot.text()).not.toContain('█');
});
