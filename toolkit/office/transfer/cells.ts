// How a value becomes a cell, and a cell a value. Neither depends on the app's locale.
import { type Language, failure, phrase } from '../../../core/authoring.js';
import { answerIn } from '../../../widgets/data/table/editing/local-text.js';
import { CalendarDate } from '../../../widgets/inputs/choices/dates/calendar-date.js';
import { parseDate } from '../../../widgets/inputs/choices/dates/parse-date.js';
import { labelOf } from '../../../widgets/inputs/choices/option.js';
import { jsonText, readJson } from '../../../widgets/inputs/json/json-text.js';
import { compareDecimals, isDecimal, plainDecimal } from '../../../widgets/inputs/numbers/decimal.js';
import { readDigits, readNumber } from '../../../widgets/inputs/numbers/number-text.js';
import { parseDateText } from '../../../widgets/records/dates.js';
import { plainText } from '../../../widgets/records/value-text.js';
import { csvField, quoted } from '../../admin/csv.js';
import type { Field, Kind } from './fields.js';
import type { Cell } from './records.js';
import { needsGuard } from '../../../widgets/data/table/model/spreadsheet.js';

/** How a file writes numbers and dates, as far as that is known. */
export interface Notation {
  /** With `'plain'`, a point is a decimal point, but nothing shows what a comma is. */
  readonly decimal: 'point' | 'comma' | 'plain' | undefined;
  readonly dates: 'day-first' | 'month-first' | undefined;
  readonly language: Language;
}

/** Text that only the field's own input can turn into a value. */
export class Typed {
  constructor(readonly text: string) {}

  toString(): string {
    return this.text;
  }
}

const NUMBER = /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i;
const SPECIAL = /^(NaN|-?Infinity)$/;
const ISO = /^\d{4,}-\d\d-\d\d|^-?infinity$/;
const TIME = /[\s,T]+(\d\d?)(:\d\d(?::\d\d(?:\.\d+)?)?)\s*(?:([ap])\.?m\.?)?\s*(Z|[-+]\d\d:\d\d)?$/i;
/** Spreadsheets write these in their own language. */
const YES = /^(1|t|true|y|yes|wahr|ja|vrai|oui|verdadero|verdadeiro|s[ií]|sim)$/i;
const NO = /^(0|f|false|n|no|falsch|nein|faux|non|falso|não)$/i;

export const isNumeric = (kind: Kind): boolean => ['integer', 'bigint', 'number', 'decimal'].includes(kind);

/** In a column that holds both, the apostrophe tells the text `5` from the number. */
const isGuarded = (text: string, kind: Kind | undefined): boolean =>
  needsGuard(text) || (kind === 'scalar' && (isDecimal(text.trim()) || SPECIAL.test(text)));

/** The field of a file for a stored value. */
export function cellFor(value: unknown, field: Field | undefined): string {
  if (value === null || value === undefined) return '';
  if (Object.is(value, -0)) return '-0';
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  // A decimal is a number to a spreadsheet, and digits cannot be a formula.
  if (field?.kind === 'decimal' && NUMBER.test(plainText(value))) return plainText(value);
  if (field?.kind === 'json')
    return csvField(field.spelling ? field.spelling.text(value) : jsonText(value, ''));
  const text = Array.isArray(value) ? jsonText(value, '') : plainText(value);
  return quoted(isGuarded(text, field?.kind) ? `'${text}` : text);
}

/** Takes off only an apostrophe that an export would have put there, so `'tis` keeps its own. */
export const unguarded = (cell: string, kind?: Kind): string =>
  cell.startsWith("'") && isGuarded(cell.slice(1), kind) ? cell.slice(1) : cell;

/** The value of a cell, which is `null` if it has none. Throws a message for the user. */
export function valueIn(cell: Cell, field: Field, notation: Notation): unknown {
  if (cell === null) return null;
  const { kind, spelling, choices } = field;
  const whole = unguarded(cell, kind);
  const chosen = choices?.length ? choiceIn(whole, choices) : undefined;
  if (chosen) return chosen.value;
  if (kind === 'scalar' && whole !== cell) return whole;
  const text = kind === 'text' || kind === 'scalar' ? whole : whole.trim();
  if (kind === 'text' || kind === 'scalar') {
    if (text === '' && (choices || (spelling && !spelling.takesEmpty))) return null;
    if (kind === 'scalar' && String(Number(text)) === text && !spelling) return Number(text);
    return spelling ? spelling.read(text, undefined) : text;
  }
  if (text === '' && kind !== 'bytes') return null;
  if (kind === 'boolean') {
    const answer = YES.test(text) || (NO.test(text) ? false : answerIn(text, notation.language));
    if (answer !== undefined) return answer;
    if (!spelling || !NUMBER.test(text)) throw failure(phrase('Write true or false'));
  }
  const isDate = kind === 'day' || kind === 'moment' || kind === 'instant';
  // A database's column may count seconds or days.
  const isCount = isDate && spelling && NUMBER.test(text);
  const neutral = isNumeric(kind)
    ? digitsIn(text, notation)
    : isDate && !isCount
      ? isoIn(text, notation)
      : text;
  // A time with no offset is on the clock of its field, as it is when it is typed.
  if (field.isZoned && /^[\d-]{10}([T ][\d:.]+)?$/.test(neutral) && !neutral.startsWith('0000'))
    return new Typed(neutral);
  return spelling ? spelling.read(neutral, undefined) : parsed(neutral, kind);
}

function choiceIn(text: string, choices: NonNullable<Field['choices']>): { value: unknown } | undefined {
  const options = choices.filter(({ value }) => value !== null && value !== undefined);
  const exact = options.find(({ value }) => plainText(value) === text);
  if (exact) return exact;
  const name = text.trim().toLowerCase();
  const named = options.filter((each) =>
    [labelOf(each), plainText(each.value)].some((one) => one.toLowerCase() === name),
  );
  return named.length === 1 ? named[0] : undefined;
}

function parsed(text: string, kind: Kind): unknown {
  switch (kind) {
    case 'integer':
    case 'bigint': {
      const digits = isDecimal(text) ? plainDecimal(text).replace(/\.0*$/, '') : text;
      if (!/^-?\d+$/.test(digits)) throw failure(phrase('Enter a whole number'));
      return kind === 'integer' && Number.isSafeInteger(Number(digits)) ? Number(digits) : BigInt(digits);
    }
    case 'number': {
      const { error } = readNumber(text, 'en');
      if (error) throw failure(error);
      return Number(text);
    }
    case 'instant':
      return parseDateText(text) ?? new Typed(text);
    case 'moment':
      return /T\d\d:\d\d/.test(text) ? text : new Typed(text);
    case 'bytes':
      if (text.length % 2 === 0 && !/[^\da-f]/i.test(text)) return Buffer.from(text, 'hex');
      throw failure(phrase('Enter bytes in hexadecimal, such as c0ffee'));
    case 'json': {
      const { value, fault } = readJson(text);
      if (fault && /^[[{]/.test(text)) throw failure(fault.reason);
      return fault ? new Typed(text) : value;
    }
    default:
      return text;
  }
}

function readingOf(text: string, locale: 'en' | 'de'): string | undefined {
  const { digits } = readDigits(text, locale);
  return digits !== undefined && isDecimal(digits) ? plainDecimal(digits) : undefined;
}

/** The decimal separator that a number must have, if it can be read in only one way. */
export function separatorIn(text: string): 'point' | 'comma' | undefined {
  const marks = text.replace(/[^.,]/g, '');
  const [point, comma] = [readingOf(text, 'en'), readingOf(text, 'de')];
  if (marks === '' || (point === undefined && comma === undefined)) return undefined;
  if (marks.length === 1 && point !== undefined && comma !== undefined && point !== comma) return undefined;
  // A mark that is repeated sets off thousands.
  const isRepeated = marks.at(-1) === marks.at(-2);
  return marks.endsWith('.') === isRepeated ? 'comma' : 'point';
}

/** A number with a point and no groups. */
function digitsIn(text: string, { decimal }: Notation): string {
  const isPlain = NUMBER.test(text) && (decimal === 'point' || decimal === 'plain' || !text.includes('.'));
  if (isPlain || SPECIAL.test(text)) return text;
  const [point, comma] = [readingOf(text, 'en'), readingOf(text, 'de')];
  if (point === undefined && comma === undefined) throw failure(phrase('Enter a number'));
  if (decimal === 'point' || decimal === 'comma') {
    const digits = decimal === 'point' ? point : comma;
    if (digits !== undefined) return digits;
    throw failure(
      phrase('Use “{separator}” as the decimal separator', { separator: decimal === 'point' ? '.' : ',' }),
    );
  }
  if (point === undefined || comma === undefined || compareDecimals(point, comma) === 0)
    return (point ?? comma)!;
  throw failure(
    phrase('This may be {first} or {second}. Choose how numbers are written.', {
      first: point,
      second: comma,
    }),
  );
}

/** A day, with its time if it has one, as ISO text. */
function isoIn(text: string, { dates, language }: Notation): string {
  if (ISO.test(text)) return text;
  const [time = '', hours, rest, half, offset = ''] = TIME.exec(text) ?? [];
  const day = text.slice(0, text.length - time.length);
  const read = (locale: string | undefined): ReturnType<typeof parseDate> =>
    // Dots would leave a doubt where the user has said that the month leads.
    parseDate(day.replace(/(?<=\d)\.(?=\d)/g, '/'), {
      locale,
      language: language.locale,
      today: () => CalendarDate.today(),
    });
  const { date, error } = read(dates && (dates === 'day-first' ? 'en-GB' : 'en-US'));
  const [first, second] = date ? [] : [read('en-GB').date, read('en-US').date];
  if (first && second)
    throw failure(
      phrase('This may be {first} or {second}. Choose how dates are written.', { first, second }),
    );
  // "Today" in a file is not the day on which it is read.
  if (!date || !/\d/.test(day)) throw failure(error ?? phrase('Enter a date as YYYY-MM-DD'));
  const [, lead, next] = /^(\d\d?)\D(\d\d?)\D/.exec(day)?.map(Number) ?? [];
  if (dates && (dates === 'day-first' ? next! : lead!) > 12)
    throw failure(phrase('There is no month {month}', { month: Math.max(lead!, next!) }));
  if (hours === undefined) return date;
  const hour =
    half && Number(hours) <= 12 ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return `${date} ${String(hour).padStart(2, '0')}${rest}${offset}`;
}
