import { describe, expect, it } from 'vitest';
import { barChart, histogram, signal, sparkline } from 'casement';
import { PLAIN, drawn } from '../../support/drawn.js';
import { expectFresh, show } from '../../support/screen.js';

const GROUPS = { Q1: { A: 1, B: 2 }, Q2: { A: 3, B: 1 } };

describe('Sparkline', () => {
  it.each([
    [[1, 4, 2], '▂█▄'],
    [[1, 2, 3, 4, 5, 6, 7, 8], '▁▂▃▄▅▆▇█'],
    [[0, NaN, null, 8], '▁  █'],
    [[-4, 0, 4], '▁▄█'],
    [[0, 0], '▁▁'],
    [[3], '█'],
    [[], ''],
  ])('draws %j', async (values, row) => {
    expect(await drawn(sparkline(...values), 10, 1)).toEqual([row]);
  });

  it('uses every row that it is given', async () => {
    expect(await drawn(sparkline([4, 12, 16]).height(2), 3, 2)).toEqual([' ▄█', '▄██']);
  });

  it('takes other ranges', async () => {
    const lines = [sparkline(50, 200).bounds(0, 100), sparkline(100, 101, 102).fromZero(false)];
    expect(await drawn(lines, 3, 2)).toEqual(['▄█', '▁▄█']);
  });

  it('keeps a spike and a dip among 100,000 values', async () => {
    const values = new Float64Array(100_000).fill(4);
    [values[30_001], values[79_999]] = [8, 1];
    expect(await drawn(sparkline(values), 10, 1)).toEqual(['▄▄▄█▄▄▄▁▄▄']);
  });

  it('can follow the latest values of a signal', async () => {
    const values = signal([8, 1, 2]);
    const pilot = await show(sparkline(values).latest(), { width: 3, height: 1 });
    values.value = [8, 1, 2, 4];
    await expectFresh(pilot);
    expect(pilot.text()).toBe('▂▄█');
  });

  it('colours by height and by value', async () => {
    const css = 'Sparkline-low { color: #000000; } Sparkline-high { color: #c80000; }';
    const pilot = await show(
      sparkline(1, 2, 0).colorBy((value) => (value ? undefined : '#0000ff')),
      { css },
    );
    expect([0, 1, 2].map((x) => pilot.cell(x, 0).fg)).toEqual(['#640000', '#c80000', '#0000ff']);
  });
});

describe('BarChart', () => {
  it.each([
    [{ Mon: 8, Tue: 3 }],
    [
      [
        ['Mon', 8],
        ['Tue', 3],
      ],
    ],
    [
      [
        { label: 'Mon', value: 8 },
        { label: 'Tue', value: 3 },
      ],
    ],
  ])('draws %j upright', async (data) => {
    expect(await drawn(barChart(data), 7, 6)).toEqual([
      ' 8',
      '███',
      '███  3',
      '███ ▄▄▄',
      '███ ███',
      'Mon Tue',
    ]);
  });

  it('hangs negative values from zero', async () => {
    const pilot = await show(barChart({ a: 2, b: -1.5, c: NaN }).barWidth(4).barGap(1), {
      width: 14,
      height: 7,
    });
    expect(pilot.lines()).toEqual([
      ' 2',
      '████',
      '████       –',
      '▔▔▔▔▔████▔▔▔▔▔',
      '     ▄▄▄▄',
      '     -1.5',
      ' a    b    c',
    ]);
    expect(pilot.cell(5, 4).reverse).toBe(true);
  });

  it('has an axis in place of values', async () => {
    const widget = barChart({ a: 20, b: 5 }).showValues(false);
    expect(await drawn(widget, 8, 6)).toEqual(['20 ██', '   ██', '10 ██', '   ██ ██', ' 0 ▔▔▔▔▔', '   a  b']);
  });

  it('groups series, each with a texture without colours', async () => {
    expect(await drawn(barChart(GROUPS), 10, 6, PLAIN)).toEqual([
      '  █ A  ░ B',
      '      3',
      '  2   ██',
      '1 ░░  ██1',
      '██░░  ██░░',
      ' Q1    Q2',
    ]);
  });

  it('stacks, and writes totals', async () => {
    const widget = barChart(GROUPS).stacked().legend('none');
    expect(await drawn(widget, 7, 6, PLAIN)).toEqual([
      '     4',
      ' 3  ░░░',
      '░░░ ███',
      '░░░ ███',
      '███ ███',
      ' Q1  Q2',
    ]);
  });

  it('shares a cell between two stacked series', async () => {
    const css = '$chart-1: #ff0000; $chart-2: #0000ff;';
    const pilot = await show(
      barChart({ '': { A: 3, B: 5 } })
        .stacked()
        .showValues(false),
      { width: 1, height: 3, css },
    );
    // 3 of 8 is nine of the 24 eighths.
    expect(pilot.cell(0, 1)).toMatchObject({ char: '▁', fg: '#ff0000', bg: '#0000ff' });
  });

  it('shows a series that lies wholly in the last cell of its bar', async () => {
    const css = '$chart-1: #ff0000; $chart-2: #0000ff;';
    const widget = barChart({ a: { A: 10, B: 3 }, b: { A: 24, B: 0 } })
      .stacked()
      .showValues(false)
      .legend('none');
    const pilot = await show(widget, { width: 3, height: 4, css });
    expect([pilot.cell(0, 2).fg, pilot.cell(0, 1)]).toMatchObject(['#ff0000', { char: '▅', fg: '#0000ff' }]);
  });

  it('lies level, as tall as its bars', async () => {
    const data = { 漢字: 10, b: 5.3, c: 0 };
    expect(await drawn(barChart(data).horizontal(), 19, 4)).toEqual([
      '漢字 ▇▇▇▇▇▇▇▇▇▇ 10',
      'b    ▇▇▇▇▇ 5.3',
      'c     0',
      '',
    ]);
  });

  it('is exact to an eighth where level bars stand apart, up to a stated maximum', async () => {
    const widget = barChart({ a: 45, b: 300 })
      .horizontal()
      .barGap(1)
      .maxValue(100)
      .format((value) => `${value}%`);
    expect(await drawn(widget, 17, 3)).toEqual(['a ████▌ 45%', '', 'b ██████████ 300%']);
  });

  it('keeps the tallest where bars outnumber columns', async () => {
    const values = Array.from({ length: 10_000 }, (_, index) => (index === 4321 ? 3 : 1));
    expect(await drawn(barChart(values), 5, 3)).toEqual(['  █', '  █', '█████']);
  });

  it('describes the group under the pointer', async () => {
    const pilot = await show(barChart(GROUPS).legend('none'), { width: 30, height: 7 });
    await pilot.hover({ x: 20, y: 3 });
    expect(
      pilot
        .lines()
        .slice(2, 5)
        .map((line) => line.slice(22, 29).trim()),
    ).toEqual(['Q2', '■ A 3', '■ B 1']);
  });

  it('names bad input', async () => {
    await expect(show(barChart([{ name: 'a', count: 1 }]))).rejects.toThrow('{ name, count } has neither');
    expect(() => barChart().barWidth(0)).toThrow('bar-width');
  });
});

describe('Histogram', () => {
  it('counts values between labelled edges', async () => {
    const widget = histogram([0, 1, 2, 3, 10, 15, 30, NaN]).bins(3);
    expect(await drawn(widget, 17, 6)).toEqual([
      '4 ████',
      '  ████',
      '2 ████ ████',
      '  ████ ████ ████',
      '0 ▔▔▔▔▔▔▔▔▔▔▔▔▔▔▔',
      ' 0    10   20  30',
    ]);
  });

  it('says when it is empty', async () => {
    expect(await drawn(histogram([]).emptyText('None'), 6, 3)).toEqual(['', ' None', '']);
  });
});
