import { plainText } from './column.js';

/** A decimal number, with or without commas between its thousands. */
const NUMERIC = /^\s*[-+]?(?:(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?\s*$/i;
const NOT_ASCII = /[^\x00-\x7f]/;
const ZERO = 48;

/** The number that text spells, or NaN. */
export function numberIn(text: string): number {
  if (text.charCodeAt(0) > ZERO + 9 || !NUMERIC.test(text)) return NaN;
  return Number(text.includes(',') ? text.replaceAll(',', '') : text);
}

/** Text without its accents and capitals. ASCII keeps its capitals, which saves a copy: the comparison skips them. */
function folded(text: string): string {
  if (!NOT_ASCII.test(text)) return text;
  const simple = text.replace(/[\u00c0-\u024f\u1e00-\u1eff]/g, (letter) => letter.normalize('NFD')[0]!);
  return simple.replace(/[\u0300-\u036f]/g, '').toLowerCase();
}

const isDigit = (code: number): boolean => code >= ZERO && code <= ZERO + 9;
const lower = (code: number): number => (code >= 65 && code <= 90 ? code + 32 : code);

/** Orders text with its runs of digits as numbers: `file2` before `file10`. `Intl.Collator` is many times slower. */
function compareText(a: string, b: string): number {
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

/** What each row is sorted by, worked out once. Numbers come before text, and blanks are last in both directions. */
export class SortKeys {
  /** NaN where the value is no number. */
  readonly #numbers: Float64Array;
  /** Text, and the digits of integers that a double cannot hold. */
  #texts: (string | undefined)[] | undefined;

  constructor(count: number) {
    this.#numbers = new Float64Array(count);
  }

  set(index: number, value: unknown): void {
    if (typeof value === 'number' || typeof value === 'boolean' || value instanceof Date) {
      this.#numbers[index] = Number(value);
      return;
    }
    const text = plainText(value);
    const number = (this.#numbers[index] = numberIn(text));
    if (text === '' || Math.abs(number) <= Number.MAX_SAFE_INTEGER) return;
    const isHuge = !Number.isNaN(number);
    if (isHuge && /[.e]/i.test(text)) return;
    this.#texts ??= new Array<string | undefined>(this.#numbers.length);
    this.#texts[index] = isHuge ? text.replace(/\D/g, '') : folded(text);
  }

  /** Compares two rows by their indices. `sign` is -1 for descending. */
  comparator(sign: 1 | -1): (a: number, b: number) => number {
    const numbers = this.#numbers;
    const texts = this.#texts;
    const exact = (index: number): string | undefined =>
      texts![index] ??
      (Number.isFinite(numbers[index]) ? String(BigInt(numbers[index]!)).replace('-', '') : undefined);
    return (a, b) => {
      const x = numbers[a]!;
      const y = numbers[b]!;
      if (x < y) return -sign;
      if (x > y) return sign;
      if (x === y) {
        if (!texts || Math.abs(x) <= Number.MAX_SAFE_INTEGER) return 0;
        return sign * Math.sign(x) * compareText(exact(a) ?? '', exact(b) ?? '');
      }
      const s = Number.isNaN(x) ? texts?.[a] : null;
      const t = Number.isNaN(y) ? texts?.[b] : null;
      if (s === undefined || t === undefined) return Number(s === undefined) - Number(t === undefined);
      if (s === null || t === null) return s === null ? -sign : sign;
      return s === t ? 0 : sign * compareText(s, t);
    };
  }
}
