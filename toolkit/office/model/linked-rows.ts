import { setMaxListeners } from 'node:events';
import { ROWS_PER_READ, readWindow } from '../../../widgets/data/table/model/data-source.js';
import { plainText } from '../../../widgets/records/value-text.js';
import type { Condition, NamedRow, ResourceSource, ResourceWindow } from '../../sources/resource-source.js';

/** Databases limit how many values one statement binds. */
const KEYS_PER_QUERY = 500;

interface Request {
  readonly parts: readonly unknown[];
  readonly signal: AbortSignal;
  resolve(row: NamedRow | undefined): void;
  reject(error: unknown): void;
}

/** Keys are compared as text, because a column of numbers may point to one of bigints. */
export const idOf = (parts: readonly unknown[]): string =>
  JSON.stringify(parts.map((part) => plainText(part)));

/** Whether a source can find rows by the values of some columns. */
export const findsBy = ({ filters = {} }: ResourceSource, columns: readonly string[]): boolean =>
  columns.every((column) => Object.hasOwn(filters, column) && filters[column]!.includes('in'));

/** The conditions that all of some keys pass. With several columns, other rows may pass them too. */
export const conditionsFor = (
  columns: readonly string[],
  keys: readonly (readonly unknown[])[],
): Condition[] =>
  columns.map((column, at) => ({
    column,
    operator: 'in',
    values: [...new Map(keys.map((key) => [plainText(key[at]), key[at]])).values()],
  }));

/** Finds rows by key. Those that are asked for in one turn, such as the cells of a frame, are read together. */
export class LinkedRows {
  readonly #source: ResourceSource;
  readonly #columns: readonly string[];
  #waiting: Request[] = [];

  constructor(source: ResourceSource, columns: readonly string[]) {
    this.#source = source;
    this.#columns = columns;
  }

  find(parts: readonly unknown[], signal: AbortSignal): Promise<NamedRow | undefined> {
    if (parts.some((part) => part === null || part === undefined)) return Promise.resolve(undefined);
    return new Promise((resolve, reject) => {
      if (this.#waiting.push({ parts, signal, resolve, reject }) === 1)
        queueMicrotask(() => void this.#flush());
    });
  }

  async #flush(): Promise<void> {
    const waiting = this.#waiting.splice(0);
    const size = findsBy(this.#source, this.#columns) ? KEYS_PER_QUERY : waiting.length;
    for (let at = 0; at < waiting.length; at += size) await this.#answer(waiting.slice(at, at + size));
  }

  async #answer(requests: readonly Request[]): Promise<void> {
    const query = new AbortController();
    const signals = new Set(requests.map(({ signal }) => signal));
    const giveUp = (): void => {
      if (requests.every(({ signal }) => signal.aborted)) query.abort();
    };
    // One signal may serve many queries, and Node would warn of a leak on the user's screen.
    setMaxListeners(0, ...signals);
    for (const signal of signals) signal.addEventListener('abort', giveUp);
    giveUp();
    try {
      const found = await this.#read(
        requests.map(({ parts }) => parts),
        query.signal,
      );
      for (const { parts, resolve } of requests) resolve(found(idOf(parts)));
    } catch (error) {
      for (const { reject } of requests) reject(error);
    } finally {
      for (const signal of signals) signal.removeEventListener('abort', giveUp);
    }
  }

  /** A source that cannot filter is read from the top, until all have been found. */
  async #read(
    keys: readonly (readonly unknown[])[],
    signal: AbortSignal,
  ): Promise<(id: string) => NamedRow | undefined> {
    const where = findsBy(this.#source, this.#columns) ? conditionsFor(this.#columns, keys) : undefined;
    const missing = new Set(keys.map(idOf));
    const exact = new Map<string, NamedRow>();
    // A database that ignores case answers with another spelling than the one that it was asked for.
    const folded = new Map<string, NamedRow>();
    for (let offset = 0; missing.size > 0; offset += ROWS_PER_READ) {
      const window: ResourceWindow = { offset, limit: ROWS_PER_READ, filter: '', columns: [], where, signal };
      const { rows } = await readWindow(this.#source, window);
      for (const row of rows) {
        const id = idOf(this.#columns.map((column) => row[column]));
        if (missing.delete(id)) exact.set(id, row);
        else if (where) folded.set(id.toLowerCase(), row);
      }
      if (rows.length < ROWS_PER_READ) break;
    }
    const others = new Map([...folded, ...[...exact].map(([id, row]) => [id.toLowerCase(), row] as const)]);
    return (id) => exact.get(id) ?? (where && others.get(id.toLowerCase()));
  }
}
