import { Rect } from '../../../core/geometry/rect.js';
import { type CellBuffer, surfaceOf } from '../../../core/screen/cells/cell-buffer.js';
import { Word } from '../../../core/screen/cells/cell-layout.js';
import type { Graphic, GraphicUpdate } from '../../../core/screen/cells/graphics.js';
import type { Placement, Protocol } from './protocols.js';

const samePlace = (a: Placement, b: Placement | undefined): boolean =>
  a.picture === b?.picture && Rect.equals(a.box, b.box) && Rect.equals(a.shown, b.shown);

/**
 * Lays real pixels over the half blocks that a widget drew, for as long as the screen has exactly those cells.
 * Whatever covers, dims, hides or replaces the widget changes them, so the pixels go and the cells show the truth.
 */
export class PictureGraphic implements Graphic {
  readonly #protocol: Protocol;
  #drawn: { placement: Placement; cells: Int32Array } | undefined;
  #onScreen: Placement | undefined;

  constructor(protocol: Protocol) {
    this.#protocol = protocol;
  }

  get isShown(): boolean {
    return this.#onScreen !== undefined;
  }

  /** Notes the cells that the widget has just drawn, which may be only some of its own. */
  drew(placement: Placement | undefined, buffer: CellBuffer): void {
    const { grid, writable } = surfaceOf(buffer);
    if (!placement || Rect.isEmpty(placement.shown)) return void (this.#drawn = undefined);
    const { shown } = placement;
    if (!samePlace(placement, this.#drawn?.placement))
      this.#drawn = { placement, cells: new Int32Array(shown.width * shown.height * Word.Count) };
    const { cells } = this.#drawn!;
    const fresh = Rect.intersection(shown, writable);
    for (let y = fresh.y; y < fresh.y + fresh.height && fresh.width > 0; y++) {
      const row = grid.cells.subarray(grid.offset(fresh.x, y), grid.offset(fresh.x + fresh.width, y));
      const at = ((y - shown.y) * shown.width + fresh.x - shown.x) * Word.Count;
      // Cells that the terminal is sent again lose the pixels over them.
      if (this.#onScreen && row.some((word, index) => word !== cells[at + index]))
        this.#drawn = { placement: { ...placement }, cells };
      cells.set(row, at);
    }
  }

  update(buffer: CellBuffer, whole: boolean): GraphicUpdate | undefined {
    // Some terminals drop an image's data with the screen that showed it.
    const freed = whole ? this.erase() : undefined;
    const [was, now] = [this.#onScreen, this.#isIntact(buffer) ? this.#drawn!.placement : undefined];
    this.#onScreen = now;
    if (now === was) return freed;
    if (!now) return this.#protocol.hide();
    const update = this.#protocol.show(now, buffer);
    return { ...update, data: (freed?.data ?? '') + update.data };
  }

  erase(): GraphicUpdate | undefined {
    this.#onScreen = undefined;
    return this.#protocol.free();
  }

  #isIntact(buffer: CellBuffer): boolean {
    const { grid } = surfaceOf(buffer);
    if (!this.#drawn) return false;
    const { placement, cells } = this.#drawn;
    const { x, y, width, height } = placement.shown;
    if (x + width > grid.width || y + height > grid.height) return false;
    for (let row = 0, own = 0; row < height; row++) {
      for (let at = grid.offset(x, y + row), end = at + width * Word.Count; at < end;)
        if (grid.cells[at++] !== cells[own++]) return false;
    }
    return true;
  }
}
