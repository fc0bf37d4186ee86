// Times of day, as people type them and as programs write them.
import { type Words, phrase } from '../../../../core/authoring.js';
import { DateLocale, foldDateText } from './date-locale.js';

/** A time on a clock. Its seconds stay text, so that no digit of them is lost. */
export interface ClockTime {
  /** Since midnight. */
  readonly minutes: number;
  /** Such as `'05'` or `'05.123456'`, or `''` if there are none. */
  readonly seconds: string;
  /** As it was written: `'Z'`, `'+01:00'`, `'+01'`, or `''` if there is none. */
  readonly offset: string;
}

/** What typed text means. Text that does not even look like a time has neither. */
interface TimeReading {
  readonly time?: ClockTime;
  readonly error?: Words;
}

export const ISO_TIME = /^\d\d:\d\d(:\d\d(\.\d+)?)?(z|[+-]\d\d(:?\d\d)?)?$/i;
const OFFSET = /\s*(?:(?:utc|gmt)?([+-]\d\d(?::?\d\d)?)|(?<=[\d\s])(?:z|utc|gmt))$/;
const COMPACT = /^(\D*)(\d\d?)(\d\d)(\D*)$/;
const CLOCK = /^(\D*)(\d\d?)(?:[:.](\d\d)(?:[:.](\d\d)(?:[.,٫](\d+))?)?)?(\D*)$/;
/** Words that only say that this is a time. */
const FILLERS = ['', 'h', 'uhr', 'at', '時', '时', '点', '點', '시'];

const twoDigits = (number: number): string => String(number).padStart(2, '0');

/** Minutes ahead of UTC. */
export function offsetMinutes(offset: string): number {
  const [, sign = '+', hours = 0, minutes = 0] = /^([+-])(\d\d):?(\d\d)?$/.exec(offset) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}

const hoursAndMinutes = (minutes: number): string =>
  `${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;

export const offsetText = (minutes: number): string =>
  (minutes < 0 ? '-' : '+') + hoursAndMinutes(Math.abs(minutes));

export const timeText = ({ minutes, seconds, offset }: ClockTime): string =>
  `${hoursAndMinutes(minutes)}${seconds && `:${seconds}`}${offset}`;

/** The same seconds with no zeros at their end. */
export function shortSeconds(seconds: string): string {
  const short = seconds.includes('.') ? seconds.replace(/\.?0*$/, '') : seconds;
  return short === '00' ? '' : short;
}

/** The same seconds with at least the digits that some others have. */
export function secondsLike(seconds: string, model: string): string {
  const short = shortSeconds(seconds);
  return short + model.replace(/\d/g, '0').slice(short.length);
}

/** Each precision that a schema may ask for. */
export const PRECISIONS = [
  '00',
  '',
  ...[3, 6, 9, 1, 2, 4, 5, 7, 8].map((digits) => `00.${'0'.repeat(digits)}`),
];

/** Reads `14:30`, `1430`, `2:30 pm`, `14h30` or `14:30:05.123+01:00`, in the digits of any script. */
export function parseTime(text: string, locale: string | undefined): TimeReading {
  if (text.length > 80 || /[\t\n\r]/.test(text.trim())) return {};
  const folded = foldDateText(text).replace('−', '-');
  const zone = OFFSET.exec(folded);
  const offset = zone ? (zone[1] ?? 'Z') : '';
  const clock = folded
    .slice(0, zone?.index)
    .replace(/(?<=\d) ?[h時时点點] ?(\d\d?)分?/, (_, minutes: string) => `:${minutes.padStart(2, '0')}`)
    .replace(COMPACT, '$1$2:$3$4');
  const [, before = '', hours, minute = '0', second = '', fraction, after = ''] = CLOCK.exec(clock) ?? [];
  // A separator with nothing after it is half a time.
  if (hours === undefined || /[^\p{L}\p{M}\s.'’]|^\./u.test(after) || /[^\p{L}\p{M}\s.'’]|^\./u.test(before))
    return {};
  const words = [before, after]
    .map((word) => word.replace(/[\s.]/g, ''))
    .filter((word) => !FILLERS.includes(word));
  const period = words[0] === undefined ? undefined : hoursOfPeriod(words[0], locale);
  if (words.length > (period ? 1 : 0)) return {};

  const typed = Number(hours);
  const hour = period
    ? period.find((each) => each === typed || (typed > 0 && typed <= 12 && each % 12 === typed % 12))
    : typed;
  // Only a time with an offset can name a leap second.
  const exists =
    hour !== undefined && hour < 24 && Number(minute) < 60 && Number(second) < (offset ? 61 : 60);
  if (!exists || !/^(Z?|[+-]([01]\d|2[0-3])(:?[0-5]\d)?)$/.test(offset))
    return { error: phrase('There is no such time') };
  return {
    time: {
      minutes: hour * 60 + Number(minute),
      seconds: fraction ? `${second}.${fraction}` : second,
      offset,
    },
  };
}

function hoursOfPeriod(word: string, locale: string | undefined): readonly number[] | undefined {
  const english = DateLocale.of('en').periods;
  return DateLocale.of(locale).periods.get(word) ?? english.get(word) ?? english.get(`${word}m`);
}
