import { expect, test, vi } from 'vitest';
import {
  FilePicker,
  List,
  ListState,
  Log,
  Table,
  TableState,
  Tree,
  TreeNode,
  TreeState,
  table,
} from 'casement';
import { expectFresh, show } from '../../support/screen.js';

/** Words that suit an app's own members, and that these classes also have a use for inside. */
const NAMES =
  `layout gap frozen placed pager failure firstLine pageHeight pageWidth rowCount rowAt rowTop rowState
  renderRow renderHeader isLoading isMultiple labelAt decorate store view moves checks adopt toggled above below
  place revision identity successor`.split(/\s+/);

const withFields = (Base, ...more) =>
  class extends Base {
    constructor(...args) {
      super(...args);
      for (const name of [...NAMES, ...more]) Object.defineProperty(this, name, { value: 'mine' });
    }
  };

const WORDS = ['fig', 'pear', 'plum'];
const VIEWS = {
  table: (own) => new (own(Table, 'rows'))(new (own(TableState))({ rows: WORDS.map((name) => ({ name })) })),
  list: (own) => new (own(List, 'rows'))(new (own(ListState, 'rows'))(WORDS)),
  tree: (own) => {
    const nodes = WORDS.map((word) => new (own(TreeNode, 'rows'))(word));
    return new (own(Tree, 'rows'))(new (own(TreeState, 'rows'))([nodes[0].add(nodes[1], nodes[2])]));
  },
  log: (own) => new (own(Log, 'rows'))().writeLine(WORDS.join('\n')),
};

test.each(Object.keys(VIEWS))("a subclass's own fields change nothing in a %s", async (kind) => {
  const screens = [];
  for (const own of [(Base) => Base, withFields]) {
    const pilot = await show(VIEWS[kind](own), { width: 20, height: 5 });
    await pilot.press('right', 'down', 's');
    await expectFresh(pilot);
    screens.push(pilot.text());
  }
  expect(screens[0]).toContain('plum');
  expect(screens[1]).toBe(screens[0]);
});

test.each(['RowWindow', 'RowView'])('the type %s selects a table', async (type) => {
  const pilot = await show(table().row('fig'), {
    width: 20,
    height: 3,
    css: `${type} { padding-left: 4; }`,
  });
  expect(pilot.lines()[0]).toBe('     fig');
});

test("a rule for an app's own TableView leaves tables alone", async () => {
  const css = 'TableView, TableControls { padding-left: 4; }';
  const pilot = await show(table().row('fig'), { width: 20, height: 3, css });
  expect(pilot.lines()[0]).toBe(' fig');
});

test.each([
  ['s', Table],
  ['alt+down', FilePicker],
])('a subclass that spreads the bindings of its base keeps %s for itself', async (key, Base) => {
  const save = vi.fn();
  class Own extends Base {
    static bindings = { ...Base.bindings, save: { keys: [key] } };
    save = save;
  }
  const widget = new Own();
  if (widget instanceof Table) widget.columns({ key: 'name', sortable: true }).items([{ name: 'fig' }]);
  const pilot = await show(widget, { width: 20, height: 5 });
  await pilot.press(key);
  expect(save).toHaveBeenCalledOnce();
});

test('a key formats as many cells in a table of a million rows as in one of a thousand', async () => {
  const work = [];
  for (const length of [1000, 1_000_000]) {
    const [format, key] = [vi.fn(String), vi.fn((row) => row)];
    const rows = Array.from({ length }, (_, index) => index);
    const state = new TableState({ rows, key, columns: [{ key: 'n', width: 8, format }] });
    const pilot = await show(new Table(state).fill(), { width: 20, height: 21 });
    for (const name of ['down', 'pagedown', 'end', 'up']) {
      vi.clearAllMocks();
      await pilot.press(name);
      work.push([format.mock.calls.length, key.mock.calls.length]);
    }
    expect(pilot.text()).toContain(String(length - 1));
  }
  expect(work.slice(4)).toEqual(work.slice(0, 4));
  expect(work.slice(0, 4).map(([formatted]) => formatted)).toEqual([2, 20, 20, 2]);
});
