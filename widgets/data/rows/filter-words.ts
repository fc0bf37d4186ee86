import { FoldedText, foldText, foldedWords } from '../../../core/text/characters/search.js';
import type { Style } from '../../../core/text/style/style.js';
import { Text, type TextLike } from '../../../core/text/text.js';

/** Whether text has each of the words, which are folded. */
export function hasWords(text: string, words: readonly string[]): boolean {
  const folded = foldText(text);
  return words.every((word) => folded.includes(word));
}

/** A label with the words of a filter marked. */
export function markWords(label: TextLike, filter: string, style: () => Style): TextLike {
  const words = foldedWords(filter);
  if (words.length === 0) return label;
  const text = Text.from(label);
  const { plain } = text;
  const folded = new FoldedText(plain);
  const spellings = new Set<string>();
  for (const word of words)
    for (let at = folded.text.indexOf(word); at >= 0; at = folded.text.indexOf(word, at + word.length))
      spellings.add(plain.slice(...folded.source(at, word.length)));
  return spellings.size > 0 ? text.highlightWords(spellings, style()) : text;
}
