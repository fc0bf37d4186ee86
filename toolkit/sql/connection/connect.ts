import type { Connection } from './connection.js';
import { type Opened, PooledConnection } from './pooled-connection.js';
import { borrowMysql, openMysql } from './server/mysql.js';
import { borrowPostgres, openPostgres } from './server/postgres.js';
import { openSqlite } from './sqlite/open.js';
import { type Target, addressOf } from './target.js';
import { readOnlyBecause } from '../../sources/read-only.js';

export type { MysqlPool, PostgresPool, Target } from './target.js';

export interface ConnectOptions {
  /** Has the database itself refuse every write. */
  readonly readOnly?: boolean | undefined;
  /** How long SQLite waits for another program's lock, in milliseconds. Default: 5000. */
  readonly busyTimeout?: number | undefined;
}

/** Opens a database, or rejects with a message for the user. It never creates one. */
export async function connect(target?: Target, options: ConnectOptions = {}): Promise<Connection> {
  const opened = await open(target, options);
  const readOnly = options.readOnly ? readOnlyBecause('asked') : opened.readOnly;
  return new PooledConnection({ ...opened, readOnly });
}

function open(target: Target, { readOnly = false, busyTimeout = 5000 }: ConnectOptions): Promise<Opened> {
  if (target === undefined || typeof target === 'string' || target instanceof URL) {
    const address = addressOf(target);
    if (address.engine === 'sqlite')
      return openSqlite(address.path, readOnly || address.readOnly, busyTimeout);
    return (address.engine === 'postgres' ? openPostgres : openMysql)(address.settings);
  }
  if ('getConnection' in Object(target)) return borrowMysql(target);
  if ('totalCount' in Object(target)) return borrowPostgres(target);
  throw new TypeError('A database is a file path, a URL, or a pool of pg or mysql2.');
}
