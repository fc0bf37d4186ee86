import { computed, signal } from '@preact/signals-core';
import { type ColorValue, type Live, LiveValue, languageOf, mapLive } from '../../../core/authoring.js';
import type { ColorLike } from '../../../core/color/color.js';
import { type Property, PropertyType, defineProperty } from '../../../core/css/properties/registry.js';
import type { Rect, Size } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { stringWidth } from '../../../core/text/characters/width.js';
import { Line } from '../../../core/text/line.js';
import type { TextLike } from '../../../core/text/text.js';
import { themeColor } from '../../display/theme-color.js';
import { Extent } from '../extent.js';
import { type LegendEntry, entryLine } from '../legend.js';
import { formatValue } from '../number-format.js';
import { NATURAL_SIZE, Plot, type PlotReadout, painterOf } from '../plot.js';
import { checkBounds } from '../scale.js';
import { type BarData, type Cluster, type Piece, type Pile, clustersOf, readBars } from './bar-data.js';
import { type BarJob, drawColumns, drawRows, rowsOf } from './bar-layouts.js';
import { PATTERNS } from './bar-strip.js';

const cells = (name: string, least: number, description: string): Property<number | undefined> =>
  defineProperty<number | undefined>(name, {
    type: PropertyType.integer(least),
    initial: undefined,
    dirties: 'layout',
    description,
  });
const barWidth = cells('bar-width', 1, 'The thickness of a bar.');
const barGap = cells('bar-gap', 0, 'The cells between two bars.');
const groupGap = cells('bar-group-gap', 0, 'The cells between two groups of bars.');

const MOST_LEGEND_ROWS = 3;

/**
 * Bars from zero, upright or level, alone, in groups or stacked.
 *
 *     barChart({ Q1: { Sales: 120, Costs: 80 }, Q2: { Sales: 150, Costs: 90 } }).stacked()
 */
export class BarChart extends Plot {
  static override cssType: string = 'BarChart';
  static override defaultCss: string = 'BarChart:where([orientation=horizontal]) { height: auto; }';

  readonly #painter = painterOf(this);
  readonly #data: LiveValue<BarData>;
  readonly #horizontal = new LiveValue(false);
  readonly #stacked = new LiveValue(false);
  readonly #showsValues = new LiveValue(true);
  readonly #maxValue = new LiveValue<number | undefined>(undefined);
  readonly #labelColor = new LiveValue<ColorLike | undefined>(undefined);
  readonly #format = signal<((value: number) => string) | undefined>(undefined);
  readonly #table = computed(() => readBars(this.#data.value));
  readonly #bars = computed(() => {
    const clusters = clustersOf(this.#table.value, this.#stacked.value);
    return {
      clusters,
      extent: clusters.reduce((all, { extent }) => all.cover(extent), new Extent()),
      perCluster: clusters.reduce((most, { piles }) => Math.max(most, piles.length), 1),
    };
  });
  readonly #widths = computed(() => {
    let [label, value] = [0, 0];
    for (const cluster of this.#bars.value.clusters) {
      label = Math.max(label, stringWidth(cluster.label));
      for (const pile of cluster.piles) value = Math.max(value, stringWidth(this.#totalOf(pile)));
    }
    return { label, value };
  });

  constructor(data: Live<BarData> = []) {
    super({ isEmpty: () => this.#isEmpty(), draw: (area, buffer) => this.#draw(area, buffer) });
    this.#data = new LiveValue(data);
    this.attr('orientation', () => (this.#horizontal.value ? 'horizontal' : 'vertical'));
  }

  /** Replaces the bars. */
  data(data: Live<BarData>): this {
    this.#data.set(data);
    return this;
  }

  /** Lays the bars level. It is then as tall as they need. */
  horizontal(flag: Live<boolean> = true): this {
    this.#horizontal.set(flag);
    return this;
  }

  /** Puts the bars of each group on top of each other. */
  stacked(flag: Live<boolean> = true): this {
    this.#stacked.set(flag);
    return this;
  }

  /** The thickness of a bar. Upright bars get thinner where they would not fit. */
  barWidth(cells: Live<number>): this {
    return this.style(barWidth.name, cells);
  }

  /** The cells between two bars. */
  barGap(cells: Live<number>): this {
    return this.style(barGap.name, cells);
  }

  /** The cells between two groups. */
  groupGap(cells: Live<number>): this {
    return this.style(groupGap.name, cells);
  }

  /** The colour of the bars, or of the first series. */
  barColor(color: ColorValue): this {
    return this.fg(color);
  }

  /** The colour of the labels. */
  labelColor(color: ColorValue): this {
    this.#labelColor.set(color);
    return this;
  }

  /** The value of a bar of full length. By default it is the greatest. */
  maxValue(value: Live<number | undefined>): this {
    this.#maxValue.set(
      mapLive(value, (max) => {
        checkBounds(0, max);
        return max;
      }),
    );
    return this;
  }

  /** Whether values are written at the ends of the bars, as by default. Upright bars without them have an axis. */
  showValues(flag: Live<boolean> = true): this {
    this.#showsValues.set(flag);
    return this;
  }

  /** How values are written. */
  format(write: (value: number) => string): this {
    this.#format.value = write;
    return this;
  }

  override measure(availableWidth: number): Size {
    if (!this.#horizontal.value) return NATURAL_SIZE;
    const { label, value } = this.#widths.value;
    const legend = this.#painter.legendRows(this.#entries(), availableWidth, MOST_LEGEND_ROWS).length;
    const height = this.#isEmpty() ? 1 : legend + this.#rowsNeeded();
    return { width: Math.max(NATURAL_SIZE.width, 2 * (label + value) + 10), height };
  }

  #isEmpty(): boolean {
    return this.#bars.value.clusters.every(({ piles }) => piles.every(({ parts }) => parts.length === 0));
  }

  #draw(area: Rect, buffer: CellBuffer): PlotReadout {
    const isLevel = this.#horizontal.value;
    const spare = isLevel ? area.height - this.#rowsNeeded() : area.height - 4;
    const room = this.#painter.drawCaptions(area, buffer, this.#entries(), { spare });
    const job = this.#job();
    const clusterAt = isLevel
      ? drawRows(buffer, room, job, this.#widths.value)
      : drawColumns(buffer, room, job);
    return (cell) => {
      const cluster = clusterAt(cell);
      return cluster && this.#describe(cluster);
    };
  }

  #spacing(): Pick<BarJob, 'perCluster' | 'barWidth' | 'barGap' | 'groupGap'> {
    return {
      perCluster: this.#bars.value.perCluster,
      barWidth: this.styleValue(barWidth),
      barGap: this.styleValue(barGap),
      groupGap: this.styleValue(groupGap),
    };
  }

  #rowsNeeded(): number {
    const { pitch, span } = rowsOf(this.#spacing());
    return (this.#bars.value.clusters.length - 1) * pitch + span;
  }

  #job(): BarJob {
    const { clusters, extent } = this.#bars.value;
    const max = this.#maxValue.value;
    const { pens } = this.#painter;
    const color = this.#labelColor.value;
    return {
      ...this.#spacing(),
      clusters,
      extent: Extent.of([0, extent.min, max ?? extent.max]),
      pens: color === undefined ? pens : { ...pens, label: pens.label.fg(themeColor(this, color)) },
      valueStyle: this.partStyle('value'),
      axis: { bounds: [undefined, max || undefined], format: this.#format.value },
      valueOf: this.#showsValues.value ? (pile) => this.#totalOf(pile) : undefined,
      segmentsOf: ({ parts }) =>
        parts.map(({ piece, from, to }) => ({
          from,
          to,
          style: this.#painter.seriesStyle(piece.series, piece.color),
          pattern: this.#patternOf(piece),
        })),
    };
  }

  #patternOf({ series }: Piece): string | undefined {
    return this.#painter.usesPatterns && this.#table.value.series.length > 1
      ? PATTERNS[series % PATTERNS.length]
      : undefined;
  }

  #write(value: number): string {
    const format = this.#format.value;
    return format && !Number.isNaN(value) ? format(value) : formatValue(value, languageOf(this));
  }

  #totalOf({ pieces, total }: Pile): string {
    return (pieces.length === 1 ? pieces[0]!.text : undefined) ?? this.#write(total);
  }

  #entry(piece: Piece): LegendEntry {
    const style = this.#painter.seriesStyle(piece.series, piece.color);
    return { name: piece.label ?? '', style, symbol: this.#patternOf(piece) ?? '■' };
  }

  #entries(): LegendEntry[] {
    return this.#table.value.series.filter(({ label }) => label).map((piece) => this.#entry(piece));
  }

  #describe({ label, piles }: Cluster): TextLike[] {
    const lines = piles
      .flatMap(({ pieces }) => pieces)
      .map((piece) => {
        const name = Line.from(piece.label ? `${piece.label} ` : '').append(
          piece.text ?? this.#write(piece.value),
          'bold',
        );
        return entryLine({ ...this.#entry(piece), name });
      });
    return label ? [label, ...lines] : lines;
  }
}
