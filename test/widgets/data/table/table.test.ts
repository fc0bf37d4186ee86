import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { ArraySource, Constraint, Span, TableState, signal, table, textInput } from 'casement';
import { tablePage } from '../../../../toolkit/devtools/gallery/pages/table.js';
import { expectFresh, expectSurvivesSizes, show } from '../../../support/screen.js';

const fruit = () => [
  { id: 'a', name: 'Apple', stock: 100 },
  { id: 'b', name: 'Banana', stock: 20 },
  { id: 'c', name: 'Cherry', stock: 3 },
];
const many = (count) => Array.from({ length: count }, (_, id) => ({ id, name: `Item ${id}` }));
const words = (pilot) => pilot.lines().map((line) => line.match(/[\w…▲▼]+/g)?.join(' ') ?? '');
const small = { width: 30, height: 5 };

describe('drawing', () => {
  test('the simple form, with numbers at the right', async () => {
    const state = new TableState();
    const pilot = await show(
      table().header('Name', 'Age').row('Sample', '30').row('日本', 7).state(state),
      small,
    );
    expect(pilot.lines().slice(0, 3)).toEqual([' Name    Age', ' Sample   30', ' 日本      7']);
    await pilot.press('down');
    expect(state.selectedItem()).toEqual(['日本', 7]);
  });

  test('constraints, alignment, formatters, styles and a footer', async () => {
    const widget = table(fruit()).columns(
      { key: 'id', width: 4, align: 'center' },
      { key: 'name', width: Constraint.fill(), footer: 'All' },
      {
        key: 'stock',
        format: ({ stock }) => `${stock} kg`,
        style: ({ stock }) => (stock < 5 ? '#ff0000' : undefined),
        footer: () => 123,
      },
    );
    const pilot = await show(widget, small);
    expect(pilot.lines()).toEqual([
      '  ID   Name             Stock',
      '  a    Apple           100 kg',
      '  b    Banana           20 kg',
      '  c    Cherry            3 kg',
      '       All                123',
    ]);
    expect(pilot.cell(25, 3).fg).toBe('#ff0000');
  });

  test('long text gives way before the table scrolls sideways', async () => {
    const pilot = await show(table([{ note: 'word '.repeat(30), n: 12345 }]), small);
    expect(pilot.lines().slice(1, 3)).toEqual([' word word word word …  12345', '']);
  });

  test('a column grows for a cell that the sample missed', async () => {
    const rows = many(5000).map((row) => (row.id === 4998 ? { ...row, name: 'A much longer name' } : row));
    const pilot = await show(table(rows), small);
    await pilot.press('end');
    expect(pilot.text()).toContain('A much longer name');
  });

  test('data is only ever text', async () => {
    const pilot = await show(
      table().row('[/b] x[0]', 'end').row('a\tb\x1b[2Jc', 'end').row('1\n2', 'end'),
      small,
    );
    expect(pilot.lines().slice(0, 3)).toEqual([' [/b] x[0]  end', ' a b␛[2Jc   end', ' 1 2        end']);
    expect(pilot.backend.written).not.toContain('\x1b[2Jc');
  });

  test('parts take styles from TCSS', async () => {
    const css = `Table-header { color: #000001; } Table-stripe { background: #000002; }
      Table-row:nth-child(3) { background: #000003; } Table-row:selected { background: #000004; }`;
    const pilot = await show(table(fruit()), { ...small, css });
    expect([pilot.cell(5, 0).fg, ...[1, 2, 3].map((y) => pilot.cell(5, y).bg)]).toEqual([
      '#000001',
      '#000004',
      '#000002',
      '#000003',
    ]);
  });

  test('a translucent cursor is as dark under text as beside it', async () => {
    const pilot = await show([textInput(), table(fruit()).zebra()], small);
    for (const y of [1, 2, 3]) expect(pilot.cell(5, y).bg).toBe(pilot.cell(0, y).bg);
    expect(pilot.cell(0, 2).bg).not.toBe(pilot.cell(0, 4).bg);
  });

  test('with no colour, the cursor and the checks still show', async () => {
    const rows = [
      { a: new Span('x', 'red'), b: 1 },
      { a: 'y', b: 2 },
    ];
    const widget = table(rows).multiple();
    const pilot = await show(widget, { ...small, colorDepth: 'none' });
    await pilot.press('space');
    expect([pilot.cell(3, 1).reverse, pilot.cell(3, 2).reverse, words(pilot)[1]]).toEqual([
      true,
      false,
      'x x 1',
    ]);
    widget.cursor('cell');
    await pilot.press('right');
    expect([pilot.cell(5, 1).reverse, pilot.cell(8, 1).reverse]).toEqual([false, true]);
  });

  test.each(tablePage.specimens)('$name survives every size', ({ build }) => expectSurvivesSizes(build()));
});

describe('moving about', () => {
  test('the header stays while the rows scroll', async () => {
    const pilot = await show(table(many(100)), small);
    await pilot.press('down', 'down', 'down', 'down');
    expect(words(pilot)).toEqual(['ID Name', '1 Item 1', '2 Item 2', '3 Item 3', '4 Item 4']);
    await pilot.press('end');
    expect(words(pilot)[4]).toBe('99 Item 99');
    await expectFresh(pilot);
  });

  test('frozen columns stay while the others scroll, and take clicks', async () => {
    const widget = table()
      .header('Key', 'First', 'Second', 'Third', 'Fourth')
      .row('k', 'aaaaaaa', 'bbbbbbb', 'ccccccc', 'ddddddd');
    const pilot = await show(widget.frozenColumns(1), small);
    await pilot.press('right', 'right', 'right', 'right');
    expect(pilot.lines()[1]).toBe(' k   │bbbbb  ccccccc  ddddddd');
    await pilot.click({ x: 1, y: 0 });
    expect(widget.state().sort().column).toBe('0');
    await expectFresh(pilot);
  });

  test('a column that was chosen before the mount is scrolled to', async () => {
    const widget = table().row('a'.repeat(15), 'b'.repeat(15), 'last');
    widget.state().selectColumn(2);
    expect((await show(widget, small)).lines()[0]).toMatch(/last$/);
  });

  test.each(['array', 'source'])('random keys, clicks and sizes leave a true frame: %s', async (kind) => {
    const rows = many(250).map((row) => ({ ...row, note: '日本 '.repeat(row.id % 9) }));
    const widget = table(kind === 'array' ? rows : new ArraySource(rows))
      .multiple()
      .zebra()
      .frozenColumns(1);
    widget
      .columns('id', { key: 'name', editable: true, footer: 'All' }, 'note')
      .pageSize(kind === 'array' ? 7 : 0);
    const pilot = await show(widget.fill(), { width: 30, height: 8 });
    const keys = 'up down left right home end pagedown enter escape tab space s S < > = ] ctrl+a'.split(' ');
    const point = fc.record({ x: fc.nat(29), y: fc.nat(7) });
    const step = fc.oneof(
      { weight: 5, arbitrary: fc.constantFrom(...keys).map((key) => () => pilot.press(key)) },
      point.map((at) => () => pilot.click(at)),
      point.map(
        ({ x, y }) =>
          () =>
            pilot.resize(x + 10, y + 1),
      ),
      fc.constantFrom('', '7', 'none').map((words) => () => widget.state().setFilter(words)),
    );
    for (const run of fc.sample(step, { seed: 3, numRuns: 80 })) {
      await run();
      await expectFresh(pilot);
    }
  });

  test('a click on a title, or s, sorts', async () => {
    const onSort = vi.fn();
    const pilot = await show(
      table(fruit()).columns({ key: 'id', sortable: false }, 'name', 'stock').onSort(onSort),
      small,
    );
    await pilot.press('s');
    await pilot.click(pilot.find('Stock'));
    expect(words(pilot).slice(0, 2)).toEqual(['ID Name ▲Stock', 'c Cherry 3']);
    await pilot.press('left', 's', 's');
    expect(words(pilot).slice(0, 2)).toEqual(['ID Name ▼ Stock', 'c Cherry 3']);
    await pilot.press('S');
    expect(onSort.mock.calls.map(([sort]) => sort?.column)).toEqual(['stock', 'name', 'name', undefined]);
    await expectFresh(pilot);
  });

  test('a column is resized by its edge and by keys', async () => {
    const widget = table(fruit());
    const pilot = await show(widget, small);
    await pilot.drag({ x: 11, y: 0 }, { x: 9, y: 0 });
    expect([pilot.lines()[2], widget.state().sort()]).toEqual([' b   Ban…     20', undefined]);
    await pilot.press('>');
    expect(widget.resizedColumns()).toEqual({ id: 4, name: 4 });
    await pilot.press('=');
    await pilot.click({ x: 9, y: 0 }, { times: 2 });
    expect(widget.resizedColumns()).toEqual({});
  });

  test('pages turn by keys, by the cursor and by the pager', async () => {
    const pilot = await show(table(many(5)).pageSize(2).height(6), { width: 30, height: 6 });
    expect(words(pilot)).toEqual(['ID Name', '0 Item 0', '1 Item 1', '', '', 'Page 1 of 3']);
    await pilot.press('down', 'down');
    expect(words(pilot).slice(1, 3)).toEqual(['2 Item 2', '3 Item 3']);
    await pilot.click(pilot.find('›'));
    expect(words(pilot).slice(1)).toEqual(['4 Item 4', '', '', '', 'Page 3 of 3']);
    await pilot.press('[', 'pageup');
    expect(pilot.text()).toContain('Page 1 of 3');
    await expectFresh(pilot);
  });

  test('a double click activates, and the mark checks', async () => {
    const [onActivate, onCheck] = [vi.fn(), vi.fn()];
    const pilot = await show(table(fruit()).multiple().onActivate(onActivate).onCheck(onCheck), small);
    await pilot.click(pilot.find('Banana'), { times: 2 });
    await pilot.click({ x: 1, y: 3 });
    expect([onActivate.mock.calls, onCheck.mock.calls]).toEqual([[[fruit()[1], 1]], [[[fruit()[2]]]]]);
  });

  test('with no cursor the keys scroll', async () => {
    const pilot = await show(table(many(50)).cursor('none'), small);
    await pilot.press('down');
    expect(words(pilot)[1]).toBe('1 Item 1');
    expect(pilot.cell(1, 1).bg).toBe(pilot.cell(1, 2).bg);
  });

  test('a key or a focus change formats about one screenful', async () => {
    const format = vi.fn(({ name }) => name);
    const widget = table(many(100_000)).columns('id', { key: 'name', format }).fill();
    const pilot = await show([widget, textInput()], { width: 30, height: 22 });
    expect(format.mock.calls.length).toBeLessThan(400);
    for (const key of ['down', 'end', 'tab']) {
      format.mockClear();
      await pilot.press(key);
      expect(format.mock.calls.length).toBeLessThanOrEqual(40);
    }
    expect(await pilot.count(() => widget.selectPrevious())).toMatchObject({ laidOut: 0, styled: 0 });
  });
});

describe('with no rows', () => {
  test('keys do nothing, and clearing the filter brings the rows back', async () => {
    const [filter, heard] = [signal('zzz'), vi.fn()];
    const widget = table(fruit()).columns('id', { key: 'name', editable: true }).filter(filter);
    const pilot = await show([widget.onSelect(heard).onActivate(heard), table().onActivate(heard)], {
      width: 30,
      height: 8,
    });
    const keys = ['enter', 'down', 'end', 'right', 's', 'f2', '>', 'pagedown'];
    await pilot.press(...keys, 'tab', ...keys);
    expect(pilot.text()).toMatch(/No rows match “zzz”\s+No rows/);
    expect(heard).not.toHaveBeenCalled();
    filter.value = '';
    await pilot.settle();
    expect(pilot.text()).toMatch(/Apple[^]*Banana[^]*Cherry/);
  });
});

test('takes its highlight symbol from a stylesheet', async () => {
  const pilot = await show(table([{ name: 'One' }, { name: 'Two' }]), {
    css: "Table { highlight-symbol: '> '; }",
  });
  expect(pilot.lines().slice(1, 3)).toEqual(['> One', '  Two']);
});

test('formats only the rows that change when the cursor moves or it scrolls by one', async () => {
  const formatted = [];
  const unit = signal('kg');
  const rows = Array.from({ length: 1000 }, (_, id) => ({ id }));
  const format = ({ id }) => (formatted.push(id), `${id} ${unit.value}`);
  const pilot = await show(table(rows).columns({ key: 'id', width: 10, format }), { height: 11 });
  await pilot.press(...Array(9).fill('down'));
  formatted.length = 0;
  await pilot.press('down');
  expect(formatted.toSorted((a, b) => a - b)).toEqual([9, 10]);
  unit.value = 'lb';
  await expectFresh(pilot);
  expect(pilot.text().match(/lb/g).length).toBe(10);
});
