import { describe, expect, it } from 'vitest';
import { canvas, signal } from 'casement';
import { drawn } from '../../support/drawn.js';
import { expectFresh, show } from '../../support/screen.js';

const sized = (paint, height) => canvas(paint).height(height);

describe('Canvas', () => {
  it('numbers braille dots as Unicode does', async () => {
    const paint = (context) => {
      for (let dot = 0; dot < 8; dot++) context.point(2 * dot + (dot >> 2), dot % 4);
    };
    expect(await drawn(sized(paint, 1), 8, 1)).toEqual(['⠁⠂⠄⡀⠈⠐⠠⢀']);
  });

  it.each([
    ['braille', ['⡏⠉⢹', '⣇⣀⣸']],
    ['half-block', ['█▀█', '█▄█']],
    ['block', ['███', '███']],
    ['dot', ['•••', '•••']],
  ])('outlines a rectangle in %s', async (marker, rows) => {
    const paint = (context) => context.rectangle(0, 0, context.width - 1, context.height - 1);
    expect(await drawn(sized(paint, 2).marker(marker), 3, 2)).toEqual(rows);
  });

  it('has y upward within bounds, and text in front', async () => {
    const paint = (context) => {
      context.print(-2, 2, 'ab');
      context.polyline([
        [-2, 2],
        [0, 0],
        [2, 0],
      ]);
      context.points([
        [2, -2],
        [9, 9],
        [NaN, 0],
      ]);
    };
    const widget = canvas(paint).marker('dot').xBounds(-2, 2).yBounds(-2, 2);
    expect(await drawn(widget, 5, 5)).toEqual(['ab', ' •', '  •••', '', '    •']);
  });

  it('draws circles, outlined and filled', async () => {
    const paint = (context) => {
      context.circle(2, 2, 2);
      context.fillCircle(8, 2, 2);
      context.fillRectangle(12, 1, 1, 2);
    };
    expect(await drawn(canvas(paint).marker('block'), 14, 5)).toEqual([
      ' ███   ███',
      '█   █ █████ ██',
      '█   █ █████ ██',
      '█   █ █████ ██',
      ' ███   ███',
    ]);
  });

  it('draws only what shows of huge shapes', async () => {
    const paint = (context) => {
      context.line(-1e12, 1, 1e12, 1);
      context.circle(0, 0, 1e12);
      context.line(0, 0, Infinity, NaN);
    };
    expect(await drawn(canvas(paint).marker('dot'), 4, 3)).toEqual(['', '••••', '']);
  });

  it('gives each half of a cell its colour', async () => {
    const paint = (context) => {
      context.point(0, 0, '#ff0000');
      context.point(0, 1, '$mine');
    };
    const pilot = await show(canvas(paint).marker('half-block'), { css: '$mine: #0000ff;' });
    expect(pilot.cell(0, 0)).toMatchObject({ char: '▀', fg: '#ff0000', bg: '#0000ff' });
  });

  it('mixes dots within a layer, and not between layers', async () => {
    const paint = (context) => {
      context.points([
        [0, 0],
        [1, 3],
        [2, 0],
      ]);
      context.layer();
      context.point(3, 3);
    };
    expect(await drawn(sized(paint, 1), 2, 1)).toEqual(['⢁⢀']);
  });

  it('is painted again when a signal changes', async () => {
    const x = signal(0);
    const pilot = await show(sized((context) => context.point(x.value, 0), 1).marker('dot'), {
      width: 4,
      height: 1,
    });
    x.value = 2;
    await expectFresh(pilot);
    expect(pilot.text()).toBe('  •');
  });

  it('names bad input', async () => {
    expect(() => canvas().marker('braile')).toThrow('Did you mean "braille"?');
    await expect(show(canvas().xBounds(1, 1))).rejects.toThrow('two different finite numbers');
  });
});
