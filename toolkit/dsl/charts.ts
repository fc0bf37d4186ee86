import type { Live } from '../../core/authoring.js';
import {
  BarChart,
  type BarData,
  type Candle,
  Candlestick,
  Canvas,
  type CanvasContext,
  Chart,
  type ChartData,
  type Dataset,
  Heatmap,
  Histogram,
  type Sample,
  Sparkline,
  Treemap,
  type TreemapData,
} from '../../widgets/charts/index.js';

/** A column for each value, with no axes. It takes the values, an array of them, or a live array. */
export function sparkline(...values: Sample[]): Sparkline;
export function sparkline(values: Live<ArrayLike<Sample>>): Sparkline;
export function sparkline(...values: (Sample | Live<ArrayLike<Sample>>)[]): Sparkline {
  const [first] = values;
  const isList = typeof first === 'function' || (typeof first === 'object' && first !== null);
  return new Sparkline(isList ? first : (values as Sample[]));
}

/** Lines, areas and scattered points on two axes. It takes datasets, or the data of plain lines. */
export function chart(...datasets: (Dataset | Live<ChartData>)[]): Chart {
  const isDataset = (item: Dataset | Live<ChartData>): item is Dataset => 'data' in Object(item);
  return new Chart(datasets.map((item) => (isDataset(item) ? item : { data: item })));
}

/** Bars from zero: alone, in groups or stacked. */
export function barChart(data?: Live<BarData>): BarChart {
  return new BarChart(data);
}

/** How often values fall in each range. */
export function histogram(values?: Live<ArrayLike<Sample>>): Histogram {
  return new Histogram(values);
}

/** A grid of values as colours. */
export function heatmap(rows?: Live<readonly ArrayLike<Sample>[]>): Heatmap {
  return new Heatmap(rows);
}

/** The open, high, low and close of each period. */
export function candlestick(candles?: Live<readonly Candle[]>): Candlestick {
  return new Candlestick(candles);
}

/** Shares of a whole as tiles. */
export function treemap(data?: Live<TreemapData>): Treemap {
  return new Treemap(data);
}

/** A surface for shapes, finer than cells. */
export function canvas(paint?: (context: CanvasContext) => void): Canvas {
  return new Canvas(paint);
}
