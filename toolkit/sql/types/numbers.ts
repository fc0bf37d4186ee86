import { phrase } from '../../../core/authoring.js';
import {
  Decimal,
  compareDecimals,
  isDecimal,
  plainDecimal,
} from '../../../widgets/inputs/numbers/decimal.js';
import { type Codec, refuse, scalarText, spelled } from './codec.js';

export const narrowed = (integer: bigint): number | bigint =>
  Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;

/** The whole number that a value stands for, within limits. */
export function wholeNumber(value: unknown, min: bigint, max: bigint): bigint {
  const text = scalarText(value).trim();
  if (!/^[-+]?\d+$/.test(text)) refuse(phrase('Enter a whole number'));
  // Such a number has lost digits before it came here.
  if (typeof value === 'number' && !Number.isSafeInteger(value)) refuse(phrase('That number is too large'));
  const integer = BigInt(text);
  if (integer < min || integer > max)
    refuse(phrase('Must be from {min} to {max}', { min: String(min), max: String(max) }));
  return integer;
}

export function integerCodec(bits: number, isUnsigned = false): Codec {
  const min = isUnsigned ? 0n : -(2n ** BigInt(bits - 1));
  const max = min + 2n ** BigInt(bits) - 1n;
  const limits =
    bits > 53
      ? { format: 'int64', ...(isUnsigned && { minimum: 0 }) }
      : { minimum: Number(min), maximum: Number(max) };
  return {
    schema: { type: 'integer', ...limits },
    decode: (text) => narrowed(BigInt(text)),
    encode: (value) => String(wholeNumber(value, min, max)),
    compares: 'order',
  };
}

/** Refuses a number that has more decimals than a column keeps. A negative scale counts zeros before the point. */
function checkScale(text: string, scale: number): void {
  const units = Decimal.multiply(text, `1e${scale}`);
  if (compareDecimals(units, Decimal.round(units, 0)) === 0) return;
  if (scale < 0) refuse(phrase('Must be a multiple of {step}', { step: plainDecimal(`1e${-scale}`) }));
  if (scale === 0) refuse(phrase('Enter a whole number'));
  refuse(
    phrase({ one: 'Use at most {count} decimal', other: 'Use at most {count} decimals' }, { count: scale }),
  );
}

const SPECIAL = /^(NaN|-?Infinity)$/;

export function decimalCodec(precision?: number, scale?: number, hasSpecials = false): Codec {
  const codec: Codec = {
    schema: { type: 'string', format: 'decimal' },
    options: scale === undefined ? {} : { scale: Math.max(scale, 0) },
    decode: (text) => (isDecimal(text) ? plainDecimal(text) : text),
    encode(value) {
      const text = scalarText(value).trim();
      if (hasSpecials && SPECIAL.test(text)) return text;
      if (!isDecimal(text)) refuse(phrase('Enter a number'));
      if (scale === undefined) return plainDecimal(text);
      checkScale(text, scale);
      if (precision !== undefined && compareDecimals(text.replace('-', ''), `1e${precision - scale}`) >= 0)
        refuse(phrase('That number is too large'));
      return Decimal.round(text, Math.max(scale, 0));
    },
    compares: 'order',
  };
  return spelled(codec, { isFallback: true });
}

/** The number with the fewest digits that is stored as the same four bytes. */
function shortestSingle(number: number): number {
  const single = Math.fround(number);
  for (let digits = 1; digits < 10 && single !== 0; digits++) {
    const short = Number(single.toPrecision(digits));
    if (Math.fround(short) === single) return short;
  }
  return single;
}

export const floatText = (value: unknown): string => (Object.is(value, -0) ? '-0' : scalarText(value));

/** The float that a text spells. It must read back as the same number. */
export function exactFloat(text: string, isSingle = false): number {
  if (!isDecimal(text)) refuse(phrase('Enter a number'));
  const nearest = isSingle ? shortestSingle(Number(text)) : Number(text);
  if (!Number.isFinite(nearest)) refuse(phrase('That number is too large'));
  if (
    compareDecimals(text, nearest) !== 0 &&
    !(isSingle && compareDecimals(text, Math.fround(nearest)) === 0)
  )
    refuse(
      phrase('That is more precise than can be stored. The nearest is {nearest}', {
        nearest: String(nearest),
      }),
    );
  return nearest;
}

export function floatCodec(isSingle: boolean, hasSpecials: boolean, scale?: number): Codec {
  const codec: Codec = {
    schema: { type: 'number' },
    decode: (text) => (isSingle ? shortestSingle(Number(text)) : Number(text)),
    encode(value) {
      const text = floatText(value).trim();
      if (hasSpecials && SPECIAL.test(text)) return text;
      const number = exactFloat(text, isSingle);
      if (scale !== undefined) checkScale(text, scale);
      return floatText(number);
    },
    compares: 'order',
  };
  return spelled(codec, { text: floatText, isNumber: true, isFallback: !hasSpecials });
}

/** The 0 or 1 of a boolean, in any spelling that a database has for one. */
export const flagOf = (value: unknown): 0 | 1 | undefined =>
  /^(1|t|true)$/i.test(String(value)) ? 1 : /^(0|f|false)$/i.test(String(value)) ? 0 : undefined;

export const booleanCodec: Codec = {
  schema: { type: 'boolean' },
  decode: (text) => flagOf(text) === 1,
  encode: (value) => String(flagOf(value) ?? refuse(phrase('Choose from the options'))),
  compares: 'equality',
};

/** MySQL's boolean is a small integer, and may hold any of those. */
export function flagCodec(integer: Codec): Codec {
  const codec: Codec = {
    ...booleanCodec,
    decode: (text) => (flagOf(text) === undefined ? integer.decode(text) : flagOf(text) === 1),
    encode: (value) => integer.encode(flagOf(value) ?? value),
  };
  return spelled(codec, { isFallback: true });
}
