import { expect, test } from 'vitest';
import { memoize } from '../../../core/base/memoize.js';

test('a cache computes once and stays within its limit', () => {
  const computed = [];
  const cached = memoize(2, (key) => computed.push(key));
  for (const key of 'ababca') cached(key);
  expect(computed.join('')).toBe('abca');
});
