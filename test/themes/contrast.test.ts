import { expect, test } from 'vitest';
import { themeNames } from 'casement';
import { contrastPairs } from '../../core/css/variables/theme-tokens.js';
import { Variables } from '../../core/css/variables/variables.js';
import { loadSource } from '../../core/css/sheets/load.js';
import { loadTheme } from '../../core/runtime/theme-loader.js';

/** The formula of WCAG 2, written out apart from the library's. */
function contrast(a, b) {
  const linear = (channel) => (channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4);
  const [light, dark] = [a, b]
    .map((color) =>
      color
        .toRgb()
        .reduce((sum, channel, index) => sum + linear(channel / 255) * [0.2126, 0.7152, 0.0722][index], 0.05),
    )
    .sort((x, y) => y - x);
  return light / dark;
}

function unreadable(sheet) {
  const variables = new Variables([sheet]);
  expect([...sheet.diagnostics, ...variables.diagnostics]).toEqual([]);
  return contrastPairs().filter(({ text, background, over = 'background' }) => {
    const surface = variables.color(background).over(variables.color(over));
    return contrast(variables.color(text).over(surface), surface) < 4.5;
  });
}

test.each(themeNames.filter((name) => name !== 'terminal'))(
  '%s has 4.5:1 for all text on its surface',
  (name) => {
    expect(unreadable(loadTheme(name, true))).toEqual([]);
  },
);

test.each([
  '$background: #fff8e7; $foreground: #403020; $primary: #ffcc00;',
  '$background: #001820; $primary: #203080;',
])('derives readable tokens from %s', (text) => {
  expect(unreadable(loadSource({ name: 'theme', text }))).toEqual([]);
});
