import type { Reader, Spellings } from './reader.js';

/** A kind of value that a property can hold. */
export interface ValueType<T> {
  /** The values that it takes, as the reference shows them. */
  readonly syntax: string;
  /** @internal */
  readonly spellings?: Spellings;
  /** @internal */
  read(reader: Reader): T;
  /** Writes a value as TCSS. */
  format(value: T): string;
  /** The value at `t` on the way from 0 to 1. Only types that have it can be in a `transition`. */
  interpolate?(from: T, to: T, t: number): T;
}
