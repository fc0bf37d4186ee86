import type { Rect } from '../../geometry/rect.js';
import type { CellGrid } from './cell-grid.js';
import { Word } from './cell-layout.js';
import { firstUnlike } from './cell-runs.js';

/** A terminal scrolls whole rows. With more columns than this that stay put, it may not pay to tell it. */
const MOST_BESIDE = 8;

/**
 * Moves the cells of a rectangle up by `shift` rows, or down if that is negative. The rows that this exposes keep
 * what they had. If the rectangle is about as wide as the grid, the move is noted for the terminal to make too, and
 * the moved cells do not count as written.
 */
export function scrollCells(grid: CellGrid, rect: Rect, shift: number): void {
  const moved = rect.height - Math.abs(shift);
  if (moved <= 0) return;
  const target = shift > 0 ? rect.y : rect.y - shift;
  if (grid.width - rect.width <= MOST_BESIDE) return moveWholeRows(grid, rect, target, moved, shift);
  for (let count = 0; count < moved; count++) {
    const y = shift > 0 ? target + count : target + moved - 1 - count;
    grid.cells.copyWithin(
      grid.offset(rect.x, y),
      grid.offset(rect.x, y + shift),
      grid.offset(rect.x + rect.width, y + shift),
    );
  }
  grid.touchAll(rect);
}

/** Moves rows as the terminal will, and then puts back what is beside the rectangle, where that differs. */
function moveWholeRows(grid: CellGrid, rect: Rect, target: number, moved: number, shift: number): void {
  const { cells, width, dirtyFrom, dirtyTo } = grid;
  const row = width * Word.Count;
  const start = target * row;
  const end = start + moved * row;
  const beside: number[] = [];
  for (let index = 0; index < width - rect.width; index++) {
    const x = index < rect.x ? index : index + rect.width;
    for (
      let at = start + x * Word.Count;
      (at = firstUnlike(cells, at, end, row, shift * row)) < end;
      at += row
    )
      beside.push(at, cells[at]!, cells[at + 1]!, cells[at + 2]!, cells[at + 3]!);
  }
  if (grid.scroll) grid.dropScroll();
  grid.scroll = { top: rect.y, bottom: rect.y + rect.height, shift };
  cells.copyWithin(start, start + shift * row, end + shift * row);
  if (grid.dirtyBottom > 0) {
    dirtyFrom.copyWithin(target, target + shift, target + shift + moved);
    dirtyTo.copyWithin(target, target + shift, target + shift + moved);
    grid.dirtyTop = 0;
    grid.dirtyBottom = grid.height;
  }
  for (let index = 0; index < beside.length; index += 1 + Word.Count) {
    const at = beside[index]!;
    const x = (at % row) / Word.Count;
    for (let word = 0; word < Word.Count; word++) cells[at + word] = beside[index + 1 + word]!;
    grid.touch((at - (at % row)) / row, x, x + 1);
  }
  const exposed = shift > 0 ? target + moved : rect.y;
  for (let y = exposed; y < exposed + Math.abs(shift); y++) grid.touch(y, 0, width);
}
