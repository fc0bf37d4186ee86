import type { ColorDepth } from '../../color/depth.js';
import type { Rect } from '../../geometry/rect.js';
import { CellGrid, type Scroll, fillCells, sameCells } from '../cells/cell-grid.js';
import { Flags, Glyph, Word } from '../cells/cell-layout.js';
import { firstSet } from '../cells/cell-runs.js';
import { resolveRow } from '../cells/resolve-row.js';

/** Roughly the bytes that it takes to get to a run of changed cells. */
const MOVE_COST = 4;
const NO_BOUND = 0x3fffffff;

/** What the terminal shows beside what it should show, and where the two differ. */
export class ScreenMirror {
  width = 0;
  height = 0;
  /** The grid last loaded, which knows what the interned ids stand for. */
  grid = new CellGrid();
  shown = new Int32Array(0);
  wanted = new Int32Array(0);
  /** For each row, the columns outside which the two agree. */
  from = new Int32Array(0);
  to = new Int32Array(0);
  /** For each row, 0 if the two agree. `weigh()` makes the others roughly the bytes to mend them. */
  cost = new Int32Array(0);
  /** The rows outside these cost nothing. */
  top = 0;
  bottom = 0;
  /** How many rows cost something. */
  openRows = 0;
  /** Whether only the open rows of `wanted` are up to date. A scroll leaves it so, and spares moving the rest. */
  #isPartial = false;
  #depth: ColorDepth = 'none';

  /** Keeps what is shown in rows that stay, if the width does. */
  resize(width: number, height: number): void {
    const kept = width === this.width ? Math.min(height, this.height) : 0;
    const shown = this.shown;
    this.width = width;
    this.height = height;
    this.shown = new Int32Array(width * height * Word.Count);
    this.wanted = new Int32Array(this.shown.length);
    this.from = new Int32Array(height);
    this.to = new Int32Array(height);
    this.cost = new Int32Array(height);
    this.settle();
    this.shown.set(shown.subarray(0, this.offset(0, kept)));
    this.setRows(kept, height, Glyph.Space, 0);
  }

  offset(x: number, y: number): number {
    return (y * this.width + x) * Word.Count;
  }

  /** Whether it has all of a grid but for the dirty spans. */
  follows(grid: CellGrid): boolean {
    return grid.reader === this && grid === this.grid;
  }

  /** Takes what was written to a grid of the same size since the last time, or with `all` every cell of it. */
  load(grid: CellGrid, depth: ColorDepth, all: boolean): void {
    this.#depth = depth;
    if (grid.scroll) grid.dropScroll();
    if (all || !this.follows(grid)) this.#loadAll(grid, depth);
    const { dirtyFrom, dirtyTo, dirtyBottom } = grid;
    for (let y = grid.dirtyTop; (y = firstSet(dirtyTo, y, dirtyBottom)) < dirtyBottom; y++) {
      // A write can complete or break a wide character in the cell next to it.
      const from = Math.max(0, dirtyFrom[y]! - 1);
      const to = Math.min(this.width, dirtyTo[y]! + 1);
      if (this.#isPartial) resolveRow(grid, y, 0, this.width, this.wanted, depth);
      else resolveRow(grid, y, from, to, this.wanted, depth);
      this.#open(y, from, to, 1);
      dirtyTo[y] = 0;
    }
    grid.dirtyTop = grid.dirtyBottom = 0;
  }

  /** Works out what each open row costs. */
  weigh(): void {
    this.#complete();
    const { cost, from, to, wanted, shown } = this;
    for (let y = this.top; y < this.bottom; y++) {
      const at = this.offset(from[y]!, y);
      if (cost[y] !== 0) cost[y] = distance(wanted, at, shown, at, to[y]! - from[y]!, NO_BOUND);
    }
  }

  /** Called when the open rows are being sent. */
  settle(): void {
    this.top = this.bottom = this.openRows = 0;
  }

  /** Notes that the terminal scrolled. `blank` says that the rows it exposed are known to have the default background. */
  scrolled({ top, bottom, shift }: Scroll, blank: boolean): void {
    const glyph = blank ? Glyph.Space : Glyph.Unknown;
    const row = this.width * Word.Count;
    this.shown.copyWithin(
      Math.max(top, top - shift) * row,
      Math.max(top, top + shift) * row,
      Math.min(bottom, bottom + shift) * row,
    );
    if (shift > 0) this.setRows(bottom - shift, bottom, glyph, 0);
    else this.setRows(top, top - shift, glyph, 0);
  }

  /** Notes that the grid made that scroll too, so that its dirty spans say all that differs. */
  gridScrolled(): void {
    this.#isPartial = true;
  }

  /** Passes over the rows that are right already, as most are on a screen that was just cleared. */
  skipRightRows(): void {
    for (let y = 0; y < this.height; y++)
      if (sameCells(this.wanted, this.offset(0, y), this.shown, this.offset(0, y), this.width))
        this.cost[y] = 0;
  }

  /** The cost of making wanted row `y` out of shown row `source`. Counting stops at `bound`. */
  rowDistance(y: number, source: number, bound: number = NO_BOUND): number {
    return distance(this.wanted, this.offset(0, y), this.shown, this.offset(0, source), this.width, bound);
  }

  /** Notes that the terminal filled rows with one glyph. */
  setRows(top: number, bottom: number, glyph: number, background: number): void {
    if (top >= bottom) return;
    const start = this.offset(0, top);
    fillCells(this.shown, start, this.width, glyph, 0, background, 0);
    for (let y = top; y < bottom; y++) {
      if (y > top) this.shown.copyWithin(this.offset(0, y), start, this.offset(0, top + 1));
      this.#open(y, 0, this.width, 1);
    }
  }

  /** Notes that any column of a row may differ. */
  reopen(y: number, cost: number): void {
    this.#open(y, 0, this.width, cost);
  }

  /** Notes that a rectangle of the screen could show anything. */
  forget({ x, y, width, height }: Rect): void {
    this.#complete();
    for (let row = y; row < y + height; row++) {
      fillCells(this.shown, this.offset(x, row), width, Glyph.Unknown, 0, 0, 0);
      this.reopen(row, 1);
    }
  }

  #open(y: number, from: number, to: number, cost: number): void {
    if (this.cost[y] === 0) this.openRows++;
    this.from[y] = from;
    this.to[y] = to;
    this.cost[y] = cost;
    if (y < this.top || this.bottom === 0) this.top = y;
    if (y >= this.bottom) this.bottom = y + 1;
  }

  #loadAll(grid: CellGrid, depth: ColorDepth): void {
    if (!this.follows(grid) && this.grid.hasInterned) this.#forgetIds();
    this.grid = grid;
    this.#isPartial = false;
    grid.reader = this;
    grid.dirtyTo.fill(0);
    const { cells } = grid;
    const row = this.width * Word.Count;
    for (let y = 0, at = 0; y < this.height; y++, at += row) {
      if (y > 0 && sameCells(cells, at, cells, at - row, this.width))
        this.wanted.copyWithin(at, at - row, at);
      else resolveRow(grid, y, 0, this.width, this.wanted, depth);
      this.reopen(y, 1);
    }
  }

  #complete(): void {
    if (!this.#isPartial) return;
    this.#isPartial = false;
    for (let y = 0; y < this.height; y++) resolveRow(this.grid, y, 0, this.width, this.wanted, this.#depth);
  }

  #forgetIds(): void {
    const shown = this.shown;
    for (let at = 0; at < shown.length; at += Word.Count) {
      const interned = (shown[at + Word.Glyph]! & Glyph.CodeMask) >= Glyph.Interned;
      if (interned || shown[at + Word.Flags]! > Flags.AttributeMask) shown[at + Word.Glyph] = Glyph.Unknown;
    }
  }
}

function distance(a: Int32Array, i: number, b: Int32Array, j: number, count: number, bound: number): number {
  let cost = 0;
  let runEnd = -1;
  for (const end = i + count * Word.Count; i < end; i += Word.Count, j += Word.Count) {
    // As `sameCell()`, without a call for each cell while this is not yet compiled.
    if (a[i] === b[j] && a[i + 1] === b[j + 1] && a[i + 2] === b[j + 2] && a[i + 3] === b[j + 3]) continue;
    cost += i === runEnd ? 1 : 1 + MOVE_COST;
    if (cost >= bound) break;
    runEnd = i + Word.Count;
  }
  return cost;
}
