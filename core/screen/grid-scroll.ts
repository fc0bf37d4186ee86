import type { Rect } from '../geometry/rect.js';
import { type CellGrid, sameCell } from './cell-grid.js';
import { Word } from './cell-layout.js';

/** A terminal scrolls whole rows. With more columns than this that stay put, it may not pay to tell it. */
const MOST_BESIDE = 8;

/**
 * Moves the cells of a rectangle up by `shift` rows, or down if that is negative. The rows that this exposes keep
 * what they had. If the rectangle is about as wide as the grid, the move is noted for the terminal to make too, and
 * the moved cells do not count as written.
 */
export function scrollCells(grid: CellGrid, rect: Rect, shift: number): void {
  const { cells, dirtyFrom, dirtyTo } = grid;
  const top = rect.y;
  const bottom = top + rect.height;
  const moved = rect.height - Math.abs(shift);
  if (moved <= 0) return;
  const isNoted = grid.width - rect.width <= MOST_BESIDE;
  const row = grid.width * Word.Count;
  const left = rect.x * Word.Count;
  const right = left + rect.width * Word.Count;
  if (isNoted) {
    grid.dropScroll();
    grid.scroll = { top, bottom, shift };
  }
  const step = shift > 0 ? 1 : -1;
  let y = shift > 0 ? top : bottom - 1;
  for (const end = y + moved * step; y !== end; y += step) {
    const to = y * row;
    const from = to + shift * row;
    cells.copyWithin(to + left, from + left, from + right);
    if (!isNoted) continue;
    dirtyTo[y] = 0;
    if (dirtyTo[y + shift] !== 0) grid.touch(y, dirtyFrom[y + shift]!, dirtyTo[y + shift]!);
    // The terminal will move what is beside the rectangle too, which shows where it differs from row to row.
    for (let at = left > 0 ? 0 : right; at < row; at = at + Word.Count === left ? right : at + Word.Count)
      if (!sameCell(cells, to + at, cells, from + at)) grid.touch(y, at / Word.Count, at / Word.Count + 1);
  }
  if (!isNoted) return grid.touchAll(rect);
  grid.touchAll({ x: 0, y: shift > 0 ? y : top, width: grid.width, height: Math.abs(shift) });
}
