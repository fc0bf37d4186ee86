import { type ReadonlySignal, computed, signal, untracked } from '@preact/signals-core';
import { checkCount } from '../../../../core/base/arguments.js';
import { clamp } from '../../../../core/geometry/numbers.js';

/** The rows that are paged. Their own methods are asked, since a subclass may override them. */
interface PagedRows {
  selected(): number | undefined;
  select(index: number): unknown;
  page(): number;
  pageSize(): number;
  totalPages(): number;
}

/** A table's pages. The current one is the cursor's, so a sort that moves the cursor's row turns to its page. */
export class Pages {
  readonly current: ReadonlySignal<number> = computed(() => {
    const rows = this.#rows;
    if (rows.pageSize() === 0) return 0;
    const index = rows.selected();
    const page = index === undefined ? this.#last : Math.floor(index / rows.pageSize());
    return (this.#last = Math.min(page, rows.totalPages() - 1));
  });
  readonly #rows: PagedRows;
  readonly #size = signal(0);
  /** The page stays when the cursor is taken away. */
  #last = 0;

  constructor(rows: PagedRows) {
    this.#rows = rows;
  }

  get size(): number {
    return this.#size.value;
  }

  set size(rows: number) {
    this.#size.value = checkCount("A page's size", rows, 0);
  }

  /** Moves the cursor to the same line of another page. */
  turnTo(page: number): void {
    const rows = this.#rows;
    untracked(() => {
      const pages = clamp(Math.floor(page), 0, rows.totalPages() - 1) - rows.page();
      const from = rows.selected() ?? rows.page() * rows.pageSize();
      if (pages !== 0) rows.select(from + pages * rows.pageSize());
    });
  }
}
