import { failure } from '../../../core/authoring.js';
import type { DataPage } from '../../../widgets/data/table/model/data-source.js';
import type { JsonSchema } from '../../../widgets/forms/schema/json-schema.js';
import { readOnlyWords } from '../../sources/read-only.js';
import type {
  NamedRow,
  ResourceQuery,
  ResourceSource,
  ResourceWindow,
  Transaction,
} from '../../sources/resource-source.js';
import type { Table } from '../catalog/table.js';
import type { Connection, Session } from '../connection/connection.js';
import { changed, created, restored } from './assignments.js';
import { Counts } from './counts.js';
import type { Dialect } from './dialect.js';
import { insert, insertNew } from './inserts.js';
import { Pager } from './pager.js';
import { type RawRow, Rows } from './rows.js';
import { Selection } from './selection.js';
import { Write } from './write.js';

/**
 * A table or a view of a database. The writes are typed as those of an ordinary table, but a source with `readOnly`
 * lacks them all, and one with no key lacks `update()` and `delete()`.
 */
export interface TableSource extends ResourceSource {
  readonly schema: JsonSchema;
  readonly primaryKey: readonly string[];
  read(window: ResourceWindow): Promise<DataPage<NamedRow>>;
  indexOf(row: NamedRow, query: ResourceQuery): Promise<number>;
  stream(query: ResourceQuery): AsyncIterable<NamedRow>;
  count(query: ResourceQuery): Promise<number>;
  reread(row: NamedRow, signal?: AbortSignal): Promise<NamedRow | undefined>;
  create(values: NamedRow, signal?: AbortSignal): Promise<NamedRow>;
  update(row: NamedRow, changes: NamedRow, signal?: AbortSignal): Promise<NamedRow>;
  delete(row: NamedRow, signal?: AbortSignal): Promise<void>;
}

type Writes = Pick<TableSource, 'create' | 'update' | 'delete'>;

/** What a source shares with its twins in transactions. */
interface Origin {
  readonly connection: Connection;
  readonly dialect: Dialect;
  readonly rows: Rows;
}

/** Sources by their `read()`, which a copy has too. */
const originals = new WeakMap<object, { source: TableSource; origin: Origin }>();

export const tableSource = (connection: Connection, dialect: Dialect, table: Table): TableSource =>
  sourceOn(connection, { connection, dialect, rows: new Rows(table) });

/** It is a plain object of functions, so that an app can replace one: `{ ...orders, delete: undefined }`. */
function sourceOn(session: Session, origin: Origin): TableSource {
  const { connection, dialect, rows } = origin;
  const { table } = rows;
  const readOnly = connection.readOnly ?? table.readOnly;
  const counts = new Counts();
  const pagers = new WeakMap<object, Map<string, Pager>>();

  function select(query: ResourceQuery): Selection {
    if (table.error) throw failure(readOnlyWords(table.error));
    return new Selection(session, rows, dialect, query);
  }

  /** Nothing is kept for a read that is not part of a reading, so nothing can be stale. */
  function pagerOf({ id, query: { reading } }: Selection): Pager {
    if (!reading) return new Pager(counts, reading);
    const byQuery = pagers.get(reading) ?? new Map<string, Pager>();
    const pager = byQuery.get(id) ?? new Pager(counts, reading);
    pagers.set(reading, byQuery.set(id, pager));
    return pager;
  }

  const decode = (raws: RawRow): NamedRow => rows.decode(raws);

  async function write<T>(
    kind: 'create' | 'update' | 'delete',
    values: NamedRow | undefined,
    signal: AbortSignal | undefined,
    work: (write: Write) => Promise<T>,
  ): Promise<T> {
    try {
      return await session.transaction((inner) => work(new Write(inner, rows, dialect, signal)), signal);
    } catch (error) {
      throw table.explain(error, kind, Object.keys(values ?? {}));
    }
  }

  async function createMany(all: readonly NamedRow[], signal?: AbortSignal): Promise<NamedRow[]> {
    const assignments = all.map((values) => created(rows, values));
    return (await write('create', all[0], signal, (each) => insertNew(each, assignments))).map(decode);
  }

  const writes: Partial<ResourceSource> = {
    createMany,
    create: async (values, signal) => (await createMany([values], signal))[0]!,
    async restore(row, signal) {
      const assignments = restored(rows, row);
      return decode((await write('create', row, signal, (each) => insert(each, [assignments], true)))[0]!);
    },
    async transaction(work, signal) {
      try {
        return await session.transaction((inner) => work(joining(inner, connection)), signal);
      } catch (error) {
        // A deferred constraint fails only at the commit.
        throw table.explain(error, 'update');
      }
    },
  };

  const writesByKey: Partial<ResourceSource> = {
    async update(row, changes, signal) {
      const assignments = changed(rows, row, changes);
      return decode(await write('update', changes, signal, (each) => each.update(row, assignments)));
    },
    delete: (row, signal) => write('delete', undefined, signal, (each) => each.delete(row)),
  };

  const allowed =
    readOnly === undefined ? { ...writes, ...(table.identity.length > 0 && writesByKey) } : { readOnly };
  const source: TableSource = {
    ...(allowed as Writes),
    schema: table.schema,
    primaryKey: table.primaryKey,
    foreignKeys: table.foreignKeys,
    filters: Object.fromEntries(rows.visible.map(({ name, type }) => [name, type.operators])),
    sorts: rows.visible.filter(({ type }) => type.isSortable).map(({ name }) => name),
    key: (row) => rows.key(row),
    async read(window) {
      const { offset, limit } = window;
      if (!Number.isSafeInteger(offset) || offset < 0 || !(limit >= 0) || Math.floor(limit) !== limit)
        throw new RangeError(
          `A window's offset and limit must be whole numbers from 0, not ${offset} and ${limit}.`,
        );
      const selection = select(window);
      return pagerOf(selection).read(selection, offset, limit);
    },
    async indexOf(row, query) {
      const selection = select(query);
      return pagerOf(selection).indexOf(selection, row);
    },
    stream: (query) => select(query).stream(),
    count: async (query) => counts.exact(select(query)),
    async reread(row, signal) {
      const locks = session !== connection && readOnly === undefined;
      const stored = await new Write(session, rows, dialect, signal).find(row, locks);
      return stored && decode(stored);
    },
  };
  originals.set(source.read, { source, origin });
  return source;
}

function joining(session: Session, connection: Connection): Transaction {
  const twins = new Map<Origin, TableSource>();
  const within = (given: TableSource): TableSource => {
    const { source, origin } = originals.get(given.read) ?? {};
    if (!source || origin?.connection !== connection)
      throw new TypeError('Only a source of the same database can join its transaction.');
    if (!twins.has(origin)) twins.set(origin, sourceOn(session, origin));
    const twin = twins.get(origin)!;
    return given === source ? twin : { ...twin, ...overridesOf(given, source) };
  };
  return within as Transaction;
}

/** What a copy of a source has changed or left out. A function of its own would run outside the transaction. */
function overridesOf(copy: TableSource, source: TableSource): object {
  const names = Object.keys({ ...source, ...copy }) as (keyof TableSource)[];
  const changed = names.filter((name) => copy[name] !== source[name]);
  const own = changed.find((name) => typeof copy[name] === 'function');
  if (own) throw new TypeError(`A source with its own ${own}() cannot join a transaction.`);
  return Object.fromEntries(changed.map((name) => [name, copy[name]]));
}
