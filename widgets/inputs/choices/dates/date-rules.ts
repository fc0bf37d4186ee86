import { type Live, type Words, isLive, phrase, readLive } from '../../../../core/authoring.js';
import { CalendarDate, FIRST_DATE, LAST_DATE, partsOf } from './calendar-date.js';

/** Which dates can be chosen, and in what language. */
export interface DateOptions {
  /** The earliest. It can follow another field: `min: () => start.value()`. */
  readonly min?: Live<CalendarDate | undefined>;
  /** The latest. */
  readonly max?: Live<CalendarDate | undefined>;
  /** Rules out single days: `true`, or the reason to show. */
  readonly unavailable?: (date: CalendarDate) => boolean | string | undefined;
  /** A language tag such as `'de-DE'`. Default: the app's, or else the machine's, which never decides between day and month. */
  readonly locale?: string | undefined;
  /** What day it is. Default: the local date. */
  readonly today?: Live<CalendarDate>;
}

function checked(date: CalendarDate): CalendarDate {
  partsOf(date);
  return date;
}

/** Answers from a date's options. */
export class DateRules {
  constructor(readonly options: DateOptions) {
    const { min, max, locale } = options;
    if (locale !== undefined && !/^[a-z]{2,3}(-[a-z\d]{1,8})*$/i.test(locale))
      throw new RangeError(`"${locale}" is not a language tag such as "en-GB".`);
    if (!isLive(min) && !isLive(max) && this.min > this.max)
      throw new RangeError(`The earliest date, ${this.min}, is after the latest, ${this.max}.`);
  }

  get min(): CalendarDate {
    return checked(readLive(this.options.min) ?? FIRST_DATE);
  }

  get max(): CalendarDate {
    return checked(readLive(this.options.max) ?? LAST_DATE);
  }

  get today(): CalendarDate {
    return checked(readLive(this.options.today) ?? CalendarDate.today());
  }

  /** The nearest date within the limits. */
  clamp(date: CalendarDate): CalendarDate {
    const { min, max } = this;
    return date < min ? min : date > max ? max : date;
  }

  /** Why a date cannot be chosen, if it cannot. */
  objection(date: CalendarDate, spell = (day: CalendarDate): string => day): Words | undefined {
    const { min, max } = this;
    if (date < min) return phrase('Must be {min} or later', { min: spell(min) });
    if (date > max) return phrase('Must be {max} or earlier', { max: spell(max) });
    const reason = this.options.unavailable?.(date);
    return reason === true ? phrase('{date} is not available', { date: spell(date) }) : reason || undefined;
  }
}
