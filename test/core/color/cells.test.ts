import { expect, test } from 'vitest';
import { compositeBackground, compositeForeground } from '../../../core/color/composite.js';
import { downsample } from '../../../core/color/depth.js';
import { Color } from '../../../core/color/index.js';
import { PALETTE, RGB, packedName, paletteToRgb } from '../../../core/color/packed.js';

test.each([
  ['#fff 50%', '#000', '#808080', '#808080'],
  ['red', '#000', 'red', 'red'],
  ['transparent', 'blue', 'blue', 'blue'],
  ['#fff 49%', 'default', undefined, '#ffffff'],
  ['#fff 50%', 'default', '#ffffff', '#ffffff'],
  ['auto', '#003', '#ffffff', '#ffffff'],
  ['auto 80%', '#fff', '#333333', '#333333'],
  ['auto', 'default', undefined, undefined],
  ['default 30%', '#123456', '#123456', undefined],
])('%s over %s is %s as a background and %s as text', (top, under, background, foreground) => {
  const [color, { packed }] = [Color.parse(top), Color.parse(under)];
  expect(packedName(compositeBackground(color, packed))).toBe(background);
  expect(packedName(compositeForeground(color, packed))).toBe(foreground);
});

test('each fixed entry of the 256 palette is its own nearest', () => {
  for (let index = 16; index < 256; index++)
    expect(downsample(RGB | paletteToRgb(index), 256)).toBe(PALETTE | index);
});

test.each([
  ['#1e1e2e', 256, 'color(234)'],
  ['#ff0001', 256, 'color(196)'],
  ['red', 256, 'red'],
  ['#1e1e2e', 16, 'black'],
  ['#282a36', 16, 'black'],
  ['#808080', 16, 'dark-gray'],
  ['#bf616a', 16, 'red'],
  ['#a6e3a1', 16, 'bright-green'],
  ['#cdd6f4', 16, 'gray'],
  ['#0178d4', 16, 'blue'],
  ['color(196)', 16, 'bright-red'],
  ['#123456', 'truecolor', '#123456'],
  ['red', 'none', undefined],
] as const)('%s at depth %s is %s', (color, depth, name) => {
  expect(packedName(downsample(Color.parse(color).packed, depth))).toBe(name);
});
