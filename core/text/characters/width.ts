import { memoize } from '../../base/memoize.js';
import { nextBoundary } from './graphemes.js';
import { sanitize } from './sanitize.js';
import { simpleWidth } from './simple-characters.js';
import { loadStringWidth } from '../libraries.cjs';

let measure: ReturnType<typeof loadStringWidth> | undefined;

const lookUpWidth = memoize(8192, (grapheme: string): number => {
  const shown = sanitize(grapheme);
  if (shown !== grapheme) return shown.length;
  measure ??= loadStringWidth();
  // The Thai and Lao vowel AM joins the letter before it, but has a cell of its own, which the library leaves out.
  return measure(grapheme) + Number(/.[\u0e33\u0eb3]/.test(grapheme));
});

/** Whether the text is all printable ASCII, so that each character is one cell. */
export function isPlainAscii(text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0x20 || code > 0x7e) return false;
  }
  return true;
}

/** Whether a UTF-16 unit takes one cell and does not join the one before it. An accent may still follow it. */
export function isNarrowCode(code: number): boolean {
  return simpleWidth(code) === 1;
}

/** The cells that one grapheme takes. */
export function graphemeWidth(grapheme: string): 0 | 1 | 2 {
  const simple = grapheme.length === 1 ? simpleWidth(grapheme.charCodeAt(0)) : 0;
  return (simple || Math.min(2, lookUpWidth(grapheme))) as 0 | 1 | 2;
}

/** The cells taken by the grapheme from `start` to `end`. */
export function widthBetween(text: string, start: number, end: number): number {
  return (end - start === 1 && simpleWidth(text.charCodeAt(start))) || graphemeWidth(text.slice(start, end));
}

/** The cells that one line of text takes. A control character counts as the one cell that shows it. */
export function stringWidth(text: string): number {
  if (isPlainAscii(text)) return text.length;
  let width = 0;
  for (let index = 0; index < text.length; index++) {
    const cells = simpleWidth(text.charCodeAt(index));
    if (cells === 0) return fitStart(text, Infinity).width;
    width += cells;
  }
  return width;
}

/** A cut between graphemes, and the cells on the side of it that is kept. */
export interface Fit {
  readonly index: number;
  readonly width: number;
}

/** The longest start of the text that fits in `limit` cells. */
export function fitStart(text: string, limit: number): Fit {
  const shown = sanitize(text);
  let index = 0;
  let width = 0;
  while (index < shown.length) {
    const end = nextBoundary(shown, index);
    const cells = widthBetween(shown, index, end);
    if (width + cells > limit) break;
    width += cells;
    index = end;
  }
  return { index, width };
}
