import fc from 'fast-check';
import libraryWidth from 'string-width';
import { splitGraphemes } from 'unicode-segmenter/grapheme';
import { expect, test } from 'vitest';
import { nextBoundary, previousBoundary } from '../../../core/text/characters/graphemes.js';
import { graphemeCount, graphemes, stringWidth, truncate } from '../../../core/text/index.js';
import { sanitize } from '../../../core/text/characters/sanitize.js';
import { simpleWidth } from '../../../core/text/characters/simple-characters.js';
import { alignOffset } from '../../../core/text/characters/truncate.js';
import { PIECES, SEEDED, joined } from './arbitraries.js';

test.each([
  ['漢', 2],
  ['👍🏽', 2],
  ['🇸🇪', 2],
  ['\u26a0\ufe0f', 2],
  ['\u{1f469}\u200d\u{1f52c}', 2],
  ['1\ufe0f\u20e3', 2],
  ['\u26a0', 1],
  ['e\u0301', 1],
  ['\u200b', 0],
])('%s takes %i cells and is crossed in one step', (grapheme, width) => {
  const text = `a${grapheme}b`;
  expect(stringWidth(text)).toBe(width + 2);
  expect(graphemeCount(text)).toBe(3);
  expect(nextBoundary(text, 1)).toBe(text.length - 1);
  expect(previousBoundary(text, text.length - 1)).toBe(1);
});

test('the table of simple characters agrees with the libraries', () => {
  const wrong = [];
  for (let code = 0; code < 0x10000; code++) {
    if (simpleWidth(code) === 0) continue;
    const character = String.fromCharCode(code);
    const joins = [...splitGraphemes(`a${character}${character}a`)].length !== 4;
    if (joins || libraryWidth(character) !== simpleWidth(code) || sanitize(character) !== character)
      wrong.push(code.toString(16));
  }
  expect(wrong).toEqual([]);
});

const awkward = joined([
  ...PIECES,
  '\r',
  '\x1b',
  '\u200d',
  '\ufe0f',
  '\u0301',
  '🇸',
  '\u0600',
  '\u1100',
  '한',
  'कि',
  '\ud83d',
  '\u202e',
]);

test('boundaries are the same forwards, backwards and in the library', () => {
  fc.assert(
    fc.property(awkward, (text) => {
      const backwards = [];
      for (let end = text.length; end > 0; end -= backwards[0].length)
        backwards.unshift(text.slice(previousBoundary(text, end), end));
      expect([...graphemes(text)]).toEqual([...splitGraphemes(text)]);
      expect(backwards).toEqual([...splitGraphemes(text)]);
    }),
    SEEDED,
  );
});

test('control characters become one visible cell each', () => {
  expect(sanitize('a\tb\x1b[2Jc\r\n\x7f\x9b\u202e\ud83d😀')).toBe('a b␛[2Jc␍␊␡���😀');
  expect(stringWidth('a\tb\x1b[2Jc\r\n')).toBe(10);
});

test.each([
  ['abcdefgh', 5, 'end', 'abcd…'],
  ['abcdefgh', 5, 'start', '…efgh'],
  ['abcdefgh', 6, 'middle', 'abc…gh'],
  ['abcdefgh', 5, 'clip', 'abcde'],
  ['abc', 3, 'end', 'abc'],
  ['abc', 1, 'middle', '…'],
  ['abc', 0, 'start', ''],
  ['a漢字', 4, 'clip', 'a漢'],
  ['漢字漢字', 4, 'start', '…字'],
] as const)('%s in %i cells, cut at the %s, is %s', (text, width, where, expected) => {
  expect(truncate(text, width, where)).toBe(expected);
});

test('truncated text fits', () => {
  fc.assert(
    fc.property(
      joined(PIECES),
      fc.nat(12),
      fc.constantFrom('end', 'start', 'middle', 'clip'),
      (text, width, where) => stringWidth(truncate(text, width, where)) <= width,
    ),
    SEEDED,
  );
});

test('alignment never gives a negative offset', () => {
  expect([alignOffset(2, 7, 'center'), alignOffset(2, 7, 'right'), alignOffset(9, 7, 'right')]).toEqual([
    2, 5, 0,
  ]);
});
