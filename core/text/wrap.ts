import { shareDirection } from './characters/bidi.js';
import { breakAnywhere, breakAtWords } from './spans/line-breaks.js';
import { Line } from './line.js';
import { cutSpans } from './spans/span-list.js';
import type { Alignment, Truncation } from './characters/truncate.js';
import { widenGaps } from './spans/whitespace.js';

/** How text is fitted to a width. */
export interface WrapOptions {
  /** Where lines may break. The default is 'word'. */
  wrap?: 'word' | 'character' | 'none';
  /** What happens to a word or an unwrapped line that is too long. With no wrapping, 'fold' (the default) clips. */
  overflow?: 'fold' | 'clip' | 'ellipsis' | 'ellipsis-start' | 'ellipsis-middle';
  /** Columns between tab stops. The default is 8. */
  tabSize?: number;
  /** Only 'justify' changes the lines: it widens every row of a paragraph but its last. */
  align?: Alignment;
}

const TRUNCATIONS: Readonly<Record<NonNullable<WrapOptions['overflow']>, Truncation>> = {
  fold: 'clip',
  clip: 'clip',
  ellipsis: 'end',
  'ellipsis-start': 'start',
  'ellipsis-middle': 'middle',
};

function breakLine(line: Line, width: number, options: WrapOptions): Line[] {
  const { wrap = 'word', overflow = 'fold', align } = options;
  if (wrap === 'none' || width === 0) return [line.truncate(width, TRUNCATIONS[overflow])];
  const pieces = line.spans.map((span) => span.content);
  const ranges =
    wrap === 'word' ? breakAtWords(pieces, width, overflow === 'fold') : breakAnywhere(pieces, width);
  const justifies = (line.alignment ?? align) === 'justify';
  const rows = cutSpans(line.spans, ranges).map((spans, index) => {
    let row = new Line(spans, line);
    // A wide character cannot be folded into one cell: an ellipsis at least shows that it is there.
    if (row.width > width) row = row.truncate(width, overflow === 'fold' ? 'end' : TRUNCATIONS[overflow]);
    return justifies && index < ranges.length - 1
      ? new Line(widenGaps(row.spans, width - row.width), line)
      : row;
  });
  shareDirection(line.plain, rows);
  return rows;
}

/** The rows that show `text` in `width` cells, which may be Infinity. No row is wider, and tabs are expanded. */
export function wrapText(
  text: { readonly lines: readonly Line[] },
  width: number,
  options?: WrapOptions,
): Line[] {
  const cells = width > 0 ? Math.floor(width) : 0;
  const rows: Line[] = [];
  for (const source of text.lines) {
    const line = source.expandTabs(options?.tabSize);
    if (line.width <= cells) rows.push(line);
    else for (const row of breakLine(line, cells, options ?? {})) rows.push(row);
  }
  return rows;
}
