import { computed, signal, untracked } from '@preact/signals-core';
import type { TextLike } from '../../../core/text/text.js';
import { type Live, LiveValue } from '../../../core/tree/live.js';
import { RowState } from '../rows/row-state.js';
import { ListItem, labelOf, plainText } from './list-item.js';

/** How a `ListState` reads its items. */
export interface ListOptions<T> {
  /** What identifies an item. Default: its `id` if it has one, or else the item itself. */
  readonly key?: (item: T) => unknown;
  /** What an item shows, which is also what the filter and type-ahead read. */
  readonly format?: (item: T) => TextLike;
  /** Whether the cursor passes over an item. */
  readonly disabled?: (item: T) => boolean;
}

const NONE: readonly never[] = [];

const idOf = (item: unknown): unknown => {
  const id = (item as { id?: unknown } | null | undefined)?.id;
  return id == null || typeof id === 'function' ? item : id;
};

/**
 * The items of a list, with its cursor, its checked items and its filter.
 *
 *     const tasks = new ListState(loaded, { key: (task) => task.id, format: (task) => task.title });
 *     tasks.setFilter('urgent').selectLast().selectedItem();
 */
export class ListState<T = unknown> extends RowState<T> {
  readonly #source = new LiveValue<readonly T[]>(NONE);
  readonly #options = signal<ListOptions<T>>({});
  readonly #query = new LiveValue('');
  readonly #predicate = signal<((item: T) => boolean) | undefined>(undefined);
  readonly #shown = computed(() => this.#applyFilter());

  constructor(items?: Live<readonly T[]>, options: ListOptions<T> = {}) {
    super();
    this.configure(options);
    if (items) this.setItems(items);
  }

  /** All the items, whatever the filter. */
  items(): readonly T[] {
    return this.#source.value;
  }

  /** Replaces the items. The array is not copied. */
  setItems(items: Live<readonly T[]>): this {
    this.#source.set(items);
    return this;
  }

  /** Changes how it reads its items. */
  configure(options: ListOptions<T>): this {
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
    this.#predicate.value = test;
    return this;
  }

  /** What an item shows. */
  labelOf(item: T): TextLike {
    return (this.#options.value.format ?? labelOf)(item);
  }

  override count(): number {
    return this.#shown.value.length;
  }

  override itemAt(index: number): T | undefined {
    return this.#shown.value[index];
  }

  override keyAt(index: number): unknown {
    return (this.#options.value.key ?? idOf)(this.itemAt(index) as T);
  }

  override isSelectable(index: number): boolean {
    const item = this.itemAt(index) as T;
    return !(this.#options.value.disabled?.(item) ?? (item instanceof ListItem && item.isDisabled));
  }

  #applyFilter(): readonly T[] {
    const words = this.filter().toLowerCase().split(/\s+/).filter(Boolean);
    const test = this.#predicate.value;
    if (words.length === 0 && !test) return this.items();
    return this.items().filter((item) => {
      if (test && !test(item)) return false;
      const text = untracked(() => plainText(this.labelOf(item)).toLowerCase());
      return words.every((word) => text.includes(word));
    });
  }
}
