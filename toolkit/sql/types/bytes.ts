import { phrase } from '../../../core/authoring.js';
import { plainText } from '../../../widgets/records/value-text.js';
import { type Sql, sql, trusted } from '../statement.js';
import { type Codec, refuse, scalarText } from './codec.js';

/** Longer bytes stay in the database while rows are only listed. */
const MOST_LISTED = 65_536;
const MOST_EDITED = 2048;
const PREVIEW = 16;

/** Bytes of which only the start was read. */
export class LongBytes {
  constructor(
    readonly size: number,
    readonly start: Uint8Array,
  ) {}

  toString(): string {
    const size =
      this.size < 1e6 ? `${(this.size / 1e3).toFixed(1)} kB` : `${(this.size / 1e6).toFixed(1)} MB`;
    return `${plainText(this.start.subarray(0, PREVIEW))}… (${size})`;
  }
}

export const isBytes = (value: unknown): boolean => value instanceof Uint8Array || value instanceof LongBytes;

/** The functions of a dialect that work on bytes. */
export interface ByteFunctions {
  hex(bytes: Sql): Sql;
  concat(parts: readonly Sql[]): Sql;
}

/** Reads bytes as their digits, or long ones as the first digits, a colon and the size. */
export function selectBytes(column: Sql, whole: boolean, { hex, concat }: ByteFunctions): Sql {
  if (whole) return hex(column);
  const start = hex(sql`substr(${column}, 1, ${trusted(String(16 * PREVIEW))})`);
  const summary = concat([start, sql`':'`, sql`length(${column})`]);
  return sql`CASE WHEN length(${column}) > ${trusted(String(MOST_LISTED))} THEN ${summary} ELSE ${hex(column)} END`;
}

export function decodeBytes(text: string): Uint8Array | LongBytes {
  const [digits, size] = text.replace(/^\\x/, '').split(':');
  const bytes = Buffer.from(digits!, 'hex');
  return size === undefined ? bytes : new LongBytes(Number(size), bytes);
}

/** The digits of bytes, or of a text that spells them as any of the databases does. */
export function hexOf(value: unknown): string {
  if (value instanceof Uint8Array) return plainText(value);
  if (value instanceof LongBytes)
    refuse(phrase('Only the start of these bytes was read, so they cannot be written'));
  const digits = scalarText(value)
    .trim()
    .replace(/^x'(.*)'$|^[\\0]x/i, '$1');
  return digits.length % 2 === 0 && !/[^\da-f]/i.test(digits)
    ? digits
    : refuse(phrase('Enter bytes in hexadecimal, such as c0ffee'));
}

export const isTooLongToEdit = (value: unknown): boolean =>
  value instanceof LongBytes || (value instanceof Uint8Array && value.length > MOST_EDITED);

/** Empty bytes need a spelling, because an empty field is no value. */
export function bytesText(value: unknown): string {
  if (!(value instanceof Uint8Array)) return plainText(value);
  return isTooLongToEdit(value) ? String(new LongBytes(value.length, value)) : plainText(value) || "x''";
}

/** With `size`, the column fills shorter bytes up with zeros, so those are refused. */
export function bytesCodec(size?: number): Codec {
  const encode = (value: unknown): string => {
    const digits = hexOf(value);
    return size === undefined || digits.length === 2 * size
      ? digits
      : refuse(
          phrase(
            { one: 'Enter exactly {count} byte', other: 'Enter exactly {count} bytes' },
            { count: size },
          ),
        );
  };
  return {
    schema: { format: 'binary' },
    spelling: { text: bytesText, read: (text) => decodeBytes(encode(text)), isFixed: isTooLongToEdit },
    decode: decodeBytes,
    encode,
    compares: 'equality',
  };
}
