import { clamp } from '../../../core/geometry/numbers.js';
import { type Point, Rect } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import type { Style } from '../../../core/text/style/style.js';
import { stringWidth } from '../../../core/text/characters/width.js';
import { type Mark, type Pens, drawLevels, drawMarks, gutterOf } from '../axes.js';
import { type Cluster, type Pile, thin } from './bar-data.js';
import { type Ruler, type Segment, drawBar, eighthsTo, tightRuler, wholeEighthsTo } from './bar-strip.js';
import type { Extent } from '../extent.js';
import { type AxisOptions, fitScale } from '../scale.js';
import { truncate } from '../../../core/text/characters/truncate.js';

/** What is needed to draw bars, either way round. */
export interface BarJob {
  readonly clusters: readonly Cluster[];
  /** Holds zero. */
  readonly extent: Extent;
  /** The most bars in one cluster. */
  readonly perCluster: number;
  readonly barWidth: number | undefined;
  readonly barGap: number | undefined;
  readonly groupGap: number | undefined;
  readonly pens: Pens;
  readonly valueStyle: Style;
  readonly axis: AxisOptions;
  /** `undefined` while values are not written. */
  readonly valueOf: ((pile: Pile) => string) | undefined;
  segmentsOf(pile: Pile): Segment[];
}

/** Finds the cluster at a screen cell. */
type ClusterAt = (cell: Point) => Cluster | undefined;

const WIDEST_BAR = 9;
const LEAST_ROW_BAR = 4;

/** The cell at which a bar that is drawn to a value ends. */
const reachOf = (ruler: Ruler, segments: readonly Segment[], value: number): number =>
  (segments[0]?.pattern ? wholeEighthsTo : eighthsTo)(ruler, value) / 8;

/** Draws the value axis of upright bars, which stand on the last row of `area`. */
export function drawValueAxis(
  buffer: CellBuffer,
  area: Rect,
  pens: Pens,
  extent: Extent,
  axis: AxisOptions,
  whole: boolean,
): { plot: Rect; ruler: Ruler } {
  const cells = area.height - 1;
  const scale = fitScale(extent, { cells, whole, language: pens.language }, axis);
  const gutter = gutterOf(scale, area.width);
  const plot = Rect.of(area.x + gutter, area.y, area.width - gutter, cells);
  // A tick is the top edge of its row, which a bar of that value just fills.
  drawLevels(buffer, pens, scale, plot, {
    right: gutter ? plot.x - 1 : undefined,
    bottom: area.y + cells,
    rule: '▔',
  });
  const cellsPerUnit = cells / (scale.max - scale.min);
  return { plot, ruler: { zero: Math.round(-scale.min * cellsPerUnit), cellsPerUnit } };
}

/** The line that upright bars stand on. */
export function drawBaseline(buffer: CellBuffer, plot: Rect, { zero }: Ruler, style: Style): void {
  buffer.fill({ ...plot, y: plot.y + plot.height - zero, height: 1 }, style, '▔');
}

/** The widest bars and gaps that fit. Gaps give way first, then the stated width, and last of all some clusters. */
function spread(
  job: BarJob,
  width: number,
): { clusters: readonly Cluster[]; bar: number; gap: number; pitch: number; span: number } {
  const each = job.perCluster;
  const clusters = thin(
    job.clusters,
    Math.max(1, Math.floor((width + Number(each > 1)) / (each + Number(each > 1)))),
  );
  const count = clusters.length;
  const roomFor = (inner: number, outer: number): number =>
    Math.floor((width - (count - 1) * outer - count * (each - 1) * inner) / (count * each));
  let gap = each > 1 ? (job.barGap ?? 0) : 0;
  let between = each > 1 ? (job.groupGap ?? 2) : (job.barGap ?? (roomFor(0, 2) >= 6 ? 2 : 1));
  if (roomFor(gap, between) < 1) [gap, between] = [0, Number(each > 1 || roomFor(0, 1) >= 1)];
  const bar = clamp(roomFor(gap, between), 1, job.barWidth ?? WIDEST_BAR);
  const span = each * bar + (each - 1) * gap;
  return { clusters, bar, gap, span, pitch: span + between };
}

/** Upright bars, with their values over them, or with an axis where those do not fit. */
export function drawColumns(buffer: CellBuffer, area: Rect, job: BarJob): ClusterAt {
  const { pens, extent, valueOf } = job;
  const labelRows = Number(area.height > 1 && job.clusters.some(({ label }) => label !== ''));
  const room = { ...area, height: area.height - labelRows };
  let layout = spread(job, room.width);
  const [above, below] = [Number(extent.max > 0 || extent.min === 0), Number(extent.min < 0)];
  const slot = job.perCluster > 1 ? layout.bar + layout.gap - 1 : layout.pitch - 1;
  const writes =
    valueOf &&
    room.height - above - below >= 2 &&
    layout.clusters.every(({ piles }) => piles.every((pile) => stringWidth(valueOf(pile)) <= slot));

  let plot = writes ? Rect.of(room.x, room.y + above, room.width, room.height - above - below) : room;
  let ruler = tightRuler(extent, plot.height);
  if (!writes && room.height >= 4) {
    ({ plot, ruler } = drawValueAxis(buffer, room, pens, extent, job.axis, false));
    drawBaseline(buffer, plot, ruler, pens.axis);
    layout = spread(job, plot.width);
  } else if (ruler.zero > 0) {
    drawBaseline(
      buffer,
      { ...plot, width: (layout.clusters.length - 1) * layout.pitch + layout.span },
      ruler,
      pens.axis,
    );
  }

  const { clusters, bar, gap, span, pitch } = layout;
  const marks = clusters.map(({ label, piles }, index): Mark => {
    const left = plot.x + index * pitch;
    piles.forEach((pile, place) => {
      const x = left + place * (bar + gap);
      const segments = job.segmentsOf(pile);
      drawBar(buffer, { ...plot, x, width: bar }, 'up', ruler, segments);
      if (!writes) return;
      const text = valueOf(pile);
      const end = pile.total < 0 ? pile.extent.min : pile.extent.max;
      const reach = clamp(reachOf(ruler, segments, end), 0, plot.height);
      const y = plot.y + plot.height - (pile.total < 0 ? Math.floor(reach) : Math.ceil(reach) + 1);
      drawMarks(buffer, { ...area, y }, [{ x: x + ((bar - 1) >> 1), label: text }], job.valueStyle);
    });
    return { x: left + ((span - 1) >> 1), label: pitch > 4 ? truncate(label, pitch - 1) : label };
  });
  if (labelRows) drawMarks(buffer, { ...area, y: area.y + room.height }, marks, pens.label);
  return ({ x }) => ((x - plot.x) % pitch < span ? clusters[Math.floor((x - plot.x) / pitch)] : undefined);
}

/** The rows of level bars: of one bar, from one bar to the next, and from one cluster to the next. */
export function rowsOf(
  job: Pick<BarJob, 'perCluster' | 'barWidth' | 'barGap' | 'groupGap'>,
): Record<'bar' | 'step' | 'span' | 'pitch', number> {
  const bar = job.barWidth ?? 1;
  const gap = job.barGap ?? 0;
  const span = job.perCluster * (bar + gap) - gap;
  return { bar, step: bar + gap, span, pitch: span + (job.perCluster > 1 ? (job.groupGap ?? 1) : gap) };
}

/** Level bars between their labels and their values. Only those in view are drawn. */
export function drawRows(
  buffer: CellBuffer,
  area: Rect,
  job: BarJob,
  widths: { label: number; value: number },
): ClusterAt {
  const { clusters, valueOf } = job;
  const { bar, step, span, pitch } = rowsOf(job);
  const labels = Math.min(widths.label, Math.floor(area.width * 0.4));
  const left = labels && labels + 1;
  const values = valueOf && area.width - left - widths.value > LEAST_ROW_BAR ? widths.value + 1 : 0;
  const plot = Rect.of(area.x + left, area.y, area.width - left - values, area.height);
  const ruler = tightRuler(job.extent, plot.width);
  // Full blocks on neighbouring rows would run together.
  const apart = (segment: Segment): Segment =>
    step === 1 && (segment.pattern ?? '█') === '█' ? { ...segment, pattern: '▇' } : segment;
  const { clip } = buffer;
  const end = Math.min(clusters.length, Math.ceil((clip.y + clip.height - area.y) / pitch));
  for (let index = Math.max(0, Math.floor((clip.y - area.y) / pitch)); index < end; index++) {
    const { label, piles } = clusters[index]!;
    const top = area.y + index * pitch;
    buffer.writeLine(area.x, top + ((span - 1) >> 1), label, job.pens.label, labels);
    piles.forEach((pile, place) => {
      const y = top + place * step;
      const segments = job.segmentsOf(pile).map(apart);
      drawBar(buffer, { ...plot, y, height: bar }, 'right', ruler, segments);
      if (!values) return;
      const reach = clamp(Math.ceil(reachOf(ruler, segments, pile.extent.max)), 0, plot.width);
      buffer.write(plot.x + reach + 1, y + ((bar - 1) >> 1), valueOf!(pile), job.valueStyle);
    });
  }
  return ({ y }) => ((y - area.y) % pitch < span ? clusters[Math.floor((y - area.y) / pitch)] : undefined);
}
