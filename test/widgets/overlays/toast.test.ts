import { describe, expect, it, vi } from 'vitest';
import { button, footer, notify, showConfirm, text } from 'casement';
import { expectFresh, expectSurvivesSizes, show } from '../../support/screen.js';

describe('notify', () => {
  it('shows a toast for a while, and leaves the focus alone', async () => {
    const pilot = await show(button('Go'), { width: 30, height: 7 });
    notify(pilot.runner, '[b]3[/b] rows', { title: 'Saved', variant: 'success' });
    await pilot.advance(4999);
    expect(pilot.lines().slice(2)).toEqual([
      ' ╭──────────────────────────╮',
      ' │ ✓ Saved                  │',
      ' │   [b]3[/b] rows          │',
      ' ╰──────────────────────────╯',
      '',
    ]);
    expect(pilot.focused).toBe(pilot.query('Button'));
    await pilot.advance(1);
    expect(pilot.text().trim()).toBe('Go');
    await expectFresh(pilot);
  });

  it('waits under the pointer, and goes at a click or on Escape', async () => {
    const pilot = await show(text('Home'));
    const gone = vi.fn();
    notify(pilot.runner, 'First').onDismiss(gone);
    await pilot.hover('Toast');
    await pilot.advance(60_000);
    await pilot.click('Toast');
    expect(gone).toHaveBeenCalledOnce();
    notify(pilot.runner, 'Second', { timeout: Infinity });
    notify(pilot.runner, 'Third', { timeout: Infinity });
    await pilot.advance(60_000);
    expect(pilot.queryAll('Toast')).toHaveLength(2);
    await pilot.press('escape');
    expect(pilot.text().trim()).toBe('Home');
  });

  it('counts repeats, and lets the rest of a flood wait', async () => {
    const pilot = await show(text('Home'));
    for (const message of ['a', 'a', 'a', 'b', 'c', 'd', 'e', 'f']) notify(pilot.runner, `Note ${message}`);
    await pilot.settle();
    expect(pilot.text()).toMatch(/Note a +×3[^]*Note d[^]*2 more/);
    await pilot.advance(5000);
    expect(pilot.text().match(/Note \w|more/g)).toEqual(['Note e', 'Note f']);
    await expectFresh(pilot);
  });

  it('runs its action by key or by click, once', async () => {
    const pilot = await show([text('Home'), footer()]);
    const run = vi.fn();
    const action = { label: 'Undo', key: 'u', run };
    notify(pilot.runner, 'Deleted', { action });
    await pilot.settle();
    expect(pilot.lines().at(-1)).toContain('u Undo');
    await pilot.press('u', 'u');
    notify(pilot.runner, 'Deleted', { action });
    await pilot.click('Toast Button');
    expect(run).toHaveBeenCalledTimes(2);
    expect(pilot.text().trim()).toBe('Home');
  });

  it('lies over a dialog, where a stylesheet puts it', async () => {
    const pilot = await show(text('Home'), { css: 'ToastStack { toast-position: top-left; }' });
    notify(pilot.runner, 'Note');
    void showConfirm(pilot.runner, 'Sure?');
    await pilot.settle();
    expect(pilot.find('Note')).toEqual({ x: 5, y: 2 });
  });

  it('names a bad option, and does nothing after the app has ended', async () => {
    const pilot = await show(text('Home'));
    expect(() => notify(pilot.runner, 'x', { variant: 'eror' })).toThrow('"error"');
    expect(() => notify(pilot.runner, 'x', { timeout: NaN })).toThrow('timeout');
    await pilot.close();
    expect(notify(pilot.runner, 'Late').isMounted).toBe(false);
  });

  it('survives every size', async () => {
    const home = text('Home');
    home.whileMounted(() => void notify(home, '保存しました and a good deal more than fits'));
    await expectSurvivesSizes(home);
  });
});
