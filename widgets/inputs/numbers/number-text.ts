// Numbers as people type them.
import { type Words, phrase } from '../../../core/authoring.js';

/** A number, or why a text is none. An empty text has neither. */
export type ParsedNumber =
  | { readonly value: number | undefined; readonly error?: undefined }
  | { readonly value?: undefined; readonly error: string };

interface Separators {
  readonly decimal: string;
  readonly group: string;
}

const NOT_A_NUMBER = { error: phrase('Enter a number') };
const SHAPE = /^([+-]?) ?([\d.,][\d., ']*)(?:e([+-]?\d+))?$/i;

/** Each mark that has one of the roles of an ASCII one. Digits are dealt with apart. */
const MARKS: Readonly<Record<string, string>> = {
  '−': '-', '–': '-', '－': '-', 'ー': '-', '＋': '+', '．': '.', '。': '.', '，': ',', '、': ',',
  '’': "'", '＇': "'", '\u066c': "'", 'ｅ': 'e', 'Ｅ': 'e',
}; // prettier-ignore

const separatorsByLocale = new Map<string | undefined, Separators>();

function separatorsOf(locale: string | undefined): Separators {
  let found = separatorsByLocale.get(locale);
  if (found) return found;
  const parts = new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).formatToParts(1234567.5);
  const part = (type: string): string | undefined => parts.find((each) => each.type === type)?.value;
  found = { decimal: part('decimal') === ',' ? ',' : '.', group: part('group') ?? '' };
  separatorsByLocale.set(locale, found);
  return found;
}

/** Unicode keeps each script's digits together and in order, so a digit's value is its distance from the first. */
function asciiDigit(character: string): string | undefined {
  const isDigit = (code: number): boolean => /\p{Nd}/u.test(String.fromCodePoint(code));
  const code = character.codePointAt(0)!;
  let zero = code;
  if (!isDigit(code)) return undefined;
  while (isDigit(zero - 1)) zero--;
  return String((code - zero) % 10);
}

function toAscii(text: string, locale: string | undefined): string {
  return text
    .replace(/[\u200e\u200f\u061c]/g, '')
    .trim()
    .replace(/[^ -~]/gu, (character) => {
      if (/\s/.test(character)) return ' ';
      if (character === '\u066b') return separatorsOf(locale).decimal;
      return MARKS[character] ?? asciiDigit(character) ?? character;
    });
}

/** The digits of a whole part that is in one piece, or in groups as 1,234,567 or as India's 12,34,567. */
function ungrouped(whole: string): string | undefined {
  const grouped = /^[1-9]\d{0,2}(\D)(?:\d{3}\1)*\d{3}$|^[1-9]\d?(\D)(?:\d{2}\2)+\d{3}$/;
  return /^\d*$/.test(whole) || grouped.test(whole) ? whole.replace(/\D/g, '') : undefined;
}

/** The digits with a point among them, if the text can be read with this decimal separator. */
function readWith(body: string, decimal: string): string | undefined {
  const [whole = '', fraction = '', ...rest] = body.split(decimal);
  const digits = rest.length === 0 && /^\d*$/.test(fraction) ? ungrouped(whole) : undefined;
  return digits === undefined || digits + fraction === '' ? undefined : `${digits}.${fraction}`;
}

function readBody(
  body: string,
  sign: string,
  locale: string | undefined,
  isWary: boolean,
): string | { error: Words } {
  if (/^\d+$/.test(body)) return body;
  const { decimal, group } = separatorsOf(locale);
  const other = decimal === '.' ? ',' : '.';
  const [own, foreign] = [readWith(body, decimal), readWith(body, other)];
  const marks = body.replace(/\d/g, '');
  // One separator, and not the decimal one: it may set off thousands, or be another country's decimal point.
  const isUsual = group === other && !(isWary && other === '.');
  const doubtful = marks === other && (group === other ? !isUsual || own === undefined : own !== undefined);
  if (!doubtful || foreign === undefined) return own ?? foreign ?? NOT_A_NUMBER;
  const [first, second] = [sign + body.replace(other, decimal), sign + body.replace(other, '')];
  if (!/^[1-9].*\d$/.test(body))
    return { error: phrase('Use “{separator}” as the decimal separator', { separator: decimal }) };
  return { error: phrase('Ambiguous: write {first} or {second}', { first, second }) };
}

/**
 * Reads a number as people of a locale type it: `1,234.5` or `1.234,5`, with spaces around it, in the digits of
 * any script. What could mean two things, or would lose digits, is an error. The default locale is the system's.
 */
export function parseNumber(text: string, locale?: string): ParsedNumber {
  const { value, error } = readNumber(text, locale);
  return error === undefined ? { value } : { error: String(error) };
}

/**
 * All the digits of a typed number, as `-1234.50e0`. With `isWary`, a lone point is never taken to set off thousands,
 * since text from a program or a database has its decimal point there.
 */
export function readDigits(
  text: string,
  locale: string | undefined,
  isWary = false,
): { digits?: string; error?: Words } {
  // A tab or a line break parts two cells. It never sets off thousands, as a space may.
  if (/[\t\n\r]/.test(text.trim())) return NOT_A_NUMBER;
  const ascii = toAscii(text, locale);
  if (ascii === '') return {};
  const [, sign = '', body, exponent = '0'] = SHAPE.exec(ascii) ?? [];
  const digits = body === undefined ? NOT_A_NUMBER : readBody(body, sign, locale, isWary);
  return typeof digits === 'string' ? { digits: `${sign}${digits}e${exponent}` } : digits;
}

/** What `parseNumber()` gives, with an error that can be put into any language. */
export function readNumber(text: string, locale?: string): { value?: number; error?: Words } {
  const { digits, error } = readDigits(text, locale);
  if (digits === undefined) return { error };
  const value = Number(digits);
  if (!Number.isFinite(value)) return { error: phrase('This number is too large') };
  const significant = (number: string): string =>
    /[1-9](?:\d*[1-9])?/.exec(number.replace('.', ''))?.[0] ?? '';
  if (significant(digits) !== significant(value.toExponential().split('e')[0]!))
    return { error: phrase('This number has too many digits') };
  // Adding 0 turns -0 into 0.
  return { value: value + 0 };
}

/** How many digits a number has after its point. */
export function decimalsOf(value: number): number {
  const [digits = '', exponent] = value.toExponential().split('e');
  return Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(exponent ?? 0));
}

/** A number as `parseNumber()` reads it back: not grouped, never rounded, with at least so many decimals. */
export function formatNumber(value: number, locale?: string, decimals = 0): string {
  const text = String(value);
  const missing = text.includes('e') ? 0 : decimals - decimalsOf(value);
  const padded = missing > 0 ? text + (text.includes('.') ? '' : '.') + '0'.repeat(missing) : text;
  return withSeparator(padded, locale);
}

/** Puts the locale's decimal separator in place of a number's point. */
export const withSeparator = (number: string, locale: string | undefined): string =>
  number.replace('.', () => separatorsOf(locale).decimal);

export function checkLocale(locale: string | undefined): void {
  if (locale !== undefined && !/^[a-z]{2,3}(-[a-z\d]+)*$/i.test(locale))
    throw new RangeError(`"${locale}" is not a locale. Use a tag such as "de-DE".`);
}
