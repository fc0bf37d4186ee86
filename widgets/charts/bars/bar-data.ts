import type { ColorLike } from '../../../core/color/color.js';
import { Extent, type Sample, numberOf, shareStart } from '../extent.js';

/** One value of a `BarChart`. */
export interface Bar {
  readonly value: Sample;
  /** Its label, or in a group the name of its series. */
  readonly label?: string;
  /** A colour or a theme variable. */
  readonly color?: ColorLike;
  /** What to write in place of the value. */
  readonly text?: string;
}

/** Bars that stand together, or on top of each other. Those with one label in different groups are a series. */
export interface BarGroup {
  readonly label?: string;
  readonly bars: readonly Bar[];
}

/** Values, `[label, value]` pairs, bars or groups; or an object of values, or of objects of values for groups. */
export type BarData =
  | readonly (Sample | readonly [label: string, value: Sample] | Bar | BarGroup)[]
  | Readonly<Record<string, Sample | Readonly<Record<string, Sample>>>>;

/** A bar that has been read. Its value is NaN for a gap. */
export interface Piece extends Bar {
  readonly value: number;
  readonly series: number;
}

interface Category {
  readonly label: string;
  readonly pieces: readonly Piece[];
}

interface BarTable {
  readonly categories: readonly Category[];
  /** The first bar of each series. There are none unless the data has groups. */
  readonly series: readonly Piece[];
}

function itemsOf(data: BarData): (Bar | BarGroup)[] {
  if (typeof data !== 'object' || data === null)
    throw new TypeError(`The data of a bar chart must be an array or an object, not ${String(data)}.`);
  if (Array.isArray(data))
    return data.map((item) => {
      if (Array.isArray(item)) return { label: String(item[0]), value: item[1] };
      if (typeof item !== 'object' || item === null) return { value: item };
      if ('value' in item || 'bars' in item) return item;
      throw new TypeError(
        `A bar needs a value, and a group needs bars; { ${Object.keys(item).join(', ')} } has neither.`,
      );
    });
  return Object.entries(data).map(([label, value]) =>
    typeof value === 'object' && value !== null ? { label, bars: itemsOf(value) as Bar[] } : { label, value },
  );
}

export function readBars(data: BarData): BarTable {
  const series = new Map<string | number, Piece>();
  const categories = itemsOf(data).map((item): Category => {
    const label = String(item.label ?? '');
    if (!('bars' in item))
      return {
        label,
        pieces: [{ value: numberOf(item.value), series: 0, color: item.color, text: item.text }],
      };
    const pieces = item.bars.map((bar, index): Piece => {
      const key = bar.label ?? index;
      const first = series.get(key);
      const piece = {
        ...bar,
        value: numberOf(bar.value),
        series: first?.series ?? series.size,
        color: bar.color ?? first?.color,
      };
      if (!first) series.set(key, piece);
      return piece;
    });
    return { label, pieces };
  });
  return { categories, series: [...series.values()] };
}

/** A bar from zero, or several on top of each other. Positive and negative values pile up separately. */
export class Pile {
  readonly parts: { readonly piece: Piece; readonly from: number; readonly to: number }[] = [];
  readonly extent = new Extent().add(0);
  /** NaN if all its values are gaps. */
  readonly total: number = NaN;

  constructor(readonly pieces: readonly Piece[]) {
    for (const piece of pieces) {
      if (Number.isNaN(piece.value)) continue;
      const from = piece.value < 0 ? this.extent.min : this.extent.max;
      this.parts.push({ piece, from, to: from + piece.value });
      this.extent.add(from + piece.value);
      this.total = (this.total || 0) + piece.value;
    }
  }
}

/** The bars that stand over one label. */
export interface Cluster {
  readonly label: string;
  readonly piles: readonly Pile[];
  readonly extent: Extent;
}

export function clustersOf({ categories }: BarTable, stacked: boolean): Cluster[] {
  return categories.map(({ label, pieces }) => {
    const piles =
      stacked || pieces.length === 0 ? [new Pile(pieces)] : pieces.map((piece) => new Pile([piece]));
    return { label, piles, extent: piles.reduce((all, pile) => all.cover(pile.extent), new Extent()) };
  });
}

/** At most `count` clusters: of each run of neighbours, the one that reaches farthest. */
export function thin(clusters: readonly Cluster[], count: number): readonly Cluster[] {
  if (clusters.length <= count) return clusters;
  const reach = ({ extent }: Cluster): number => extent.max - extent.min;
  return Array.from({ length: count }, (_, share) =>
    clusters
      .slice(shareStart(share, count, clusters.length), shareStart(share + 1, count, clusters.length))
      .reduce((best, cluster) => (reach(cluster) > reach(best) ? cluster : best)),
  );
}
