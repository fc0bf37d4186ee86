import { computed, untracked } from '@preact/signals-core';
import {
  type Live,
  LiveValue,
  Widget,
  pageOf,
  requestPatch,
  scrollPosition,
  setPatch,
  takesKeys,
  viewOf,
} from '../../../core/authoring.js';
import { causeOf } from '../../../core/base/error-message.js';
import { Rect, type Size } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { Line } from '../../../core/text/line.js';
import { Text, type TextLike } from '../../../core/text/text.js';
import { DrawnRows, type MarkedRows } from './drawn-rows.js';

/** What shows in place of rows. */
interface RowMessage {
  readonly kind: 'empty' | 'loading' | 'error';
  readonly text: TextLike;
}

/** When a scrollbar shows. */
export type ScrollbarPolicy = 'as-needed' | 'always' | 'none';

/**
 * Any number of rows, of which only those in view are drawn. A subclass gives `rowCount()`, `contentWidth()` and
 * `renderRow()`, and may pin a few lines above and below the rows.
 */
export abstract class RowWindow extends Widget {
  static override cssType: string = 'RowWindow';
  static override parts: readonly string[] = ['empty', 'loading', 'error'];
  static override defaultCss: string = `
    RowWindow { overflow-y: auto; }
    RowWindow { border-color: $border; border-title-color: $text; border-title-style: bold; }
    RowWindow[titled] { border-style: rounded; }
    RowWindow:focus-within { border-color: $border-focus; border-title-color: $text-primary; }
    RowWindow:focus-within:nocolor { border-title-style: bold reverse; }
    RowWindow:disabled { color: $text-disabled; }
    RowWindow-empty, RowWindow-loading { color: $text-muted; text-style: italic; }
    RowWindow-error { color: $text-error; }
    RowWindow-error:nocolor { text-style: bold; }
  `;

  readonly #emptyText = new LiveValue<TextLike | undefined>(undefined);
  readonly #loading = new LiveValue(false);
  readonly #error = new LiveValue<unknown>(undefined);
  /** How many lines stay above and below the rows. */
  readonly #pinned = computed(() => this.headerHeight() + this.#bottomHeight());
  #drawn: DrawnRows | undefined;

  constructor() {
    super();
    this.setPseudoClass('empty', () => this.rowCount() === 0);
    this.setPseudoClass('loading', () => this.isLoading());
    this.whileMounted(() => () => this.#stopPatching());
  }

  /** The text in the top of its border. It gets a border if it has none. */
  title(text: Live<TextLike>): this {
    return this.attr('titled', '').borderTitle(text);
  }

  /** What shows while there are no rows. */
  emptyText(text: Live<TextLike>): this {
    this.#emptyText.set(text);
    return this;
  }

  /** Says that rows are on their way. Those that it has stay. */
  loading(flag: Live<boolean> = true): this {
    this.#loading.set(flag);
    return this;
  }

  /** Shows an error or a message in place of the rows, or under them if there are any. `undefined` ends that. */
  error(error: Live<unknown>): this {
    this.#error.set(error);
    return this;
  }

  /** When the scrollbar shows. */
  scrollbar(policy: ScrollbarPolicy = 'always'): this {
    return this.style('scrollbar-policy', policy);
  }

  override measure(availableWidth: number): Size {
    const pinned = this.#pinned.value;
    const count = this.rowCount();
    if (count > 0) return { width: this.contentWidth(), height: pinned + this.rowTop(count) };
    const text = Text.from(this.#message().text);
    return {
      width: Math.max(this.contentWidth(), Math.min(text.width + 2, availableWidth)),
      height: pinned + wrapped(text, availableWidth).height,
    };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const viewport = this.viewport ?? area;
    const header = this.headerHeight();
    const below = this.#bottomHeight();
    const body = Rect.of(viewport.x, viewport.y + header, viewport.width, viewport.height - header - below);
    const count = this.rowCount();
    const top = Rect.of(area.x, viewport.y, area.width, header);
    const clip = Rect.intersection(body, buffer.clip);
    if (count > 0 && !Rect.isEmpty(clip) && this.canPatch()) {
      const frame = { area, header: top, clip, start: this.rowAtLine(0), lines: this.rowTop(count) };
      this.#drawnRows().render(frame, buffer);
    } else {
      this.#stopPatching();
      buffer.clipped(body, () => {
        if (count === 0) return this.#renderMessage(body, buffer);
        if (!Rect.isEmpty(clip)) this.#renderRows({ ...area, y: area.y + header }, count, buffer);
      });
      if (header > 0) this.renderHeader(top, buffer);
    }
    const footer = this.footerHeight();
    const bottom = body.y + body.height;
    if (footer > 0) this.renderFooter(Rect.of(area.x, bottom + below - footer, area.width, footer), buffer);
    if (below > footer) {
      const line = Line.from(this.#message().text);
      buffer.writeLine(viewport.x + 1, bottom, line, this.partStyle('error'), viewport.width - 1);
    }
  }

  /** @internal How many rows there are. */
  protected abstract rowCount(): number;

  /** @internal The width that the rows would like. It must not look at them all. */
  protected abstract contentWidth(): number;

  /** @internal Draws one row. `area` is on the screen, and moves with the scroll. */
  protected abstract renderRow(index: number, area: Rect, buffer: CellBuffer): void;

  /**
   * @internal Whether single rows can be drawn again with no `render()`. They must be one line each, depend on
   * nothing but signals, `beginRows()` and what `render()` has read, and have nothing drawn over them. Tracked.
   */
  protected canPatch(): boolean {
    return false;
  }

  /** @internal Called before rows are drawn. Gives those that look different, such as the cursor's. */
  protected beginRows(): MarkedRows {
    return [];
  }

  /** @internal Called after rows are drawn. */
  protected endRows(): void {}

  /** @internal The line at which a row starts, and for `rowCount()` the height of them all. Override with `rowAtLine()`. */
  protected rowTop(index: number): number {
    return index;
  }

  /** @internal The row that covers a line. */
  protected rowAtLine(line: number): number {
    return line;
  }

  /** @internal How many lines stay above the rows. */
  protected headerHeight(): number {
    return 0;
  }

  /** @internal How many lines stay below the rows. */
  protected footerHeight(): number {
    return 0;
  }

  /** @internal Draws the lines above the rows. `area` moves only with the sideways scroll. */
  protected renderHeader(_area: Rect, _buffer: CellBuffer): void {}

  /** @internal Draws the lines below the rows. */
  protected renderFooter(_area: Rect, _buffer: CellBuffer): void {}

  /** @internal Whether rows are on their way. */
  protected isLoading(): boolean {
    return this.#loading.value;
  }

  /** @internal What went wrong, if anything did. */
  protected failure(): unknown {
    return this.#error.value;
  }

  /** @internal What shows while there are no rows, unless `emptyText()` was given. */
  protected defaultEmptyText(): TextLike {
    return 'No items';
  }

  /** @internal The lines that rows can show in, as of the last layout. Tracked. */
  protected get pageHeight(): number {
    return Math.max(0, pageOf(this).height - this.#pinned.value);
  }

  /** @internal The first line of the rows that is in view. Unlike `scrollOffset`, it forces no layout. Tracked. */
  protected get firstLine(): number {
    return scrollPosition(this).y;
  }

  /** @internal The columns that rows can show in, as of the last layout. Tracked. */
  protected get pageWidth(): number {
    return pageOf(this).width;
  }

  /** @internal The lines of the rows that are on the screen, which in a box that scrolls may be fewer than a page. Tracked. */
  protected visibleLines(): { from: number; to: number } {
    const view = viewOf(this);
    // Before its first layout, one row is enough to judge the others by.
    if (!view) return { from: this.firstLine, to: this.firstLine + 1 };
    const { viewport, clip } = view;
    const shown = Rect.intersection(viewport, clip);
    const from = this.firstLine + Math.max(0, shown.y - viewport.y);
    return { from, to: from + shown.height };
  }

  /** @internal The row at a `y` from `toLocal()` or `pointer`, unless a pinned line or nothing is there. */
  protected rowAt(y: number | undefined): number | undefined {
    if (y === undefined) return undefined;
    const line = y - this.headerHeight();
    if (line < this.firstLine || line >= this.firstLine + this.pageHeight) return undefined;
    return line < this.rowTop(this.rowCount()) ? this.rowAtLine(line) : undefined;
  }

  /** @internal Scrolls a row clear of the pinned lines, and some of its columns if given. With the focus, ancestors scroll too. */
  protected revealRow(index: number, columns?: { readonly x: number; readonly width: number }): void {
    const top = this.rowTop(index);
    const height = this.rowTop(index + 1) - top + this.#pinned.value;
    const { x, width } = columns ?? { x: untracked(() => scrollPosition(this).x), width: 1 };
    this.scrollIntoView({ x, y: top, width, height }, { ancestors: takesKeys(this) });
  }

  /** `area` starts at the first row. */
  #renderRows(area: Rect, count: number, buffer: CellBuffer): void {
    const { clip } = buffer;
    // Rows after the last line have no height, as on a table's later pages.
    const end = Math.min(clip.y + clip.height - area.y, this.rowTop(count));
    let index = this.rowAtLine(clip.y - area.y);
    try {
      this.beginRows();
      for (let top = this.rowTop(index); index < count && top < end; index++) {
        const row = Rect.of(area.x, area.y + top, area.width, this.rowTop(index + 1) - top);
        top += row.height;
        this.renderRow(index, row, buffer);
      }
    } finally {
      this.endRows();
    }
  }

  #drawnRows(): DrawnRows {
    const drawn = (this.#drawn ??= new DrawnRows({
      begin: this.beginRows.bind(this),
      end: this.endRows.bind(this),
      row: this.renderRow.bind(this),
      header: this.renderHeader.bind(this),
      changed: () => requestPatch(this),
    }));
    setPatch(this, drawn.patch.bind(drawn));
    return drawn;
  }

  #stopPatching(): void {
    if (!this.#drawn) return;
    this.#drawn.clear();
    this.#drawn = undefined;
    setPatch(this, undefined);
  }

  #hasFailed(): boolean {
    const failure = this.failure();
    return failure != null && failure !== false && failure !== '';
  }

  #bottomHeight(): number {
    return this.footerHeight() + Number(this.#hasFailed() && this.rowCount() > 0);
  }

  #message(): RowMessage {
    if (this.#hasFailed()) return { kind: 'error', text: `✗ ${causeOf(this.failure())}` };
    if (this.isLoading()) return { kind: 'loading', text: 'Loading…' };
    return { kind: 'empty', text: this.#emptyText.value ?? this.defaultEmptyText() };
  }

  #renderMessage(body: Rect, buffer: CellBuffer): void {
    const { kind, text } = this.#message();
    const { lines } = wrapped(Text.from(text), body.width);
    const style = this.partStyle(kind);
    // With room to spare it goes in the middle. In a tight box, such as a dropdown, it lines up like a row.
    const spare = body.height - lines.length;
    const top = body.y + Math.max(0, Math.floor(spare / 2)) - this.firstLine;
    lines.forEach((line, index) => {
      const inset = spare > 1 ? Math.floor((body.width - line.width) / 2) : Number(body.width > 2);
      buffer.writeLine(body.x + inset, top + index, line, style);
    });
  }
}

const wrapped = (text: Text, width: number): Text => text.wrap(Math.max(1, width - 2));
