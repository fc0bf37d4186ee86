// The one rule by which filters and searches match text.
import { nextBoundary } from './graphemes.js';
import { isPlainAscii } from './width.js';

// What writers may leave out: accents, Hebrew and Arabic points, the tatweel, the nukta, and invisible characters.
// The vowel signs of Thai and of Indic scripts, and the voicing marks of kana, spell other words and so they stay.
const OPTIONAL = /(?=\p{M})[\u02ff-\u074a\u08c9-\u08ff\u1aaf-\u1aff\u1dbf-\u1dff]|\u093c|\u0640|\p{DI}/gu;

/** Characters that Unicode does not decompose, with what people type for them. */
// prettier-ignore
const TYPED_AS: Readonly<Record<string, string>> = {
  ς: 'σ', ø: 'o', ł: 'l', đ: 'd', ð: 'd', ħ: 'h', ŧ: 't', æ: 'ae', œ: 'oe', ٱ: 'ا', ی: 'ي', ک: 'ك',
  '‘': "'", '’': "'", '“': '"', '”': '"',
};
const VARIANTS = new RegExp(`[${Object.keys(TYPED_AS).join('')}]`, 'g');

/** Text as a search compares it: without case, accents or full-width forms, and in one normal form. */
export function foldText(text: string): string {
  if (isPlainAscii(text)) return text.toLowerCase();
  const bare = text.normalize('NFKD').replace(OPTIONAL, '');
  // Going by way of capitals makes ß equal to ss, and the dotless ı to i.
  const lower = bare.toLowerCase().toUpperCase().toLowerCase();
  return lower.replace(VARIANTS, (letter) => TYPED_AS[letter]!).normalize('NFC');
}

/** The words of a query, each of which must be found. */
export const queryWords = (query: string): string[] => query.split(/\s+/).filter(Boolean);

/** The words of a query, folded. */
export const foldedWords = (query: string): string[] => queryWords(foldText(query));

/** Whether all that `query` finds is also found by `earlier`, so that only those matches need to be searched. */
export const narrows = (query: string, earlier: string): boolean =>
  foldText(query).startsWith(foldText(earlier));

/** Folded text that can say where in the original a match lies, although folding changes lengths. */
export class FoldedText {
  readonly text: string = '';
  readonly #starts: number[] = [];
  readonly #ends: number[] = [];

  constructor(original: string) {
    for (let start = 0, end; start < original.length; start = end) {
      end = nextBoundary(original, start);
      this.text += foldText(original.slice(start, end));
      while (this.#starts.length < this.text.length) {
        this.#starts.push(start);
        this.#ends.push(end);
      }
    }
  }

  /** The whole characters of the original that `length` folded units from `at` on came from. */
  source(at: number, length: number): [start: number, end: number] {
    return [this.#starts[at]!, this.#ends[at + length - 1]!];
  }
}
