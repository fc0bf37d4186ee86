import { describe, expect, it } from 'vitest';
import { gauge, lineGauge, progressBar, signal } from 'casement';
import { PLAIN, drawn } from '../../support/drawn.js';
import { expectFresh, show } from '../../support/screen.js';

describe('Gauge', () => {
  it.each([
    [0.75, '████████75%████'],
    [0.33, '██████▋ 33%'], // 6.6 cells: six and five eighths
    [0.0001, '▏        0%'],
    [0.9999, '████████99%████████▉'],
    [7, '████████100%████████'],
    [-1, '         0%'],
    [NaN, '         –'],
  ])('draws %d in 20 cells', async (ratio, row) => {
    expect(await drawn(gauge(ratio), 20, 1)).toEqual([row]);
  });

  it('is as thick as it is tall, with the label in the middle', async () => {
    expect(await drawn(gauge(0.5).label('ab').height(3), 8, 3)).toEqual(['████', '███ab', '████']);
  });

  it('keeps the label readable on the bar and off it', async () => {
    const css = 'Gauge-unfilled { background: #101010; } Gauge-label { color: #eeeeee; }';
    const pilot = await show(gauge(0.5).label('ab').gaugeColor('#ffff00'), { width: 8, height: 1, css });
    expect(pilot.cell(3, 0)).toMatchObject({ char: 'a', fg: '#000000', bg: '#ffff00' });
    expect(pilot.cell(4, 0)).toMatchObject({ char: 'b', fg: '#eeeeee', bg: '#101010' });
  });

  it('keeps a wide character whole at the end of the bar', async () => {
    expect(await drawn(gauge(0.5).label('漢'), 8, 1)).toEqual(['███漢']);
  });

  it('shows its track without colours', async () => {
    const pilot = await show(gauge(0.5).label('ab'), { width: 8, height: 1, ...PLAIN });
    expect(pilot.text()).toBe('███ab░░░');
    expect([pilot.cell(3, 0).reverse, pilot.cell(4, 0).reverse]).toEqual([true, false]);
  });

  it('follows a signal without a layout', async () => {
    const ratio = signal(0.25);
    const pilot = await show(gauge(ratio).label(''), { width: 8, height: 1 });
    expect(await pilot.count(() => (ratio.value = 0.5))).toMatchObject({ laidOut: 0, painted: 1 });
    expect(pilot.text()).toBe('████');
  });

  it.each([
    [0.7, 0.9, [0.69, 0.7, 0.9]],
    [0.3, 0.1, [0.31, 0.3, 0.1]],
  ])('changes colour at thresholds %d and %d', async (warning, error, ratios) => {
    const css = '$primary: #0000ff; $warning: #ffff00; $error: #ff0000;';
    const pilot = await show(
      ratios.map((ratio) => gauge(ratio).thresholds(warning, error)),
      { css },
    );
    expect([0, 1, 2].map((y) => pilot.cell(0, y).fg)).toEqual(['#0000ff', '#ffff00', '#ff0000']);
  });

  it('names bad input', async () => {
    expect(() => gauge().variant('sucess')).toThrow('Did you mean "success"?');
    await expect(show(gauge('50%'))).rejects.toThrow('not the string 50%');
  });
});

describe('LineGauge', () => {
  it.each([
    ['thick', 'CPU ━━━━╸─────'],
    ['normal', 'CPU ────╴┄┄┄┄┄'],
    ['double', 'CPU ═════─────'],
  ])('tells filled from unfilled in a %s line without colours', async (line, row) => {
    expect(await drawn(lineGauge(0.46).label('CPU').lineSet(line), 14, 1, PLAIN)).toEqual([row]);
  });

  it('takes characters from CSS and styles from code', async () => {
    const css = 'LineGauge { gauge-filled-char: "#"; gauge-unfilled-char: "."; }';
    const pilot = await show(lineGauge(0.3).filledStyle('#ff0000').unfilledStyle('#0000ff'), {
      width: 10,
      height: 1,
      css,
    });
    expect(pilot.text()).toBe('###.......');
    expect([pilot.cell(2, 0).fg, pilot.cell(3, 0).fg]).toEqual(['#ff0000', '#0000ff']);
  });

  it('shortens the label before the bar', async () => {
    expect(await drawn(lineGauge(1).label('A long label'), 10, 1)).toEqual(['A lo… ━━━━']);
  });
});

describe('ProgressBar', () => {
  it('sweeps until it has a ratio, and then runs no timer', async () => {
    const ratio = signal(undefined);
    const pilot = await show(progressBar(ratio), { width: 12, height: 1, ...PLAIN });
    expect(pilot.text()).toBe('━━━─────────');
    expect(pilot.query('ProgressBar:indeterminate')).toBeDefined();
    await pilot.advance(1500);
    expect(pilot.text()).toBe('─────────━━━');
    await expectFresh(pilot);
    ratio.value = 0.5;
    await pilot.advance(100);
    expect(pilot.text()).toBe('━━━╸───  50%');
    expect(await pilot.count(() => pilot.advance(1000))).toMatchObject({ painted: 0 });
  });

  it('estimates the time left, and starts again when it goes back', async () => {
    const ratio = signal(0);
    const pilot = await show(progressBar(ratio).showEta().showPercentage(false), {
      width: 10,
      height: 1,
      ...PLAIN,
    });
    const after = async (milliseconds, next) => {
      await pilot.advance(milliseconds);
      ratio.value = next;
      await pilot.settle();
      return pilot.text();
    };
    expect(pilot.text()).toBe('──── --:--');
    expect(await after(30_000, 0.25)).toBe('━─── 01:30');
    expect(await after(1000, 0)).toBe('──── --:--');
    expect(await after(5000, 0.5)).toBe('━━── 00:05');
    expect(await after(1, 1)).toBe('━━━━ 00:00');
    expect(pilot.query('ProgressBar[complete]')).toBeDefined();
  });
});
