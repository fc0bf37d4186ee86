// Scratch databases on each engine. The servers are named by variables, which database-setup.ts and .ci/run set.
import { randomBytes } from 'node:crypto';
import { mkdtempSync, realpathSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sqliteDriver } from '../../toolkit/sql/connection/sqlite/process.js';
import type { Engine } from '../../toolkit/sql/statement.js';

const require = createRequire(import.meta.url);
const SERVERS = { postgres: process.env.CASEMENT_TEST_POSTGRES, mysql: process.env.CASEMENT_TEST_MYSQL };

/** The engines that this run can reach. */
export const ENGINES = (['sqlite', 'postgres', 'mysql'] as Engine[]).filter(
  (engine) => engine === 'sqlite' || SERVERS[engine],
);

export interface ScratchDatabase {
  readonly engine: Engine;
  /** For SQLite, the file's path. */
  readonly url: string;
  /**
   * Runs a script on a connection of its own, and gives the rows of its last statement as arrays. A server's values are
   * its text. SQLite's are numbers, or bigints where those would be rounded, and only a lone statement gives rows.
   */
  run(sql: string): Promise<unknown[][]>;
  drop(): Promise<void>;
}

export const openSqlite = (path, options = {}) =>
  new (require(sqliteDriver()).DatabaseSync)(path, {
    timeout: 20_000,
    enableDoubleQuotedStringLiterals: true,
    ...options,
  });

const narrowed = (value) =>
  typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value;

/** Runs a script with the bare driver. */
export const RUN = {
  async sqlite(path, sql) {
    const database = openSqlite(path);
    try {
      if (/;\s*\S/.test(sql.replace(/'[^']*'|"[^"]*"/g, '')) || !sql.trim()) return (database.exec(sql), []);
      const statement = database.prepare(sql);
      statement.setReadBigInts(true);
      statement.setReturnArrays(true);
      return statement.all().map((row) => row.map(narrowed));
    } finally {
      database.close();
    }
  },
  async postgres(url, sql) {
    const client = new (require('pg').Client)({
      connectionString: url,
      types: { getTypeParser: () => String },
    });
    await client.on('error', () => {}).connect();
    try {
      return [await client.query({ text: sql, rowMode: 'array' })].flat().at(-1).rows;
    } finally {
      await client.end();
    }
  },
  async mysql(url, sql) {
    const client = await require('mysql2/promise').createConnection({ uri: url, multipleStatements: true });
    try {
      const [rows, fields] = await client.query({
        sql,
        rowsAsArray: true,
        typeCast: (field) => field.string('utf8'),
      });
      const isScript = fields?.some((each) => each === undefined || Array.isArray(each));
      const last = isScript ? rows.at(-1) : rows;
      return Array.isArray(last) ? last : [];
    } finally {
      await client.end();
    }
  },
};

/** A new database, made by the given script. The caller drops it. */
export async function scratchDatabase(engine: Engine, ddl = ''): Promise<ScratchDatabase> {
  const { url, drop } = engine === 'sqlite' ? scratchFile() : await scratchOnServer(engine);
  const run = (sql) => RUN[engine](url, sql);
  if (ddl.trim()) await run(ddl).catch((error) => drop().then(() => Promise.reject(error)));
  // An empty file is no database yet. This writes the header, after the script has had its say on the encoding.
  if (engine === 'sqlite' && !statSync(url, { throwIfNoEntry: false })?.size)
    await run('PRAGMA user_version = 0');
  return { engine, url, run, drop };
}

function scratchFile() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'casement-sql-')));
  const url = join(folder, 'test.db');
  return { url, drop: async () => rmSync(folder, { recursive: true, force: true }) };
}

async function scratchOnServer(engine) {
  const name = `casement_${randomBytes(6).toString('hex')}`;
  const run = async (sql) => void (await RUN[engine](SERVERS[engine], sql));
  await run(`CREATE DATABASE ${name} ${engine === 'mysql' ? 'CHARACTER SET utf8mb4' : ''}`);
  return {
    url: Object.assign(new URL(SERVERS[engine]), { pathname: name }).href,
    drop: () => run(`DROP DATABASE IF EXISTS ${name} ${engine === 'postgres' ? 'WITH (FORCE)' : ''}`),
  };
}

/** Whether a program holds a lock on a database that has a rollback journal. */
export function isLocked(path) {
  const database = openSqlite(path, { timeout: 0 });
  try {
    database.exec('BEGIN EXCLUSIVE; ROLLBACK');
    return false;
  } catch (error) {
    if (!/locked/.test(error.message)) throw error;
    return true;
  } finally {
    database.close();
  }
}
