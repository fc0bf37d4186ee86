// What the file system says about a database. The file is never opened here: closing it again would drop the locks
// of any other SQLite connection in this process.
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { failure, phrase } from '../../../../core/authoring.js';
import { readOnlyBecause } from '../../../sources/read-only.js';

/** A file that may be a database. */
export interface DatabaseFile {
  /** With links resolved: journals lie beside the real file. */
  readonly path: string;
  /** Why it cannot be changed, if it cannot. */
  readonly readOnly: string | undefined;
  readonly inode: bigint;
}

export const NOT_A_DATABASE = phrase('It is not a SQLite database, or it is encrypted.');
const HEADER_SIZE = 100;

/** Throws a message for the user if the file cannot be a database. */
export function inspectFile(given: string): DatabaseFile {
  try {
    const path = fs.realpathSync(given);
    const stats = fs.statSync(path, { bigint: true });
    if (!stats.isFile())
      throw failure(stats.isDirectory() ? phrase('It is a folder.') : phrase('It is not a regular file.'));
    if (stats.size < HEADER_SIZE)
      throw failure(stats.size > 0 ? NOT_A_DATABASE : phrase('The file is empty.'));
    fs.accessSync(path, fs.constants.R_OK);
    return { path, readOnly: whyReadOnly(path), inode: stats.ino };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') throw failure(phrase('There is no such file.'));
    throw code === 'EACCES' ? failure(phrase('You have no permission to read it.')) : error;
  }
}

/** Throws if the path no longer leads to the file that was opened, where a write would be lost. */
export function checkInPlace({ path, inode }: DatabaseFile): void {
  if (fs.statSync(path, { bigint: true, throwIfNoEntry: false })?.ino !== inode)
    throw failure(phrase('The database file has been moved, replaced or deleted. Start again to open it.'));
}

/** Whether a write-ahead log lies beside it. */
export const hasLog = ({ path }: DatabaseFile): boolean => fs.existsSync(`${path}-wal`);

function whyReadOnly(path: string): string | undefined {
  if (!isWritable(path)) return readOnlyBecause('file');
  return isWritable(dirname(path)) ? undefined : readOnlyBecause('folder');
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
