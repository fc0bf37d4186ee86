import { phrase } from '../../../core/authoring.js';
import {
  Decimal,
  compareDecimals,
  isDecimal,
  plainDecimal,
} from '../../../widgets/inputs/numbers/decimal.js';
import { plainText } from '../../../widgets/records/value-text.js';
import { sql } from '../statement.js';
import { bytesText, decodeBytes, hexOf, isBytes, isTooLongToEdit } from './bytes.js';
import { type Codec, type DescribedType, OPERATORS, refuse } from './codec.js';
import { jsonCodec } from './json.js';
import { exactFloat, flagOf, narrowed } from './numbers.js';
import {
  type Encoding,
  MalformedText,
  bindAsRead,
  bindValue,
  int64,
  selectValue,
  valueDecoder,
} from './sqlite-values.js';

/** How SQLite converts what is stored in a column. */
type Affinity = 'integer' | 'real' | 'numeric' | 'text' | 'blob' | 'any';

/** The rules of https://www.sqlite.org/datatype3.html, in their order. */
function affinityOf(declared: string, isStrict: boolean): Affinity {
  if (/INT/i.test(declared)) return 'integer';
  if (/CHAR|CLOB|TEXT/i.test(declared)) return 'text';
  if (/BLOB/i.test(declared)) return 'blob';
  if (declared === '' || (isStrict && /^ANY$/i.test(declared))) return 'any';
  return /REAL|FLOA|DOUB/i.test(declared) ? 'real' : 'numeric';
}

const INTEGER = /^[-+]?\d+$/;
const converts = (affinity: Affinity): boolean => !['text', 'blob', 'any'].includes(affinity);

function numberIn(text: string, affinity: Affinity): number | bigint {
  if (/^-?Infinity$/.test(text)) return Number(text);
  if (affinity === 'real') return exactFloat(text);
  // SQLite makes a float of a long number that has a point, even if only zeros follow.
  const digits = text.replace(/\.0*$/, '');
  return INTEGER.test(digits) ? narrowed(int64(digits)) : exactFloat(text);
}

/** The value that typed text stands for. A value of another type than the column's may stay of that type. */
function parse(text: string, affinity: Affinity, old: unknown = null): unknown {
  const trimmed = text.trim();
  if (isBytes(old) || (affinity === 'blob' && (old === null || /^x'.*'$/i.test(trimmed))))
    return decodeBytes(hexOf(text));
  if (affinity === 'text') return text;
  // A numeric column converts text that looks like a number, so that must pass the checks for one.
  if (typeof old === 'string' && !(converts(affinity) && isDecimal(trimmed))) return text;
  if (affinity === 'real') return numberIn(trimmed, affinity);
  if (affinity === 'integer' && (old === null || typeof old === 'bigint' || Number.isSafeInteger(old)))
    return narrowed(int64(trimmed));
  // In a column with no type, leading zeros mark a code and not a number.
  if (!converts(affinity) && /^[-+]?0\d/.test(trimmed)) return text;
  return isDecimal(trimmed) ? numberIn(trimmed, affinity) : text;
}

/** What a declared type means to people, beyond its affinity. */
interface Meaning extends Pick<Codec, 'schema' | 'options' | 'compares'> {
  /** The value in a row for a stored one, and the other way. */
  shown?(stored: unknown): unknown;
  stored?(value: unknown): unknown;
  read?(text: string, old: unknown): unknown;
  readonly isFallback?: boolean;
}

/** A DECIMAL(10,2) gets its two places, unless that would hide a digit. */
function decimalMeaning(scale: number): Meaning {
  const shown = (stored: unknown): unknown => {
    if (typeof stored !== 'bigint' && !Number.isFinite(stored)) return stored;
    const rounded = Decimal.round(stored as number, scale);
    return compareDecimals(rounded, stored as number) === 0 ? rounded : plainDecimal(stored as number);
  };
  return { schema: { type: 'string', format: 'decimal' }, shown, compares: 'order', isFallback: true };
}

const MOMENT = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?\s*(Z|[+-]\d\d:?\d\d)?)?$/i;

/** Programs store moments in many spellings, and compare them as text, so they are edited as they are spelled. */
const MOMENTS: Meaning = {
  schema: { type: 'string', format: 'date-time-local' },
  options: { placeholder: '2026-03-09 14:30:00' },
  compares: 'text',
  read(text, old) {
    const value = parse(text.trim(), 'numeric', old);
    const isFree = typeof value !== 'string' || (typeof old === 'string' && !MOMENT.test(old));
    return isFree || MOMENT.test(value)
      ? value
      : refuse(phrase('Enter a value such as {example}', { example: '2026-03-09 14:30:00' }));
  },
};

function meaningOf(declared: string, affinity: Affinity, isJson: boolean): Meaning {
  if (/^BOOL/i.test(declared))
    return {
      schema: { type: 'boolean' },
      shown: (stored) => (stored === 0 || stored === 1 ? stored === 1 : stored),
      compares: 'equality',
      isFallback: true,
    };
  if (isJson || /^JSON$/i.test(declared)) {
    const { schema, options, encode } = jsonCodec();
    return {
      ...{ schema, options, compares: 'text' },
      stored: (value) => (Array.isArray(value) || value?.constructor === Object ? encode(value) : value),
      read: (text, old) => (isBytes(old) ? parse(text, affinity, old) : encode(text)),
    };
  }
  if (affinity === 'integer')
    return { schema: { type: 'integer', format: 'int64' }, compares: 'order', isFallback: true };
  if (affinity === 'real') return { schema: { type: 'number' }, compares: 'order', isFallback: true };
  if (affinity === 'text') return { schema: { type: 'string' }, compares: 'text' };
  if (affinity === 'blob') return { schema: { format: 'binary' }, compares: 'equality' };
  if (/^(DEC|MONEY|NUM\w*\s*\(.*,)/i.test(declared))
    return decimalMeaning(Number(/,\s*(\d\d?)\s*\)/.exec(declared)?.[1] ?? 0));
  if (/^NUM/i.test(declared))
    return {
      schema: { type: 'number' },
      compares: 'order',
      read: (text, old) =>
        typeof old === 'string' || isBytes(old)
          ? parse(text, affinity, old)
          : numberIn(text.trim(), affinity),
    };
  if (/^DATE$/i.test(declared))
    return { schema: { type: 'string', format: 'date' }, compares: 'text', isFallback: true };
  if (/^(DATETIME|TIMESTAMP)/i.test(declared)) return MOMENTS;
  return { schema: { type: ['string', 'number'] }, compares: 'text' };
}

export function sqliteType(
  declared: string,
  isStrict: boolean,
  isJson: boolean,
  encoding: Encoding,
): DescribedType {
  const affinity = affinityOf(declared, isStrict);
  const meaning = meaningOf(declared, affinity, isJson);
  const same = (value: unknown): unknown => value;
  const { schema, options, isFallback, shown = same, stored = same } = meaning;
  const read = (text: string, old?: unknown): unknown =>
    shown(meaning.read ? meaning.read(text, old) : parse(text, affinity, old));
  const decode = valueDecoder(encoding);
  return {
    ...{ schema, options, bindAsRead },
    spelling: {
      read,
      text: bytesText,
      isNumber: schema.type === 'number',
      isFixed: (value) => value instanceof MalformedText || isTooLongToEdit(value),
      takesEmpty: !meaning.read && (affinity === 'text' || affinity === 'any'),
      isFallback,
    },
    select: selectValue,
    decode: (raw) => shown(decode(raw)),
    literal: (text) => read(schema.type === 'boolean' ? String(flagOf(text) ?? text) : text),
    bind(given, replaced) {
      const value = stored(given);
      const text = typeof value === 'string' || typeof value === 'bigint' ? plainText(value).trim() : '';
      // The column would make a number of it, and round that in silence.
      return bindValue(
        converts(affinity) && isDecimal(text) ? numberIn(text, affinity) : value,
        encoding,
        replaced,
      );
    },
    text: (column) => sql`CASE typeof(${column}) WHEN 'blob' THEN NULL ELSE ${column} END`,
    isSortable: true,
    operators: OPERATORS[meaning.compares],
  };
}
