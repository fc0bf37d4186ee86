// Reads values without running their code: no getter, `toString()` or custom inspector is called.

/** A property that has a getter or a setter. */
export class Accessor {
  constructor(readonly text: string) {}
}

/** One thing inside a value. */
export interface Member {
  readonly key: string;
  /** What leads to it from its owner, in code: `.name`, `[0]` or `.get("key")`. */
  readonly step: string;
  readonly value: unknown;
}

/** What is inside a value. Members are made on demand, since there may be millions. */
export interface Members {
  readonly count: number;
  at(index: number): Member;
}

const LONGEST_STRING = 10_000;
const NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

const types = (): typeof import('node:util/types') => process.getBuiltinModule('node:util/types');

export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

const isList = (value: object): value is ArrayLike<unknown> =>
  Array.isArray(value) || types().isTypedArray(value);

function quoted(text: string): string {
  const more = text.length - LONGEST_STRING;
  return JSON.stringify(text.slice(0, LONGEST_STRING)) + (more > 0 ? `… ${more} more` : '');
}

function ownValue(owner: object, key: PropertyKey): unknown {
  const { get, set, value } = Object.getOwnPropertyDescriptor(owner, key) ?? {};
  return get || set ? new Accessor(get ? '[Getter]' : '[Setter]') : value;
}

function nameOf(value: unknown): string {
  const name = typeof value === 'function' && ownValue(value, 'name');
  return typeof name === 'string' ? name : '';
}

function classOf(value: object): string {
  const prototype: unknown = Object.getPrototypeOf(value);
  return (isObject(prototype) && nameOf(ownValue(prototype, 'constructor'))) || 'Object';
}

function property(owner: object, key: string | symbol): Member {
  const value = ownValue(owner, key);
  if (typeof key === 'symbol') return { key: `[${String(key)}]`, step: `[${String(key)}]`, value };
  return NAME.test(key)
    ? { key, step: `.${key}`, value }
    : { key: quoted(key), step: `[${quoted(key)}]`, value };
}

const listed = <T>(items: readonly T[], member: (item: T, index: number) => Member): Members => ({
  count: items.length,
  at: (index) => member(items[index]!, index),
});

/** The items, entries or own properties of a value. */
export function membersOf(value: unknown): Members {
  if (!isObject(value) || value instanceof Accessor) return listed<Member>([], (member) => member);
  if (isList(value))
    return {
      count: value.length,
      at: (at) => ({ key: String(at), step: `[${at}]`, value: ownValue(value, at) }),
    };
  if (types().isSet(value))
    return listed([...(value as Set<unknown>)], (item, at) => ({
      key: String(at),
      step: `[${at}]`,
      value: item,
    }));
  if (types().isMap(value)) {
    return listed([...(value as Map<unknown, unknown>)], ([key, item]) => {
      const { text } = describe(key);
      return { key: text, step: `.get(${text})`, value: item };
    });
  }
  // An error's cause is not enumerable, and is what one wants to see.
  const isError = types().isNativeError(value);
  const shows = (key: string | symbol): boolean =>
    Object.prototype.propertyIsEnumerable.call(value, key) ||
    (isError && (key === 'cause' || key === 'errors'));
  return listed(Reflect.ownKeys(value).filter(shows), (key) => property(value, key));
}

/** A value in a few words, with the part that colours them. */
export function describe(value: unknown): { text: string; part: string } {
  if (typeof value === 'string') return { text: quoted(value), part: 'string' };
  if (typeof value === 'number') return { text: Object.is(value, -0) ? '-0' : String(value), part: 'number' };
  if (typeof value === 'bigint') return { text: `${value}n`, part: 'number' };
  if (typeof value === 'function') return { text: `ƒ ${nameOf(value)}()`, part: 'function' };
  if (!isObject(value)) return { text: String(value), part: 'keyword' };
  if (value instanceof Accessor) return { text: value.text, part: 'comment' };
  if (types().isDate(value))
    return { text: Date.prototype.toJSON.call(value) ?? 'Invalid Date', part: 'number' };
  if (types().isRegExp(value)) return { text: RegExp.prototype.toString.call(value), part: 'string' };
  const name = classOf(value);
  if (value instanceof URL) return { text: `${name} ${value.href}`, part: 'type' };
  const message = types().isNativeError(value) && ownValue(value, 'message');
  if (typeof message === 'string') return { text: `${name}: ${message}`, part: 'type' };
  const size = isList(value)
    ? value.length
    : types().isMap(value) || types().isSet(value)
      ? (value as Set<unknown>).size
      : undefined;
  return { text: size === undefined ? name : `${name}(${size})`, part: 'type' };
}
