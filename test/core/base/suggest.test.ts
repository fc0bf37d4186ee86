import { expect, test } from 'vitest';
import { closest } from '../../../core/base/suggest.js';

test('closest suggests only near words', () => {
  const words = ['color', 'width', 'margin'];
  expect(['colr', 'WIDHT', 'banana', ''].map((word) => closest(word, words))).toEqual([
    'color',
    'width',
    undefined,
    undefined,
  ]);
});
