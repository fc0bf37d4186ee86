import { Rect } from '../../../core/geometry/rect.js';

/** A cell is about twice as tall as it is wide. */
const CELL_ASPECT = 2;

/**
 * Tiles an area with one rectangle for each weight, as near to squares as it can (the squarified layout of
 * Bruls, Huizing and van Wijk). Weights are above 0 and falling. A tile too small for a cell is empty.
 */
export function squarify(weights: readonly number[], area: Rect): Rect[] {
  const [right, bottom] = [area.width, area.height * CELL_ASPECT];
  const unit = (right * bottom) / weights.reduce((sum, weight) => sum + weight / weights[0]!, 0);
  const sizes = weights.map((weight) => (weight / weights[0]!) * unit);
  // Edges are rounded, and not sizes, so that neighbours meet.
  const cells = (x1: number, y1: number, x2: number, y2: number): Rect => {
    const [x, y] = [nearest(x1), nearest(y1 / CELL_ASPECT)];
    return Rect.of(area.x + x, area.y + y, nearest(x2) - x, nearest(y2 / CELL_ASPECT) - y);
  };
  const tiles: Rect[] = [];
  let [left, top] = [0, 0];
  while (tiles.length < sizes.length) {
    const isColumn = right - left >= bottom - top;
    const side = isColumn ? bottom - top : right - left;
    if (side < 1e-6) return [...tiles, ...sizes.slice(tiles.length).map(() => Rect.EMPTY)];
    const first = tiles.length;
    const worst = (sum: number, least: number): number =>
      Math.max((side ** 2 * sizes[first]!) / sum ** 2, sum ** 2 / (side ** 2 * least));
    let [end, sum] = [first + 1, sizes[first]!];
    while (end < sizes.length && worst(sum + sizes[end]!, sizes[end]!) <= worst(sum, sizes[end - 1]!))
      sum += sizes[end++]!;

    const depth = sum / side;
    let along = isColumn ? top : left;
    for (const size of sizes.slice(first, end)) {
      const next = along + (size && size / depth);
      tiles.push(isColumn ? cells(left, along, left + depth, next) : cells(along, top, next, top + depth));
      along = next;
    }
    if (isColumn) left += depth;
    else top += depth;
  }
  return tiles;
}

/** Rounds alike two edges that differ by a rounding error. */
const nearest = (edge: number): number => Math.round(edge + 1e-7);
