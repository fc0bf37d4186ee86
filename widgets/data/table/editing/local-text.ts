// How a cell's editor writes and reads values in an app that has a locale.
import { type Language, failure, phrase } from '../../../../core/authoring.js';
import { CalendarDate } from '../../../inputs/choices/dates/calendar-date.js';
import { parseDate } from '../../../inputs/choices/dates/parse-date.js';
import { formatNumber, readNumber } from '../../../inputs/numbers/number-text.js';
import { parseDateText } from '../../../records/dates.js';
import { plainText } from '../../../records/value-text.js';

const hasDecimalComma = (locale: string): boolean => formatNumber(0.5, locale).includes(',');

/** What parts the items of a list that starts with some item. A decimal comma cannot also part numbers. */
const separatorFor = (first: unknown, locale: string | undefined): string =>
  locale !== undefined && typeof first === 'number' && hasDecimalComma(locale) ? ';' : ',';

/** A value as text, with the locale's decimal separator. */
export function localText(value: unknown, locale: string | undefined): string {
  if (locale === undefined) return plainText(value);
  if (Array.isArray(value) && typeof value[0] === 'number')
    return value.map((item) => localText(item, locale)).join(`${separatorFor(value[0], locale)} `);
  return Number.isFinite(value) ? formatNumber(value as number, locale) : plainText(value);
}

/** Throws for `1.234` where a point sets off thousands, since the table's cells may show it as a decimal point. */
export function expectUnambiguous(text: string, locale: string): void {
  const typed = text.normalize('NFKC').trim();
  if (!/^\D{0,2}[1-9]\d{0,2}\.\d{3}$/.test(typed) || !hasDecimalComma(locale)) return;
  const [first, second] = [typed.replace('.', ','), typed.replace('.', '')];
  throw failure(phrase('Ambiguous: write {first} or {second}', { first, second }));
}

/** The number that text stands for. Throws a message for the user. */
export function localNumber(text: string, locale: string): number {
  expectUnambiguous(text, locale);
  const { value, error } = readNumber(text, locale);
  if (value === undefined) throw failure(error ?? phrase('Enter a number'));
  return value;
}

/** The day that text stands for, as `YYYY-MM-DD`. Throws a message for the user. */
function localDay(text: string, locale: string): string {
  const { date, error } = parseDate(text, { locale, language: locale, today: () => CalendarDate.today() });
  if (date === undefined) throw failure(error ?? phrase('Enter a date as YYYY-MM-DD'));
  return date;
}

/** Text that was typed for a value like `example`, as it is written with no locale. Throws if it cannot be read. */
export function neutralText(example: unknown, text: string, language: Language): string {
  const { locale } = language;
  const trimmed = text.trim();
  if (typeof example === 'boolean') return String(answerIn(text, language) ?? text);
  if (locale === undefined || trimmed === '') return text;
  if (typeof example === 'number') {
    const value = localNumber(text, locale);
    // Beyond the safe integers, the digits may be those of a neighbour.
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER && !/e/i.test(text))
      throw failure(phrase('That number is too large'));
    return String(value);
  }
  if (typeof example === 'bigint') return /^-?\d+$/.test(trimmed) ? text : String(localNumber(text, locale));
  if (example instanceof Date) return parseDateText(text) ? text : localDay(text, locale);
  if (!Array.isArray(example) || typeof example[0] !== 'number') return text;
  const items = text.split(separatorFor(example[0], locale));
  return items.map((item) => neutralText(example[0], item, language)).join(', ');
}

/** What a language's own "Yes" or "No" stands for. */
export function answerIn(text: string, language: Language): boolean | undefined {
  const is = (word: string): boolean => word.toLowerCase() === text.trim().toLowerCase();
  if (is(language.say('Yes'))) return true;
  return is(language.say('No')) ? false : undefined;
}
