import { sameValue } from '../../records/same-value.js';
import type { Blueprint } from '../state/blueprint.js';
import type { FlatSchema } from './flatten.js';
import { HOOKS, type StandardSchema } from './json-schema.js';

type Hooks = Pick<Blueprint, 'schema' | 'makeInitial' | 'encode' | 'isInvertible'>;

const SEPARATORS = [', ', ',', ' ', '\n', '; ', ';', '|', '/'];

/** What a library's schema adds to the plan of one part. */
export function hooksOf(flat: FlatSchema): Hooks {
  const schema = flat[HOOKS.part] as StandardSchema | undefined;
  const makeInitial = flat[HOOKS.makeDefault] as Hooks['makeInitial'];
  const codec = flat[HOOKS.encode] as Hooks['encode'];
  if (codec) return { schema, makeInitial, isInvertible: true, encode: (stored) => tried(codec, stored) };
  const mayBeSplit = schema && flat.type === 'string';
  return { schema, makeInitial, encode: mayBeSplit ? (stored) => joinedFor(schema, stored) : undefined };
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
  const splitsBack = (text: string): boolean => {
    try {
      const result = schema['~standard'].validate(text);
      if (!(result instanceof Promise)) return !result.issues && sameValue(result.value, stored);
      result.catch(() => undefined);
    } catch {
      // A transform such as JSON.parse() throws on a wrong guess.
    }
    return false;
  };
  const joined = SEPARATORS.map((separator) => stored.join(separator)).find(splitsBack);
  if (joined !== undefined) return joined;
  const json = tried(JSON.stringify, stored);
  return typeof json === 'string' && splitsBack(json) ? json : stored;
}
