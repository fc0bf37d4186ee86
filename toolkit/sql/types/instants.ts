// Instants in a server's text. A session keeps the server's zone, for its defaults and triggers, while a row is in UTC.
import type { Codec } from './codec.js';

const INSTANT =
  /(\d{4,})-(\d\d)-(\d\d)(?:[T ](\d\d?):(\d\d)(?::(\d\d)(\.\d+)?)?)?(?: ?(?:Z|([+-])(\d\d?)(?::?(\d\d))?(?::?(\d\d))?))?( BC)?(?=\s*(?:$|[\\",)\]}]))/gi;
/** The calendar repeats after this many years, which brings any year within the range of a Date. */
const CYCLE = 400;

/**
 * Rewrites each instant in a text, such as a range, as `2026-03-09 13:30:00.5+00`. One with no offset is in UTC already.
 * One that does not exist is left for the server to refuse.
 */
export const inUtc = (text: string): string =>
  text.replace(INSTANT, (given: string, ...parts: (string | undefined)[]) => {
    const [year, month, day, hour, minute, second, , , hours, minutes, seconds] = parts
      .slice(0, 11)
      .map((part) => Number(part ?? 0)) as [number, ...number[]];
    const [fraction = '', sign, isBc] = [parts[6], parts[7], parts[11]];
    const signedYear = isBc ? 1 - year : year;
    const shift = signedYear - (signedYear % CYCLE) - 5 * CYCLE;
    const date = new Date(Date.UTC(signedYear - shift, month! - 1, day));
    const clock = hour! * 3600 + minute! * 60 + second!;
    const isDay = year > 0 && date.getUTCMonth() === month! - 1;
    if (!isDay || clock > 86_400 || Math.max(minute!, second! - 1, minutes!, seconds!) > 59 || hours! > 15)
      return given;
    date.setUTCSeconds(clock - (sign === '-' ? -1 : 1) * (hours! * 3600 + minutes! * 60 + seconds!));
    const utcYear = date.getUTCFullYear() + shift;
    const digits = String(utcYear > 0 ? utcYear : 1 - utcYear).padStart(4, '0');
    return `${digits}${date.toISOString().slice(4, 19).replace('T', ' ')}${fraction}+00${utcYear > 0 ? '' : ' BC'}`;
  });

/** Makes a codec read and write the instants in its text in UTC. */
export const withInstantsInUtc = (codec: Codec): Codec => ({
  ...codec,
  decode: (text) => codec.decode(inUtc(text)),
  encode: (value) => inUtc(codec.encode(value)),
});
