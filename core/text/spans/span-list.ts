// Operations on a run of spans. Offsets count the UTF-16 units of their joined text.
import { Span } from './span.js';
import { Style } from '../style/style.js';

/** From `start` up to, but not including, `end`. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** The text of the spans. */
export function plainOf(spans: readonly Span[]): string {
  return spans.length === 1 ? spans[0]!.content : spans.map((span) => span.content).join('');
}

/** The spans within each range, in one pass. The ranges ascend and do not overlap. */
export function cutSpans(spans: readonly Span[], ranges: readonly Range[]): Span[][] {
  let index = 0;
  let offset = 0;
  return ranges.map(({ start, end }) => {
    const kept: Span[] = [];
    for (; index < spans.length && offset < end; index++) {
      const span = spans[index]!;
      const content = span.content.slice(Math.max(0, start - offset), end - offset);
      if (content) kept.push(content.length === span.content.length ? span : new Span(content, span.style));
      if (offset + span.content.length > end) break;
      offset += span.content.length;
    }
    return kept;
  });
}

/** The style of the character at `offset`; empty outside the text. */
export function styleAtOffset(spans: readonly Span[], offset: number): Style {
  let end = 0;
  const span = offset < 0 ? undefined : spans.find(({ content }) => offset < (end += content.length));
  return span?.style ?? Style.EMPTY;
}

/** The spans with `base` laid under each one's style. */
export function overBase(spans: readonly Span[], base: Style): readonly Span[] {
  return base.isEmpty ? spans : spans.map((span) => new Span(span.content, base.patch(span.style)));
}

/** Drops empty spans and joins neighbours of one style. */
export function mergeSpans(spans: Iterable<Span>): Span[] {
  const merged: Span[] = [];
  for (const span of spans) {
    if (!span.content) continue;
    const last = merged.at(-1);
    if (last?.style.equals(span.style))
      merged[merged.length - 1] = new Span(last.content + span.content, last.style);
    else merged.push(span);
  }
  return merged;
}

export const LINE_BREAK = /\r?\n/;

/** The spans of each line. */
export function splitLines(spans: readonly Span[]): Span[][] {
  const lines: Span[][] = [[]];
  for (const span of spans) {
    span.content.split(LINE_BREAK).forEach((content, index) => {
      if (index > 0) lines.push([]);
      if (content) lines.at(-1)!.push(content === span.content ? span : new Span(content, span.style));
    });
  }
  return lines;
}

/** A range, and the style to give it. */
export interface StyledRange extends Range {
  readonly style: Style;
}

/** Stands between the lines of a Text while they are handled as one run. It is known by identity. */
export const BREAK = new Span('\n');

/** The spans with each range's style laid over them, or under. The ranges ascend and do not overlap. */
export function paintSpans(spans: readonly Span[], ranges: readonly StyledRange[], under: boolean): Span[] {
  const all: StyledRange[] = [];
  let done = 0;
  for (const range of ranges) {
    all.push({ start: done, end: range.start, style: Style.EMPTY }, range);
    done = range.end;
  }
  all.push({ start: done, end: Infinity, style: Style.EMPTY });
  return cutSpans(spans, all).flatMap((part, index) => {
    const { style } = all[index]!;
    if (style.isEmpty) return part;
    return part.map((span) => {
      if (span === BREAK) return span;
      return new Span(span.content, under ? style.patch(span.style) : span.style.patch(style));
    });
  });
}
