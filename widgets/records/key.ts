import { isPlainObject } from './same-value.js';

/** Starts every text that stands for an object. A text key that starts with it gets it twice, so the two never meet. */
const MARK = '\0';
/** Deeper than any composite key. It also ends the descent into an object that contains itself. */
const DEEPEST = 4;

/**
 * What stands for a record's key in a `Map` or a `Set`. A source makes new objects at each read, so dates, bytes and
 * composite keys must be equal when their content is. Any other object is known by its identity.
 */
export function keyId(key: unknown): unknown {
  if (typeof key === 'string') return key.startsWith(MARK) ? MARK + key : key;
  if (typeof key !== 'object' || key === null) return key;
  const content = contentOf(key, DEEPEST);
  return content === undefined ? key : MARK + content;
}

function contentOf(part: unknown, depth: number): string | undefined {
  if (typeof part === 'string') return JSON.stringify(part);
  if (typeof part === 'bigint') return `${part}n`;
  if (typeof part === 'function' || typeof part === 'symbol' || depth === 0) return undefined;
  if (typeof part !== 'object' || part === null) return String(part);
  if (part instanceof Date) return `@${part.getTime()}`;
  if (part instanceof Uint8Array) return `x${Buffer.from(part).toString('hex')}`;
  if (Array.isArray(part)) return joined('[', part, depth);
  if (isPlainObject(part)) {
    const names = Object.keys(part).sort();
    return joined('{', [...names, ...names.map((name) => part[name])], depth);
  }
  // A class that can write itself as JSON, such as a driver's ObjectId or Decimal, is a value too.
  const { toJSON } = part as { toJSON?: unknown };
  return typeof toJSON === 'function' ? joined('<', [toJSON.call(part)], depth) : undefined;
}

function joined(opening: string, parts: readonly unknown[], depth: number): string | undefined {
  const contents = parts.map((part) => contentOf(part, depth - 1));
  return contents.includes(undefined) ? undefined : `${opening}${contents.join(',')})`;
}
