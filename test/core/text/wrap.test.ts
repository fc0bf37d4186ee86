import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Line, Text } from '../../../core/text/index.js';
import { wrapText } from '../../../core/text/wrap.js';
import { SEEDED, anyText, characters, joined } from './arbitraries.js';

const rows = (text, width, options?) => wrapText(Text.from(text), width, options).map(String);

test.each([
  ['', 5, ['']],
  ['a\r\n', 5, ['a', '']],
  ['one two three', 7, ['one two', 'three']],
  ['one     two', 3, ['one', 'two']],
  ['one       ', 5, ['one  ']],
  ['  one two', 6, ['  one', 'two']],
  ['   abcdef', 6, ['   abc', 'def']],
  ['        ab', 4, ['    ', 'ab']],
  ['a bcdefghij k', 4, ['a', 'bcde', 'fghi', 'j k']],
  ['well-known a\u00a0b', 12, ['well-known', 'a\u00a0b']],
  ['ab 漢字漢字', 7, ['ab 漢字', '漢字']],
  ['漢字漢。字', 6, ['漢字', '漢。字']],
  ['漢', 1, ['…']],
  ['a\tb', Infinity, ['a       b']],
  ['abc', 0, ['']],
])('%j wraps at %d', (text, width, expected) => expect(rows(text, width)).toEqual(expected));

test('the other ways of wrapping and overflowing', () => {
  expect(rows('one two three', 5, { wrap: 'character' })).toEqual(['one t', 'wo th', 'ree']);
  expect(rows('one two three', 5, { wrap: 'none' })).toEqual(['one t']);
  expect(rows('one two three', 6, { wrap: 'none', overflow: 'ellipsis-start' })).toEqual(['…three']);
  expect(rows('a bcdefghij k', 4, { overflow: 'ellipsis' })).toEqual(['a', 'bcd…', 'k']);
  expect(rows('漢\tb\tc', 20, { tabSize: 4 })).toEqual(['漢  b   c']);
});

test('justifying widens every row but the last of a paragraph', () => {
  expect(rows('a b c dddd e\nf g', 8, { align: 'justify' })).toEqual(['a  b   c', 'dddd e', 'f g']);
});

test('rows keep the style, alignment and fill of their line', () => {
  const line = new Line(['one two'], { style: 'bold', alignment: 'right', fill: 'blue' });
  const last = wrapText(Text.from(line), 4).at(-1);
  expect(`${last} ${last.style} ${last.alignment} ${last.fill}`).toBe('two bold right blue');
});

test('a line that fits is not copied', () => {
  const text = Text.from('12345');
  expect(wrapText(text, 8)[0]).toBe(text.lines[0]);
});

test('wrapping loses no visible character or style, and exceeds no width', () => {
  const visible = (text) => characters(text).filter((entry) => /^\S/.test(entry));
  const options = fc.record({
    wrap: fc.constantFrom('word', 'character'),
    align: fc.constantFrom('left', 'justify'),
  });
  fc.assert(
    fc.property(anyText(), fc.integer({ min: 2, max: 20 }), options, (text, width, how) => {
      const wrapped = text.wrap(width, how);
      expect(wrapped.width).toBeLessThanOrEqual(width);
      expect(visible(wrapped)).toEqual(visible(text));
    }),
    SEEDED,
  );
});

test('words that fit are placed greedily', () => {
  fc.assert(
    fc.property(joined(['a ', 'bb ', 'ccccc ']), fc.integer({ min: 5, max: 14 }), (text, width) => {
      const expected = [];
      for (const word of text.trim().split(' ')) {
        if (expected.length > 0 && `${expected.at(-1)} ${word}`.length <= width)
          expected.push(`${expected.pop()} ${word}`);
        else expected.push(word);
      }
      expect(rows(text.trim(), width)).toEqual(expected);
    }),
    SEEDED,
  );
});
