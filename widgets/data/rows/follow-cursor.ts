import { computed, effect, untracked } from '@preact/signals-core';
import { keyTest } from './keys.js';
import { type RowState, cursorMoves } from './row-state.js';

/** A view of rows, as what follows its cursor sees it. */
export interface CursorView<T> {
  /** These two are tracked. */
  rows(): RowState<T>;
  pageHeight(): number;
  /** Whether the cursor was in a page of this height at the last paint. */
  wasShown(page: number): boolean;
  /** The cursor was moved, or the rows shifted while it was in view. */
  moved(): void;
  /** The cursor has come to another item. */
  arrived(index: number): void;
  fail(error: unknown): void;
}

/** Tells a view what becomes of its cursor. Returns the cancel. */
export function followCursor<T>(view: CursorView<T>): () => void {
  const pageHeight = computed(view.pageHeight);
  let last: { index: number | undefined; key: unknown; moves: number; page: number } | undefined;
  return effect(() => {
    try {
      const rows = view.rows();
      const before = last;
      const index = rows.selected();
      const key = index === undefined ? undefined : rows.keyAt(index);
      const { moves, page } = (last = { index, key, moves: rows[cursorMoves], page: pageHeight.value });
      if (index === undefined) return;
      untracked(() => {
        if (!before) return view.moved();
        const isPlaced = moves !== before.moves;
        const isShifted = index !== before.index;
        if (isPlaced || ((isShifted || page !== before.page) && view.wasShown(before.page))) view.moved();
        if (
          before.index === undefined ||
          (isPlaced && isShifted) ||
          !keyTest(before.key)(key, rows.itemAt(index))
        )
          view.arrived(index);
      });
    } catch (error) {
      view.fail(error);
    }
  });
}
