import { plainText } from '../../../records/value-text.js';
import { type Job, ROWS_PER_STEP } from '../../rows/slices.js';
import { amountsOf } from './amounts.js';

/** A decimal number, with or without commas between its thousands. */
const NUMERIC = /^\s*[-+]?(?:(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?\s*$/i;
const COMBINING = /[\u0300-\u036f]/;
const ZERO = 48;

/** The number that text spells, or NaN. */
export function numberIn(text: string): number {
  if (text.charCodeAt(0) > ZERO + 9 || !NUMERIC.test(text)) return NaN;
  return Number(text.includes(',') ? text.replaceAll(',', '') : text);
}

const isDigit = (code: number): boolean => code >= ZERO && code <= ZERO + 9;

/** What `lower()` has found for each code unit outside ASCII. */
let folds: Uint16Array | undefined;

/** A letter without its capital and, if it is Latin, its accent. Folding as text is compared saves a copy of each cell. */
function lower(code: number): number {
  if (code < 128) return code >= 65 && code <= 90 ? code + 32 : code;
  folds ??= new Uint16Array(0x10000);
  if (folds[code]) return folds[code];
  const letter = String.fromCharCode(code).toLowerCase();
  const base = letter.normalize('NFD').charCodeAt(0);
  return (folds[code] = base >= 97 && base <= 122 ? base : letter.charCodeAt(0));
}

/** Orders text with its runs of digits as numbers: `file2` before `file10`. `Intl.Collator` is many times slower. */
export function compareText(a: string, b: string): number {
  let i = 0;
  let j = 0;
  while (i < a.length && j < b.length) {
    const x = a.charCodeAt(i);
    const y = b.charCodeAt(j);
    if (!isDigit(x) || !isDigit(y)) {
      if (x !== y && lower(x) !== lower(y)) return lower(x) - lower(y);
      i++;
      j++;
      continue;
    }
    while (i < a.length && a.charCodeAt(i) === ZERO) i++;
    while (j < b.length && b.charCodeAt(j) === ZERO) j++;
    let firstDifference = 0;
    for (; ; i++, j++) {
      const moreA = i < a.length && isDigit(a.charCodeAt(i));
      const moreB = j < b.length && isDigit(b.charCodeAt(j));
      if (moreA !== moreB) return moreA ? 1 : -1;
      if (!moreA) break;
      firstDifference ||= a.charCodeAt(i) - b.charCodeAt(j);
    }
    if (firstDifference) return firstDifference;
  }
  return a.length - i - (b.length - j);
}

/**
 * The start of text, from an offset, as a number in the order of `compareText()`. Most comparisons end with these,
 * and so never fetch the two strings from main memory.
 */
function rankOf(text: string, at: number): number {
  let rank = 0;
  let bits = 52;
  const put = (value: number, width: number): boolean => {
    bits -= width;
    if (bits >= 0) rank += value * 2 ** bits;
    return bits > 0;
  };
  while (at < text.length) {
    const code = lower(text.charCodeAt(at));
    if (!isDigit(code)) {
      if (!put(Math.min(code, 128) + 1, 8) || (code >= 128 && !put(code, 16))) break;
      at++;
      continue;
    }
    while (text.charCodeAt(at) === ZERO) at++;
    let end = at;
    while (isDigit(text.charCodeAt(end))) end++;
    // A longer run of digits is a greater number.
    if (!put(ZERO + 1, 8) || !put(Math.min(end - at, 15), 4) || end - at >= 15) break;
    for (; at < end; at++) put(text.charCodeAt(at) - ZERO, 4);
  }
  return rank;
}

// The kinds of value, in their order.
const [NUMBER, TEXT, BLANK] = [0, 1, 2];

/** Works out once what each row is sorted by, and gives what compares two rows by their indices. `sign` is -1 for descending. */
export function* comparisonOf(
  count: number,
  valueAt: (index: number) => unknown,
  sign: 1 | -1,
): Job<(a: number, b: number) => number> {
  const kinds = new Uint8Array(count);
  const ranks = new Float64Array(count);
  /** What settles a tie of ranks: text, or the digits of an integer that a double cannot hold. */
  let texts: (string | undefined)[] | undefined;
  /** What all the text starts with, which would waste the room in a rank. */
  let shared: string | undefined;
  for (let index = 0; index < count; index++) {
    if (index % ROWS_PER_STEP === 0) yield;
    const value = valueAt(index);
    const isNumber = typeof value === 'number' || typeof value === 'boolean' || value instanceof Date;
    const plain = isNumber ? '' : plainText(value);
    const number = isNumber ? Number(value) : numberIn(plain);
    if (!Number.isNaN(number)) {
      ranks[index] = number;
      if (Math.abs(number) > Number.MAX_SAFE_INTEGER)
        (texts ??= new Array(count))[index] = digitsOf(plain, number);
    } else if (plain === '') kinds[index] = BLANK;
    else {
      const text = COMBINING.test(plain) ? plain.normalize() : plain;
      kinds[index] = TEXT;
      (texts ??= new Array(count))[index] = text;
      shared ??= /^\D{0,100}/.exec(text)![0];
      while (!text.startsWith(shared)) shared = shared.slice(0, -1);
    }
  }
  const amounts =
    shared === undefined
      ? undefined
      : yield* amountsOf(count, (index) => (kinds[index] === TEXT ? texts![index] : undefined));
  for (let index = 0; shared !== undefined && index < count; index++) {
    if (index % ROWS_PER_STEP === 0) yield;
    if (amounts && !Number.isNaN(amounts[index])) {
      kinds[index] = NUMBER;
      ranks[index] = amounts[index]!;
    } else if (kinds[index] === TEXT) ranks[index] = rankOf(texts![index]!, shared.length);
  }
  return (a, b) => {
    const kind = kinds[a]!;
    const other = kinds[b]!;
    // Blanks are last in both directions.
    if (kind !== other) return kind === BLANK || other === BLANK ? kind - other : sign * (kind - other);
    const rank = ranks[a]!;
    if (rank !== ranks[b]) return rank < ranks[b]! ? -sign : sign;
    if (!texts || texts[a] === texts[b]) return 0;
    return sign * (rank < 0 ? -1 : 1) * compareText(texts[a] ?? '', texts[b] ?? '');
  };
}

function digitsOf(text: string, number: number): string {
  if (/^[^.e]+$/i.test(text)) return text.replace(/\D/g, '');
  return Number.isFinite(number) ? String(BigInt(Math.abs(number))) : 'infinity';
}
