import { failure, phrase } from '../../core/authoring.js';
import type { SourceCatalog, TableInfo } from '../sources/resource-source.js';
import { readTables } from './catalog/read-tables.js';
import type { Table } from './catalog/table.js';
import { type ConnectOptions, type Target, connect } from './connection/connect.js';
import { dialectOf } from './source/dialect.js';
import { type TableSource, tableSource } from './source/table-source.js';

/** An open SQLite, PostgreSQL or MySQL database. */
export interface Database extends SourceCatalog {
  /** A table or a view, by its name in `tables()`. */
  source(name: string): Promise<TableSource>;
  /** Ends its connections. A pool that the app gave stays open. */
  close(): Promise<void>;
}

/**
 * Opens a SQLite file, or a server by its URL, by the usual environment variables or through the app's own pool.
 *
 *     const database = await openDatabase('shop.db');
 *     const orders = await database.source('orders');
 */
export async function openDatabase(target?: Target, options: ConnectOptions = {}): Promise<Database> {
  const connection = await connect(target, options);
  const dialect = await dialectOf(connection).catch(async (error: unknown) => {
    await connection.close();
    throw error;
  });
  let known = new Map<string, { table: Table; source?: TableSource }>();
  let latest: Promise<unknown> | undefined;

  async function readAnew(signal?: AbortSignal): Promise<readonly TableInfo[]> {
    const found = await readTables(connection, signal);
    known = new Map(
      found.map((table) => {
        const old = known.get(table.name);
        return [table.name, old?.table.fingerprint === table.fingerprint ? old : { table }];
      }),
    );
    return found.map(({ name, kind, comment, primaryKey, foreignKeys }) => ({
      name,
      kind,
      ...(comment !== undefined && { comment }),
      primaryKey,
      foreignKeys,
    }));
  }

  return {
    name: connection.name,
    tables: readAnew,
    async source(name) {
      if (!known.has(name)) await (latest ??= readAnew().finally(() => (latest = undefined)));
      const entry = known.get(name);
      if (!entry) throw failure(phrase('There is no table named {name}.', { name }));
      return (entry.source ??= tableSource(connection, dialect, entry.table));
    },
    close: () => connection.close(),
  };
}
