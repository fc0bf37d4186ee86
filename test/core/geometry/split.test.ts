import { expect, test } from 'vitest';
import { Constraint } from '../../../core/geometry/constraint.js';
import { Rect } from '../../../core/geometry/rect.js';
import { Layout } from '../../../core/geometry/split.js';

const { fill, min, max, percentage, ratio } = Constraint;
const widths = (total, constraints, spacing = 0) =>
  Layout.split(Rect.of(0, 0, total, 1), constraints, { direction: 'horizontal', spacing }).map(
    (r) => r.width,
  );

test('splits from top to bottom by default', () => {
  expect(Layout.split(Rect.of(2, 3, 10, 8), [1, fill(), 2])).toEqual([
    Rect.of(2, 3, 10, 1),
    Rect.of(2, 4, 10, 5),
    Rect.of(2, 9, 10, 2),
  ]);
});

test('equal shares are whole and add up', () => {
  expect(widths(10, [fill(), fill(), fill()])).toEqual([3, 3, 4]);
  expect(widths(10, [ratio(1, 3), ratio(1, 3), ratio(1, 3)])).toEqual([3, 3, 4]);
  expect(widths(21, [percentage(50), percentage(50)], 1)).toEqual([10, 10]);
});

test('a part at its bound is frozen and the rest share again', () => {
  expect(widths(80, [min(24), fill(4)])).toEqual([24, 56]);
  expect(widths(30, [max(5), fill(), fill()])).toEqual([5, 12, 13]);
  expect(widths(100, [min(40), max(10), fill()])).toEqual([45, 10, 45]);
});

test('parts that do not fit are cropped', () => {
  expect(widths(5, [4, 4, 4])).toEqual([4, 1, 0]);
});

test('a negative constraint is refused', () => {
  expect(() => fill(-1)).toThrow('0 or more, not -1');
});
