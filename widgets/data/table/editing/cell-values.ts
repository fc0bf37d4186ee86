import { type Language, failure, phrase } from '../../../../core/authoring.js';
import { parseDateText, withDay } from '../../../records/dates.js';
import { isPlainObject, sameValue } from '../../../records/same-value.js';
import { plainText } from '../../../records/value-text.js';
import { type TableColumn, valueOf } from '../model/column.js';
import { changedRow } from '../model/data-source.js';
import { numberIn } from '../model/sort-keys.js';
import { neutralText } from './local-text.js';

/** The strings and the numbers in JSON. */
const JSON_TOKENS = /"(?:[^"\\]|\\.)*"|-?\d[\d.e+-]*/gi;

/** What a column was seen to hold. It is remembered, since an edit can take away the only example. */
export class ColumnValues {
  #example: unknown;
  /** How the column says that there is no value: with `null`, or by leaving the property out. */
  #blank: { value: null | undefined } | undefined;
  #hasEmptyText = false;

  /** Learns from the values of some rows, and above all from the cell that is edited. */
  learn(own: unknown, others: readonly unknown[]): void {
    for (const value of others) {
      if (value == null) this.#blank ??= { value };
      else if (value === '') this.#hasEmptyText = true;
      if (this.#example == null || isEmptyList(this.#example)) this.#example = value ?? this.#example;
    }
    if (own == null) this.#blank = { value: own };
  }

  allowEmptyText(): void {
    this.#hasEmptyText = true;
  }

  /** Text that was typed over `old`, as it is written with no locale. What cannot be read stays as it is. */
  neutral(old: unknown, typed: string, language: Language): string {
    const example = this.#exampleFor(old);
    try {
      return typeof example === 'boolean' ? typed : neutralText(example, typed, language);
    } catch {
      return typed;
    }
  }

  /** The value for text that was typed over `old`, of the same type. Throws a message for the user. */
  parse(old: unknown, typed: string, language: Language): unknown {
    const example = this.#exampleFor(old);
    const text = neutralText(example, typed, language);
    const isText = typeof example === 'string';
    const isEmptied = isText ? text === '' && !this.#hasEmptyText : text.trim() === '';
    if (isEmptied && this.#blank) return this.#blank.value;
    const like = example ?? old;
    if (like == null) return text;
    const value = parseLike(like, text);
    // A day typed over an instant leaves its time as it was.
    return old instanceof Date && /^[\d-]+$/.test(text.trim()) ? withDay(old, text.trim()) : value;
  }

  #exampleFor(old: unknown): unknown {
    return old == null || (isEmptyList(old) && Array.isArray(this.#example)) ? this.#example : old;
  }
}

/** The properties to set so that a column shows a value. Throws if there is no telling which. */
export function changesFor<Row>(
  column: TableColumn<Row>,
  row: Row,
  value: unknown,
  others: readonly Row[],
): Partial<Row> {
  const { key, editable } = column;
  const editing = typeof editable === 'object' ? editable : {};
  if (editing.changes) return editing.changes(value, row);
  if (!editing.parse && sameValue(value, valueOf(column, row))) return {};
  const changes = { [key]: value } as Partial<Row>;
  const isProperty = (): boolean => {
    if (typeof row !== 'object' || row === null) return false;
    const isOwn = Object.hasOwn(row, key);
    // An inherited property is a getter, and a key with a dot or a bracket is meant as a path.
    if (!column.value)
      return isOwn || (!(key in row) && (!/[.[]/.test(key) || others.some((each) => key in Object(each))));
    if (editing.parse && isOwn) return true;
    const stored = (row as Record<string, unknown>)[key];
    const keepsType = stored == null || value == null || typeof stored === typeof value;
    return keepsType && sameValue(valueOf(column, changedRow(row, changes)), value);
  };
  if (isProperty()) return changes;
  throw failure(phrase('This column is computed, and has no changes() to store an edit'));
}

const isEmptyList = (value: unknown): boolean => Array.isArray(value) && value.length === 0;

function parseLike(example: unknown, text: string): unknown {
  const trimmed = text.trim();
  if (typeof example === 'string') return text;
  if (typeof example === 'number') return parseNumber(trimmed);
  if (typeof example === 'bigint') {
    if (!/^-?\d+$/.test(trimmed)) throw failure(phrase('Enter a whole number'));
    return BigInt(trimmed);
  }
  if (typeof example === 'boolean') {
    if (!/^(true|yes|false|no)$/i.test(trimmed)) throw failure(phrase('Enter true or false'));
    return /^[ty]/i.test(trimmed);
  }
  if (example instanceof Date) {
    const date = parseDateText(trimmed);
    if (!date) throw failure(phrase('Enter a date as YYYY-MM-DD'));
    return date;
  }
  if (example instanceof Uint8Array) {
    if (!/^([\da-f]{2})*$/i.test(trimmed))
      throw failure(phrase('Enter bytes as pairs of hexadecimal digits'));
    const bytes = Buffer.from(trimmed, 'hex');
    return Buffer.isBuffer(example) ? bytes : new Uint8Array(bytes);
  }
  const parse = Array.isArray(example) ? listParser(example) : isPlainObject(example) && parseObject;
  // If even the untouched text would not give the value back, an edit would change more than was typed.
  if (!parse || !readsBack(example, parse)) throw failure(phrase('This value cannot be edited as text'));
  return parse(trimmed);
}

function readsBack(value: unknown, parse: (text: string) => unknown): boolean {
  try {
    return sameValue(parse(plainText(value)), value);
  } catch {
    return false;
  }
}

function listParser([first = '']: readonly unknown[]): ((text: string) => unknown[]) | undefined {
  if (typeof first === 'object') return undefined;
  return (text) =>
    text
      .split(',')
      .map((item) => item.trim())
      .filter((item) => item !== '')
      .map((item) => parseLike(first, item));
}

function parseObject(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    // The message below says what is wanted.
  }
  if (!isPlainObject(value)) throw failure(phrase('Enter an object as JSON'));
  for (const [token] of text.matchAll(JSON_TOKENS)) if (!token.startsWith('"')) parseNumber(token);
  return value;
}

function parseNumber(text: string): number {
  const value = numberIn(text);
  if (!Number.isFinite(value)) throw failure(phrase('Enter a number'));
  if (/^[-+]?[\d,]+$/.test(text) && !Number.isSafeInteger(value))
    throw failure(phrase('That number is too large'));
  if (digitsOf(text) !== digitsOf(String(value))) throw failure(phrase('That number has too many digits'));
  return value;
}

/** The significant digits of a number. */
const digitsOf = (text: string): string => text.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');
