import type { Column } from './catalog.js';
import type { Encoding, Raw } from '../connection.js';

/** A blob. Only the start of a long one is read, except for an export. */
export class Bytes {
  constructor(
    readonly size: number,
    readonly hex: string,
  ) {}

  get isWhole(): boolean {
    return this.hex.length === 2 * this.size;
  }

  /** As SQL writes it. */
  toString(): string {
    return `x'${this.hex}${this.isWhole ? '' : '…'}'`;
  }
}

/** What a cell holds. */
export type Value = null | number | bigint | string | Bytes;

/** The most bytes of a blob that are read for the screen. */
const BLOB_PREVIEW = 256;

/**
 * The SQL that reads a value without loss. Text comes as bytes, because a driver ends a string at its first NUL
 * and replaces what is not valid, and a blob comes as its size and its digits, so that a large one stays in the file.
 */
export function encoded(sql: string, wholeBlobs: boolean): string {
  const digits = `hex(${wholeBlobs ? sql : `substr(${sql}, 1, ${BLOB_PREVIEW})`})`;
  return `CASE typeof(${sql}) WHEN 'text' THEN CAST(${sql} AS BLOB) WHEN 'blob' THEN length(${sql}) || ':' || ${digits} ELSE ${sql} END`;
}

/** Text as the database stores it. */
function bytesOf(text: string, encoding: Encoding): Buffer {
  const bytes = Buffer.from(text, encoding === 'UTF-8' ? 'utf8' : 'utf16le');
  return encoding === 'UTF-16be' ? bytes.swap16() : bytes;
}

const narrowed = (integer: bigint): number | bigint =>
  Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;

/** The value that `encoded()` read. */
export function decode(raw: Raw, encoding: Encoding): Value {
  if (raw instanceof Uint8Array) return new TextDecoder(encoding, { ignoreBOM: true }).decode(raw);
  if (typeof raw === 'bigint') return narrowed(raw);
  if (typeof raw !== 'string') return raw;
  const [size, hex] = raw.split(':');
  return new Bytes(Number(size), hex!);
}

/** Whether it is text with bytes that are not valid, so that its string would be stored as other bytes. */
export const isMalformed = (raw: Raw | undefined, encoding: Encoding): boolean =>
  raw instanceof Uint8Array && !bytesOf(decode(raw, encoding) as string, encoding).equals(raw);

/** A placeholder and what to bind to it. */
export type Bound = readonly [sql: string, value: Raw];

/** Binds exactly what `encoded()` read. The plus sign keeps a cast from converting what it is compared with. */
export function boundAsRead(raw: Raw): Bound {
  // A blob that is bound directly would be cast as UTF-8, whatever the database's encoding.
  if (raw instanceof Uint8Array) return ['+CAST(unhex(?) AS TEXT)', Buffer.from(raw).toString('hex')];
  if (typeof raw === 'string') return ['unhex(?)', raw.split(':')[1]!];
  if (typeof raw !== 'number') return ['?', raw];
  // One driver takes a number that is only just above a whole one, such as 1e-20, for that whole number.
  return raw - Math.floor(raw) < Number.EPSILON && !Number.isInteger(raw)
    ? ['-CAST(? AS REAL)', -raw]
    : ['+CAST(? AS REAL)', raw];
}

/** Binds a value. A whole number is an INTEGER, unless it takes the place of a REAL. */
export function bound(value: Value, encoding: Encoding, replaced?: Raw): Bound {
  if (typeof value === 'string') return boundAsRead(bytesOf(value, encoding));
  if (!(value instanceof Bytes))
    return boundAsRead(Number.isSafeInteger(value) && typeof replaced !== 'number' ? BigInt(value!) : value);
  if (!value.isWhole) throw new Error('Only the start of this blob was read, so it cannot be written.');
  return ['unhex(?)', value.hex];
}

const INTEGER = /^[-+]?\d+$/;
const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const BLOB = /^x'((?:[\da-f]{2})*)'$/i;

function integer(text: string): number | bigint {
  const value = BigInt(text.replace('+', ''));
  if (BigInt.asIntN(64, value) !== value) throw new Error('That is too large for a 64-bit integer');
  return narrowed(value);
}

const significantDigits = (text: string): string => text.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');

function decimal(text: string): number {
  if (!DECIMAL.test(text)) throw new Error('Enter a number');
  if (!Number.isFinite(Number(text))) throw new Error('That number is too large');
  if (significantDigits(text) !== significantDigits(String(Number(text))))
    throw new Error(`That is more precise than SQLite can store. The nearest is ${Number(text)}`);
  return Number(text);
}

/**
 * The value that typed text stands for, in a column that held `old`. Throws a message for the user.
 * SQLite lets any column hold any type, so a value of another type than the column's may stay of that type.
 */
export function parse(text: string, { affinity, type }: Column, old: Value = null): Value {
  const trimmed = text.trim();
  const hex = BLOB.exec(trimmed)?.[1];
  if (hex !== undefined && (affinity === 'blob' || old instanceof Bytes))
    return new Bytes(hex.length / 2, hex.toUpperCase());
  if (old instanceof Bytes || (affinity === 'blob' && old === null))
    throw new Error("Enter bytes in hexadecimal, such as x'C0FFEE'");
  if (affinity === 'text') return text;
  // A numeric column converts text that looks like a number, so that must pass the checks for one.
  const converts = affinity !== 'any' && affinity !== 'blob' && DECIMAL.test(trimmed);
  if (typeof old === 'string' && !converts) return text;
  if (affinity === 'real') return decimal(trimmed);
  if (affinity === 'integer' && (old === null || typeof old === 'bigint' || Number.isInteger(old))) {
    if (!INTEGER.test(trimmed)) throw new Error('Enter a whole number');
    return integer(trimmed);
  }
  // In a column with no type, leading zeros mark a code and not a number.
  if (!converts && affinity !== 'numeric' && /^[-+]?0\d/.test(trimmed)) return text;
  if (INTEGER.test(trimmed)) return integer(trimmed);
  // Dates have numeric affinity too, and are text.
  return DECIMAL.test(trimmed) || /^(DEC|NUM|MONEY)/i.test(type) ? decimal(trimmed) : text;
}
