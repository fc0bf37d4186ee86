import type { Point, Size } from '../../core/geometry/rect.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import type { Style } from '../../core/text/style/style.js';
import { checkWord } from '../../core/base/arguments.js';

/** What a point is drawn with. A cell has 2 by 4 braille dots, two half blocks, or one block or dot. */
export type Marker = 'braille' | 'half-block' | 'block' | 'dot';

const RESOLUTIONS = { braille: [2, 4], 'half-block': [1, 2], block: [1, 1], dot: [1, 1] } as const;
/** The bit of each braille dot, row by row. */
const DOTS = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];

export const checkMarker = (marker: Marker): Marker =>
  checkWord('A marker', marker, Object.keys(RESOLUTIONS));

/** Pixels finer than cells, from the top left. Each holds a style number, or 0 if it is unset. */
export class Raster {
  readonly width: number;
  readonly height: number;
  readonly #across: number;
  readonly #down: number;
  readonly #pixels: Uint32Array;

  constructor(
    readonly cells: Size,
    readonly marker: Marker,
  ) {
    [this.#across, this.#down] = RESOLUTIONS[checkMarker(marker)];
    this.width = cells.width * this.#across;
    this.height = cells.height * this.#down;
    this.#pixels = new Uint32Array(this.width * this.height);
  }

  /** Sets the nearest pixel, if there is one and it holds no higher style number. */
  set(x: number, y: number, styleId: number): void {
    const column = Math.round(x);
    const row = Math.round(y);
    if (!(column >= 0 && row >= 0 && column < this.width && row < this.height)) return;
    const at = row * this.width + column;
    if (styleId > this.#pixels[at]!) this.#pixels[at] = styleId;
  }

  /** Inks a column from one row to another, in either order. */
  column(x: number, from: number, to: number, styleId: number): void {
    const last = Math.min(this.height - 1, Math.round(Math.max(from, to)));
    for (let y = Math.max(0, Math.round(Math.min(from, to))); y <= last; y++) this.set(x, y, styleId);
  }

  /** Inks a line. Only the part of it that shows costs time. */
  line(x1: number, y1: number, x2: number, y2: number, styleId: number): void {
    [x1, y1, x2, y2] = [Math.round(x1), Math.round(y1), Math.round(x2), Math.round(y2)];
    if (!Number.isFinite(x1 + y1 + x2 + y2)) return;
    const steep = Math.abs(y2 - y1) > Math.abs(x2 - x1);
    const [from, to, start, end] = steep ? [y1, y2, x1, x2] : [x1, x2, y1, y2];
    const slope = from === to ? 0 : (end - start) / (to - from);
    // From the end that is nearer, since a far one has lost its fractions.
    const [origin, level] = Math.abs(from) <= Math.abs(to) ? [from, start] : [to, end];
    const last = Math.min(Math.max(from, to), (steep ? this.height : this.width) - 1);
    for (let along = Math.max(0, Math.min(from, to)); along <= last; along++) {
      const other = level + (along - origin) * slope;
      if (steep) this.set(other, along, styleId);
      else this.set(along, other, styleId);
    }
  }

  /** The cell that a pixel is in. */
  cellOf(x: number, y: number): Point {
    return { x: Math.floor(Math.round(x) / this.#across), y: Math.floor(Math.round(y) / this.#down) };
  }

  /** The highest style number in a cell. */
  styleIdAt(column: number, row: number): number {
    let styleId = 0;
    for (let dot = 0; dot < this.#across * this.#down; dot++)
      styleId = Math.max(styleId, this.#dot(column, row, dot));
    return styleId;
  }

  /** Copies the pixels of one style number from a raster of the same size, in the cells where this one has that number too. */
  mergeSharedCells(other: Raster, styleId: number): void {
    if (other.marker !== this.marker) return;
    other.#pixels.forEach((each, at) => {
      if (each !== styleId) return;
      const { x, y } = this.cellOf(at % this.width, Math.floor(at / this.width));
      if (this.styleIdAt(x, y) === styleId) this.#pixels[at] = styleId;
    });
  }

  /** Draws the cells that have a set pixel, each in the style of its highest number. One whose number has no style is left out. */
  paint(buffer: CellBuffer, { x, y }: Point, styleOf: (styleId: number) => Style | undefined): void {
    for (let row = 0; row < this.cells.height; row++)
      for (let column = 0; column < this.cells.width; column++) {
        const styleId = this.styleIdAt(column, row);
        const style = styleId > 0 ? styleOf(styleId) : undefined;
        if (!style) continue;
        const [upper, lower] = [this.#dot(column, row, 0), this.#dot(column, row, this.#down - 1)];
        const isSplit = this.marker === 'half-block' && upper > 0 && lower > 0 && upper !== lower;
        const [top, under] = isSplit ? [styleOf(upper), styleOf(lower)?.foreground] : [];
        if (top && under) buffer.write(x + column, y + row, '▀', top.bg(under));
        else buffer.write(x + column, y + row, this.#glyph(column, row), style);
      }
  }

  #dot(column: number, row: number, dot: number): number {
    const across = this.#across;
    return this.#pixels[
      (row * this.#down + Math.floor(dot / across)) * this.width + column * across + (dot % across)
    ]!;
  }

  #glyph(column: number, row: number): string {
    if (this.#down === 1) return this.marker === 'dot' ? '•' : '█';
    const has = (dot: number): number => Math.sign(this.#dot(column, row, dot));
    if (this.#down === 2) return ' ▀▄█'[has(0) + 2 * has(1)]!;
    return String.fromCharCode(DOTS.reduce((code, bit, dot) => code + bit * has(dot), 0x2800));
  }
}
