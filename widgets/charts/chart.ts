import { computed, signal } from '@preact/signals-core';
import { type Live, LiveValue, languageOf, mapLive, readLive } from '../../core/authoring.js';
import { checkWord } from '../../core/base/arguments.js';
import { type Point, Rect } from '../../core/geometry/rect.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { Line } from '../../core/text/line.js';
import type { Style } from '../../core/text/style/style.js';
import type { TextLike } from '../../core/text/text.js';
import { type ChartData, type Dataset, type GraphType, Points } from './dataset.js';
import { Extent } from './extent.js';
import { type LegendEntry, entryLine } from './legend.js';
import { formatValue } from './number-format.js';
import { Plot, type PlotReadout, painterOf } from './plot.js';
import type { PlotAxes } from './plot-painter.js';
import { Raster } from './raster.js';
import { type AxisOptions, checkAxis, fractionOf } from './scale.js';
import { FILL, STROKE, trace } from './trace.js';

/** A dataset, ready to draw. */
interface Series extends LegendEntry {
  readonly dataset: Dataset;
  readonly type: GraphType;
  readonly points: Points;
}

type DatasetOptions = Pick<Dataset, 'marker' | 'color'>;

const KEYS: Readonly<Record<GraphType, string>> = { line: '━', area: '■', scatter: '•' };
const SYMBOLS = '●×▲+■○◆*';
const SYMBOL_SPACING = 6;
const FILL_ALPHA = 0.45;

/**
 * Lines, areas and scattered points on two axes with round ticks.
 *
 *     chart().area('CPU', cpu).line('Memory', memory).yAxis({ bounds: [0, 100] }).grid()
 */
export class Chart extends Plot {
  static override cssType: string = 'Chart';

  readonly #painter = painterOf(this);
  readonly #given: LiveValue<readonly Dataset[]>;
  readonly #added = signal<readonly Dataset[]>([]);
  readonly #x = new LiveValue<AxisOptions>({});
  readonly #y = new LiveValue<AxisOptions>({});
  // One `computed` for each dataset, so that a change in one does not read the others again.
  readonly #datasets = computed(() =>
    [...this.#given.value, ...this.#added.value].map((dataset) => ({
      dataset,
      type: checkWord('A graph type', dataset.graphType ?? 'line', Object.keys(KEYS)),
      points: computed(() => new Points(readLive(dataset.data))),
    })),
  );

  constructor(datasets: Live<readonly Dataset[]> = []) {
    super({ isEmpty: () => this.#isEmpty(), draw: (area, buffer) => this.#draw(area, buffer) });
    this.#given = new LiveValue(datasets);
  }

  /** Replaces all its datasets. */
  datasets(datasets: Live<readonly Dataset[]>): this {
    this.#given.set(datasets);
    this.#added.value = [];
    return this;
  }

  /** Adds a line. */
  line(name: TextLike, data: Live<ChartData>, options?: DatasetOptions): this {
    return this.#add({ ...options, name, data, graphType: 'line' });
  }

  /** Adds a line that is filled to zero. */
  area(name: TextLike, data: Live<ChartData>, options?: DatasetOptions): this {
    return this.#add({ ...options, name, data, graphType: 'area' });
  }

  /** Adds points that are not joined. */
  scatter(name: TextLike, data: Live<ChartData>, options?: DatasetOptions): this {
    return this.#add({ ...options, name, data, graphType: 'scatter' });
  }

  /** The axis along the bottom. */
  xAxis(axis: Live<AxisOptions>): this {
    this.#x.set(mapLive(axis, checkAxis));
    return this;
  }

  /** The axis on the left. */
  yAxis(axis: Live<AxisOptions>): this {
    this.#y.set(mapLive(axis, checkAxis));
    return this;
  }

  #isEmpty(): boolean {
    return this.#datasets.value.every(({ points }) => points.value.y.isEmpty);
  }

  #draw(area: Rect, buffer: CellBuffer): PlotReadout {
    const [xAxis, yAxis] = [this.#x.value, this.#y.value];
    const series = this.#series();
    const [xs, ys] = [new Extent(), new Extent()];
    for (const { points, type } of series) {
      xs.cover(points.x);
      ys.cover(points.y);
      if (type === 'area') ys.add(0);
    }
    const named = series.filter(({ name }) => name !== '');
    const tight = series.some(({ type }) => type !== 'scatter');
    const whole = series.every(({ points }) => points.isWhole);
    const axes = this.#painter.drawAxes(area, buffer, {
      x: { ...xAxis, values: [xs.min, xs.max], tight, whole },
      y: { ...yAxis, values: [ys.min, ys.max] },
      legend: named,
    });
    const plot = axes.area;

    const rasters = series.map(({ points, type, dataset }) => {
      const raster = new Raster(plot, dataset.marker ?? 'braille');
      trace(raster, points, type, axes.x, axes.y);
      return raster;
    });
    // A cell has one colour. Where lines share one, the earlier keeps its dots, or it would seem to have a gap.
    rasters.forEach((raster, index) => {
      for (const earlier of rasters.slice(0, index)) raster.mergeSharedCells(earlier, STROKE);
    });
    // All fills go first, so that none hides another series' line.
    for (const layer of [FILL, STROKE])
      rasters.forEach((raster, index) => {
        const style = layer === FILL ? faded(series[index]!.style) : series[index]!.style;
        raster.paint(buffer, plot, (styleId) => (styleId === layer ? style : undefined));
      });
    if (this.#marksSeries)
      rasters.forEach((raster, index) => stamp(buffer, plot, raster, series[index]!, index));
    return (cell) => (Rect.contains(plot, cell.x, cell.y) ? this.#readout(cell, series, axes) : undefined);
  }

  get #marksSeries(): boolean {
    return this.#painter.usesPatterns && this.#datasets.value.length > 1;
  }

  #add(dataset: Dataset): this {
    this.#added.value = [...this.#added.peek(), dataset];
    return this;
  }

  #series(): Series[] {
    return this.#datasets.value.map(({ dataset, type, points }, index) => ({
      dataset,
      type,
      points: points.value,
      name: dataset.name ?? '',
      style: this.#painter.seriesStyle(index, dataset.color),
      symbol: this.#marksSeries ? SYMBOLS[index % SYMBOLS.length]! : KEYS[type],
    }));
  }

  /** The point of each series that is nearest the pointer: of those in its column, the one nearest its row. */
  #readout(cell: Point, series: readonly Series[], { area: plot, y: up, columnOf }: PlotAxes): TextLike[] {
    const found = series.flatMap((each) => {
      const index = each.points.nearest((x, y) => {
        const columns = Math.abs(columnOf(x) - cell.x);
        const rows = Math.abs((1 - fractionOf(up, y)) * (plot.height - 1) + plot.y - cell.y);
        return each.type === 'scatter' ? Math.hypot(columns, 2 * rows) : columns + rows / (rows + 1);
      });
      if (index < 0) return [];
      const [x, y] = [each.points.xs[index]!, each.points.ys[index]!];
      const place =
        this.#x.value.format?.(x) ?? (Number.isInteger(x) ? String(x) : formatValue(x, languageOf(this)));
      return { each, place, value: this.#y.value.format?.(y) ?? formatValue(y, languageOf(this)) };
    });
    const shared = found.every(({ place }) => place === found[0]!.place);
    const lines = found.map(({ each, place, value }) => {
      const name = Line.from(each.name).append(each.name === '' ? '' : ' ');
      const bold = Line.from('').append(value, 'bold');
      const reading = shared
        ? bold
        : Line.from(languageOf(this).sayStyled('{value} at {place}', { value: bold, place }));
      return entryLine({ ...each, name: name.append(reading) });
    });
    return shared && found[0] ? [found[0].place, ...lines] : lines;
  }
}

function faded(style: Style): Style {
  return style.fg(style.foreground!.withAlpha(style.foreground!.alpha * FILL_ALPHA));
}

/** Puts a series' symbol on each of its scattered points, or now and then along its line. */
function stamp(
  buffer: CellBuffer,
  plot: Rect,
  raster: Raster,
  { type, symbol, style }: Series,
  place: number,
): void {
  const isLine = type !== 'scatter';
  let next = isLine ? (2 * place) % SYMBOL_SPACING : 0;
  for (let x = 0; x < plot.width; x++)
    for (let y = 0; y < plot.height && x >= next; y++) {
      if (raster.styleIdAt(x, y) !== STROKE) continue;
      buffer.write(plot.x + x, plot.y + y, symbol, style);
      if (isLine) next = x + SYMBOL_SPACING;
    }
}
