import { type ReadonlySignal, computed, effect, untracked } from '@preact/signals-core';
import { type Widget, guard, scrollPosition } from '../../../../core/authoring.js';
import { type RowHeight, RowHeights } from '../../rows/row-heights.js';
import type { RowWindow } from '../../rows/row-window.js';

/** What the lines need to know of a table. All but `reveal()` are tracked. Rows are counted within their page. */
export interface LinesHost {
  isUneven(): boolean;
  /** Whether every row is measured, and not only those near the view. */
  measuresAll(): boolean;
  count(): number;
  cursor(): number | undefined;
  /** The width that is being measured or drawn. */
  width(): number;
  heightOf(index: number, width: number): number;
  reveal(): void;
}

const KEPT_WIDTHS = 6;

/** Where each of a table's rows starts. Of many rows, those that were never near the view have an estimated height. */
export class RowLines {
  readonly #table: Widget;
  readonly #window: RowWindow;
  readonly #host: LinesHost;
  readonly #seen = new RowHeights();
  /** Layout asks about several widths. */
  readonly #exact = new Map<number, ReadonlySignal<RowHeights>>();
  #cursor: number | undefined;
  /** The width in which the cursor was last in view. */
  #shownIn: number | undefined;

  constructor(table: Widget, window: RowWindow, host: LinesHost) {
    this.#table = table;
    this.#window = window;
    this.#host = host;
    table.whileMounted(() => effect(() => void guard(table, () => this.#followView())));
    table.whileMounted(() => effect(() => void guard(table, () => this.#keepCursor())));
  }

  topOf(index: number): number {
    return this.#host.isUneven() ? this.#heights().topOf(index) : index;
  }

  rowAt(line: number): number {
    return this.#host.isUneven() ? this.#heights().rowAt(line) : line;
  }

  #heights(): RowHeights {
    if (!this.#host.measuresAll()) return this.#seen;
    const width = this.#host.width();
    if (!this.#exact.has(width)) {
      if (this.#exact.size >= KEPT_WIDTHS) this.#exact.clear();
      this.#exact.set(
        width,
        computed(() => RowHeights.of(this.#measure(0, 1, Infinity, width))),
      );
    }
    return this.#exact.get(width)!.value;
  }

  /** The rows from one on, up or down, that fill so many lines. */
  #measure(from: number, way: 1 | -1, lines: number, width: number): RowHeight[] {
    const heights: RowHeight[] = [];
    const count = this.#host.count();
    for (let index = from; index >= 0 && index < count && lines > 0; index += way) {
      const height = this.#host.heightOf(index, width);
      // The first may lie mostly outside the view.
      if (heights.push([index, height]) > 1) lines -= height;
    }
    return heights;
  }

  /** A new width wraps the rows above the cursor anew, which must not push it out of view. */
  #keepCursor(): void {
    const cursor = this.#host.isUneven() ? this.#host.cursor() : undefined;
    if (cursor === undefined) return;
    const [width, from] = [this.#host.width(), this.#window.firstLine];
    const isRewrapped = this.#shownIn !== undefined && this.#shownIn !== width;
    const isShown = this.topOf(cursor + 1) > from && this.topOf(cursor) < from + this.#window.pageHeight;
    this.#shownIn = isShown || isRewrapped ? width : undefined;
    if (isRewrapped) untracked(() => this.#host.reveal());
  }

  /** Measures a page to each side of the view and of the cursor, so that no key scrolls to a row that is only estimated. */
  #followView(): void {
    const [host, seen] = [this.#host, this.#seen];
    const width = host.isUneven() && !host.measuresAll() ? host.width() : 0;
    if (width === 0) return;
    const { from, to } = this.#window.visibleLines();
    const cursor = host.cursor();
    const first = untracked(() => seen.rowAt(from));
    const heights = [...new Set([first, cursor ?? first])].flatMap((index) => [
      ...this.#measure(index, -1, to - from + 1, width),
      ...this.#measure(index, 1, to - from + 1, width),
    ]);
    untracked(() => {
      const wasShown = cursor !== undefined && seen.topOf(cursor + 1) > from && seen.topOf(cursor) < to;
      const hasMoved = cursor !== this.#cursor;
      this.#cursor = cursor;
      const before = seen.topOf(first);
      if (!seen.learn(heights)) return;
      const { y, atEnd } = scrollPosition(this.#table);
      if (y > 0) this.#table.scrollTo({ y: atEnd ? Infinity : y + seen.topOf(first) - before });
      if (hasMoved || (wasShown && cursor > first)) host.reveal();
    });
  }
}
