// Dates and times are ISO text, because a Date has no microseconds, no infinity and no time without a zone.
import { phrase } from '../../../core/authoring.js';
import { dateText } from '../../../widgets/records/dates.js';
import { type Codec, refuse, scalarText, spelled } from './codec.js';
import { withInstantsInUtc } from './instants.js';

const DAY = String.raw`\d{4,}-\d\d-\d\d`;
const CLOCK = String.raw`\d\d:\d\d(:\d\d(\.\d+)?)?`;
const OFFSET = String.raw`(Z|[+-]\d\d(:?\d\d){0,2})`;
const whole = (pattern: string): RegExp => new RegExp(`^(${pattern})$`, 'i');
const orEndless = (pattern: string): RegExp => whole(`${pattern}( BC)?|-?infinity`);

/** A server would round further digits in silence. */
function withDigits(text: string, digits: number): string {
  if ((/:\d\d\.(\d*?)0*(?!\d)/.exec(text)?.[1]?.length ?? 0) <= digits) return text;
  return refuse(
    digits === 0
      ? phrase('Give the time in whole seconds')
      : phrase(
          {
            one: 'Give the seconds to {count} decimal at most',
            other: 'Give the seconds to {count} decimals at most',
          },
          { count: digits },
        ),
  );
}

function checked(value: unknown, pattern: RegExp, example: string): string {
  const text = value instanceof Date ? dateText(value) : scalarText(value).trim();
  return pattern.test(text) ? text : refuse(phrase('Enter a value such as {example}', { example }));
}

const DATE = orEndless(DAY);
const LOCAL = orEndless(`${DAY}([T ]${CLOCK})?`);
const INSTANT = orEndless(`${DAY}([T ]${CLOCK}${OFFSET}?)?`);

export const dateCodec: Codec = spelled(
  {
    schema: { type: 'string', format: 'date' },
    decode: (text) => text,
    encode: (value) => checked(value, DATE, '2026-03-09'),
    compares: 'order',
  },
  { isFallback: true },
);

const isoOf = (text: string): string =>
  text
    .replace(/ (?=\d)/, 'T')
    .replace(/(:\d\d)(?:\.0+|(\.\d*[1-9])0*)(?!\d)/, '$1$2')
    .replace(/(T[\d:.]+[+-]\d\d)$/, '$1:00')
    .replace(/\+00:00$/, 'Z');

/** A day and a time on no particular clock. An offset is refused, because a server would drop it. */
export function localCodec(digits: number): Codec {
  const codec: Codec = {
    schema: { type: 'string', format: 'date-time-local' },
    options: { type: 'date-time', local: true },
    decode: isoOf,
    encode: (value) => withDigits(checked(value, LOCAL, '2026-03-09 14:30:00'), digits),
    compares: 'order',
  };
  return spelled(codec, { isFallback: true });
}

export function instantCodec(digits: number): Codec {
  const codec: Codec = {
    schema: { type: 'string', format: 'date-time' },
    decode: isoOf,
    encode: (value) => withDigits(checked(value, INSTANT, '2026-03-09 14:30:00+01:00'), digits),
    compares: 'order',
  };
  return spelled(withInstantsInUtc(codec), { isFallback: true });
}

const TIMES = {
  clock: { pattern: whole(CLOCK), example: '14:30:00' },
  zoned: { pattern: whole(CLOCK + OFFSET), example: '14:30:00+01:00' },
  // MySQL's time is also a duration, of up to 838 hours either way.
  duration: { pattern: whole(String.raw`-?\d{1,3}:\d\d(:\d\d(\.\d+)?)?`), example: '14:30:00' },
};

export function timeCodec(kind: keyof typeof TIMES, digits: number): Codec {
  const { pattern, example } = TIMES[kind];
  const codec: Codec = {
    schema: { type: 'string', ...(kind !== 'zoned' && { format: 'time-local' }) },
    options: kind === 'clock' ? { type: 'time' } : { placeholder: example },
    decode: (text) => text,
    encode: (value) => withDigits(checked(value, pattern, example), digits),
    compares: 'order',
  };
  return spelled(codec, { isFallback: kind === 'clock' });
}
