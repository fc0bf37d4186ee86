import { describe, expect, test } from 'vitest';
import * as main from 'casement';
import * as content from 'casement/content';
import { PageView } from '../../../../toolkit/devtools/gallery/page-view.js';
import { PAGES } from '../../../../toolkit/devtools/gallery/pages.js';
import { playScene } from '../../../../toolkit/devtools/gallery/still.js';
import { show } from '../../../support/screen.js';

const specimens = Object.values(PAGES).flatMap((page) => page.specimens);
const named = (pattern) => specimens.filter(({ name }) => pattern.test(name));

/** The cells of a specimen, below its name. */
async function cellsOf(specimen, options) {
  const screen = new main.Screen(new PageView({ title: '', specimens: [specimen] })).focusable().focus();
  const pilot = await show(screen, { width: 120, height: 20, locale: 'en-GB', ...options });
  const { x, y, width, height } = pilot.query('GalleryCard').children[1].region;
  return Array.from({ length: width * height }, (_, at) =>
    pilot.cell(x + (at % width), y + Math.floor(at / width)),
  );
}

test('every exported widget has a specimen', async () => {
  const shown = [];
  for (const specimen of specimens) {
    const pilot = await playScene(specimen);
    shown.push(...pilot.runner.screens, ...pilot.queryAll('*'));
    await pilot.close();
  }
  const types = Object.entries({ ...main, ...content }).filter(
    ([, type]) => type?.prototype instanceof main.Widget,
  );
  expect(types.length).toBeGreaterThan(90);
  expect(
    types.filter(([, type]) => !shown.some((each) => each instanceof type)).map(([name]) => name),
  ).toEqual([]);
});

test.each([
  ['Select, open', '20 projects'],
  ['MultiSelect, open', 'Administer'],
  ['DatePicker, open', 'March 2026'],
  ['MenuBar, open', 'todo.md'],
  ['Popover, open', 'Copy link'],
  ['Tooltip', 'Writes the file'],
  ['Dialog, dangerous and over its screen', 'Delete 3 orders?'],
  ['ErrorBoundary and its ErrorDisplay', 'RangeError'],
  ['Admin', 'Sample User 5'],
])('the still of "%s" shows it in that state', async (name, words) => {
  const cells = await cellsOf(specimens.find((each) => each.name === name));
  expect(cells.map(({ char }) => char).join('')).toContain(words);
});

test('a still follows the theme', async () => {
  const pilot = await show(new PageView({ title: '', specimens: named(/^Popover/) }));
  const { x, y } = pilot.find('Created by');
  pilot.runner.setTheme('nord');
  await pilot.settle();
  expect(pilot.cell(x, y).bg).toBe(pilot.runner.color('panel').toString());
});

describe.each([
  ['no colours', { colorDepth: 'none' }],
  ['16 colours', { colorDepth: 16 }],
  ['the terminal theme', { theme: 'terminal' }],
])('with %s', (_, options) => {
  // A text field also has the terminal's cursor, which is in no cell.
  const focused = specimens.filter(
    ({ focused, name }) => focused && !/^Text(Area|Input, rounded)/.test(name),
  );

  test('the focus shows on every specimen that has it', async () => {
    const seen = (cells) =>
      JSON.stringify(
        options.colorDepth === 'none' ? cells.map((cell) => ({ ...cell, fg: 0, bg: 0 })) : cells,
      );
    const unseen = [];
    for (const specimen of focused)
      if (
        seen(await cellsOf(specimen, options)) ===
        seen(await cellsOf({ ...specimen, focused: false }, options))
      )
        unseen.push(specimen.name);
    expect(unseen).toEqual([]);
  });
});

test.each(named(/, disabled$/))('with no colours, the text of "$name" is faint', async (specimen) => {
  const words = (await cellsOf(specimen, { colorDepth: 'none' })).filter(({ char }) => /\w/.test(char));
  expect(words).not.toEqual([]);
  expect(
    words
      .filter(({ dim }) => !dim)
      .map(({ char }) => char)
      .join(''),
  ).toBe('');
});

test.each(['CommandPalette', 'Accordion, focused', 'List, widgets as rows'])(
  'with no colours, the cursor row of "%s" has no hole',
  async (name) => {
    const cells = await cellsOf(
      specimens.find((each) => each.name === name),
      { colorDepth: 'none' },
    );
    expect(cells.map(({ reverse }) => Number(reverse)).join('')).toMatch(/^0*(1{34,}0*)+$/);
  },
);

test('a part with a text style of its own keeps the attributes of what lies under it', async () => {
  const pilot = await show(main.menuBar(main.menu('File', { label: 'New', run() {} })), {
    colorDepth: 'none',
  });
  await pilot.press('f10');
  expect(pilot.cell(pilot.find('File').x, 0)).toMatchObject({ reverse: true, underline: true });
});
