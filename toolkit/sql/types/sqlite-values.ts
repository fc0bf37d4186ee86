// Any column of SQLite may hold any type, so values are read and bound by what they are, and not by their column.
import { phrase } from '../../../core/authoring.js';
import { plainText } from '../../../widgets/records/value-text.js';
import type { Connection } from '../connection/connection.js';
import { type Raw, type Sql, joined, sql } from '../statement.js';
import { type ByteFunctions, decodeBytes, hexOf, isBytes, selectBytes } from './bytes.js';
import { refuse, scalarText } from './codec.js';
import { narrowed, wholeNumber } from './numbers.js';
import { wellFormed } from './texts.js';

export type Encoding = Connection['encoding'];

/** Text with bytes that are not valid. Its string would be stored as other bytes, so it keeps its own. */
export class MalformedText {
  constructor(
    readonly bytes: Uint8Array,
    readonly text: string,
  ) {}

  toString(): string {
    return this.text;
  }
}

const BYTES: ByteFunctions = { hex: (bytes) => sql`hex(${bytes})`, concat: (parts) => joined(parts, ' || ') };

/** Text comes as bytes, because a driver ends a string at its first NUL and replaces what is not valid. A blob comes as digits. */
export const selectValue = (column: Sql, whole: boolean): Sql =>
  sql`CASE typeof(${column}) WHEN 'text' THEN CAST(${column} AS BLOB) WHEN 'blob' THEN ${selectBytes(column, whole, BYTES)} ELSE ${column} END`;

function bytesOf(text: string, encoding: Encoding): Buffer {
  const bytes = Buffer.from(text, encoding === 'UTF-8' ? 'utf8' : 'utf16le');
  return encoding === 'UTF-16be' ? bytes.swap16() : bytes;
}

export function valueDecoder(encoding: Encoding): (raw: Exclude<Raw, null>) => unknown {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  return (raw) => {
    if (typeof raw === 'bigint') return narrowed(raw);
    if (typeof raw === 'number') return raw;
    if (typeof raw === 'string') return decodeBytes(raw);
    const text = decoder.decode(raw);
    return text.includes('\ufffd') && !bytesOf(text, encoding).equals(raw)
      ? new MalformedText(raw, text)
      : text;
  };
}

/** The plus sign keeps a cast from converting what it is compared with. */
export function bindAsRead(raw: Exclude<Raw, null>): Sql {
  // A blob that is bound directly would be cast as UTF-8, whatever the database's encoding.
  if (raw instanceof Uint8Array) return sql`+CAST(unhex(${plainText(raw)}) AS TEXT)`;
  if (typeof raw === 'string') return sql`unhex(${raw})`;
  if (typeof raw === 'bigint') return sql`${raw}`;
  // One driver takes a number that is only just above a whole one, such as 1e-20, for that whole number.
  return raw - Math.floor(raw) < Number.EPSILON && !Number.isInteger(raw)
    ? sql`-CAST(${-raw} AS REAL)`
    : sql`+CAST(${raw} AS REAL)`;
}

export const int64 = (value: unknown): bigint => wholeNumber(value, -(2n ** 63n), 2n ** 63n - 1n);

/** A whole number is an INTEGER, unless it takes the place of a REAL that has a fraction. */
export function bindValue(value: unknown, encoding: Encoding, replaced?: unknown): Sql {
  if (value instanceof MalformedText) return bindAsRead(value.bytes);
  if (isBytes(value)) return bindAsRead(hexOf(value));
  if (typeof value === 'boolean') return bindAsRead(BigInt(value));
  if (typeof value === 'bigint') return bindAsRead(int64(value));
  if (typeof value !== 'number')
    return bindAsRead(
      bytesOf(wellFormed(value instanceof Date ? plainText(value) : scalarText(value)), encoding),
    );
  // SQLite would store NULL.
  if (Number.isNaN(value)) refuse(phrase('Enter a number'));
  const wasReal = typeof replaced === 'number' && !Number.isInteger(replaced);
  return bindAsRead(Number.isSafeInteger(value) && !wasReal ? BigInt(value) : value);
}
