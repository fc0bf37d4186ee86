import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  barChart,
  candlestick,
  chart,
  column,
  heatmap,
  histogram,
  signal,
  sparkline,
  treemap,
} from 'casement';
import { chartsPage } from '../../../toolkit/devtools/gallery/pages/charts.js';
import { displayPage } from '../../../toolkit/devtools/gallery/pages/display.js';
import { show } from '../../support/screen.js';

const sample = fc.oneof(
  fc.double(),
  fc.integer({ min: -50, max: 50 }),
  fc.constantFrom(0, null, NaN, 1e300, -1e300, 5e-324),
);
const groups = (values) =>
  values.map((value, index) => ({
    label: `漢${index}`,
    bars: [
      { label: 'a', value },
      { label: 'b', value: values[0] },
    ],
  }));

describe.each(
  Object.entries({
    sparkline: (data) => sparkline(data),
    chart: (data) =>
      chart()
        .area('a', data)
        .scatter('b', () => data.value.map((x) => [x, x]))
        .grid(),
    bars: (data) => barChart(data),
    groups: (data) => barChart(() => groups(data.value)),
    stacks: (data) =>
      barChart(() => groups(data.value))
        .stacked()
        .horizontal(),
    histogram: (data) => histogram(data),
    heatmap: (data) =>
      heatmap(() => data.value.map((_, row) => data.value.slice(row)))
        .rowLabels(['漢'])
        .columnLabels(['a'])
        .showValues(),
    candlestick: (data) =>
      candlestick(() => data.value.map((close) => ({ open: 1, high: 2, low: data.value[0], close }))),
    treemap: (data) => treemap(() => data.value.map((value) => ['漢', value])),
  }),
)('%s', (_, make) => {
  it('draws any numbers at any size, and never writes NaN', async () => {
    const data = signal([]);
    const pilot = await show(make(data));
    await fc.assert(
      fc.asyncProperty(
        fc.array(sample, { maxLength: 12 }),
        fc.nat(40),
        fc.nat(12),
        async (values, width, height) => {
          data.value = values;
          await pilot.resize(width, height);
          expect(pilot.text()).not.toMatch(/NaN|Infinity|undefined/);
        },
      ),
      { seed: 4, numRuns: 80 },
    );
  });
});

it.each([...chartsPage.specimens, ...displayPage.specimens])(
  '$name comes back from the smallest sizes',
  async ({ build }) => {
    const pilot = await show(column(build()), { width: 56, height: 14 });
    const before = pilot.text();
    for (const [width, height] of [
      [0, 0],
      [1, 1],
      [2, 14],
      [5, 3],
      [56, 1],
      [56, 14],
    ])
      await pilot.resize(width, height);
    expect(pilot.text()).toBe(before);
    expect(before.trim()).not.toBe('');
  },
);
