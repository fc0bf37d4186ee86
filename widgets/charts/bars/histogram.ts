import { computed } from '@preact/signals-core';
import { type Live, LiveValue, mapLive, say } from '../../../core/authoring.js';
import { checkCount } from '../../../core/base/arguments.js';
import { Rect } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { Line } from '../../../core/text/line.js';
import { drawMarks } from '../axes.js';
import { Extent, type Sample, readSamples } from '../extent.js';
import { formatValue, tickFormat } from '../number-format.js';
import { Plot, type PlotReadout, painterOf } from '../plot.js';
import { type AxisOptions, checkAxis } from '../scale.js';
import { drawBaseline, drawValueAxis } from './bar-layouts.js';
import { drawBar, tightRuler } from './bar-strip.js';
import { binValues } from './bins.js';

/** The labels of a count are never wider than this, with the space after them. */
const WIDEST_GUTTER = 6;

/**
 * How often values fall in each range.
 *
 *     histogram(latencies).xAxis({ title: 'ms' })
 */
export class Histogram extends Plot {
  static override cssType: string = 'Histogram';

  readonly #painter = painterOf(this);
  readonly #data: LiveValue<ArrayLike<Sample>>;
  readonly #values = computed(() => readSamples(this.#data.value));
  readonly #bins = new LiveValue<number | undefined>(undefined);
  readonly #x = new LiveValue<AxisOptions>({});
  readonly #y = new LiveValue<AxisOptions>({});

  constructor(values: Live<ArrayLike<Sample>> = []) {
    super({ isEmpty: () => this.#isEmpty(), draw: (area, buffer) => this.#draw(area, buffer) });
    this.#data = new LiveValue(values);
  }

  /** Replaces the values. */
  data(values: Live<ArrayLike<Sample>>): this {
    this.#data.set(values);
    return this;
  }

  /** So many equal bins, or as many as fit. By default their edges are round numbers. */
  bins(count: Live<number | undefined>): this {
    this.#bins.set(
      mapLive(count, (each) => (each === undefined ? each : checkCount('The number of bins', each, 1))),
    );
    return this;
  }

  /** The axis of the values. Those outside its bounds are not counted. */
  xAxis(axis: Live<Pick<AxisOptions, 'title' | 'bounds' | 'format'>>): this {
    this.#x.set(mapLive(axis, checkAxis));
    return this;
  }

  /** The axis of the counts. */
  yAxis(axis: Live<Pick<AxisOptions, 'title' | 'step' | 'format'>>): this {
    this.#y.set(mapLive(axis, checkAxis));
    return this;
  }

  #isEmpty(): boolean {
    return this.#values.value.every(Number.isNaN);
  }

  #draw(area: Rect, buffer: CellBuffer): PlotReadout {
    const [x, y, { pens }] = [this.#x.value, this.#y.value, this.#painter];
    const room = this.#painter.drawCaptions(area, buffer, [], { x: x.title, y: y.title });
    const hasAxes = room.height >= 4 && room.width > 2 * WIDEST_GUTTER;
    const most = room.width - (hasAxes ? WIDEST_GUTTER : 0);
    const { edges, counts } = binValues(this.#values.value, most, this.#bins.value, x.bounds);
    const extent = Extent.of(counts).add(0);
    const { plot, ruler } = hasAxes
      ? drawValueAxis(buffer, { ...room, height: room.height - 1 }, pens, extent, y, true)
      : { plot: room, ruler: tightRuler(extent, room.height) };
    const pitch = Math.max(1, Math.floor(plot.width / counts.length));
    const style = this.#painter.seriesStyle(0);
    counts.forEach((count, bin) => {
      const strip = { ...plot, x: plot.x + bin * pitch, width: pitch > 2 ? pitch - 1 : pitch };
      drawBar(buffer, strip, 'up', ruler, [{ from: 0, to: count, style }]);
    });

    const step = Number((edges[1]! - edges[0]!).toPrecision(3));
    const write =
      x.format ?? tickFormat(step, Math.max(Math.abs(edges[0]!), Math.abs(edges.at(-1)!)), pens.language);
    if (hasAxes) {
      drawBaseline(buffer, plot, ruler, pens.axis);
      // An edge lies in the gap before its bin.
      const marks = edges.map((edge, bin) => ({
        x: plot.x + bin * pitch - Number(pitch > 2),
        label: write(edge),
      }));
      drawMarks(buffer, { ...room, y: room.y + room.height - 1 }, marks, pens.label);
    }
    return (cell) => {
      const bin = Math.floor((cell.x - plot.x) / pitch);
      if (!Rect.contains(plot, cell.x, cell.y) || bin >= counts.length) return undefined;
      const count = y.format?.(counts[bin]!) ?? formatValue(counts[bin]!, pens.language);
      const range = say(this, '{from} to {to}', { from: write(edges[bin]!), to: write(edges[bin + 1]!) });
      return [Line.from(`${range}: `).append(count, 'bold')];
    };
  }
}
