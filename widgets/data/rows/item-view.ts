import { computed, effect, signal, untracked } from '@preact/signals-core';
import {
  type PartState,
  Widget,
  guard,
  offsetChildren,
  pageOf,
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
import type { RowMarks } from './drawn-rows.js';
import { HIGHLIGHT_SYMBOL } from './highlight-symbol.js';
import { plainText } from './label.js';
import { type RowHeight, RowHeights } from './row-heights.js';
import { type RowContent, rowContent, rowWindow } from './row-panel.js';
import type { RowState } from './row-state.js';
import { type CursorContent, RowView, rowCursor } from './row-view.js';
import { RowSlot, RowWidgets, type WantedRow } from './row-widgets.js';
import { TypeAhead } from './type-ahead.js';

// These name members that a subclass in an app must not collide with.
export const columnOf: unique symbol = Symbol('columnOf');
export const itemContent: unique symbol = Symbol('itemContent');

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

/** The rows of a list or a tree. */
export interface ItemContent<T> extends Pick<RowContent, 'isLoading' | 'emptyText'> {
  /** The part that a row answers to. */
  readonly part: string;
  rows(): RowState<T>;
  /** The text of a row. */
  labelAt(index: number): TextLike;
  /** The text of a row as it is drawn. */
  styledLabel(index: number, state: PartState): TextLike;
  /** How to make a row's widget, if it has one. */
  recipeAt(index: number): RowRecipe | undefined;
  /** The pseudo-classes that a row has besides the cursor's. */
  stateAt?(index: number): PartState;
  /** The columns before a row's label that `renderLead()` draws in, out of `room`. */
  leadWidth?(index: number, room: number): number;
  /** Draws what comes before a row's label. `area` is all the room for the two. */
  renderLead?(index: number, area: Rect, buffer: CellBuffer, state: PartState, row: Style): void;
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

  /** @internal The rows, which a subclass supplies. */
  protected abstract readonly [itemContent]: ItemContent<T>;
  /** @internal */
  protected override readonly [rowContent]: CursorContent<T> = {
    rows: () => this.#rows,
    count: () => this.#rows.count(),
    width: () => this.#width(),
    rowTop: (index) => this.#heights.topOf(index),
    rowAtLine: (line) => this.#heights.rowAt(line),
    canPatch: () => !this.#uneven.value,
    marks: () => {
      this.#revealing = false;
      return this[rowCursor].marks();
    },
    renderRow: (index, area, buffer, marks) => this.#renderRow(index, area, buffer, marks),
    isOnCheckMark: (event) => this.#isOnCheckMark(event),
    revealCursor: () => this.#revealCursor(),
    isLoading: () => this[itemContent].isLoading?.() === true,
    emptyText: () => this[itemContent].emptyText?.(),
  };
  readonly #heights = new RowHeights();
  readonly #typeAhead = new TypeAhead(
    () => this.#rows,
    (index) => plainText(this[itemContent].labelAt(index)),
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

  /** @internal The column of a mouse event, from where a row's lead starts, and the room from there. */
  protected [columnOf](event: MouseEvent): { x: number; room: number } {
    const { left, right } = this.#margins();
    return { x: this.toLocal(event).x - left, room: pageOf(this).width - left - right };
  }

  get #rows(): RowState<T> {
    return this[itemContent].rows();
  }

  #width(): number {
    const { left, right } = this.#margins();
    return left + this.#sample.value.width + right;
  }

  #isOnCheckMark(event: MouseEvent): boolean {
    const { x } = this[columnOf](event);
    return x < 0 && x >= -CHECK_WIDTH;
  }

  #revealCursor(): void {
    this.#revealing = true;
    this[rowCursor].reveal();
  }

  #rowState(index: number, marks?: RowMarks): PartState {
    return { ...this[rowCursor].rowState(index, marks), ...this[itemContent].stateAt?.(index) };
  }

  #leadWidth(index: number, room: number): number {
    return this[itemContent].leadWidth?.(index, room) ?? 0;
  }

  #renderRow(index: number, area: Rect, buffer: CellBuffer, marks: RowMarks): void {
    const state = this.#rowState(index, marks);
    const style = this[rowCursor].rowStyle(this[itemContent].part, state);
    // Text has no background of its own, so that a line's fill shows through it.
    const textStyle = Style.of({ ...style, background: undefined });
    const { left, right } = this.#margins();
    const room = area.width - left - right;
    const lead = this.#leadWidth(index, room);
    buffer.fill(area, style);
    this.#renderMarks(area, buffer, state, textStyle, left);
    if (lead > 0)
      this[itemContent].renderLead?.(
        index,
        { ...area, x: area.x + left, width: room },
        buffer,
        state,
        textStyle,
      );
    if (this[itemContent].recipeAt(index)) return this.#noteUneven();
    const { lines } = Text.from(this[itemContent].styledLabel(index, state));
    if (lines.length > 1) this.#noteUneven();
    const box = Rect.of(area.x + left + lead, area.y, room - lead, area.height);
    const { textAlign } = this.partValues(this[itemContent].part, state);
    lines.slice(0, area.height).forEach((line: Line, at) => {
      if (line.fill) buffer.fill({ ...area, y: area.y + at, height: 1 }, Style.EMPTY.bg(line.fill));
      const x = box.x + alignOffset(line.width, box.width, line.alignment ?? textAlign);
      buffer.writeLine(x, box.y + at, line, textStyle, box.width);
    });
    if (state.selected) this.#overrule(area, buffer, state);
  }

  #renderMarks(area: Rect, buffer: CellBuffer, state: PartState, textStyle: Style, left: number): void {
    const symbol = state.selected ? this.styleValue(HIGHLIGHT_SYMBOL) : '';
    if (symbol) buffer.write(area.x, area.y, symbol, textStyle.patch(this.partStyle('symbol', state)));
    if (!this[rowCursor].multiple.value) return;
    const mark = CHECK_MARKS[Number(state.checked)]!;
    buffer.write(area.x + left - CHECK_WIDTH, area.y, mark, textStyle.patch(this.partStyle('check', state)));
  }

  /** Puts the cursor's own colours over the row's, which were not chosen to be readable on its background. */
  #overrule(area: Rect, buffer: CellBuffer, state: PartState): void {
    const style = this[rowCursor].rowStyle(this[itemContent].part, state);
    const plain = this.partStyle(this[itemContent].part, { ...state, selected: false }).foreground;
    const own = plain && style.foreground?.equals(plain) ? undefined : style.foreground;
    // A background from the terminal's palette may be the very colour of muted text.
    const isPalette = ((style.background?.packed ?? 0) & PALETTE) !== 0;
    const foreground = own ?? (isPalette ? (plain ?? this.computedStyle.color) : undefined);
    const background = foreground && style.background?.alpha === 1 ? style.background : undefined;
    buffer.restyle(area, Style.of({ foreground, background, set: style.set }));
  }

  #overruleWidgets(buffer: CellBuffer): void {
    const index = this.#rows.selected();
    const slot = this.#widgets?.slots.find(({ row }) => row.index === index && row.textHeight === undefined);
    if (slot?.region) this.#overrule(slot.region, buffer, this.#rowState(slot.row.index));
  }

  /** The columns at each side of a row. The highlight symbol lies in the left padding, which grows to hold it. */
  #margins(): { left: number; right: number } {
    const { paddingLeft, paddingRight } = this.partValues(this[itemContent].part);
    const start = Math.max(paddingLeft, stringWidth(this.styleValue(HIGHLIGHT_SYMBOL)));
    return { left: start + (this[rowCursor].multiple.value ? CHECK_WIDTH : 0), right: paddingRight };
  }

  #typed(event: KeyEvent, search: (text: string) => boolean | Promise<unknown>): boolean {
    const { text } = event;
    if (!text || event.ctrl || event.alt || event.meta || !this.#typesAhead || !this.isFocused) return false;
    if (guard(this, () => search(text))) event.stop();
    return event.handled;
  }

  #takeSample(): { width: number; uneven: boolean } {
    let [width, uneven] = [0, false];
    for (let index = Math.min(this.#rows.count(), SAMPLED_ROWS) - 1; index >= 0; index--) {
      const text = this[itemContent].recipeAt(index)
        ? undefined
        : Text.from(this[itemContent].labelAt(index));
      width = Math.max(width, this.#leadWidth(index, Infinity) + (text?.width ?? 0));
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
    const count = this.#rows.count();
    const { from, to } = this[rowWindow].visibleLines();
    const [first, end] = untracked(() =>
      count <= FEW_ROWS
        ? [0, count]
        : to > from
          ? [this.#heights.rowAt(from), this.#heights.rowAt(to - 1) + 1]
          : [0, 0],
    );
    const { left, right } = this.#margins();
    const room = pageOf(this).width - left - right;
    return Array.from({ length: Math.max(0, Math.min(end, count) - first) }, (_, at) => {
      const index = first + at;
      const recipe = this[itemContent].recipeAt(index);
      return {
        index,
        key: this.#rows.keyAt(index),
        sources: recipe?.sources ?? [],
        textHeight: recipe ? undefined : Text.from(this[itemContent].labelAt(index)).height,
        selected: index === this.#rows.selected(),
        checked: this.#rows.isChecked(index),
        left: left + this.#leadWidth(index, room),
        right,
      };
    });
  }

  #slotFor(row: WantedRow): RowSlot {
    return this.asPart(
      this[itemContent].part,
      new RowSlot(row, this[itemContent].recipeAt(row.index)?.build()),
    );
  }

  #placeWidgets(): void {
    offsetChildren(this, this.#heights.topOf(this.#first));
  }

  /** Takes in some heights, and tells whether any has changed. If so, it scrolls to keep the rows where they were. */
  #learn(heights: readonly RowHeight[]): boolean {
    const y = this[rowWindow].firstLine;
    const anchor = this.#anchor ?? this.#heights.rowAt(y);
    const before = this.#heights.topOf(anchor);
    if (!this.#heights.learn(heights)) return false;
    requestLayout(this);
    if (this.#widgets) this.#placeWidgets();
    if (y > 0)
      this.scrollTo({ y: scrollPosition(this).atEnd ? Infinity : y + this.#heights.topOf(anchor) - before });
    if (this.#revealing) this.#revealCursor();
    return true;
  }
}

/** What a row's renderer gave, which must be a widget. */
export function checkedRow(result: unknown, renderer: string): Widget {
  if (result instanceof Widget) return result;
  throw new TypeError(`${renderer} must return a widget, not ${String(result)}. For text, use format().`);
}
