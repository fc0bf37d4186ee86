import { describe, expect, it, vi } from 'vitest';
import { App, Screen, Widget, button, footer, list, scrollView, signal, text, textInput } from 'casement';
import { expectFresh, show } from '../support/screen.js';

const rows = () => scrollView(text(Array.from({ length: 50 }, (_, row) => `row ${row}`).join('\n')));

class Keys extends App {
  static override bindings = {
    save: { keys: ['ctrl+s'], label: 'Save' },
    add: { keys: ['a'], label: 'Add' },
    goInbox: { keys: ['g i'], label: 'Inbox' },
    write: { keys: ['ctrl+o s'] },
    urgent: { keys: ['x', 'f5'], priority: true },
    ask: { keys: ['f6'], priority: true },
  };
  log = [];
  locked = signal(false);
  constructor(readonly content = () => button('Go')) {
    super();
  }
  compose() {
    return [this.content(), footer()];
  }
  canRun(action) {
    return action !== 'save' || !this.locked.value;
  }
  save() {
    this.log.push('save');
  }
  add() {
    this.log.push('add');
  }
  goInbox() {
    this.log.push('inbox');
  }
  write() {
    this.log.push('write');
  }
  urgent() {
    this.log.push('urgent');
  }
  async ask() {
    this.log.push(await this.confirm('Sure?'));
  }
}

describe('key maps', () => {
  it.each([
    ['standard', ['down', 'down', 'j', 'up'], 1],
    ['vim', ['j', 'j', 'j', 'k'], 2],
    ['vim', ['G'], 45],
    ['vim', ['G', 'g', 'g'], 0],
    ['vim', ['G', 'g', 'k'], 44],
    ['emacs', ['ctrl+n', 'ctrl+n', 'ctrl+p'], 1],
    ['emacs', ['ctrl+v'], 4],
  ])('%s: %j scrolls to row %i', async (keyMap, keys, row) => {
    const pilot = await show(new Keys(rows), { keyMap, height: 6 });
    await pilot.press(...keys);
    expect(pilot.lines()[0]).toMatch(new RegExp(`^row ${row}\\b`));
  });

  it('tells a key handler of a sequence that is an intent', async () => {
    const homes = [];
    const box = new Widget().focusable().onKey((event) => homes.push(event.isHome()));
    const pilot = await show(box, { keyMap: 'vim' });
    await pilot.press('g', 'g');
    expect(homes).toEqual([false, true]);
  });

  it('vim goes to the top of a list with g g, and quits from it with q', async () => {
    const pilot = await show(new Keys(() => list('one', 'green', 'queue')), { keyMap: 'vim' });
    await pilot.press('G', 'g', 'g');
    expect(pilot.focused.state().selected()).toBe(0);
    await pilot.press('q');
    expect(pilot.exited).toBe(true);
  });

  it('quits on a sequence', async () => {
    const pilot = await show(new Keys(), { keys: { '@quit': 'ctrl+x ctrl+c' } });
    await pilot.press('ctrl+c', 'ctrl+x');
    expect(pilot.exited).toBe(false);
    await pilot.press('ctrl+c');
    expect(pilot.exited).toBe(true);
  });

  it('forgets half a sequence after another key or a pause', async () => {
    const app = new Keys();
    const pilot = await show(app);
    await pilot.press('g', 'i', 'g', 'a', 'i', 'g');
    await pilot.advance(2000);
    await pilot.press('i');
    expect(app.log).toEqual(['inbox', 'add']);
  });

  it("follows the user's overrides, in the footer too", async () => {
    const app = new Keys();
    const pilot = await show(app, { keys: { save: 'f2', add: [] }, width: 40 });
    await pilot.press('ctrl+s', 'a', 'f2');
    expect(app.log).toEqual(['save']);
    expect(pilot.lines().at(-1)).toBe(' f2 Save  g i Inbox         ^p Commands');
  });

  it('overrides a command by an id that has a dot', async () => {
    const app = new Keys();
    const run = vi.fn();
    app.addCommands({ id: 'file.print', label: 'Print', keys: ['f7'], run });
    const pilot = await show(app, { keys: { 'file.print': 'f8' } });
    await pilot.press('f7', 'f8');
    expect(run).toHaveBeenCalledOnce();
  });
});

describe('in a text field', () => {
  it('no printable binding fires, not even with priority, and the others do', async () => {
    const app = new Keys(textInput);
    const pilot = await show(app, { keyMap: 'vim' });
    await pilot.type('ax gi q?jk');
    await pilot.press('ctrl+s', 'f5', 'ctrl+o', 's');
    expect(pilot.query('TextInput').state().text()).toBe('ax gi q?jk');
    expect(app.log).toEqual(['save', 'urgent', 'write']);
    expect(pilot.lines().at(-1)).not.toContain('Add');
  });

  it('a character that the field refuses is no command', async () => {
    class Digits extends Widget {
      acceptsText() {
        return true;
      }
    }
    const app = new Keys(() => new Digits().focusable());
    const pilot = await show(app, { keyMap: 'vim' });
    await pilot.type('aq');
    expect([app.log, pilot.exited]).toEqual([[], false]);
  });
});

describe('under a dialog', () => {
  it('only priority bindings work, less the one that opened it', async () => {
    const app = new Keys();
    const pilot = await show(app, { keyMap: 'vim' });
    await pilot.press('f6', 'f6', 'a', 'q', 'f5', 'y', 'f6', 'n');
    expect(app.log).toEqual(['urgent', true, false]);
  });
});

describe('Footer', () => {
  it('follows canRun() and the focus, and runs what is clicked', async () => {
    const app = new Keys(() => [
      button('One').bind('e', () => app.log.push('edit'), { label: 'Edit' }),
      button('Two'),
    ]);
    const pilot = await show(app, { width: 50, height: 3 });
    expect(pilot.lines()[2]).toBe(' e Edit  ^s Save  a Add  g i Inbox    ^p Commands');
    await pilot.click(pilot.find('Edit'));
    app.locked.value = true;
    await pilot.press('tab', 'ctrl+s');
    expect(pilot.lines()[2]).toBe(' a Add  g i Inbox                     ^p Commands');
    expect(app.log).toEqual(['edit']);
    await expectFresh(pilot);
  });

  it('ends in a … that shows the key help', async () => {
    const pilot = await show(new Keys(), { width: 22, height: 20 });
    expect(pilot.lines().at(-1)).toBe(' ^s Save  a Add  …');
    await pilot.click(pilot.find('…'));
    expect(pilot.query('KeyHelp')).toBeDefined();
  });
});

describe('screens', () => {
  class Details extends Screen {
    static override bindings = { done: { keys: ['a'], label: 'Done' } };
    compose() {
      return [button('Left').id('left'), button('Right').id('right'), footer()];
    }
    done() {
      this.close(42);
    }
  }

  it('each have their own focus and bindings, and give a result', async () => {
    const app = new Keys(() => [button('One'), button('Two').id('two')]);
    const pilot = await show(app, { height: 4 });
    await pilot.press('tab');
    const result = app.pushScreen(new Details());
    await pilot.press('tab', 'ctrl+s');
    expect(pilot.focused.id()).toBe('right');
    expect(pilot.lines()[3]).toMatch(/^ a Done {2}\^s Save {2}g i Inbox/);
    expect(pilot.text()).not.toContain('One');
    await pilot.press('a');
    expect([await result, app.log, pilot.focused.id()]).toEqual([42, ['save'], 'two']);
    await expectFresh(pilot);
  });

  it('keep their stylesheets to themselves and their dialogs', async () => {
    const app = new Keys();
    const pilot = await show(app);
    const details = new Details();
    details.stylesheets = [new URL('./fixtures/red-buttons.tcss', import.meta.url)];
    void app.pushScreen(details);
    void app.alert('Note');
    await pilot.settle();
    const colorOf = (label) => pilot.cell(pilot.find(label).x, pilot.find(label).y).fg;
    expect(colorOf('OK')).toBe('#ff0000');
    await pilot.press('enter');
    expect(colorOf('Right')).toBe('#ff0000');
    app.popScreen();
    app.popScreen();
    await pilot.settle();
    expect(colorOf('Go')).not.toBe('#ff0000');
  });

  it('switchScreen() replaces the only screen, and the app goes on', async () => {
    const app = new Keys();
    const pilot = await show(app);
    void app.switchScreen(new Details());
    await pilot.settle();
    expect([pilot.runner.screens.length, pilot.focused.id()]).toEqual([1, 'left']);
    await pilot.press('a');
    expect(pilot.result).toBe(42);
  });
});
