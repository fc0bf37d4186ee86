import { Color, type ColorLike } from '../color/color.js';
import { LINE_BREAK, cutSpans, mergeSpans, overBase, plainOf, styleAtOffset } from './spans/span-list.js';
import { STORED_SPANS, SpanRun, WITH_SPANS } from './span-run.js';
import { Span } from './spans/span.js';
import { Style, type StyleLike } from './style/style.js';
import type { TextLike } from './text.js';
import {
  type Alignment,
  type Truncation,
  alignOffset,
  findCut,
  offsetAtColumn,
  offsetPastColumn,
} from './characters/truncate.js';
import { TAB_SIZE, expandTabs, spaces, widenGaps } from './spans/whitespace.js';

/** What a line has besides its spans. */
export interface LineOptions {
  /** Lies under the styles of the spans. */
  readonly style?: StyleLike | undefined;
  /** Overrides the alignment of the widget that shows the line. */
  readonly alignment?: Alignment | undefined;
  /** The background of the whole row, however wide it is shown. It adds no width, so it never wraps. */
  readonly fill?: ColorLike | undefined;
}

const hasTab = (span: Span): boolean => span.content.includes('\t');
const isSpan = (part: Span | string): part is Span => typeof part !== 'string';

/**
 * One immutable row of styled text.
 *
 * @example new Line(['Status: ', new Span('ready', 'green')], { alignment: 'right' })
 */
export class Line extends SpanRun<Line> {
  readonly spans: readonly Span[];
  /** Lies under the styles of the spans. */
  readonly style: Style;
  readonly alignment: Alignment | undefined;
  /** The background of the whole row, however wide it is shown. */
  readonly fill: Color | undefined;
  #width = -1;

  constructor(spans: readonly (Span | string)[] = [], options?: LineOptions) {
    super();
    this.spans = spans.every(isSpan) ? spans : spans.map((part) => (isSpan(part) ? part : new Span(part)));
    this.style = options?.style === undefined ? Style.EMPTY : Style.from(options.style);
    this.alignment = options?.alignment;
    this.fill = options?.fill === undefined ? undefined : Color.orVariable(options.fill);
  }

  /** Any text as one line: its line breaks become spaces. Strings are literal. */
  static from(text: TextLike): Line {
    if (text instanceof Line) return text;
    if (text instanceof Span) {
      const { content, style } = text;
      return new Line([content.includes('\n') ? new Span(content.split(LINE_BREAK).join(' '), style) : text]);
    }
    if (!(text instanceof SpanRun)) return Line.from(new Span(String(text)));
    if (text.lines.length === 1) return text.lines[0]!;
    return new Line(text.lines.flatMap((line, index) => [...(index ? [' '] : []), ...line.resolvedSpans()]));
  }

  /** The cells it takes. */
  get width(): number {
    if (this.#width < 0) {
      this.#width = 0;
      for (const span of this.spans) this.#width += span.width;
    }
    return this.#width;
  }

  /** The text without its styles. */
  override get plain(): string {
    return plainOf(this.spans);
  }

  override resolvedSpans(): readonly Span[] {
    return overBase(this.spans, this.#fillStyle.patch(this.style));
  }

  get #fillStyle(): Style {
    return this.fill ? Style.EMPTY.bg(this.fill) : Style.EMPTY;
  }

  /** @internal */
  protected override [STORED_SPANS](): readonly Span[] {
    return this.spans;
  }

  /** @internal */
  protected override [WITH_SPANS](spans: readonly Span[]): Line {
    return new Line(spans, this);
  }

  override styled(style: StyleLike): Line {
    return new Line(this.spans, { ...this, style: this.style.patch(style) });
  }

  /** With an alignment of its own, for whatever width it is shown in. */
  aligned(alignment: Alignment | undefined): Line {
    return new Line(this.spans, { ...this, alignment });
  }

  /** With a background for the whole row, for whatever width it is shown in. */
  filled(fill: ColorLike | undefined): Line {
    return new Line(this.spans, { ...this, fill });
  }

  /** With more text at its end. The line's style lies under that too. */
  append(text: TextLike, style: StyleLike = Style.EMPTY): Line {
    return this[WITH_SPANS](mergeSpans([...this.spans, ...spansOf(text, style)]));
  }

  /** With more text at its start. The line's style lies under that too. */
  prepend(text: TextLike, style: StyleLike = Style.EMPTY): Line {
    return this[WITH_SPANS](mergeSpans([...spansOf(text, style), ...this.spans]));
  }

  /** With spaces before and after it, on the fill colour if it has one. */
  pad(left: number, right: number = left): Line {
    return this[WITH_SPANS]([
      ...spaces(left, this.#fillStyle),
      ...this.spans,
      ...spaces(right, this.#fillStyle),
    ]);
  }

  /** Padded to at least `width` cells. 'justify' widens the gaps between words. */
  align(width: number, alignment: Alignment = this.alignment ?? 'left'): Line {
    const cells = Math.floor(width);
    const line = alignment === 'justify' ? this[WITH_SPANS](widenGaps(this.spans, cells - this.width)) : this;
    const left = alignOffset(line.width, cells, alignment);
    return line.pad(left, cells - line.width - left);
  }

  /** Truncated or padded to exactly `width` cells. */
  fit(width: number, alignment?: Alignment, where?: Truncation): Line {
    return this.truncate(width, where).align(width, alignment);
  }

  /** Shortened to at most `width` cells. The ellipsis takes the style of the first character it stands for. */
  truncate(width: number, where: Truncation = 'end'): Line {
    if (this.width <= width) return this;
    const { head, mark, tail } = findCut(this.#pieces(), this.width, width, where);
    const [before, after] = cutSpans(this.spans, [
      { start: 0, end: head },
      { start: tail, end: Infinity },
    ]);
    const ellipsis = mark ? [new Span(mark, styleAtOffset(this.spans, head))] : [];
    return this[WITH_SPANS]([...before!, ...ellipsis, ...after!]);
  }

  /** The cells from column `start` up to `end`. Half a wide character becomes a space. */
  sliceColumns(start: number, end = Infinity): Line {
    const left = Math.max(0, Math.floor(start));
    const right = Math.min(this.width, Math.floor(end));
    if (!(left < right)) return this[WITH_SPANS]([]);
    const pieces = this.#pieces();
    const from = left === 0 ? { index: 0, width: 0 } : offsetPastColumn(pieces, left);
    const to = offsetAtColumn(pieces, right);
    return this[WITH_SPANS]([
      ...spaces(from.width - left, styleAtOffset(this.spans, from.index - 1)),
      ...cutSpans(this.spans, [{ start: from.index, end: to.index }])[0]!,
      ...spaces(right - to.width, styleAtOffset(this.spans, to.index)),
    ]);
  }

  /** With each tab replaced by the spaces that reach the next tab stop. */
  expandTabs(tabSize: number = TAB_SIZE): Line {
    return this.spans.some(hasTab) ? this[WITH_SPANS](expandTabs(this.spans, tabSize)) : this;
  }

  #pieces(): string[] {
    return this.spans.map((span) => span.content);
  }
}

function spansOf(text: TextLike, style: StyleLike): readonly Span[] {
  return overBase(Line.from(text).resolvedSpans(), Style.from(style));
}
