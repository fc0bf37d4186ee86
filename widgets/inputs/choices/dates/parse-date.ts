import { type Words, phrase } from '../../../../core/authoring.js';
import { CalendarDate, dateOf, daysInMonth, weekdayOf } from './calendar-date.js';
import { DateLocale, type DateWords, foldDateText, wordsIn } from './date-locale.js';

/** What typed text means: a date, or why it is none. Blank text has neither. */
interface DateReading {
  readonly date?: CalendarDate;
  readonly error?: Words;
}

/** What the meaning of a typed date depends on. */
export interface DateContext {
  readonly locale: string | undefined;
  /** The locale of the messages. */
  readonly language: string | undefined;
  /** Whether the field writes dates in the locale's numeric form, and not as ISO text. */
  readonly writesLocale?: boolean;
  today(): CalendarDate;
}

interface Named {
  months: number[];
  weekdays: number[];
}

const UNREADABLE: DateReading = { error: phrase('Enter a date as YYYY-MM-DD') };
const FILLERS = ['st', 'nd', 'rd', 'th', 'er', 'o', 'of', 'the', '年', '月', '日', '년', '월', '일'];
const LONGEST = 80;
const ISO_DATE = /^\d{4}-\d\d-\d\d$/;
/** A year this near to the present one of another calendar is likely to be meant in that calendar. */
const LIKELY_YEARS = 150;

/**
 * Reads a date as people type it. Only a `locale` settles whether `03/04/2026` is in March or in April: the
 * machine's own is too often a default that nobody chose, so it lends no more than its words.
 */
export function parseDate(text: string, context: DateContext): DateReading {
  const { locale, today } = context;
  if (text.trim().length > LONGEST || /[\t\n\r]/.test(text.trim())) return UNREADABLE;
  const folded = foldDateText(text);
  if (folded === '') return {};
  const words = wordsIn(folded).filter((word) => !FILLERS.includes(word));
  const vocabularies = words.length > 0 ? [DateLocale.of(locale).words, DateLocale.of('en').words] : [];
  for (const { relative } of vocabularies) {
    const days = relative.get(folded) ?? relative.get(folded.replaceAll("'", '’'));
    if (days !== undefined) return { date: CalendarDate.addDays(today(), days) };
  }
  if (/\d:\d\d/.test(folded)) return { error: phrase('Enter the date without a time') };
  if (/^-|[^\p{L}\p{M}\p{Pd}\d\s,،./'’()−]/u.test(folded)) return UNREADABLE;

  const numbers = splitDigits(folded);
  const meanings = words.map((word) => meaningOf(word, vocabularies));
  if (!meanings.every((meaning) => meaning !== undefined)) return UNREADABLE;
  // "mar" is both March and Tuesday in Spanish. The month is the last word that can be one.
  const monthAt = numbers.length < 3 ? meanings.findLastIndex(({ months }) => months.length > 0) : -1;
  const others = meanings.filter(
    ({ months, weekdays }, index) => index !== monthAt && months.length + weekdays.length > 0,
  );
  if (others.some(({ weekdays }) => weekdays.length === 0)) return UNREADABLE;

  if (mayBeInOtherCalendar(numbers, folded, context))
    return { error: phrase('Write the date in the Gregorian calendar, such as {date}', { date: today() }) };
  const months = meanings[monthAt]?.months;
  const reading = months ? readNamed(numbers, months, context) : readNumeric(numbers, folded, context);
  const { date } = reading;
  if (date && others.some(({ weekdays }) => !weekdays.includes(weekdayOf(date))))
    return {
      error: phrase('{date} is a {weekday}', {
        date,
        weekday: namesOf(context).weekday(weekdayOf(date), 'long'),
      }),
    };
  return reading;
}

const namesOf = ({ language = 'en' }: DateContext): DateLocale => DateLocale.of(language);

/** In Thailand 2569 is 2026, and in Iran 1404 is. ISO text is taken at its word where the two counts overlap. */
function mayBeInOtherCalendar(
  numbers: readonly string[],
  folded: string,
  { locale, today }: DateContext,
): boolean {
  const own = locale === undefined ? undefined : DateLocale.of(locale).ownYear(today());
  const isNear = (year: string | undefined): boolean =>
    own !== undefined && Math.abs(Number(year) - own) <= LIKELY_YEARS;
  return isNear(numbers.find(isYear)) && !(ISO_DATE.test(folded) && isNear(today().slice(0, 4)));
}

function splitDigits(folded: string): string[] {
  if (!/^\d{8}$/.test(folded)) return folded.match(/\d+/g) ?? [];
  // The century of a year at the end, 13 or more, cannot be taken for the month of a date with its year first.
  const shape = Number(folded.slice(4, 6)) > 12 ? /(..)(..)(....)/ : /(....)(..)(..)/;
  return shape.exec(folded)!.slice(1);
}

function meaningOf(word: string, vocabularies: readonly DateWords[]): Named | undefined {
  const named = (names: DateWords['months']): number[] => {
    if (names.has(word)) return [names.get(word)!];
    const longer = word.length < 3 ? [] : [...names].filter(([name]) => name.startsWith(word));
    return [...new Set(longer.map(([, number]) => number))];
  };
  for (const { fillers, months, weekdays } of vocabularies) {
    if (fillers.has(word)) return { months: [], weekdays: [] };
    const meaning = { months: named(months), weekdays: named(weekdays) };
    if (meaning.months.length + meaning.weekdays.length > 0) return meaning;
  }
  return undefined;
}

const isYear = (digits: string): boolean => digits.length === 4;
const isShort = (digits: string): boolean => digits.length <= 2;

function readNamed(numbers: readonly string[], months: readonly number[], context: DateContext): DateReading {
  if (months.length > 1) return { error: phrase('Write the month in full') };
  const year = numbers.find(isYear);
  const day = numbers.find(isShort);
  if (numbers.length === 2 && year && day) return checked(Number(year), months[0]!, Number(day), context);
  return incomplete(numbers, 2);
}

function readNumeric(numbers: readonly string[], folded: string, context: DateContext): DateReading {
  if (numbers.length !== 3 || numbers.filter(isShort).length !== 2) return incomplete(numbers, 3);
  const [first, second, third] = numbers.map(Number) as [number, number, number];
  const orders = context.locale === undefined ? [] : DateLocale.of(context.locale).orders;
  // Where a locale puts the day after the year, only a field that shows ISO text can be sure of ISO text.
  const isIsoSure = !orders.includes('ydm') || (!context.writesLocale && ISO_DATE.test(folded));
  const ambiguous = (...dates: CalendarDate[]): DateReading => {
    const isIsoRead = !(context.writesLocale && orders.includes('ydm'));
    const [first = '', second = ''] = dates.map((date) =>
      isIsoRead ? date : DateLocale.of('en').named(date),
    );
    return { error: phrase('Ambiguous: write {first} or {second}', { first, second }) };
  };
  if (isYear(numbers[0]!)) {
    const [usual, swapped] = [checked(first, second, third, context), checked(first, third, second, context)];
    if (isIsoSure || !swapped.date || second === third) return usual;
    return usual.date ? ambiguous(usual.date, swapped.date) : swapped;
  }
  if (!isYear(numbers[2]!)) return incomplete(numbers, 3);

  const dayFirst = checked(third, second, first, context);
  const monthFirst = checked(third, first, second, context);
  if (second > 12) return monthFirst;
  if (first > 12 || first === second || !dayFirst.date || !monthFirst.date) return dayFirst;
  if (orders[0] === 'dmy' && !orders.includes('mdy')) return dayFirst;
  // Whoever writes dots puts the day first, so those leave a doubt where the month should lead.
  if (orders[0] === 'mdy' && !orders.includes('dmy') && !folded.includes('.')) return monthFirst;
  return ambiguous(monthFirst.date, dayFirst.date);
}

function incomplete(numbers: readonly string[], wanted: number): DateReading {
  if (numbers.some(isYear))
    return numbers.length === wanted - 1 ? { error: phrase('Add the day') } : UNREADABLE;
  if (numbers.length === wanted) return { error: phrase('Write the year with four digits') };
  return numbers.length === wanted - 1 && numbers.every(isShort)
    ? { error: phrase('Add the year') }
    : UNREADABLE;
}

function checked(year: number, month: number, day: number, context: DateContext): DateReading {
  const date = dateOf(year, month, day);
  if (date) return { date };
  if (year < 1) return { error: phrase('There is no year 0') };
  if (month < 1 || month > 12) return { error: phrase('There is no month {month}', { month }) };
  if (day < 1) return { error: phrase('There is no day 0') };
  const name = namesOf(context).monthAndYear(dateOf(year, month, 1)!);
  return { error: phrase('{month} has {days} days', { month: name, days: daysInMonth(year, month) }) };
}
