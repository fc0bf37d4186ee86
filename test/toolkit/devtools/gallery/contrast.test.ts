import { expect, test } from 'vitest';
import { Color, Screen, themeNames } from 'casement';
import { downsample } from '../../../../core/color/depth.js';
import { PageView } from '../../../../toolkit/devtools/gallery/page-view.js';
import { PAGES } from '../../../../toolkit/devtools/gallery/pages.js';
import { show } from '../../../support/screen.js';

/** What is faint on purpose, and what has colours that no theme chose. */
const EXEMPT = /disabled|^Loading$|^WaveText|^GradientText|over its screen/;

/** The text on a page whose contrast is below 4.5:1. */
function unreadable(pilot) {
  const disabled = pilot.runner.color('text-disabled').toString();
  const faults = new Map();
  const contrasts = new Map();
  for (const { specimen, region } of pilot.queryAll('GalleryCard')) {
    if (EXEMPT.test(specimen.name)) continue;
    for (let y = region.y; y < region.y + region.height; y++) {
      for (let x = region.x; x < region.x + region.width; x++) {
        const { char, fg, bg } = pilot.cell(x, y);
        if (!/[\p{L}\p{N}!✓✗]/u.test(char) || fg === disabled || !fg.startsWith('#')) continue;
        if (!contrasts.has(fg + bg)) contrasts.set(fg + bg, Color.parse(fg).contrast(Color.parse(bg)));
        const contrast = contrasts.get(fg + bg);
        if (contrast >= 4.5) continue;
        const place = `${specimen.name}: ${fg} on ${bg} is ${contrast.toFixed(2)}:1 in `;
        faults.set(place, (faults.get(place) ?? '') + char);
      }
    }
  }
  return [...faults].map((fault) => fault.join(''));
}

test.each(Object.entries(PAGES))(
  'the text of the %s page is readable in every theme',
  async (_, page) => {
    const pilot = await show(new Screen(new PageView(page)).focusable().focus(), { width: 120, height: 150 });
    const faults = [];
    for (const theme of themeNames.filter((name) => name !== 'terminal')) {
      pilot.runner.setTheme(theme);
      await pilot.settle();
      faults.push(...unreadable(pilot).map((fault) => `${theme}, ${fault}`));
    }
    expect(faults).toEqual([]);
  },
  60_000,
);

test.each(['dark', 'light'])('in 16 colours, the first six series of the %s theme differ', async (theme) => {
  const { runner } = await show([], { theme });
  const hues = [1, 2, 3, 4, 5, 6].map((series) => downsample(runner.color(`chart-${series}`).packed, 16) % 8);
  expect(new Set(hues).size).toBe(6);
});
