import { memoize } from '../../../../core/base/memoize.js';
import { foldText } from '../../../../core/text/characters/search.js';
import { CalendarDate, dateOf, instantOf } from './calendar-date.js';

/** What a word in a typed date can stand for. */
export interface DateWords {
  /** Each name of a month, and its number from 1. */
  readonly months: ReadonlyMap<string, number>;
  /** Each name of a day of the week; 0 is Sunday. */
  readonly weekdays: ReadonlyMap<string, number>;
  /** Words such as "of" that say nothing. */
  readonly fillers: ReadonlySet<string>;
  /** "today" and its neighbours, in days from today. */
  readonly relative: ReadonlyMap<string, number>;
}

interface WeekInfo {
  readonly firstDay: number;
}

const A_SUNDAY = '2023-01-01';
const HOUR = 3_600_000;
const NUMERIC = { year: 'numeric', month: '2-digit', day: '2-digit' } as const;
const count = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** Text as it is compared: no case, accents or direction marks, and every digit in ASCII. */
export function foldDateText(text: string): string {
  return foldText(text.replace(/\p{Cf}/gu, ''))
    .replace(/(?![0-9])\p{Nd}/gu, (digit) => {
      // Unicode lays out digits in runs of ten, from zero.
      let before = 0;
      while (/\p{Nd}/u.test(String.fromCodePoint(digit.codePointAt(0)! - before - 1))) before++;
      return String(before % 10);
    })
    .trim();
}

export const wordsIn = (folded: string): string[] => folded.match(/[\p{L}\p{M}]+/gu) ?? [];

/** How one locale writes dates. Its formatters are made when they are first needed, since each is slow to make. */
export class DateLocale {
  static readonly #of = memoize(16, (tag: string) => new DateLocale(tag || undefined));
  readonly #formats = new Map<string, Intl.DateTimeFormat>();
  #words: DateWords | undefined;
  #periods: Map<string, number[]> | undefined;
  #firstWeekday: number | undefined;

  private constructor(readonly tag: string | undefined) {}

  /** With no tag, the machine's. */
  static of(tag: string | undefined): DateLocale {
    return DateLocale.#of(tag ?? '');
  }

  /** 0 is Sunday. */
  get firstWeekday(): number {
    if (this.#firstWeekday !== undefined) return this.#firstWeekday;
    // A getter in Node 20, and a method in later versions.
    const locale: Intl.Locale & { weekInfo?: WeekInfo; getWeekInfo?(): WeekInfo } = new Intl.Locale(
      this.tag ?? this.#format(NUMERIC).resolvedOptions().locale,
    );
    return (this.#firstWeekday = ((locale.getWeekInfo?.() ?? locale.weekInfo)?.firstDay ?? 1) % 7);
  }

  /** Its numeric form, such as `DD.MM.YYYY`. */
  get pattern(): string {
    const marks: Record<string, string> = { year: 'YYYY', month: 'MM', day: 'DD' };
    return this.#numericParts(A_SUNDAY, ({ type, value }) => marks[type] ?? value);
  }

  /** The orders of year, month and day in its numeric forms, such as `'dmy'`. A few locales have more than one. */
  get orders(): string[] {
    return [NUMERIC, {}, { dateStyle: 'short' } as const].map((options) =>
      this.#format(options)
        .formatToParts(0)
        .flatMap(({ type }) => (type in NUMERIC ? type[0]! : []))
        .join(''),
    );
  }

  /** Each name for a part of the day, such as `pm`, with its hours. */
  get periods(): ReadonlyMap<string, readonly number[]> {
    if (this.#periods) return this.#periods;
    const periods = new Map<string, number[]>();
    for (const options of [{ hour: 'numeric' }, { timeStyle: 'short' }] as const)
      for (const hour of count(24)) {
        const parts = this.#format({ ...options, hourCycle: 'h12' }).formatToParts(hour * HOUR);
        const name = foldDateText(parts.find(({ type }) => type === 'dayPeriod')?.value ?? '').replace(
          /[\s.]/g,
          '',
        );
        periods.set(name, [...(periods.get(name) ?? []), hour]);
      }
    return (this.#periods = periods);
  }

  /** The number of a date's year in the locale's usual calendar, unless that is the Gregorian one. */
  ownYear(date: CalendarDate): number | undefined {
    const format = this.#format({ year: 'numeric', calendar: undefined });
    if (['gregory', 'iso8601'].includes(format.resolvedOptions().calendar)) return undefined;
    return Number(/\d+/.exec(format.format(instantOf(date)))?.[0] ?? date.slice(0, 4));
  }

  get words(): DateWords {
    return (this.#words ??= this.#readWords());
  }

  numeric(date: CalendarDate): string {
    return this.#numericParts(date, ({ type, value }) => (type === 'year' ? value.padStart(4, '0') : value));
  }

  /** With the month as a word, which leaves no doubt about the order. */
  named(date: CalendarDate): string {
    return this.#format({ dateStyle: 'medium' }).format(instantOf(date));
  }

  monthAndYear(date: CalendarDate): string {
    return this.#format({ year: 'numeric', month: 'long' }).format(instantOf(date));
  }

  weekday(weekday: number, length: 'narrow' | 'short' | 'long'): string {
    return this.#format({ weekday: length }).format(instantOf(CalendarDate.addDays(A_SUNDAY, weekday)));
  }

  #numericParts(date: CalendarDate, spell: (part: Intl.DateTimeFormatPart) => string): string {
    const parts = this.#format(NUMERIC).formatToParts(instantOf(date));
    return parts
      .map(spell)
      .join('')
      .replace(/\p{Cf}/gu, '');
  }

  #format(options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
    const key = Object.entries(options).join();
    let format = this.#formats.get(key);
    if (!format) {
      const fixed = { timeZone: 'UTC', calendar: 'gregory', numberingSystem: 'latn' };
      this.#formats.set(key, (format = new Intl.DateTimeFormat(this.tag, { ...fixed, ...options })));
    }
    return format;
  }

  #readWords(): DateWords {
    const months = new Map<string, number>();
    const weekdays = new Map<string, number>();
    const fillers = new Set<string>();
    const learn = (names: Map<string, number>, name: string, number: number): void => {
      for (const word of wordsIn(foldDateText(name))) {
        // What several names share, as "de" in "1 de marzo", tells nothing.
        if ((names.get(word) ?? number) !== number) fillers.add(word);
        names.set(word, number);
      }
    };
    for (const length of ['long', 'short'] as const) {
      for (const weekday of count(7)) learn(weekdays, this.weekday(weekday, length), weekday);
      // Many languages inflect a month that follows a day.
      for (const options of [{ month: length }, { year: 'numeric', month: length, day: 'numeric' } as const])
        for (const month of count(12))
          learn(months, this.#format(options).format(instantOf(dateOf(2023, month + 1, 1)!)), month + 1);
    }
    for (const word of wordsIn(foldDateText(this.numeric(A_SUNDAY)))) fillers.add(word);
    const phrases = new Intl.RelativeTimeFormat(this.tag, { numeric: 'auto' });
    const relative = new Map([-1, 0, 1].map((days) => [foldDateText(phrases.format(days, 'day')), days]));
    return { months, weekdays, fillers, relative };
  }
}
