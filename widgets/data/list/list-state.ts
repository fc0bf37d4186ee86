import { batch, computed, signal, untracked } from '@preact/signals-core';
import { type Live, LiveValue, isLive } from '../../../core/authoring.js';
import type { TextLike } from '../../../core/text/text.js';
import { foldedWords, narrows } from '../../../core/text/characters/search.js';
import { KeySet, keyTest } from '../rows/keys.js';
import { plainText } from '../rows/label.js';
import { RowState, arrival, awaitsRows, checkedSet, fallbackIndex, findNear } from '../rows/row-state.js';
import { FilterRun } from './list-filter.js';
import { ListItem, labelOf } from './list-item.js';

// A symbol, so that a subclass in an app cannot collide with the member.
export const adopt: unique symbol = Symbol('adopt');

/** How a `ListState` reads its items. */
export interface ListOptions<T> {
  /** What identifies an item. Default: its `id` if it has one, or else the item itself. */
  readonly key?: (item: T) => unknown;
  /** What an item shows, which is also what the filter and type-ahead read. */
  readonly format?: (item: T) => TextLike;
  /** Whether the cursor passes over an item. */
  readonly disabled?: (item: T) => boolean;
}

const idOf = (item: unknown): unknown => {
  const id = (item as { id?: unknown } | null | undefined)?.id;
  return id == null || typeof id === 'function' ? item : id;
};

function checkArray<T>(items: readonly T[]): readonly T[] {
  if (Array.isArray(items)) return items as readonly T[];
  throw new TypeError(`A list's items must be an array, not ${items === null ? 'null' : typeof items}.`);
}

/**
 * The items of a list, with its cursor, its checked items and its filter.
 *
 *     const tasks = new ListState(loaded, { key: (task) => task.id, format: (task) => task.title });
 *     tasks.setFilter('urgent').selectLast().selectedItem();
 */
export class ListState<T = unknown> extends RowState<T> {
  readonly #source = new LiveValue<readonly T[]>([]);
  /** Counts changes to the array itself. */
  readonly #edits = signal(0);
  readonly #options = signal<ListOptions<T>>({});
  readonly #query = new LiveValue('');
  readonly #test = signal<((item: T) => boolean) | undefined>(undefined);
  readonly #run = computed(() => this.#startFilter());
  readonly #view = computed(() => this.#currentView());
  readonly #absent = computed(() => this.#findAbsent());
  readonly #keysGiven = signal(0);
  /** Until it is given items, it only counts an index, as TamboUI's does. */
  readonly #bare = signal<{ index: number | undefined } | undefined>({ index: undefined });
  #isLive = false;
  /** Its own copy of the items, which it can add to without copying again. */
  #own: T[] | undefined;
  #last: { run: FilterRun<T>; query: string; items: readonly T[] | undefined; length: number } | undefined;
  #shown: readonly T[] = [];

  constructor(items?: Live<readonly T[]>, options: ListOptions<T> = {}) {
    super();
    this.configure(options);
    if (items !== undefined) this.setItems(items);
  }

  /** All the items, whatever the filter. */
  items(): readonly T[] {
    void this.#edits.value;
    return checkArray(this.#source.value);
  }

  /** Replaces the items. The array is not copied: after changing it in place, call `refresh()`. */
  setItems(items: Live<readonly T[]>): this {
    if (!isLive(items)) checkArray(items);
    this.#isLive = isLive(items);
    return this.#edit(() => this.#source.set(items));
  }

  /** Adds items at the end. */
  append(...items: T[]): this {
    return this.#edit(() => {
      const own = this.#writable('append');
      for (const item of items) own.push(item);
    }, true);
  }

  /** Adds items before the one at an index of `items()`. */
  insert(index: number, ...items: T[]): this {
    return this.#edit(() => this.#writable('insert').splice(index, 0, ...items));
  }

  /** Takes out the item that has the same key as this one. */
  remove(item: T | undefined): this {
    return this.#edit(() => {
      const index = item === undefined ? -1 : this.#positionOf(item);
      if (index >= 0) this.#writable('remove').splice(index, 1);
    });
  }

  /** Puts an item in the place of the one that has the same key. */
  update(item: T): this {
    return this.#edit(() => {
      const index = this.#positionOf(item);
      if (index < 0) throw new RangeError(`No item has the key ${String(this.#keyOf(item))}.`);
      this.#writable('update')[index] = item;
    });
  }

  /** Reads the items again, after they or their array were changed in place. */
  refresh(): this {
    return this.#edit(() => {});
  }

  /** Changes how it reads its items. */
  configure(options: ListOptions<T>): this {
    if (this.#last) this.#last.items = undefined;
    this.#options.value = { ...this.#options.peek(), ...options };
    return this;
  }

  /** The words that it is filtered by. */
  filter(): string {
    return this.#query.value;
  }

  /** Shows only the items whose text has each of these words, in any case. */
  setFilter(words: Live<string>): this {
    this.#query.set(words);
    return this;
  }

  /** Shows only the items that pass a test, which may read signals. `undefined` ends that. */
  where(test: ((item: T) => boolean) | undefined): this {
    if (this.#last) this.#last.items = undefined;
    this.#test.value = test;
    return this;
  }

  /** Whether a filter is still going through the items, as it may with over 50,000. The old rows show until then. */
  isFiltering(): boolean {
    const run = this.#run.value;
    return run !== undefined && !run.matches;
  }

  /** Resolves when no filter is going through the items. */
  async settled(): Promise<void> {
    while (untracked(() => this.isFiltering())) await this.#run.peek()!.done;
  }

  /** What an item shows. */
  labelOf(item: T): TextLike {
    return (this.#options.value.format ?? labelOf)(item) ?? '';
  }

  override count(): number {
    return this.#view.value.items.length;
  }

  override itemAt(index: number): T | undefined {
    return this.#view.value.items[index];
  }

  override keyAt(index: number): unknown {
    return this.#keyOf(this.itemAt(index) as T);
  }

  override indexOfKey(key: unknown, near = 0): number {
    return this.#search(this.#view.value.items, key, near);
  }

  override isSelectable(index: number): boolean {
    const item = this.itemAt(index) as T;
    return !(this.#options.value.disabled?.(item) ?? (item instanceof ListItem && item.isDisabled));
  }

  override selected(): number | undefined {
    const bare = this.#bare.value;
    return bare ? bare.index : super.selected();
  }

  override select(index: number | null | undefined): this {
    super.select(index);
    if (this.#bare.peek())
      this.#bare.value = { index: index != null && index < Infinity ? Math.max(0, index) : undefined };
    return this;
  }

  /** Moves the cursor down a row. `total` is needed only by a state that has been given no items. */
  override selectNext(total = Infinity): this {
    const bare = this.#bare.peek();
    if (!bare) return super.selectNext();
    return total > 0 ? this.select(Math.min((bare.index ?? -1) + 1, total - 1)) : this;
  }

  override selectPrevious(): this {
    const bare = this.#bare.peek();
    return bare ? this.select((bare.index ?? 0) - 1) : super.selectPrevious();
  }

  /** Moves the cursor to the last row. `total` is needed only by a state that has been given no items. */
  override selectLast(total = Infinity): this {
    return this.#bare.peek() && total > 0 ? this.select(total - 1) : super.selectLast();
  }

  /** The checked items in their order, also those that the filter hides. */
  override checkedItems(): T[] {
    const checked = this[checkedSet];
    const keyOf = this.#keyOf;
    return checked.size === 0 ? [] : this.items().filter((item) => checked.has(keyOf(item), item));
  }

  override checkedKeys(): unknown[] {
    const absent = this.#absent.value;
    return super.checkedKeys().filter((key) => !absent.has(key, key));
  }

  override checkedCount(): number {
    const checked = this[checkedSet];
    return checked.size - [...this.#absent.value].filter((key) => checked.has(key, key)).length;
  }

  override setCheckedKeys(keys: Iterable<unknown>): this {
    return batch(() => {
      this.#keysGiven.value = this.#keysGiven.peek() + 1;
      return super.setCheckedKeys(keys);
    });
  }

  /** @internal */
  override get [awaitsRows](): boolean {
    return this.isFiltering();
  }

  /** @internal */
  override [arrival](): Promise<void> | undefined {
    return this.isFiltering() ? this.settled() : undefined;
  }

  /** @internal Readies it for a list. If it has no items yet, it takes over those of the list's earlier state. */
  [adopt](earlier?: ListState<T>): void {
    if (earlier) this.configure({ ...earlier.#options.peek(), ...this.#options.peek() });
    if (!this.#bare.peek()) return;
    if (!earlier) this.setItems([]);
    else this.setItems(earlier.#isLive ? () => earlier.items() : untracked(() => earlier.items()));
  }

  /** @internal An item that the filter hid leaves the cursor on the first match, and one that was removed on its neighbour. */
  protected override [fallbackIndex](key: unknown, index: number): number {
    const items = this.items();
    return items !== this.#view.value.items && this.#search(items, key, 0) >= 0 ? 0 : index;
  }

  get #keyOf(): (item: T) => unknown {
    return this.#options.value.key ?? idOf;
  }

  #search(items: readonly T[], key: unknown, near: number): number {
    const keyOf = this.#keyOf;
    const hasKey = keyTest(key);
    return findNear(items.length, near, (index) => hasKey(keyOf(items[index] as T), items[index]));
  }

  /** Of items that have the same key, it finds the very one that is given, or else the one nearest to the selected. */
  #positionOf(item: T): number {
    const [items, cursor] = [this.items(), this.selected() ?? 0];
    const indexOf = (wanted: T | undefined): number =>
      findNear(items.length, cursor, (at) => items[at] === wanted);
    const exact = indexOf(item);
    return exact >= 0 ? exact : this.#search(items, this.#keyOf(item), indexOf(this.selectedItem()));
  }

  #writable(method: string): T[] {
    if (this.#isLive)
      throw new TypeError(`These items are live, so change their source. ${method}() cannot.`);
    if (this.#own !== this.items()) this.#source.set((this.#own = [...this.items()]));
    return this.#own;
  }

  #edit(change: () => unknown, onlyAppends = false): this {
    batch(() =>
      untracked(() => {
        // The cursor learns its key when it is read, which must be before the rows move.
        if (!this.#isLive && !this.#bare.value && !onlyAppends) super.selected();
        change();
        if (this.#last && !onlyAppends) this.#last.items = undefined;
        this.#bare.value = undefined;
        this.#edits.value++;
      }),
    );
    return this;
  }

  #startFilter(): FilterRun<T> | undefined {
    const [query, test, last] = [this.filter(), this.#test.value, this.#last];
    const words = foldedWords(query);
    const found = last?.run.stop();
    this.#last = undefined;
    if (words.length === 0 && !test) return undefined;
    const items = this.items();
    const { format = labelOf } = this.#options.value;
    const criteria = { words, test, textOf: (item: T) => plainText(format(item) ?? '') };
    // A test is run on every item each time, since what it reads may have changed.
    const known = found && !test && last?.items === items && !this.#isLive ? last : undefined;
    let run: FilterRun<T>;
    if (known?.query === query) run = new FilterRun(items, criteria, found, known.length);
    else if (known?.length === items.length && narrows(query, known.query))
      run = new FilterRun(found!, criteria);
    else run = new FilterRun(items, criteria);
    this.#last = { run, query, items, length: items.length };
    return run;
  }

  /** A new object each time, since the array may be the same one with other items in it. */
  #currentView(): { items: readonly T[] } {
    const run = this.#run.value;
    return { items: (this.#shown = run ? (run.matches ?? this.#shown) : this.items()) };
  }

  /** The checked keys that no item has now. They are kept, since a refresh may bring their items back. */
  #findAbsent(): KeySet {
    void this.#keysGiven.value;
    const [items, keyOf] = [this.items(), this.#keyOf];
    const absent = new KeySet(untracked(() => this[checkedSet]));
    for (let index = 0; index < items.length && absent.size > 0; index++)
      absent.delete(keyOf(items[index] as T), items[index]);
    return absent;
  }
}
