// Rewrites the whitespace in a line's spans.
import { Span } from './span.js';
import { plainOf } from './span-list.js';
import type { Style } from '../style/style.js';
import { stringWidth } from '../characters/width.js';

/** Columns between tab stops unless told otherwise. */
export const TAB_SIZE = 8;

/** Replaces each tab with the spaces that reach the next tab stop. */
export function expandTabs(spans: readonly Span[], tabSize: number): Span[] {
  const size = Math.floor(tabSize);
  let column = 0;
  return spans.map((span) => {
    const pieces = span.content.split('\t').map((piece, index) => {
      const gap = index > 0 && size > 0 ? size - (column % size) : 0;
      column += gap + stringWidth(piece);
      return ' '.repeat(gap) + piece;
    });
    return pieces.length === 1 ? span : new Span(pieces.join(''), span.style);
  });
}

/** Shares `extra` spaces among the gaps between words, the later gaps first. Indentation stays. */
export function widenGaps(spans: readonly Span[], extra: number): readonly Span[] {
  const gaps = Array.from(plainOf(spans).matchAll(/(?<=[^ ]) +/g))
    .filter((gap) => gap.index + gap[0].length < gap.input.length)
    .map((gap) => gap.index);
  if (gaps.length === 0 || !(extra > 0)) return spans;
  const added = new Map(gaps.map((offset, index) => [offset, Math.floor((extra + index) / gaps.length)]));
  let start = 0;
  return spans.map(({ content, style }) => {
    const widened = content.replace(/ /g, (_, at: number) => ' '.repeat(1 + (added.get(start + at) ?? 0)));
    start += content.length;
    return new Span(widened, style);
  });
}

/** `count` spaces as a list of spans, which is empty when there are none. */
export function spaces(count: number, style?: Style): Span[] {
  if (count === Infinity) throw new RangeError('Text cannot be padded to an infinite width.');
  return count >= 1 ? [new Span(' '.repeat(count), style)] : [];
}
