import type { Column } from './catalog.js';
import type { Raw } from '../connection.js';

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
 * The SQL that reads a value without loss. Text comes as bytes, because the driver ends a string at its first NUL,
 * and a blob comes as its size and its digits, so that a large one stays in the file.
 */
export function encoded(sql: string, wholeBlobs: boolean): string {
  const digits = `hex(${wholeBlobs ? sql : `substr(${sql}, 1, ${BLOB_PREVIEW})`})`;
  return `CASE typeof(${sql}) WHEN 'text' THEN CAST(${sql} AS BLOB) WHEN 'blob' THEN length(${sql}) || ':' || ${digits} ELSE ${sql} END`;
}

/** The value that `encoded()` read. */
export function decode(raw: Raw): Value {
  if (raw instanceof Uint8Array) return Buffer.from(raw).toString();
  if (typeof raw !== 'string') return raw;
  const [size, hex] = raw.split(':');
  return new Bytes(Number(size), hex!);
}

/** A placeholder and what to bind to it. */
export type Bound = readonly [sql: string, value: Raw];

/** Binds exactly what `encoded()` read, even text that is not valid UTF-8. */
export function boundAsRead(raw: Raw): Bound {
  if (raw instanceof Uint8Array) return ['CAST(? AS TEXT)', raw];
  return ['?', typeof raw === 'string' ? Buffer.from((decode(raw) as Bytes).hex, 'hex') : raw];
}

export function bound(value: Value): Bound {
  if (!(value instanceof Bytes)) return boundAsRead(typeof value === 'string' ? Buffer.from(value) : value);
  if (!value.isWhole) throw new Error('Only the start of this blob was read, so it cannot be written.');
  return ['?', Buffer.from(value.hex, 'hex')];
}

const INTEGER = /^[-+]?\d+$/;
const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const BLOB = /^x'((?:[\da-f]{2})*)'$/i;

function integer(text: string): number | bigint {
  const value = BigInt(text.replace('+', ''));
  // The driver would wrap it round in silence.
  if (BigInt.asIntN(64, value) !== value) throw new Error('That is too large for a 64-bit integer');
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

function decimal(text: string): number {
  if (!DECIMAL.test(text)) throw new Error('Enter a number');
  if (!Number.isFinite(Number(text))) throw new Error('That number is too large');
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
  // Where a column converts text that looks like a number, SQLite does that itself.
  if (affinity === 'text' || typeof old === 'string') return text;
  if (affinity === 'real') return decimal(trimmed);
  if (affinity === 'integer' && (old === null || typeof old === 'bigint' || Number.isInteger(old))) {
    if (!INTEGER.test(trimmed)) throw new Error('Enter a whole number');
    return integer(trimmed);
  }
  // In a column with no type, leading zeros mark a code and not a number.
  if (affinity !== 'numeric' && /^[-+]?0\d/.test(trimmed)) return text;
  if (INTEGER.test(trimmed)) return integer(trimmed);
  // Dates have numeric affinity too, and are text.
  return DECIMAL.test(trimmed) || /^(DEC|NUM|MONEY)/i.test(type) ? decimal(trimmed) : text;
}
