import {
  type PartState,
  type Widget,
  isStyledByPlace,
  readLive,
  requestRender,
} from '../../../../core/authoring.js';
import { type Point, Rect } from '../../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../../core/screen/cells/cell-buffer.js';
import { alignOffset } from '../../../../core/text/characters/truncate.js';
import { Style } from '../../../../core/text/style/style.js';
import { plainText } from '../../../records/value-text.js';
import type { RowMarks } from '../../rows/drawn-rows.js';
import { type RowCursor, RowFlag } from '../../rows/row-cursor.js';
import { titleOf } from '../model/column.js';
import type { PlacedColumn } from './column-layout.js';
import { RowLooks } from './row-looks.js';
import { markedOrder, rankWidth } from './sort-marks.js';
import { TableFrame, writeCell } from './table-frame.js';
import { CHECK_WIDTH, type TableGeometry } from './table-geometry.js';
import type { TextLike } from '../../../../core/text/text.js';
import { RulePainter } from './rule-painter.js';
import { Line } from '../../../../core/text/line.js';

/** The protected members of a table that its painter reads. */
export interface PainterHost {
  partStyle(part: string, state?: PartState): Style;
  pointer(): Point | undefined;
  /** The text before the cursor's row. */
  symbol(): string;
}

/** The styles of a row. */
interface RowLook {
  readonly state: PartState;
  readonly fill: Style | undefined;
  readonly textStyle: Style;
  /** Whether its cells give up their own colours, which cannot be read on every cursor. */
  readonly isFlat: boolean;
  readonly symbol: string;
  readonly check: Style | undefined;
  readonly hasCellCursor: boolean;
}

const PLAIN_CELL: PartState = { hover: false };

/** The fill has painted the background already, and a translucent one must not be painted twice. */
const withoutBackground = (style: Style): Style =>
  style.background ? Style.of({ ...style, background: undefined }) : style;

/** Draws a table's header, rows and footer. */
export class TablePainter<Row> {
  readonly #table: Widget;
  readonly #geometry: TableGeometry<Row>;
  readonly #cursor: RowCursor<Row>;
  readonly #host: PainterHost;
  // What all rows share, worked out once for a render.
  #frame!: TableFrame<Row>;
  #rules: RulePainter<Row> | undefined;
  /** Where the first column starts, after the marks. */
  #start = 0;
  /** The blank cell on each side of a cell's text that belongs to it. */
  #pad = 0;
  /** Whether a rule tells rows apart by their places, so that they cannot share looks. */
  #isOrdered = false;
  readonly #looks = new RowLooks(
    (flags) => this.#look(this.#cursor.stateOf(flags), flags),
    () => requestRender(this.#table),
  );

  constructor(table: Widget, geometry: TableGeometry<Row>, cursor: RowCursor<Row>, host: PainterHost) {
    this.#table = table;
    this.#geometry = geometry;
    this.#cursor = cursor;
    this.#host = host;
    table.whileMounted(() => () => this.#looks.stop());
  }

  /** Works out what all the rows of one render share. */
  prepare(area: Rect): void {
    const { columns } = this.#geometry.placed();
    this.#frame = new TableFrame(columns, this.#geometry.frozen(), area, this.#table.viewport ?? area);
    const rules = this.#geometry.shape.rules.value;
    this.#rules =
      rules && new RulePainter(rules, this.#frame, this.#geometry.placed(), this.#host.partStyle('rule'));
    this.#start = columns[0]?.x ?? CHECK_WIDTH;
    this.#pad = this.#geometry.gap > 1 ? 1 : 0;
    this.#isOrdered = ['row', 'cell', 'check'].some((part) => isStyledByPlace(this.#table, part));
    this.#looks.forget();
  }

  renderRow(index: number, area: Rect, buffer: CellBuffer, marks: RowMarks): void {
    if (!this.#geometry.shape.isUneven) return this.#renderCells(index, area, buffer, marks);
    const { heading, above, below } = this.#geometry.partsOf(index);
    const cells = { ...area, y: area.y + above, height: area.height - above - below };
    const rules = this.#rules;
    this.#renderCells(index, rules ? rules.inside(cells) : cells, buffer, marks);
    rules?.draw(buffer, 'text', cells);
    // The header ends with a rule already.
    const { header } = this.#geometry.heights;
    const followsHeader = header > 0 && area.y === (this.#table.viewport ?? area).y + header;
    rules?.draw(buffer, followsHeader ? 'text' : 'middle', { ...area, height: above });
    const last = { ...area, y: cells.y + cells.height, height: below };
    rules?.draw(buffer, this.#geometry.heights.totals > 0 ? 'middle' : 'bottom', last);
    heading.forEach((line, at) => {
      const padded = plainText(line) === '' ? '' : Line.from(line).pad(Number(Boolean(rules)));
      buffer.writeLine(this.#frame.left + 1, area.y + at, padded, this.#host.partStyle('section'));
    });
  }

  #renderCells(index: number, area: Rect, buffer: CellBuffer, marks: RowMarks): void {
    const { rows } = this.#geometry;
    const { left } = this.#frame;
    const flags = this.#cursor.rowFlags(index, marks);
    const look = this.#isOrdered
      ? this.#look(this.#cursor.rowState(index, marks), flags)
      : this.#looks.of(flags);
    const { textStyle } = look;
    if (look.fill) buffer.fill(area, look.fill);
    if (look.symbol)
      buffer.write(left + Number(this.#rules?.rules.frame ?? 0), area.y, look.symbol, textStyle);
    if (look.check)
      buffer.write(left + this.#start - CHECK_WIDTH, area.y, look.state.checked ? '[x]' : '[ ]', look.check);
    const row = rows.itemAt(index);
    this.#eachColumn(area, buffer, textStyle, (placed, x) =>
      this.#writeCell(buffer, placed, { x, y: area.y, width: placed.width, height: area.height }, row, look),
    );
  }

  renderHeader(area: Rect, buffer: CellBuffer): void {
    const rules = this.#rules;
    if (!rules) return this.#renderTitles(area, buffer);
    const frame = Number(rules.rules.frame);
    rules.draw(buffer, 'top', { ...area, height: frame });
    if (!this.#geometry.hasTitles) return;
    const titles = { ...area, y: area.y + frame, height: area.height - frame - 1 };
    this.#renderTitles(rules.inside(titles), buffer);
    rules.draw(buffer, 'text', titles);
    const ends = frame && this.#geometry.rows.count() === 0;
    rules.draw(buffer, ends ? 'bottom' : 'middle', { ...area, y: titles.y + titles.height, height: 1 });
  }

  #renderTitles(area: Rect, buffer: CellBuffer): void {
    const { rows } = this.#geometry;
    const pointer = this.#host.pointer();
    const pad = this.#pad;
    const style = this.#host.partStyle('header', { hover: false });
    const textStyle = withoutBackground(style);
    buffer.fill(area, style);
    const order = markedOrder(rows);
    const over =
      pointer && !this.#table.isDisabled && this.#geometry.isOnHeader(pointer.y) ? pointer.x : undefined;
    const edge = over === undefined ? undefined : this.#geometry.edgeAt(over);
    const hovered = over === undefined || edge ? undefined : this.#geometry.columnAt(over);
    const current = this.#geometry.cursorKind === 'none' ? -1 : rows.selectedColumn();
    this.#eachColumn(area, buffer, textStyle, (placed, x) => {
      const { column, width, align } = placed;
      const rank = order.findIndex((sort) => sort.column === column.key);
      const isSorted = rank >= 0;
      const hover = placed === hovered && column.sortable !== false;
      const own = this.#host.partStyle('title', {
        hover,
        cursor: placed.index === current,
        selected: isSorted,
      });
      if (own.background)
        buffer.fill(Rect.of(x - pad, area.y, width + 2 * pad, area.height), textStyle.bg(own.background));
      const title = titleOf(column);
      const arrow = rows.isBusy() ? '…' : order[rank]?.direction === 'ascending' ? '▲' : '▼';
      const mark = order.length > 1 ? `${arrow}${rank + 1}` : arrow;
      // The arrow takes the blank cell at the left of the title or the two at its right, so no column makes room for it.
      // Numbered arrows would run into each other there, so they stay inside their columns.
      const extra = Math.min(rankWidth(rows, column.key), width);
      const room = { ...placed, width: width - extra };
      const left = align === 'right' ? x + extra : x;
      const used = Math.min(
        room.width,
        this.#write(buffer, room, { ...area, x: left }, title, textStyle.patch(withoutBackground(own))),
      );
      if (isSorted) {
        const start = left + alignOffset(used, room.width, align);
        const space = Number(used < width);
        const at = align === 'right' ? start - mark.length - space : start + used + space;
        buffer.write(at, area.y, mark, textStyle.patch(this.#host.partStyle('sort')));
      }
      if (placed === edge && !this.#rules)
        buffer.write(
          x + width,
          area.y,
          '│',
          textStyle.patch(this.#host.partStyle('divider', { hover: true })),
        );
    });
  }

  renderFooter(area: Rect, buffer: CellBuffer): void {
    const { totals, caption, pager } = this.#geometry.heights;
    const rules = this.#rules;
    const left = (this.#table.viewport ?? area).x;
    if (totals) {
      const style = this.#host.partStyle('footer');
      const frame = Number(rules?.rules.frame ?? 0);
      const isEmpty = this.#geometry.rows.count() === 0;
      const top = isEmpty ? frame : 0;
      const lines = { ...area, y: area.y + top, height: totals - frame - top };
      rules?.draw(buffer, 'top', { ...area, height: top });
      if (rules && !isEmpty) {
        // The upright lines run on from the last row to the totals.
        const { heights, rows, spareLines } = this.#geometry;
        const y = (this.#table.viewport ?? area).y + heights.header + this.#geometry.rowTop(rows.count());
        rules.draw(buffer, 'text', { ...area, y, height: spareLines });
      }
      buffer.fill(rules ? rules.inside(lines) : lines, style);
      this.#eachColumn(lines, buffer, withoutBackground(style), (placed, x) =>
        this.#write(
          buffer,
          placed,
          { ...lines, x },
          readLive(placed.column.footer ?? ''),
          withoutBackground(style),
        ),
      );
      rules?.draw(buffer, 'text', lines);
      rules?.draw(buffer, 'bottom', { ...area, y: lines.y + lines.height, height: frame });
    }
    this.#geometry
      .captionLines()
      .forEach((line, at) =>
        buffer.writeLine(left + 1, area.y + totals + at, line, this.#host.partStyle('caption')),
      );
    if (!pager) return;
    const { text, x } = this.#geometry.pager();
    buffer.write(left + x, area.y + totals + caption, text, this.#host.partStyle('pager'));
  }

  #look(own: PartState, flags: number): RowLook {
    const kind = this.#geometry.cursorKind;
    const isCursorRow = own.selected === true && kind !== 'none';
    const state: PartState = kind === 'row' ? own : { ...own, selected: false, cursor: isCursorRow };
    const rowStyle = this.#cursor.rowStyle('row', state);
    const stripe = flags & RowFlag.Odd ? this.#host.partStyle('stripe') : Style.EMPTY;
    const style = stripe.patch(rowStyle).patch(this.#host.partStyle('cell', PLAIN_CELL));
    const textStyle = withoutBackground(style);
    const isFlat = state.selected === true && rowStyle.foreground !== undefined;
    return {
      state: own,
      fill: style.isEmpty ? undefined : style,
      textStyle,
      isFlat,
      symbol: isCursorRow ? this.#host.symbol() : '',
      check: !this.#cursor.multiple.value
        ? undefined
        : isFlat
          ? textStyle
          : textStyle.patch(this.#host.partStyle('check', state)),
      hasCellCursor: isCursorRow && kind === 'cell',
    };
  }

  #writeCell(
    buffer: CellBuffer,
    placed: PlacedColumn<Row>,
    area: Rect,
    row: Row | undefined,
    look: RowLook,
  ): void {
    const { x, y } = area;
    const { shape, layout } = this.#geometry;
    if (row === undefined)
      return void writeCell(buffer, placed, x, y, '…', look.textStyle.patch(this.#host.partStyle('loading')));
    const text = shape.textOf(placed.column, row);
    const hasCursor = look.hasCellCursor && placed.index === this.#geometry.rows.selectedColumn();
    const pad = this.#pad;
    const style = shape.showsNull(placed.column, row) ? this.#host.partStyle('null') : placed.column.style;
    const cursor = hasCursor ? this.#cursor.rowStyle('cell', { ...look.state, hover: false }) : undefined;
    if (cursor)
      buffer.fill(Rect.of(x - pad, y, placed.width + 2 * pad, area.height), look.textStyle.patch(cursor));
    const flat = look.isFlat || cursor?.foreground !== undefined;
    const given = flat ? undefined : typeof style === 'function' ? style(row) : style;
    const cell = given ? look.textStyle.patch(given) : look.textStyle;
    const width = this.#write(
      buffer,
      placed,
      area,
      flat ? plainText(text) : text,
      cursor ? cell.patch(withoutBackground(cursor)) : cell,
    );
    if (width > placed.width) layout.saw(placed.column, width);
    else if (area.height > 1) layout.sawWrapped(placed.column, text);
  }

  /** Writes text from the top left of an area, and returns the width that its first line would like. */
  #write(
    buffer: CellBuffer,
    placed: PlacedColumn<Row>,
    { x, y, height }: Rect,
    text: TextLike,
    style: Style,
  ): number {
    if (!this.#geometry.shape.wraps) return writeCell(buffer, placed, x, y, text, style);
    const lines = this.#geometry.shape.linesOf(text, placed.width).slice(0, height);
    return lines.map((line, at) => writeCell(buffer, placed, x, y + at, line, style))[0] ?? 0;
  }

  /** Calls back with each column that shows on a line, and its place on the screen. */
  #eachColumn(
    area: Rect,
    buffer: CellBuffer,
    textStyle: Style,
    draw: (placed: PlacedColumn<Row>, x: number) => unknown,
  ): void {
    this.#frame.eachColumn(buffer, draw, (x) => {
      if (this.#geometry.gap > 0 && !this.#rules)
        buffer.fill(
          { ...area, x, width: 1 },
          textStyle.patch(this.#host.partStyle('divider', { hover: false })),
          '│',
        );
    });
  }
}
