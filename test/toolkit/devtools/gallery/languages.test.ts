// In the pseudo-locale no built-in message has a plain letter. So a word of plain letters on the screen must be the
// specimen's own, or a name that is the same in all languages: that of a key or of a JavaScript class.
// Any other has bypassed the catalogue.
import { KeyHelp, text } from 'casement';
import { describe, expect, test } from 'vitest';
import { formatKey } from '../../../../core/input/keys.js';
import { THIRD } from '../../../../toolkit/devtools/gallery/page.js';
import { PAGES } from '../../../../toolkit/devtools/gallery/pages.js';
import { playScene } from '../../../../toolkit/devtools/gallery/still.js';
import { spokenText } from '../../../../toolkit/line-mode/spoken-text.js';
import { PSEUDO, pseudo, pseudoCatalogue } from '../../../support/pseudo-locale.js';
import { sampleText } from './sample-words.js';

/** Hexadecimal colours and the Roman numerals of a list are numbers. */
const NUMBER = /#[\da-f]{3,}|\b[ivx]+[.)]/g;
const PLAIN_WORD = /(?<!\p{Script=Latin})[a-z]{2,}(?!\p{Script=Latin})/giu;
const CLASSES = Object.getOwnPropertyNames(globalThis).filter(
  (name) => /^[A-Z]/.test(name) && !(name in pseudoCatalogue),
);
const wordsIn = (text) => text.match(PLAIN_WORD) ?? [];
const inParts = (name) => name.replace(/(?<=[a-z])(?=[A-Z])/g, ' ');

/** The words on a screen that are not in `own`. A word that the layout has cut counts as the whole one. */
function strayWords(screen, own, width = Infinity) {
  const known = [...new Set(wordsIn(`${own} ${inParts(own)}`.toLowerCase()))];
  return [...screen.replace(NUMBER, (number) => ' '.repeat(number.length)).matchAll(PLAIN_WORD)]
    .filter(([word]) => !CLASSES.includes(word))
    .filter(({ 0: found, index }) => {
      const word = found.toLowerCase();
      // What has scrolled sideways is cut with no mark.
      const lacksStart = word.length > 2 || /[…‹]/.test(screen[index - 1] ?? '');
      const end = index + word.length - screen.lastIndexOf('\n', index);
      const lacksEnd = end >= width || /[…›]/.test(screen[index + word.length] ?? '');
      return !known.some(
        (each) => each === word || (lacksEnd && each.startsWith(word)) || (lacksStart && each.endsWith(word)),
      );
    })
    .map(([word]) => word);
}

/** What the key help says with the focus on each widget in turn, without the column of keys. */
async function keyHelpOf(pilot) {
  const screen = pilot.runner.screens.at(-1);
  const help = new KeyHelp(screen).floating({ position: 'top-left' }).width(200).height(200);
  await pilot.resize(200, 200);
  pilot.runner.overlay.add(help);
  const rows = new Set();
  const visited = new Set();
  while (!visited.has(screen.focused)) {
    visited.add(screen.focused);
    await pilot.settle();
    for (const line of spokenText(help).split('\n')) rows.add(line.split(/ {2,}/).at(-1));
    screen.focusNext();
  }
  return [...rows].join('\n');
}

async function bypassesIn(specimen, own, options = PSEUDO) {
  const pilot = await playScene({ ...specimen, scene: { height: 60, ...specimen.scene } }, options);
  try {
    const { runner } = pilot;
    const keys = [
      ...runner.allBindings().flatMap((binding) => binding.keys),
      ...runner.keyMap.keysOf('@focusPrevious'),
    ].map(formatKey);
    const onScreen = strayWords(
      pilot.text(),
      `${own} ${keys.filter((key) => pilot.text().includes(key))}`,
      specimen.width ?? THIRD,
    );
    return [...new Set([...onScreen, ...strayWords(await keyHelpOf(pilot), own)])];
  } finally {
    await pilot.close();
  }
}

test.each(Object.keys(PAGES))(
  'no word on the %s page bypasses the catalogue',
  async (page) => {
    const found = [];
    for (const specimen of PAGES[page].specimens) {
      const words = await bypassesIn(specimen, sampleText(page, specimen));
      if (words.length > 0) found.push(`${specimen.name}: ${words.join(' ')}`);
    }
    expect(found.join('\n')).toBe('');
  },
  60_000,
);

describe('the check finds', () => {
  const prompt = PAGES.overlays.specimens.find(({ name }) => name === 'Dialog, prompt');
  const own = sampleText('overlays', prompt);

  test('one message that stays English, though another specimen of the page has that word', async () => {
    expect(await bypassesIn(prompt, own, { ...PSEUDO, messages: { Cancel: 'Cancel' } })).toEqual(['Cancel']);
  });

  test('one that only the key help shows', async () => {
    expect(await bypassesIn(prompt, own, { ...PSEUDO, messages: { Quit: 'Quit' } })).toEqual(['Quit']);
  });

  test('a word that is joined to a message', async () => {
    const build = () => text(`${pseudo('Page 1')} of 2`);
    expect(await bypassesIn({ build }, '')).toEqual(['of']);
  });
});
