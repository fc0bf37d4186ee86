import { Color, type ColorLike } from '../color/color.js';
import { type AnsiOptions, writeAnsi } from './notation/ansi-writer.js';
import { graphemeCount, nextBoundary, previousBoundary } from './characters/graphemes.js';
import { writeMarkup } from './notation/markup-writer.js';
import { type Range, type StyledRange, cutSpans, paintSpans, styleAtOffset } from './spans/span-list.js';
import type { Span } from './spans/span.js';
import { Stylable } from './style/stylable.js';
import { Style, type StyleLike } from './style/style.js';

// The methods that Line and Text implement have symbols as keys, so that no subclass's member replaces one.
/** @internal */
export const STORED_SPANS: unique symbol = Symbol('storedSpans');
/** @internal */
export const WITH_SPANS: unique symbol = Symbol('withSpans');

const literally = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

function rangesOf(pattern: string | RegExp, text: string): Range[] {
  const flags = typeof pattern === 'string' ? '' : pattern.flags.replace(/[gy]/g, '');
  const everywhere = new RegExp(typeof pattern === 'string' ? literally(pattern) : pattern, `${flags}g`);
  return Array.from(text.matchAll(everywhere), ({ 0: found, index }) => ({
    start: index,
    end: index + found.length,
  }));
}

/** An offset as `String.slice` reads it. */
function resolve(offset: number, length: number): number {
  const whole = Math.trunc(offset) || 0;
  return whole < 0 ? Math.max(0, length + whole) : Math.min(whole, length);
}

/** Moves each of a rising series of offsets back to the start of its grapheme, in linear time. */
function snapper(text: string): (offset: number) => number {
  let known = 0;
  return (offset) =>
    offset >= text.length ? text.length : (known = previousBoundary(text, offset + 1, known));
}

/**
 * What Line and Text share: operations by offset. Offsets index `plain` as they do a string, negative ones
 * count from the end, and no operation cuts through a grapheme.
 */
export abstract class SpanRun<T> extends Stylable<T> {
  /** The text without its styles. */
  abstract get plain(): string;

  /** All the spans, line breaks included, each with its line's style worked in. */
  abstract resolvedSpans(): readonly Span[];

  /** @internal The spans as they are stored, with `BREAK` between lines. */
  protected abstract [STORED_SPANS](): readonly Span[];

  /** @internal A copy that holds other spans, which came from offset `start`. */
  protected abstract [WITH_SPANS](spans: readonly Span[], start: number): T;

  /** The part from `start` up to `end`. */
  slice(start = 0, end = Infinity): T {
    const { length } = this.plain;
    const from = resolve(start, length);
    return this.#cut([{ start: from, end: Math.max(from, resolve(end, length)) }])[0]!;
  }

  /** The parts between the offsets: one more than there are offsets. */
  divide(offsets: Iterable<number>): T[] {
    const { length } = this.plain;
    const ends = [...Array.from(offsets, (offset) => resolve(offset, length)).sort((a, b) => a - b), length];
    return this.#cut(ends.map((end, index) => ({ start: ends[index - 1] ?? 0, end })));
  }

  /** The parts between separators. With `keepSeparator`, each part ends with the one that followed it. */
  split(separator: string | RegExp = '\n', options?: { keepSeparator?: boolean }): T[] {
    const { plain } = this;
    const snap = snapper(plain);
    const gaps = rangesOf(separator, plain).filter(
      ({ start, end }) => start < end || (start > 0 && start < plain.length && snap(start) === start),
    );
    gaps.push({ start: plain.length, end: plain.length });
    return this.#cut(
      gaps.map((gap, index) => ({
        start: gaps[index - 1]?.end ?? 0,
        end: options?.keepSeparator ? gap.end : gap.start,
      })),
    );
  }

  /** Without whitespace at either end. */
  trim(): T {
    const { plain } = this;
    return this.slice(plain.length - plain.trimStart().length, plain.trimEnd().length);
  }

  /** Without whitespace at the end. */
  trimEnd(): T {
    return this.slice(0, this.plain.trimEnd().length);
  }

  /** Without `suffix`, if it ends with it. */
  removeSuffix(suffix: string): T {
    const { plain } = this;
    return this.slice(0, plain.length - (plain.endsWith(suffix) ? suffix.length : 0));
  }

  #cut(ranges: readonly Range[]): T[] {
    const snap = snapper(this.plain);
    const whole = ranges.map(({ start, end }) => ({ start: snap(start), end: snap(end) }));
    return cutSpans(this[STORED_SPANS](), whole).map((spans, index) =>
      this[WITH_SPANS](spans, whole[index]!.start),
    );
  }

  /** With a style laid over a range, or over everything. */
  stylize(style: StyleLike, start = 0, end = Infinity): T {
    return this.#paint([this.#range(style, start, end)]);
  }

  /** With a style laid under the spans of a range, so that their own styles win. */
  stylizeUnder(style: StyleLike, start = 0, end = Infinity): T {
    return this.#paint([this.#range(style, start, end)], true);
  }

  #range(style: StyleLike, start: number, end: number): StyledRange {
    const { length } = this.plain;
    return { start: resolve(start, length), end: resolve(end, length), style: Style.from(style) };
  }

  /** With a style laid over every match. A string is matched literally. */
  highlight(pattern: string | RegExp, style: StyleLike): T {
    const parsed = Style.from(style);
    return this.#paint(rangesOf(pattern, this.plain).map((range) => ({ ...range, style: parsed })));
  }

  /** With a style laid over each of the words, wherever they occur. The longest wins where several start. */
  highlightWords(
    words: Iterable<string>,
    style: StyleLike,
    options?: { ignoreCase?: boolean; wholeWords?: boolean },
  ): T {
    const any = [...words]
      .sort((a, b) => b.length - a.length)
      .map(literally)
      .join('|');
    const letter = '[\\p{L}\\p{N}\\p{M}_]';
    const pattern = options?.wholeWords ? `(?<!${letter})(?:${any})(?!${letter})` : any;
    return this.highlight(new RegExp(pattern, options?.ignoreCase ? 'iu' : 'u'), style);
  }

  /** Coloured from its first character to its last along a gradient. */
  gradient(...stops: readonly ColorLike[]): T {
    const { plain } = this;
    let end = 0;
    return this.#paint(
      Color.gradient(stops, graphemeCount(plain)).map((color) => {
        const start = end;
        end = nextBoundary(plain, start);
        return { start, end, style: Style.EMPTY.fg(color) };
      }),
    );
  }

  /** With the styles of other text laid over the same offsets. */
  copyStyles(source: { resolvedSpans(): readonly Span[] }): T {
    let end = 0;
    return this.#paint(
      source
        .resolvedSpans()
        .map(({ content, style }) => ({ start: end, end: (end += content.length), style })),
    );
  }

  #paint(ranges: readonly StyledRange[], under = false): T {
    const { plain } = this;
    const snap = snapper(plain);
    const whole: StyledRange[] = [];
    for (const { start, end, style } of ranges) {
      if (start >= end) continue;
      const from = Math.max(snap(start), whole.at(-1)?.end ?? 0);
      whole.push({ start: from, end: nextBoundary(plain, snap(end - 1)), style });
    }
    return this[WITH_SPANS](paintSpans(this[STORED_SPANS](), whole, under), 0);
  }

  /** The style of the character at an offset. */
  styleAt(offset: number): Style {
    return styleAtOffset(this.resolvedSpans(), offset < 0 ? this.plain.length + offset : offset);
  }

  /** Markup that `Text.fromMarkup` reads back. */
  toMarkup(): string {
    return writeMarkup(this.resolvedSpans());
  }

  /** The text with escape sequences for its styles. Each line ends with them turned off. */
  toAnsi(options?: AnsiOptions): string {
    return writeAnsi(this.resolvedSpans(), options);
  }

  /** The text without its styles. */
  override toString(): string {
    return this.plain;
  }
}
