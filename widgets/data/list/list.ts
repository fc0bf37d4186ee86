import { type Signal, signal } from '@preact/signals-core';
import {
  type Child,
  type Live,
  LiveValue,
  Widget,
  type WidgetMessage,
  isFloating,
  say,
  scrollPosition,
  widgetMessage,
} from '../../../core/authoring.js';
import type { TextLike } from '../../../core/text/text.js';
import { markWords } from '../rows/filter-words.js';
import { type ItemContent, ItemView, type RowRecipe, checkedRow, itemContent } from '../rows/item-view.js';
import { keyTest } from '../rows/keys.js';
import { rowCss } from '../rows/row-css.js';
import { cursorMoves } from '../rows/row-state.js';
import { ListState, adopt } from './list-state.js';

/**
 * Items of any type in a column, with a cursor. Only the rows in view are formatted, built and drawn.
 *
 *     list(tasks).format((task) => task.title).onActivate((task) => open(task))
 */
export class List<T = unknown> extends ItemView<T> {
  /** Posted with what `onSelect()` hears. */
  static readonly Selected: WidgetMessage<List<unknown>, { item: unknown; index: number }> = widgetMessage(
    'item',
    'index',
  );
  /** Posted with what `onActivate()` hears. */
  static readonly Activated: WidgetMessage<List<unknown>, { item: unknown; index: number }> = widgetMessage(
    'item',
    'index',
  );
  /** Posted with what `onCheck()` hears. */
  static readonly Checked: WidgetMessage<List<unknown>, { items: unknown[] }> = widgetMessage('items');
  static override cssType: string = 'List';
  static override parts: readonly string[] = ['item', 'match'];
  static override defaultCss: string = `
    List-item { padding: 0 1; }
    ${rowCss('List-item')}
    List-match { bold: true; underline: true; }
    List-match:not(:selected):enabled { color: $text-primary; }
  `;

  /** @internal */
  protected override readonly [itemContent]: ItemContent<T> = {
    part: 'item',
    rows: () => this.#rows,
    labelAt: (index) => this.#labelAt(index),
    styledLabel: (index, state) =>
      markWords(this.#labelAt(index), this.#rows.filter(), () => this.partStyle('match', state)),
    recipeAt: (index) => this.#recipeAt(index),
    isLoading: () => this.#rows.isFiltering(),
    emptyText: () => (this.#rows.items().length > 0 ? say(this, 'No matches') : undefined),
  };
  readonly #state: Signal<ListState<T>>;
  readonly #renderer = signal<((item: T) => Widget) | undefined>(undefined);
  readonly #followsTail = new LiveValue(false);

  constructor(state: ListState<T> = new ListState()) {
    super();
    state[adopt]();
    this.#state = signal(state);
    this.#followTail();
  }

  /** Its state, or a state to use from now on. One that has no items takes over the list's. */
  state(): ListState<T>;
  state(state: ListState<T>): this;
  state(state?: ListState<T>): ListState<T> | this {
    if (!state) return this.#rows;
    state[adopt](this.#state.peek());
    this.#state.value = state;
    return this;
  }

  /** Replaces the items. */
  items(items: Live<readonly T[]>): this {
    this.#state.peek().setItems(items);
    return this;
  }

  /** Adds items at the end. A widget is an item too, and is its own row. */
  override add(...items: (T | Child)[]): this {
    for (const item of items) {
      if (Array.isArray(item)) for (const each of item as (T | Child)[]) this.add(each);
      else if (item instanceof Widget && isFloating(item)) super.add(item);
      else if (item != null && item !== false) this.#state.peek().append(item as T);
    }
    return this;
  }

  /** What an item shows: text, which may be styled and have several lines. */
  format(format: (item: T) => TextLike): this {
    this.#state.peek().configure({ format });
    return this;
  }

  /** What identifies an item, so that the cursor and the checks stay with it when the items are replaced. */
  key(key: (item: T) => unknown): this {
    this.#state.peek().configure({ key });
    return this;
  }

  /** Makes the widget of a row, each time that its item comes into view. */
  itemRenderer(build: (item: T) => Widget): this {
    this.#renderer.value = build;
    return this;
  }

  /** Shows only the items whose text has each of these words. */
  filter(words: Live<string>): this {
    this.#state.peek().setFilter(words);
    return this;
  }

  /** Keeps the cursor on the newest item, until the user moves or scrolls away, and again when they come back. */
  followTail(flag: Live<boolean> = true): this {
    this.#followsTail.set(flag);
    return this;
  }

  get #rows(): ListState<T> {
    return this.#state.value;
  }

  #recipeAt(index: number): RowRecipe | undefined {
    const item = this.#rows.itemAt(index) as T;
    const render = this.#renderer.value;
    if (render) return { sources: [item, render], build: () => checkedRow(render(item), 'itemRenderer()') };
    return item instanceof Widget ? { sources: [item], build: () => item } : undefined;
  }

  #labelAt(index: number): TextLike {
    return this.#rows.labelOf(this.#rows.itemAt(index) as T);
  }

  #followTail(): void {
    let last: { count: number; key: unknown; moves: number; atEnd: boolean } | undefined;
    /** The cursor was put on some row other than the last. */
    let parked = false;
    const read = (): typeof last => {
      const rows = this.#rows;
      const count = this.#followsTail.value ? rows.count() : 0;
      if (count === 0) return undefined;
      return {
        count,
        key: rows.keyAt(count - 1),
        moves: rows[cursorMoves],
        atEnd: scrollPosition(this).atEnd,
      };
    };
    this.watch(read, (now) => {
      const before = last;
      last = now;
      if (!now) return;
      if (!before || (now.atEnd && !before.atEnd)) parked = false;
      else if (now.moves !== before.moves) parked = this.#rows.selected() !== now.count - 1;
      const grew =
        now.count !== before?.count || !keyTest(before.key)(now.key, this.#rows.itemAt(now.count - 1));
      if (grew && !parked && (now.atEnd || !before)) this.#rows.selectLast();
    });
  }
}
