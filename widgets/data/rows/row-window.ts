import { computed, untracked } from '@preact/signals-core';
import {
  type Widget,
  pageOf,
  requestPatch,
  scrollPosition,
  setPatch,
  takesKeys,
  viewOf,
} from '../../../core/authoring.js';
import { type Point, Rect, type Size } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { DrawnRows, type RowMarks } from './drawn-rows.js';

/** The rows that a `RowWindow` shows. The signals that these methods read are tracked. */
export interface RowSource {
  /** How many rows there are. */
  count(): number;
  /** The width that the rows would like. It should not look at them all. */
  width(): number;
  /** Draws one row. `area` is on the screen and moves with the scroll. `marks` is what `marks()` gave. */
  renderRow(index: number, area: Rect, buffer: CellBuffer, marks: RowMarks): void;
  /** The rows that look different, such as the cursor's. It is asked once before rows are drawn. */
  marks?(): RowMarks;
  /**
   * Whether single rows may be drawn again without the widget's `render()`. Each must then be one line, depend only on
   * signals, `marks` and what `render()` has read, and have nothing drawn over it. Default: `false`.
   */
  canPatch?(): boolean;
  /** The line at which a row starts, and for `count()` the height of them all. Default: a line for each row. */
  rowTop?(index: number): number;
  /** The row that covers a line. Give it together with `rowTop()`. */
  rowAtLine?(line: number): number;
  /** How many lines stay above the rows. */
  headerHeight?(): number;
  /** Draws the lines above the rows. `area` moves only with the sideways scroll. */
  renderHeader?(area: Rect, buffer: CellBuffer): void;
  /** How many lines stay below the rows. */
  footerHeight?(): number;
  /** Draws the lines below the rows. */
  renderFooter?(area: Rect, buffer: CellBuffer): void;
  /** Draws what shows between the header and the footer while there are no rows. */
  renderEmpty?(area: Rect, buffer: CellBuffer): void;
}

/**
 * Shows any number of rows in a widget, and draws only those in view. The widget calls `measure()` and `render()`
 * from its own, and scrolls through `overflow-y: auto`.
 */
export class RowWindow {
  readonly #widget: Widget;
  readonly #source: RowSource;
  /** How many lines stay above and below the rows. */
  readonly #pinned = computed(() => this.#headerHeight() + this.#footerHeight());
  #drawn: DrawnRows | undefined;

  constructor(widget: Widget, source: RowSource) {
    this.#widget = widget;
    this.#source = source;
    widget.whileMounted(() => () => this.#stopPatching());
  }

  /** How many lines the rows can show in, as of the last layout. Tracked. */
  get pageHeight(): number {
    return Math.max(0, pageOf(this.#widget).height - this.#pinned.value);
  }

  /** The first line of the rows that is in view. Unlike `scrollOffset`, it forces no layout. Tracked. */
  get firstLine(): number {
    return scrollPosition(this.#widget).y;
  }

  /** The size of all the rows, with the header and the footer. Those are asked anew, since they may wrap. */
  measure(): Size {
    return {
      width: this.#source.width(),
      height: this.#headerHeight() + this.#footerHeight() + this.rowTop(this.#source.count()),
    };
  }

  /** Draws the header, the rows in view and the footer. Pass on what the widget's `render()` was given. */
  render(area: Rect, buffer: CellBuffer): void {
    const source = this.#source;
    const viewport = this.#widget.viewport ?? area;
    const [above, below] = [this.#headerHeight(), this.#footerHeight()];
    const header = Rect.of(area.x, viewport.y, area.width, above);
    const body = Rect.of(viewport.x, viewport.y + above, viewport.width, viewport.height - above - below);
    const count = source.count();
    const clip = Rect.intersection(body, buffer.clip);
    if (count > 0 && !Rect.isEmpty(clip) && source.canPatch?.()) {
      const frame = { area, header, clip, start: this.rowAtLine(0), lines: this.rowTop(count) };
      this.#drawnRows().render(frame, buffer);
    } else {
      this.#stopPatching();
      buffer.clipped(body, () => {
        if (count === 0) source.renderEmpty?.(body, buffer);
        else if (!Rect.isEmpty(clip)) this.#renderRows({ ...area, y: area.y + above }, count, buffer);
      });
      if (above > 0) source.renderHeader?.(header, buffer);
    }
    if (below > 0) source.renderFooter?.(Rect.of(area.x, body.y + body.height, area.width, below), buffer);
  }

  /** The line at which a row starts, counted from the first row's. */
  rowTop(index: number): number {
    return this.#source.rowTop?.(index) ?? index;
  }

  /** The row that covers a line, counted from the first row's. */
  rowAtLine(line: number): number {
    return this.#source.rowAtLine?.(line) ?? line;
  }

  /** The lines of the rows that are on the screen. Inside a box that scrolls, they may be fewer than a page. Tracked. */
  visibleLines(): { from: number; to: number } {
    const view = viewOf(this.#widget);
    // Before the first layout, one row is enough to estimate the others from.
    if (!view) return { from: this.firstLine, to: this.firstLine + 1 };
    const { viewport, clip } = view;
    const shown = Rect.intersection(viewport, clip);
    const from = this.firstLine + Math.max(0, shown.y - viewport.y);
    return { from, to: from + shown.height };
  }

  /** The row at a `y` from the widget's `toLocal()` or `pointer`, unless the header, the footer or nothing is there. */
  rowAt(y: number): number | undefined {
    const line = y - this.#headerHeight();
    if (line < this.firstLine || line >= this.firstLine + this.pageHeight) return undefined;
    return line < this.rowTop(this.#source.count()) ? this.rowAtLine(line) : undefined;
  }

  /** The row under a mouse event or another point on the screen. Borders and scrollbars have none. */
  rowUnder(point: Point): number | undefined {
    const { viewport } = this.#widget;
    const inside = viewport && point.x >= viewport.x && point.x < viewport.x + viewport.width;
    return inside ? this.rowAt(this.#widget.toLocal(point).y) : undefined;
  }

  /** Scrolls a row into view, and some of its columns if given. While the widget has the focus, its ancestors scroll too. */
  reveal(index: number, columns?: { readonly x: number; readonly width: number }): void {
    const widget = this.#widget;
    const top = this.rowTop(index);
    const height = this.rowTop(index + 1) - top + this.#pinned.value;
    const { x, width } = columns ?? { x: untracked(() => scrollPosition(widget).x), width: 1 };
    widget.scrollIntoView({ x, y: top, width, height }, { ancestors: takesKeys(widget) });
  }

  #headerHeight(): number {
    return this.#source.headerHeight?.() ?? 0;
  }

  #footerHeight(): number {
    return this.#source.footerHeight?.() ?? 0;
  }

  #marks(): RowMarks {
    return this.#source.marks?.() ?? [];
  }

  /** `area` starts at the first row. */
  #renderRows(area: Rect, count: number, buffer: CellBuffer): void {
    const { clip } = buffer;
    // Rows after the last line have no height, as on a table's later pages.
    const end = Math.min(clip.y + clip.height - area.y, this.rowTop(count));
    let index = this.rowAtLine(clip.y - area.y);
    const marks = this.#marks();
    for (let top = this.rowTop(index); index < count && top < end; index++) {
      const row = Rect.of(area.x, area.y + top, area.width, this.rowTop(index + 1) - top);
      top += row.height;
      this.#source.renderRow(index, row, buffer, marks);
    }
  }

  #drawnRows(): DrawnRows {
    const drawn = (this.#drawn ??= new DrawnRows({
      marks: () => this.#marks(),
      row: (index, area, buffer, marks) => this.#source.renderRow(index, area, buffer, marks),
      header: (area, buffer) => this.#source.renderHeader?.(area, buffer),
      changed: () => requestPatch(this.#widget),
    }));
    setPatch(this.#widget, drawn.patch.bind(drawn));
    return drawn;
  }

  #stopPatching(): void {
    if (!this.#drawn) return;
    this.#drawn.clear();
    this.#drawn = undefined;
    setPatch(this.#widget, undefined);
  }
}
