import { Line } from './line.js';
import { splitLines } from './span-list.js';
import { Span } from './span.js';
import { Stylable } from './stylable.js';
import type { StyleLike } from './style.js';

/** Anything that can be shown as text. Strings are literal. */
export type TextLike = string | number | Span | Line | Text;

/** Immutable styled text of one or more lines. */
export class Text extends Stylable<Text> {
  /** Never empty: empty text is one empty line. */
  readonly lines: readonly Line[];
  #width = -1;

  constructor(lines: readonly Line[] = []) {
    super();
    this.lines = lines.length > 0 ? lines : [new Line()];
  }

  /** Any text as a Text. Strings are literal, and break into lines at `\n` and `\r\n`. */
  static from(text: TextLike): Text {
    if (text instanceof Text) return text;
    if (text instanceof Line) return new Text([text]);
    const span = text instanceof Span ? text : new Span(String(text));
    return span.content.includes('\n') ? Text.#fromSpans([span]) : new Text([new Line([span])]);
  }

  static #fromSpans(spans: readonly Span[]): Text {
    return new Text(splitLines(spans).map((line) => new Line(line)));
  }

  /** The cells that its widest line takes. */
  get width(): number {
    if (this.#width < 0) for (const line of this.lines) this.#width = Math.max(this.#width, line.width);
    return this.#width;
  }

  /** How many lines it has. */
  get height(): number {
    return this.lines.length;
  }

  /** The text without its styles, with `\n` between lines. */
  get plain(): string {
    return this.lines.map((line) => line.plain).join('\n');
  }

  override styled(style: StyleLike): Text {
    return new Text(this.lines.map((line) => line.styled(style)));
  }

  /** The text without its styles. */
  override toString(): string {
    return this.plain;
  }
}
