import { Rect } from '../../geometry/rect.js';
import { type Placed, sharedDirection, visualRow } from '../../text/characters/bidi.js';
import { sanitize } from '../../text/characters/sanitize.js';
import { graphemes } from '../../text/characters/graphemes.js';
import { Line } from '../../text/line.js';
import { Style, type StyleLike, resolveStyle } from '../../text/style/style.js';
import type { TextLike } from '../../text/text.js';
import { fitStart, graphemeWidth } from '../../text/characters/width.js';
import { Glyph } from './cell-layout.js';
import { type Cell, readCell } from './cell.js';
import { TextMeasurer, isNarrow } from './measured-text.js';
import { restyleCells } from './recolor.js';
import { Surface, cellsOf } from './surface.js';

/** Wider than any line, and small enough for V8 to keep it as an integer. */
const UNLIMITED = 0x3fffffff;

/** @internal The side of a buffer that only the toolkit uses. */
export let surfaceOf: (buffer: CellBuffer) => Surface;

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
  readonly #surface = new Surface();
  readonly #grid = this.#surface.grid;
  readonly #brush = this.#surface.brush;
  readonly #measurer = new TextMeasurer();

  static {
    surfaceOf = (buffer): Surface => buffer.#surface;
  }

  constructor(width: number, height: number) {
    this.resize(width, height);
  }

  get width(): number {
    return this.#grid.width;
  }

  get height(): number {
    return this.#grid.height;
  }

  /** What the widget being painted can see. A widget with many rows need draw only those inside it. */
  get clip(): Rect {
    return this.#surface.clip;
  }

  /** Changes the size, keeping the cells that still fit, and opens the clip to the whole buffer. */
  resize(width: number, height: number): void {
    if (!(Number.isFinite(width + height) && width >= 0 && height >= 0))
      throw new RangeError(`A buffer's width and height must be 0 or more, not ${width} and ${height}.`);
    this.#surface.resize(Math.floor(width), Math.floor(height));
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

  /** Like `write`, for styled text. A line wider than `maxWidth` ends in an ellipsis. */
  writeLine(x: number, y: number, line: TextLike, style?: StyleLike, maxWidth: number = UNLIMITED): number {
    if (typeof line === 'string' && line.length <= maxWidth && isNarrow(line)) {
      this.#brush.load(style);
      return this.#putNarrow(Math.floor(x), Math.floor(y), line, line.length);
    }
    const room = columns(maxWidth);
    const whole = Line.from(line);
    const shown = whole.width > room ? whole.truncate(room) : whole;
    if (this.#surface.reorders && this.#hasRightToLeft(shown)) {
      this.#putReordered(Math.floor(x), Math.floor(y), shown, style);
      return shown.width;
    }
    const { x: left, width } = this.#surface.writable;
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
    const area = cellsOf(rect, this.#surface.writable);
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
      this.#grid,
      cellsOf(rect, this.#surface.writable),
      resolveStyle(Style.from(style), this.#brush.variables),
      this.#brush.textOpacity,
    );
  }

  /** Narrows the clip to `rect` while `draw` runs. */
  clipped(rect: Rect, draw: () => void): void {
    this.#surface.clipped(rect, draw);
  }

  /** What one cell shows. Throws when there is no such cell. */
  cell(x: number, y: number): Cell {
    if (!Rect.contains(this.#surface.bounds, x, y))
      throw new RangeError(`There is no cell at ${x}, ${y}: the size is ${this.width}x${this.height}.`);
    return readCell(this.#grid, Math.floor(x), Math.floor(y));
  }

  /** The text of each row, without the spaces at its end. */
  lines(): string[] {
    const grid = this.#grid;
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

  #put(x: number, y: number, text: string, room: number): number {
    return isNarrow(text)
      ? this.#putNarrow(x, y, text, Math.min(text.length, room))
      : this.#putAny(x, y, text, room);
  }

  #putAny(x: number, y: number, text: string, room: number): number {
    const area = this.#surface.writable;
    const measured = this.#measurer.measure(text);
    const width = Math.min(measured.width, room);
    if (y >= area.y && y < area.y + area.height && x < area.x + area.width && x + width > area.x) {
      if (measured.hasRightToLeft && this.#surface.reorders) {
        const kept = measured.text.slice(0, fitStart(measured.text, width).index);
        for (const placed of visualRow(kept)) this.#putPlaced(x, y, placed);
        return width;
      }
      this.#putNarrow(x, y, measured.text, Math.min(measured.narrow, width));
      this.#putGraphemes(x + measured.narrow, y, measured.text.slice(measured.narrow), x + width);
    }
    return width;
  }

  #hasRightToLeft({ spans }: Line): boolean {
    for (const span of spans) if (this.#measurer.hasRightToLeft(span.content)) return true;
    return false;
  }

  /** A line is put in order as a whole, since its spans change places too. */
  #putReordered(x: number, y: number, line: Line, style: StyleLike | undefined): void {
    const area = this.#surface.writable;
    if (y < area.y || y >= area.y + area.height) return;
    const row = visualRow(sanitize(line.plain), sharedDirection(line));
    let [next, end] = [0, 0];
    for (const span of line.spans) {
      this.#brush.load(style);
      this.#brush.add(line.style);
      this.#brush.add(span.style);
      end += span.content.length;
      while (next < row.length && row[next]!.start < end) this.#putPlaced(x, y, row[next++]!);
    }
  }

  #putPlaced(left: number, y: number, { x, width, glyph }: Placed): void {
    this.#putGraphemes(left + x, y, glyph, left + x + width);
  }

  #putNarrow(x: number, y: number, text: string, length: number): number {
    const area = this.#surface.writable;
    const from = Math.max(x, area.x);
    const to = Math.min(x + length, area.x + area.width);
    if (from < to && y >= area.y && y < area.y + area.height)
      this.#brush.storeText(from, y, text, from - x, to - from);
    return length;
  }

  #putGraphemes(x: number, y: number, text: string, end: number): void {
    const left = this.#surface.writable.x;
    const right = Math.min(end, left + this.#surface.writable.width);
    const clipRight = Math.min(end, this.#surface.clip.x + this.#surface.clip.width);
    for (const grapheme of graphemes(text)) {
      if (x >= right) return;
      const width = graphemeWidth(grapheme);
      // Only the clip turns half a character into a space: the other half of one cut by the limit is on screen.
      const whole = x >= this.#surface.clip.x && x + width <= clipRight;
      for (let half = 0; half < width; half++, x++) {
        if (x < left || x >= right) continue;
        const part = width === 1 ? 0 : half === 0 ? Glyph.Head : Glyph.Tail;
        this.#brush.storeGlyph(x, y, whole ? this.#grid.codeOf(grapheme) | part : Glyph.Space, 1);
      }
    }
  }
}

function columns(width: number): number {
  return width > 0 ? Math.floor(Math.min(width, UNLIMITED)) : 0;
}
