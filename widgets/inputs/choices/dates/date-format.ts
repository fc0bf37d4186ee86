// How date fields write a day.
import { say } from '../../../../core/authoring.js';
import { memoize } from '../../../../core/base/memoize.js';
import { DateLocale } from './date-locale.js';

interface FormatOptions {
  readonly format?: 'iso' | 'locale' | undefined;
  readonly locale?: string | undefined;
}

/** Three numbers in one sure order, which a field reads back after any edit, and also before a time. */
const isPlain = memoize(16, (tag: string): boolean => {
  const { pattern, orders } = DateLocale.of(tag);
  return /^\w+([./-])\w+\1\w+$/.test(pattern) && orders.every((each) => each === orders[0] && each !== 'ydm');
});

/** The locale whose numeric form a field writes in an app of some locale. With none, it writes ISO text. */
export function dateFormat(
  { format, locale }: FormatOptions,
  app: string | undefined,
): DateLocale | undefined {
  if (format === 'locale') return DateLocale.of(locale);
  const tag = locale ?? app;
  return format === undefined && app !== undefined && isPlain(tag!) ? DateLocale.of(tag) : undefined;
}

/** A format as a placeholder in the language of its owner, such as `TT.MM.JJJJ`. */
export function patternOf(owner: object, format: DateLocale | undefined): string {
  const marks: Record<string, string> = {
    YYYY: say(owner, 'year|YYYY'),
    MM: say(owner, 'month|MM'),
    DD: say(owner, 'day|DD'),
  };
  return (format?.pattern ?? 'YYYY-MM-DD').replace(/YYYY|MM|DD/g, (mark) => marks[mark]!);
}
