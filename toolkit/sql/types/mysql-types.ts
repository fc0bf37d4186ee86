import { type Sql, joined, sql, trusted } from '../statement.js';
import { type ByteFunctions, bytesCodec, selectBytes } from './bytes.js';
import { type Codec, type DescribedType, type Transport, serverType } from './codec.js';
import { dateCodec, localCodec, timeCodec } from './dates.js';
import { jsonCodec } from './json.js';
import { timestampType } from './mysql-timestamp.js';
import { booleanCodec, decimalCodec, flagCodec, floatCodec, integerCodec, wholeNumber } from './numbers.js';
import { bitsCodec, enumCodec, notationCodec, readOnly, setCodec, textCodec, uuidCodec } from './texts.js';

const BITS = new Map(Object.entries({ tinyint: 8, smallint: 16, mediumint: 24, int: 32, bigint: 64 }));
const GEOMETRY = /^(geom|(multi)?(point|linestring|polygon))/;
const BYTES: ByteFunctions = {
  hex: (bytes) => sql`hex(${bytes})`,
  concat: (parts) => sql`concat(${joined(parts)})`,
};

const asText = (column: Sql): Sql => sql`CAST(${column} AS CHAR)`;
const AS_TEXT: Transport = { select: asText, text: asText, bind: (text) => sql`${text}` };
/** Text that is compared with a number would be compared as a float. */
const castTo = (type: string): Transport => ({
  ...AS_TEXT,
  bind: (text) => sql`CAST(${text} AS ${trusted(type)})`,
});

/** `declared` is the `COLUMN_TYPE`, and `labels` are the strings in it. MariaDB's JSON is text with a check. */
export function mysqlType(declared: string, labels: readonly string[], isJsonText: boolean): DescribedType {
  const [, name = '', first, second] = /^(\w+)(?:\((\d+)(?:,(\d+))?\))?/.exec(declared.toLowerCase()) ?? [];
  const [size, scale] = [first, second].map((digits) => (digits === undefined ? undefined : Number(digits)));
  const bits = BITS.get(name);
  if (bits) {
    const isUnsigned = /unsigned/i.test(declared);
    const integer = integerCodec(bits, isUnsigned);
    return serverType(
      bits === 8 && size === 1 ? flagCodec(integer) : integer,
      castTo(isUnsigned ? 'UNSIGNED' : 'SIGNED'),
    );
  }
  if (name === 'decimal')
    return serverType(decimalCodec(size, scale ?? 0), castTo(`DECIMAL(65, ${scale ?? 0})`));
  if (name === 'float' || name === 'double') return floatType(name === 'float', scale);
  if (name === 'timestamp') return timestampType(size ?? 0);
  if (name === 'bit') return bitsType(size ?? 1);
  if (name === 'enum' || name === 'set') return labelsType(name, labels);
  if (GEOMETRY.test(name)) return GEOMETRY_TYPE;
  if (/blob|binary|vector/.test(name)) {
    const select: Transport['select'] = (column, whole) => selectBytes(column, whole, BYTES);
    const type = serverType(bytesCodec(name === 'binary' ? size : undefined), {
      select,
      bind: (hex) => sql`unhex(${hex})`,
    });
    return { ...type, isSortable: name.endsWith('binary') };
  }
  if (/char|text/.test(name)) {
    const length = name.endsWith('char') ? size : undefined;
    const codec = isJsonText ? jsonCodec() : textCodec({ length, isPadded: name === 'char', takesNul: true });
    // The driver refuses a result that is named `__proto__`, so the column is not selected bare.
    return serverType(codec, { ...AS_TEXT, select: (column) => sql`concat(${column})` });
  }
  return serverType(
    codecOf(name, size ?? 0),
    name === 'time' ? castTo('TIME(6)') : name === 'year' ? castTo('UNSIGNED') : AS_TEXT,
  );
}

function codecOf(name: string, digits: number): Codec {
  switch (name) {
    case 'date':
      return dateCodec;
    case 'datetime':
      return localCodec(digits);
    case 'time':
      return timeCodec('duration', digits);
    case 'year':
      return {
        ...integerCodec(16),
        schema: { type: 'integer', minimum: 1901, maximum: 2155 },
        // The server would take 26 for 2026.
        encode: (value) => (value === 0 ? '0' : String(wholeNumber(value, 1901n, 2155n))),
      };
    case 'json':
      return jsonCodec({ dropsRepeatedKeys: true, roundsNumbers: true });
    case 'uuid':
      return uuidCodec;
    case 'inet4':
    case 'inet6':
      return notationCodec('equality');
    default:
      return readOnly(notationCodec('nothing'));
  }
}

/** The server prints only six digits of a FLOAT, and compares it as a DOUBLE. */
function floatType(isSingle: boolean, scale: number | undefined): DescribedType {
  return serverType(floatCodec(isSingle, false, scale), {
    select: (column) => asText(sql`(${column} + 0e0)`),
    text: asText,
    bind: (text) => sql`(${isSingle ? String(Math.fround(Number(text))) : text} + 0e0)`,
  });
}

function bitsType(length: number): DescribedType {
  return serverType(length === 1 ? booleanCodec : bitsCodec(length, false), {
    select: (column) => sql`lpad(bin(${column} + 0), ${trusted(String(length))}, '0')`,
    bind: (digits) => sql`CAST(${String(BigInt(`0b${digits}`))} AS UNSIGNED)`,
  });
}

function labelsType(name: 'enum' | 'set', labels: readonly string[]): DescribedType {
  // The catalog has a question mark for each character beyond 16 bits, so such labels cannot be offered.
  if (labels.some((label) => label.includes('?')))
    return { ...serverType(notationCodec('equality'), AS_TEXT), isSortable: false };
  const numberOf = (text: string): bigint =>
    name === 'enum'
      ? BigInt(labels.indexOf(text) + 1)
      : labels.reduce(
          (sum, label, at) => (text.split(',').includes(label) ? sum + 2n ** BigInt(at) : sum),
          0n,
        );
  // The server sorts these by their numbers, so they must be compared as numbers too.
  const bind = (text: string): Sql => castTo('UNSIGNED').bind(String(numberOf(text)));
  return serverType(name === 'enum' ? enumCodec(labels) : setCodec(labels), { ...AS_TEXT, bind });
}

/** Read-only in a form, because MariaDB stores NULL for text that is no shape. A copy of a row can still be written. */
const GEOMETRY_TYPE: DescribedType = serverType(readOnly(notationCodec('nothing')), {
  select: (column) =>
    sql`concat(if(ST_SRID(${column}) = 0, '', concat('SRID=', ST_SRID(${column}), ';')), ST_AsText(${column}))`,
  bind(text) {
    const [, system = '0', shape] = /^(?:SRID=(\d+);)?(.*)$/s.exec(text)!;
    // Bytes that are no shape make the write fail, where NULL would pass.
    return sql`coalesce(ST_GeomFromText(${shape!}, ${trusted(system)}), 'invalid')`;
  },
});
