import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { failure, phrase, wordsOf } from '../../../../core/authoring.js';
import { type Connection, StatementError } from '../connection.js';
import type { Backend } from '../link.js';
import { Pool } from '../pool.js';
import { type Opened, PooledConnection } from '../pooled-connection.js';
import { MEMORY } from '../target.js';
import { ignore } from '../waiting.js';
import { sql } from '../../statement.js';
import { type DatabaseFile, NOT_A_DATABASE, hasLog, inspectFile } from './file.js';
import { SqliteProcess } from './process.js';
import { SqliteLink } from './sqlite-link.js';
import { readOnlyBecause } from '../../../sources/read-only.js';

const SQLITE_NOTADB = '26';

/** Rejects with a message for the user if the file cannot be opened. */
export async function openSqlite(path: string, readOnly: boolean, busyTimeout: number): Promise<Opened> {
  let backend: Backend | undefined;
  try {
    const { file, remove } = path === MEMORY ? temporaryFile() : { file: inspectFile(path), remove: ignore };
    const why = readOnly ? readOnlyBecause('asked') : file.readOnly;
    backend = backendOf({ ...file, readOnly: why }, busyTimeout, remove);
    const opened: Opened = { backend, name: basename(path), readOnly: why, encoding: 'UTF-8' };
    const { rows } = await new PooledConnection(opened).query(sql`SELECT encoding FROM pragma_encoding`);
    return { ...opened, encoding: rows[0]![0] as Connection['encoding'] };
  } catch (error) {
    await backend?.close();
    const isForeign = error instanceof StatementError && error.refusal.code === SQLITE_NOTADB;
    const reason = isForeign ? NOT_A_DATABASE : wordsOf(error);
    throw failure(phrase('Cannot open {name}: {reason}', { name: path, reason }), { cause: error });
  }
}

function backendOf(file: DatabaseFile, busyTimeout: number, remove: () => void): Backend {
  const start = (): SqliteProcess => new SqliteProcess(file.path, file.readOnly ? 'ro' : 'rw');
  const pool: Pool<SqliteLink> = new Pool(async () => {
    const process = start();
    await process.started;
    return new SqliteLink(process, { file, busyTimeout, links: () => pool.lent });
  });
  return {
    engine: 'sqlite',
    writers: 1,
    take: () => pool.take(),
    give: (link: SqliteLink) => pool.give(link),
    async close() {
      await pool.close();
      // A killed process leaves its log behind. That is harmless, but the folder should be as it was found.
      if (!file.readOnly && hasLog(file)) {
        const process = start();
        await process.started.then(() => process.call('begin', false)).catch(ignore);
        await process.close();
      }
      remove();
    },
  };
}

/** Stands in for a database in memory, which would be lost with the process that a cancelled query kills. */
function temporaryFile(): { file: DatabaseFile; remove(): void } {
  const folder = mkdtempSync(join(tmpdir(), 'casement-'));
  const path = join(folder, 'memory.db');
  const remove = (): void => {
    process.off('exit', remove);
    rmSync(folder, { recursive: true, force: true });
  };
  process.on('exit', remove);
  writeFileSync(path, '');
  return { file: { path, readOnly: undefined, inode: statSync(path, { bigint: true }).ino }, remove };
}
