import { describe, expect, it, vi } from 'vitest';
import {
  App,
  button,
  commandPalette,
  commands,
  footer,
  keyHelp,
  menu,
  menuBar,
  text,
  textInput,
} from 'casement';
import { expectFresh, expectSurvivesSizes, show } from '../../support/screen.js';

class Notes extends App {
  static override bindings = { refresh: { keys: ['f5'], label: 'Refresh' } };
  log = [];
  save = {
    label: 'Save as…',
    description: 'Write a copy',
    keys: ['ctrl+s'],
    footer: true,
    run: () => this.log.push('save'),
  };
  compose() {
    this.addCommands(this.save, { label: 'Publish', enabled: false, run() {} });
    const sort = { label: 'Sort lines', run: () => this.log.push(this.query('#body').isFocused) };
    return [
      menuBar(menu('File', this.save)),
      textInput().id('body').with(commands(sort)),
      button('Other'),
      footer(),
    ];
  }
  refresh() {
    this.log.push('refresh');
  }
}

describe('the command palette', () => {
  it('lists what applies, once each', async () => {
    const pilot = await show(new Notes(), { width: 44, height: 12 });
    await pilot.press('ctrl+p');
    expect(pilot.lines().slice(0, 10)).toEqual([
      '╭─ Commands ───────────────────────────────╮',
      '│ Type to search                           │',
      '│──────────────────────────────────────────│',
      '│ Sort lines                               │',
      '│ Save as…  File · Write a copy         ^s │',
      '│ Refresh                               f5 │',
      '│ Show the keys                         f1 │',
      '│ Change the theme                         │',
      '│ Quit                                     │',
      '╰──────────────────────────────────────────╯',
    ]);
    await expectFresh(pilot);
  });

  it('runs the best match of keys that come in one burst', async () => {
    const app = new Notes();
    const pilot = await show(app);
    await pilot.send('\x10rfrsh\r');
    expect([app.log, pilot.runner.screens.length]).toEqual([['refresh'], 1]);
  });

  it('marks what matched, searches descriptions, and runs nothing for no match', async () => {
    const app = new Notes();
    const pilot = await show(app);
    await pilot.press('ctrl+p');
    await pilot.type('sl');
    const { x, y } = pilot.find('Sort lines');
    expect([0, 1, 5].map((offset) => Boolean(pilot.cell(x + offset, y).bold))).toEqual([true, false, true]);
    await pilot.type('zz\n');
    expect(pilot.text()).toContain('No matches');
    await pilot.press('ctrl+u');
    await pilot.type('copy\n');
    expect(app.log).toEqual(['save']);
  });

  it('runs a command with the focus back, by key or by click', async () => {
    const app = new Notes();
    const pilot = await show(app);
    await pilot.press('ctrl+p', 'ctrl+p', 'down', 'enter', 'ctrl+p');
    await pilot.click(pilot.find('Refresh'));
    await pilot.press('ctrl+p');
    await pilot.click({ x: 0, y: 20 });
    expect([app.log, pilot.runner.screens.length]).toEqual([[true, 'refresh'], 1]);
  });

  it.each([
    [{ keyMap: 'emacs' }, 'ctrl+p', false],
    [{ keyMap: 'emacs' }, 'alt+x', true],
    [{ keys: { '@up': ['up', 'ctrl+p'] } }, 'ctrl+p', false],
    [{ keys: { openCommandPalette: 'f2' } }, 'f2', true],
  ])('with %j, %s opens it: %s', async (config, key, opens) => {
    const pilot = await show(new Notes(), config);
    await pilot.press(key);
    expect(pilot.query('CommandPalette') !== undefined).toBe(opens);
  });

  it('gives its key to the app, and can be turned off', async () => {
    const run = vi.fn();
    const app = new Notes();
    const remove = app.addCommands({ label: 'Print', keys: ['ctrl+p'], run });
    const pilot = await show(app);
    await pilot.press('ctrl+p');
    expect([run.mock.calls.length, pilot.text().includes('Commands')]).toEqual([1, false]);
    remove();
    await pilot.settle();
    expect(pilot.text()).toContain('^p Commands');

    class Plain extends Notes {
      static override bindings = { openCommandPalette: null };
    }
    const plain = await show(new Plain());
    await plain.press('ctrl+p');
    expect(plain.text()).not.toContain('Commands');
  });

  it('reports what a command throws', async () => {
    const app = new Notes();
    app.refresh = () => Promise.reject(new Error('offline'));
    const pilot = await show(app);
    await expect(pilot.send('\x10refresh\r')).rejects.toThrow('offline');
  });

  it('searches many commands without an App', async () => {
    const pilot = await show(text('Home'));
    const files = Array.from({ length: 5000 }, (_, index) => ({
      label: `src/ファイル-${index}.ts`,
      run() {},
    }));
    const chosen = commandPalette(files).show(pilot.runner);
    await pilot.type('ル4321\n');
    expect(await chosen).toBe(files[4321]);
  });

  it('survives every size', async () => {
    class Open extends Notes {
      mounted() {
        void this.openCommandPalette();
      }
    }
    await expectSurvivesSizes(new Open());
  });
});

describe('the theme picker', () => {
  it('previews, brings the old theme back on Escape, and keeps one on Enter', async () => {
    const pilot = await show(new Notes());
    await pilot.press('ctrl+p');
    await pilot.type('theme\n');
    await pilot.press('down');
    expect(pilot.runner.theme).toBe('light');
    await expectFresh(pilot);
    await pilot.press('escape');
    expect(pilot.runner.theme).toBe('dark');
    await pilot.press('ctrl+p');
    await pilot.type('theme\nnord\n');
    expect([pilot.runner.theme, pilot.cell(0, 10).bg]).toEqual(['nord', '#2e3440']);
  });

  it("starts on the app's own theme file, and survives a broken one", async () => {
    const own = new URL('../../../themes/dracula.tcss', import.meta.url);
    const app = new Notes();
    const pilot = await show(app, { theme: own });
    const chosen = app.openThemePicker(['light', './no-such-theme.tcss']);
    await pilot.settle();
    expect(pilot.text()).toContain('dracula ✓');
    await pilot.press('down', 'down', 'enter');
    expect(pilot.text()).toContain('Cannot use no-such-theme');
    expect([await chosen, pilot.runner.theme]).toEqual([undefined, own.href]);
  });
});

describe('the key help', () => {
  it('groups the keys that work now, and closes on its own key', async () => {
    const pilot = await show(new Notes(), { height: 30, keyMap: 'vim' });
    await pilot.press('tab', '?');
    expect(pilot.text()).toMatch(
      /Button[^]*enter {2}space +Press the button[^]*File[^]*\^s +Write a copy[^]*Notes[^]*f5 +Refresh[^]*General[^]*q {2}\^c +Quit/,
    );
    await pilot.press('?');
    expect(pilot.runner.screens).toHaveLength(1);
  });

  it('follows the focus as a side panel', async () => {
    const pilot = await show([
      button('One').bind('e', () => {}, { description: 'Edit it' }),
      button('Two'),
      keyHelp(),
    ]);
    expect(pilot.text()).toContain('Edit it');
    await pilot.press('tab');
    expect(pilot.text()).not.toContain('Edit it');
    await expectFresh(pilot);
  });
});
