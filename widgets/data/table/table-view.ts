import { computed, signal, untracked } from '@preact/signals-core';
import {
  type Live,
  LiveValue,
  type PartState,
  isStyledByPlace,
  readLive,
  requestRender,
  scrollPosition,
} from '../../../core/authoring.js';
import { checkWord } from '../../../core/base/arguments.js';
import { clamp } from '../../../core/geometry/numbers.js';
import { type Point, Rect, type Size } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { alignOffset } from '../../../core/text/characters/truncate.js';
import { Style } from '../../../core/text/style/style.js';
import type { TextLike } from '../../../core/text/text.js';
import { plainText } from '../../records/value-text.js';
import { HIGHLIGHT_SYMBOL } from '../rows/highlight-symbol.js';
import { RowFlag } from '../rows/row-flags.js';
import { RowView } from '../rows/row-view.js';
import { ColumnLayout, type PlacedColumn, type PlacedColumns, widthOf } from './view/column-layout.js';
import { textOf, titleOf } from './model/column.js';
import { RowLooks } from './view/row-looks.js';
import { TableFrame, writeCell } from './view/table-frame.js';
import type { TableState } from './state/table-state.js';

/** What the cursor covers. With `'none'` it does not show, and the keys scroll. */
export type TableCursor = 'row' | 'cell' | 'none';

/** The styles of a row. */
interface RowLook {
  readonly state: PartState;
  readonly fill: Style | undefined;
  readonly ink: Style;
  /** Whether its cells give up their own colours, which cannot be read on every cursor. */
  readonly isFlat: boolean;
  readonly symbol: string;
  readonly check: Style | undefined;
  readonly hasCellCursor: boolean;
}

const PLAIN_CELL: PartState = { hover: false };
const CHECK_WIDTH = 4;
/** Columns thaw if they would leave less than this for the others. */
const LEAST_MOVING = 8;

/** A fill has laid the background already, and a translucent one must not be laid twice. */
const inkOf = (style: Style): Style =>
  style.background ? Style.of({ ...style, background: undefined }) : style;

/** The geometry and the drawing of a `Table`. */
export abstract class TableView<Row> extends RowView<Row> {
  /** @internal */
  protected readonly layout: ColumnLayout<Row> = new ColumnLayout(() => this.rows);
  readonly #cursor = signal<TableCursor | undefined>(undefined);
  readonly #frozen = new LiveValue(0);
  readonly #showsHeader = new LiveValue(true);
  readonly #heights = computed(() => {
    const columns = this.rows.columns();
    const hasHeader = this.#showsHeader.value && columns.some((column) => titleOf(column) !== '');
    const hasTotals = columns.some(({ footer }) => footer !== undefined);
    return { header: Number(hasHeader), totals: Number(hasTotals), pager: Number(this.rows.pageSize() > 0) };
  });
  readonly #mode = computed(
    () => this.#cursor.value ?? (this.rows.columns().some(({ editable }) => editable) ? 'cell' : 'row'),
  );
  /** The rows of the page. */
  readonly #range = computed(() => {
    const { rows } = this;
    const start = rows.page() * rows.pageSize();
    return { start, length: Math.min(rows.count() - start, rows.pageSize() || Infinity) };
  });
  // What all rows share, worked out once for a render.
  #frame!: TableFrame<Row>;
  /** Where the first column starts, after the marks. */
  #start = 0;
  /** The blank cell on each side of a cell's text that belongs to it. */
  #pad = 0;
  /** Whether a rule tells rows apart by their places, so that they cannot share looks. */
  #isOrdered = false;
  readonly #looks = new RowLooks(
    (flags) => this.#look(this.stateOf(flags), flags),
    () => requestRender(this),
  );

  constructor() {
    super();
    this.whileMounted(() => () => this.#looks.stop());
  }

  /** What the cursor covers. Default: `'cell'` if a column is editable, else `'row'`. */
  cursor(kind: TableCursor): this {
    this.#cursor.value = checkWord("A table's cursor", kind, ['row', 'cell', 'none']);
    return this;
  }

  /** Keeps so many columns at the left while the others scroll. */
  frozenColumns(count: Live<number>): this {
    this.#frozen.set(count);
    return this;
  }

  /** Whether the titles show. They do unless all are empty. */
  showHeader(flag: Live<boolean> = true): this {
    this.#showsHeader.set(flag);
    return this;
  }

  /** Shades every other row, as the part `stripe`. */
  zebra(flag: Live<boolean> = true): this {
    return this.attr('zebra', () => (readLive(flag) ? '' : undefined));
  }

  /** The cells between two columns. */
  columnSpacing(cells: Live<number>): this {
    return this.style('column-gap', cells);
  }

  /** Text before the cursor's row, such as `'> '`. */
  highlightSymbol(symbol: string): this {
    return this.style('highlight-symbol', HIGHLIGHT_SYMBOL.format(symbol));
  }

  override measure(availableWidth: number): Size {
    const { width, height } = super.measure(availableWidth);
    const columns = this.placed(availableWidth).width;
    // Columns give way to fit, but a message never makes it scroll sideways.
    return {
      width: availableWidth === Infinity ? width : Math.max(columns, Math.min(width, availableWidth)),
      height,
    };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const { columns } = this.placed();
    this.#frame = new TableFrame(columns, this.frozen(), area, this.viewport ?? area);
    this.#start = columns[0]?.x ?? CHECK_WIDTH;
    this.#pad = this.gap > 1 ? 1 : 0;
    this.#isOrdered = ['row', 'cell', 'check'].some((part) => isStyledByPlace(this, part));
    this.#looks.forget();
    super.render(area, buffer);
  }

  /** @internal */
  protected abstract override get rows(): TableState<Row>;

  /** @internal */
  protected get cursorKind(): TableCursor {
    return this.#mode.value;
  }

  /** @internal */
  protected get gap(): number {
    return this.computedStyle.columnGap;
  }

  /** @internal The columns in a width, by default that of the last layout. */
  protected placed(width = this.pageWidth): PlacedColumns<Row> {
    const start =
      Math.max(1, widthOf(this.styleValue(HIGHLIGHT_SYMBOL))) + (this.isMultiple ? CHECK_WIDTH : 0);
    return this.layout.place(width, start, this.gap);
  }

  /** @internal How many columns are frozen, and the cells that they cover with their divider. */
  protected frozen(): { count: number; width: number } {
    const last = this.placed().columns.slice(0, Math.max(0, this.#frozen.value)).at(-1);
    const width = last ? last.x + last.width + Math.min(this.gap, 2) : 0;
    const fits = last && width + LEAST_MOVING <= this.pageWidth;
    return fits ? { count: last.index + 1, width } : { count: 0, width: 0 };
  }

  /** @internal An `x` from `toLocal()` in the terms of the columns: the frozen ones have not moved. */
  protected columnX(x: number): number {
    const scrolled = untracked(() => scrollPosition(this).x);
    return x - scrolled < this.frozen().width ? x - scrolled : x;
  }

  /** @internal The column at an `x` from `toLocal()`. */
  protected columnAt(x: number): PlacedColumn<Row> | undefined {
    const at = this.columnX(x);
    return this.placed().columns.find((each) => at <= each.x + each.width + Math.max(0, this.gap - 2));
  }

  /** @internal The column whose right edge is at an `x` from `toLocal()`. */
  protected edgeAt(x: number): PlacedColumn<Row> | undefined {
    const at = this.columnX(x);
    return this.placed().columns.find((each) => at === each.x + each.width + (this.gap > 0 ? 0 : -1));
  }

  /** @internal Whether a `y` from `toLocal()` is on the header. */
  protected isOnHeader(y: number): boolean {
    return this.headerHeight() > 0 && y === this.firstLine;
  }

  /** @internal The text of the pager, and where it starts from the table's left edge. */
  protected pager(): { text: string; x: number } {
    const { rows } = this;
    const text = `‹ Page ${rows.page() + 1} of ${rows.totalPages()} ›`;
    return { text, x: Math.max(0, this.pageWidth - text.length - 1) };
  }

  /** @internal */
  protected override contentWidth(): number {
    return this.placed(Infinity).width;
  }

  /** @internal */
  protected override headerHeight(): number {
    return this.#heights.value.header;
  }

  /** @internal */
  protected override footerHeight(): number {
    const { totals, pager } = this.#heights.value;
    return totals + pager;
  }

  /** @internal */
  protected override rowTop(index: number): number {
    const { start, length } = this.#range.value;
    return clamp(index - start, 0, length);
  }

  /** @internal */
  protected override rowAtLine(line: number): number {
    return line + this.#range.value.start;
  }

  /** @internal */
  protected override isLoading(): boolean {
    return super.isLoading() || this.rows.isBusy();
  }

  /** @internal */
  protected override failure(): unknown {
    return super.failure() ?? this.rows.error();
  }

  /** @internal */
  protected override defaultEmptyText(): TextLike {
    const filter = this.rows.filter();
    return filter ? `No rows match “${filter}”` : 'No rows';
  }

  /** @internal */
  protected override canPatch(): boolean {
    return this.render === TableView.prototype.render;
  }

  /** @internal */
  protected override renderRow(index: number, area: Rect, buffer: CellBuffer): void {
    const { rows } = this;
    const frame = this.#frame;
    const { left } = frame;
    const flags = this.rowFlags(index);
    const look = this.#isOrdered ? this.#look(this.rowState(index), flags) : this.#looks.of(flags);
    const { ink } = look;
    if (look.fill) buffer.fill(area, look.fill);
    if (look.symbol) buffer.write(left, area.y, look.symbol, ink);
    if (look.check)
      buffer.write(left + this.#start - CHECK_WIDTH, area.y, look.state.checked ? '[x]' : '[ ]', look.check);
    const row = rows.itemAt(index);
    const write = (placed: PlacedColumn<Row>, x: number, text?: TextLike): void =>
      this.#writeCell(buffer, placed, { x, y: area.y }, row, look, text);
    if (row !== undefined && !look.hasCellCursor && !frame.beside)
      frame.writeRow(buffer, area.y, row, ink, write);
    else this.#eachColumn(area, buffer, ink, write);
  }

  /** @internal */
  protected override renderHeader(area: Rect, buffer: CellBuffer): void {
    const { rows, pointer } = this;
    const pad = this.#pad;
    const style = this.partStyle('header', { hover: false });
    const ink = inkOf(style);
    buffer.fill(area, style);
    const sort = rows.sort();
    const over = pointer && !this.isDisabled && this.isOnHeader(pointer.y) ? pointer.x : undefined;
    const edge = over === undefined ? undefined : this.edgeAt(over);
    const hovered = over === undefined || edge ? undefined : this.columnAt(over);
    const current = this.cursorKind === 'none' ? -1 : rows.selectedColumn();
    this.#eachColumn(area, buffer, ink, (placed, x) => {
      const { column, width, align } = placed;
      const isSorted = sort?.column === column.key;
      const hover = placed === hovered && column.sortable !== false;
      const own = this.partStyle('title', { hover, cursor: placed.index === current, selected: isSorted });
      if (own.background) buffer.fill(Rect.of(x - pad, area.y, width + 2 * pad, 1), ink.bg(own.background));
      const title = titleOf(column);
      // The arrow takes the blank cell at the left of the title or the two at its right, so no column makes room for it.
      const used = Math.min(width, writeCell(buffer, placed, x, area.y, title, ink.patch(inkOf(own))));
      if (isSorted) {
        const start = x + alignOffset(used, width, align);
        const space = Number(used < width);
        const at = align === 'right' ? start - 1 - space : start + used + space;
        const arrow = rows.isBusy() ? '…' : sort.direction === 'ascending' ? '▲' : '▼';
        buffer.write(at, area.y, arrow, ink.patch(this.partStyle('sort')));
      }
      if (placed === edge)
        buffer.write(x + width, area.y, '│', ink.patch(this.partStyle('divider', { hover: true })));
    });
  }

  /** @internal */
  protected override renderFooter(area: Rect, buffer: CellBuffer): void {
    const { totals, pager } = this.#heights.value;
    if (totals) {
      const style = this.partStyle('footer');
      const line = { ...area, height: 1 };
      buffer.fill(line, style);
      this.#eachColumn(line, buffer, inkOf(style), (placed, x) =>
        writeCell(buffer, placed, x, area.y, readLive(placed.column.footer ?? ''), inkOf(style)),
      );
    }
    if (!pager) return;
    const { text, x } = this.pager();
    buffer.write((this.viewport ?? area).x + x, area.y + totals, text, this.partStyle('pager'));
  }

  #look(own: PartState, flags: number): RowLook {
    const kind = this.cursorKind;
    const isCursorRow = own.selected === true && kind !== 'none';
    const state: PartState = kind === 'row' ? own : { ...own, selected: false, cursor: isCursorRow };
    const rowStyle = this.rowStyle('row', state);
    const stripe = flags & RowFlag.Odd ? this.partStyle('stripe') : Style.EMPTY;
    const style = stripe.patch(rowStyle).patch(this.partStyle('cell', PLAIN_CELL));
    const ink = inkOf(style);
    const isFlat = state.selected === true && rowStyle.foreground !== undefined;
    return {
      state: own,
      fill: style.isEmpty ? undefined : style,
      ink,
      isFlat,
      symbol: isCursorRow ? this.styleValue(HIGHLIGHT_SYMBOL) : '',
      check: !this.isMultiple ? undefined : isFlat ? ink : ink.patch(this.partStyle('check', state)),
      hasCellCursor: isCursorRow && kind === 'cell',
    };
  }

  /** `text` is the cell's, if that has been worked out. */
  #writeCell(
    buffer: CellBuffer,
    placed: PlacedColumn<Row>,
    { x, y }: Point,
    row: Row | undefined,
    look: RowLook,
    text?: TextLike,
  ): void {
    if (row === undefined)
      return void writeCell(buffer, placed, x, y, '…', look.ink.patch(this.partStyle('loading')));
    text ??= textOf(placed.column, row);
    const hasCursor = look.hasCellCursor && placed.index === this.rows.selectedColumn();
    const pad = this.#pad;
    const { style } = placed.column;
    const cursor = hasCursor ? this.rowStyle('cell', { ...look.state, hover: false }) : undefined;
    if (cursor) buffer.fill(Rect.of(x - pad, y, placed.width + 2 * pad, 1), look.ink.patch(cursor));
    const flat = look.isFlat || cursor?.foreground !== undefined;
    const given = flat ? undefined : typeof style === 'function' ? style(row) : style;
    const cell = given ? look.ink.patch(given) : look.ink;
    const width = writeCell(
      buffer,
      placed,
      x,
      y,
      flat ? plainText(text) : text,
      cursor ? cell.patch(inkOf(cursor)) : cell,
    );
    if (width > placed.width) this.layout.saw(placed.column, width);
  }

  /** Calls back with each column that shows on a line, and its place on the screen. */
  #eachColumn(
    area: Rect,
    buffer: CellBuffer,
    ink: Style,
    draw: (placed: PlacedColumn<Row>, x: number) => unknown,
  ): void {
    this.#frame.eachColumn(buffer, draw, (x) => {
      if (this.gap > 0) buffer.write(x, area.y, '│', ink.patch(this.partStyle('divider', { hover: false })));
    });
  }
}
