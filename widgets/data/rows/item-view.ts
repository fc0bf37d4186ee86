import { computed, effect, signal, untracked } from '@preact/signals-core';
import {
  type PartState,
  Widget,
  guard,
  offsetChildren,
  requestLayout,
  scrollPosition,
} from '../../../core/authoring.js';
import { PALETTE } from '../../../core/color/packed.js';
import { Rect } from '../../../core/geometry/rect.js';
import type { KeyEvent, MouseEvent } from '../../../core/input/events.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { alignOffset } from '../../../core/text/characters/truncate.js';
import { stringWidth } from '../../../core/text/characters/width.js';
import type { Line } from '../../../core/text/line.js';
import { Style } from '../../../core/text/style/style.js';
import { Text, type TextLike } from '../../../core/text/text.js';
import type { MarkedRows } from './drawn-rows.js';
import { HIGHLIGHT_SYMBOL } from './highlight-symbol.js';
import { plainText } from './label.js';
import { type RowHeight, RowHeights } from './row-heights.js';
import { RowView } from './row-view.js';
import { RowSlot, RowWidgets, type WantedRow } from './row-widgets.js';
import { TypeAhead } from './type-ahead.js';

/** With no more rows than this, all are measured and built, so that its size does not change as it scrolls. */
const FEW_ROWS = 24;
/** The rows that its own width is taken from. */
const SAMPLED_ROWS = 64;
const CHECK_MARKS = ['[ ]', '[x]'] as const;
const CHECK_WIDTH = 4;

/** How to make the widget of a row. */
export interface RowRecipe {
  /** When one of these changes, the widget is made again. */
  readonly sources: readonly unknown[];
  build(): Widget;
}

/**
 * What a list and a tree share: rows of one label or one widget each, of any height, after a highlight symbol
 * and a check mark; and type-ahead.
 */
export abstract class ItemView<T> extends RowView<T> {
  static override cssType: string = 'ItemView';
  static override parts: readonly string[] = ['symbol', 'check'];
  static override defaultCss: string = `
    ItemView-symbol:selected:not(:focus), ItemView-check:checked:enabled { color: $text-primary; }
    ItemView-check:enabled { color: $text-muted; }
  `;

  readonly #heights = new RowHeights();
  readonly #typeAhead = new TypeAhead(
    () => this.rows,
    (index) => plainText(this.labelAt(index)),
  );
  readonly #sample = computed(() => this.#takeSample());
  /** Whether some row is a widget or has several lines. Until one is, no row is measured. */
  readonly #uneven = signal(false);
  #widgets: RowWidgets | undefined;
  #typesAhead = true;
  /** The first row that was measured last, and the row that must not move when those above it are. */
  #first = 0;
  #anchor: number | undefined;
  /** The cursor was revealed and not yet painted, so it must stay in view while heights are found. */
  #revealing = false;

  constructor() {
    super();
    this.whileMounted(() => () => this.#typeAhead.reset());
    this.whileMounted(() => effect(() => void guard(this, () => this.#followView())));
  }

  /** What shows at the start of the cursor's row. */
  highlightSymbol(symbol: string): this {
    return this.style('highlight-symbol', HIGHLIGHT_SYMBOL.format(symbol));
  }

  /** Whether typing the start of a row's text goes to that row. It is on at first. */
  typeAhead(flag = true): this {
    this.#typesAhead = flag;
    return this;
  }

  override handleKey(event: KeyEvent): void {
    if (!this.#typed(event, (text) => this.#typeAhead.extend(text, this.now))) this.#typeAhead.reset();
  }

  override handleUnusedKey(event: KeyEvent): void {
    this.#typed(event, (text) => this.#typeAhead.start(text, this.now));
  }

  /** @internal The part that a row answers to. */
  protected abstract get rowPart(): string;

  /** @internal The text of a row. */
  protected abstract labelAt(index: number): TextLike;

  /** @internal How to make a row's widget, if it has one. */
  protected abstract recipeAt(index: number): RowRecipe | undefined;

  /** @internal The columns before a row's label that `renderLead()` draws in, out of `room`. */
  protected leadWidth(_index: number, _room: number): number {
    return 0;
  }

  /** @internal Draws what comes before a row's label. `area` is all the room for the two. */
  protected renderLead(
    _index: number,
    _area: Rect,
    _buffer: CellBuffer,
    _state: PartState,
    _row: Style,
  ): void {}

  /** @internal The text of a row as it is drawn. */
  protected styledLabel(index: number, _state: PartState): TextLike {
    return this.labelAt(index);
  }

  /** @internal The column of a mouse event, from where a row's lead starts, and the room from there. */
  protected columnOf(event: MouseEvent): { x: number; room: number } {
    const { left, right } = this.#margins();
    return { x: this.toLocal(event).x - left, room: this.pageWidth - left - right };
  }

  /** @internal */
  protected override rowTop(index: number): number {
    return this.#heights.topOf(index);
  }

  /** @internal */
  protected override rowAtLine(line: number): number {
    return this.#heights.rowAt(line);
  }

  /** @internal */
  protected override contentWidth(): number {
    const { left, right } = this.#margins();
    return left + this.#sample.value.width + right;
  }

  /** @internal */
  protected override isOnCheckMark(event: MouseEvent): boolean {
    const { x } = this.columnOf(event);
    return x < 0 && x >= -CHECK_WIDTH;
  }

  /** @internal */
  protected override revealCursor(): void {
    this.#revealing = true;
    super.revealCursor();
  }

  /** @internal */
  protected override canPatch(): boolean {
    return this.render === ItemView.prototype.render && !this.#uneven.value;
  }

  /** @internal */
  protected override beginRows(): MarkedRows {
    this.#revealing = false;
    return super.beginRows();
  }

  /** @internal */
  protected override renderRow(index: number, area: Rect, buffer: CellBuffer): void {
    const state = this.rowState(index);
    const style = this.rowStyle(this.rowPart, state);
    // Text has no background of its own, so that a line's fill shows through it.
    const ink = Style.of({ ...style, background: undefined });
    const { left, right } = this.#margins();
    const room = area.width - left - right;
    const lead = this.leadWidth(index, room);
    buffer.fill(area, style);
    this.#renderMarks(area, buffer, state, ink, left);
    if (lead > 0) this.renderLead(index, { ...area, x: area.x + left, width: room }, buffer, state, ink);
    if (this.recipeAt(index)) return this.#noteUneven();
    const { lines } = Text.from(this.styledLabel(index, state));
    if (lines.length > 1) this.#noteUneven();
    const box = Rect.of(area.x + left + lead, area.y, room - lead, area.height);
    const { textAlign } = this.partValues(this.rowPart, state);
    lines.slice(0, area.height).forEach((line: Line, at) => {
      if (line.fill) buffer.fill({ ...area, y: area.y + at, height: 1 }, Style.EMPTY.bg(line.fill));
      const x = box.x + alignOffset(line.width, box.width, line.alignment ?? textAlign);
      buffer.writeLine(x, box.y + at, line, ink, box.width);
    });
    if (state.selected) this.#overrule(area, buffer, state);
  }

  #renderMarks(area: Rect, buffer: CellBuffer, state: PartState, ink: Style, left: number): void {
    const symbol = state.selected ? this.styleValue(HIGHLIGHT_SYMBOL) : '';
    if (symbol) buffer.write(area.x, area.y, symbol, ink.patch(this.partStyle('symbol', state)));
    if (!this.isMultiple) return;
    const mark = CHECK_MARKS[Number(state.checked)]!;
    buffer.write(area.x + left - CHECK_WIDTH, area.y, mark, ink.patch(this.partStyle('check', state)));
  }

  /** Puts the cursor's own colours over the row's, which were not chosen to be readable on its background. */
  #overrule(area: Rect, buffer: CellBuffer, state: PartState): void {
    const style = this.rowStyle(this.rowPart, state);
    const plain = this.partStyle(this.rowPart, { ...state, selected: false }).foreground;
    const own = plain && style.foreground?.equals(plain) ? undefined : style.foreground;
    // A background from the terminal's palette may be the very colour of muted text.
    const isPalette = ((style.background?.packed ?? 0) & PALETTE) !== 0;
    const foreground = own ?? (isPalette ? (plain ?? this.computedStyle.color) : undefined);
    const background = foreground && style.background?.alpha === 1 ? style.background : undefined;
    buffer.restyle(area, Style.of({ foreground, background, set: style.set }));
  }

  #overruleWidgets(buffer: CellBuffer): void {
    const index = this.rows.selected();
    const slot = this.#widgets?.slots.find(({ row }) => row.index === index && row.textHeight === undefined);
    if (slot?.region) this.#overrule(slot.region, buffer, this.rowState(slot.row.index));
  }

  /** The columns at each side of a row. The highlight symbol lies in the left padding, which grows to hold it. */
  #margins(): { left: number; right: number } {
    const { paddingLeft, paddingRight } = this.partValues(this.rowPart);
    const start = Math.max(paddingLeft, stringWidth(this.styleValue(HIGHLIGHT_SYMBOL)));
    return { left: start + (this.isMultiple ? CHECK_WIDTH : 0), right: paddingRight };
  }

  #typed(event: KeyEvent, search: (text: string) => boolean | Promise<unknown>): boolean {
    const { text } = event;
    if (!text || event.ctrl || event.alt || event.meta || !this.#typesAhead || !this.isFocused) return false;
    if (guard(this, () => search(text))) event.stop();
    return event.handled;
  }

  #takeSample(): { width: number; uneven: boolean } {
    let [width, uneven] = [0, false];
    for (let index = Math.min(this.rowCount(), SAMPLED_ROWS) - 1; index >= 0; index--) {
      const text = this.recipeAt(index) ? undefined : Text.from(this.labelAt(index));
      width = Math.max(width, this.leadWidth(index, Infinity) + (text?.width ?? 0));
      uneven ||= text?.height !== 1;
    }
    return { width, uneven };
  }

  #noteUneven(): void {
    // Painting must not write signals.
    if (!this.#uneven.peek()) queueMicrotask(() => (this.#uneven.value = true));
  }

  /** Keeps the heights and the widgets of the rows in view up to date. */
  #followView(): void {
    if (!this.#uneven.value) {
      if (this.#sample.value.uneven) this.#uneven.value = true;
      return;
    }
    const rows = this.#wantedRows();
    untracked(() => {
      // New heights change which rows are in view, so building waits for the layout that they bring.
      if (this.#widgets && this.#learn(this.#widgets.heights())) return;
      const first = rows[0]?.index ?? 0;
      const scrolledUp = this.#first > first && this.#first < first + rows.length;
      this.#anchor = scrolledUp ? this.#first : undefined;
      this.#first = first;
      if (!this.#widgets && rows.some(({ textHeight }) => textHeight === undefined))
        this.insert(0, (this.#widgets = new RowWidgets((buffer) => this.#overruleWidgets(buffer))));
      if (!this.#widgets) return void this.#learn(rows.map((row) => [row.index, row.textHeight!]));
      this.#widgets.show(rows, (row) => this.#slotFor(row));
      this.#placeWidgets();
    });
  }

  #wantedRows(): WantedRow[] {
    const count = this.rowCount();
    const { from, to } = this.visibleLines();
    const [first, end] = untracked(() =>
      count <= FEW_ROWS
        ? [0, count]
        : to > from
          ? [this.rowAtLine(from), this.rowAtLine(to - 1) + 1]
          : [0, 0],
    );
    const { left, right } = this.#margins();
    const room = this.pageWidth - left - right;
    return Array.from({ length: Math.max(0, Math.min(end, count) - first) }, (_, at) => {
      const index = first + at;
      const recipe = this.recipeAt(index);
      return {
        index,
        key: this.rows.keyAt(index),
        sources: recipe?.sources ?? [],
        textHeight: recipe ? undefined : Text.from(this.labelAt(index)).height,
        selected: index === this.rows.selected(),
        checked: this.rows.isChecked(index),
        left: left + this.leadWidth(index, room),
        right,
      };
    });
  }

  #slotFor(row: WantedRow): RowSlot {
    return this.asPart(this.rowPart, new RowSlot(row, this.recipeAt(row.index)?.build()));
  }

  #placeWidgets(): void {
    offsetChildren(this, this.rowTop(this.#first));
  }

  /** Takes in some heights, and tells whether any was news. If so, it scrolls to keep the rows where they were. */
  #learn(heights: readonly RowHeight[]): boolean {
    const y = this.firstLine;
    const anchor = this.#anchor ?? this.rowAtLine(y);
    const before = this.rowTop(anchor);
    if (!this.#heights.learn(heights)) return false;
    requestLayout(this);
    if (this.#widgets) this.#placeWidgets();
    if (y > 0) this.scrollTo({ y: scrollPosition(this).atEnd ? Infinity : y + this.rowTop(anchor) - before });
    if (this.#revealing) this.revealCursor();
    return true;
  }
}

/** What a row's renderer gave, which must be a widget. */
export function checkedRow(result: unknown, renderer: string): Widget {
  if (result instanceof Widget) return result;
  throw new TypeError(`${renderer} must return a widget, not ${String(result)}. For text, use format().`);
}
