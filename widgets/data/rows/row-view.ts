import { batch, signal, untracked } from '@preact/signals-core';
import {
  Emitter,
  type Live,
  LiveValue,
  type PartState,
  hasPseudoClass,
  readLive,
  reportError,
  scrollPosition,
} from '../../../core/authoring.js';
import type { ColorLike } from '../../../core/color/color.js';
import { clamp } from '../../../core/geometry/numbers.js';
import type { Rect } from '../../../core/geometry/rect.js';
import type { Bindings } from '../../../core/input/bindings.js';
import type { MouseEvent } from '../../../core/input/events.js';
import { Style, type StyleLike } from '../../../core/text/style/style.js';
import { sameValue } from '../../records/same-value.js';
import type { MarkedRows } from './drawn-rows.js';
import { type CursorView, followCursor } from './follow-cursor.js';
import { keyTest } from './keys.js';
import { dropPostponed, postpone, whenThere } from './late-actions.js';
import { RowFlag } from './row-flags.js';
import { type Need, type RowState, awaitsRows } from './row-state.js';
import { RowWindow } from './row-window.js';

/** Hears about one row. */
export type RowHandler<T> = (item: T, index: number) => unknown;

interface SpecialRows {
  readonly selected: number | undefined;
  readonly hovered: number | undefined;
}

interface Press<T> {
  readonly key: unknown;
  readonly item: T | undefined;
}

const CHECKING = new Set(['toggleChecked', 'toggleAll', 'checkNext', 'checkPrevious']);

/**
 * Rows with a cursor that the keys and the mouse move, and optional multiple selection. A subclass gives `rows`,
 * puts `rowCss()` in its default CSS, and styles each row with `rowStyle(part, rowState(index))`.
 */
export abstract class RowView<T> extends RowWindow {
  static override cssType: string = 'RowView';
  static override bindings: Bindings = {
    selectPrevious: { keys: ['@up'], description: 'Previous row' },
    selectNext: { keys: ['@down'], description: 'Next row' },
    pageUp: { keys: ['@pageUp'], description: 'A page up' },
    pageDown: { keys: ['@pageDown'], description: 'A page down' },
    selectFirst: { keys: ['@home'], description: 'First row' },
    selectLast: { keys: ['@end'], description: 'Last row' },
    toggleChecked: { keys: ['@toggle'], description: 'Check or uncheck the row' },
    checkPrevious: { keys: ['shift+up'], description: 'Check upwards' },
    checkNext: { keys: ['shift+down'], description: 'Check downwards' },
    toggleAll: { keys: ['ctrl+a'], description: 'Check or uncheck all rows' },
    activate: { keys: ['@select'], description: 'Open the row' },
  };

  readonly #multiple = new LiveValue(false);
  readonly #active = new LiveValue(false);
  readonly #highlight = new LiveValue<Style | undefined>(undefined);
  readonly #selected = new Emitter<[item: T, index: number]>();
  readonly #activated = new Emitter<[item: T, index: number]>();
  readonly #checked = new Emitter<[items: T[]]>();
  readonly #hoverSelects = signal(false);
  #wraps = false;
  #autoScrolls = true;
  #activatesOnClick = false;
  #pressed: Press<T> | undefined;
  /** The row of the last click. Rows can shift between the two halves of a double click. */
  #clicked: Press<T> | undefined;
  /** The cursor's row and the first line at the last paint. A cursor that was in view is kept there when the rows shift. */
  #drawnAt: { cursor: number | undefined; line: number } | undefined;
  #rendering: SpecialRows | undefined;

  constructor() {
    super();
    this.focusable();
    this.#followCursor();
    this.#followChecks();
  }

  /** Lets the user check any number of rows. */
  multiple(flag: Live<boolean> = true): this {
    this.#multiple.set(flag);
    return this;
  }

  /** Draws the cursor as if it had the focus, as suits rows that a text field steers. */
  active(flag: Live<boolean> = true): this {
    this.#active.set(flag);
    return this;
  }

  /** Whether it scrolls to a cursor that moves while it does not have the focus. It is on at first. */
  autoScroll(flag = true): this {
    this.#autoScrolls = flag;
    return this;
  }

  /** Lets the cursor step from the last row to the first, and back. */
  wrapAround(flag = true): this {
    this.#wraps = flag;
    return this;
  }

  /** Activates a row on a single click, and not on a double one. */
  activateOnClick(flag = true): this {
    this.#activatesOnClick = flag;
    return this;
  }

  /** Makes the cursor follow the pointer, as in a menu. */
  selectOnHover(flag = true): this {
    this.#hoverSelects.value = flag;
    return this;
  }

  /** The look of the cursor's row, in place of what the stylesheets give it. */
  highlightStyle(style: Live<StyleLike>): this {
    this.#highlight.set(() => Style.from(readLive(style)));
    return this;
  }

  /** Shows the cursor's row as bold text of one colour. */
  highlightColor(color: Live<ColorLike>): this {
    return this.highlightStyle(() => Style.EMPTY.fg(readLive(color)).patch('bold'));
  }

  /** Hears each time that the cursor comes to another item. */
  onSelect(handler: RowHandler<T>): this {
    this.#selected.add(handler);
    return this;
  }

  /** Hears Enter and double clicks on a row. */
  onActivate(handler: RowHandler<T>): this {
    this.#activated.add(handler);
    return this;
  }

  /** Hears each change of the checked items. */
  onCheck(handler: (items: T[]) => unknown): this {
    this.#checked.add(handler);
    return this;
  }

  /** Moves the cursor down a row. */
  selectNext(): void {
    this.#when('order', () => this.rows.moveBy(1, this.#wraps));
  }

  /** Moves the cursor up a row. */
  selectPrevious(): void {
    this.#when('order', () => this.rows.moveBy(-1, this.#wraps));
  }

  /** Moves the cursor to the first row. */
  selectFirst(): void {
    this.#when('order', () => this.rows.selectFirst());
  }

  /** Moves the cursor to the last row. */
  selectLast(): void {
    this.#when('order', () => this.rows.selectLast());
  }

  /** Moves the cursor and the rows a page down. */
  pageDown(): void {
    this.#when('order', () => this.#page(1));
  }

  /** Moves the cursor and the rows a page up. */
  pageUp(): void {
    this.#when('order', () => this.#page(-1));
  }

  /** Checks or unchecks the cursor's row. */
  toggleChecked(): void {
    this.#when('row', () => this.rows.toggleChecked());
  }

  /** Checks the cursor's row and the next, and moves there. */
  checkNext(): void {
    this.#when('order', () => this.#checkWhile(() => this.rows.moveBy(1)));
  }

  /** Checks the cursor's row and the one above, and moves there. */
  checkPrevious(): void {
    this.#when('order', () => this.#checkWhile(() => this.rows.moveBy(-1)));
  }

  /** Checks all the rows that show, or unchecks them if they all are. */
  toggleAll(): void {
    this.#when('order', () => {
      const { rows } = this;
      const count = rows.count();
      let index = 0;
      while (index < count && (rows.isChecked(index) || !rows.isSelectable(index))) index++;
      rows.checkRange(0, count, index < count);
    });
  }

  /** Tells `onActivate()` of the cursor's row. With no row or no listener it returns `false`, and the key goes on. */
  activate(): boolean {
    if (this.#activated.listeners.length === 0) return false;
    return postpone(this, this.rows, 'row', () => this.#activate()) || this.#activate();
  }

  /** @internal Where the cursor's row is on the screen, with the border at its sides. Out of view, the nearest line. */
  cursorRegion(): Rect | undefined {
    const { region, viewport } = this;
    if (!region || !viewport) return undefined;
    const line = clamp(
      this.rowTop(this.rows.selected() ?? 0) - this.firstLine,
      0,
      Math.max(0, this.pageHeight - 1),
    );
    return { ...region, y: viewport.y + this.headerHeight() + line, height: 1 };
  }

  override canRun(action: string): boolean {
    if (CHECKING.has(action) && !this.isMultiple) return false;
    return !(action in RowView.bindings) || this.rowCount() > 0 || this.rows[awaitsRows];
  }

  override handleMouse(event: MouseEvent): void {
    const hovers = event.kind === 'move' && this.#hoverSelects.value;
    if (event.kind !== 'down' && !hovers) return;
    const { rows } = this;
    const index = this.rowUnder(event);
    if (!hovers) {
      this.#pressed = undefined;
      dropPostponed(this);
    }
    if (index === undefined || !rows.isSelectable(index)) return;
    if (hovers) return void (index !== rows.selected() && rows.select(index));
    this.#pressed = { key: rows.keyAt(index), item: rows.itemAt(index) };
    if (this.isMultiple && event.shift) this.#checkWhile(() => rows.select(index));
    else rows.select(index);
    if (
      event.button === 'left' &&
      this.isMultiple &&
      !event.shift &&
      (event.ctrl || this.isOnCheckMark(event))
    )
      rows.toggleChecked(index);
  }

  override handleClick(event: MouseEvent): void {
    // The press may have scrolled, so the row that it landed on counts, and not the one under the release.
    const [pressed, first] = [this.#pressed, this.#clicked];
    this.#pressed = undefined;
    this.#clicked = pressed;
    if (!pressed || !keyTest(pressed.key)(this.rows.selectedKey(), this.rows.selectedItem())) return;
    if (this.isMultiple && (event.shift || event.ctrl || this.isOnCheckMark(event))) return;
    const isSameRow =
      first?.item === undefined ||
      keyTest(first.key)(pressed.key, pressed.item) ||
      sameValue(first.item, pressed.item);
    if ((this.#activatesOnClick || (event.clicks % 2 === 0 && isSameRow)) && this.activate()) event.stop();
  }

  /** @internal Its state. */
  protected abstract get rows(): RowState<T>;

  /** @internal Whether rows can be checked. */
  protected get isMultiple(): boolean {
    return this.#multiple.value;
  }

  /** @internal */
  protected override rowCount(): number {
    return this.rows.count();
  }

  /** @internal The pseudo-classes of a row, for `partStyle()`. */
  protected rowState(index: number): PartState {
    return { ...this.stateOf(this.rowFlags(index)), index, count: this.rows.count() };
  }

  /** @internal A row's `RowFlag`s. */
  protected rowFlags(index: number): number {
    const { rows } = this;
    const { selected, hovered } = this.#rendering ?? this.#specialRows();
    return (
      (index === selected ? RowFlag.Selected : 0) |
      (rows.isChecked(index) ? RowFlag.Checked : 0) |
      (index === hovered ? RowFlag.Hovered : 0) |
      (rows.isSelectable(index) ? 0 : RowFlag.Unselectable) |
      (index % 2 === 1 ? RowFlag.Odd : 0)
    );
  }

  /** @internal The pseudo-classes of the rows that have these flags, but for their places. */
  protected stateOf(flags: number): PartState {
    const disabled = this.isDisabled || (flags & RowFlag.Unselectable) !== 0;
    return {
      selected: (flags & RowFlag.Selected) !== 0,
      checked: (flags & RowFlag.Checked) !== 0,
      hover: !disabled && (flags & RowFlag.Hovered) !== 0,
      focus: this.#active.value || this.hasFocusWithin,
      disabled,
    };
  }

  /** @internal */
  protected override beginRows(): MarkedRows {
    // Read once and not by each row, so that a move of the cursor leaves the other rows as they are.
    const { selected, hovered } = (this.#rendering = this.#specialRows());
    this.#drawnAt = { cursor: selected, line: untracked(() => scrollPosition(this).y) };
    return [selected, hovered];
  }

  /** @internal */
  protected override endRows(): void {
    this.#rendering = undefined;
  }

  #specialRows(): SpecialRows {
    // Printed rows have no cursor.
    const selected = this.runner && this.rows.selected();
    const { pointer } = this;
    return { selected, hovered: !pointer || this.#hoverSelects.value ? undefined : this.rowAt(pointer.y) };
  }

  /** @internal The style of a row's part, with `highlightStyle()` on the cursor's row. */
  protected rowStyle(part: string, state: PartState): Style {
    const highlight = state.selected ? this.#highlight.value : undefined;
    if (!highlight) return this.partStyle(part, state);
    const style = this.partStyle(part, { ...state, selected: false }).patch(highlight);
    return hasPseudoClass(this, 'nocolor') && state.focus ? style.patch('reverse') : style;
  }

  /** @internal The row that a mouse event is on. */
  protected rowUnder(event: MouseEvent): number | undefined {
    const { viewport } = this;
    const inside = viewport && event.x >= viewport.x && event.x < viewport.x + viewport.width;
    return inside ? this.rowAt(this.toLocal(event).y) : undefined;
  }

  /** @internal Whether a mouse event is on a row's check mark. */
  protected isOnCheckMark(_event: MouseEvent): boolean {
    return false;
  }

  /** @internal Scrolls to the cursor. */
  protected revealCursor(): void {
    const index = this.rows.selected();
    if (index !== undefined) this.revealRow(index);
  }

  #when(need: Need, action: () => unknown): void {
    whenThere(this, this.rows, need, action);
  }

  #activate(): boolean {
    const index = this.rows.selected();
    if (index === undefined || !this.#isLoaded(index)) return false;
    this.emit(this.#activated, this.rows.itemAt(index) as T, index);
    return true;
  }

  #isLoaded(index: number): boolean {
    return this.rows.itemAt(index) !== undefined;
  }

  #wasCursorShown(page: number): boolean {
    const { cursor, line = 0 } = this.#drawnAt ?? {};
    return cursor === undefined || (this.rowTop(cursor + 1) > line && this.rowTop(cursor) < line + page);
  }

  #checkWhile(move: () => void): void {
    const { rows } = this;
    const from = rows.selected();
    batch(() => {
      move();
      const to = rows.selected();
      if (to !== undefined) rows.checkRange(from ?? to, to);
    });
  }

  #page(way: 1 | -1): void {
    const { rows } = this;
    const { y } = this.scrollOffset;
    const from = rows.selected();
    // In a box that scrolls, it can be taller than the screen.
    const page = Math.max(1, Math.min(this.pageHeight, this.runner?.size.height ?? 1));
    if (from === undefined) return void rows.moveBy(way);
    const line = Math.min(Math.max(0, this.rowTop(from) + way * page), this.rowTop(rows.count()) - 1);
    this.scrollTo({ y: y + way * page });
    rows.moveBy(this.rowAtLine(line) - from || way);
  }

  #followCursor(): void {
    const view: CursorView<T> = {
      rows: () => this.rows,
      pageHeight: () => this.pageHeight,
      wasShown: (page) => this.#wasCursorShown(page),
      moved: () => void ((this.#autoScrolls || this.hasFocusWithin) && this.revealCursor()),
      arrived: (index) => {
        if (this.#selected.listeners.length > 0 && this.#isLoaded(index))
          this.emit(this.#selected, this.rows.itemAt(index) as T, index);
      },
      fail: (error) => reportError(this, error),
    };
    this.whileMounted(() => followCursor(view));
  }

  #followChecks(): void {
    let started = false;
    this.whileMounted(() => void (started = false));
    this.watch(
      () => this.rows.checks,
      () => {
        if (started && this.#checked.listeners.length > 0) this.emit(this.#checked, this.rows.checkedItems());
        started = true;
      },
    );
  }
}
