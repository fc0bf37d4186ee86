import { queryWords } from '../../../core/text/characters/search.js';
import type { Style } from '../../../core/text/style/style.js';
import { Text, type TextLike } from '../../../core/text/text.js';

/** The words of a filter, in lower case. */
export function wordsOf(filter: string): string[] {
  return queryWords(filter.toLowerCase());
}

/** Whether text has each of the words, in any case. */
export function hasWords(text: string, words: readonly string[]): boolean {
  const lower = text.toLowerCase();
  return words.every((word) => lower.includes(word));
}

/** A label with the words of a filter marked. */
export function markWords(label: TextLike, filter: string, style: () => Style): TextLike {
  const words = wordsOf(filter);
  return words.length > 0 ? Text.from(label).highlightWords(words, style(), { ignoreCase: true }) : label;
}
