import { Color, type ColorLike } from '../color/color.js';
import { LINE_BREAK, cutSpans, overBase, plainOf, styleAtOffset } from './span-list.js';
import { Span } from './span.js';
import { Stylable } from './stylable.js';
import { Style, type StyleLike } from './style.js';
import type { TextLike } from './text.js';
import { type Alignment, type Truncation, findCut } from './truncate.js';

/** What a line has besides its spans. */
export interface LineOptions {
  /** Lies under the styles of the spans. */
  readonly style?: StyleLike | undefined;
  /** Overrides the alignment of the widget that shows the line. */
  readonly alignment?: Alignment | undefined;
  /** The background of the whole row, however wide it is shown. It adds no width, so it never wraps. */
  readonly fill?: ColorLike | undefined;
}

const isSpan = (part: Span | string): part is Span => typeof part !== 'string';

/**
 * One immutable row of styled text.
 *
 * @example new Line(['Status: ', new Span('ready', 'green')], { alignment: 'right' })
 */
export class Line extends Stylable<Line> {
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
    this.fill = options?.fill === undefined ? undefined : Color.from(options.fill);
  }

  /** Any text as one line: its line breaks become spaces. Strings are literal. */
  static from(text: TextLike): Line {
    if (text instanceof Line) return text;
    if (typeof text !== 'object' || !(text instanceof Stylable)) return Line.from(new Span(String(text)));
    if (text instanceof Span) {
      const { content, style } = text;
      return new Line([content.includes('\n') ? new Span(content.split(LINE_BREAK).join(' '), style) : text]);
    }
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
  get plain(): string {
    return plainOf(this.spans);
  }

  /** The spans with the line's style worked into each. */
  resolvedSpans(): readonly Span[] {
    return overBase(this.spans, this.style);
  }

  override styled(style: StyleLike): Line {
    return new Line(this.spans, { ...this, style: this.style.patch(style) });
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
    return new Line([...before!, ...ellipsis, ...after!], this);
  }

  #pieces(): string[] {
    return this.spans.map((span) => span.content);
  }

  /** The text without its styles. */
  override toString(): string {
    return this.plain;
  }
}
