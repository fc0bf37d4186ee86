import { FoldedText, foldText, foldedWords } from '../../../core/text/characters/search.js';
import { type SelectOption, labelOf } from './option.js';

const isWordPart = (character: string): boolean => /[\p{L}\p{N}]/u.test(character);

/** Where each letter is, if the text has them in this order. */
function scattered(text: string, letters: readonly string[]): number[] | undefined {
  const places: number[] = [];
  let from = 0;
  for (const letter of letters) {
    const at = text.indexOf(letter, from);
    if (at < 0) return undefined;
    places.push(at);
    from = at + letter.length;
  }
  return places;
}

/** Finds options by their labels. */
export class OptionSearch<T> {
  #folded: string[] | undefined;

  constructor(readonly options: readonly SelectOption<T>[]) {}

  /**
   * The options that have every word: an exact label first, then those that start with the first word, those in
   * which a word does, and the rest, each kind in the app's order. Failing that, those with the letters in order.
   */
  find(query: string): readonly SelectOption<T>[] {
    const { options } = this;
    const words = foldedWords(query);
    const [first, ...rest] = words;
    if (first === undefined) return options;
    const folded = (this.#folded ??= options.map((option) => foldText(labelOf(option))));
    const phrase = words.join(' ');
    const ranks: SelectOption<T>[][] = [[], [], [], []];
    folded.forEach((label, index) => {
      const at = label.indexOf(first);
      if (at < 0 || !rest.every((word) => label.includes(word))) return;
      const rank = label === phrase ? 0 : at === 0 ? 1 : isWordPart(label[at - 1]!) ? 3 : 2;
      ranks[rank]!.push(options[index]!);
    });
    const found = ranks[0]!.concat(...ranks.slice(1));
    if (found.length > 0) return found;
    const letters = [...words.join('')];
    return options.filter((_, index) => scattered(folded[index]!, letters));
  }
}

/** The stretches of a label that a query found, as offsets from and to. */
export function matchesIn(label: string, query: string): [start: number, end: number][] {
  const words = foldedWords(query);
  if (words.length === 0) return [];
  const folded = new FoldedText(label);
  const { text } = folded;
  if (words.every((word) => text.includes(word)))
    return words.map((word) => folded.source(text.indexOf(word), word.length));
  return scattered(text, [...words.join('')])?.map((at) => folded.source(at, 1)) ?? [];
}
