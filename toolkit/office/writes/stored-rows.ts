import { nextTurn } from '../../../core/base/next-turn.js';
import { ROWS_PER_READ } from '../../../widgets/data/table/model/data-source.js';
import { keyId } from '../../../widgets/records/key.js';
import { plainText } from '../../../widgets/records/value-text.js';
import type { Condition, NamedRow, ResourceQuery, ResourceSource } from '../../sources/resource-source.js';

/** How long work may keep keys and frames waiting, in milliseconds. */
const SLICE = 12;

/** Gives a function for each step of long work, which lets the screen have its turn and throws once aborted. */
export function pacer(signal: AbortSignal): () => Promise<void> {
  let since = performance.now();
  return async () => {
    if (performance.now() - since > SLICE) {
      await nextTurn();
      since = performance.now();
    }
    signal.throwIfAborted();
  };
}

export const idOf = (source: ResourceSource, row: NamedRow): unknown => keyId(source.key(row));

export const canFilter = (source: ResourceSource, columns: readonly string[]): boolean =>
  columns.length > 0 && columns.every((column) => source.filters?.[column]?.includes('in'));

/** The rows of a query, a window at a time. It does not trust `total`, which may be an estimate. */
export async function* rowsOf(source: ResourceSource, query: ResourceQuery): AsyncGenerator<NamedRow> {
  for (let offset = 0; ;) {
    query.signal.throwIfAborted();
    const { rows, total } = await source.read({ ...query, offset, limit: ROWS_PER_READ });
    yield* rows;
    offset += rows.length;
    // A server may give fewer rows than it was asked for. Only a source that can count may estimate.
    if (source.count ? rows.length < ROWS_PER_READ : rows.length === 0 || offset >= total) return;
    await nextTurn();
  }
}

export const queryFor = (where: readonly Condition[] | undefined, signal: AbortSignal): ResourceQuery => ({
  filter: '',
  columns: [],
  where,
  signal,
});

const holding = (columns: readonly string[], values: readonly unknown[]): Condition[] =>
  columns.map((column, index) => ({ column, operator: 'in', values: [values[index]] }));

/** The rows that hold some values. A source that cannot filter is read whole. */
export async function* rowsWith(
  source: ResourceSource,
  columns: readonly string[],
  values: readonly unknown[],
  signal: AbortSignal,
): AsyncGenerator<NamedRow> {
  if (values.some((value) => value == null)) return;
  if (canFilter(source, columns)) return yield* rowsOf(source, queryFor(holding(columns, values), signal));
  const texts = values.map((value) => plainText(value));
  for await (const row of rowsOf(source, queryFor(undefined, signal)))
    if (columns.every((name, index) => row[name] != null && plainText(row[name]) === texts[index])) yield row;
}

/** Exactly how many rows match. */
export async function countOf(source: ResourceSource, query: ResourceQuery): Promise<number> {
  return source.count ? source.count(query) : (await source.read({ ...query, offset: 0, limit: 1 })).total;
}

/** Exactly how many rows hold some values. */
export async function countWith(...args: Parameters<typeof rowsWith>): Promise<number> {
  const [source, columns, values, signal] = args;
  if (values.some((value) => value == null)) return 0;
  if (canFilter(source, columns)) return countOf(source, queryFor(holding(columns, values), signal));
  let count = 0;
  for (const rows = rowsWith(...args); !(await rows.next()).done;) count++;
  return count;
}

/** Whether one row can be read without reading them all. */
export const canFind = (source: ResourceSource): boolean =>
  Boolean(source.reread ?? source.indexOf) || canFilter(source, source.primaryKey ?? []);

/** A row as it is stored now, or `undefined` if it has gone. */
export async function storedRow(
  source: ResourceSource,
  row: NamedRow,
  signal: AbortSignal,
): Promise<NamedRow | undefined> {
  if (source.reread) return source.reread(row, signal);
  const id = idOf(source, row);
  const { primaryKey = [] } = source;
  const key = primaryKey.map((name) => row[name]);
  const query = queryFor(canFilter(source, primaryKey) ? holding(primaryKey, key) : undefined, signal);
  if (!query.where && source.indexOf) {
    const offset = await source.indexOf(row, query);
    if (offset < 0) return undefined;
    const [found] = (await source.read({ ...query, offset, limit: 1 })).rows;
    if (found && idOf(source, found) === id) return found;
  }
  for await (const each of rowsOf(source, query)) if (idOf(source, each) === id) return each;
  return undefined;
}
