import type { Rect } from '../geometry/rect.js';
import type { CellBuffer } from './cell-buffer.js';
import { Flags, Glyph, Word } from './cell-layout.js';

/** The background that a row of blank cells has all along, or -1 if they are not that. */
export function groundOf({ grid }: CellBuffer, { x, y, width }: Rect): number {
  const { cells } = grid;
  const start = grid.offset(x, y);
  const ground = cells[start + Word.Background]!;
  for (let at = start, end = start + width * Word.Count; at < end; at += Word.Count)
    if (cells[at] !== Glyph.Space || cells[at + Word.Background] !== ground || cells[at + Word.Flags] !== 0)
      return -1;
  return ground;
}

/** Copies a row of cells out, unless some of them hold ids, which mean nothing later. */
export function saveStrip({ grid }: CellBuffer, { x, y, width }: Rect, into: Int32Array): boolean {
  into.set(grid.cells.subarray(grid.offset(x, y), grid.offset(x + width, y)));
  for (let at = 0; grid.hasInterned && at < into.length; at += Word.Count)
    if ((into[at]! & Glyph.CodeMask) >= Glyph.Interned || into[at + Word.Flags]! > Flags.AttributeMask)
      return false;
  return true;
}

export function restoreStrip({ grid }: CellBuffer, { x, y, width }: Rect, strip: Int32Array): void {
  grid.cells.set(strip, grid.offset(x, y));
  grid.touch(y, x, x + width);
}
