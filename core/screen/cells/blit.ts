import type { ColorDepth } from '../../color/depth.js';
import { CellBuffer, surfaceOf } from './cell-buffer.js';
import { Flags, Glyph, Word } from './cell-layout.js';
import { resolveRow } from './resolve-row.js';

/** Copies all of one buffer into another, which must have room for it at that place. */
export function blit(source: CellBuffer, target: CellBuffer, left: number, top: number): void {
  const [from, to] = [surfaceOf(source).grid, surfaceOf(target).grid];
  to.collectGarbage();
  for (let y = 0; y < from.height; y++) {
    const start = to.offset(left, top + y);
    to.cells.set(from.cells.subarray(from.offset(0, y), from.offset(from.width, y)), start);
    to.touch(top + y, left, left + from.width);
    // Each buffer numbers its long graphemes and its links in its own way.
    for (let at = start; from.hasInterned && at < start + from.width * Word.Count; at += Word.Count) {
      const [glyph, flags] = [to.cells[at + Word.Glyph]!, to.cells[at + Word.Flags]!];
      const code = glyph & Glyph.CodeMask;
      const { url, underlineColor } = from.decorationOf(flags);
      if (code >= Glyph.Interned)
        to.cells[at + Word.Glyph] = to.codeOf(from.textOf(code)) | (glyph & ~Glyph.CodeMask);
      to.cells[at + Word.Flags] = (flags & Flags.AttributeMask) | to.decorate(url, underlineColor);
    }
  }
}

/** A copy of a buffer in the colours that a terminal of some depth shows. */
export function atDepth(buffer: CellBuffer, depth: ColorDepth): CellBuffer {
  const copy = new CellBuffer(buffer.width, buffer.height);
  blit(buffer, copy, 0, 0);
  const cells = new Int32Array(surfaceOf(copy).grid.cells.length);
  for (let y = 0; y < copy.height; y++) resolveRow(surfaceOf(copy).grid, y, 0, copy.width, cells, depth);
  surfaceOf(copy).grid.cells.set(cells);
  return copy;
}
