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

const holding = (columns: readonly string[], targets: readonly (readonly unknown[])[]): Condition[] =>
  columns.map((column, index) => ({
    column,
    operator: 'in',
    values: targets.map((values) => values[index]),
  }));

/** How many keys go into one query. */
export const KEYS_PER_READ = 200;

const textOf = (values: readonly unknown[]): string =>
  JSON.stringify(values.map((value) => plainText(value)));

/** The rows whose columns hold one of some lists of values. A source that cannot filter is read whole. */
export async function* rowsWith(
  source: ResourceSource,
  columns: readonly string[],
  targets: readonly (readonly unknown[])[],
  signal: AbortSignal,
): AsyncGenerator<NamedRow> {
  for (const { where, has } of searchesFor(source, columns, targets))
    for await (const row of rowsOf(source, queryFor(where, signal))) if (!has || has(row)) yield row;
}

/** Exactly how many rows `rowsWith()` would give. */
export async function countWith(
  ...[source, columns, targets, signal]: Parameters<typeof rowsWith>
): Promise<number> {
  let count = 0;
  for (const { where, has } of searchesFor(source, columns, targets)) {
    if (!has) count += await countOf(source, queryFor(where, signal));
    else for await (const row of rowsOf(source, queryFor(where, signal))) count += Number(has(row));
  }
  return count;
}

/** The conditions of each query, and a test for where they let more rows pass than are wanted. */
function* searchesFor(
  source: ResourceSource,
  columns: readonly string[],
  targets: readonly (readonly unknown[])[],
): Generator<{ where: Condition[] | undefined; has: ((row: NamedRow) => boolean) | undefined }> {
  const whole = targets.filter((values) => values.every((value) => value != null));
  const filters = canFilter(source, columns);
  const step = filters ? KEYS_PER_READ : whole.length;
  for (let start = 0; start < whole.length; start += step) {
    const some = whole.slice(start, start + step);
    const texts = new Set(some.map(textOf));
    const has = (row: NamedRow): boolean =>
      columns.every((name) => row[name] != null) && texts.has(textOf(columns.map((name) => row[name])));
    const isExact = filters && (columns.length === 1 || some.length === 1);
    yield { where: filters ? holding(columns, some) : undefined, has: isExact ? undefined : has };
  }
}

/** Exactly how many rows match. */
export async function countOf(source: ResourceSource, query: ResourceQuery): Promise<number> {
  return source.count ? source.count(query) : (await source.read({ ...query, offset: 0, limit: 1 })).total;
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
  const query = queryFor(canFilter(source, primaryKey) ? holding(primaryKey, [key]) : undefined, signal);
  if (!query.where && source.indexOf) {
    const offset = await source.indexOf(row, query);
    if (offset < 0) return undefined;
    const [found] = (await source.read({ ...query, offset, limit: 1 })).rows;
    if (found && idOf(source, found) === id) return found;
  }
  for await (const each of rowsOf(source, query)) if (idOf(source, each) === id) return each;
  return undefined;
}
