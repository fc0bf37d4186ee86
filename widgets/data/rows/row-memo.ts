import { Rect } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cell-buffer.js';
import { Word } from '../../../core/screen/cell-layout.js';
import { groundOf, restoreStrip, saveStrip } from '../../../core/screen/strip.js';
import { track } from '../../../core/tree/tracking.js';

interface Kept {
  readonly cells: Int32Array;
  /** The background that it was drawn on, or -1 if it must be drawn again. */
  ground: number;
  mark: number;
  cancel: (() => void) | undefined;
}

/**
 * The cells of the rows in view. A row is drawn again only when a signal that it read changes, so that moving
 * the cursor or scrolling by one formats two or three rows, and copies the rest.
 */
export class RowMemo {
  readonly #rows = new Map<number, Kept>();
  #setting: readonly unknown[] = [];
  #from = 0;
  #to = 0;
  /** The cells of a row that has left the view, for the next one that enters. */
  #spare: Int32Array | undefined;
  /** The damaged lines, and the one background that they all have if they can be copied over. */
  #area = Rect.EMPTY;
  #ground = -1;

  /** `changed` is called when a row that is kept would look different. */
  constructor(readonly changed: () => void) {}

  /** Starts a render. `setting` is all that rows depend on besides signals; if it differs, none is kept. */
  begin(setting: readonly unknown[], buffer: CellBuffer): void {
    if (setting.some((each, index) => each !== this.#setting[index])) this.clear();
    this.#setting = setting;
    this.#area = buffer.writable;
    this.#ground = this.#area.width === buffer.clip.width ? groundOf(buffer, this.#area) : -1;
  }

  /** Copies a line that was drawn with the same `mark`, and tells whether that is all it needs. */
  restore(index: number, mark: number, y: number, buffer: CellBuffer): boolean {
    const kept = this.#rows.get(index);
    if (!kept || kept.ground < 0 || kept.mark !== mark) return false;
    const area = this.#area;
    if (y < area.y || y >= area.y + area.height) return true;
    if (kept.ground !== this.#ground) return false;
    restoreStrip(buffer, area.x, y, kept.cells);
    return true;
  }

  /** Draws a line, and keeps it. */
  draw(index: number, mark: number, y: number, buffer: CellBuffer, render: () => void): void {
    const old = this.#rows.get(index);
    old?.cancel?.();
    const cells = old?.cells ?? this.#spare ?? new Int32Array(buffer.clip.width * Word.Count);
    if (cells === this.#spare) this.#spare = undefined;
    const kept: Kept = { cells, ground: -1, mark, cancel: undefined };
    this.#rows.set(index, kept);
    kept.cancel = track(render, () => {
      kept.ground = -1;
      this.changed();
    });
    const area = this.#area;
    const isWhole = this.#ground >= 0 && y >= area.y && y < area.y + area.height;
    if (isWhole && saveStrip(buffer, area.x, y, cells)) kept.ground = this.#ground;
  }

  /** Ends a render that showed these rows, and drops the others. */
  end(from: number, to: number): void {
    for (let index = this.#from; index < Math.min(this.#to, from); index++) this.#drop(index);
    for (let index = Math.max(this.#from, to); index < this.#to; index++) this.#drop(index);
    this.#from = from;
    this.#to = to;
  }

  clear(): void {
    for (const index of this.#rows.keys()) this.#drop(index);
    this.#spare = undefined;
  }

  #drop(index: number): void {
    const kept = this.#rows.get(index);
    kept?.cancel?.();
    this.#spare = kept?.cells;
    this.#rows.delete(index);
  }
}
