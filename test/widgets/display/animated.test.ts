import { describe, expect, it, vi } from 'vitest';
import {
  SpinnerState,
  WaveTextState,
  column,
  scrollView,
  signal,
  spacer,
  spinner,
  text,
  row,
  timerDisplay,
  waveText,
} from 'casement';
import { PLAIN, drawn } from '../../support/drawn.js';
import { expectFresh, show } from '../../support/screen.js';

describe('Spinner', () => {
  it('turns with the clock and runs no layout', async () => {
    const pilot = await show(spinner('line', 'Wait'), { width: 10, height: 1 });
    const seen = [];
    for (let frame = 0; frame < 5; frame++) {
      seen.push(pilot.text());
      expect(await pilot.count(() => pilot.advance(120))).toMatchObject({ laidOut: 0, painted: 1 });
    }
    expect(seen).toEqual(['- Wait', '\\ Wait', '| Wait', '/ Wait', '- Wait']);
  });

  it.each(
    Object.entries({
      dots: '⠋',
      line: '-',
      arc: '◜',
      circle: '◴',
      bouncing_bar: '[=   ]',
      toggle: '⊶',
      gauge: '▏',
      'vertical-gauge': '▁',
      arrows: '←',
      clock: '🕐',
      moon: '🌑',
      SQUARE_CORNERS: '◰',
      'growing-dots': '⡀',
      'bouncing-ball': '⠁',
    }),
  )('takes the style %s from CSS', async (name, frame) => {
    const css = `Spinner { spinner-style: ${name}; color: cyan; }`;
    expect(await drawn(spinner('x'), 10, 1, { css })).toEqual([`${frame} x`]);
  });

  it('prefers code to CSS frames, and CSS frames to a CSS style', async () => {
    const css = 'Spinner { spinner-frames: "*" "+" "x" "+"; spinner-style: dots; }';
    const spinners = [spinner(), spinner().spinnerStyle('line'), spinner().frames('a', 'b')];
    expect(await drawn(spinners, 4, 3, { css })).toEqual(['*', '-', 'a']);
  });

  it('keeps the label still while frames differ in width', async () => {
    const pilot = await show(spinner('x').frames('.', '...').interval(10), { width: 8, height: 1 });
    expect(pilot.text()).toBe('.   x');
    await pilot.advance(10);
    expect(pilot.text()).toBe('... x');
  });

  it('follows a state and not the clock', async () => {
    const state = new SpinnerState();
    const pilot = await show(spinner().frames('a', 'b').state(state), { width: 2, height: 1 });
    await pilot.advance(100);
    expect(pilot.text()).toBe('a');
    state.advance();
    await pilot.settle();
    expect(pilot.text()).toBe('b');
  });

  it('names bad input', () => {
    expect(() => spinner().spinnerStyle('dot')).toThrow('Did you mean "dots"?');
    expect(() => spinner().frames()).toThrow('at least one frame');
  });
});

describe.each([
  ['Spinner', () => spinner()],
  ['WaveText', () => waveText('Working')],
  ['TimerDisplay', () => timerDisplay()],
])('%s out of sight', (_, make) => {
  const timersIn = async (pilot) => {
    await pilot.advance(200);
    const after = vi.spyOn(pilot.clock, 'after').mockClear();
    await pilot.advance(2000);
    return after.mock.calls.length;
  };

  it('sets no timer while hidden, and goes on when shown', async () => {
    const shown = signal(true);
    const pilot = await show(column(make()).visible(shown));
    shown.value = false;
    expect(await timersIn(pilot)).toBe(0);
    shown.value = true;
    expect(await timersIn(pilot)).toBeGreaterThan(10);
  });

  it('sets no timer while scrolled away', async () => {
    const view = scrollView(make(), spacer(50));
    const pilot = await show(view, { height: 5 });
    view.scrollTo({ y: 20 });
    expect(await timersIn(pilot)).toBe(0);
  });
});

describe('WaveText', () => {
  const dimmed = (pilot) => Array.from({ length: 10 }, (_, x) => (pilot.cell(x, 0).dim ? '_' : '#')).join('');
  const options = { width: 10, height: 1, ...PLAIN };

  it('moves a shadow ten cells a second', async () => {
    const pilot = await show(waveText('abcdefghij'), options);
    expect(dimmed(pilot)).toBe('__########');
    await pilot.advance(500);
    expect(dimmed(pilot)).toBe('####___###');
    await expectFresh(pilot);
  });

  it('turns round at the end when it oscillates', async () => {
    const pilot = await show(waveText('abcdefghij').mode('oscillate').peakWidth(1).inverted(), options);
    await pilot.advance(1200);
    expect(dimmed(pilot)).toBe('______#___');
  });

  it('takes its properties from CSS', async () => {
    const css = `WaveText { color: #c8c8c8; background: #000000;
      wave-dim-factor: 0.5; wave-peak-width: 1; wave-peak-count: 2; wave-speed: 2; }`;
    const state = new WaveTextState();
    state.advance();
    const pilot = await show(waveText('abcdefghij').state(state), { width: 10, height: 1, css });
    expect([0, 1, 2, 6].map((x) => pilot.cell(x, 0).fg)).toEqual([
      '#c8c8c8',
      '#646464',
      '#c8c8c8',
      '#646464',
    ]);
  });
});

describe('TimerDisplay', () => {
  it.each([
    [83_456, '01:23.45'],
    [3_599_999, '59:59.99'],
    [3_725_000, '01:02:05.00'],
    [360_000_000, '100:00:00.00'],
    [-1500, '-00:01.50'],
    [NaN, '--:--.--'],
  ])('writes %d ms', async (time, shown) => {
    expect(await drawn(timerDisplay(time), 14, 1)).toEqual([shown]);
  });

  it('is a stopwatch that stops, goes on and resets', async () => {
    const timer = timerDisplay().precision('seconds');
    const pilot = await show(timer, { width: 10, height: 1 });
    await pilot.advance(2500);
    timer.stop();
    await pilot.advance(9000);
    expect(pilot.text()).toBe('00:02');
    timer.start();
    await pilot.advance(500);
    expect(pilot.text()).toBe('00:03');
    timer.reset();
    await pilot.settle();
    expect([pilot.text(), timer.elapsed]).toEqual(['00:00', 0]);
  });

  it('makes room for the hours', async () => {
    const timer = timerDisplay().precision('seconds').visible(false);
    const pilot = await show(row(timer, text('|')), { width: 10, height: 1 });
    await pilot.advance(3_599_000);
    timer.visible();
    await pilot.advance(1000);
    expect(pilot.text()).toBe('01:00:00|');
  });

  it('counts down, and finishes once even while hidden', async () => {
    const finished = vi.fn();
    const timer = timerDisplay().countdown(3000).precision('seconds').onFinish(finished);
    const pilot = await show(timer, { width: 10, height: 1 });
    await pilot.advance(1999);
    expect(pilot.text()).toBe('00:02');
    timer.visible(false);
    await pilot.advance(5000);
    expect([finished.mock.calls.length, timer.isRunning, timer.elapsed]).toEqual([1, false, 3000]);
  });

  it('holds its time while it is removed', async () => {
    const finished = vi.fn();
    const timer = timerDisplay().countdown(3000).onFinish(finished);
    const box = column(timer);
    const pilot = await show(box, { width: 10, height: 1 });
    await pilot.advance(1000);
    timer.remove();
    await pilot.advance(9000);
    box.add(timer);
    await pilot.settle();
    expect([pilot.text(), finished.mock.calls.length]).toEqual(['00:02.00', 0]);
  });
});
