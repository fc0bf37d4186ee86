import { describe, expect, it } from 'vitest';
import { chart, readLive, signal } from 'casement';
import { Plot } from 'casement/authoring';
import { PLAIN, drawn } from '../../support/drawn.js';
import { show } from '../../support/screen.js';

/** Scattered points, written as an outside author would: with public imports only. */
class Dots extends Plot {
  constructor(data) {
    super({
      isEmpty: () => Object.keys(readLive(data)).length === 0,
      draw(area, buffer, painter) {
        const series = Object.entries(readLive(data)).map(([name, points], index) => ({
          name,
          points,
          style: painter.seriesStyle(index),
          symbol: painter.usesPatterns ? '●×'[index] : '•',
        }));
        const all = series.flatMap(({ points }) => points);
        const { columnOf, rowOf } = painter.drawAxes(area, buffer, {
          x: { values: all.map(([x]) => x), whole: true, title: 's' },
          y: { values: all.map(([, y]) => y), title: 'ms' },
          legend: series,
        });
        for (const { points, symbol, style } of series)
          for (const [x, y] of points) buffer.write(columnOf(x), rowOf(y), symbol, style);
        return (cell) => all.filter(([x]) => columnOf(x) === cell.x).map(([, y]) => `took ${y}`);
      },
    });
  }
}

const DATA = {
  A: [
    [0, 0],
    [10, 12],
  ],
  B: [[5, 20]],
};
const SIZE = { width: 15, height: 9 };
const cellsOf = (screen) =>
  Array.from({ length: SIZE.width * SIZE.height }, (_, at) =>
    screen.cell(at % SIZE.width, Math.floor(at / SIZE.width)),
  );

describe('a chart of your own', () => {
  it.each([{}, PLAIN])('looks like the built-in one in every cell, with %j', async (options) => {
    const builtIn = chart()
      .scatter('A', DATA.A, { marker: 'dot' })
      .scatter('B', DATA.B, { marker: 'dot' })
      .xAxis({ title: 's' })
      .yAxis({ title: 'ms' });
    const expected = await show(builtIn.grid().legend('bottom'), { ...SIZE, ...options });
    const actual = await show(new Dots(DATA).grid().legend('bottom'), { ...SIZE, ...options });
    expect(actual.lines()).toEqual(expected.lines());
    expect(cellsOf(actual)).toEqual(cellsOf(expected));
  });

  it('is empty until its data comes, and then has a tooltip', async () => {
    const data = signal({});
    const screen = await show(new Dots(data).emptyText('Nothing yet'), SIZE);
    expect(screen.lines()[4]).toBe('  Nothing yet');
    data.value = DATA;
    await screen.settle();
    expect(screen.lines().slice(0, 2)).toEqual(['ms     • A  • B', '20 ┤     •']);
    await screen.hover({ x: 4, y: 3 });
    expect(screen.lines()[3]).toContain('took 0');
  });

  it('can have a legend and no axes', async () => {
    class Block extends Plot {
      constructor() {
        super({
          isEmpty: () => false,
          draw(area, buffer, painter) {
            const style = painter.seriesStyle(0);
            buffer.fill(painter.drawLegend(area, buffer, [{ name: 'All', symbol: '#', style }]), style, '#');
          },
        });
      }
    }
    expect(await drawn(new Block(), 6, 4)).toEqual([' # All', '######', '######', '######']);
    expect(await drawn(new Block(), 6, 3)).toEqual(['######', '######', '######']);
  });

  it.each([0, 1, 2, 3, 5])('stays inside a screen of %i cells each way', async (size) => {
    const lines = await drawn(new Dots(DATA), size, size);
    expect(lines.join('')).not.toMatch(/NaN|undefined/);
    expect(lines).toHaveLength(size);
  });

  it('draws nothing for a gap', async () => {
    const gaps = [null, undefined, NaN, Infinity].map((y) => [3, y]);
    expect(await drawn(new Dots({ ...DATA, B: [...DATA.B, ...gaps] }), 15, 9)).toEqual(
      await drawn(new Dots(DATA), 15, 9),
    );
  });

  it('says what a subclass must pass', () => {
    expect(() => new (class extends Plot {})()).toThrow('super({ isEmpty, draw })');
  });
});
