import type { Stats } from 'node:fs';
import { type Phrase, type Words, phrase } from '../../../../core/authoring.js';
import { paths } from '../../../../core/base/paths.js';
import { sortEntries } from '../../../data/tree/directory-entries.js';

/** One name in a directory. A link counts as what it leads to. */
export interface DirectoryEntry {
  readonly name: string;
  readonly isDirectory: boolean;
  /** Why it cannot be chosen. */
  readonly fault?: Phrase | undefined;
}

const REASONS: Readonly<Record<string, Phrase>> = {
  EACCES: phrase('Permission denied'),
  EPERM: phrase('Permission denied'),
  ENOENT: phrase('No such folder'),
  ENOTDIR: phrase('Part of the path is not a folder'),
  ELOOP: phrase('The links in the path go in a circle'),
  ENAMETOOLONG: phrase('The path is too long'),
  ERR_INVALID_ARG_VALUE: phrase('A path cannot hold a null character'),
};

/** Why the file system refused, in words for the user. */
export function reasonOf(error: unknown): Words {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

/** What is at a path, or the reason why that cannot be told. It has neither if nothing is there. */
export function inspectPath(path: string): { found?: Stats; reason?: Words } {
  try {
    return { found: process.getBuiltinModule('node:fs').statSync(path) };
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ENOENT' ? {} : { reason: reasonOf(error) };
  }
}

/** Folders first, then by name, with numbers in their order. Throws if it cannot be read. */
export function readDirectory(path: string): DirectoryEntry[] {
  const found = process.getBuiltinModule('node:fs').readdirSync(path, { withFileTypes: true });
  const entries = found.map((entry): DirectoryEntry => {
    const { name } = entry;
    if (!entry.isSymbolicLink() && !name.includes('\ufffd'))
      return { name, isDirectory: entry.isDirectory() };
    const target = inspectPath(paths().join(path, name)).found;
    if (target) return { name, isDirectory: target.isDirectory() };
    // Bytes that are not UTF-8 do not survive in a string, so no path could name the file.
    return {
      name,
      isDirectory: false,
      fault: entry.isSymbolicLink() ? phrase('broken link') : phrase('name is not UTF-8'),
    };
  });
  return sortEntries(entries);
}
