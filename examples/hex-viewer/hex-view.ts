import {
  type Bindings,
  type CellBuffer,
  type MouseEvent,
  type Rect,
  type Size,
  Widget,
  computed,
  signal,
} from 'casement';
import { RowWindow, pageOf } from 'casement/authoring';
import type { Bytes } from './bytes.js';

export const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, '0');

/** Where things are in a row of so many bytes. A blank column separates each group of eight. */
function columnsFor(count: number, digits: number) {
  const hexAt = (index: number): number => digits + 3 + 3 * index + Math.floor(index / 8);
  const textStart = hexAt(count - 1) + 4;
  return { count, hexAt, textStart, width: textStart + count };
}

/**
 * Bytes in hexadecimal and as text, with a cursor. It reads only the rows that it draws.
 *
 * Its parts are `header`, `offset`, `byte`, `character` and `empty`. A byte and its character are `:selected` under
 * the cursor, and `:empty` if the byte is zero.
 */
export class HexView extends Widget {
  static override cssType = 'HexView';
  static override parts = ['header', 'offset', 'byte', 'character', 'empty'];
  static override bindings: Bindings = {
    previousByte: { keys: ['@left'], description: 'Previous byte' },
    nextByte: { keys: ['@right'], description: 'Next byte' },
    previousRow: { keys: ['@up'], description: 'Previous row' },
    nextRow: { keys: ['@down'], description: 'Next row' },
    pageUp: { keys: ['@pageUp'], description: 'A page up' },
    pageDown: { keys: ['@pageDown'], description: 'A page down' },
    firstByte: { keys: ['@home'], label: 'Start' },
    lastByte: { keys: ['@end'], label: 'End' },
  };
  static override defaultCss = `
    HexView { width: 1fr; height: 1fr; overflow-y: scroll; }
    HexView:disabled { color: $text-disabled; }
    HexView-header { color: $text-muted; background: $panel; text-style: bold; }
    HexView-offset, HexView-empty, HexView-byte:empty, HexView-character:empty { color: $text-muted; }
    HexView-offset:selected { color: $text-primary; }
    HexView-byte:selected, HexView-character:selected { color: $text; background: $selection-background-blurred; }
    HexView-byte:selected:focus { color: $selection-text; background: $selection-background; }
    HexView-byte:selected:nocolor, HexView-character:selected:nocolor { text-style: bold underline; }
    HexView-byte:selected:focus:nocolor { text-style: reverse; }
  `;

  readonly #bytes: Bytes;
  /** How many digits an offset has. */
  readonly #digits: number;
  readonly #cursor = signal(0);
  readonly #perRow = computed(() => {
    const { width } = pageOf(this);
    return [16, 8].find((count) => columnsFor(count, this.#digits).width <= width) ?? 4;
  });
  readonly #columns = computed(() => columnsFor(this.#perRow.value, this.#digits));
  readonly #cursorRow = computed(() => Math.floor(this.#cursor.value / this.#perRow.value));
  readonly #rows: RowWindow = new RowWindow(this, {
    count: () => Math.ceil(this.#bytes.size / this.#perRow.value),
    width: () => this.#columns.value.width,
    // Only the marked row reads the cursor, so a move draws at most two rows again.
    canPatch: () => true,
    marks: () => [this.#cursorRow.value],
    renderRow: (index, area, buffer, [marked]) => this.#renderRow(index, area, buffer, index === marked),
    headerHeight: () => 1,
    renderHeader: (area, buffer) => this.#renderHeader(area, buffer),
    renderEmpty: ({ x, y }, buffer) => buffer.write(x + 1, y, 'The file is empty', this.partStyle('empty')),
  });

  constructor(bytes: Bytes) {
    super();
    this.#bytes = bytes;
    this.#digits = Math.max(8, hex(bytes.size, 0).length);
    this.focusable();
    // A new size can change the cursor's row, or leave it below the page.
    this.watch(
      () => `${this.#cursor.value} ${this.#perRow.value} ${this.#rows.pageHeight}`,
      () => this.#rows.reveal(this.#cursorRow.value),
    );
  }

  /** The offset of the byte under the cursor. Tracked. */
  get cursor(): number {
    return this.#cursor.value;
  }

  /** Puts the cursor on a byte, or on the nearest one that there is. */
  select(offset: number): void {
    this.#cursor.value = Math.max(0, Math.min(offset, this.#bytes.size - 1));
  }

  previousByte(): void {
    this.select(this.cursor - 1);
  }

  nextByte(): void {
    this.select(this.cursor + 1);
  }

  previousRow(): void {
    this.#moveRows(-1);
  }

  nextRow(): void {
    this.#moveRows(1);
  }

  pageUp(): void {
    this.#turnPage(-1);
  }

  pageDown(): void {
    this.#turnPage(1);
  }

  firstByte(): void {
    this.select(0);
  }

  lastByte(): void {
    this.select(Infinity);
  }

  override measure(): Size {
    return this.#rows.measure();
  }

  override render(area: Rect, buffer: CellBuffer): void {
    this.#rows.render(area, buffer);
  }

  override handleMouse(event: MouseEvent): void {
    const row = event.kind === 'down' || event.kind === 'drag' ? this.#rows.rowUnder(event) : undefined;
    if (row === undefined) return;
    const { x } = this.toLocal(event);
    const { count, hexAt, textStart } = this.#columns.value;
    let index = 0;
    if (x >= textStart) index = Math.min(x - textStart, count - 1);
    else while (index < count - 1 && hexAt(index + 1) <= x) index++;
    this.select(row * count + index);
  }

  /** At the first and the last row, the cursor keeps its column. */
  #moveRows(rows: number): void {
    const [from, perRow] = [this.#cursorRow.value, this.#perRow.value];
    const to = Math.max(0, Math.min(from + rows, Math.ceil(this.#bytes.size / perRow) - 1));
    this.select(this.cursor + (to - from) * perRow);
  }

  #turnPage(way: 1 | -1): void {
    const rows = way * Math.max(1, this.#rows.pageHeight);
    this.scrollTo({ y: this.scrollOffset.y + rows });
    this.#moveRows(rows);
  }

  #renderHeader(area: Rect, buffer: CellBuffer): void {
    const { count, hexAt, textStart } = this.#columns.value;
    const style = this.partStyle('header');
    buffer.fill(area, style);
    buffer.write(area.x + 1, area.y, 'Offset', style);
    for (let index = 0; index < count; index++)
      buffer.write(area.x + hexAt(index), area.y, hex(index, 2), style);
    buffer.write(area.x + textStart, area.y, 'Text', style);
  }

  #renderRow(row: number, { x, y }: Rect, buffer: CellBuffer, hasCursor: boolean): void {
    const { count, hexAt, textStart } = this.#columns.value;
    const start = row * count;
    buffer.write(x + 1, y, hex(start, this.#digits), this.partStyle('offset', { selected: hasCursor }));
    this.#bytes.read(start, count).forEach((byte, index) => {
      const state = { selected: hasCursor && start + index === this.cursor, empty: byte === 0 };
      const character = byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·';
      buffer.write(x + hexAt(index), y, hex(byte, 2), this.partStyle('byte', state));
      buffer.write(x + textStart + index, y, character, this.partStyle('character', state));
    });
  }
}
