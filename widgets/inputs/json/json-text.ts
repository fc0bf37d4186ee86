// JSON.parse() rounds long numbers and drops repeated keys in silence, and its errors differ between runtimes.
import { type Phrase, phrase } from '../../../core/authoring.js';
import { isPlainObject } from '../../records/same-value.js';
import { plainText } from '../../records/value-text.js';
import { closingQuote } from './json-tokens.js';

/** Why a text is no JSON, and where. */
export class JsonFault {
  constructor(
    readonly reason: Phrase,
    /** The line, and the offset into it, both from 0. */
    readonly row: number,
    readonly column: number,
  ) {}
}

const DEEPEST = 500;
/** A list of plain values stays on one line if it is no longer than this. */
const SHORT_LIST = 40;
const LITERALS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

const isBranch = (value: unknown): value is object => Array.isArray(value) || isPlainObject(value);

/** Whether JSON has no type for a value, such as a `Date` or a `bigint`. */
const isForeign = (value: unknown): boolean =>
  typeof value === 'number'
    ? !Number.isFinite(value)
    : typeof value === 'bigint' || (typeof value === 'object' && value !== null && !isBranch(value));

/** A value as indented JSON. With an `indent` of `''` it is on one line. */
export function jsonText(value: unknown, indent = '  ', depth = 0): string {
  if (depth > DEEPEST) throw new TypeError('it contains itself, or is nested too deeply.');
  if (!isBranch(value)) return leafText(value, depth);
  const inner = (part: unknown): string => jsonText(part, indent, depth + 1);
  const isList = Array.isArray(value);
  const parts = isList
    ? Array.from(value, inner)
    : Object.entries(value)
        .filter(([, part]) => part !== undefined)
        .map(([key, part]) => `${quoted(key)}: ${inner(part)}`);
  const [open, close] = isList ? '[]' : '{}';
  const flat = `${open}${parts.join(', ')}${close}`;
  if (!indent || parts.length === 0 || (isList && flat.length <= SHORT_LIST && !value.some(isBranch)))
    return flat;
  const margin = `\n${indent.repeat(depth)}`;
  return `${open}${parts.map((part) => margin + indent + part).join(',')}${margin}${close}`;
}

function leafText(value: unknown, depth = 0): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value === 'bigint') return String(value);
  if (Object.is(value, -0)) return '-0';
  if (value instanceof Uint8Array) return quoted(plainText(value));
  if (value instanceof Map || value instanceof Set) return jsonText([...value], '', depth + 1);
  return JSON.stringify(value) ?? 'null';
}

/** Control characters that JSON allows are escaped too, since they could be neither seen nor typed. */
const quoted = (text: string): string =>
  JSON.stringify(text).replace(
    /[\x7f-\x9f\u2028\u2029]/g,
    (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** The value of a text. A part of `old` that JSON has no type for is kept, where its text is unchanged. */
export function readJson(text: string, old?: unknown): { value?: unknown; fault?: JsonFault } {
  try {
    return text.trim() === '' ? {} : { value: new JsonReader(text).whole(old) };
  } catch (fault) {
    if (fault instanceof JsonFault) return { fault };
    throw fault;
  }
}

/** The significant digits and the power of ten, so that `1.50` and `15e-1` are equal. */
function magnitudeOf(number: string): string {
  const [, whole = '', fraction = '', power = '0'] = /^-?(\d+)\.?(\d*)(?:e(.+))?$/i.exec(number) ?? [];
  const digits = (whole + fraction).replace(/^0+/, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits && `${digits.slice(0, end)}e${Number(power) + digits.length - fraction.length}`;
}

class JsonReader {
  #at = 0;

  constructor(readonly text: string) {}

  whole(old: unknown): unknown {
    const value = this.#value(old, 0);
    if (this.#next() !== undefined) throw this.#fault(phrase('Unexpected text after the value'));
    return value;
  }

  #value(old: unknown, depth: number): unknown {
    const first = this.#next();
    if (depth > DEEPEST) throw this.#fault(phrase('Nested too deeply'));
    if (isForeign(old) && this.#skips(leafText(old))) return old;
    const within = (key: string | number): unknown =>
      this.#value(isBranch(old) && Object.hasOwn(old, key) ? old[key as never] : undefined, depth + 1);
    if (first === '{') return this.#object(within);
    if (first === '[') return this.#parts(']', within);
    return first === '"' ? this.#string() : this.#word();
  }

  #object(within: (key: string) => unknown): object {
    const keys = new Set<string>();
    const entries = this.#parts('}', () => {
      if (this.#next() !== '"') throw this.#fault(phrase('Expected a key in double quotes'));
      const start = this.#at;
      const key = this.#string();
      if (keys.has(key)) throw this.#fault(phrase('The key {key} is repeated', { key: quoted(key) }), start);
      keys.add(key);
      if (!this.#takes(':')) throw this.#fault(phrase('Expected a colon'));
      return [key, within(key)] as const;
    });
    return Object.fromEntries(entries);
  }

  #parts<Part>(bracket: string, read: (index: number) => Part): Part[] {
    const parts: Part[] = [];
    this.#at++;
    if (this.#takes(bracket)) return parts;
    do parts.push(read(parts.length));
    while (this.#takes(','));
    if (!this.#takes(bracket)) throw this.#fault(phrase('Expected a comma or {bracket}', { bracket }));
    return parts;
  }

  #string(): string {
    const start = this.#at;
    const end = closingQuote(this.text, start);
    if (this.text[end] !== '"') throw this.#fault(phrase('The closing quote is missing'));
    const source = this.text.slice(start, (this.#at = end + 1));
    for (const { 0: found, index } of source.matchAll(/\\(?:["\\/bfnrt]|u[\da-fA-F]{4})?|[\0-\x1f]/g))
      if (found.length === 1) throw this.#fault(phrase('This character must be escaped'), start + index);
    return JSON.parse(source) as string;
  }

  #word(): unknown {
    const pattern = /[\w.+-]*/y;
    const start = (pattern.lastIndex = this.#at);
    const [word] = pattern.exec(this.text)!;
    this.#at += word.length;
    if (LITERALS.has(word)) return LITERALS.get(word);
    if (!/^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i.test(word))
      throw this.#fault(phrase('Expected a value'), start);
    if (magnitudeOf(word) === magnitudeOf(String(Number(word)))) return Number(word);
    throw this.#fault(phrase('This number would lose digits. Put it in quotes'), start);
  }

  /** Passes the white space, and gives the character after it. */
  #next(): string | undefined {
    while (' \t\n\r'.includes(this.text[this.#at] ?? 'end')) this.#at++;
    return this.text[this.#at];
  }

  #takes(sign: string): boolean {
    const isThere = this.#next() === sign;
    if (isThere) this.#at++;
    return isThere;
  }

  #skips(source: string): boolean {
    const end = this.#at + source.length;
    const isThere = this.text.startsWith(source, this.#at) && !/[\w.]/.test(this.text[end] ?? '');
    if (isThere) this.#at = end;
    return isThere;
  }

  #fault(reason: Phrase, at = this.#at): JsonFault {
    const lines = this.text.slice(0, at).split('\n');
    return new JsonFault(reason, lines.length - 1, lines.at(-1)!.length);
  }
}
