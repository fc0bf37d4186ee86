import { DEFAULT_COLOR } from '../../color/packed.js';
import { ByteSink, decode } from '../output/byte-sink.js';
import { type CellBuffer, surfaceOf } from '../cells/cell-buffer.js';
import { Glyph, Word } from '../cells/cell-layout.js';
import type { OutputOptions } from '../output/output-options.js';
import { Pen, isBlank } from '../output/pen.js';
import { resolveRow } from '../cells/resolve-row.js';

/** A buffer as lines to print. It never moves the cursor, and each line ends in the plain style, without trailing spaces. */
export function toAnsi(buffer: CellBuffer, options: OutputOptions): string {
  const { grid } = surfaceOf(buffer);
  const sink = new ByteSink();
  const pen = new Pen(sink, options);
  const cells = new Int32Array(grid.cells.length);
  const isEmpty = (at: number): boolean =>
    isBlank(cells, at) && cells[at + Word.Background] === DEFAULT_COLOR;
  for (let y = 0; y < grid.height; y++) {
    if (y > 0) sink.ascii('\n');
    resolveRow(grid, y, 0, grid.width, cells, options.depth);
    const start = grid.offset(0, y);
    let end = grid.offset(grid.width, y);
    while (end > start && isEmpty(end - Word.Count)) end -= Word.Count;
    for (let at = start; at < end; at += Word.Count) {
      const glyph = cells[at + Word.Glyph]!;
      if (glyph & Glyph.Tail) continue;
      if (!pen.suits(cells, at)) pen.suit(cells, at, grid);
      if (glyph <= 0xffff) sink.unit(glyph);
      else sink.text(grid.textOf(glyph));
    }
    pen.reset();
  }
  return decode(sink.take());
}
