// Puts a row with Hebrew or Arabic in the order in which it is seen, by the Unicode bidirectional algorithm.
import { loadBidi } from '../libraries.cjs';
import { nextBoundary } from './graphemes.js';
import { widthBetween } from './width.js';

export type Direction = 'ltr' | 'rtl';

/** A grapheme of a row, by its offsets, and the cells that show it. */
export interface Placed {
  readonly start: number;
  readonly end: number;
  readonly width: number;
  /** What to draw: in right-to-left text, a bracket faces the other way. */
  glyph: string;
  x: number;
}

/** The blocks of the right-to-left scripts, those beyond U+FFFF by their first surrogate. */
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\ud802\ud803\ud83a\ud83b]/;
/** An isolate, which says nothing of the text around it, or else a letter or a direction mark. */
const STRONG = /[\u2066-\u2068][^\u2069]*|([\p{L}\u200e\u200f\u061c])/gu;
/** Text without the padding, bullets, arrows and rules that widgets put around it, which stay where they are. */
const CONTENT = /[^\s•\u2190-\u21ff\u2500-\u27bf](?:[^\u2500-\u259f]*[^\s\u2500-\u259f])?/g;

let bidi: ReturnType<typeof loadBidi> | undefined;
const directions = new WeakMap<object, Direction>();

/** Whether text has a character of a right-to-left script. Direction marks alone move nothing. */
export const hasRightToLeft = (text: string): boolean => RIGHT_TO_LEFT.test(text);

/** The direction of a paragraph: that of its first letter. */
export function directionOf(text: string): Direction {
  for (const [, strong] of text.matchAll(STRONG))
    if (strong) return strong === '\u200f' || hasRightToLeft(strong) ? 'rtl' : 'ltr';
  return 'ltr';
}

/** Gives the rows of a wrapped paragraph its direction, which a row's own first letter may not have. */
export function shareDirection(paragraph: string, rows: readonly object[]): void {
  if (!hasRightToLeft(paragraph)) return;
  const direction = directionOf(paragraph);
  for (const row of rows) directions.set(row, direction);
}

/** The direction of the paragraph that a row was wrapped from, if it was. */
export const sharedDirection = (row: object): Direction | undefined => directions.get(row);

/** The graphemes of text, placed from left to right. */
export function placeGraphemes(text: string, widthOf = widthBetween): Placed[] {
  const row: Placed[] = [];
  for (let start = 0, x = 0; start < text.length;) {
    const end = nextBoundary(text, start);
    const width = widthOf(text, start, end);
    row.push({ start, end, width, x, glyph: text.slice(start, end) });
    x += width;
    start = end;
  }
  return row;
}

/** The library reads UTF-16 units, so each grapheme is given to it as one unit of its kind. */
function unitOf({ glyph }: Placed): string {
  if (glyph.codePointAt(0)! <= 0xffff) return glyph[0]!;
  return hasRightToLeft(glyph) ? 'א' : /^\p{L}/u.test(glyph) ? 'a' : '*';
}

/** Moves neighbouring graphemes into their visual order, within the cells that they take together. */
export function reorder(run: readonly Placed[], direction: Direction): void {
  bidi ??= loadBidi();
  const units = run.map(unitOf).join('');
  const embedding = bidi.getEmbeddingLevels(units, direction);
  let x = run[0]?.x ?? 0;
  for (const index of bidi.getReorderedIndices(units, embedding)) {
    const placed = run[index]!;
    placed.x = x;
    x += placed.width;
    if (embedding.levels[index]! & 1) placed.glyph = bidi.getMirroredCharacter(placed.glyph) ?? placed.glyph;
  }
}

/** Where each grapheme of a drawn row goes. They are listed in the order of the text. */
export function visualRow(text: string, direction?: Direction): Placed[] {
  const row = placeGraphemes(text);
  for (const { 0: content, index } of row.map(unitOf).join('').matchAll(CONTENT))
    if (hasRightToLeft(content))
      reorder(row.slice(index, index + content.length), direction ?? directionOf(content));
  return row;
}
