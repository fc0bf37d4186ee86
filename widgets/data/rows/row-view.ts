import { batch } from '@preact/signals-core';
import {
  type Live,
  PostedEvent,
  isHeard,
  readLive,
  reportError,
  translatedKeys,
  wantsKey,
} from '../../../core/authoring.js';
import type { ColorLike } from '../../../core/color/color.js';
import type { Rect } from '../../../core/geometry/rect.js';
import type { Bindings } from '../../../core/input/bindings.js';
import type { MouseEvent } from '../../../core/input/events.js';
import { Style, type StyleLike } from '../../../core/text/style/style.js';
import { sameValue } from '../../records/same-value.js';
import { type CursorView, followCursor } from './follow-cursor.js';
import { keyTest } from './keys.js';
import { dropPostponed, postpone, whenThere } from './late-actions.js';
import { RowCursor } from './row-cursor.js';
import { type RowContent, RowPanel, rowContent, rowWindow } from './row-panel.js';
import { type Need, type RowState, awaitsRows, checkChanges } from './row-state.js';

// These name members that a subclass in an app must not collide with.
export const cursorRegion: unique symbol = Symbol('cursorRegion');
export const rowCursor: unique symbol = Symbol('rowCursor');

/** Hears about one row. */
export type RowHandler<T> = (item: T, index: number) => unknown;

/** The rows of a view that has a cursor. Its `marks()` must give the cursor's. */
export interface CursorContent<T> extends RowContent {
  rows(): RowState<T>;
  /** Whether a mouse event is on a row's check mark. */
  isOnCheckMark?(event: MouseEvent): boolean;
  /** Scrolls to the cursor, if that takes more than revealing its row. */
  revealCursor?(): void;
}

/** The content of a view that has one state for good, and one line for each row. */
export function plainRows<T>(
  rows: RowState<T>,
  cursor: RowCursor<T>,
  drawing: Pick<RowContent, 'width' | 'renderRow'>,
): CursorContent<T> {
  return { rows: () => rows, count: () => rows.count(), marks: () => cursor.marks(), ...drawing };
}

interface Press<T> {
  readonly key: unknown;
  readonly item: T | undefined;
}

const CHECKING = new Set(['toggleChecked', 'toggleAll', 'checkNext', 'checkPrevious']);

/**
 * Rows with a cursor that the keys and the mouse move, and optional multiple selection.
 * A subclass gives `[rowContent]`, puts `rowCss()` in its default CSS, and styles each row through `[rowCursor]`.
 */
export abstract class RowView<T> extends RowPanel {
  static override cssType: string = 'RowView';
  static override bindings: Bindings = translatedKeys({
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
  });

  /** @internal */
  protected abstract override readonly [rowContent]: CursorContent<T>;
  /** @internal */
  protected readonly [rowCursor]: RowCursor<T> = new RowCursor(this, this[rowWindow], {
    rows: () => this.#rows,
    pointer: () => this.pointer,
    partStyle: (part, state) => this.partStyle(part, state),
  });
  readonly #selected = new PostedEvent<[item: T, index: number]>('Selected');
  readonly #activated = new PostedEvent<[item: T, index: number]>('Activated');
  readonly #checked = new PostedEvent<[items: T[]]>('Checked');
  #wraps = false;
  #autoScrolls = true;
  #activatesOnClick = false;
  #pressed: Press<T> | undefined;
  /** The row of the last click. Rows can shift between the two halves of a double click. */
  #clicked: Press<T> | undefined;

  constructor() {
    super();
    this.focusable();
    this.#followCursor();
    this.#followChecks();
  }

  /** Lets the user check any number of rows. */
  multiple(flag: Live<boolean> = true): this {
    this[rowCursor].multiple.set(flag);
    return this;
  }

  /** Draws the cursor as if it had the focus, as suits rows that a text field steers. */
  active(flag: Live<boolean> = true): this {
    this[rowCursor].active.set(flag);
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
    this[rowCursor].followsPointer.value = flag;
    return this;
  }

  /** The look of the cursor's row, in place of what the stylesheets give it. */
  highlightStyle(style: Live<StyleLike>): this {
    this[rowCursor].highlight.set(() => Style.from(readLive(style)));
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
    this.#when('order', () => this.#rows.moveBy(1, this.#wraps));
  }

  /** Moves the cursor up a row. */
  selectPrevious(): void {
    this.#when('order', () => this.#rows.moveBy(-1, this.#wraps));
  }

  /** Moves the cursor to the first row. */
  selectFirst(): void {
    this.#when('order', () => this.#rows.selectFirst());
  }

  /** Moves the cursor to the last row. */
  selectLast(): void {
    this.#when('order', () => this.#rows.selectLast());
  }

  /** Moves the cursor and the rows a page down. */
  pageDown(): void {
    this.#when('order', () => this[rowCursor].page(1));
  }

  /** Moves the cursor and the rows a page up. */
  pageUp(): void {
    this.#when('order', () => this[rowCursor].page(-1));
  }

  /** Checks or unchecks the cursor's row. */
  toggleChecked(): void {
    this.#when('row', () => this.#rows.toggleChecked());
  }

  /** Checks the cursor's row and the next, and moves there. */
  checkNext(): void {
    this.#when('order', () => this.#checkWhile(() => this.#rows.moveBy(1)));
  }

  /** Checks the cursor's row and the one above, and moves there. */
  checkPrevious(): void {
    this.#when('order', () => this.#checkWhile(() => this.#rows.moveBy(-1)));
  }

  /** Checks all the rows that show, or unchecks them if they all are. */
  toggleAll(): void {
    this.#when('order', () => {
      const rows = this.#rows;
      const count = rows.count();
      let index = 0;
      while (index < count && (rows.isChecked(index) || !rows.isSelectable(index))) index++;
      rows.checkRange(0, count, index < count);
    });
  }

  /** Tells `onActivate()` of the cursor's row. With no row or no listener it returns `false`, and the key goes on. */
  activate(): boolean {
    if (!wantsKey(this, this.#activated)) return false;
    return postpone(this, this.#rows, 'row', () => this.#activate()) || this.#activate();
  }

  /** @internal Where the cursor's row is on the screen, with the border at its sides. Out of view, the nearest line. */
  [cursorRegion](): Rect | undefined {
    const { region, viewport } = this;
    if (!region || !viewport) return undefined;
    const header = this[rowContent].headerHeight?.() ?? 0;
    return { ...region, y: viewport.y + header + this[rowCursor].line(), height: 1 };
  }

  override canRun(action: string): boolean {
    if (CHECKING.has(action) && !this.#isMultiple) return false;
    return !(action in RowView.bindings) || this.#rows.count() > 0 || this.#rows[awaitsRows];
  }

  override handleMouse(event: MouseEvent): void {
    const hovers = event.kind === 'move' && this[rowCursor].followsPointer.value;
    if (event.kind !== 'down' && !hovers) return;
    const rows = this.#rows;
    const index = this[rowWindow].rowUnder(event);
    if (!hovers) {
      this.#pressed = undefined;
      dropPostponed(this);
    }
    if (index === undefined || !rows.isSelectable(index)) return;
    if (hovers) return void (index !== rows.selected() && rows.select(index));
    this.#pressed = { key: rows.keyAt(index), item: rows.itemAt(index) };
    if (this.#isMultiple && event.shift) this.#checkWhile(() => rows.select(index));
    else rows.select(index);
    if (
      event.button === 'left' &&
      this.#isMultiple &&
      !event.shift &&
      (event.ctrl || this.#isOnCheckMark(event))
    )
      rows.toggleChecked(index);
  }

  override handleClick(event: MouseEvent): void {
    // The press may have scrolled, so the row that it landed on counts, and not the one under the release.
    const [pressed, first] = [this.#pressed, this.#clicked];
    this.#pressed = undefined;
    this.#clicked = pressed;
    if (!pressed || !keyTest(pressed.key)(this.#rows.selectedKey(), this.#rows.selectedItem())) return;
    if (this.#isMultiple && (event.shift || event.ctrl || this.#isOnCheckMark(event))) return;
    const isSameRow =
      first?.item === undefined ||
      keyTest(first.key)(pressed.key, pressed.item) ||
      sameValue(first.item, pressed.item);
    if ((this.#activatesOnClick || (event.clicks % 2 === 0 && isSameRow)) && this.activate()) event.stop();
  }

  get #rows(): RowState<T> {
    return this[rowContent].rows();
  }

  get #isMultiple(): boolean {
    return this[rowCursor].multiple.value;
  }

  #isOnCheckMark(event: MouseEvent): boolean {
    return this[rowContent].isOnCheckMark?.(event) === true;
  }

  #revealCursor(): void {
    const content = this[rowContent];
    if (content.revealCursor) content.revealCursor();
    else this[rowCursor].reveal();
  }

  #when(need: Need, action: () => unknown): void {
    whenThere(this, this.#rows, need, action);
  }

  #activate(): boolean {
    const index = this.#rows.selected();
    if (index === undefined || !this.#isLoaded(index)) return false;
    this.emit(this.#activated, this.#rows.itemAt(index) as T, index);
    return true;
  }

  #isLoaded(index: number): boolean {
    return this.#rows.itemAt(index) !== undefined;
  }

  #checkWhile(move: () => void): void {
    const rows = this.#rows;
    const from = rows.selected();
    batch(() => {
      move();
      const to = rows.selected();
      if (to !== undefined) rows.checkRange(from ?? to, to);
    });
  }

  #followCursor(): void {
    const view: CursorView<T> = {
      rows: () => this.#rows,
      pageHeight: () => this[rowWindow].pageHeight,
      wasShown: (page) => this[rowCursor].wasShown(page),
      moved: () => void ((this.#autoScrolls || this.hasFocusWithin) && this.#revealCursor()),
      arrived: (index) => {
        if (isHeard(this, this.#selected) && this.#isLoaded(index))
          this.emit(this.#selected, this.#rows.itemAt(index) as T, index);
      },
      fail: (error) => reportError(this, error),
    };
    this.whileMounted(() => followCursor(view));
  }

  #followChecks(): void {
    let started = false;
    this.whileMounted(() => void (started = false));
    this.watch(
      () => this.#rows[checkChanges],
      () => {
        if (started && isHeard(this, this.#checked)) this.emit(this.#checked, this.#rows.checkedItems());
        started = true;
      },
    );
  }
}
