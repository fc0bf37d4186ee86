import type { Rect } from '../geometry/rect.js';
import type { CellBuffer } from './cell-buffer.js';
import { Flags, Glyph, Word } from './cell-layout.js';

/** The background that a rectangle of blank cells has all over, or -1 if they are not that. */
export function groundOf({ grid }: CellBuffer, { x, y, width, height }: Rect): number {
  const { cells } = grid;
  const ground = width > 0 ? cells[grid.offset(x, y) + Word.Background]! : -1;
  for (let row = y; row < y + height; row++) {
    for (let at = grid.offset(x, row), end = at + width * Word.Count; at < end; at += Word.Count)
      if (cells[at] !== Glyph.Space || cells[at + Word.Background] !== ground || cells[at + Word.Flags] !== 0)
        return -1;
  }
  return ground;
}

/** Copies a row of cells out, unless some of them hold ids, which mean nothing later. */
export function saveStrip({ grid }: CellBuffer, x: number, y: number, into: Int32Array): boolean {
  const start = grid.offset(x, y);
  into.set(grid.cells.subarray(start, start + into.length));
  if (!grid.hasInterned) return true;
  for (let at = 0; at < into.length; at += Word.Count)
    if ((into[at]! & Glyph.CodeMask) >= Glyph.Interned || into[at + Word.Flags]! > Flags.AttributeMask)
      return false;
  return true;
}

export function restoreStrip({ grid }: CellBuffer, x: number, y: number, strip: Int32Array): void {
  grid.cells.set(strip, grid.offset(x, y));
  grid.touch(y, x, x + strip.length / Word.Count);
}
