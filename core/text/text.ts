import type { ColorLike } from '../color/color.js';
import { AnsiDecoder } from './ansi-decoder.js';
import { type IndentGuideOptions, detectIndentation, drawIndentGuides } from './indentation.js';
import { Line } from './line.js';
import { type MarkupOptions, readMarkup } from './notation/markup-reader.js';
import { BREAK, splitLines } from './spans/span-list.js';
import { STORED_SPANS, SpanRun, WITH_SPANS } from './span-run.js';
import { Span } from './spans/span.js';
import { Style, type StyleLike } from './style/style.js';
import type { Alignment, Truncation } from './characters/truncate.js';
import { type WrapOptions, wrapText } from './wrap.js';

/** Anything that can be shown as text. Strings are literal. */
export type TextLike = string | number | Span | Line | Text;

/** A part for `Text.assemble`: text, or text and its style. */
export type TextPart = TextLike | readonly [text: TextLike, style: StyleLike];

const isPair = (part: TextPart): part is readonly [TextLike, StyleLike] => Array.isArray(part);

/** Lines set end to end. Each keeps its style to itself; the first alignment and fill apply to the row. */
function joinLines(lines: readonly Line[]): Line {
  const used = lines.filter((line) => line.spans.some((span) => span.content));
  if (used.length <= 1) return used[0] ?? lines.at(-1)!;
  return new Line(
    used.flatMap((line) => line.resolvedSpans()),
    { alignment: used.find((line) => line.alignment)?.alignment, fill: used.find((line) => line.fill)?.fill },
  );
}

/**
 * Immutable styled text of one or more lines.
 *
 * @example Text.assemble('Saved ', ['3 files', 'bold green']).highlight(/\d+/, 'underline')
 */
export class Text extends SpanRun<Text> {
  /** Never empty: empty text is one empty line. */
  readonly lines: readonly Line[];
  #width = -1;
  #lineEnds: number[] | undefined;

  constructor(lines: readonly Line[] = []) {
    super();
    this.lines = lines.length > 0 ? lines : [new Line()];
  }

  /** Any text as a Text. Strings are literal, and break into lines at `\n` and `\r\n`. */
  static from(text: TextLike): Text {
    if (text instanceof Text) return text;
    if (text instanceof Line) return new Text([text]);
    const span = text instanceof Span ? text : new Span(String(text));
    return span.content.includes('\n') ? Text.fromSpans([span]) : new Text([new Line([span])]);
  }

  /** Spans set end to end, broken into lines where they hold line breaks. */
  static fromSpans(spans: readonly Span[]): Text {
    return new Text(splitLines(spans).map((line) => new Line(line)));
  }

  /** Reads '[bold red]markup[/]'. It throws a MarkupError that names the position of a bad tag. */
  static fromMarkup(source: string, options?: MarkupOptions): Text {
    return Text.fromSpans(readMarkup(source, options));
  }

  /** Reads a program's output. Colours, attributes and links are kept; every other sequence is dropped. */
  static fromAnsi(output: string): Text {
    const decoder = new AnsiDecoder();
    return new Text([...decoder.write(output), decoder.pending]);
  }

  /** Parts set end to end. */
  static assemble(...parts: readonly TextPart[]): Text {
    return Text.join(parts, '');
  }

  /** Parts with a separator between them. */
  static join(parts: Iterable<TextPart>, separator: TextLike = '\n'): Text {
    const between = Text.from(separator);
    const rows: Line[][] = [];
    const add = ({ lines }: Text): void =>
      lines.forEach((line, index) =>
        index === 0 && rows.length > 0 ? rows.at(-1)!.push(line) : rows.push([line]),
      );
    for (const part of parts) {
      if (rows.length > 0) add(between);
      add(isPair(part) ? Text.from(part[0]).#over(Style.from(part[1])) : Text.from(part));
    }
    return new Text(rows.map(joinLines));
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
  override get plain(): string {
    return this.lines.map((line) => line.plain).join('\n');
  }

  override resolvedSpans(): readonly Span[] {
    return this.lines.flatMap((line) => [BREAK, ...line.resolvedSpans()]).slice(1);
  }

  /** @internal */
  protected override [STORED_SPANS](): readonly Span[] {
    return this.lines.flatMap((line) => [BREAK, ...line.spans]).slice(1);
  }

  /** @internal */
  protected override [WITH_SPANS](spans: readonly Span[], start: number): Text {
    const rows: Span[][] = [[]];
    for (const span of spans) {
      if (span === BREAK) rows.push([]);
      else rows.at(-1)!.push(span);
    }
    const first = this.#lineAt(start);
    return new Text(rows.map((row, index) => new Line(row, this.lines[first + index])));
  }

  #lineAt(offset: number): number {
    let end = -1;
    const ends = (this.#lineEnds ??= this.lines.map((line) => (end += line.plain.length + 1)));
    let [low, high] = [0, ends.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle]! < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #map(change: (line: Line) => Line): Text {
    return new Text(this.lines.map(change));
  }

  #over(base: Style): Text {
    return this.#map((line) => new Line(line.spans, { ...line, style: base.patch(line.style) }));
  }

  override styled(style: StyleLike): Text {
    return this.#map((line) => line.styled(style));
  }

  /** With an alignment of its own, for whatever width it is shown in. */
  aligned(alignment: Alignment | undefined): Text {
    return this.#map((line) => line.aligned(alignment));
  }

  /** With a background for its whole rows, for whatever width it is shown in. */
  filled(fill: ColorLike | undefined): Text {
    return this.#map((line) => line.filled(fill));
  }

  /** With more text at its end, which keeps its own look. */
  append(text: TextLike, style: StyleLike = Style.EMPTY): Text {
    return Text.assemble(this, [text, style]);
  }

  /** With more text at its start, which keeps its own look. */
  prepend(text: TextLike, style: StyleLike = Style.EMPTY): Text {
    return Text.assemble([text, style], this);
  }

  /** With spaces before and after each line. */
  pad(left: number, right: number = left): Text {
    return this.#map((line) => line.pad(left, right));
  }

  /** With each line padded to at least `width` cells. 'justify' widens the gaps between words. */
  align(width: number, alignment?: Alignment): Text {
    return this.#map((line) => line.align(width, alignment));
  }

  /** With each line truncated or padded to exactly `width` cells. */
  fit(width: number, alignment?: Alignment, where?: Truncation): Text {
    return this.#map((line) => line.fit(width, alignment, where));
  }

  /** With each line shortened to at most `width` cells. */
  truncate(width: number, where?: Truncation): Text {
    return this.#map((line) => line.truncate(width, where));
  }

  /** The cells of each line from column `start` up to `end`. Half a wide character becomes a space. */
  sliceColumns(start: number, end?: number): Text {
    return this.#map((line) => line.sliceColumns(start, end));
  }

  /** Broken into rows of at most `width` cells. */
  wrap(width: number, options?: WrapOptions): Text {
    return new Text(wrapText(this, width, options));
  }

  /** With each tab replaced by the spaces that reach the next tab stop. */
  expandTabs(tabSize?: number): Text {
    const lines = this.lines.map((line) => line.expandTabs(tabSize));
    return lines.every((line, index) => line === this.lines[index]) ? this : new Text(lines);
  }

  /** The number of columns that its lines are indented by at each level. */
  detectIndentation(): number {
    return detectIndentation(this.expandTabs().lines);
  }

  /** With a guide drawn at each level of indentation. A tab is one level. */
  withIndentGuides(options?: IndentGuideOptions): Text {
    return new Text(drawIndentGuides(this.expandTabs(options?.size).lines, options));
  }
}
