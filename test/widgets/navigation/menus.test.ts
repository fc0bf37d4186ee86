import { describe, expect, it, vi } from 'vitest';
import {
  App,
  List,
  ListState,
  button,
  contextMenu,
  footer,
  menu,
  menuBar,
  showMenu,
  signal,
  text,
  textInput,
} from 'casement';
import { expectFresh, expectSurvivesSizes, show } from '../../support/screen.js';

class Editor extends App {
  static override bindings = { quit: { keys: ['ctrl+q'], label: 'Quit' } };
  log = [];
  dirty = signal(false);
  wraps = signal(true);
  recent = signal(['a.txt', 'b.txt']);
  input = textInput();
  item = (label, more) => ({ label, run: () => this.log.push(label), ...more });
  bar = menuBar(
    menu(
      'File',
      this.item('New', { keys: ['ctrl+n'] }),
      this.item('Save', { keys: ['ctrl+s'], enabled: this.dirty, footer: true }),
      menu('Recent', () => this.recent.value.map((name) => this.item(name))),
      '-',
      'quit',
    ),
    menu('View', {
      label: 'Wrap',
      keys: ['f4'],
      checked: this.wraps,
      run: () => (this.wraps.value = !this.wraps.value),
    }).action('selectAll', 'Select all'),
  );
  compose() {
    return [this.bar, this.input, button('Other'), footer()];
  }
}

async function editor(options) {
  const app = new Editor();
  return { app, pilot: await show(app, { width: 40, height: 10, ...options }) };
}

describe('MenuBar', () => {
  it('draws a menu with its shortcuts and a submenu', async () => {
    const { pilot } = await editor();
    await pilot.press('f10', 'down', 'right');
    expect(pilot.lines().slice(0, 8)).toEqual([
      ' File  View',
      '╭──────────────╮',
      '│ New       ^n │',
      '│ Save      ^s │╭──────────────╮',
      '│ Recent     ▸ ││ a.txt        │',
      '│──────────────││ b.txt        │',
      '│ Quit      ^q │╰──────────────╯',
      '╰──────────────╯',
    ]);
    await expectFresh(pilot);
  });

  it.each([
    [['f10', 'enter'], ['New']],
    [['alt+f', 'down', 'enter', 'down', 'enter'], ['b.txt']],
    [['f10', 'r', 'right', 'left', 'up', 'space'], ['New']],
    [['f10', 'r', 'right', 'escape', 'escape'], []],
    [['f10', 'right', 'right', 'enter'], ['New']],
    [['f10', 'ctrl+s', 'ctrl+n'], ['New']],
    [['f10', 'f10'], []],
    [['tab', 'right', 'left', 'down', 'enter'], ['New']],
  ])('%j runs %j and closes', async (keys, log) => {
    const { app, pilot } = await editor();
    await pilot.press('tab', ...keys);
    expect([app.log, pilot.runner.screens.length, app.bar.activeMenu]).toEqual([log, 1, undefined]);
    await expectFresh(pilot);
  });

  it('binds its shortcuts while they are enabled and it is mounted', async () => {
    const { app, pilot } = await editor();
    await pilot.press('ctrl+s', 'ctrl+n');
    app.dirty.value = true;
    await pilot.press('ctrl+s');
    expect(pilot.lines().at(-1)).toContain('^s Save');
    app.bar.remove();
    await pilot.press('ctrl+s', 'f10');
    expect([app.log, pilot.runner.screens.length]).toEqual([['New', 'Save'], 1]);
  });

  it('works by mouse, and leaves the focus in the text field', async () => {
    const { app, pilot } = await editor();
    await pilot.type('x');
    await pilot.click(pilot.find('View'));
    await pilot.hover(pilot.find('File'));
    await pilot.click(pilot.find('Save'));
    await pilot.hover(pilot.find('Recent'));
    await pilot.hover(pilot.find('New'));
    expect(pilot.text()).not.toContain('b.txt');
    await pilot.hover(pilot.find('Recent'));
    await pilot.click(pilot.find('b.txt'));
    await pilot.click(pilot.find('File'));
    await pilot.click(pilot.find('File'));
    await pilot.click(pilot.find('File'));
    await pilot.click({ x: 35, y: 7 });
    await pilot.type('y');
    expect([app.log, app.input.state().text()]).toEqual([['b.txt'], 'xy']);
  });

  it('ticks, and runs an action of the focused widget', async () => {
    const { app, pilot } = await editor({ keys: { wrap: 'f9' } });
    await pilot.type('old');
    await pilot.press('alt+v');
    expect(pilot.text()).toMatch(/✓ Wrap +f9/);
    await pilot.press('down', 'enter', 'x', 'f9', 'alt+v');
    expect([app.input.state().text(), pilot.text().includes('✓')]).toEqual(['x', false]);
    await pilot.press('escape', 'tab', 'alt+v', 'down', 'enter');
    expect(app.wraps.value).toBe(true);
  });

  it('gives ids to onActivate()', async () => {
    const selected = vi.fn();
    const file = menu('File')
      .command('file.new', 'New')
      .separator()
      .commandWithShortcut('file.save', 'Save', 'Ctrl+S');
    const pilot = await show(menuBar().menu(file).onActivate(selected));
    await pilot.press('enter', 'enter', 'ctrl+s');
    expect(selected.mock.calls).toEqual([['file.new'], ['file.save']]);
  });

  it('names what is wrong with an entry', async () => {
    expect(() => menu('File', { label: 'Save', keys: ['ctlr+s'], run() {} })).toThrow('ctlr');
    expect(() => menu('File', { label: 'Save' })).toThrow('"Save" needs a run()');
    const { app, pilot } = await editor();
    app.bar.menu(menu('Help', 'quitt'));
    await expect(pilot.press('alt+h')).rejects.toThrow('Did you mean "quit"?');
  });

  it('survives every size while open', async () => {
    class Open extends Editor {
      mounted() {
        this.bar.open(1);
      }
    }
    await expectSurvivesSizes(new Open());
  });
});

describe('contextMenu', () => {
  it('acts on the row that was right-clicked, and on keys', async () => {
    const state = new ListState(['one', 'two', 'three']);
    const removed = [];
    const remove = { label: 'Remove', keys: ['delete'], run: () => removed.push(state.selectedItem()) };
    const pilot = await show([new List(state).with(contextMenu(remove)), button('Other')]);
    await pilot.click(pilot.find('two'), { button: 'right' });
    expect(pilot.query('Menu')).toHaveProperty('region.y', 2);
    await pilot.click(pilot.find('Remove'));
    await pilot.press('down', 'shift+f10', 'enter', 'home', 'delete', 'tab', 'delete');
    expect(removed).toEqual(['two', 'three', 'one']);
  });

  it('runs a letter that it shows as a shortcut, and does not search for it', async () => {
    const run = vi.fn();
    const pilot = await show(
      button('Row').with(contextMenu({ label: 'Open', run() {} }, { label: 'Mark', keys: ['m'], run })),
    );
    await pilot.press('shift+f10', 'm');
    expect([run.mock.calls.length, pilot.runner.screens.length]).toEqual([1, 1]);
  });

  it('stays on the screen, and scrolls when it is long', async () => {
    const pilot = await show(text('Home'), { width: 30, height: 8 });
    const items = Array.from({ length: 40 }, (_, index) => ({ label: `項目 ${index}`, run() {} }));
    const chosen = showMenu(pilot.runner, menu('', '-', ...items, '-', '-'), { x: 29, y: 7 });
    await pilot.press('up');
    expect(pilot.query('Menu').region).toEqual({ x: 13, y: 0, width: 17, height: 7 });
    expect(pilot.text()).toContain('項目 39');
    await pilot.press('enter');
    expect(await chosen).toBe(items[39]);
  });
});
