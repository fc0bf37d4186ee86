import { describe, expect, it } from 'vitest';
import { chart, column, scrollView, signal, spacer, text } from 'casement';
import { PLAIN, drawn } from '../../support/drawn.js';
import { expectFresh, show } from '../../support/screen.js';

const bare = (widget, bounds) =>
  widget.xAxis({ visible: false }).yAxis({ visible: false, bounds }).legend('none');
const dots = (data, rest) => chart({ data, marker: 'dot', ...rest });

describe('Chart', () => {
  it('draws axes with round ticks, titles and a legend', async () => {
    const points = [
      [0, 0],
      [5, 20],
      [10, 10],
    ];
    const widget = dots(points, { name: 'A', graphType: 'scatter' })
      .xAxis({ title: 's' })
      .yAxis({ title: 'ms' });
    expect(await drawn(widget, 15, 9)).toEqual([
      'ms          • A',
      '20 ┤     •',
      '   │',
      '10 ┤          •',
      '   │',
      ' 0 ┤•',
      '   └┬────┬────┬',
      '    0    5   10',
      '              s',
    ]);
  });

  it('draws a grid behind the data, and labels of its own', async () => {
    const widget = dots([0, 2])
      .xAxis({ labels: ['a', 'b'] })
      .grid();
    expect(await drawn(widget, 8, 7)).toEqual([
      '2 ┤┈┈┈┈•',
      '  │   •',
      '1 ┤┈┈•┈┈',
      '  │ •',
      '0 ┤•┈┈┈┈',
      '  └┬───┬',
      '   a   b',
    ]);
  });

  it('draws a line in braille', async () => {
    // Eight dots each way, so the line takes the diagonal.
    const widget = bare(chart([0, 7]), [0, 7]).height(2);
    expect(await drawn(widget, 4, 2)).toEqual(['  ⡠⠊', '⡠⠊']);
  });

  it('keeps both lines where they share cells', async () => {
    expect(await drawn(bare(chart([3, 3], [0, 0]), [0, 3]).height(1), 3, 1)).toEqual(['⣉⣉⣉']);
  });

  it('fills an area to zero from both sides', async () => {
    const widget = bare(chart().area('', [2, 1, 0, -1, -2], { marker: 'block' }), [-2, 2]);
    expect(await drawn(widget, 5, 5)).toEqual(['█', '██', '█████', '   ██', '    █']);
  });

  it.each([NaN, null, undefined, Infinity])('breaks a line at %s', async (gap) => {
    expect(await drawn(bare(dots([1, 1, gap, 1, 1])), 9, 3)).toEqual(['', '•••   •••', '']);
  });

  it('puts one point in the middle', async () => {
    expect(await drawn(bare(dots([{ x: 5, y: 5 }])), 5, 3)).toEqual(['', '  •', '']);
  });

  it('clips to its bounds, however far off a point is', async () => {
    expect(await drawn(bare(dots([0, 0, 1e200]), [0, 2]), 5, 3)).toEqual(['  •', '  •', '•••']);
  });

  it('keeps single spikes among 100,000 points, and reads each point once', async () => {
    let reads = 0;
    const data = Array.from({ length: 100_000 }, (_, x) => ({
      x,
      get y() {
        reads++;
        return x === 25_001 ? 2 : x === 74_999 ? -2 : 0;
      },
    }));
    const pilot = await show(bare(dots(data), [-2, 2]), { width: 30, height: 9 });
    await pilot.resize(9, 5);
    expect(pilot.lines()).toEqual(['  •', '  •', '•••••••••', '      •', '      •']);
    expect(reads).toBe(100_000);
  });

  it('says when it is empty, and follows its data', async () => {
    const data = signal([NaN]);
    const pilot = await show(bare(dots(data)), { width: 9, height: 3 });
    expect(pilot.lines()).toEqual(['', ' No data', '']);
    expect(pilot.query('Chart:empty')).toBeDefined();
    data.value = [1, 1];
    await expectFresh(pilot);
    expect(pilot.lines()).toEqual(['', '•••••••••', '']);
  });

  it('takes series colours from the theme, CSS and the data', async () => {
    const css =
      '$chart-1: #110000; $chart-2: #220000; $mine: #440000; Chart-series:nth-child(3) { color: #330000; }';
    const widget = chart([3, 3], [2, 2], [1, 1], { data: [0, 0], color: '$mine' });
    const pilot = await show(bare(widget, [0, 3]), { width: 4, height: 4, css });
    expect([0, 1, 2, 3].map((y) => pilot.cell(0, y).fg)).toEqual([
      '#110000',
      '#220000',
      '#330000',
      '#440000',
    ]);
  });

  it('recolours a variable when the theme changes', async () => {
    const pilot = await show(bare(dots([1, 1], { color: '$success' })), { width: 4, height: 3 });
    const before = pilot.cell(0, 1).fg;
    pilot.runner.setTheme('light');
    await expectFresh(pilot);
    expect(pilot.cell(0, 1).fg).not.toBe(before);
  });

  it('marks series with symbols without colours', async () => {
    const widget = bare(chart().line('A', [1, 1]).line('B', [0, 0]), [0, 1]).legend('bottom');
    expect(await drawn(widget, 10, 6, PLAIN)).toEqual(['●⠉⠉⠉⠉⠉●⠉⠉⠉', '', '', '', '⣀⣀×⣀⣀⣀⣀⣀×⣀', '  ● A  × B']);
  });

  it('shows the values under the pointer, until it leaves', async () => {
    const widget = bare(chart().line('A', [10, 20, 30]).line('B', [1, 2, 3]));
    const pilot = await show([widget, text('End')], { width: 31, height: 8 });
    const before = pilot.text();
    await pilot.hover({ x: 14, y: 3 });
    expect(
      pilot
        .lines()
        .slice(2, 5)
        .map((line) => line.slice(16, 24).trim()),
    ).toEqual(['1', '━ A 20', '━ B 2']);
    await expectFresh(pilot);
    await pilot.hover({ x: 0, y: 7 });
    expect(pilot.text()).toBe(before);
  });

  it('fills the room that is left, and has a size where there is none', async () => {
    const heightIn = async (wrap) => {
      const widget = chart([1, 2]);
      await show(wrap(widget), { height: 20 });
      return widget.region.height;
    };
    expect(await heightIn((widget) => [text('a'), widget])).toBe(19);
    expect(await heightIn((widget) => column(widget).height('auto'))).toBe(10);
    expect(await heightIn((widget) => scrollView(widget, spacer(50)))).toBe(8);
  });

  it('names bad input', async () => {
    expect(() => chart().yAxis({ bounds: [5, 1] })).toThrow('rising order, not 5 and 1');
    await expect(show(chart(['3']))).rejects.toThrow('not the string "3"');
    await expect(show(chart([{ time: 1, value: 2 }]))).rejects.toThrow('not { time, value }');
    await expect(show(dots([1], { color: '$sucess' }))).rejects.toThrow('Did you mean "success"?');
  });
});
