import { describe, expect, it, vi } from 'vitest';
import { alert, badge, clear, emptyState, keyHint, row, rule, signal, stack, stat, text } from 'casement';
import { PLAIN, drawn } from '../../support/drawn.js';
import { expectFresh, show } from '../../support/screen.js';

describe('Rule', () => {
  it('places and shortens its title', async () => {
    const rules = [
      rule(),
      rule('Hi'),
      rule('Hi').textAlign('left'),
      rule('漢').textAlign('right').lineStyle('double'),
      rule('A very long title'),
    ];
    expect(await drawn(rules, 12, 5)).toEqual([
      '────────────',
      '──── Hi ────',
      '── Hi ──────',
      '══════ 漢 ══',
      '─ A very … ─',
    ]);
  });

  it('runs down a row', async () => {
    expect(await drawn(row(text('a\nb'), rule().vertical(), text('c')), 5, 3)).toEqual(['a│c', 'b│', '']);
  });

  it('repeats a pattern from CSS', async () => {
    expect(await drawn(rule(), 5, 1, { css: 'Rule { rule-chars: "=-"; }' })).toEqual(['=-=-=']);
  });
});

describe('Badge and KeyHint', () => {
  it('colours a badge by variant or by any colour', async () => {
    const pilot = await show([badge('OK').variant('success'), badge('A').color('#000080')], {
      css: '$success: #00ff00;',
    });
    expect([0, 3].map((x) => pilot.cell(x, 0).bg)).toEqual(['#00ff00', '#00ff00']);
    expect(pilot.cell(4, 0).bg).not.toBe('#00ff00');
    expect(pilot.cell(1, 1)).toMatchObject({ char: 'A', fg: '#ffffff', bg: '#000080' });
  });

  it('stands out without colours', async () => {
    const pilot = await show([badge('A'), badge('B').subtle(), keyHint('Esc', 'Back')], {
      height: 3,
      ...PLAIN,
    });
    expect(pilot.lines()).toEqual([' A', '[B]', ' Esc  Back']);
    expect([0, 1, 2].map((y) => pilot.cell(0, y).reverse)).toEqual([true, false, true]);
  });

  it('brackets a key where no tint shows', async () => {
    expect(await drawn(keyHint('Esc', 'Back'), 12, 1, { theme: 'terminal' })).toEqual(['[Esc] Back']);
  });
});

describe('Alert', () => {
  it('wraps under its title, and has an icon for each variant', async () => {
    const alerts = [
      alert('one two three four', 'warning').title('Disk'),
      alert('a'),
      alert('b', 'success'),
      alert('c', 'error'),
    ];
    expect(await drawn(alerts, 18, 6)).toEqual([
      '▌ ▲ Disk',
      '▌   one two three',
      '▌   four',
      '▌ i a',
      '▌ ✓ b',
      '▌ ✗ c',
    ]);
  });

  it.each([
    ['Enter', (pilot) => pilot.press('enter')],
    ['Escape', (pilot) => pilot.press('escape')],
    ['a click', (pilot) => pilot.click('Alert-close')],
  ])('is dismissed by %s until its message changes', async (_, dismiss) => {
    const message = signal('First');
    const heard = vi.fn();
    const pilot = await show([alert(message).dismissible().onDismiss(heard), text('Page')], {
      width: 16,
      height: 2,
    });
    await dismiss(pilot);
    expect([pilot.lines(), heard.mock.calls.length]).toEqual([['Page', ''], 1]);
    message.value = 'Second';
    await expectFresh(pilot);
    expect(pilot.lines()).toEqual(['▌ i Second   ×', 'Page']);
  });

  it('takes no focus unless it is dismissible', async () => {
    expect((await show(alert('Hello'))).focused).toBeUndefined();
  });

  it('names a bad variant', () => {
    expect(() => alert('x', 'danger')).toThrow('one of info, success, warning, error, not "danger"');
  });
});

describe('Stat', () => {
  it('colours a trend by whether it is good', async () => {
    const css = '$text-success: #00ff00; $text-error: #ff0000;';
    const stats = [
      stat('Users', 12).trend('up', '3%'),
      stat('Lag', 40).trend(2).lowerIsBetter(),
      stat('None').trend(NaN),
    ];
    const pilot = await show(stats, { width: 12, height: 6, css });
    expect(pilot.lines()).toEqual(['Users', '12 ↑ 3%', 'Lag', '40 ↑', 'None', '–']);
    expect([pilot.cell(3, 1).fg, pilot.cell(3, 3).fg]).toEqual(['#00ff00', '#ff0000']);
  });

  it('follows signals, and shows zero', async () => {
    const [value, change] = [signal(5), signal(0)];
    const pilot = await show(stat('Open', value).trend(change), { width: 12, height: 2 });
    expect(pilot.lines()[1]).toBe('5 →');
    [value.value, change.value] = [0, -5];
    await expectFresh(pilot);
    expect(pilot.lines()[1]).toBe('0 ↓');
  });
});

describe('EmptyState', () => {
  it('is centred, and runs its action', async () => {
    const run = vi.fn();
    const pilot = await show(emptyState('None', 'Add one.').action('Go', run), {
      width: 14,
      height: 6,
      ...PLAIN,
    });
    expect(pilot.lines()).toEqual(['', '     None', '   Add one.', '', '    [ Go ]', '']);
    await pilot.press('enter');
    await pilot.click('Button');
    expect(run).toHaveBeenCalledTimes(2);
  });
});

describe('Clear', () => {
  it.each(['dark', 'terminal'])('blanks what is under it in the %s theme', async (theme) => {
    const layers = stack(text('abcde\nfghij'), clear(text('X')).width(3).height(1));
    expect(await drawn(layers, 5, 2, { theme })).toEqual(['X  de', 'fghij']);
  });
});
