import { signal } from '@preact/signals-core';
import type { Rect } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cell-buffer.js';
import { Line } from '../../../core/text/line.js';
import type { TextLike } from '../../../core/text/text.js';
import type { Live } from '../../../core/tree/live.js';
import { rowCss } from '../rows/row-css.js';
import { RowView } from '../rows/row-view.js';
import { ListState } from './list-state.js';

const SAMPLED = 100;

/** Items in a column, with a cursor. */
export class List<T = unknown> extends RowView<T> {
  static override cssType: string = 'List';
  static override parts: readonly string[] = ['item'];
  static override defaultCss: string = rowCss('List-item');

  readonly #state;

  constructor(state: ListState<T> = new ListState()) {
    super();
    this.#state = signal(state);
  }

  /** Its state. */
  state(): ListState<T> {
    return this.#state.value;
  }

  /** Replaces the items. */
  items(items: Live<readonly T[]>): this {
    this.rows.setItems(items);
    return this;
  }

  /** What an item shows. */
  format(format: (item: T) => TextLike): this {
    this.rows.configure({ format });
    return this;
  }

  /** Shows only the items whose text has each of these words. */
  filter(words: Live<string>): this {
    this.rows.setFilter(words);
    return this;
  }

  protected override get rows(): ListState<T> {
    return this.#state.value;
  }

  protected override contentWidth(): number {
    let width = 0;
    for (let index = Math.min(this.rowCount(), SAMPLED) - 1; index >= 0; index--)
      width = Math.max(width, this.#line(index).width);
    return width + 2;
  }

  protected override renderRow(index: number, area: Rect, buffer: CellBuffer): void {
    const style = this.rowStyle('item', this.rowState(index));
    buffer.fill(area, style);
    buffer.writeLine(area.x + 1, area.y, this.#line(index), style, area.width - 2);
  }

  #line(index: number): Line {
    return Line.from(this.rows.labelOf(this.rows.itemAt(index) as T));
  }
}
