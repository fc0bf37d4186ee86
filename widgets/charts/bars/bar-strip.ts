import { clamp } from '../../../core/geometry/numbers.js';
import { Rect } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import type { Style } from '../../../core/text/style/style.js';
import { FROM_BOTTOM, FROM_LEFT } from '../../display/progress/blocks.js';
import type { Extent } from '../extent.js';

/** A stretch of a bar between two values. */
export interface Segment {
  readonly from: number;
  readonly to: number;
  readonly style: Style;
  /** A texture. It can only cover whole cells. */
  readonly pattern?: string | undefined;
}

/** How values become cells along a bar. */
export interface Ruler {
  /** The cells before zero. */
  readonly zero: number;
  readonly cellsPerUnit: number;
}

/** The textures of series that colour cannot tell apart. */
export const PATTERNS = '█░▓▒▚#=+';

/** The ruler on which an extent that holds zero just fits, with zero on the edge of a cell. */
export function tightRuler({ min, max }: Extent, cells: number): Ruler {
  if (min === max || cells <= 0) return { zero: 0, cellsPerUnit: 0 };
  const zero = clamp(
    Math.round((-min / (max - min)) * cells),
    Number(min < 0 && cells > 1),
    cells - Number(max > 0),
  );
  const sides = [zero / Math.abs(min), (cells - zero) / max].filter((each) => each > 0);
  return { zero, cellsPerUnit: Math.min(...sides) };
}

/** The eighths of a cell from the start of the ruler to a value. Only zero has no length. */
export function eighthsTo({ zero, cellsPerUnit }: Ruler, value: number): number {
  return zero * 8 + (Math.round(Math.abs(value) * cellsPerUnit * 8) || 1) * Math.sign(value);
}

/** As `eighthsTo`, for a textured bar: it ends on the edge of a cell. */
export function wholeEighthsTo(ruler: Ruler, value: number): number {
  const eighths = eighthsTo(ruler, value) - ruler.zero * 8;
  return (ruler.zero + (Math.round(Math.abs(eighths) / 8) || 1) * Math.sign(eighths)) * 8;
}

/** Draws one bar, exact to an eighth of a cell, along a rectangle from its bottom or its left. */
export function drawBar(
  buffer: CellBuffer,
  rect: Rect,
  direction: 'up' | 'right',
  ruler: Ruler,
  segments: readonly Segment[],
): void {
  const isUp = direction === 'up';
  const spans = segments
    .map((segment) => {
      const snap = segment.pattern ? wholeEighthsTo : eighthsTo;
      const ends = [snap(ruler, segment.from), snap(ruler, segment.to)];
      return { ...segment, from: Math.min(...ends), to: Math.max(...ends) };
    })
    .filter(({ from, to }) => to > from);

  for (let cell = 0; cell < (isUp ? rect.height : rect.width); cell++) {
    const [start, end] = [cell * 8, cell * 8 + 8];
    const inside = spans.filter(({ from, to }) => from < end && to > start);
    if (inside.length === 0) continue;
    const first = inside.find(({ from }) => from <= start);
    const last = inside.find(({ to }) => to >= end);
    const place = isUp
      ? Rect.of(rect.x, rect.y + rect.height - 1 - cell, rect.width, 1)
      : Rect.of(rect.x + cell, rect.y, 1, rect.height);
    const part = (eighths: number): string => (isUp ? FROM_BOTTOM : FROM_LEFT)[eighths - start]!;
    if (first && first === last) buffer.fill(place, first.style, first.pattern ?? '█');
    else if (first && last) buffer.fill(place, first.style.bg(last.style.foreground!), part(first.to));
    else if (first) {
      const outer = inside.reduce((a, b) => (b.to > a.to ? b : a));
      // A cell has room for one colour here. It goes to the segment that shows nowhere else.
      buffer.fill(place, (first.from < start ? outer : first).style, part(outer.to));
    }
    // No blocks hang from the far side of a cell in eighths, so the empty part is drawn, in reverse.
    else if (last)
      buffer.fill(place, last.style.reversed(), part(Math.min(...inside.map(({ from }) => from))));
  }
}
