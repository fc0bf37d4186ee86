import { sameValue } from '../../records/same-value.js';
import type { Blueprint } from '../state/blueprint.js';
import type { FlatSchema } from './flatten.js';
import { HOOKS, type StandardSchema } from './json-schema.js';
import { typeOfValue } from './value-types.js';

type Hooks = Pick<Blueprint, 'schema' | 'makeInitial' | 'encode' | 'isInvertible' | 'interpret'>;

const SEPARATORS = [', ', ',', ' ', '\n', '; ', ';', '|', '/'];

/** What a library's schema adds to the plan of one part. */
export function hooksOf(flat: FlatSchema): Hooks {
  const schema = flat[HOOKS.part] as StandardSchema | undefined;
  const makeInitial = flat[HOOKS.makeDefault] as Hooks['makeInitial'];
  const codec = flat[HOOKS.encode] as Hooks['encode'];
  if (codec) return { schema, makeInitial, isInvertible: true, encode: (stored) => tried(codec, stored) };
  const mayBeSplit = schema && flat.type === 'string';
  const encode: Hooks['encode'] = mayBeSplit ? (stored) => joinedFor(schema, stored) : undefined;
  return { schema, makeInitial, encode, interpret: schema && interpreter(schema, flat.type) };
}

/** Rows, a group and a checkbox cannot show a value of another type, so an edit would lose what the schema reads in it. */
function interpreter(schema: StandardSchema, type: string | undefined): Hooks['interpret'] {
  if (type !== 'object' && type !== 'array' && type !== 'boolean') return undefined;
  return (loaded) => {
    if (typeOfValue(loaded) === type || (type !== 'boolean' && (loaded ?? undefined) === undefined))
      return loaded;
    const made = outputNow(schema, loaded);
    // After an edit it is input, which must not be transformed a second time.
    return typeOfValue(made) === type && sameValue(outputNow(schema, made), made) ? made : loaded;
  };
}

/** What a schema makes of a value, if it takes it and answers at once. */
function outputNow(schema: StandardSchema, value: unknown): unknown {
  try {
    const result = schema['~standard'].validate(value);
    if (!(result instanceof Promise)) return result.issues ? undefined : result.value;
    result.catch(() => undefined);
  } catch {
    // A transform such as JSON.parse() throws on a wrong guess.
  }
  return undefined;
}

/** A stored value that cannot be encoded is shown as it is. */
function tried(encode: (stored: unknown) => unknown, stored: unknown): unknown {
  try {
    return encode(stored);
  } catch {
    return stored;
  }
}

/** The text that a schema splits or parses into a stored list. With another separator, an edit would change every item. */
function joinedFor(schema: StandardSchema, stored: unknown): unknown {
  if (!Array.isArray(stored)) return stored;
  const splitsBack = (text: string): boolean => sameValue(outputNow(schema, text), stored);
  const joined = SEPARATORS.map((separator) => stored.join(separator)).find(splitsBack);
  if (joined !== undefined) return joined;
  const json = tried(JSON.stringify, stored);
  return typeof json === 'string' && splitsBack(json) ? json : stored;
}
