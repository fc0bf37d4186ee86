import { type Fit, fitStart, stringWidth } from './width.js';

/** Where text sits in a wider space. */
export type Alignment = 'left' | 'center' | 'right' | 'justify';

/** Where an ellipsis stands for the text that does not fit; 'clip' cuts the end without one. */
export type Truncation = 'end' | 'start' | 'middle' | 'clip';

/** A shortened text is its first `head` UTF-16 units, then `mark`, then everything from `tail` on. */
export interface Cut {
  readonly head: number;
  readonly mark: string;
  readonly tail: number;
}

/** The last offset in the joined pieces with at most `limit` cells before it, and those cells. */
export function offsetAtColumn(pieces: readonly string[], limit: number): Fit {
  let index = 0;
  let width = 0;
  for (const piece of pieces) {
    const fit = fitStart(piece, limit - width);
    index += fit.index;
    width += fit.width;
    if (fit.index < piece.length) break;
  }
  return { index, width };
}

/** The first offset in the joined pieces with at least `column` cells before it, and those cells. */
export function offsetPastColumn(pieces: readonly string[], column: number): Fit {
  const before = offsetAtColumn(pieces, column);
  // Only a wide character can lie across a column, and it ends one cell later.
  return before.width < column ? offsetAtColumn(pieces, column + 1) : before;
}

/** How to shorten pieces of text, `total` cells in all, to fewer cells. */
export function findCut(pieces: readonly string[], total: number, width: number, where: Truncation): Cut {
  const mark = where === 'clip' || !(width >= 1) ? '' : '…';
  const room = width >= 1 ? Math.floor(width) - mark.length : 0;
  const head = offsetAtColumn(
    pieces,
    where === 'start' ? 0 : where === 'middle' ? Math.ceil(room / 2) : room,
  );
  const keepsTail = where === 'start' || where === 'middle';
  const tail = keepsTail ? offsetPastColumn(pieces, total - (room - head.width)).index : Infinity;
  return { head: head.index, mark, tail };
}

/** Shortens one line to at most `width` cells, never through a grapheme. */
export function truncate(text: string, width: number, where: Truncation = 'end'): string {
  const total = stringWidth(text);
  if (total <= width) return text;
  const { head, mark, tail } = findCut([text], total, width, where);
  return text.slice(0, head) + mark + text.slice(tail);
}

/** The cells to leave before something `width` wide to align it in `space`. Never negative. */
export function alignOffset(width: number, space: number, alignment: Alignment): number {
  const slack = Math.max(0, space - width);
  return alignment === 'right' ? slack : alignment === 'center' ? Math.floor(slack / 2) : 0;
}
