/**
 * A day of the calendar, written `'2026-03-09'`. It has no time and no zone, so it is the same day everywhere.
 * Dates compare with `===` and `<`.
 */
export type CalendarDate = string;

interface DateParts {
  readonly year: number;
  /** From 1. */
  readonly month: number;
  readonly day: number;
}

export const FIRST_DATE = '0001-01-01';
export const LAST_DATE = '9999-12-31';
const DAY = 86_400_000;

const padded = (number: number, digits: number): string => String(number).padStart(digits, '0');

/** The start of a day in UTC, where every day is as long. `Date.UTC()` would take the year 26 for 1926. */
function utc(year: number, month: number, day: number): Date {
  const instant = new Date(0);
  instant.setUTCFullYear(year, month - 1, day);
  return instant;
}

export const daysInMonth = (year: number, month: number): number => utc(year, month + 1, 0).getUTCDate();

/** The date, if there is such a day. */
export function dateOf(year: number, month: number, day: number): CalendarDate | undefined {
  const exists =
    year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return exists ? `${padded(year, 4)}-${padded(month, 2)}-${padded(day, 2)}` : undefined;
}

/** Throws unless it is a calendar date. */
export function partsOf(date: CalendarDate): DateParts {
  if ((date as unknown) instanceof Date)
    throw new TypeError("A Date falls on different days in different zones. Give text such as '2026-03-09'.");
  const [, year = 0, month = 0, day = 0] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(date)?.map(Number) ?? [];
  if (dateOf(year, month, day) === undefined)
    throw new RangeError(`${JSON.stringify(date)} is not a calendar date such as '2026-03-09'.`);
  return { year, month, day };
}

/** The instant to give to a formatter whose zone is UTC. */
export function instantOf(date: CalendarDate): Date {
  const { year, month, day } = partsOf(date);
  return utc(year, month, day);
}

/** 0 is Sunday. */
export const weekdayOf = (date: CalendarDate): number => instantOf(date).getUTCDay();

export const daysBetween = (from: CalendarDate, to: CalendarDate): number =>
  (instantOf(to).getTime() - instantOf(from).getTime()) / DAY;

export const sameMonth = (a: CalendarDate, b: CalendarDate): boolean => a.slice(0, 7) === b.slice(0, 7);

export const startOfMonth = (date: CalendarDate): CalendarDate => `${date.slice(0, 8)}01`;

function whole(count: number): number {
  if (Number.isInteger(count)) return count;
  throw new RangeError(`A date moves by a whole number, not by ${count}.`);
}

/** Makes calendar dates and moves them. Results stay within the years 1 to 9999. */
export const CalendarDate = {
  /** The date in the local time zone. */
  today(): CalendarDate {
    const now = new Date();
    return dateOf(now.getFullYear(), now.getMonth() + 1, now.getDate())!;
  },

  /** So many days later, or earlier if negative. */
  addDays(date: CalendarDate, days: number): CalendarDate {
    const moved = new Date(instantOf(date).getTime() + whole(days) * DAY);
    const result = dateOf(moved.getUTCFullYear(), moved.getUTCMonth() + 1, moved.getUTCDate());
    return result ?? (days < 0 ? FIRST_DATE : LAST_DATE);
  },

  /** So many months later. A day that the month lacks becomes its last. */
  addMonths(date: CalendarDate, months: number): CalendarDate {
    const parts = partsOf(date);
    const count = parts.year * 12 + parts.month - 1 + whole(months);
    const [year, month] = [Math.floor(count / 12), (count % 12) + 1];
    const result = dateOf(year, month, Math.min(parts.day, daysInMonth(year, month)));
    return result ?? (months < 0 ? FIRST_DATE : LAST_DATE);
  },

  /** The day of the week: 0 is Sunday, 6 is Saturday. */
  weekday(date: CalendarDate): number {
    return weekdayOf(date);
  },
};
