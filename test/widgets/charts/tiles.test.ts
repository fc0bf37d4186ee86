import { describe, expect, it } from 'vitest';
import { candlestick, heatmap, treemap } from 'casement';
import { PLAIN, drawn } from '../../support/drawn.js';
import { show } from '../../support/screen.js';

describe('Heatmap', () => {
  const red = (rows) => heatmap(rows).colors('#000000', '#c80000').legend('none');

  it('has labels, a key and shades without colours', async () => {
    const widget = heatmap([
      [0, 1, 2],
      [3, 4, NaN],
    ])
      .rowLabels(['a', 'b'])
      .columnLabels(['x', 'y', 'z']);
    expect(await drawn(widget, 14, 4, PLAIN)).toEqual([
      'a ····░░░░▒▒▒▒',
      'b ▓▓▓▓████',
      '   x   y   z',
      '0 ··░░▒▒▓▓██ 4',
    ]);
  });

  it('blends between its colours, and writes values', async () => {
    const pilot = await show(red([[0, 5, 10]]).showValues(), { width: 9, height: 3 });
    expect([0, 3, 6].map((x) => pilot.cell(x, 0).fg)).toEqual(['#000000', '#640000', '#c80000']);
    expect(pilot.cell(4, 1)).toMatchObject({ char: '5', fg: '#ffffff', bg: '#640000' });
  });

  it('puts two rows in a cell where it must', async () => {
    const pilot = await show(red([[0], [10], [5], [0], [10]]), { width: 1, height: 3 });
    expect(pilot.cell(0, 0)).toMatchObject({ char: '▀', fg: '#000000', bg: '#c80000' });
    expect(pilot.cell(0, 1)).toMatchObject({ char: '▀', fg: '#640000', bg: '#000000' });
  });

  it('keeps one hot value among many', async () => {
    const rows = Array.from({ length: 300 }, () => new Float64Array(300));
    rows[150][299] = 1;
    expect(await drawn(heatmap(rows), 3, 3, PLAIN)).toEqual(['···', '··█', '···']);
  });

  it('names the tile under the pointer', async () => {
    const pilot = await show(
      heatmap([[1, 2]])
        .rowLabels(['a'])
        .columnLabels(['x', 'y']),
      { width: 30, height: 5 },
    );
    await pilot.hover({ x: 20, y: 1 });
    expect(pilot.lines()[1]).toContain(' a, y: 2 ');
  });
});

describe('Candlestick', () => {
  // Eight half cells, so each price from 0 to 7 has one.
  const bare = (candles) => candlestick(candles).yAxis({ bounds: [0, 7], visible: false });
  const RISE = { open: 2, high: 7, low: 1, close: 4 };
  const FALL = { open: 5, high: 6, low: 0, close: 1 };

  it('is exact to half a cell, and coloured by direction', async () => {
    const pilot = await show(bare([RISE, FALL]).colors('#00ff00', '#ff0000'), { width: 2, height: 5 });
    expect(pilot.lines()).toEqual(['│╷', '╽┃', '┃┃', '╵╿', '──']);
    expect([pilot.cell(0, 2).fg, pilot.cell(1, 2).fg]).toEqual(['#00ff00', '#ff0000']);
  });

  it('has hollow falls without colours, and leaves gaps', async () => {
    expect(await drawn(bare([RISE, { ...RISE, low: NaN }, FALL]), 3, 5, PLAIN)).toEqual([
      '│ ╷',
      '╽ ║',
      '┃ ║',
      '╵ ║',
      '───',
    ]);
  });

  it('merges periods that do not fit', async () => {
    // It opens at 2, closes at 1, and reaches from 0 to 7.
    expect(await drawn(bare([RISE, FALL]), 1, 5)).toEqual(['│', '│', '╽', '╿', '─']);
  });
});

describe('Treemap', () => {
  it('gives each item its share of the area', async () => {
    const widget = treemap({ b: 1, a: 2, c: 1, none: 0, less: -4 });
    expect(await drawn(widget, 16, 6)).toEqual([
      '███████ ██ b ███',
      '███████ ██ 1 ███',
      '██ a ██ ▀▀▀▀▀▀▀▀',
      '██ 2 ██ ██ c ███',
      '███████ ██ 1 ███',
      '███████ ████████',
    ]);
  });

  it('names the share under the pointer', async () => {
    const pilot = await show(treemap({ a: 3, b: 1 }), { width: 40, height: 8 });
    await pilot.hover({ x: 1, y: 0 });
    expect(pilot.lines()[0]).toContain(' a 3 (75%) ');
  });
});
