import { computed, signal } from '@preact/signals-core';
import { type Live, LiveValue, Widget } from '../../../core/authoring.js';
import { checkCount, checkWord } from '../../../core/base/arguments.js';
import type { Rect, Size } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { Line } from '../../../core/text/line.js';
import { Text, type TextLike } from '../../../core/text/text.js';
import { type HangingEntry, HangingText } from './hanging-text.js';
import { LIST_MARKERS, type ListMarker } from './list-markers.js';

/** An item, or in an array the items that are nested under the one before. */
export type BulletItem = TextLike | readonly BulletItem[];

/** A built-in marker, or a function of an item's place, from 1, and its depth, from 0. */
export type Enumerator = ListMarker | ((place: number, depth: number) => TextLike);

const isNested = (item: BulletItem): item is readonly BulletItem[] => Array.isArray(item);

/**
 * Items that wrap beside their bullets.
 *
 *     bulletList(['Fruit', ['Apples', 'Pears'], 'Bread'])
 */
export class BulletList extends Widget {
  static override cssType: string = 'BulletList';
  static override parts: readonly string[] = ['marker', 'item'];
  static override defaultCss: string = `
    BulletList-marker { color: $text-primary; }
    BulletList:disabled, BulletList-marker:disabled { color: $text-disabled; }
  `;

  readonly #items: LiveValue<readonly BulletItem[]>;
  readonly #enumerators = signal<readonly Enumerator[]>(['bullet']);
  readonly #start = signal(1);
  readonly #text = computed(() => new HangingText(this.#entries(this.#items.value, 0, 0)));

  constructor(items: Live<readonly BulletItem[]> = []) {
    super();
    this.#items = new LiveValue(items);
  }

  /** Replaces the items. */
  items(items: Live<readonly BulletItem[]>): this {
    this.#items.set(items);
    return this;
  }

  /** The markers of each depth in turn. Deeper lists begin again with the first. */
  enumerator(first: Enumerator, ...deeper: Enumerator[]): this {
    this.#enumerators.value = [first, ...deeper].map((each) =>
      typeof each === 'function' ? each : checkWord('A list marker', each, Object.keys(LIST_MARKERS)),
    );
    return this;
  }

  /** The number of the first item. */
  startAt(place: number): this {
    this.#start.value = checkCount('The first number of a list', place, 0);
    return this;
  }

  override measure(availableWidth: number): Size {
    return this.#text.value.measure(availableWidth);
  }

  override render(area: Rect, buffer: CellBuffer): void {
    this.#text.value.render(area, buffer, (side, index) =>
      this.partStyle(side === 'lead' ? 'marker' : 'item', { index }),
    );
  }

  #entries(items: readonly BulletItem[], depth: number, column: number): HangingEntry[] {
    if (!Array.isArray(items)) throw new TypeError(`A list takes an array of items, not ${String(items)}.`);
    const enumerator = this.#enumerators.value[depth % this.#enumerators.value.length]!;
    const mark = typeof enumerator === 'function' ? enumerator : LIST_MARKERS[enumerator];
    const first = depth === 0 ? this.#start.value : 1;
    const leads = items
      .filter((item) => !isNested(item))
      .map((_, index) => Line.from(mark(first + index, depth)));
    const width = leads.reduce((most, lead) => Math.max(most, lead.width), 0);
    const bodyColumn = column + width + 1;
    let index = 0;
    return items.flatMap((item: BulletItem) => {
      if (isNested(item)) return this.#entries(item, depth + 1, bodyColumn);
      const lead = leads[index]!.align(width, 'right');
      return { lead, leadColumn: column, body: Text.from(item), bodyColumn, index: index++ };
    });
  }
}

/**
 * A list that counts its items: 1, 2, 3, under those a, b, c, and under those i, ii, iii.
 *
 *     numberedList(['Install', ['Node', 'Casement'], 'Run'])
 */
export class NumberedList extends BulletList {
  static override cssType: string = 'NumberedList';

  constructor(items?: Live<readonly BulletItem[]>) {
    super(items);
    this.enumerator('decimal', 'alpha', 'roman');
  }
}
