import { readdirSync } from 'node:fs';
import { encode } from 'uqr';
import { expect, test } from 'vitest';
import { Color, panel } from 'casement';
import { qrCode } from 'casement/content';
import { expectSurvivesSizes, show } from '../../support/screen.js';
import { drawn } from './support.js';

const TEXT = 'https://example.com/漢';
const THEMES = readdirSync('themes').flatMap((file) => file.match(/^(.+)\.tcss$/)?.[1] ?? []);

/** Whether each module looks dark, given the colours that a cell's ink and paper have. */
function modulesOf(pilot, side, colorsOf = ({ fg, bg }) => [fg, bg]) {
  return Array.from({ length: side }, (_, y) =>
    Array.from({ length: side }, (_, x) => {
      const cell = pilot.cell(x, y >> 1);
      const isInked = ['█', y % 2 ? '▄' : '▀'].includes(cell.char) !== cell.reverse;
      return Color.parse(colorsOf(cell)[isInked ? 0 : 1]).contrast('#ffffff') > 10;
    }),
  );
}

test.each(THEMES)('its modules are those of the library, dark on light, in %s', async (theme) => {
  const { data, size } = encode(TEXT, { ecc: 'M', border: 4 });
  expect(modulesOf(await show(qrCode(TEXT).reversed(), { theme }), size)).toEqual(data);
});

test.each([
  ['dark', ['#ffffff', '#000000']],
  ['light', ['#000000', '#ffffff']],
])('without colours it is dark on light on a %s terminal', async (theme, colors) => {
  const { data, size } = encode(TEXT, { ecc: 'H', border: 4 });
  const pilot = await show(qrCode(TEXT).errorCorrection('H'), { theme, colorDepth: 'none' });
  expect(modulesOf(pilot, size, () => colors)).toEqual(data);
});

test('its margin narrows before it gives up, and it is never cut', async () => {
  const { data, size } = encode(TEXT, { ecc: 'M', border: 1 });
  expect(modulesOf(await show(qrCode(TEXT), { width: size }), size)).toEqual(data);
  expect((await drawn(qrCode(TEXT), size - 1)).join(' ')).toBe('This QR code needs 27 columns and 14 rows.');
  expect(await drawn(qrCode(TEXT).height(13), 60)).toEqual(['This QR code needs 27 columns and 14 rows.']);
});

test('in a short box it fits what there is', async () => {
  const { data, size } = encode(TEXT, { ecc: 'M', border: 2 });
  expect(modulesOf(await show(qrCode(TEXT).fill(), { height: 15 }), size)).toEqual(data);
});

test('too much text is refused, and none draws nothing', async () => {
  expect(qrCode('a'.repeat(2331)).errorMessage).toBeUndefined();
  expect(qrCode('a'.repeat(2332)).errorMessage).toBe(
    'This text has 2,332 bytes. A QR code at level M holds 2,331.',
  );
  expect(await drawn(qrCode(''))).toEqual(['']);
});

test('it survives every size', () => expectSurvivesSizes(panel('QR', qrCode('a')), { height: 20 }));
