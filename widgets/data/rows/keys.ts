import { sameKey } from '../../../core/base/same-key.js';
import { keyId } from '../../records/key.js';

// Keys compare by content, with one exception: an object that is its own key is known by being that very object,
// since two rows without an id can hold the same values.

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** What stands for an item's key in a `Map`. */
export const idOf = (key: unknown, item: unknown): unknown =>
  key === item && isObject(key) ? key : keyId(key);

/** A test for whether an item, given with its key, has the wanted key. */
export function keyTest(wanted: unknown): (key: unknown, item: unknown) => boolean {
  if (!isObject(wanted)) return (key) => sameKey(key, wanted);
  let id: unknown;
  return (key, item) =>
    key === wanted || (key !== item && isObject(key) && keyId(key) === (id ??= keyId(wanted)));
}

/** Keys as they were given, in that order. */
export class KeySet implements Iterable<unknown> {
  readonly #keys: Set<unknown>;
  /** Built when it is first needed, which for plain keys is never. */
  #byContent: Map<unknown, unknown> | undefined;

  constructor(keys: Iterable<unknown> = []) {
    this.#keys = new Set(keys);
  }

  get size(): number {
    return this.#keys.size;
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.#keys.values();
  }

  /** The key in the set that equals an item's, or else the item's own. */
  own(key: unknown, item?: unknown): unknown {
    if (key === item || !isObject(key)) return key;
    if (!this.#byContent) {
      this.#byContent = new Map();
      for (const each of this.#keys) {
        if (this.#byContent.has(keyId(each))) this.#keys.delete(each);
        else this.#byContent.set(keyId(each), each);
      }
    }
    return this.#byContent.get(keyId(key)) ?? key;
  }

  has(key: unknown, item?: unknown): boolean {
    return this.#keys.has(this.own(key, item));
  }

  add(key: unknown, item?: unknown): void {
    const own = this.own(key, item);
    this.#keys.add(own);
    if (key !== item && isObject(own)) this.#byContent?.set(keyId(own), own);
  }

  delete(key: unknown, item?: unknown): void {
    this.#keys.delete(this.own(key, item));
    if (key !== item && isObject(key)) this.#byContent?.delete(keyId(key));
  }
}
