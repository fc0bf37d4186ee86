import { type ColorDepth, downsample } from '../../color/depth.js';
import { DEFAULT_COLOR } from '../../color/packed.js';
import type { CellGrid } from './cell-grid.js';
import { Flags, Glyph, Word } from './cell-layout.js';

/**
 * Copies columns of a row to the same place in `target`, as a terminal will show them, so that cells which look
 * the same are the same: a lone half is a space, a tail has its head's style, and a space has no foreground.
 */
export function resolveRow(
  grid: CellGrid,
  y: number,
  from: number,
  to: number,
  target: Int32Array,
  depth: ColorDepth,
): void {
  const cells = grid.cells;
  const start = grid.offset(from, y);
  let at = start;
  for (let x = from; x < to; x++, at += Word.Count) {
    let glyph = cells[at + Word.Glyph]!;
    let source = at;
    if (glyph >= Glyph.Head) {
      glyph = grid.visibleGlyph(x, y);
      if (glyph & Glyph.Tail) source -= Word.Count;
    }
    const flags = cells[source + Word.Flags]!;
    const blank = glyph === Glyph.Space && (flags & ~Flags.GlyphOnly) === 0;
    target[at + Word.Glyph] = glyph;
    target[at + Word.Foreground] = blank ? DEFAULT_COLOR : cells[source + Word.Foreground]!;
    target[at + Word.Background] = cells[source + Word.Background]!;
    target[at + Word.Flags] = blank ? 0 : flags;
  }
  if (depth === 'truecolor') return;
  reduceColors(target, start + Word.Foreground, at, depth);
  reduceColors(target, start + Word.Background, at, depth);
}

function reduceColors(cells: Int32Array, start: number, end: number, depth: ColorDepth): void {
  let color = DEFAULT_COLOR;
  let reduced = DEFAULT_COLOR;
  for (let at = start; at < end; at += Word.Count) {
    if (cells[at] === DEFAULT_COLOR) continue;
    if (cells[at] !== color) {
      color = cells[at]!;
      reduced = downsample(color, depth);
    }
    cells[at] = reduced;
  }
}
