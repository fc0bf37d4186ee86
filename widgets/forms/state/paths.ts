import type { FormValues } from '../validation/validator.js';

/** The keys from a record's root to one of its parts. */
export type Keys = readonly string[];

/** Whether a value has named properties that a group of fields could show. */
export const isRecord = (value: unknown): value is FormValues =>
  typeof value === 'object' &&
  value !== null &&
  !Array.isArray(value) &&
  !(value instanceof Date || value instanceof Uint8Array);

/** A field may be called `constructor`, and a record may be an instance with getters. */
export function propertyOf(record: unknown, name: string): unknown {
  if (typeof record !== 'object' || record === null) return undefined;
  return Object.hasOwn(record, name) || !(name in Object.prototype)
    ? (record as FormValues)[name]
    : undefined;
}

export const valueAt = (record: unknown, keys: Keys): unknown => keys.reduce(propertyOf, record);

/** A copy with one part replaced. `undefined` removes a property. */
export function withValueAt(record: unknown, [key, ...rest]: Keys, value: unknown): unknown {
  if (key === undefined) return value;
  const inner = withValueAt(propertyOf(record, key), rest, value);
  if (Array.isArray(record)) return record.map((item, index) => (String(index) === key ? inner : item));
  const copy: FormValues = { ...(isRecord(record) && record), [key]: inner };
  if (inner === undefined) delete copy[key];
  return copy;
}

/** Whether one part is the other, or lies in it. */
export const overlap = (a: Keys, b: Keys): boolean => a.every((key, at) => at >= b.length || key === b[at]);
