import type { Color } from '../../color/color.js';
import { compositeBackground, compositeForeground, mixPacked } from '../../color/composite.js';
import { DEFAULT_COLOR } from '../../color/packed.js';
import type { Rect } from '../../geometry/rect.js';
import type { Style } from '../../text/style/style.js';
import { fadedColor, faintness, translucencyFlags } from './brush.js';
import { type CellGrid, sameCell } from './cell-grid.js';
import { Flags, Glyph, Word } from './cell-layout.js';

/** The cells of a rectangle as they were before something translucent was painted. */
export interface Snapshot {
  readonly rect: Rect;
  readonly cells: Int32Array;
}

interface Look {
  foreground: number;
  background: number;
  flags: number;
  isSpace: boolean;
}

/** Changes the look of each cell in `rect`. `change` runs once for each run of cells that look alike. */
function recolor(grid: CellGrid, rect: Rect, change: (look: Look) => void): void {
  if (rect.width === 0) return;
  const cells = grid.cells;
  const look: Look = { foreground: 0, background: 0, flags: 0, isSpace: false };
  let foreground = -1;
  let background = -1;
  let flags = -1;
  for (let y = rect.y; y < rect.y + rect.height; y++) {
    const end = grid.offset(rect.x + rect.width, y);
    for (let at = grid.offset(rect.x, y); at < end; at += Word.Count) {
      if (
        cells[at + Word.Foreground] !== foreground ||
        cells[at + Word.Background] !== background ||
        cells[at + Word.Flags] !== flags ||
        (cells[at] === Glyph.Space) !== look.isSpace
      ) {
        look.isSpace = cells[at] === Glyph.Space;
        look.foreground = foreground = cells[at + Word.Foreground]!;
        look.background = background = cells[at + Word.Background]!;
        look.flags = flags = cells[at + Word.Flags]!;
        change(look);
      }
      cells[at + Word.Foreground] = look.foreground;
      cells[at + Word.Background] = look.background;
      cells[at + Word.Flags] = look.flags;
    }
    grid.touch(y, rect.x, rect.x + rect.width);
  }
}

/** Patches the cells' styles with `style`. */
export function restyleCells(grid: CellGrid, rect: Rect, style: Style, textOpacity: number): void {
  grid.collectGarbage();
  const foreground = style.foreground && fadedColor(style.foreground, textOpacity);
  recolor(grid, rect, (look) => {
    if (style.background) look.background = compositeBackground(style.background, look.background);
    look.flags = (look.flags & ~style.unset) | style.set;
    if (foreground) {
      look.foreground = compositeForeground(foreground.shownOn(look.background), look.background);
      look.flags |= translucencyFlags(foreground, look.background);
    }
    if (style.url === undefined && style.underlineColor === undefined) return;
    const old = grid.decorationOf(look.flags);
    const underline = style.underlineColor && compositeForeground(style.underlineColor, look.background);
    look.flags =
      (look.flags & Flags.AttributeMask) |
      grid.decorate(style.url ?? old.url, underline ?? old.underlineColor);
  });
}

/** Lays a translucent colour over glyphs and backgrounds alike. Text that cannot be blended is dimmed. */
export function veilCells(grid: CellGrid, rect: Rect, color: Color): void {
  const opaque = color.withAlpha(1);
  recolor(grid, rect, (look) => {
    const veil = compositeBackground(opaque, look.background);
    look.background = compositeBackground(color, look.background);
    // A cell with nothing drawn on it stays that, so that it can be painted again from its colour alone.
    if (look.isSpace && look.foreground === DEFAULT_COLOR && look.flags === 0) return;
    if (veil === DEFAULT_COLOR || look.foreground === DEFAULT_COLOR) look.flags |= faintness(1 - color.alpha);
    else look.foreground = mixPacked(look.foreground, veil, color.alpha);
  });
}

export function takeSnapshot(grid: CellGrid, rect: Rect): Snapshot {
  const rowLength = rect.width * Word.Count;
  const cells = new Int32Array(rowLength * rect.height);
  for (let row = 0; row < rect.height; row++) {
    const start = grid.offset(rect.x, rect.y + row);
    cells.set(grid.cells.subarray(start, start + rowLength), row * rowLength);
  }
  return { rect, cells };
}

/** Blends the cells that changed since the snapshot towards the background that they had then. */
export function fadeCells(grid: CellGrid, { rect, cells: before }: Snapshot, opacity: number): void {
  const cells = grid.cells;
  for (let y = rect.y, old = 0; y < rect.y + rect.height; y++) {
    const end = grid.offset(rect.x + rect.width, y);
    for (let at = grid.offset(rect.x, y); at < end; at += Word.Count, old += Word.Count) {
      if (sameCell(cells, at, before, old)) continue;
      const under = before[old + Word.Background]!;
      const foreground = cells[at + Word.Foreground]!;
      cells[at + Word.Background] = mixPacked(under, cells[at + Word.Background]!, opacity);
      if (under === DEFAULT_COLOR || foreground === DEFAULT_COLOR)
        cells[at + Word.Flags]! |= faintness(opacity);
      else cells[at + Word.Foreground] = mixPacked(under, foreground, opacity);
    }
    if (rect.width > 0) grid.touch(y, rect.x, rect.x + rect.width);
  }
}
