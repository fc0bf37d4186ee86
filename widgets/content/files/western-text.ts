// Any bytes can be read as Windows-1252, so only the words that come out tell whether that was their code page.

/** Letters and symbols with nothing between them, of which at least one is not ASCII. */
const WORD = /(?<![A-Za-z])[A-Za-z]*[^\0-\x7f\xa0][^\0-@[-`{-\x7f\xa0]*/g;
const PUNCTUATION = /[“”„‘’‚«»‹›–—…¿¡]/g;

/** What no Western word has. */
const ODDITIES: readonly RegExp[] = [
  // Bytes that Windows-1252 leaves out, and accents with no letter under them.
  /[\x80-\x9f]|[ƒˆ˜¨¯¸¤¦¬][^\0-\x7f]|[^\0-\x7f][ƒˆ˜¨¯¸¤¦¬]|[A-Za-z][ƒˆ˜¯¸]|[ƒˆ˜¯¸][A-Za-z]/,
  // Words in Cyrillic, Greek or an East Asian script have no ASCII. Western ones have few accents in a row.
  /[‚ƒ„†‡ˆ‰Š‹ŒŽÀ-ÿ][‚ƒ„†‡ˆ‰Š‹ŒŽ¡-ÿ]{3}/,
  /^[À-Ý][à-ÿ]{2}$/,
  // A symbol inside a word, as the ł of Windows-1250 is.
  /\p{L}(?:[¡¢£¥§©¶¹¼¾¿†‡‰‹„‚“]|(?<!m)³)\p{L}|^[£¥³¼¾]\p{Ll}*[à-ÿ]|[à-ÿ]³|\p{L}[‘’“”][†‡‰¡-©]/u,
  // A capital at the end of a word in lower case.
  /\p{Ll}[ŠŒŽŸÀ-ÖØ-Þ](?!\p{L})/u,
  // The umlauts and the é of Mac Roman.
  /\p{L}[ŠŒŽŸ]\p{Ll}/u,
  // One character in Shift_JIS or Big5 whose second byte is an ASCII letter.
  /^’[^deklmnrstDEKLMNRST]$|^[¤-ª¬-¯±-´¶-º¼-¾](?:[A-Za-z][¡-ÿ]|[¤-¯±-´¶-¾]+[A-Za-z])/,
  // Two characters in Shift_JIS, whose first bytes read as quotes.
  /^[‚‘’“”•–—‰‹ŠŒŽ](?:[\p{L}¡-ÿ][‚‘“”•]|[¡-ÿ]’)\p{L}/u,
  // The Czech ř, č and ě, the Polish ń and ś, and the Turkish ış.
  /[øØ][áéíì]|[áéíì]ø|[èÈ]í|[mv]ìs|ñ[ck]|ñsk|[êo]œ|œ[cæ]|ýþ|ÝÞ/,
];

/** The Western words that have no ASCII letter, without their punctuation. */
const WITHOUT_ASCII =
  /^(?:[àáäåæçèéêíóöôøúüß]|[^\p{L}]|[ºªµ]|[€£¥¢]+|[©®™]+|[•·]+|§+|±?[¼½¾]?[°€£µ‰×]?|[äöüß]{2,}|[åäö]{2,}|[æøå]{2,}|[àçéèêù]{2,}|[áéíóúñ]{2,}|þ[áæéíóúý]ð?|[áæ]ð)$/iu;

function isWestern(word: string): boolean {
  if (word.length === 1) return !/[\x80-\x9f]/.test(word);
  if (ODDITIES.some((pattern) => pattern.test(word))) return false;
  if (/[A-Za-z]/.test(word)) return true;
  // Punctuation stands around a word, and in Shift_JIS it comes between the letters.
  const parts = word.split(PUNCTUATION).filter(Boolean);
  return parts.every((part) => WITHOUT_ASCII.test(part)) && (parts.length < 2 || !/\p{L}/u.test(word));
}

/** Where text that was read as Windows-1252 first looks like another code page, or -1. */
export function findForeignWord(text: string): number {
  for (const { 0: word, index } of text.matchAll(WORD)) {
    // The second byte of a character in Shift_JIS may be a bracket or a backslash.
    const isCut = /[–—ŠŒŽ][{}\\^`@]/.test(word.at(-1)! + text.charAt(index + word.length));
    if (isCut || !isWestern(word)) return index;
  }
  return -1;
}
