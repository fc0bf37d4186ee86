import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { binValues } from '../../../widgets/charts/bars/bins.js';
import { Extent } from '../../../widgets/charts/extent.js';
import { formatValue } from '../../../widgets/charts/number-format.js';
import { fitScale } from '../../../widgets/charts/scale.js';
import { squarify } from '../../../widgets/charts/bars/squarify.js';

const labels = (values, cells, axis) =>
  fitScale(Extent.of(values), { cells }, axis)
    .ticks.map(({ label }) => label)
    .join(' ');
const anyValue = fc.oneof(
  fc.double({ min: -1e300, max: 1e300, noNaN: true }),
  fc.integer({ min: -200, max: 200 }),
);
const SEEDED = { seed: 9, numRuns: 400 };

describe('ticks', () => {
  it.each([
    [[3, 97], 8, '0 25 50 75 100'],
    [[1, 5], 7, '0 2 4 6'],
    [[0.1, 0.3], 4, '0.1 0.2 0.3'],
    [[-18, 19], 8, '-20 -10 0 10 20'],
    [[0, 2_900_000], 6, '0 1M 2M 3M'],
    [[2020, 2023], 6, '2020 2021 2022 2023'],
    [[100_001, 100_003], 4, '100001 100002 100003'],
    [[5, 5], 4, '4 5 6'],
    [[0, 0], 4, '0.0 0.5 1.0'],
  ])('of %j in %d cells are round', (values, cells, expected) => {
    expect(labels(values, cells)).toBe(expected);
  });

  it('follow bounds, a step and a format', () => {
    const axis = { bounds: [0, 180], step: 60, format: (seconds) => `${seconds / 60}m` };
    expect(labels([10, 999], 9, axis)).toBe('0m 1m 2m 3m');
  });

  it('rise within a scale that covers any data', () => {
    fc.assert(
      fc.property(anyValue, anyValue, fc.nat(80), fc.boolean(), (a, b, cells, tight) => {
        const { min, max, ticks } = fitScale(Extent.of([a, b]), { cells, tight });
        const slack = (max - min) / 100;
        expect(max).toBeGreaterThan(min);
        expect(
          [a, b, ...ticks.map(({ value }) => value)].every(
            (value) => value >= min - slack && value <= max + slack,
          ),
        ).toBe(true);
        expect(ticks.every(({ value }, index) => index === 0 || value > ticks[index - 1].value)).toBe(true);
      }),
      SEEDED,
    );
  });
});

it.each([
  [7, '7'],
  [0.12345, '0.123'],
  [1234.5, '1235'],
  [-12_345, '-12.3k'],
  [999_999, '1M'],
  [2.5e9, '2.5B'],
  [3e20, '3e20'],
  [-0, '0'],
])('writes %d as %s', (value, text) => {
  expect(formatValue(value)).toBe(text);
});

describe('bins', () => {
  it('put a value on an edge in the bin to its right, and the greatest in the last', () => {
    expect(binValues(Float64Array.of(0, 0.1, 0.2, 0.3, 0.4), 40, 4)).toEqual({
      edges: [0, 0.1, 0.2, 0.3, 0.4],
      counts: [1, 1, 1, 2],
    });
  });

  it('give each of a few whole numbers its own', () => {
    expect(binValues(Float64Array.of(1, 2, 2, 3, NaN), 40)).toEqual({
      edges: [1, 2, 3, 4],
      counts: [1, 2, 1],
    });
  });

  it('count every value once', () => {
    fc.assert(
      fc.property(fc.array(anyValue, { minLength: 1 }), fc.integer({ min: 1, max: 40 }), (values, most) => {
        const { counts } = binValues(Float64Array.from(values), most);
        expect(counts.length).toBeLessThanOrEqual(most);
        expect(counts.reduce((a, b) => a + b)).toBe(values.length);
      }),
      SEEDED,
    );
  });
});

it('tiles a treemap with no gap and no overlap', () => {
  const size = fc.integer({ min: 1, max: 30 });
  const weight = fc.oneof(size, fc.double({ min: 1e-9, max: 1e9, noNaN: true }));
  fc.assert(
    fc.property(fc.array(weight, { minLength: 1, maxLength: 30 }), size, size, (weights, width, height) => {
      const covered = new Uint8Array(width * height);
      for (const tile of squarify(
        weights.sort((a, b) => b - a),
        { x: 0, y: 0, width, height },
      ))
        for (let y = tile.y; y < tile.y + tile.height; y++)
          for (let x = tile.x; x < tile.x + tile.width; x++) covered[y * width + x]++;
      expect(covered.every((count) => count === 1)).toBe(true);
    }),
    SEEDED,
  );
});
