// What must be checked by hand, because the driver's locks and those of native SQLite cannot see each other.
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';

/** A file that is safe to open. */
export interface DatabaseFile {
  /** With links resolved: journals lie beside the real file. */
  readonly path: string;
  /** What the driver opens. It makes its lock and its logs beside this. */
  readonly driverPath: string;
  /** Why it cannot be changed, if it cannot. */
  readonly readOnly: string | undefined;
  readonly isWal: boolean;
  /** What it was when it was opened. */
  readonly stats: fs.BigIntStats;
  /** Removes what was made in order to open it. */
  release(): void;
}

const MAGIC = 'SQLite format 3\0';
const JOURNAL_MAGIC = 'd9d505f920a163d7';
// Offsets in the header of a database.
const HEADER_SIZE = 100;
const WRITE_VERSION = 18;
const TEXT_ENCODING = 56;

/** Looks at a file without changing anything. Throws a message for the user if it cannot be opened safely. */
export function inspectFile(given: string): DatabaseFile {
  try {
    const path = fs.realpathSync(given);
    const stats = fs.statSync(path, { bigint: true });
    if (!stats.isFile()) throw new Error(`It is ${stats.isDirectory() ? 'a folder' : 'not a regular file'}.`);
    const header = head(path, HEADER_SIZE);
    if (header.length === 0) throw new Error('The file is empty.');
    if (header.length < HEADER_SIZE || header.toString('latin1', 0, MAGIC.length) !== MAGIC)
      throw new Error('It is not a SQLite database, or it is encrypted.');
    if (header.readUInt32BE(TEXT_ENCODING) > 1)
      throw new Error('Its text is UTF-16, and this driver reads only UTF-8.');
    const isWal = header[WRITE_VERSION] === 2;
    const readOnly = whyReadOnly(path, isWal);
    checkLogs(path);
    // Beside the real file, the driver would make its lock where it may not, or take over another program's log.
    const isAside = isWal || !isWritable(dirname(path));
    return {
      path,
      readOnly,
      isWal,
      stats,
      ...(isAside ? linkAside(path) : { driverPath: path, release() {} }),
    };
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const known = { ENOENT: 'There is no such file.', EACCES: 'You have no permission to read it.' };
    throw new Error(`Cannot open ${given}: ${known[code as keyof typeof known] ?? message}`, {
      cause: error,
    });
  }
}

/** Throws if another program is at work on the file, as far as that can be seen. */
export function checkIdle(file: DatabaseFile, purpose: 'read' | 'write'): void {
  const now = fs.statSync(file.path, { bigint: true, throwIfNoEntry: false });
  if (now?.ino !== file.stats.ino)
    throw new Error('The database file has been moved, replaced or deleted. Start again to open it.');
  // The driver keeps the pages of a WAL database for good, and would mix old ones with new.
  if (file.isWal && now.mtimeNs !== file.stats.mtimeNs)
    throw new Error('Another program has changed the database. Start again to see it as it is now.');
  if (nativeLocks(now).some((kind) => purpose === 'write' || kind === 'WRITE'))
    throw new Error('The database is locked by another program. Try again when that has finished.');
  // While the driver holds its lock, the journal is that of its own write.
  if (!fs.existsSync(`${file.path}.lock`)) checkLogs(file.path, purpose);
}

function checkLogs(path: string, purpose: 'read' | 'write' = 'read'): void {
  const name = basename(path);
  const recover = `Close any program that is using it, then run: sqlite3 ${shellWord(path)} "PRAGMA quick_check"`;
  if (fs.statSync(`${path}-wal`, { throwIfNoEntry: false })?.size)
    throw new Error(`${name}-wal holds changes, and this driver cannot share a write-ahead log. ${recover}`);
  if (!fs.existsSync(`${path}-journal`)) return;
  // The driver never rolls a journal back: it would read half a transaction, and then overwrite the only way back.
  const start = head(`${path}-journal`, 28);
  // A writer that has not yet touched the database leaves the magic number blank, but not the rest.
  if (start.toString('hex').startsWith(JOURNAL_MAGIC) || (purpose === 'write' && start.some(Boolean)))
    throw new Error(`${name}-journal shows a write that has not finished. ${recover}`);
}

function whyReadOnly(path: string, isWal: boolean): string | undefined {
  if (isWal)
    return `This driver cannot write safely in WAL mode. To leave that mode, run: sqlite3 ${shellWord(path)} "PRAGMA journal_mode=DELETE"`;
  if (!isWritable(path)) return 'The file is read-only.';
  return isWritable(dirname(path)) ? undefined : 'Its folder is read-only, so no journal can be kept there.';
}

function isWritable(path: string): boolean {
  try {
    fs.accessSync(path, fs.constants.W_OK);
    // The superuser may write anything, but a file that nobody may write is meant to stay as it is.
    return (fs.statSync(path).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}

function linkAside(path: string): Pick<DatabaseFile, 'driverPath' | 'release'> {
  const folder = fs.mkdtempSync(join(tmpdir(), 'sqlite-admin-'));
  const driverPath = join(folder, 'database');
  try {
    fs.symlinkSync(path, driverPath);
  } catch {
    // Windows lets few users make links.
    fs.copyFileSync(path, driverPath);
  }
  return { driverPath, release: () => fs.rmSync(folder, { recursive: true, force: true }) };
}

/** The kinds of lock that native SQLite holds on a file: READ or WRITE. Only Linux lists them. */
function nativeLocks({ dev, ino }: fs.BigIntStats): string[] {
  if (!fs.existsSync('/proc/locks')) return [];
  const hex = (part: bigint): string => part.toString(16).padStart(2, '0');
  const id = `${hex((dev >> 8n) & 0xfffn)}:${hex((dev & 0xffn) | ((dev >> 12n) & 0xfff00n))}:${ino}`;
  const locks = fs.readFileSync('/proc/locks', 'utf8').matchAll(/ (READ|WRITE) +\S+ (\S+) /g);
  return [...locks].filter((lock) => lock[2] === id).map((lock) => lock[1]!);
}

function head(path: string, size: number): Buffer {
  const descriptor = fs.openSync(path, 'r');
  try {
    const bytes = Buffer.alloc(size);
    return bytes.subarray(0, fs.readSync(descriptor, bytes));
  } finally {
    fs.closeSync(descriptor);
  }
}

const shellWord = (text: string): string =>
  /^[\w./:\\-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
