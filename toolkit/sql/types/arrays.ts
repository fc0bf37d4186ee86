// PostgreSQL's arrays. Any of them may hold NULL and have several dimensions, whatever was declared.
import { phrase } from '../../../core/authoring.js';
import { jsonText, readJson } from '../../../widgets/inputs/json/json-text.js';
import { plainText } from '../../../widgets/records/value-text.js';
import { type Codec, refuse } from './codec.js';

/** A literal that starts with its bounds. It stays text, because an array would lose them. */
const BOUNDED = /^(\[-?\d+:-?\d+\])+=\{/;
const TOKEN = /"([^"\\]*(?:\\.[^"\\]*)*)"|[{}]|[^{},"]+/gs;

function parse(literal: string, item: Codec): unknown {
  const open: unknown[][] = [[]];
  for (const [token, quoted] of literal.matchAll(TOKEN)) {
    if (token === '{') open.push([]);
    else if (token === '}') open.at(-2)!.push(open.pop());
    else open.at(-1)!.push(token === 'NULL' ? null : item.decode(quoted?.replace(/\\(.)/gs, '$1') ?? token));
  }
  return open[0]![0];
}

/** Items that JSON has no type for go in quotes. */
function jsonOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(jsonOf);
  return value === null || typeof value === 'boolean' || Number.isFinite(value) ? value : plainText(value);
}

export function arrayCodec(item: Codec): Codec {
  const literalOf = (value: unknown): string => {
    if (Array.isArray(value)) return `{${Array.from(value, literalOf).join(',')}}`;
    return value === null || value === undefined
      ? 'NULL'
      : `"${item.encode(value).replace(/["\\]/g, '\\$&')}"`;
  };
  const notAList = (): never => refuse(phrase('Enter a value such as {example}', { example: '["a", "b"]' }));
  const decode = (text: string): unknown => (BOUNDED.test(text) ? text : parse(text, item));
  const encode = (value: unknown): string => {
    if (Array.isArray(value)) return literalOf(value);
    return typeof value === 'string' && (BOUNDED.test(value) || /^\{.*\}$/s.test(value)) ? value : notAList();
  };
  const read = (text: string): unknown => {
    if (BOUNDED.test(text)) return text;
    const { value, fault } = readJson(text);
    if (fault) refuse(text.trim().startsWith('[') ? fault.reason : notAList());
    return Array.isArray(value) ? decode(literalOf(value)) : notAList();
  };
  return {
    schema: { type: 'array', ...(item.schema.readOnly && { readOnly: true }) },
    spelling: {
      text: (value) => (Array.isArray(value) ? jsonText(jsonOf(value), '') : plainText(value)),
      read,
    },
    decode,
    encode,
    compares: 'nothing',
  };
}
