import { CalendarDate, dateOf, daysInMonth, weekdayOf } from './calendar-date.js';
import { DateLocale, type DateWords, foldDateText, wordsIn } from './date-locale.js';

/** What typed text means: a date, or why it is none. Blank text has neither. */
interface DateReading {
  readonly date?: CalendarDate;
  readonly error?: string;
}

interface Named {
  months: number[];
  weekdays: number[];
}

const UNREADABLE: DateReading = { error: 'Enter a date as YYYY-MM-DD' };
const FILLERS = ['st', 'nd', 'rd', 'th', 'er', 'o', 'of', 'the', '年', '月', '日', '년', '월', '일'];
const LONGEST = 80;

/**
 * Reads a date as people type it. Only a `locale` settles whether `03/04/2026` is in March or in April: the
 * machine's own is too often a default that nobody chose, so it lends no more than its words.
 */
export function parseDate(text: string, locale: string | undefined, today: () => CalendarDate): DateReading {
  if (text.trim().length > LONGEST || /[\t\n\r]/.test(text.trim())) return UNREADABLE;
  const folded = foldDateText(text);
  if (folded === '') return {};
  const words = wordsIn(folded).filter((word) => !FILLERS.includes(word));
  const vocabularies = words.length > 0 ? [DateLocale.of(locale).words, DateLocale.of('en').words] : [];
  for (const { relative } of vocabularies) {
    const days = relative.get(folded) ?? relative.get(folded.replaceAll("'", '’'));
    if (days !== undefined) return { date: CalendarDate.addDays(today(), days) };
  }
  if (/\d:\d\d/.test(folded)) return { error: 'Enter the date without a time' };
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

  const months = meanings[monthAt]?.months;
  const reading = months ? readNamed(numbers, months) : readNumeric(numbers, folded, locale);
  const { date } = reading;
  if (date && others.some(({ weekdays }) => !weekdays.includes(weekdayOf(date))))
    return { error: `${date} is a ${DateLocale.of('en').weekday(weekdayOf(date), 'long')}` };
  return reading;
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

function readNamed(numbers: readonly string[], months: readonly number[]): DateReading {
  if (months.length > 1) return { error: 'Write the month in full' };
  const year = numbers.find(isYear);
  const day = numbers.find(isShort);
  if (numbers.length === 2 && year && day) return checked(Number(year), months[0]!, Number(day));
  return incomplete(numbers, 2);
}

function readNumeric(numbers: readonly string[], folded: string, locale: string | undefined): DateReading {
  if (numbers.length !== 3 || numbers.filter(isShort).length !== 2) return incomplete(numbers, 3);
  const [first, second, third] = numbers.map(Number) as [number, number, number];
  if (isYear(numbers[0]!)) return checked(first, second, third);
  if (!isYear(numbers[2]!)) return incomplete(numbers, 3);

  const dayFirst = checked(third, second, first);
  const monthFirst = checked(third, first, second);
  if (second > 12) return monthFirst;
  if (first > 12 || first === second || !dayFirst.date || !monthFirst.date) return dayFirst;
  const pattern = locale === undefined ? '' : DateLocale.of(locale).pattern;
  if (pattern.startsWith('D')) return dayFirst;
  // Whoever writes dots puts the day first, so those leave a doubt where the month should lead.
  if (pattern.startsWith('M') && !folded.includes('.')) return monthFirst;
  return { error: `Ambiguous: write ${monthFirst.date} or ${dayFirst.date}` };
}

function incomplete(numbers: readonly string[], wanted: number): DateReading {
  if (numbers.some(isYear)) return numbers.length === wanted - 1 ? { error: 'Add the day' } : UNREADABLE;
  if (numbers.length === wanted) return { error: 'Write the year with four digits' };
  return numbers.length === wanted - 1 && numbers.every(isShort) ? { error: 'Add the year' } : UNREADABLE;
}

function checked(year: number, month: number, day: number): DateReading {
  const date = dateOf(year, month, day);
  if (date) return { date };
  if (year < 1) return { error: 'There is no year 0' };
  if (month < 1 || month > 12) return { error: `There is no month ${month}` };
  if (day < 1) return { error: 'There is no day 0' };
  const name = DateLocale.of('en').monthAndYear(dateOf(year, month, 1)!);
  return { error: `${name} has ${daysInMonth(year, month)} days` };
}
