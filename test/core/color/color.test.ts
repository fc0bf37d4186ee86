import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Color, tailwind } from '../../../core/color/index.js';

const rgb = fc.integer({ min: 0, max: 0xffffff }).map((n) => Color.rgb(n >> 16, (n >> 8) & 255, n & 255));

describe('parsing', () => {
  test.each([
    ['#F80', '#ff8800'],
    ['#f808', '#ff880088'],
    ['#0178D4', '#0178d4'],
    ['#0178d480', '#0178d480'],
    ['rgb(1, 2, 3)', '#010203'],
    ['RGBA( 1,2,3,0.5 )', '#010203 50%'],
    ['rgb(100% 0% 20% / 25%)', '#ff0033 25%'],
    ['rgb(300, -4, 0)', '#ff0000'],
    ['hsl(120, 100%, 25%)', '#008000'],
    ['hsla(-120deg 100% 50% / .2)', '#0000ff 20%'],
    ['hsl(0.5turn 100 50)', '#00ffff'],
    ['RebeccaPurple', '#663399'],
    ['lightblue', '#add8e6'],
    ['darkgray', '#a9a9a9'],
    ['indexed(200)', 'color(200)'],
    ['color(1)', 'red'],
    ['ansi_default', 'default'],
    ['transparent', 'transparent'],
    [' red  20% ', 'red 20%'],
    ['auto 80%', 'auto 80%'],
    ['rgba(0, 0, 0, 50%) 50%', '#000000 25%'],
  ])('%s is %s', (text, canonical) => expect(String(Color.parse(text))).toBe(canonical));

  test.each([
    [1, ['red', 'ansi_red', 'RED']],
    [7, ['gray', 'grey', 'ansi_white', 'light-gray']],
    [8, ['dark-gray', 'DARK_GRAY', 'dark-grey', 'bright-black', 'ansi_bright_black']],
    [12, ['light-blue', 'bright-blue', 'bright_blue', 'ansi_bright_blue']],
    [15, ['white', 'bright-white', 'ansi_bright_white']],
  ])('palette entry %i has its spellings', (index, names) => {
    for (const name of names) expect(Color.parse(name), name).toEqual(Color.palette(index));
  });

  test.each([
    '',
    '#12',
    '#12345',
    '#ggg',
    'rgb(1,2)',
    'rgb(1,2,x)',
    'rgb(1,,3)',
    'rgb(1deg 2 3)',
    'hsl(5% 1 1)',
    'color(256)',
    'color(-1)',
    'constructor',
    '__proto__',
    'red x%',
    '50%',
  ])('%j is not a colour', (text) => expect(Color.tryParse(text)).toBeUndefined());

  test('errors name the cause', () => {
    expect(() => Color.parse('gren 10%')).toThrow('"gren 10%" is not a colour. Did you mean "green"?');
    expect(() => Color.parse('red blue')).toThrow('Only an alpha may follow it');
    expect(() => Color.palette(1.5)).toThrow('from 0 to 255, not 1.5');
    expect(() => Color.RED.withAlpha(NaN)).toThrow('not NaN');
    expect(() => Color.from(undefined as never)).toThrow('Expected a Color or a string');
  });

  test('every colour is read back from its string', () => {
    const base = fc.oneof(rgb, fc.nat(255).map(Color.palette), fc.constantFrom(Color.DEFAULT, Color.auto()));
    fc.assert(
      fc.property(base, fc.double({ min: 0, max: 1, noNaN: true }), (opaque, alpha) =>
        [opaque, opaque.withAlpha(alpha)].every((color) => Color.parse(String(color)).equals(color)),
      ),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe('arithmetic', () => {
  test('blending', () => {
    expect(String(Color.parse('#000').blend('#fff', 0.25))).toBe('#404040');
    expect(String(Color.parse('#f00').blend('transparent', 0.5))).toBe('#ff0000 50%');
    expect(Color.RED.blend('blue', 0)).toBe(Color.RED);
  });

  test('painting over another colour', () => {
    expect(String(Color.parse('#fff 20%').over('#000'))).toBe('#333333');
    expect(String(Color.parse('#fff 50%').over('#000 50%'))).toBe('#aaaaaa 75%');
    expect(String(Color.auto().over('#ff0'))).toBe('#000000');
    expect(String(Color.parse('#fff 20%').over('default'))).toBe('default');
  });

  test('lightness moves in Lab', () => {
    expect(String(Color.parse('#000').lighten(0.5))).toBe('#777777');
    expect(String(Color.parse('#fff 50%').darken(1))).toBe('#000000 50%');
    expect(Color.DEFAULT.lighten(0.5)).toBe(Color.DEFAULT);
    fc.assert(
      fc.property(rgb, (color) => color.lighten(1e-9).equals(color)),
      { seed: 2 },
    );
  });

  test('contrast follows WCAG', () => {
    expect(Color.parse('#000').contrast('#fff')).toBeCloseTo(21);
    expect(Color.parse('#767676').contrast('#fff')).toBeCloseTo(4.54, 2);
    expect(Color.TRANSPARENT.contrast('#fff')).toBe(1);
  });

  test('readableOn changes a colour no more than it must', () => {
    expect(String(Color.parse('#aaa').readableOn('#fff'))).toBe('#767676');
    expect(String(Color.parse('#111').readableOn('#fff'))).toBe('#111111');
    expect(Color.BLACK.readableOn('default')).toBe(Color.BLACK);
    fc.assert(
      fc.property(rgb, rgb, (color, background) => color.readableOn(background).contrast(background) >= 4.5),
      { seed: 3 },
    );
  });

  test('gradients pass through their stops', () => {
    expect(Color.gradient(['#000', '#f00', '#fff'], 5).join(' ')).toBe(
      '#000000 #800000 #ff0000 #ff8080 #ffffff',
    );
    expect(Color.gradient(['red', 'blue'], 1).join(' ')).toBe('red');
    expect(() => Color.along([], 0)).toThrow('at least one colour');
  });
});

test('Tailwind palettes', () => {
  expect([tailwind('slate', 50), tailwind('blue'), tailwind('rose', 950)].join(' ')).toBe(
    '#f8fafc #3b82f6 #4c0519',
  );
  expect(() => tailwind('skye' as never)).toThrow('Did you mean "sky"?');
  expect(() => tailwind('sky', 450 as never)).toThrow('not 450');
});
