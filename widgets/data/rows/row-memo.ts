import type { Rect } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cell-buffer.js';
import { Word } from '../../../core/screen/cell-layout.js';
import { groundOf, restoreStrip, saveStrip } from '../../../core/screen/strip.js';
import { track } from '../../../core/tree/tracking.js';

interface Kept {
  readonly cells: Int32Array;
  /** The background that it was drawn on, or -1 if it must be drawn again. */
  ground: number;
  mark: number;
  /** The last render that showed it. */
  seen: number;
  cancel: (() => void) | undefined;
}

/**
 * The cells of the rows in view. A row is drawn again only when a signal that it read changes, so that moving
 * the cursor or scrolling by one formats two or three rows, and copies the rest.
 */
export class RowMemo {
  readonly #rows = new Map<number, Kept>();
  #setting: readonly unknown[] = [];
  #renders = 0;

  /** `changed` is called when a row that is kept would look different. */
  constructor(readonly changed: () => void) {}

  /** Starts a render. `setting` is all that rows depend on besides signals; if it differs, none is kept. */
  begin(setting: readonly unknown[]): void {
    this.#renders++;
    if (setting.some((each, index) => each !== this.#setting[index])) this.clear();
    this.#setting = setting;
  }

  /** Draws one line, or copies it if it was drawn with the same `mark`. */
  draw(index: number, mark: number, y: number, buffer: CellBuffer, render: () => void): void {
    const { clip, writable } = buffer;
    const line: Rect = { x: clip.x, y, width: clip.width, height: 1 };
    let kept = this.#rows.get(index);
    if (!kept) {
      kept = { cells: new Int32Array(clip.width * Word.Count), ground: -1, mark, seen: 0, cancel: undefined };
      this.#rows.set(index, kept);
    }
    kept.seen = this.#renders;
    const isValid = kept.ground >= 0 && kept.mark === mark;
    const isDamaged = y >= writable.y && y < writable.y + writable.height;
    if (isValid && !isDamaged) return;
    const ground = isDamaged && writable.width === clip.width ? groundOf(buffer, line) : -1;
    if (isValid && ground === kept.ground) return restoreStrip(buffer, line, kept.cells);

    const row = kept;
    row.cancel?.();
    row.ground = -1;
    row.mark = mark;
    row.cancel = track(render, () => {
      row.ground = -1;
      this.changed();
    });
    if (ground >= 0 && saveStrip(buffer, line, row.cells)) row.ground = ground;
  }

  /** Ends a render, and drops the rows that it did not show. */
  end(): void {
    for (const [index, { seen, cancel }] of this.#rows) {
      if (seen === this.#renders) continue;
      cancel?.();
      this.#rows.delete(index);
    }
  }

  clear(): void {
    for (const { cancel } of this.#rows.values()) cancel?.();
    this.#rows.clear();
  }
}
