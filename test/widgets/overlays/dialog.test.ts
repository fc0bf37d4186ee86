import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { App, Dialog, Screen, Widget, button, dialog, showAlert, showConfirm, text } from 'casement';
import { expectFresh, expectSurvivesSizes, show } from '../../support/screen.js';

class Asker extends App {
  static override bindings = { ask: { keys: ['d'] } };
  answers = [];
  options = {};
  compose() {
    return [button('One').id('one'), button('Two').id('two')];
  }
  async ask() {
    this.answers.push(await this.confirm('Delete it?', this.options));
  }
}

describe('confirm', () => {
  it('draws over the dimmed screen', async () => {
    const pilot = await show(new Asker(), { width: 40, height: 11 });
    const before = pilot.cell(2, 1).fg;
    await pilot.press('d');
    expect(pilot.lines()).toEqual([
      '  One',
      '  Two',
      '  ╭─ Confirm ────────────────────────╮',
      '  │                                  │',
      '  │  Delete it?                      │',
      '  │                                  │',
      '  │                   No      Yes    │',
      '  │                                  │',
      '  ╰──────────────────────────────────╯',
      '',
      '',
    ]);
    expect(pilot.cell(2, 1).fg).not.toBe(before);
    await expectFresh(pilot);
  });

  it.each([
    [['enter'], true],
    [['y'], true],
    [['n'], false],
    [['escape'], false],
    [['left', 'enter'], false],
    [['tab', 'tab', 'space'], true],
  ])('answers %j with %s', async (keys, answer) => {
    const app = new Asker();
    const pilot = await show(app);
    await pilot.press('d', ...keys);
    expect(app.answers).toEqual([answer]);
  });

  it('traps Tab, opens once, yields one result and gives the focus back', async () => {
    const app = new Asker();
    const pilot = await show(app);
    await pilot.press('tab', 'd', 'd');
    expect(pilot.queryAll('Dialog')).toHaveLength(1);
    const visited = [];
    for (const key of ['tab', 'tab', 'shift+tab', 'shift+tab']) {
      await pilot.press(key);
      visited.push(pilot.focused.id());
    }
    expect(visited).toEqual(['cancel', 'confirm', 'cancel', 'confirm']);
    await pilot.click('#one');
    await pilot.send('yyn');
    expect(app.answers).toEqual([true]);
    expect(pilot.focused.id()).toBe('two');
    await expectFresh(pilot);
  });

  it('starts on No when it is dangerous', async () => {
    const app = Object.assign(new Asker(), { options: { danger: true } });
    const pilot = await show(app);
    await pilot.press('d', 'enter', 'd');
    await pilot.click('#confirm');
    expect(app.answers).toEqual([false, true]);
  });

  it('is false when the app ends under it', async () => {
    const app = new Asker();
    const pilot = await show(app);
    await pilot.press('d', 'ctrl+c');
    expect([pilot.exited, app.answers]).toEqual([true, [false]]);
  });

  it("stays translucent under an app's rules for Screen", async () => {
    const pilot = await show(new Asker(), {
      css: 'Screen { background: #102030; layout: horizontal; align: left top; }',
    });
    await pilot.press('d');
    expect(pilot.text()).toContain('One');
    expect(pilot.query('Dialog').region).toMatchObject({ x: 22, y: 8 });
  });

  it.each([{ colorDepth: 'none' }, { theme: 'terminal' }])('dims the screen with %j', async (options) => {
    const pilot = await show(new Asker(), options);
    await pilot.press('d');
    const { x, y } = pilot.find('Delete');
    expect([pilot.cell(2, 1).dim, pilot.cell(x, y).dim]).toEqual([true, false]);
    await expectFresh(pilot);
  });

  it("opens while its screen's stylesheet is saved with an error", async () => {
    const folder = mkdtempSync(join(tmpdir(), 'casement-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const screen = Object.assign(new Screen(), { stylesheets: [join(folder, 'screen.tcss')] });
    writeFileSync(screen.stylesheets[0], 'Dialog { color: #ff0000; }');
    const pilot = await show(screen);
    writeFileSync(screen.stylesheets[0], 'Dialog { colr');
    void showConfirm(screen, 'Sure?');
    await pilot.settle();
    const { x, y } = pilot.find('Sure?');
    expect(pilot.cell(x, y).fg).toBe('#ff0000');
  });

  it('needs a mounted widget', () => {
    expect(() => showConfirm(new Widget(), 'Sure?')).toThrow('a mounted widget');
  });

  it('makes room for itself in an inline app', async () => {
    const pilot = await show(new Asker(), { inline: true });
    await pilot.press('d');
    expect(pilot.lines()).toHaveLength(7);
    await pilot.press('y');
    expect(pilot.lines()).toHaveLength(2);
  });
});

describe('Dialog', () => {
  it('resolves with a choice, tells its listeners once, and can be shown again', async () => {
    const pilot = await show(text('Home'));
    const closed = vi.fn();
    const box = dialog('Pick').choice('Zero', 0).choice('One', 1).onClose(closed);
    const first = box.show(pilot.runner);
    expect(box.show(pilot.runner)).toBe(first);
    await pilot.press('enter');
    box.close(1);
    expect(await first).toBe(0);
    const second = box.show(pilot.runner);
    await pilot.press('escape');
    expect(await second).toBeUndefined();
    expect(closed.mock.calls).toEqual([[0], [undefined]]);
  });

  it('puts what a subclass composes above the buttons, and presses the primary one on Enter', async () => {
    class About extends Dialog {
      compose() {
        return text('Body').focusable();
      }
    }
    const pilot = await show(text('Home'));
    const result = new About('About').choice('No', 'no').choice('Fine', 'fine', 'primary').show(pilot.runner);
    await pilot.settle();
    expect(pilot.find('Body').y).toBeLessThan(pilot.find('Fine').y);
    await pilot.press('enter');
    expect(await result).toBe('fine');
  });

  it('scrolls a long message and keeps its buttons in view', async () => {
    const pilot = await show(text('Home'), { height: 12 });
    void showAlert(pilot.runner, Array.from({ length: 30 }, (_, row) => `row ${row}`).join('\n'));
    await pilot.press('down', 'pagedown');
    expect(pilot.text()).toMatch(/row 6[^]*OK/);
    expect(pilot.text()).not.toContain('row 5');
    await expectFresh(pilot);
  });

  it('asks before it is dismissed', async () => {
    const pilot = await show(text('Home'));
    const box = dialog('Edit').dismissible(() => showConfirm(box, 'Discard?'));
    void box.show(pilot.runner);
    await pilot.press('escape', 'n');
    expect(box.isMounted).toBe(true);
    await pilot.press('escape', 'y');
    expect(pilot.runner.screens).toHaveLength(1);
  });

  it('ignores Escape when it is not dismissible, and the backdrop unless told', async () => {
    const pilot = await show(text('Home'));
    const box = dialog('Wait', text('Inside')).dismissible(false);
    void box.show(pilot.runner);
    await pilot.press('escape');
    box.dismissible();
    await pilot.click({ x: 0, y: 0 });
    box.dismissOnBackdrop();
    await pilot.click(pilot.find('Inside'));
    await pilot.drag(pilot.find('Inside'), { x: 0, y: 0 });
    expect(box.isMounted).toBe(true);
    await pilot.click({ x: 0, y: 0 });
    expect(box.isMounted).toBe(false);
  });

  it.each([
    ['top-left', 1, 1],
    ['top', 10, 1],
    ['right', 19, 9],
    ['bottom-right', 19, 18],
  ])('goes to %s', async (where, x, y) => {
    const pilot = await show(text('Home'));
    const box = dialog('At', text('x')).position(where).margin(1);
    void box.show(pilot.runner);
    expect(box.region).toMatchObject({ x, y });
  });

  it('survives every size', async () => {
    class Asking extends Asker {
      mounted() {
        void this.confirm('漢字を削除しますか？ This cannot be undone.');
      }
    }
    await expectSurvivesSizes(new Asking());
  });
});
