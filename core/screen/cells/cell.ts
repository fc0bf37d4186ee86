import { packedName } from '../../color/packed.js';
import {
  Attribute,
  UNDERLINE_KINDS,
  UNDERLINE_MASK,
  UNDERLINE_SHIFT,
  type UnderlineKind,
} from '../../text/style/attributes.js';
import type { CellGrid } from './cell-grid.js';
import { Glyph, Word } from './cell-layout.js';

/** What one cell of the screen shows. Colours read `'#rrggbb'`, `'red'` or `'color(123)'`; the terminal's default is `undefined`. */
export interface Cell {
  /** One grapheme, or `''` for the second cell of a wide character. */
  readonly char: string;
  readonly fg: string | undefined;
  readonly bg: string | undefined;
  readonly bold: boolean;
  readonly dim: boolean;
  readonly italic: boolean;
  readonly blink: boolean;
  readonly reverse: boolean;
  readonly hidden: boolean;
  readonly strike: boolean;
  readonly overline: boolean;
  readonly underline: boolean;
  readonly underlineKind: UnderlineKind;
  readonly underlineColor: string | undefined;
  readonly link: string | undefined;
}

/** @internal */
function underlineKindOf(flags: number): UnderlineKind {
  return UNDERLINE_KINDS[(flags & UNDERLINE_MASK) >> UNDERLINE_SHIFT] ?? 'single';
}

/** @internal */
export function readCell(grid: CellGrid, x: number, y: number): Cell {
  const glyph = grid.visibleGlyph(x, y);
  // A terminal draws all of a wide character in the style of its first cell.
  const at = grid.offset(glyph & Glyph.Tail ? x - 1 : x, y);
  const flags = grid.cells[at + Word.Flags]!;
  const has = (bits: number): boolean => (flags & bits) !== 0;
  const { url, underlineColor } = grid.decorationOf(flags);
  return {
    char: grid.textOf(glyph),
    fg: packedName(grid.cells[at + Word.Foreground]!),
    bg: packedName(grid.cells[at + Word.Background]!),
    bold: has(Attribute.BOLD),
    dim: has(Attribute.DIM),
    italic: has(Attribute.ITALIC),
    blink: has(Attribute.BLINK),
    reverse: has(Attribute.REVERSE),
    hidden: has(Attribute.HIDDEN),
    strike: has(Attribute.STRIKE),
    overline: has(Attribute.OVERLINE),
    underline: has(UNDERLINE_MASK),
    underlineKind: underlineKindOf(flags),
    underlineColor: has(UNDERLINE_MASK) ? packedName(underlineColor) : undefined,
    link: url,
  };
}
