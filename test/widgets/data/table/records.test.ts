import { describe, expect, test, vi } from 'vitest';
import { ArraySource, ListState, TableState, signal, table } from 'casement';
import { show } from '../../../support/screen.js';

const many = (count) => Array.from({ length: count }, (_, id) => ({ id, name: `Item ${id}`, note: '' }));
const editable = (...keys) => keys.map((key) => ({ key, editable: true }));
const turn = () => new Promise((resolve) => setImmediate(resolve));
const size = { width: 60, height: 8 };

/** A source that makes new objects at each read, and answers some turns later. `before` runs ahead of each read. */
function remote(rows, { turns = 0, key = (row) => row.id, before = () => {} } = {}) {
  const data = new ArraySource(rows, { key });
  const late = async (answer) => {
    for (let count = 0; count < turns; count++) await turn();
    return structuredClone(await answer());
  };
  return {
    data,
    key,
    read: (window) => late(() => (before(window, data), data.read(window))),
    update: (row, changes) => late(() => data.update(row, { ...row, ...changes })),
  };
}

/** Types over the first cell of some values in one column, and gives what is stored and what is on the screen. */
async function edit(values, text, column = {}) {
  const widget = table(values.map((value, id) => ({ id, value })));
  const pilot = await show(widget.columns({ key: 'value', editable: true, ...column }), size);
  await pilot.press('enter', 'backspace');
  await pilot.type(`${text}\n`);
  return { row: widget.state().rows()[0], screen: pilot.text(), pilot, widget };
}

describe('a cell', () => {
  test.each([
    [[['a', 'b']], 'a, c', ['a', 'c']],
    [[[], [1]], '2, 3', [2, 3]],
    [[{ w: 1 }], '{"w":10}', { w: 10 }],
    [[new Uint8Array([1])], '0aff', new Uint8Array([10, 255])],
    [[new Date(2030, 0, 2, 10, 30, 5, 7)], '2030-01-05', new Date(2030, 0, 5, 10, 30, 5, 7)],
    [[1, null], '', null],
    [['a', null], '', null],
    [['a', 'b'], '', ''],
    [[...Array(999).fill(null).with(201, 2n)], '7', 7n],
    [[null], '007', '007'],
    [[null], '7', '7'],
  ])('case %#: takes text as the type that it holds', async (values, text, expected) => {
    expect((await edit(values, text)).row.value).toStrictEqual(expected);
  });

  test.each([
    [['a, b'], 'c', 'cannot be edited as text'],
    [[{ a: 1 }], 'c', 'cannot be edited as text'],
    [{ at: new Date(0) }, '{}', 'cannot be edited as text'],
    [new URL('file:///a'), 'b', 'cannot be edited as text'],
    [{ w: 1 }, '[1]', 'Enter an object'],
    [{ w: 1 }, '{"w":9007199254740993}', 'too large'],
    [1, '0.12345678901234567891', 'too many digits'],
    [1, '1e-999', 'too many digits'],
    [1, '', 'Enter a number'],
  ])('that holds %j refuses %j', async (value, text, message) => {
    const { row, screen } = await edit([value], text);
    expect(row.value).toBe(value);
    expect(screen).toContain(message);
  });

  test('keeps the line breaks and control characters around an edit', async () => {
    const widget = table([{ text: 'two\r\nlines\tand\x07 ' }]).columns(...editable('text'));
    const pilot = await show(widget, size);
    await pilot.press('enter', 'end', '!', 'home', '>');
    await pilot.press('enter');
    expect(widget.state().rows()).toEqual([{ text: '>two\r\nlines\tand\x07 !' }]);
  });

  test('that was blank can be blank again, and then still takes a number', async () => {
    const widget = table([{ id: 1 }, { id: 2, limit: 5 }]).columns(...editable('limit'));
    const pilot = await show(widget, size);
    await pilot.send('\r7\r\r\x7f\r');
    expect(widget.state().rows()[0]).toStrictEqual({ id: 1 });
    await pilot.send('\r8\r');
    expect(widget.state().rows()[0].limit).toBe(8);
  });

  test.each([
    { key: 'double', value: (row) => row.value * 2 },
    { value: (row) => row.value / 100 },
    { key: 'a.b', editable: { parse: Number } },
  ])('that is no property writes none: %j', async (column) => {
    const { row, screen } = await edit([0], '4', column);
    expect([row, screen]).toEqual([{ id: 0, value: 0 }, expect.stringContaining('no changes()')]);
  });
});

describe.each([0, 5])('with a source that takes %i turns', (turns) => {
  async function open(rows, options = {}) {
    const source = remote(rows, { turns, ...options });
    const widget = table(source)
      .columns(...editable('name', 'note'))
      .multiple();
    const pilot = await show(widget, size);
    const state = widget.state();
    await state.settled();
    await pilot.settle();
    return { source, widget, pilot, state, stored: () => source.data.rows() };
  }

  test('Tab goes on in the record that the edit filtered out', async () => {
    const rows = [1, 2].map((id) => ({ id, name: 'open', note: 'old' }));
    const { pilot, state, stored } = await open(rows);
    state.setFilter('open');
    await pilot.send('\rdone\tfixed');
    await vi.waitFor(async () => {
      await pilot.settle();
      expect(pilot.text()).toMatch(/fixed.*\n.*no longer shown/);
    });
    await pilot.press('enter');
    await vi.waitFor(() => expect(stored()).toEqual([{ id: 1, name: 'done', note: 'fixed' }, rows[1]]));
  });

  test('keys act on the rows that a page or a filter brings', async () => {
    const { pilot, state, stored } = await open(many(900));
    await pilot.send('\x1b[F \rlast\r');
    await vi.waitFor(() => expect(stored()[899].name).toBe('last'));
    state.setFilter('77');
    await pilot.send('\x1b[B \rsecond\r');
    await vi.waitFor(() => expect(stored()[177].name).toBe('second'));
    await state.settled();
    expect(state.checkedItems()).toEqual([stored()[899], stored()[177]]);
  });

  test('an edit keeps what another writer changed, and stays with a reason if its row is gone', async () => {
    const { pilot, state, source, stored } = await open(many(3));
    await pilot.type('\nmine');
    source.data.update({ id: 0 }, { note: 'theirs' });
    state.refresh();
    await pilot.send('\r\rlost');
    await vi.waitFor(() => expect(pilot.query('CellEditor')?.state().text()).toBe('lost'));
    expect(stored()[0]).toEqual({ id: 0, name: 'mine', note: 'theirs' });
    source.data.delete({ id: 0 });
    await state.refresh().settled();
    await pilot.press('enter');
    expect([pilot.text(), stored()]).toEqual([
      expect.stringMatching(/lost.*\n.*no longer exists/),
      many(3).slice(1),
    ]);
  });

  test('a write that fails after Escape is reported with its text', async () => {
    const { pilot, source } = await open(many(1));
    let fail;
    source.update = () => new Promise((_, reject) => (fail = reject));
    await pilot.type('\nPlum\n');
    await pilot.press('escape');
    fail(new Error('Disk full'));
    await turn();
    await pilot.advance(500);
    expect(pilot.text()).toMatch(/Plum[^]*Disk full/);
  });

  test('Escape gives up a key that waits for its row', async () => {
    const { pilot, source, state, widget } = await open(many(900));
    const { read } = source;
    let go;
    source.read = (window) => new Promise((resolve) => (go = () => resolve(read(window))));
    await pilot.press('end', 'enter', 'escape');
    go();
    await state.settled();
    await pilot.settle();
    expect([state.selectedKey(), widget.isEditing]).toEqual([899, false]);
  });

  test('overlapping updates lose neither change', async () => {
    const { state, stored } = await open(many(1));
    const row = state.selectedItem();
    await Promise.all([state.updateRow(row, { name: 'a' }), state.updateRow(row, { note: 'b' })]);
    expect(stored()).toEqual([{ id: 0, name: 'a', note: 'b' }]);
  });

  test.each([
    ['dates', (id) => new Date(id)],
    ['bytes', (id) => new Uint8Array([id])],
    ['composite', (id) => ({ shop: 1, number: id })],
  ])('%s keys keep the cursor and the checks', async (_, keyOf) => {
    const { state, stored } = await open(many(3).map((row) => ({ ...row, id: keyOf(row.id) })));
    state
      .select(2)
      .setCheckedKeys([keyOf(2)])
      .sortBy('name', 'descending');
    await state.settled();
    await state.updateRow(state.selectedItem(), { note: 'x' });
    await state.settled();
    expect([state.selected(), state.isChecked(0), state.checkedItems()]).toEqual([0, true, [stored()[2]]]);
    expect(stored()[2].note).toBe('x');
  });

  test.each([false, true])('checks outlast a filter but not their rows (indexOf: %s)', async (finds) => {
    const { state, source } = await open(many(2500));
    if (finds) source.indexOf = (row, query) => source.data.indexOf(row, query);
    await state.setCheckedKeys([1, 2, 2400, -1]).settled();
    source.data.delete({ id: 2 });
    const fresh = source.data.update({ id: 2400 }, { note: 'new' });
    await state.setFilter('777').refresh().settled();
    expect([state.checkedCount(), state.checkedItems()]).toEqual([2, [many(2)[1], fresh]]);
  });

  test('checking all covers each row that stays, while others are deleted at every read', async () => {
    const before = ({ offset }, data) =>
      offset > 0 &&
      data
        .rows()
        .slice(0, 7)
        .forEach((row) => data.delete(row));
    const { state, stored } = await open(many(3500), { before });
    await state.checkAll().settled();
    const keys = new Set(state.checkedKeys());
    expect([stored().filter(({ id }) => !keys.has(id)), state.checkedCount()]).toEqual([[], keys.size]);
  });

  test('what is unchecked while all are read stays unchecked', async () => {
    const { state, widget } = await open(many(2500));
    await state.checkAll().toggleChecked(1).check(2000, false).settled();
    expect([state.checkedCount(), state.isChecked(1)]).toEqual([2498, false]);
    await state.checkAll().clearChecked().settled();
    expect(state.checkedCount()).toBe(0);
    widget.toggleAll();
    widget.toggleAll();
    await state.settled();
    expect(state.checkedCount()).toBe(0);
  });

  test('a read that fails checks nothing', async () => {
    const before = ({ offset }) => {
      if (offset > 500) throw new Error('Offline');
    };
    const { state } = await open(many(2500), { before });
    await state.check(3).checkAll().settled();
    expect([state.checkedKeys(), state.isChecked(0), state.error().message]).toEqual([[3], false, 'Offline']);
  });
});

describe('rows that repeat a key', () => {
  const twins = () => [
    { id: 7, name: 'pear' },
    { id: 7, name: 'fig' },
  ];

  test.each([
    ['an array', (rows) => rows],
    ['an ArraySource', (rows) => new ArraySource(rows)],
  ])('in %s are checked and edited as themselves', async (_, content) => {
    const widget = table(content(twins()))
      .columns(...editable('name'))
      .multiple();
    const pilot = await show(widget, size);
    await pilot.press('down', 'space', 's');
    await pilot.type('\nquince\n');
    const state = widget.state();
    expect([state.itemAt(0).name, state.selectedItem().name]).toEqual(['pear', 'quince']);
    expect(state.checkedItems()).toEqual([{ id: 7, name: 'quince' }]);
  });

  test('do not stand in for one that is gone', () => {
    const [pear, fig] = twins();
    const source = new ArraySource([pear, fig]);
    expect(() => source.delete({ id: 7 })).toThrow('Several rows have the same key');
    source.delete(fig);
    expect(() => source.delete(fig)).toThrow('no longer exists');
    const state = new TableState({ rows: [pear, fig] }).check(1);
    expect(() => state.removeRow(7)).toThrow('Several rows have the same key');
    expect([source.rows(), state.setRows([pear]).checkedCount()]).toEqual([[pear], 0]);
  });

  test('are not written to a source that goes by the key', async () => {
    const state = new TableState({ source: remote(twins()) });
    await state.settled();
    await expect(state.updateRow(state.itemAt(1), { name: 'x' })).rejects.toThrow('Several rows');
  });
});

test('the checks of an array follow its rows, and onCheck() hears when one leaves', async () => {
  const [rows, onCheck] = [signal(many(3)), vi.fn()];
  const widget = table(rows).multiple().onCheck(onCheck);
  const pilot = await show(widget, size);
  await pilot.press('space', 'down', 'space');
  const state = widget.state().setFilter('2');
  rows.value = many(3).slice(1);
  await pilot.settle();
  expect([state.checkedKeys(), state.checkedCount(), onCheck.mock.lastCall]).toEqual([
    [1],
    1,
    [[many(2)[1]]],
  ]);
  expect(state.checkedItems()[0]).toBe(rows.value[0]);
});

test('equal rows with no key are two rows, and each takes several updates', () => {
  const rows = [{ a: 1 }, { a: 1 }];
  const state = new TableState({ rows }).check(1);
  state.updateRow(rows[1], { b: 2 });
  state.updateRow(rows[1], { c: 3 });
  expect([state.rows()[0], state.checkedItems()]).toEqual([{ a: 1 }, [{ a: 1, b: 2, c: 3 }]]);
});

test('an ArraySource removes what is set to undefined, and gives no key twice', () => {
  const source = new ArraySource(many(3));
  expect(source.update({ id: 0 }, { note: undefined })).toStrictEqual({ id: 0, name: 'Item 0' });
  source.delete({ id: 2 });
  expect(source.create({}).id).toBe(3);
});

test('a list compares its keys by content', () => {
  const days = (...times) => times.map((time) => ({ id: new Date(time) }));
  const state = new ListState(days(1, 2, 3)).select(1).check(1).setItems(days(2, 3));
  expect([state.selected(), state.checkedItems(), state.checkedCount()]).toEqual([0, days(2), 1]);
  expect(state.remove(days(2)[0]).checkedCount()).toBe(0);
});
