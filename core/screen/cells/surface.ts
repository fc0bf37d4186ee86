import type { Color } from '../../color/color.js';
import { DEFAULT_COLOR } from '../../color/packed.js';
import { Rect } from '../../geometry/rect.js';
import { Style, type VariableLookup } from '../../text/style/style.js';
import { Brush } from './brush.js';
import { CellGrid } from './cell-grid.js';
import { Glyph } from './cell-layout.js';
import { scrollCells } from './grid-scroll.js';
import { type Snapshot, fadeCells, takeSnapshot, veilCells } from './recolor.js';

/**
 * What a `CellBuffer` draws on: the cells, the clip and the widget's style. The painter sets it up for each widget,
 * and uses it for backgrounds and opacity.
 */
export class Surface {
  readonly grid: CellGrid = new CellGrid();
  readonly brush: Brush = new Brush(this.grid);
  bounds: Rect = Rect.EMPTY;
  /** What the widget being painted can see. */
  clip: Rect = Rect.EMPTY;
  /** The part of the clip that is being repainted. */
  writable: Rect = Rect.EMPTY;
  /** Whether right-to-left text is put in visual order. Cells that are read back as text keep the order of reading. */
  reorders = false;

  /** Keeps the cells that still fit, and opens the clip to all of them. */
  resize(width: number, height: number): void {
    this.grid.resize(width, height);
    this.bounds = Rect.of(0, 0, width, height);
    this.begin(this.bounds, this.bounds, Style.EMPTY);
  }

  /** Says where the variables in styles get their values. */
  lookUpVariables(lookup: VariableLookup): void {
    this.brush.variables = lookup;
  }

  /** Prepares to paint one widget. Writes land only where `clip` and the damaged `limit` overlap. */
  begin(clip: Rect, limit: Rect, base: Style, textOpacity = 1, linkStyle?: (url: string) => Style): void {
    this.clip = cellsOf(clip, this.bounds);
    this.writable = clip === limit ? this.clip : cellsOf(this.clip, limit);
    this.brush.begin(base, textOpacity, linkStyle);
  }

  /** Narrows the clip to `rect` while `draw` runs. */
  clipped(rect: Rect, draw: () => void): void {
    const clip = this.clip;
    const writable = this.writable;
    this.clip = cellsOf(rect, clip);
    this.writable = cellsOf(rect, writable);
    try {
      draw();
    } finally {
      this.clip = clip;
      this.writable = writable;
    }
  }

  /** Blanks a rectangle, by default in the terminal's own colours. */
  blank(rect: Rect, background = DEFAULT_COLOR): void {
    this.grid.blank(cellsOf(rect, this.writable), background);
  }

  /** Moves the cells of a rectangle up by some rows, or down. */
  scroll(rect: Rect, shift: number): void {
    scrollCells(this.grid, cellsOf(rect, this.writable), shift);
  }

  /** An opaque colour blanks the cells; a translucent one lets them show through. */
  paintBackground(rect: Rect, color: Color): void {
    if (color.alpha < 1) return this.tint(rect, color);
    const area = cellsOf(rect, this.writable);
    if (color.isAuto) this.#blankEach(area, color);
    else this.grid.blank(area, color.packed);
  }

  /** Blends a colour into both colours of each cell. */
  tint(rect: Rect, color: Color): void {
    if (color.alpha > 0) veilCells(this.grid, cellsOf(rect, this.writable), color);
  }

  /** Remembers the writable part of a rectangle, for `fade`. */
  snapshot(rect: Rect): Snapshot {
    return takeSnapshot(this.grid, cellsOf(rect, this.writable));
  }

  /** Blends what was painted since the snapshot towards its background, whatever the clip is by now. */
  fade(snapshot: Snapshot, opacity: number): void {
    if (opacity < 1) fadeCells(this.grid, snapshot, Math.max(0, opacity));
  }

  /** `auto` is a different colour over each background. */
  #blankEach(area: Rect, background: Color): void {
    if (Rect.isEmpty(area)) return;
    const brush = new Brush(this.grid);
    brush.load(Style.of({ background }));
    for (let y = area.y; y < area.y + area.height; y++) brush.storeGlyph(area.x, y, Glyph.Space, area.width);
  }
}

/** The whole cells of `rect` that lie inside `bounds`; none if any of its numbers is NaN. */
export function cellsOf(rect: Rect, bounds: Rect): Rect {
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
