import {
  type ColorValue,
  type Live,
  LiveValue,
  type WidgetMessage,
  afterTyping,
  hasPseudoClass,
  isLive,
  pageOf,
  readLive,
  scrollPosition,
  takesKeys,
  translatedKeys,
  widgetMessage,
} from '../../core/authoring.js';
import { Rect, type Size } from '../../core/geometry/rect.js';
import type { Bindings } from '../../core/input/bindings.js';
import type { MouseEvent } from '../../core/input/events.js';
import { type CellBuffer, surfaceOf } from '../../core/screen/cells/cell-buffer.js';
import { Style } from '../../core/text/style/style.js';
import { Text } from '../../core/text/text.js';
import { wrapText } from '../../core/text/wrap.js';
import type { TextPosition } from './editing/document.js';
import { caretOf, documentOf, trackedDocument } from './editing/editor-state.js';
import { type Row, RowLayout } from './editing/row-layout.js';
import { TextAreaState, moveRows } from './editing/text-area-state.js';
import { hintOf, isBare } from './input-field.js';
import { colorProperty, colored } from './part-properties.js';
import { CURRENT_VALUE, EDITOR, POSITION_AT, TextField, drawCaret } from './text-field.js';

const lineNumberColor = colorProperty('line-number-color', 'The colour of a text area’s line numbers.');

/** @internal */
export const HIGHLIGHTS = Symbol('highlights');

/** @internal A styled range of one line. */
export interface Highlight {
  readonly start: number;
  readonly end: number;
  readonly style: Style;
}

const NATURAL_WIDTH = 40;
/** Layout may ask about several widths before it settles on one. */
const KEPT_LAYOUTS = 4;

/**
 * A field for many lines of text. It is as tall as its text, and scrolls where it is given less room.
 *
 *     textArea(notes).showLineNumbers().height(12)
 */
export class TextArea extends TextField<TextAreaState, string> {
  /** Posted with what `onChange()` hears. */
  static readonly Changed: WidgetMessage<TextArea, { value: string }> = widgetMessage('value');
  /** Posted with what `onSubmit()` hears. */
  static readonly Submitted: WidgetMessage<TextArea, { value: string }> = widgetMessage('value');
  static override cssType: string = 'TextArea';
  static override bindings: Bindings = translatedKeys({
    insertLineBreak: { keys: ['enter', 'shift+enter', 'ctrl+j'], description: 'Start a new line' },
    submit: { keys: ['ctrl+enter', 'alt+enter'], description: 'Submit' },
    indent: { keys: ['tab'], description: 'Indent' },
    cursorUp: { keys: ['@up'], description: 'Move up' },
    cursorDown: { keys: ['@down'], description: 'Move down' },
    cursorPageUp: { keys: ['pageup', 'alt+v'], description: 'Move a page up' },
    cursorPageDown: { keys: ['pagedown'], description: 'Move a page down' },
    selectUp: { keys: ['shift+up'], description: 'Select up' },
    selectDown: { keys: ['shift+down'], description: 'Select down' },
    selectPageUp: { keys: ['shift+pageup'], description: 'Select a page up' },
    selectPageDown: { keys: ['shift+pagedown'], description: 'Select a page down' },
  });
  static override parts: readonly string[] = ['row', 'line-number'];
  static override defaultCss: string = `
    TextArea { min-height: 3; overflow: auto; scrollbar-gutter: stable; padding-right: 0; }
    /* Its lines are wrapped to the whole width. */
    TextArea { content-align-horizontal: left !important; }
    TextArea-line:focus { text-style: underline; }
    TextArea-line-number { color: $text-muted; }
    TextArea-line-number:cursor { color: $text; text-style: bold; }
    TextArea-line-number:disabled { color: $text-disabled; }
    TextArea-line-number:nocolor { text-style: dim; }
  `;

  readonly #numbered = new LiveValue(false);
  #indentation: string | undefined;
  #layouts: RowLayout[] = [];

  constructor(state: TextAreaState | string = '') {
    super(state instanceof TextAreaState ? state : new TextAreaState(state));
    this.#keepCaretInView();
    this.#shareScrolling();
  }

  /** Numbers the lines. */
  showLineNumbers(flag: Live<boolean> = true): this {
    this.#numbered.set(flag);
    return this;
  }

  /** The colour of the numbers. */
  lineNumberColor(color: ColorValue): this {
    return this.style('line-number-color', color);
  }

  /** Whether long lines wrap, as they do by default, or scroll sideways. */
  softWrap(flag: Live<boolean> = true): this {
    const mode = (): string => (readLive(flag) ? 'word' : 'none');
    return this.style('text-wrap', isLive(flag) ? mode : mode());
  }

  /** Makes Tab insert this text, and Enter keep a line's indentation. Shift+Tab still leaves the field. */
  indentWith(text: string): this {
    this.#indentation = text;
    return this;
  }

  /** Starts a new line at the caret. */
  insertLineBreak(): void {
    const { row, column } = this.state().selection()?.start ?? this.state().cursor();
    const before = this.#indentation ? this.state().getLine(row).slice(0, column) : '';
    this[EDITOR].edit((state) => state.insert(`\n${/^[ \t]*/.exec(before)![0]}`));
  }

  /** Indents at the caret, or each line of a selection that covers several. */
  indent(): void {
    const text = this.#indentation ?? '\t';
    this[EDITOR].edit((state) => {
      const range = state.selection();
      if (!range || range.start.row === range.end.row) return state.insert(text);
      const start = { row: range.start.row, column: 0 };
      state.select(start, range.end);
      state.insert(state.selectedText().replace(/(?<![^\n])(?=[^\n])/g, () => text));
      state.select(start, caretOf(state).head);
    });
  }

  /** Moves up a row. Tells whether there was one: from the first, the key goes on to the field's ancestors. */
  cursorUp(): boolean {
    return this.#move(-1, false);
  }

  /** Moves down a row. Tells whether there was one. */
  cursorDown(): boolean {
    return this.#move(1, false);
  }

  /** Moves up a page. Tells whether it moved. */
  cursorPageUp(): boolean {
    return this.#page(-1, false);
  }

  /** Moves down a page. Tells whether it moved. */
  cursorPageDown(): boolean {
    return this.#page(1, false);
  }

  /** Selects up a row. */
  selectUp(): void {
    this.#move(-1, true);
  }

  /** Selects down a row. */
  selectDown(): void {
    this.#move(1, true);
  }

  /** Selects up a page. */
  selectPageUp(): void {
    this.#page(-1, true);
  }

  /** Selects down a page. */
  selectPageDown(): void {
    this.#page(1, true);
  }

  override canRun(action: string): boolean {
    if (action === 'indent') return this.#indentation !== undefined && !this.isReadOnly;
    return action === 'insertLineBreak' ? !this.isReadOnly : super.canRun(action);
  }

  override measure(availableWidth: number): Size {
    const { lines } = trackedDocument(this.state());
    const gutter = this.#gutter;
    if (this.computedStyle.textWrap === 'none')
      return { width: gutter + this.#layoutAt(availableWidth).widest + 1, height: lines.length };
    const height = availableWidth === Infinity ? lines.length : this.#layoutAt(availableWidth).height;
    return { width: Math.min(gutter + NATURAL_WIDTH, availableWidth), height };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const state = this.state();
    const { clip } = buffer;
    const viewport = this.viewport ?? area;
    const layout = this.#layoutAt(viewport.width);
    layout.reorders = surfaceOf(buffer).reorders;
    const gutter = this.#gutter;
    const box = Rect.of(viewport.x + gutter, viewport.y, viewport.width - gutter, viewport.height);
    const bottom = Math.min(clip.y + clip.height, area.y + layout.height);
    for (let y = clip.y; y < bottom; y++) {
      const row = layout.rowAt(y - area.y);
      const part = { cursor: this.isFocused && row.line === state.cursorRow() };
      buffer.restyle(Rect.of(viewport.x, y, viewport.width, 1), this.partStyle('row', part));
      if (gutter > 0 && row.start === 0) {
        const style = colored(this.partStyle('line-number', part), this.styleValue(lineNumberColor));
        buffer.write(viewport.x, y, String(row.line + 1).padStart(gutter - 1), style);
      }
      buffer.clipped(box, () => this.#drawRow(buffer, layout, row, area.x + gutter, y));
    }
    if (state.isEmpty()) {
      const { text, style } = hintOf(this);
      wrapText(Text.from(text), box.width - 1).forEach((line, y) =>
        buffer.writeLine(box.x, box.y + y, line, style),
      );
    }
    if (isBare(this))
      buffer.restyle({ ...viewport, y: box.y + box.height - 1, height: 1 }, this.partStyle('line'));
    if (this.isInvalid)
      buffer.write(viewport.x + viewport.width - 1, viewport.y, '!', this.partStyle('marker'));
    const caret = layout.pointOf(state.cursor());
    const cell = Rect.of(area.x + gutter + caret.x, area.y + caret.y, 1, 1);
    if (cell.x >= box.x) drawCaret(this, buffer, cell);
  }

  /** @internal */
  protected override [CURRENT_VALUE](): string {
    return this.state().text();
  }

  /** @internal */
  protected override [POSITION_AT](event: MouseEvent): TextPosition {
    const { x, y } = this.toLocal(event);
    const layout = this.#layout;
    if (y >= layout.height) return documentOf(this.state()).end;
    return layout.positionAt({ x: y < 0 ? 0 : x - this.#gutter, y });
  }

  /** @internal The styled ranges of a line between two offsets. */
  protected [HIGHLIGHTS](_line: number, _from: number, _to: number): readonly Highlight[] {
    return [];
  }

  #drawRow(buffer: CellBuffer, layout: RowLayout, row: Row, x: number, y: number): void {
    const { cells } = layout;
    const { line, start, end, isLast } = row;
    const text = this.state().getLine(line);
    const range = this.state().selection();
    const selected =
      range && range.start.row <= line && line <= range.end.row
        ? {
            start: range.start.row < line ? 0 : range.start.column,
            end: range.end.row > line ? Infinity : range.end.column,
            style: this.partStyle('selection'),
          }
        : undefined;
    const reordered = layout.reordered(row);
    if (reordered) {
      const ranges = [...this[HIGHLIGHTS](line, start, end), ...(selected ? [selected] : [])];
      return reordered.draw(buffer, x, y, (at) =>
        ranges.reduce(
          (style, each) => (at >= each.start && at < each.end ? style.patch(each.style) : style),
          Style.EMPTY,
        ),
      );
    }
    cells.draw(buffer, text, { x, y, start, end, selected });
    const visibleEnd = cells.advance(text, start, end, buffer.clip.x + buffer.clip.width - x).offset;
    const highlights = this[HIGHLIGHTS](line, start, visibleEnd);
    const columnOf = (offset: number): number =>
      x + cells.advance(text, start, Math.max(start, Math.min(offset, end))).x;
    // The selection goes over the highlights.
    for (const each of selected && highlights.length > 0 ? [...highlights, selected] : highlights) {
      const left = columnOf(each.start);
      buffer.restyle(Rect.of(left, y, columnOf(each.end) - left, 1), each.style);
    }
    // A selected line break shows as one cell, so that an empty line in a selection does too.
    if (isLast && selected?.end === Infinity)
      buffer.write(x + cells.advance(text, start, end).x, y, ' ', selected.style);
  }

  get #gutter(): number {
    return this.#numbered.value ? Math.max(2, String(this.state().lineCount()).length) + 1 : 0;
  }

  get #layout(): RowLayout {
    return this.#layoutAt(this.viewport?.width ?? Infinity);
  }

  /** The last cell of each row is kept for the caret. */
  #layoutAt(room: number): RowLayout {
    const { textWrap: wrap, tabSize } = this.computedStyle;
    const width = wrap === 'none' ? Infinity : Math.max(1, Math.floor(room) - this.#gutter - 1);
    const layout =
      this.#layouts.find(
        ({ shape }) => shape.width === width && shape.wrap === wrap && shape.tabSize === tabSize,
      ) ?? new RowLayout(documentOf(this.state()), { wrap, width, tabSize });
    this.#layouts = [layout, ...this.#layouts.filter((other) => other !== layout)].slice(0, KEPT_LAYOUTS);
    trackedDocument(this.state());
    return layout;
  }

  #move(rows: number, select: boolean): boolean {
    const moved = moveRows(this.state(), rows, select, this.#layout);
    this.#reveal();
    return moved;
  }

  #page(pages: number, select: boolean): boolean {
    const height = Math.min(this.viewport?.height ?? 1, this.runner?.size.height ?? 1);
    const rows = pages * Math.max(1, height - 1);
    this.scrollBy({ y: rows });
    return this.#move(rows, select);
  }

  #reveal(): void {
    if (!this.viewport) return;
    const { x, y } = this.#layout.pointOf(caretOf(this.state()).head);
    this.scrollIntoView(Rect.of(x, y, this.#gutter + 1, 1), { ancestors: takesKeys(this) });
  }

  #keepCaretInView(): void {
    const state = this.state();
    const reveal = (): void => this.#reveal();
    let revision: number | undefined;
    this.watch(
      () => state.cursor(),
      () => {
        // Text that code puts into a field that is not in use does not pull the view along.
        if (this.isFocused || revision === documentOf(state).revision) afterTyping(this, reveal);
        revision = documentOf(state).revision;
      },
    );
    this.watch(
      () => {
        if (!this.isFocused) return undefined;
        const { width, height } = pageOf(this);
        return `${width} ${height}`;
      },
      // A press puts the caret where it points, which the view must not move away from first.
      (size) => size && !hasPseudoClass(this, 'active') && this.#reveal(),
    );
  }

  /** Keeps the state's `scrollRow()` and the engine's offset in step, whichever of them changes. */
  #shareScrolling(): void {
    const state = this.state();
    let shown = 0;
    this.watch(
      () => state.scrollRow(),
      (row) => row !== shown && this.scrollTo({ y: this.#layout.firstRowOf((shown = row)) }),
    );
    this.watch(
      () => scrollPosition(this).y,
      (y) => state.scrollToRow((shown = y === 0 ? 0 : this.#layout.rowAt(y).line)),
    );
  }
}
