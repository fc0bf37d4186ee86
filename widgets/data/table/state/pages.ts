import { computed, signal, untracked } from '@preact/signals-core';
import { checkCount } from '../../../../core/base/arguments.js';
import { clamp } from '../../../../core/geometry/numbers.js';
import { RowState } from '../../rows/row-state.js';

/** Rows in pages. The page is the one that the cursor is on, so a sort that moves the cursor's row turns to it. */
export abstract class PagedRows<Row> extends RowState<Row> {
  readonly #pageSize = signal(0);
  #lastPage = 0;
  readonly #page = computed(() => {
    if (this.pageSize() === 0) return 0;
    const index = this.selected();
    const page = index === undefined ? this.#lastPage : Math.floor(index / this.pageSize());
    return (this.#lastPage = Math.min(page, this.totalPages() - 1));
  });

  /** Rows to a page, or 0. */
  pageSize(): number {
    return this.#pageSize.value;
  }

  /** Shows so many rows at a time. 0 shows them all. */
  setPageSize(rows: number): this {
    this.#pageSize.value = checkCount("A page's size", rows, 0);
    return this;
  }

  /** The page that the cursor is on, from 0. */
  page(): number {
    return this.#page.value;
  }

  /** How many pages there are: at least one. */
  totalPages(): number {
    return this.pageSize() > 0 ? Math.max(1, Math.ceil(this.count() / this.pageSize())) : 1;
  }

  /** Moves the cursor to the same line of another page. */
  setPage(page: number): this {
    return untracked(() => {
      const pages = clamp(Math.floor(page), 0, this.totalPages() - 1) - this.page();
      const from = this.selected() ?? this.page() * this.pageSize();
      return pages === 0 ? this : this.select(from + pages * this.pageSize());
    });
  }

  /** Turns to the next page. */
  nextPage(): this {
    return this.setPage(this.#page.peek() + 1);
  }

  /** Turns to the previous page. */
  previousPage(): this {
    return this.setPage(this.#page.peek() - 1);
  }
}
