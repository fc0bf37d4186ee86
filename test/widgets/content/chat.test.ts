import { describe, expect, test, vi } from 'vitest';
import { signal, text } from 'casement';
import { ToolApprovalState, contextBar, toolApproval } from 'casement/content';
import { expectFresh, expectSurvivesSizes, show } from '../../support/screen.js';
import { cellOf, drawn, themed } from './support.js';

describe('ToolApproval', () => {
  const ask = async (change = (widget) => widget) => {
    const [state, heard] = [new ToolApprovalState('run', 'rm \x1b[2K[b]a'), vi.fn()];
    const pilot = await show(change(toolApproval(state, text('Details')).onDecide(heard)), {
      width: 30,
      height: 8,
    });
    return { state, heard, pilot };
  };

  test('shows all of the request as text', async () => {
    expect((await ask()).pilot.lines()).toEqual([
      '╭────────────────────────────╮',
      '│ run                        │',
      '│ rm ␛[2K[b]a                │',
      '│                            │',
      '│ Details                    │',
      '│                            │',
      '│   Reject      Approve      │',
      '╰────────────────────────────╯',
    ]);
  });

  test.each([
    [['y', 'n'], true],
    [['tab', 'enter'], true],
    [['n', 'y'], false],
    [['escape'], false],
    [['enter'], false],
  ])('%j answers %s, once', async (keys, approved) => {
    const { state, heard, pilot } = await ask();
    const decision = state.decision();
    await pilot.press(...keys);
    expect([await decision, await state.decision(), heard.mock.calls]).toEqual([
      approved,
      approved,
      [[approved]],
    ]);
    expect(pilot.text()).toContain(approved ? '✓ Approved' : '✗ Rejected');
    await expectFresh(pilot);
  });

  test('a click answers, and a reset asks again', async () => {
    const { state, pilot } = await ask();
    await pilot.click(pilot.find('Approve'));
    state.reject();
    expect(state.action()).toBe('approved');
    state.reset();
    await pilot.settle();
    await pilot.click(pilot.find('Reject'));
    expect(state.action()).toBe('rejected');
  });

  test('a paste answers nothing, and nor does a disabled one', async () => {
    const enabled = await ask();
    await enabled.pilot.paste('y');
    const disabled = await ask((widget) => widget.disabled());
    await disabled.pilot.press('y');
    await disabled.pilot.click(disabled.pilot.find('Approve'));
    expect([enabled.state.action(), disabled.state.action()]).toEqual(['pending', 'pending']);
  });

  test('it survives every size', () =>
    expectSurvivesSizes(toolApproval(new ToolApprovalState('漢字', 'a b c'))));
});

describe('ContextBar', () => {
  const ITEMS = [
    { label: 'main.ts', tokens: 1200 },
    { label: 'notes.md', tokens: 800 },
  ];

  test('lists the sources, and draws their shares of the limit', async () => {
    const pilot = await show(contextBar(ITEMS).limit(8000), { width: 60, height: 2 });
    expect(pilot.lines()).toEqual([
      `● main.ts 1.2k  ● notes.md 800${' '.repeat(16)}2k / 8k tokens`,
      '━'.repeat(15) + '─'.repeat(45),
    ]);
    expect([8, 9].map((x) => pilot.cell(x, 1).fg)).toEqual([
      themed(pilot, '$chart-1'),
      themed(pilot, '$chart-2'),
    ]);
  });

  test('counts what does not fit', async () => {
    expect(await drawn(contextBar(ITEMS), 35)).toEqual(['● main.ts 1.2k  +1 more   2k tokens']);
    expect(await drawn(contextBar(ITEMS), 20)).toEqual(['+2 more    2k tokens']);
    expect(await drawn(contextBar(), 20)).toEqual(['No context  0 tokens']);
  });

  test.each([
    [999.6, '1k'],
    [128_000, '128k'],
    [999_999, '1M'],
    [NaN, '0'],
    [-5, '0'],
  ])('writes %d as %s', async (tokens, shown) => {
    expect((await drawn(contextBar([{ label: 'a', tokens }])))[0]).toMatch(
      new RegExp(`^● a ${shown} +${shown} tokens$`),
    );
  });

  test('warns near the limit and over it', async () => {
    const limit = signal(2100);
    const pilot = await show(contextBar(ITEMS).limit(limit));
    expect(cellOf(pilot, 'tokens').fg).toBe(themed(pilot, '$text-warning'));
    limit.value = 1000;
    await expectFresh(pilot);
    expect(cellOf(pilot, 'tokens').fg).toBe(themed(pilot, '$text-error'));
  });

  test('it survives every size', () =>
    expectSurvivesSizes(contextBar([{ label: '漢字'.repeat(20), tokens: 5 }]).limit(9)));
});
