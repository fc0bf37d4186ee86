import { type JsonSchema, NATIVE_TYPE } from '../json-schema.js';

export const DATE: JsonSchema = { type: 'string', format: 'date', [NATIVE_TYPE]: 'Date' };
export const BIGINT: JsonSchema = { type: 'integer', [NATIVE_TYPE]: 'bigint' };
/** A value that JSON cannot hold, such as a Map or a File. */
export const FOREIGN: JsonSchema = { type: 'foreign', readOnly: true };
/** No value, or only `undefined`. */
export const NOTHING: JsonSchema = { not: {} };

export type Convert<Part> = (part: Part) => JsonSchema;

/** Converts one part. `lazily` is for a part that a function made. */
type Step<Part> = (part: Part, convert: Convert<Part>, lazily: Convert<Part>) => JsonSchema;

/** A function may make a new schema at each level, and then only the depth gives the recursion away. */
const DEEPEST = 3;

/** Converts a library's schema part by part. Where it contains itself, any value is taken. */
export function converted<Part>(schema: Part, step: Step<Part>): JsonSchema {
  const done = new Map<Part, JsonSchema>();
  let depth = 0;
  const convert = (part: Part): JsonSchema => {
    if (!done.has(part)) done.set(part, {}).set(part, step(part, convert, lazily));
    return done.get(part)!;
  };
  const lazily = (part: Part): JsonSchema => {
    const json = ++depth > DEEPEST ? {} : convert(part);
    depth--;
    return json;
  };
  return convert(schema);
}

/** The schema of an object, given that of each property. */
export function objectOf<Part>(
  entries: Readonly<Record<string, Part>>,
  convert: Convert<Part>,
  isOptional: (part: Part) => boolean,
): JsonSchema {
  const list = Object.entries(entries);
  return {
    type: 'object',
    properties: Object.fromEntries(list.map(([name, entry]) => [name, convert(entry)])),
    required: list.filter(([, entry]) => !isOptional(entry)).map(([name]) => name),
  };
}
