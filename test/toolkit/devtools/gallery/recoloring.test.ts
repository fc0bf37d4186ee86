import { expect, test } from 'vitest';
import { Color, Screen, themeNames } from 'casement';
import { builtInWidgets } from '../../../../toolkit/devtools/built-in-widgets.js';
import { PageView, STATES } from '../../../../toolkit/devtools/gallery/page-view.js';
import { PAGES } from '../../../../toolkit/devtools/gallery/pages.js';
import { show } from '../../../support/screen.js';

const parts = builtInWidgets().flatMap(({ name, parts }) => [...parts].map((part) => `${name}-${part}`));
const EVERY_PART = [...new Set(parts)].join(', ');
const RULES = [
  `GalleryCard *, ${EVERY_PART} { color: $primary; }`,
  'GalleryCard * { background: $primary; }',
  `${EVERY_PART} { background: $foreground; }`,
  `GalleryCard *, ${EVERY_PART} { background: $surface; }`,
];
/** Their colours are given in code, and no stylesheet reaches them. */
const OWN_COLORS = /^WaveText|^GradientText|^Logo|^Loading$/;

/** What is disabled or pressed is faded after its colour is made readable. */
const leastFor = (state) => (/disabled|active/.test(state) ? 1.5 : 3);

const contrasts = new Map();
function contrast({ fg, bg }) {
  if (!contrasts.has(fg + bg)) contrasts.set(fg + bg, Color.parse(fg).contrast(bg));
  return contrasts.get(fg + bg);
}

/** The cells of a page that hold a letter or a digit, each with the name of its specimen. */
function letters(pilot) {
  const lines = pilot.lines();
  const found = [];
  for (const { specimen, region } of pilot.queryAll('GalleryCard')) {
    for (let y = region.y + 1; y < Math.min(lines.length, region.y + region.height); y++) {
      for (let x = region.x; x < Math.min(120, region.x + region.width); x++)
        if (/[\p{L}\p{N}]/u.test(pilot.cell(x, y).char ?? '')) found.push({ name: specimen.name, x, y });
    }
  }
  return found;
}

const pages = Object.entries(PAGES).filter(([name]) => name !== 'theme');

test.each(pages)(
  'a lone colour or background leaves the %s page readable in every state and theme',
  async (_, page) => {
    const specimens = page.specimens.filter(({ scene, name }) => !scene && !OWN_COLORS.test(name));
    const faults = new Set();
    for (const state of STATES) {
      const view = new PageView({ ...page, specimens }, state);
      const pilot = await show(new Screen(view).focusable().focus(), { width: 120, height: 130 });
      const places = letters(pilot);
      expect(places.length).toBeGreaterThan(0);
      for (const [turn, theme] of themeNames.filter((name) => name !== 'terminal').entries()) {
        const restyle = async (css) => {
          pilot.runner.styles.change({ theme, css });
          await pilot.settle();
        };
        await restyle(undefined);
        // The terminal's palette, which a program's output in a log uses, is never adjusted.
        const readable = places.filter(
          ({ x, y }) => pilot.cell(x, y).fg.startsWith('#') && contrast(pilot.cell(x, y)) >= 3,
        );
        // The rules take turns, so that each meets every state and every theme.
        const index = (turn + STATES.indexOf(state)) % RULES.length;
        await restyle(RULES[index]);
        for (const { name, x, y } of readable)
          if (contrast(pilot.cell(x, y)) < leastFor(`${name}, ${state}`))
            faults.add(`${name}, ${state}, rule ${index + 1}`);
      }
      await pilot.close();
    }
    expect([...faults]).toEqual([]);
  },
  240_000,
);
