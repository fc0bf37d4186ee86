import { type Phrase, failure, phrase } from '../../../../core/authoring.js';
import { sameValue } from '../../../records/same-value.js';
import { keyTest } from '../../rows/keys.js';

/** The message for a write that cannot tell which of several rows it is meant for. */
export const REPEATED_KEY: Phrase = phrase(
  'Several rows have the same key, so this one cannot be told from the others.',
);

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** Finds the row that a write is meant for, given any version of it, also among rows that repeat a key. */
export class RowFinder<Row> {
  /** All the versions of a row share one of these. */
  readonly #versions = new WeakMap<object, { latest: Row }>();
  /** Rows that were seen to share a key. When one of them goes, the other must not be taken for it. */
  readonly #repeated = new WeakSet<object>();

  constructor(readonly keyOf: (row: Row) => unknown) {}

  /** The index of a row, or -1 if it is gone. Throws if it could be any of several. */
  find(rows: readonly Row[], row: Row): number {
    const key = this.keyOf(row);
    const found = this.withKey(rows, key);
    if (found.length > 1) for (const index of found) this.#markRepeated(rows[index]!);
    const latest = (isObject(row) && this.#versions.get(row)?.latest) || row;
    const exact = found.find((index) => rows[index] === row) ?? (latest === row ? -1 : rows.indexOf(latest));
    if (exact >= 0) return exact;
    if (found.length <= 1 && !this.#repeated.has(row as object)) return found[0] ?? -1;
    const equal = found.find((index) => sameValue(rows[index], latest));
    if (equal === undefined && found.length > 1) throw failure(REPEATED_KEY);
    return equal ?? -1;
  }

  /** The indexes of all the rows that have a key. */
  withKey(rows: readonly Row[], key: unknown): number[] {
    const hasKey = keyTest(key);
    const found: number[] = [];
    for (let index = 0; index < rows.length; index++)
      if (hasKey(this.keyOf(rows[index]!), rows[index])) found.push(index);
    return found;
  }

  /** Notes that a write has made a new version of a row. */
  replaced(row: Row, changed: Row): void {
    if (!isObject(row) || !isObject(changed)) return;
    const versions = this.#versions.get(row) ?? { latest: changed };
    versions.latest = changed;
    this.#versions.set(row, versions).set(changed, versions);
    if (this.#repeated.has(row)) this.#repeated.add(changed);
  }

  #markRepeated(row: Row): void {
    if (isObject(row)) this.#repeated.add(row);
  }
}
