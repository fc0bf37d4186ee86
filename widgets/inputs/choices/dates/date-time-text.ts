// A day with a time, as people type it and as programs write it.
import { type Words, phrase } from '../../../../core/authoring.js';
import { CalendarDate, dateOf, daysBetween } from './calendar-date.js';
import { type ClockTime, ISO_TIME, offsetMinutes, parseTime, timeText } from './clock-time.js';
import { type DateContext, parseDate } from './parse-date.js';
import { MINUTES_IN_DAY } from './time-zone.js';

export interface DateTime extends ClockTime {
  readonly day: CalendarDate;
}

/** One that a program wrote, with what stood between its day and its time. */
export interface IsoDateTime extends DateTime {
  readonly separator: string;
}

/** As much as typed text tells, and what it lacks. Blank text has nothing. */
export interface DateTimeReading {
  readonly day?: CalendarDate | undefined;
  readonly time?: ClockTime | undefined;
  readonly error?: Words | undefined;
}

/** One way to cut text into a date and a time. */
interface Split {
  readonly date: ReturnType<typeof parseDate>;
  readonly clock: ReturnType<typeof parseTime>;
  /** Whether the time could be nothing else. */
  readonly isPlain: boolean;
  readonly length: number;
}

const EPOCH = '1970-01-01';
const BOUNDARY = /[\s,،]+|(?<=\d)T(?=\d)|(?<=日)/gi;

/** What its clock shows, in minutes from the start of 1970. */
export const readingOf = ({ day, minutes }: DateTime): number =>
  daysBetween(EPOCH, day) * MINUTES_IN_DAY + minutes;

/** The same for UTC's clock. */
export const instantIn = (moment: DateTime): number => readingOf(moment) - offsetMinutes(moment.offset);

/** The day and the time of a clock's reading, unless that is outside the years 1 to 9999. */
export function dateTimeAt(reading: number, seconds: string, offset: string): DateTime | undefined {
  const days = Math.floor(reading / MINUTES_IN_DAY);
  const moment = {
    day: CalendarDate.addDays(EPOCH, days),
    minutes: reading - days * MINUTES_IN_DAY,
    seconds,
    offset,
  };
  return readingOf(moment) === reading ? moment : undefined;
}

export const isoText = (moment: DateTime, separator = 'T'): string =>
  `${moment.day}${separator}${timeText(moment)}`;

/** Reads ISO 8601, also with the space that databases put for its `T`. */
export function parseIso(text: string): IsoDateTime | undefined {
  const [, year, month, date, separator = '', clock = ''] =
    /^(\d{4})-(\d\d)-(\d\d)([Tt ])(.*)$/.exec(text) ?? [];
  const day = dateOf(Number(year), Number(month), Number(date));
  const { time } = ISO_TIME.test(clock) ? parseTime(clock, 'en') : {};
  return day && time ? { ...time, day, separator } : undefined;
}

/** Reads a date as a date field does, with a time after it or before it. */
export function parseDateTime(text: string, context: DateContext): DateTimeReading {
  const unreadable = { error: phrase('Enter a date and a time as YYYY-MM-DD HH:MM') };
  text = text.trim();
  if (text === '') return {};
  if (text.length > 120 || /[\t\n\r]/.test(text)) return unreadable;
  const { date: day } = parseDate(text, context);
  if (day) return { day, error: phrase('Add the time, such as 14:30') };

  const readings = [...text.matchAll(BOUNDARY)].flatMap(({ index, 0: gap }) => {
    const [left, right] = [text.slice(0, index), text.slice(index + gap.length)];
    const read = (dateText: string, clock: string): Split => ({
      date: parseDate(dateText, context),
      clock: parseTime(clock, context.locale),
      isPlain: clock.includes(':'),
      length: clock.length,
    });
    return left.includes(':') && !right.includes(':')
      ? [read(left, right), read(right, left)]
      : [read(left, right)];
  });
  // A word such as "pm" could also pass for a part of the date, so the longest time is tried first.
  const best = readings
    .sort((a, b) => b.length - a.length)
    .find(({ date, clock }) => date.date && clock.time);
  if (best) return { day: best.date.date, time: best.clock.time };
  const badTime = readings.findLast(({ date }) => date.date);
  if (badTime)
    return { day: badTime.date.date, error: badTime.clock.error ?? phrase('Enter a time such as 14:30') };
  const badDate = readings.find(({ clock, isPlain }) => clock.time && isPlain);
  if (badDate) return { time: badDate.clock.time, error: badDate.date.error ?? unreadable.error };
  return { ...unreadable, time: parseTime(text, context.locale).time };
}
