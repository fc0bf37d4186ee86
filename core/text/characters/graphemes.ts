import { simpleWidth } from './simple-characters.js';
import { loadSplitGraphemes } from '../libraries.cjs';

let split: ReturnType<typeof loadSplitGraphemes> | undefined;

/** Whether the two characters around `index` alone show it to be a boundary. */
function isPlainBoundary(text: string, index: number): boolean {
  if (index <= 0 || index >= text.length) return true;
  const before = text.charCodeAt(index - 1);
  const after = text.charCodeAt(index);
  if (before < 0x20 || after < 0x20) return before !== 13 || after !== 10;
  return simpleWidth(before) !== 0 && simpleWidth(after) !== 0;
}

/** The end of the grapheme that starts at `index`, or the text's length at its end. */
export function nextBoundary(text: string, index: number): number {
  if (index >= text.length) return text.length;
  if (isPlainBoundary(text, index + 1)) return index + 1;
  split ??= loadSplitGraphemes();
  return index + (split(text.slice(index)).next().value as string).length;
}

/**
 * The start of the grapheme that holds the character before `index`, or 0 at the text's start.
 * `known` is an earlier boundary, which limits the search.
 */
export function previousBoundary(text: string, index: number, known = 0): number {
  const end = Math.min(index, text.length);
  let start = Math.max(known, end - 1);
  // Graphemes can only be found going forwards, from a place that is certain to start one.
  while (start > known && !isPlainBoundary(text, start)) start--;
  for (let next = nextBoundary(text, start); next < end; next = nextBoundary(text, next)) start = next;
  return start;
}

/** The characters as a reader counts them: an emoji sequence, or a letter with its accents, is one. */
export function* graphemes(text: string): Iterable<string> {
  for (let start = 0; start < text.length;) yield text.slice(start, (start = nextBoundary(text, start)));
}

/** How many graphemes the text has. */
export function graphemeCount(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; index = nextBoundary(text, index)) count++;
  return count;
}
