import { CalendarDate, LAST_DATE, dateOf } from '../../../widgets/inputs/choices/dates/calendar-date.js';
import { offsetMinutes } from '../../../widgets/inputs/choices/dates/clock-time.js';
import {
  dateTimeAt,
  instantIn,
  isoText,
  parseIso,
  readingOf,
} from '../../../widgets/inputs/choices/dates/date-time-text.js';
import type { TimeZone } from '../../../widgets/inputs/choices/dates/time-zone.js';
import { sameValue } from '../../../widgets/records/same-value.js';
import { plainText } from '../../../widgets/records/value-text.js';
import type { Condition } from '../../sources/resource-source.js';

const MINUTE = 60_000;

/** Goes between calendar days and the values of a column of dates or timestamps. */
export interface Days {
  /** The column's value for the first moment of a day. */
  startOf(day: CalendarDate): unknown;
  /** The day that a value shows as. */
  dayOf(value: unknown): CalendarDate | undefined;
  today(): CalendarDate;
}

/** A range that includes both of its days. */
export interface DayRange {
  readonly from?: CalendarDate | undefined;
  readonly to?: CalendarDate | undefined;
}

/** The clock on which cells show their instants. */
export type Clock = Pick<TimeZone, 'offsetAt' | 'offsetsFor'>;

export const fixedClock = (offset: number): Clock => ({ offsetAt: () => offset, offsetsFor: () => [offset] });

/** A database may hold a day that does not exist, such as MySQL's `0000-00-00`. */
function dayIn(value: unknown): CalendarDate | undefined {
  const [, year, month, day] = /^(\d{4})-(\d\d)-(\d\d)(?!\d)/.exec(plainText(value)) ?? [];
  return year === undefined ? undefined : dateOf(Number(year), Number(month), Number(day));
}

/** For values in no zone. `spell` writes the start of a day. */
export function plainDays(spell: (day: CalendarDate) => unknown): Days {
  return { startOf: spell, dayOf: dayIn, today: () => CalendarDate.today() };
}

/** For instants: as `Date`s, or as text with the offset and the separator of `like`, since a source may compare it as text. */
export function instantDays(clock: Clock, like: Date | string): Days {
  const dayAt = (instant: number): CalendarDate | undefined =>
    dateTimeAt(instant + clock.offsetAt(instant), '', '')?.day;
  return {
    startOf(day) {
      const reading = readingOf({ day, minutes: 0, seconds: '', offset: '' });
      // Where the clocks skip midnight, the day starts when they go forward.
      const instant = reading - (clock.offsetsFor(reading)[0] ?? clock.offsetAt(reading - 24 * 60));
      if (like instanceof Date) return new Date(instant * MINUTE);
      const model = parseIso(like);
      const offset = model?.offset || 'Z';
      const seconds = model?.seconds.replace(/\d/g, '0') ?? '00';
      const moment = dateTimeAt(instant + offsetMinutes(offset), seconds, offset);
      return moment ? isoText(moment, model?.separator) : `${day}T00:00:00Z`;
    },
    dayOf(value) {
      if (value instanceof Date && !Number.isNaN(value.getTime()))
        return dayAt(Math.floor(value.getTime() / MINUTE));
      const moment = parseIso(plainText(value));
      return moment?.offset ? dayAt(instantIn(moment)) : dayIn(value);
    },
    today: () => dayAt(Math.floor(Date.now() / MINUTE))!,
  };
}

/** The range ends before the next day starts, so it has all of its last day however fine the values are. */
export function conditionsForDays(column: string, days: Days, { from, to }: DayRange): Condition[] {
  const conditions: Condition[] = from ? [{ column, operator: '>=', value: days.startOf(from) }] : [];
  if (to === LAST_DATE) return from ? conditions : [{ column, operator: 'not-null' }];
  return to
    ? [...conditions, { column, operator: '<', value: days.startOf(CalendarDate.addDays(to, 1)) }]
    : conditions;
}

/** The days that some conditions stand for, if they are whole days. */
export function daysIn(conditions: readonly Condition[], days: Days): DayRange | undefined {
  let range: DayRange = {};
  for (const condition of conditions) {
    if (condition.operator !== '>=' && condition.operator !== '<') return undefined;
    const day = days.dayOf(condition.value);
    if (!day || !sameValue(days.startOf(day), condition.value)) return undefined;
    range = {
      ...range,
      ...(condition.operator === '<' ? { to: CalendarDate.addDays(day, -1) } : { from: day }),
    };
  }
  return range;
}
