import { type Sql, joined, sql, trusted } from '../statement.js';
import { arrayCodec } from './arrays.js';
import { type ByteFunctions, bytesCodec, selectBytes } from './bytes.js';
import { type Codec, type DescribedType, serverType } from './codec.js';
import { dateCodec, instantCodec, localCodec, timeCodec } from './dates.js';
import { withInstantsInUtc } from './instants.js';
import { jsonCodec } from './json.js';
import { booleanCodec, decimalCodec, floatCodec, integerCodec } from './numbers.js';
import { bitsCodec, enumCodec, notationCodec, readOnly, textCodec, uuidCodec } from './texts.js';

/** A type that is no domain. */
export interface PostgresType {
  readonly name: string;
  /** Its name as the server quotes it, with no length: a cast to a length would cut a value short. */
  readonly sql: string;
  /** The `atttypmod`, or -1. */
  readonly modifier: number;
  readonly labels?: readonly string[] | undefined;
  readonly item?: PostgresType | undefined;
  readonly isRange: boolean;
}

const BYTES: ByteFunctions = {
  hex: (bytes) => sql`encode(${bytes}, 'hex')`,
  concat: (parts) => joined(parts, ' || '),
};
/** The size of the header that a modifier counts in. */
const HEADER = 4;

const holdsInstants = ({ name, item }: PostgresType): boolean =>
  item ? holdsInstants(item) : /^(timestamptz|tstz(multi)?range)$/.test(name);

function codecOf(type: PostgresType): Codec {
  const codec = plainCodecOf(type);
  return (type.item || type.isRange) && holdsInstants(type) ? withInstantsInUtc(codec) : codec;
}

function plainCodecOf({ name, modifier, labels, item, isRange }: PostgresType): Codec {
  if (labels) return enumCodec(labels);
  // Inside an array, money comes in the server's locale.
  if (item) return item.name === 'money' ? notationCodec('nothing') : arrayCodec(codecOf(item));
  if (isRange) return notationCodec('equality');
  const given = modifier < 0 ? undefined : modifier;
  const length = given === undefined ? undefined : given - HEADER;
  switch (name) {
    case 'bool':
      return booleanCodec;
    case 'int2':
    case 'int4':
    case 'int8':
      return integerCodec(8 * Number(name.at(-1)));
    case 'oid':
      return integerCodec(32, true);
    case 'numeric':
      // The scale is the lowest eleven bits, with a sign.
      return length === undefined
        ? decimalCodec(undefined, undefined, true)
        : decimalCodec(length >> 16, (length << 21) >> 21, true);
    case 'float4':
    case 'float8':
      return floatCodec(name === 'float4', true);
    case 'text':
    case 'citext':
    case 'varchar':
    case 'bpchar':
      return textCodec({ length, isPadded: name === 'bpchar' });
    case 'name':
    case 'char':
      return readOnly(textCodec());
    case 'date':
      return dateCodec;
    case 'timestamp':
      return localCodec(given ?? 6);
    case 'timestamptz':
      return instantCodec(given ?? 6);
    case 'time':
    case 'timetz':
      return timeCodec(name === 'time' ? 'clock' : 'zoned', given ?? 6);
    case 'interval':
      // One that is limited to some units drops the others in silence.
      return given === undefined
        ? notationCodec('order', '1 day 02:30:00')
        : readOnly(notationCodec('order'));
    case 'uuid':
      return uuidCodec;
    case 'json':
    case 'jsonb':
      return jsonCodec({ dropsRepeatedKeys: name === 'jsonb' });
    case 'bytea': {
      const bytes = bytesCodec();
      return { ...bytes, encode: (value) => `\\x${bytes.encode(value)}` };
    }
    case 'bit':
    case 'varbit':
      return bitsCodec(given, name === 'varbit');
    case 'inet':
    case 'cidr':
    case 'macaddr':
    case 'macaddr8':
      return notationCodec('equality');
    case 'tsvector':
      return readOnly(notationCodec('nothing'));
    default:
      return notationCodec('nothing');
  }
}

/** `moneyScale` is how many decimals the server's currency has. */
export function postgresType(type: PostgresType, moneyScale: number): DescribedType {
  const text = (column: Sql): Sql => sql`CAST(${column} AS text)`;
  const cast = (value: string, name: string): Sql => sql`CAST(CAST(${value} AS text) AS ${trusted(name)})`;
  if (type.name === 'money') {
    const select = (column: Sql): Sql => sql`CAST(${column} AS numeric)`;
    return serverType(decimalCodec(undefined, moneyScale), {
      select,
      text: (column) => text(select(column)),
      bind: (value) => sql`CAST(${cast(value, 'numeric')} AS money)`,
    });
  }
  const bind = (value: string): Sql => cast(value, type.sql);
  if (type.name === 'bytea')
    return {
      ...serverType(codecOf(type), { select: (column, whole) => selectBytes(column, whole, BYTES), bind }),
      bindAsRead: (raw) => sql`decode(CAST(${raw} AS text), 'hex')`,
      isSortable: false,
    };
  if (type.name === 'timestamptz') {
    const utcText = (column: Sql): Sql => text(sql`${column} AT TIME ZONE 'UTC'`);
    return serverType(codecOf(type), { select: (column) => column, bind, text: utcText });
  }
  const isSearched = type.name !== 'bool' && type.name !== 'tsvector';
  return serverType(codecOf(type), { select: (column) => column, bind, ...(isSearched && { text }) });
}
