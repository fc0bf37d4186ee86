import type { Rect } from '../../geometry/rect.js';
import { type Decoration, Flags, Glyph, Word } from './cell-layout.js';
import { InternTable } from './intern-table.js';

const PLAIN: Decoration = { url: undefined, underlineColor: 0 };
/** Twice the longest emoji. Marks piled higher than this are not shown. */
const LONGEST_GRAPHEME = 32;

/** Sets `count` cells, from the word `start` on, to the same contents. */
export function fillCells(
  cells: Int32Array,
  start: number,
  count: number,
  glyph: number,
  foreground: number,
  background: number,
  flags: number,
): void {
  for (let at = start, end = start + count * Word.Count; at < end; at += Word.Count) {
    cells[at + Word.Glyph] = glyph;
    cells[at + Word.Foreground] = foreground;
    cells[at + Word.Background] = background;
    cells[at + Word.Flags] = flags;
  }
}

/** Compares whole rows natively, which for a screen of them is far quicker than code that has yet to be compiled. */
export function sameCells(a: Int32Array, i: number, b: Int32Array, j: number, count: number): boolean {
  const bytes = (cells: Int32Array, at: number): Uint8Array =>
    new Uint8Array(cells.buffer, at * cells.BYTES_PER_ELEMENT, count * Word.Count * cells.BYTES_PER_ELEMENT);
  return Buffer.compare(bytes(a, i), bytes(b, j)) === 0;
}

export function sameCell(a: Int32Array, i: number, b: Int32Array, j: number): boolean {
  return (
    a[i + Word.Glyph] === b[j + Word.Glyph] &&
    a[i + Word.Foreground] === b[j + Word.Foreground] &&
    a[i + Word.Background] === b[j + Word.Background] &&
    a[i + Word.Flags] === b[j + Word.Flags]
  );
}

/** Rows `top` up to `bottom`, exclusive, move up by `shift` rows; down if it is negative. */
export interface Scroll {
  readonly top: number;
  readonly bottom: number;
  readonly shift: number;
}

/** The storage behind a `CellBuffer`: its cells, what they intern, and which were written since the last frame. */
export class CellGrid {
  width = 0;
  height = 0;
  cells = new Int32Array(0);
  /** For each row, the first column written and the one after the last. A clean row's `dirtyTo` is 0. */
  dirtyFrom = new Int32Array(0);
  dirtyTo = new Int32Array(0);
  /** The rows outside these are clean. */
  dirtyTop = 0;
  dirtyBottom = 0;
  /** A move of rows since the last frame. The dirty spans hold for a reader that makes it too. */
  scroll: Scroll | undefined = undefined;
  /** Whether ids were handed out since `collectGarbage()` last looked. */
  hasNewIds = false;
  /** Who last took the dirty spans. Any other reader must read all cells, and trust no id that it has seen. */
  reader: object | undefined;
  readonly graphemes = new InternTable<string>();
  readonly decorations = new InternTable<Decoration>();

  /** Whether any id was ever handed out. */
  get hasInterned(): boolean {
    return this.graphemes.capacity + this.decorations.capacity > 0;
  }

  /** Keeps the cells that both sizes have. */
  resize(width: number, height: number): void {
    const { cells, width: oldWidth, height: oldHeight } = this;
    this.width = width;
    this.height = height;
    this.cells = new Int32Array(width * height * Word.Count);
    this.dirtyFrom = new Int32Array(height);
    this.dirtyTo = new Int32Array(height);
    this.dirtyTop = this.dirtyBottom = 0;
    this.scroll = undefined;
    this.blank({ x: 0, y: 0, width, height }, 0);
    const kept = Math.min(width, oldWidth) * Word.Count;
    for (let y = 0; y < Math.min(height, oldHeight); y++) {
      const start = y * oldWidth * Word.Count;
      this.cells.set(cells.subarray(start, start + kept), this.offset(0, y));
    }
  }

  /** Where a cell's first word is. */
  offset(x: number, y: number): number {
    return (y * this.width + x) * Word.Count;
  }

  touch(y: number, from: number, to: number): void {
    const dirtyTo = this.dirtyTo[y]!;
    if (dirtyTo === 0 || from < this.dirtyFrom[y]!) this.dirtyFrom[y] = from;
    if (to > dirtyTo) this.dirtyTo[y] = to;
    if (dirtyTo !== 0) return;
    if (y < this.dirtyTop || this.dirtyBottom === 0) this.dirtyTop = y;
    if (y >= this.dirtyBottom) this.dirtyBottom = y + 1;
  }

  touchAll({ x, y, width, height }: Rect): void {
    for (let row = y; row < y + height; row++) this.touch(row, x, x + width);
  }

  /** For a reader that does not make the move: the rows count as written. */
  dropScroll(): void {
    const { scroll, width } = this;
    this.scroll = undefined;
    if (scroll) this.touchAll({ x: 0, y: scroll.top, width, height: scroll.bottom - scroll.top });
  }

  /** `rect` must lie inside the grid. */
  blank({ x, y, width, height }: Rect, background: number): void {
    if (width === 0 || height === 0) return;
    const start = this.offset(x, y);
    fillCells(this.cells, start, width, Glyph.Space, 0, background, 0);
    this.touch(y, x, x + width);
    for (let row = y + 1; row < y + height; row++) {
      this.cells.copyWithin(this.offset(x, row), start, start + width * Word.Count);
      this.touch(row, x, x + width);
    }
  }

  /** The glyph that a cell shows: half a wide character without its other half is a space. */
  visibleGlyph(x: number, y: number): number {
    const at = this.offset(x, y);
    const glyph = this.cells[at]!;
    if (glyph < Glyph.Head) return glyph;
    const step = glyph & Glyph.Head ? 1 : -1;
    if (x + step < 0 || x + step >= this.width) return Glyph.Space;
    return this.cells[at + step * Word.Count] === (glyph ^ (Glyph.Head | Glyph.Tail)) ? glyph : Glyph.Space;
  }

  codeOf(grapheme: string): number {
    const code = grapheme.codePointAt(0)!;
    if (grapheme.length === (code > 0xffff ? 2 : 1)) return code;
    const kept = grapheme.slice(0, LONGEST_GRAPHEME).replace(/[\ud800-\udbff]$/, '');
    this.hasNewIds = true;
    return Glyph.Interned + this.graphemes.idOf(kept, kept);
  }

  /** A glyph's text: empty for the tail of a wide character. */
  textOf(glyph: number): string {
    if (glyph & Glyph.Tail) return '';
    const code = glyph & Glyph.CodeMask;
    return code < Glyph.Interned ? String.fromCodePoint(code) : this.graphemes.get(code - Glyph.Interned)!;
  }

  /** The bits of the flags word that stand for a link and an underline colour. */
  decorate(url: string | undefined, underlineColor: number): number {
    if (!url && underlineColor === 0) return 0;
    this.hasNewIds = true;
    const decoration = { url: url || undefined, underlineColor };
    return this.decorations.idOf(`${underlineColor} ${url ?? ''}`, decoration) << Flags.DecorationShift;
  }

  decorationOf(flags: number): Decoration {
    return this.decorations.get(flags >>> Flags.DecorationShift) ?? PLAIN;
  }

  /** Frees ids that no cell uses, once there are many. Call it only while no id is held outside the cells. */
  collectGarbage(): void {
    this.hasNewIds = false;
    if (!this.graphemes.crowded && !this.decorations.crowded) return;
    const graphemes = new Set<number>();
    const decorations = new Set<number>();
    for (let at = 0; at < this.cells.length; at += Word.Count) {
      const code = this.cells[at + Word.Glyph]! & Glyph.CodeMask;
      if (code >= Glyph.Interned) graphemes.add(code - Glyph.Interned);
      decorations.add(this.cells[at + Word.Flags]! >>> Flags.DecorationShift);
    }
    this.graphemes.sweep(graphemes);
    this.decorations.sweep(decorations);
    this.reader = undefined;
  }
}
