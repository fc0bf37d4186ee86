import { describe, expect, test, vi } from 'vitest';
import { ListItem, ListState, Span, button, column, list, signal } from 'casement';
import { expectFresh, expectSurvivesSizes, mirror, show } from '../../support/screen.js';

const numbered = (count) => Array.from({ length: count }, (_, index) => `Item ${index}`);
const small = { width: 24, height: 5 };

describe('rows', () => {
  test('show any kind of item', async () => {
    const items = [
      0,
      new Span('styled', 'bold'),
      { id: 1, name: 'Named' },
      { a: 1, b: 'x' },
      ListItem.from('own').style('italic'),
    ];
    const pilot = await show(list(items), small);
    expect(pilot.lines()).toEqual([' 0', ' styled', ' Named', ' 1 x', ' own']);
    expect([pilot.cell(1, 1).bold, pilot.cell(1, 4).italic]).toEqual([true, true]);
  });

  test('are only ever text, and are cut at whole characters', async () => {
    const pilot = await show(list('[/b] x[0]', 'a\tb\x1b[2Jc', '漢字漢字漢字').rounded(), {
      width: 14,
      height: 5,
    });
    expect(pilot.lines().slice(1, 4)).toEqual(['│ [/b] x[0]  │', '│ a b␛[2Jc   │', '│ 漢字漢字…  │']);
    await mirror(pilot)();
  });

  test('answer to TamboUI’s parts and properties', async () => {
    const css = `ListElement { highlight-symbol: ">> "; background: #330000; }
      ListElement-item:nth-child(even) { background: #000011; }
      ListElement-item:selected { color: #ff0000; background: #002200; }`;
    const pilot = await show(list('a', 'b', 'c'), { ...small, css });
    expect(pilot.lines().slice(0, 2)).toEqual(['>> a', '   b']);
    expect(pilot.cell(3, 0)).toMatchObject({ fg: '#ff0000', bg: '#002200' });
    expect([3, 23].map((x) => pilot.cell(x, 1).bg)).toEqual(['#000011', '#000011']);
  });

  test('keep their own colours, but not on the cursor’s background', async () => {
    const pilot = await show(list(new Span('a', '#00ff00'), new Span('b', '#00ff00')), small);
    expect(pilot.cell(1, 1).fg).toBe('#00ff00');
    expect(pilot.cell(1, 0).fg).toBe(pilot.runner.color('$selection-text').toString());
  });

  test('take a highlight colour and symbol from code', async () => {
    const pilot = await show(
      list('a', 'b').highlightColor('#00ffff').highlightSymbol('"\\ ').autoScroll(),
      small,
    );
    expect(pilot.lines()[0]).toBe('"\\ a');
    expect(pilot.cell(3, 0)).toMatchObject({ fg: '#00ffff', bold: true, bg: pilot.cell(3, 1).bg });
  });

  test('show the cursor without colour, with the focus and without', async () => {
    const pilot = await show(column(list('a', 'b'), button('x')), { ...small, colorDepth: 'none' });
    expect([pilot.cell(1, 0).reverse, pilot.cell(1, 1).reverse]).toEqual([true, false]);
    await pilot.press('tab');
    expect(pilot.cell(1, 0)).toMatchObject({ reverse: false, bold: true });
  });

  test('stay readable on the palette’s grey, which is also its muted text', async () => {
    const pilot = await show([button('x'), list(new Span('a', 'dark-gray'))], {
      ...small,
      theme: 'terminal',
    });
    expect(pilot.cell(1, 1).fg).not.toBe(pilot.cell(1, 1).bg);
  });

  test('survive every size', () => expectSurvivesSizes(list(numbered(50)).multiple().title('漢字')));
});

describe('with no rows', () => {
  test('keys announce nothing, and clearing the filter brings every row back', async () => {
    const [words, heard] = [signal('zzz'), vi.fn()];
    const pilot = await show(
      list('a', 'b').filter(words).multiple().onActivate(heard).onSelect(heard).onCheck(heard),
      small,
    );
    await pilot.press('enter', 'down', 'end', 'pagedown', 'space', 'ctrl+a', 'a');
    await pilot.click('List', { times: 2 });
    expect(pilot.text().trim()).toBe('No matches');
    expect(heard).not.toHaveBeenCalled();
    words.value = '';
    await pilot.settle();
    expect(pilot.text().trimEnd()).toBe(' [ ] a\n [ ] b');
  });

  test('it says that it is loading, has failed or is empty', async () => {
    const view = list().loading().emptyText('Inbox zero');
    const pilot = await show(view, small);
    const after = async (change) => (change(), await pilot.settle(), pilot.text().trim());
    expect(pilot.text().trim()).toBe('Loading…');
    expect(await after(() => view.loading(false))).toBe('Inbox zero');
    expect(await after(() => view.error(new Error('Timed out')))).toBe('✗ Timed out');
    expect(await after(() => view.add('kept'))).toBe('kept\n ✗ Timed out');
  });
});

describe('input', () => {
  test('a click selects, a double click activates, and the pointer marks its row', async () => {
    const log = [];
    const view = list('a', 'b', 'c')
      .onSelect((item) => log.push(item))
      .onActivate((item, index) => log.push([item, index]));
    const pilot = await show(view, small);
    await pilot.click({ x: 9, y: 1 });
    await pilot.click({ x: 9, y: 2 }, { times: 2 });
    expect(log).toEqual(['b', 'c', ['c', 2]]);
    await pilot.hover({ x: 9, y: 0 });
    expect(pilot.cell(9, 0).bg).not.toBe(pilot.cell(9, 1).bg);
    expect(pilot.cell(1, 0).bg).toBe(pilot.cell(9, 0).bg);
    await expectFresh(pilot);
  });

  test('Enter goes on to the app when nothing listens, and a disabled list takes nothing', async () => {
    const [entered, view] = [vi.fn(), list('a', 'b')];
    const pilot = await show(column(view).bind('enter', entered), small);
    await pilot.press('enter');
    expect(entered).toHaveBeenCalledOnce();
    view.disabled();
    await pilot.click({ x: 1, y: 1 });
    expect(view.state().selected()).toBe(0);
  });

  test('rows are checked by key and by mouse', async () => {
    let checked;
    const pilot = await show(
      list(...'abcde')
        .multiple()
        .onCheck((items) => (checked = items.join(''))),
      small,
    );
    await pilot.press('space', 'down', 'down', 'shift+down');
    expect(checked).toBe('acd');
    await pilot.click({ x: 2, y: 0 });
    await pilot.click({ x: 9, y: 4 }, { ctrl: true });
    expect(checked).toBe('cde');
    await pilot.click({ x: 9, y: 1 }, { shift: true });
    expect(pilot.lines()).toEqual([' [ ] a', ' [x] b', ' [x] c', ' [x] d', ' [x] e']);
    await pilot.press('ctrl+a', 'ctrl+a');
    expect(checked).toBe('');
  });

  test('typing goes to a row, and leaves bound keys to the app', async () => {
    const [quit, view] = [vi.fn(), list('apple', 'Banana', 'blue berry', 'Éclair', 'quince', 'squash')];
    const pilot = await show(column(view).bind('q', quit), small);
    const after = async (text) => (
      await pilot.advance(1000),
      await pilot.type(text),
      view.state().selectedItem()
    );
    expect(await after('blue b')).toBe('blue berry');
    expect(await after('bb')).toBe('blue berry');
    expect(await after('e')).toBe('Éclair');
    expect(await after('sq')).toBe('squash');
    expect(quit).not.toHaveBeenCalled();
    expect(await after('q')).toBe('squash');
    expect(quit).toHaveBeenCalledOnce();
  });

  test('type-ahead reaches the end of a long list without blocking', async () => {
    const view = list([...numbered(300_000), 'zebra']);
    const pilot = await show(view, small);
    await pilot.press('z');
    await vi.waitFor(() => expect(view.state().selectedItem()).toBe('zebra'), 10_000);
  });

  test('the vim key map moves the cursor', async () => {
    const view = list('a', 'b', 'j');
    await (await show(view, { ...small, keyMap: 'vim' })).press('G', 'g', 'g', 'j');
    expect(view.state().selectedItem()).toBe('b');
  });
});

test('the filter’s words are marked', async () => {
  const pilot = await show(list('x', 'a (b)', 'c (B)').filter('(b'), small);
  expect(pilot.lines().slice(0, 2)).toEqual([' a (b)', ' c (B)']);
  expect([1, 3, 4, 5].map((x) => pilot.cell(x, 1).bold)).toEqual([false, true, true, false]);
});

test('the cursor stays in view through a sort and a resize, but the wheel may leave it behind', async () => {
  const state = new ListState(numbered(100)).select(4);
  const pilot = await show(list(state), small);
  await pilot.resize(24, 2);
  expect(pilot.text()).toContain('Item 4');
  state.setItems(numbered(100).reverse());
  await pilot.settle();
  expect(pilot.text()).toContain('Item 4');
  await pilot.wheel('List', -50);
  state.insert(0, 'new');
  await pilot.settle();
  expect(pilot.text()).not.toContain('Item 4 ');
});

test('a state with no items takes over those of the list', async () => {
  const state = new ListState().select(1);
  await show(
    list('a', 'b')
      .format((item) => item.toUpperCase())
      .state(state),
    small,
  );
  expect([state.selectedItem(), state.labelOf('b')]).toEqual(['b', 'B']);
});

test('it follows the tail until the user leaves, and again when they return', async () => {
  const state = new ListState(numbered(20));
  const pilot = await show(list(state).followTail(), small);
  const lastAfter = async (...items) => (
    items.forEach((item) => state.append(item)),
    await pilot.settle(),
    pilot.lines()[4]
  );
  expect(await lastAfter('n1', 'n2')).toContain('n2');
  await pilot.press('up');
  expect(await lastAfter('n3')).toContain('n2');
  await pilot.press('end');
  expect(await lastAfter('n4')).toContain('n4');
  await pilot.wheel('List', -1);
  expect(await lastAfter('n5')).toContain('n3');
  await pilot.wheel('List', 9);
  expect(await lastAfter('n6', 'n7')).toContain('n7');
});

test('a key formats the rows that change of a million items, as it does of a thousand', async () => {
  const work = [];
  for (const length of [1000, 1_000_000]) {
    const [format, key] = [vi.fn(String), vi.fn((item) => item)];
    const state = new ListState(
      Array.from({ length }, (_, index) => index),
      { format, key },
    );
    const pilot = await show(column(list(state).fill(), button('x')), { width: 20, height: 21 });
    expect(format.mock.calls.length).toBeLessThan(150);
    for (const name of ['down', 'pagedown', 'end', 'tab']) {
      vi.clearAllMocks();
      await pilot.press(name);
      work.push([format.mock.calls.length, key.mock.calls.length]);
    }
    expect(pilot.text()).toContain(String(length - 1));
  }
  expect(work.slice(4)).toEqual(work.slice(0, 4));
  expect(work.slice(0, 4).map(([formatted]) => formatted)).toEqual([2, 20, 20, 20]);
});
