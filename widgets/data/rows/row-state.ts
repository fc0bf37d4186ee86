import { computed, signal, untracked } from '@preact/signals-core';
import { clamp } from '../../../core/geometry/numbers.js';
import { KeySet, keyTest } from './keys.js';

/** What an action needs: the rows in the order that was asked for, or also the cursor's row, or so many from it on (upwards if negative). */
export type Need = 'order' | 'row' | number;

// These name members that a subclass in an app must not collide with.
export const arrival: unique symbol = Symbol('arrival');
export const awaitsRows: unique symbol = Symbol('awaitsRows');
export const checkChanges: unique symbol = Symbol('checkChanges');
export const checkedSet: unique symbol = Symbol('checkedSet');
export const cursorMoves: unique symbol = Symbol('cursorMoves');
export const fallbackIndex: unique symbol = Symbol('fallbackIndex');
export const locate: unique symbol = Symbol('locate');
export const watchChoice: unique symbol = Symbol('watchChoice');

/** The row that the cursor was last seen on. It has no key if it was placed before there were rows. */
interface Anchor {
  readonly index: number;
  readonly keyed: boolean;
  readonly key?: unknown;
  /** Tells the row from others that repeat its key. */
  readonly item?: unknown;
}

/**
 * A cursor and a set of checked rows, over rows that a subclass supplies. Both hold on to keys, so they stay
 * with their rows through a sort, a refresh or a filter. Indexes count the rows that show.
 */
export abstract class RowState<T> {
  #anchor: Anchor | undefined = { index: 0, keyed: false };
  readonly #moves = signal(0);
  readonly #cursor = computed(() => this.#resolve());
  #checked = new KeySet();
  readonly #checks = signal(0);

  /** How many rows show. */
  abstract count(): number;

  /** The item in a row, if there is one. */
  abstract itemAt(index: number): T | undefined;

  /** What identifies the item in a row. */
  abstract keyAt(index: number): unknown;

  /** Whether the cursor can rest on a row. */
  isSelectable(_index: number): boolean {
    return true;
  }

  /** The row that has a key, or -1. The search spreads out from `near`. */
  indexOfKey(key: unknown, near = 0): number {
    const hasKey = keyTest(key);
    return findNear(this.count(), near, (index) => hasKey(this.keyAt(index), this.itemAt(index)));
  }

  /** The row of the cursor. It starts on the first, and is `undefined` while there are no rows. */
  selected(): number | undefined {
    return this.#cursor.value;
  }

  /** The item under the cursor. */
  selectedItem(): T | undefined {
    const index = this.selected();
    return index === undefined ? undefined : this.itemAt(index);
  }

  /** The key of the item under the cursor. */
  selectedKey(): unknown {
    const index = this.selected();
    return index === undefined ? undefined : this.keyAt(index);
  }

  /** Puts the cursor on a row, or on the nearest that can take it. `undefined` takes it away. */
  select(index: number | null | undefined): this {
    if (index != null && (typeof index !== 'number' || Number.isNaN(index)))
      throw new RangeError(`A row's index must be a number, not ${String(index)}.`);
    untracked(() =>
      this.#place(index == null ? undefined : this.#anchorAt(Math.max(0, Math.floor(index)), this.count())),
    );
    return this;
  }

  /** Puts the cursor on the row that has a key, and tells whether there is one. */
  selectKey(key: unknown): boolean {
    const index = untracked(() => this.indexOfKey(key, this.selected()));
    if (index >= 0) this.select(index);
    return index >= 0;
  }

  /** Moves the cursor down a row. */
  selectNext(): this {
    return this.moveBy(1);
  }

  /** Moves the cursor up a row. */
  selectPrevious(): this {
    return this.moveBy(-1);
  }

  /** Moves the cursor to the first row. */
  selectFirst(): this {
    return this.select(0);
  }

  /** Moves the cursor to the last row. */
  selectLast(): this {
    return this.select(Infinity);
  }

  /** Moves the cursor down by a number of rows, or up. With `wrap`, it goes from one end to the other. */
  moveBy(rows: number, wrap = false): this {
    return untracked(() => {
      const count = this.count();
      const from = this.selected();
      if (count === 0) return this;
      if (from === undefined) return this.select(rows < 0 ? count - 1 : 0);
      const step = rows < 0 ? -1 : 1;
      const to = this.#nearest(clamp(from + rows, 0, count - 1), step, count) ?? from;
      return this.select(wrap && rows !== 0 && to === from ? (step > 0 ? 0 : count - 1) : to);
    });
  }

  /** Whether a row is checked. */
  isChecked(index: number): boolean {
    const checked = this[checkedSet];
    return checked.size > 0 && this.#has(index) && checked.has(this.keyAt(index), this.itemAt(index));
  }

  /** Checks a row or unchecks it. */
  check(index: number, on = true): this {
    return this.checkRange(index, index, on);
  }

  /** Flips a row: by default, the one under the cursor. */
  toggleChecked(index: number | undefined = untracked(() => this.selected())): this {
    return index === undefined ? this : this.check(index, !untracked(() => this.isChecked(index)));
  }

  /** Checks or unchecks two rows and all between them. */
  checkRange(from: number, to: number, on = true): this {
    return this.#changeChecks(() => {
      const last = Math.min(Math.max(from, to), this.count() - 1);
      for (let index = Math.max(0, Math.min(from, to)); index <= last; index++) {
        if (!this.isSelectable(index)) continue;
        if (on) this.#checked.add(this.keyAt(index), this.itemAt(index));
        else this.#checked.delete(this.keyAt(index), this.itemAt(index));
      }
    });
  }

  /** Checks every row that shows. */
  checkAll(): this {
    return this.checkRange(0, Infinity);
  }

  /** Unchecks every row, whether it shows or not. */
  clearChecked(): this {
    return this.setCheckedKeys([]);
  }

  /** Makes these the checked keys. */
  setCheckedKeys(keys: Iterable<unknown>): this {
    const wanted = new KeySet(keys);
    return this.#changeChecks(() => (this.#checked = wanted));
  }

  /** The checked keys, in the order they were checked, whether their rows show or not. */
  checkedKeys(): unknown[] {
    return [...this[checkedSet]];
  }

  /** How many keys are checked. */
  checkedCount(): number {
    return this[checkedSet].size;
  }

  /** The checked items that show, from top to bottom. */
  checkedItems(): T[] {
    const items: T[] = [];
    const count = this[checkedSet].size > 0 ? this.count() : 0;
    for (let index = 0; index < count; index++)
      if (this.#checked.has(this.keyAt(index), this.itemAt(index))) items.push(this.itemAt(index)!);
    return items;
  }

  /** @internal Counts each placing of the cursor, so that a view can tell it from a shift of the rows. */
  get [cursorMoves](): number {
    return this.#moves.value;
  }

  /** @internal Counts each change of the checked keys. */
  get [checkChanges](): number {
    return this.#checks.value;
  }

  /** @internal The checked keys, tracked. */
  protected get [checkedSet](): KeySet {
    void this.#checks.value;
    return this.#checked;
  }

  /** @internal Whether other rows than those that show are on their way. It is tracked. */
  get [awaitsRows](): boolean {
    return false;
  }

  /** @internal Resolves when what an action needs is there. If it is there now, there is no promise. */
  [arrival](_need: Need): Promise<void> | undefined {
    return undefined;
  }

  /** @internal Notes the cursor's item. The function gives it back if a refresh has since taken it from the cursor. */
  [watchChoice](): () => T | undefined {
    return () => undefined;
  }

  /** @internal Like `indexOfKey()`. Of several rows with the key, a subclass may prefer the one that is `item`. */
  [locate](key: unknown, near: number, _item: unknown): number {
    return this.indexOfKey(key, near);
  }

  /** @internal Where the cursor goes when its row has gone: by default, to the row that took its place. */
  protected [fallbackIndex](_key: unknown, index: number): number {
    return index;
  }

  #resolve(): number | undefined {
    void this.#moves.value;
    const anchor = this.#anchor;
    const count = anchor ? this.count() : 0;
    // With no rows the key is kept, since they may come back.
    if (!anchor || count === 0) return undefined;
    let index = anchor.keyed ? this[locate](anchor.key, anchor.index, anchor.item) : anchor.index;
    if (index < 0) index = this[fallbackIndex](anchor.key, anchor.index);
    const found = this.#anchorAt(index, count);
    if (!found.keyed) return undefined;
    return (this.#anchor = found).index;
  }

  #place(anchor: Anchor | undefined): void {
    this.#anchor = anchor;
    this.#moves.value++;
  }

  #anchorAt(index: number, count: number): Anchor {
    const found = this.#nearest(Math.min(index, count - 1), 1, count);
    return found === undefined
      ? { index, keyed: false }
      : { index: found, keyed: true, key: this.keyAt(found), item: this.itemAt(found) };
  }

  /** The first row from `index` that can take the cursor, looking one way and then the other. */
  #nearest(index: number, step: 1 | -1, count: number): number | undefined {
    for (let at = index; at >= 0 && at < count; at += step) if (this.isSelectable(at)) return at;
    for (let at = index; at >= 0 && at < count; at -= step) if (this.isSelectable(at)) return at;
    return undefined;
  }

  #has(index: number): boolean {
    return index >= 0 && index < this.count();
  }

  #changeChecks(change: () => void): this {
    untracked(() => {
      change();
      this.#checks.value++;
    });
    return this;
  }
}

/** The index nearest to `near` that passes a test, or -1. */
export function findNear(count: number, near: number, passes: (index: number) => boolean): number {
  const start = clamp(near, 0, count - 1);
  for (let after = start, before = start - 1; after < count || before >= 0; after++, before--) {
    if (after < count && passes(after)) return after;
    if (before >= 0 && passes(before)) return before;
  }
  return -1;
}
