import { DEFAULT_COLOR, RGB } from '../../color/packed.js';
import { type ByteSink, controlLength } from './byte-sink.js';
import { fillCells } from '../cells/cell-grid.js';
import { Flags, Glyph, Word } from '../cells/cell-layout.js';
import {
  SIMPLE,
  endOfBlanks,
  endOfChanges,
  endOfLook,
  firstChange,
  firstSet,
  gainOfErasing,
} from '../cells/cell-runs.js';
import { type Cursor, UNKNOWN } from './cursor.js';
import type { OutputOptions } from './output-options.js';
import type { Pen } from './pen.js';
import type { ScreenMirror } from './screen-mirror.js';

/** Up to this many unchanged cells are cheaper to write again than to step over. */
const LONGEST_BRIDGE = 3;
const MOST_BATCHES = 256;
/** In so few rows, a style seldom comes back often enough to pay for a batch. */
const FEW_ROWS = 4;
const WRAP_OFF = '\x1b[?7l';
const WRAP_ON = '\x1b[?7h';

/** Writes the cells in which a mirror's rows differ from the terminal, in few bytes. */
export class RowEncoder {
  readonly #mirror: ScreenMirror;
  readonly #sink: ByteSink;
  readonly #pen: Pen;
  readonly #cursor: Cursor;
  readonly #options: OutputOptions;
  /**
   * Runs put off until the end of the frame, as row, start and end, by a hash of their style. An RGB colour takes
   * three times the bytes of a move, so the runs of a colour that keeps coming back are sent together.
   */
  readonly #batches = new Map<number, number[]>();
  /** The column that the span being sent ends before. Erasing and overflowing graphemes push it out. */
  #end = 0;
  #weighedErase = false;

  constructor(mirror: ScreenMirror, sink: ByteSink, pen: Pen, cursor: Cursor, options: OutputOptions) {
    this.#mirror = mirror;
    this.#sink = sink;
    this.#pen = pen;
    this.#cursor = cursor;
    this.#options = options;
  }

  sendChanges(): void {
    const { cost, from, to, top, bottom, openRows } = this.#mirror;
    this.#mirror.settle();
    for (let y = firstSet(cost, top, bottom); y < bottom; y = firstSet(cost, y + 1, bottom)) {
      cost[y] = 0;
      this.#weighedErase = false;
      this.#sendSpan(y, from[y]!, to[y]!, openRows > FEW_ROWS);
    }
    this.#weighedErase = true;
    if (this.#batches.size === 0) return;
    for (const runs of this.#batches.values())
      for (let index = 0; index < runs.length; index += 3)
        this.#sendSpan(runs[index]!, runs[index + 1]!, runs[index + 2]!, false);
    this.#batches.clear();
  }

  /** Moves the cursor, by writing cells again where that is shorter. */
  #reach(x: number, y: number): void {
    const cursor = this.#cursor;
    const gap = x - cursor.x;
    if (y === cursor.y && cursor.x !== UNKNOWN && gap > 0 && gap <= LONGEST_BRIDGE) {
      const { wanted } = this.#mirror;
      const end = this.#mirror.offset(x, y);
      const start = end - gap * Word.Count;
      let at = start;
      while (at < end && wanted[at]! < 0x80 && this.#pen.suits(wanted, at)) at += Word.Count;
      if (at === end) {
        for (at = start; at < end; at += Word.Count) this.#sink.unit(wanted[at]!);
        cursor.x = x;
        return;
      }
    }
    cursor.moveTo(x, y);
  }

  /** Whether erasing leaves cells with this background. */
  canErase(background: number): boolean {
    return background === DEFAULT_COLOR || this.#options.backgroundErase !== false;
  }

  #sendSpan(y: number, x: number, end: number, mayPutOff: boolean): void {
    const { wanted, shown, grid, width } = this.#mirror;
    const row = y * width * Word.Count;
    const last = wanted.length - Word.Count;
    this.#end = end;
    while (x < this.#end) {
      const at = firstChange(wanted, shown, row + x * Word.Count, row + this.#end * Word.Count);
      x = (at - row) / Word.Count;
      if (x === this.#end) return;
      const suits = this.#pen.suits(wanted, at);
      const after = suits || !mayPutOff ? x : this.#putOff(x, y, at);
      if (after > x) {
        x = after;
        continue;
      }
      if (x !== this.#cursor.x || y !== this.#cursor.y) this.#reach(x, y);
      if (!suits) this.#pen.suit(wanted, at, grid);
      const glyph = wanted[at]!;
      if (glyph === Glyph.Space && wanted[at + Word.Flags] === 0) x = this.#sendBlanks(x, at);
      else if (glyph >= SIMPLE || at === last) x = this.#sendGrapheme(x, at);
      else x = this.#sendText(x, at, Math.min(row + this.#end * Word.Count, last));
    }
  }

  /** Sends changed simple glyphs for as long as they have the style of the first, and returns where to go on. */
  #sendText(x: number, start: number, end: number): number {
    const { wanted, shown, width } = this.#mirror;
    const sink = this.#sink;
    const foreground = wanted[start + Word.Foreground]!;
    const background = wanted[start + Word.Background]!;
    const flags = wanted[start + Word.Flags]!;
    const suitsBlanks = (flags & ~Flags.GlyphOnly) === 0;
    // The unchanged cells since the last that was sent, and whether they are all blanks that the pen suits.
    let gap = 0;
    let isBridge = true;
    for (let at = start; at < end; at += Word.Count, x++) {
      const glyph = wanted[at]!;
      const cellForeground = wanted[at + Word.Foreground]!;
      const cellBackground = wanted[at + Word.Background]!;
      const cellFlags = wanted[at + Word.Flags]!;
      const isBlank = ((glyph ^ Glyph.Space) | cellFlags) === 0;
      const change =
        (shown[at]! ^ glyph) |
        (shown[at + 1]! ^ cellForeground) |
        (shown[at + 2]! ^ cellBackground) |
        (shown[at + 3]! ^ cellFlags);
      if (change === 0) {
        gap++;
        isBridge &&= isBlank && cellBackground === background && suitsBlanks;
        continue;
      }
      const look = (cellForeground ^ foreground) | (cellBackground ^ background) | (cellFlags ^ flags);
      if (look !== 0 || isBlank || glyph >= SIMPLE || (gap <= LONGEST_BRIDGE && !isBridge)) break;
      if (gap > LONGEST_BRIDGE) sink.control(gap, 'C');
      else for (; gap > 0; gap--) sink.unit(Glyph.Space);
      gap = 0;
      isBridge = true;
      sink.unit(glyph);
      shown[at + Word.Glyph] = glyph;
      shown[at + Word.Foreground] = cellForeground;
      shown[at + Word.Background] = cellBackground;
      shown[at + Word.Flags] = cellFlags;
    }
    this.#cursor.x = x - gap < width ? x - gap : UNKNOWN;
    return x;
  }

  /** Sends one glyph that needs care: a wide one, one of several code points, or the last on the screen. */
  #sendGrapheme(x: number, at: number): number {
    const { wanted, shown, width, grid } = this.#mirror;
    const glyph = wanted[at]!;
    const text = grid.textOf(glyph);
    const cells = glyph & Glyph.Head ? 2 : 1;
    const disputed = isDisputed(glyph);
    const widest = disputed ? Math.max(cells, widestDrawing(text)) : cells;
    const guarded = x + widest > width || this.#isLastCell(at + (cells - 1) * Word.Count);
    // A terminal that draws it narrower would leave the second cell as it was.
    if (disputed && cells === 2) this.#sink.control(2, 'X');
    // Only an inline app shares the screen with output that needs wrapping.
    this.#sink.text(guarded ? WRAP_OFF + text + (this.#cursor.relative ? WRAP_ON : '') : text);
    for (let word = at; word < at + cells * Word.Count; word++) shown[word] = wanted[word]!;
    // One that draws it wider spoils the cells after it.
    const spoiled = Math.min(width, x + widest);
    for (let next = cells; x + next < spoiled; next++) shown[at + next * Word.Count] = Glyph.Unknown;
    this.#end = Math.max(this.#end, spoiled);
    this.#cursor.x = disputed || x + cells >= width ? UNKNOWN : x + cells;
    return x + cells;
  }

  /** Sends a run of blanks as spaces or by erasing, and returns where to go on. */
  #sendBlanks(x: number, at: number): number {
    const { wanted, shown, width } = this.#mirror;
    const background = wanted[at + Word.Background]!;
    const edge = at + (width - x) * Word.Count;
    const end = endOfBlanks(wanted, at, edge, background);
    let length = (end - at) / Word.Count;
    let stale = (endOfChanges(wanted, shown, at, end) - at) / Word.Count;
    const erasable = this.canErase(background);
    const toEdge = x + length === width;
    if (erasable && toEdge && (stale > 1 || x + stale === width)) {
      this.#erase(x, at, width - x);
      return width;
    }
    if (erasable && !toEdge && stale > 4 && this.#eraseIfItPays(x, at, edge)) return x + length;
    // Erasing leaves the cursor where it is, so a move may have to follow.
    if (erasable && stale > controlLength(stale) * (stale < length ? 1 : 2)) this.#sink.control(stale, 'X');
    else {
      if (this.#isLastCell(at + (stale - 1) * Word.Count)) {
        if (stale === 1) return this.#sendGrapheme(x, at);
        length = --stale;
      }
      for (let count = 0; count < stale; count++) this.#sink.unit(Glyph.Space);
      this.#cursor.x = x + stale < width ? x + stale : UNKNOWN;
    }
    fillCells(shown, at, stale, Glyph.Space, 0, background, 0);
    return x + length;
  }

  /** Erases up to the row's last change at once, though cells that are right already must then be sent again. */
  #eraseIfItPays(x: number, at: number, edge: number): boolean {
    if (this.#weighedErase) return false;
    this.#weighedErase = true;
    const { wanted, shown } = this.#mirror;
    const changed = endOfChanges(wanted, shown, at, edge);
    if (gainOfErasing(wanted, shown, at, changed) <= 0) return false;
    const isClear = endOfBlanks(wanted, changed, edge, wanted[at + Word.Background]!) === edge;
    this.#erase(x, at, ((isClear ? edge : changed) - at) / Word.Count);
    return true;
  }

  #erase(x: number, at: number, count: number): void {
    const { wanted, shown, width } = this.#mirror;
    if (x + count === width) this.#sink.ascii('\x1b[K');
    else this.#sink.control(count, 'X');
    fillCells(shown, at, count, Glyph.Space, 0, wanted[at + Word.Background]!, 0);
    this.#end = Math.max(this.#end, x + count);
  }

  /** Leaves the run at `x` for its batch if its style was met before, and returns where it ends; else returns `x`. */
  #putOff(x: number, y: number, at: number): number {
    const { wanted, shown } = this.#mirror;
    const background = wanted[at + Word.Background]!;
    const limit = at + (this.#end - x) * Word.Count;
    // Blanks take the style of the text that follows them.
    const text = endOfBlanks(wanted, at, limit, background);
    const hasText = text < limit && wanted[text + Word.Background] === background;
    const stop = endOfLook(wanted, shown, at, limit, hasText ? text : at);
    const foreground = hasText && stop > text ? wanted[text + Word.Foreground]! : -1;
    const flags = foreground < 0 ? 0 : wanted[text + Word.Flags]!;
    const end = x + (stop - at) / Word.Count;
    const isExpensive =
      (foreground >= RGB && foreground !== this.#pen.foreground) ||
      (background >= RGB && background !== this.#pen.background);
    if (!isExpensive || end === x) return x;
    const key = (Math.imul(background, 31) + Math.imul(flags, 0x9e3779b1) + foreground) & 0x3fffffff;
    const runs = this.#batches.get(key);
    if (runs === undefined) {
      if (this.#batches.size < MOST_BATCHES) this.#batches.set(key, []);
      return x;
    }
    runs.push(y, x, end);
    return end;
  }

  /** Some terminals wrap as soon as the last column is written, which in the last row would scroll. */
  #isLastCell(at: number): boolean {
    return at + Word.Count === this.#mirror.wanted.length;
  }
}

/** Terminals disagree on the width of sequences, of emoji, and of symbols that Unicode widened later. */
function isDisputed(glyph: number): boolean {
  const code = glyph & Glyph.CodeMask;
  if (code >= 0x10000) return code < 0x20000 || code >= Glyph.Interned;
  return (glyph & Glyph.Head) !== 0 && (code < 0x2e80 || (code >= 0x4dc0 && code <= 0x4dff));
}

/** The cells that a grapheme may take in a terminal that draws each of its code points by itself. */
function widestDrawing(grapheme: string): number {
  let cells = 0;
  for (const char of grapheme) {
    const code = char.codePointAt(0)!;
    const joins = code === 0x200d || code === 0xfe0f || (code >= 0x300 && code < 0x370) || code >= 0xe0000;
    if (!joins) cells += code < 0x1100 ? 1 : 2;
  }
  return cells;
}
