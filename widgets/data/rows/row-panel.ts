import { type Live, LiveValue, Widget, say } from '../../../core/authoring.js';
import { Rect, type Size } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { Line } from '../../../core/text/line.js';
import { Text, type TextLike } from '../../../core/text/text.js';
import { reasonFor } from './reason.js';
import { type RowSource, RowWindow } from './row-window.js';

// These name members that a subclass in an app must not collide with.
export const rowContent: unique symbol = Symbol('rowContent');
export const rowWindow: unique symbol = Symbol('rowWindow');

/** The rows of a panel, and why there may be none. */
export interface RowContent extends Omit<RowSource, 'renderEmpty'> {
  /** Works out what all the rows of one render share. */
  prepare?(area: Rect): void;
  /** Whether rows are on their way. */
  isLoading?(): boolean;
  /** What went wrong, if anything did. */
  failure?(): unknown;
  /** What shows while there are no rows, unless the app gave `emptyText()`. */
  emptyText?(): TextLike | undefined;
}

/** What shows in place of rows. */
interface RowMessage {
  readonly kind: 'empty' | 'loading' | 'error';
  readonly text: TextLike;
}

/** When a scrollbar shows. */
export type ScrollbarPolicy = 'as-needed' | 'always' | 'none';

/** A box of rows with a title, which says when it is empty, loading or has failed. Its type in TCSS is `RowWindow`. */
export abstract class RowPanel extends Widget {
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

  /** @internal The rows, which a subclass supplies. */
  protected abstract readonly [rowContent]: RowContent;
  /** @internal */
  protected readonly [rowWindow]: RowWindow = new RowWindow(this, this.#source());
  readonly #emptyText = new LiveValue<TextLike | undefined>(undefined);
  readonly #loading = new LiveValue(false);
  readonly #error = new LiveValue<unknown>(undefined);

  constructor() {
    super();
    this.setPseudoClass('empty', () => this[rowContent].count() === 0);
    this.setPseudoClass('loading', () => this.#isLoading());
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
    const size = this[rowWindow].measure();
    if (this[rowContent].count() > 0) return size;
    const text = Text.from(this.#message().text);
    return {
      width: Math.max(size.width, Math.min(text.width + 2, availableWidth)),
      height: size.height + wrapped(text, availableWidth).height,
    };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    this[rowContent].prepare?.(area);
    this[rowWindow].render(area, buffer);
  }

  /** The subclass's rows, with the messages added. */
  #source(): RowSource {
    const content = (): RowContent => this[rowContent];
    return {
      count: () => content().count(),
      width: () => content().width(),
      renderRow: (index, area, buffer, marks) => content().renderRow(index, area, buffer, marks),
      marks: () => content().marks?.() ?? [],
      // A subclass's own render() may draw over the rows, and a patch would scroll or erase that drawing.
      canPatch: () => this.render === RowPanel.prototype.render && content().canPatch?.() === true,
      rowTop: (index) => content().rowTop?.(index) ?? index,
      rowAtLine: (line) => content().rowAtLine?.(line) ?? line,
      headerHeight: () => content().headerHeight?.() ?? 0,
      renderHeader: (area, buffer) => content().renderHeader?.(area, buffer),
      footerHeight: () => (content().footerHeight?.() ?? 0) + Number(this.#hasErrorLine()),
      renderFooter: (area, buffer) => this.#renderFooter(area, buffer),
      renderEmpty: (area, buffer) => this.#renderMessage(area, buffer),
    };
  }

  #isLoading(): boolean {
    return this.#loading.value || this[rowContent].isLoading?.() === true;
  }

  #failure(): unknown {
    return this.#error.value ?? this[rowContent].failure?.();
  }

  /** While there are rows, an error takes one line under them. */
  #hasErrorLine(): boolean {
    return this.#hasFailed() && this[rowContent].count() > 0;
  }

  #renderFooter(area: Rect, buffer: CellBuffer): void {
    const skip = Number(this.#hasErrorLine());
    const footer = Rect.of(area.x, area.y + skip, area.width, area.height - skip);
    if (footer.height > 0) this[rowContent].renderFooter?.(footer, buffer);
    if (skip === 0) return;
    const { x, width } = this.viewport ?? area;
    buffer.writeLine(x + 1, area.y, Line.from(this.#message().text), this.partStyle('error'), width - 1);
  }

  #hasFailed(): boolean {
    const failure = this.#failure();
    return failure != null && failure !== false && failure !== '';
  }

  #message(): RowMessage {
    if (this.#hasFailed()) return { kind: 'error', text: `✗ ${reasonFor(this, this.#failure())}` };
    if (this.#isLoading()) return { kind: 'loading', text: say(this, 'Loading…') };
    return {
      kind: 'empty',
      text: this.#emptyText.value ?? this[rowContent].emptyText?.() ?? say(this, 'No items'),
    };
  }

  #renderMessage(body: Rect, buffer: CellBuffer): void {
    const { kind, text } = this.#message();
    const { lines } = wrapped(Text.from(text), body.width);
    const style = this.partStyle(kind);
    // With room to spare it goes in the middle. In a tight box, such as a dropdown, it lines up like a row.
    const spare = body.height - lines.length;
    const top = body.y + Math.max(0, Math.floor(spare / 2)) - this[rowWindow].firstLine;
    lines.forEach((line, index) => {
      const inset = spare > 1 ? Math.floor((body.width - line.width) / 2) : Number(body.width > 2);
      buffer.writeLine(body.x + inset, top + index, line, style);
    });
  }
}

const wrapped = (text: Text, width: number): Text => text.wrap(Math.max(1, width - 2));
