import { signal } from '@preact/signals-core';
import {
  type Live,
  SELECTABLE,
  type SelectableText,
  hasPseudoClass,
  layoutBox,
  pageOf,
  readLive,
  rowStarts,
  say,
  scrollPosition,
  styleOf,
} from '../../../core/authoring.js';
import { Rect, type Size } from '../../../core/geometry/rect.js';
import type { MouseEvent } from '../../../core/input/events.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { alignOffset } from '../../../core/text/characters/truncate.js';
import { Line } from '../../../core/text/line.js';
import { Style, type StyleLike } from '../../../core/text/style/style.js';
import type { TextLike } from '../../../core/text/text.js';
import { type RowContent, RowPanel, rowContent } from '../rows/row-panel.js';
import { LogState, widestLine } from './log-state.js';
import { WrapIndex } from './wrap-index.js';

/** Layout asks about a few widths: with and without the scrollbar, and the screen's. */
const WIDTHS_KEPT = 4;

/**
 * Output that keeps coming. It shows the newest lines until the user scrolls up, and again once they are back.
 *
 *     const output = log().wrap();
 *     child.stdout.on('data', (chunk) => output.write(chunk));
 */
export class Log extends RowPanel {
  static override cssType: string = 'Log';
  static override cssAliases: readonly string[] = ['RichLog'];
  static override parts: readonly string[] = ['line', 'more'];
  static override defaultCss: string = `
    Log { width: 1fr; height: 1fr; padding: 0 0 0 1; overflow-x: auto; text-wrap: none; }
    Log:focus { scrollbar-color: $scrollbar-active; }
    Log[focus-mark=tint]:focus { background: $hover-background; }
    Log[focus-mark=bar]:focus { outline-left: heavy $border-focus; }
    Log-more { color: $on-primary; background: $primary; }
    Log-more:hover { text-style: bold; }
    Log-more:nocolor { text-style: reverse; }
  `;

  /** @internal */
  protected override readonly [rowContent]: RowContent = {
    count: () => this.#state.count(),
    width: () => Math.min(this.#state[widestLine], this.#index()?.width ?? Infinity),
    rowTop: (index) => this.#rowTop(index),
    rowAtLine: (line) => this.#rowAtLine(line),
    renderRow: (index, area, buffer) => this.#renderRow(index, area, buffer),
    emptyText: () => say(this, 'No output'),
  };
  readonly #state: LogState;
  #indexes: WrapIndex[] = [];
  /** The width that is being measured. At other times it is that of the last layout. */
  #measuring: number | undefined;
  /** While it does not follow: how many lines had been written when it stopped. */
  readonly #pausedAt = signal<number | undefined>(undefined);

  constructor(state: LogState = new LogState()) {
    super();
    this.#state = state;
    this.focusable().followEnd();
    this.attr('focus-mark', () => this.#focusMark());
    this.#holdPlace();
  }

  /** Its state. */
  state(): LogState {
    return this.#state;
  }

  /** Takes a program's output, cut anywhere. */
  write(chunk: string | Uint8Array): this {
    this.#state.write(chunk);
    return this;
  }

  /** Adds whole lines. */
  writeLine(text?: TextLike, style?: StyleLike): this {
    this.#state.writeLine(text, style);
    return this;
  }

  /** Drops all the lines. */
  clear(): this {
    this.#state.clear();
    return this;
  }

  /** How many lines it keeps. */
  maxLines(lines: number): this {
    this.#state.setMaxLines(lines);
    return this;
  }

  /** Where long lines break. Unwrapped, they scroll sideways. */
  wrap(where: Live<boolean | 'word' | 'character' | 'none'> = true): this {
    return this.style('text-wrap', () => {
      const value = readLive(where);
      return typeof value === 'string' ? value : value ? 'word' : 'none';
    });
  }

  /** Whether it is scrolled to the newest line. */
  get isFollowing(): boolean {
    return this.#pausedAt.value === undefined;
  }

  /** Goes to the newest line, and so follows again. */
  scrollToEnd(): this {
    return this.scrollTo({ y: Infinity });
  }

  override measure(availableWidth: number): Size {
    this.#measuring = availableWidth;
    try {
      return super.measure(availableWidth);
    } finally {
      this.#measuring = undefined;
    }
  }

  override render(area: Rect, buffer: CellBuffer): void {
    super.render(area, buffer);
    const notice = this.#notice();
    if (!notice) return;
    const { x, y } = this.pointer ?? { x: NaN, y: NaN };
    const hover = Rect.contains(notice.area, area.x + x, area.y + y);
    buffer.write(notice.area.x, notice.area.y, notice.text, this.partStyle('more', { hover }));
  }

  override handleClick(event: MouseEvent): void {
    const area = this.#notice()?.area;
    if (!area || !Rect.contains(area, event.x, event.y)) return;
    event.stop();
    this.scrollToEnd();
  }

  /** @internal */
  [SELECTABLE]({ width }: Rect): SelectableText {
    const state = this.#state;
    return {
      height: this.#rowTop(state.count()),
      lineText: (line) => state.lineAt(line - state.dropped())?.plain,
      rowAt: (y) => {
        const index = this.#rowAtLine(y);
        const line = state.lineAt(index);
        if (!line) return undefined;
        const rows = this.#index()?.rowsOf(line) ?? [line];
        const at = y - this.#rowTop(index);
        const start = rowStarts(
          line.plain,
          rows.map(({ plain }) => plain),
        )[at]!;
        const x = alignOffset(rows[at]!.width, width, line.alignment ?? 'left');
        return { line: state.dropped() + index, start, text: rows[at]!.plain, x };
      },
    };
  }

  #rowTop(index: number): number {
    return this.#index()?.topOf(index) ?? index;
  }

  #rowAtLine(line: number): number {
    return this.#index()?.lineAt(line) ?? line;
  }

  #renderRow(index: number, area: Rect, buffer: CellBuffer): void {
    const line = this.#state.lineAt(index)!;
    const rows = this.#index()?.rowsOf(line) ?? [line];
    const style = this.partStyle('line', { index: this.#state.dropped() + index });
    const textStyle = Style.of({ ...style, background: undefined });
    const { clip } = buffer;
    buffer.fill(area, line.fill ? style.bg(line.fill) : style);
    const end = Math.min(rows.length, clip.y + clip.height - area.y);
    for (let row = Math.max(0, clip.y - area.y); row < end; row++) {
      const inset = alignOffset(rows[row]!.width, area.width, line.alignment ?? 'left');
      buffer.writeLine(area.x + inset, area.y + row, rows[row]!, textStyle);
    }
  }

  /** With no border to show the focus, a tint does, or where that cannot be seen a bar in the padding. */
  #focusMark(): 'tint' | 'bar' | undefined {
    // A border that comes or goes changes the layout.
    void layoutBox(this);
    const { borderLeftStyle, borderTopStyle, paddingLeft } = styleOf(this);
    if (borderLeftStyle !== 'none' || borderTopStyle !== 'none') return undefined;
    const canTint =
      this.runner?.color('$background')?.toRgb() &&
      !hasPseudoClass(this, 'nocolor') &&
      !hasPseudoClass(this, 'ansi');
    return canTint ? 'tint' : paddingLeft > 0 ? 'bar' : undefined;
  }

  #index(): WrapIndex | undefined {
    const wrap = styleOf(this).textWrap;
    if (wrap === 'none') return undefined;
    const width = this.#measuring ?? pageOf(this).width;
    if (width < 1) return undefined;
    const known = this.#indexes.find((index) => index.width === width && index.wrap === wrap);
    if (known) return known;
    const index = new WrapIndex(this.#state, width, wrap);
    this.#indexes = [index, ...this.#indexes.slice(0, WIDTHS_KEPT - 1)];
    return index;
  }

  get #written(): number {
    return this.#state.dropped() + this.#state.count();
  }

  /** What says, in the bottom corner, that lines have come since the user scrolled up. */
  #notice(): { text: string; area: Rect } | undefined {
    const unseen = this.#written - (this.#pausedAt.value ?? Infinity);
    const { viewport } = this;
    if (unseen <= 0 || !viewport || viewport.height < 2) return undefined;
    // With no locale, a bigint's digits are not grouped.
    const text = ` ↓ ${say(this, { one: '{count} new', other: '{count} new' }, { count: BigInt(unseen) })} `;
    const { width } = Line.from(text);
    const x = viewport.x + viewport.width - width;
    return { text, area: Rect.of(x, viewport.y + viewport.height - 1, width, 1) };
  }

  /** Keeps the line at the top where it is, when older ones are dropped or the lines are wrapped anew. */
  #holdPlace(): void {
    let place: { y: number; line: number; row: number; dropped: number; index: unknown } | undefined;
    const read = (): object => [pageOf(this), scrollPosition(this), this.#state.dropped()];
    this.watch(read, () => {
      const following = scrollPosition(this).atEnd;
      this.#pausedAt.value = following ? undefined : (this.#pausedAt.value ?? this.#written);
      if (following) return void (place = undefined);
      const [y, dropped, index] = [scrollPosition(this).y, this.#state.dropped(), this.#index()];
      if (place && (place.dropped !== dropped || place.index !== index)) {
        const line = Math.min(place.line - dropped, this.#state.count());
        const last = line < 0 ? 0 : this.#rowTop(line + 1) - 1;
        place = { ...place, y, dropped, index };
        this.scrollTo({ y: line < 0 ? 0 : Math.min(this.#rowTop(line) + place.row, Math.max(0, last)) });
      } else if (place?.y !== y) {
        const line = this.#rowAtLine(y);
        place = { y, line: dropped + line, row: y - this.#rowTop(line), dropped, index };
      }
    });
  }
}
