import { expect, test } from 'vitest';
import { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { Text, stringWidth } from '../../../core/text/index.js';

test('the Thai and Lao vowel AM takes a cell', () => {
  expect(['น้ำ', 'ทำงาน', 'ນຳ', 'ำ'].map(stringWidth)).toEqual([2, 5, 2, 1]);
});

test.each([
  ['วันนี้อากาศดีมาก', 7, ['วันนี้', 'อากาศดี', 'มาก']],
  ['ไปทำงาน', 6, ['ไป', 'ทำงาน']],
  ['あいちょっと', 8, ['あい', 'ちょっと']],
  ['コンピュータ', 8, ['コン', 'ピュータ']],
  ['abcd。', 5, ['abc', 'd。']],
  ['ah oui !', 6, ['ah', 'oui !']],
  ['ah oui :x', 6, ['ah oui', ':x']],
])('%s wraps at %i', (text, width, rows) => {
  expect(Text.from(text).wrap(width).lines.map(String)).toEqual(rows);
});

test('direction marks take no cell and show nothing', () => {
  const text = 'a\u2066b\u2067c\u2068d\u2069e\u202af\u202bg\u202ch\u200ei\u200fj\u061ck';
  const buffer = new CellBuffer(20, 1);
  expect([buffer.write(0, 0, text), stringWidth(text), buffer.text()]).toEqual([11, 11, 'abcdefghijk']);
});
