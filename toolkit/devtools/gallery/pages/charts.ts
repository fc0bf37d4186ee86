import type { Candle, CanvasContext } from '../../../../widgets/charts/index.js';
import {
  barChart,
  candlestick,
  canvas,
  chart,
  heatmap,
  histogram,
  sparkline,
  treemap,
} from '../../../dsl/charts.js';
import { column } from '../../../dsl/containers.js';
import { type GalleryPage, HALF, WHOLE } from '../page.js';

const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
const QUARTERS = {
  Q1: { Web: 42, Mobile: 28, API: 12 },
  Q2: { Web: 48, Mobile: 36, API: 18 },
  Q3: { Web: 39, Mobile: 44, API: 27 },
  Q4: { Web: 55, Mobile: 52, API: 33 },
};

const sequence = <T>(length: number, make: (index: number) => T): T[] =>
  Array.from({ length }, (_, index) => make(index));
/** Looks random, from 0 to 1, and is the same each time. */
const noise = (seed: number): number =>
  (Math.imul(Math.imul(seed + 1, 0x9e3779b1) >>> 15, seed * 2 + 0x85ebca6b) >>> 0) / 2 ** 32;
const bell = (seed: number): number => noise(seed * 3) + noise(seed * 3 + 1) + noise(seed * 3 + 2) - 1.5;
const wave = (length: number, phase = 0): number[] =>
  sequence(length, (x) => 50 + 28 * Math.sin(x / 7 + phase) + 10 * Math.sin(x / 2.7 + phase));

function candles(): Candle[] {
  let close = 100;
  return sequence(24, (day) => {
    const open = close;
    close = Math.round(open + 9 * bell(day) + 1);
    const [low, high] = [Math.min(open, close) - 4 * noise(day), Math.max(open, close) + 4 * noise(day + 50)];
    return { open, close, low, high, label: `May ${day + 1}` };
  });
}

function shapes(context: CanvasContext): void {
  context.rectangle(-17, -8, 12, 16, '$chart-1');
  context.circle(8, 0, 8, '$chart-2');
  context.line(-17, -8, 8, 0, '$chart-3');
  context.fillCircle(8, 0, 2, '$chart-5');
  context.print(-15, 5, 'Sample', '$text');
}

/** Sparklines, charts and the canvas. */
export const chartsPage: GalleryPage = {
  title: 'Charts',
  specimens: [
    {
      name: 'Chart, lines',
      width: HALF,
      build: () =>
        chart()
          .line('Reads', wave(61))
          .line(
            'Writes',
            wave(61, 2).map((value) => value / 2),
          )
          .xAxis({ title: 'Seconds' })
          .yAxis({ title: 'MB/s' })
          .grid()
          .height(14),
    },
    {
      name: 'Chart, area',
      width: HALF,
      build: () =>
        chart()
          .area('Load', wave(101))
          .yAxis({ bounds: [0, 100], format: (value) => `${Math.round(value)}%` })
          .height(12),
    },
    {
      name: 'Chart, scatter',
      width: HALF,
      build: () =>
        chart()
          .scatter(
            'Group A',
            sequence(50, (seed) => [3 + 2 * bell(seed), 30 + 20 * bell(seed + 99)]),
          )
          .scatter(
            'Group B',
            sequence(50, (seed) => [7 + 2 * bell(seed + 200), 60 + 20 * bell(seed + 300)]),
          )
          .height(12),
    },
    {
      name: 'Chart, 100,000 points with a spike and a gap',
      width: HALF,
      build: () =>
        chart(
          sequence(100_000, (x) => (x === 31_416 ? 4 : x > 70_000 && x < 76_000 ? null : Math.sin(x / 9000))),
        ),
    },
    { name: 'BarChart', build: () => barChart({ Mon: 80, Tue: 95, Wed: 60, Thu: 75, Fri: 90 }) },
    {
      name: 'BarChart, negative values',
      build: () => barChart({ Jan: 12, Feb: -5, Mar: 7, Apr: -9, May: 15, Jun: 3 }),
    },
    {
      name: 'BarChart, horizontal and stacked',
      build: () => barChart(QUARTERS).horizontal().stacked().barGap(1),
    },
    { name: 'BarChart, grouped', width: HALF, build: () => barChart(QUARTERS) },
    {
      name: 'BarChart, stacked with an axis',
      width: HALF,
      build: () => barChart(QUARTERS).stacked().showValues(false).grid().height(12),
    },
    {
      name: 'BarChart, horizontal',
      build: () => barChart({ '/': 12_400, '/search': 8150, '/login': 3900, '/help': 640 }).horizontal(),
    },
    {
      name: 'Sparkline',
      build: () =>
        column(
          sparkline(wave(36)),
          sparkline(wave(36, 2))
            .colorBy((value) => (value > 75 ? '$error' : '$success'))
            .height(3),
        ).spacing(1),
    },
    { name: 'Chart, empty', build: () => chart().height(3) },
    {
      name: 'Heatmap',
      width: HALF,
      build: () =>
        heatmap(
          DAYS.map((_, day) =>
            sequence(24, (hour) =>
              Math.round(
                (day > 4 ? 35 : 80) * Math.exp(-((hour - 13) ** 2) / 30) + 20 * noise(day * 24 + hour),
              ),
            ),
          ),
        )
          .rowLabels(DAYS)
          .columnLabels(sequence(24, String)),
    },
    {
      name: 'Heatmap, two rows in a cell',
      width: HALF,
      build: () =>
        heatmap(sequence(16, (y) => sequence(28, (x) => Math.sin(x / 4) * Math.cos(y / 3))))
          .colors('$chart-1', '$surface', '$chart-5')
          .bounds(-1, 1)
          .height(9),
    },
    {
      name: 'Histogram',
      width: HALF,
      build: () =>
        histogram(sequence(600, (seed) => 120 + 55 * bell(seed)))
          .xAxis({ title: 'ms' })
          .height(11),
    },
    { name: 'Candlestick', width: HALF, build: () => candlestick(candles()).height(13) },
    {
      name: 'Treemap',
      width: WHOLE,
      build: () =>
        treemap({ Video: 120, Images: 74, Backups: 52, Music: 30, Mail: 18, Logs: 11 })
          .format((size) => `${size} GB`)
          .height(9),
    },
    ...(['braille', 'half-block', 'dot'] as const).map((marker) => ({
      name: `Canvas, ${marker}`,
      build: () => canvas(shapes).marker(marker).xBounds(-18, 18).yBounds(-10, 10),
    })),
  ],
};
