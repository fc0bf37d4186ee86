import type { Color, ColorLookup } from '../../color/color.js';
import { DEFAULT_COLOR } from '../../color/packed.js';
import { Rect } from '../../geometry/rect.js';
import { graphemes } from '../../text/characters/graphemes.js';
import { Line } from '../../text/line.js';
import { Style, type StyleLike } from '../../text/style/style.js';
import type { TextLike } from '../../text/text.js';
import { graphemeWidth } from '../../text/characters/width.js';
import { Brush } from './brush.js';
import { CellGrid } from './cell-grid.js';
import { Glyph } from './cell-layout.js';
import { type Cell, readCell } from './cell.js';
import { scrollCells } from './grid-scroll.js';
import { TextMeasurer, isNarrow } from './measured-text.js';
import { type Snapshot, fadeCells, restyleCells, takeSnapshot, veilCells } from './recolor.js';

/** Wider than any line, and still a small integer to the engine. */
const UNLIMITED = 0x3fffffff;

/**
 * A grid of styled cells to draw on. Whatever falls outside the clip is left out, and fractions are rounded down.
 *
 * ```ts
 * const buffer = new CellBuffer(20, 2);
 * const used = buffer.write(0, 0, 'Total: ');
 * buffer.write(used, 0, '42', Style.parse('bold green'));
 * buffer.lines(); // ['Total: 42', '']
 * ```
 */
export class CellBuffer {
  /** @internal */
  readonly grid = new CellGrid();
  readonly #brush = new Brush(this.grid);
  readonly #measurer = new TextMeasurer();
  #bounds = Rect.EMPTY;
  #clip = Rect.EMPTY;
  #writable = Rect.EMPTY;

  constructor(width: number, height: number) {
    this.resize(width, height);
  }

  get width(): number {
    return this.grid.width;
  }

  get height(): number {
    return this.grid.height;
  }

  /** What the widget being painted can see. A widget with many rows need draw only those inside it. */
  get clip(): Rect {
    return this.#clip;
  }

  /** @internal The part of the clip that is being repainted. */
  get writable(): Rect {
    return this.#writable;
  }

  /** Changes the size, keeping the cells that still fit, and opens the clip to the whole buffer. */
  resize(width: number, height: number): void {
    if (!(Number.isFinite(width + height) && width >= 0 && height >= 0))
      throw new RangeError(`A buffer's width and height must be 0 or more, not ${width} and ${height}.`);
    this.grid.resize(Math.floor(width), Math.floor(height));
    this.#bounds = Rect.of(0, 0, this.width, this.height);
    this.begin(this.#bounds, this.#bounds, Style.EMPTY);
  }

  /** @internal Says where the variables in styles get their colours. */
  lookUpColors(colorOf: ColorLookup): void {
    this.#brush.colorOf = colorOf;
  }

  /** @internal Readies the buffer for one widget. Writes land only where `clip` and the damaged `limit` overlap. */
  begin(clip: Rect, limit: Rect, base: Style, textOpacity = 1, linkStyle?: (url: string) => Style): void {
    this.#clip = cellsOf(clip, this.#bounds);
    this.#writable = clip === limit ? this.#clip : cellsOf(this.#clip, limit);
    this.#brush.begin(base, textOpacity, linkStyle);
  }

  /**
   * Draws one line of literal text, cut off at `maxWidth`, and returns the columns it takes, visible or not.
   * `style` goes over the widget's own; where neither has a background, each cell keeps the one it has.
   */
  write(x: number, y: number, text: string, style?: StyleLike, maxWidth: number = UNLIMITED): number {
    const room = maxWidth === UNLIMITED ? maxWidth : columns(maxWidth);
    this.#brush.load(style);
    return this.#put(Math.floor(x), Math.floor(y), text, room);
  }

  /** @internal Like `write`, at whole cells, for text that is known to be printable ASCII. */
  writePlain(x: number, y: number, text: string, style: Style): void {
    this.#brush.load(style);
    this.#putNarrow(x, y, text, text.length);
  }

  /** Like `write`, for styled text. A line wider than `maxWidth` ends in an ellipsis. */
  writeLine(x: number, y: number, line: TextLike, style?: StyleLike, maxWidth: number = UNLIMITED): number {
    if (typeof line === 'string' && line.length <= maxWidth && isNarrow(line)) {
      this.#brush.load(style);
      return this.#putNarrow(Math.floor(x), Math.floor(y), line, line.length);
    }
    const room = columns(maxWidth);
    const whole = Line.from(line);
    const shown = whole.width > room ? whole.truncate(room) : whole;
    const { x: left, width } = this.#writable;
    let column = Math.floor(x);
    for (const span of shown.spans) {
      if (column >= left + width) break;
      if (column + span.width > left) {
        this.#brush.load(style);
        this.#brush.add(shown.style);
        this.#brush.add(span.style);
        this.#put(column, Math.floor(y), span.content, UNLIMITED);
      }
      column += span.width;
    }
    return shown.width;
  }

  /** Covers a rectangle with a character, or with a pattern that repeats along each row. */
  fill(rect: Rect, style?: StyleLike, char = ' '): void {
    const area = cellsOf(rect, this.#writable);
    if (area === Rect.EMPTY) return;
    this.#brush.load(style);
    const bottom = area.y + area.height;
    const single = char === ' ' || (char.length === 1 && isNarrow(char));
    const step = single ? 1 : this.#measurer.measure(char).width;
    if (single || step === 0) {
      const glyph = single ? char.charCodeAt(0) : Glyph.Space;
      for (let y = area.y; y < bottom; y++) this.#brush.storeGlyph(area.x, y, glyph, area.width);
      return;
    }
    // The pattern starts at the rectangle's own left edge, wherever the clip does.
    const start = area.x - ((area.x - Math.floor(rect.x)) % step);
    const right = Math.floor(rect.x + rect.width);
    for (let y = area.y; y < bottom; y++)
      for (let x = start; x < area.x + area.width; x += step) this.#put(x, y, char, columns(right - x));
  }

  /** Puts a style over what a rectangle already shows, keeping its characters. */
  restyle(rect: Rect, style: StyleLike): void {
    restyleCells(
      this.grid,
      cellsOf(rect, this.#writable),
      Style.from(style).resolved(this.#brush.colorOf),
      this.#brush.textOpacity,
    );
  }

  /** Narrows the clip to `rect` while `draw` runs. */
  clipped(rect: Rect, draw: () => void): void {
    const clip = this.#clip;
    const writable = this.#writable;
    this.#clip = cellsOf(rect, clip);
    this.#writable = cellsOf(rect, writable);
    try {
      draw();
    } finally {
      this.#clip = clip;
      this.#writable = writable;
    }
  }

  /** @internal Blanks a rectangle, by default in the terminal's own colours. */
  blank(rect: Rect, background = DEFAULT_COLOR): void {
    this.grid.blank(cellsOf(rect, this.#writable), background);
  }

  /** @internal Moves the cells of a rectangle up by some rows, or down. */
  scroll(rect: Rect, shift: number): void {
    scrollCells(this.grid, cellsOf(rect, this.#writable), shift);
  }

  /** @internal An opaque colour blanks the cells; a translucent one lets them show through. */
  paintBackground(rect: Rect, color: Color): void {
    if (color.alpha < 1) return this.tint(rect, color);
    const area = cellsOf(rect, this.#writable);
    if (color.isAuto) this.#blankEach(area, color);
    else this.grid.blank(area, color.packed);
  }

  /** @internal Blends a colour into both colours of each cell. */
  tint(rect: Rect, color: Color): void {
    if (color.alpha > 0) veilCells(this.grid, cellsOf(rect, this.#writable), color);
  }

  /** @internal Remembers the writable part of a rectangle, for `fade`. */
  snapshot(rect: Rect): Snapshot {
    return takeSnapshot(this.grid, cellsOf(rect, this.#writable));
  }

  /** @internal Blends what was painted since the snapshot towards its background, whatever the clip is by now. */
  fade(snapshot: Snapshot, opacity: number): void {
    if (opacity < 1) fadeCells(this.grid, snapshot, Math.max(0, opacity));
  }

  /** What one cell shows. Throws when there is no such cell. */
  cell(x: number, y: number): Cell {
    if (!Rect.contains(this.#bounds, x, y))
      throw new RangeError(`There is no cell at ${x}, ${y}: the size is ${this.width}x${this.height}.`);
    return readCell(this.grid, Math.floor(x), Math.floor(y));
  }

  /** The text of each row, without the spaces at its end. */
  lines(): string[] {
    const { grid } = this;
    return Array.from({ length: grid.height }, (_, y) => {
      let end = grid.width;
      while (end > 0 && grid.visibleGlyph(end - 1, y) === Glyph.Space) end--;
      let line = '';
      for (let x = 0; x < end; x++) line += grid.textOf(grid.visibleGlyph(x, y));
      return line;
    });
  }

  /** The rows joined by line breaks. */
  text(): string {
    return this.lines().join('\n');
  }

  /** `auto` is a different colour over each background. */
  #blankEach(area: Rect, background: Color): void {
    if (Rect.isEmpty(area)) return;
    const brush = new Brush(this.grid);
    brush.load(Style.of({ background }));
    for (let y = area.y; y < area.y + area.height; y++) brush.storeGlyph(area.x, y, Glyph.Space, area.width);
  }

  #put(x: number, y: number, text: string, room: number): number {
    return isNarrow(text)
      ? this.#putNarrow(x, y, text, Math.min(text.length, room))
      : this.#putAny(x, y, text, room);
  }

  #putAny(x: number, y: number, text: string, room: number): number {
    const area = this.#writable;
    const measured = this.#measurer.measure(text);
    const width = Math.min(measured.width, room);
    if (y >= area.y && y < area.y + area.height && x < area.x + area.width && x + width > area.x) {
      this.#putNarrow(x, y, measured.text, Math.min(measured.narrow, width));
      this.#putGraphemes(x + measured.narrow, y, measured.text.slice(measured.narrow), x + width);
    }
    return width;
  }

  #putNarrow(x: number, y: number, text: string, length: number): number {
    const area = this.#writable;
    const from = Math.max(x, area.x);
    const to = Math.min(x + length, area.x + area.width);
    if (from < to && y >= area.y && y < area.y + area.height)
      this.#brush.storeText(from, y, text, from - x, to - from);
    return length;
  }

  #putGraphemes(x: number, y: number, text: string, end: number): void {
    const left = this.#writable.x;
    const right = Math.min(end, left + this.#writable.width);
    const clipRight = Math.min(end, this.#clip.x + this.#clip.width);
    for (const grapheme of graphemes(text)) {
      if (x >= right) return;
      const width = graphemeWidth(grapheme);
      // Only the clip turns half a character into a space: the other half of one cut by the limit is on screen.
      const whole = x >= this.#clip.x && x + width <= clipRight;
      for (let half = 0; half < width; half++, x++) {
        if (x < left || x >= right) continue;
        const part = width === 1 ? 0 : half === 0 ? Glyph.Head : Glyph.Tail;
        this.#brush.storeGlyph(x, y, whole ? this.grid.codeOf(grapheme) | part : Glyph.Space, 1);
      }
    }
  }
}

function columns(width: number): number {
  return width > 0 ? Math.floor(Math.min(width, UNLIMITED)) : 0;
}

/** The whole cells of `rect` that lie inside `bounds`; none if any of its numbers is NaN. */
function cellsOf(rect: Rect, bounds: Rect): Rect {
  const { x, y, width, height } = rect;
  const isInside =
    x >= bounds.x &&
    y >= bounds.y &&
    x + width <= bounds.x + bounds.width &&
    y + height <= bounds.y + bounds.height;
  const isWhole = x === (x | 0) && y === (y | 0) && width === (width | 0) && height === (height | 0);
  return isInside && isWhole && width > 0 && height > 0 ? rect : cut(rect, bounds);
}

function cut(rect: Rect, bounds: Rect): Rect {
  const x = Math.max(Math.floor(rect.x), bounds.x);
  const y = Math.max(Math.floor(rect.y), bounds.y);
  const width = Math.min(Math.floor(rect.x + rect.width), bounds.x + bounds.width) - x;
  const height = Math.min(Math.floor(rect.y + rect.height), bounds.y + bounds.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : Rect.EMPTY;
}
