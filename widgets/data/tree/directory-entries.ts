import { type Phrase, failure, phrase } from '../../../core/authoring.js';
import { paths } from '../../../core/base/paths.js';
import { foldText } from '../../../core/text/characters/search.js';

/** A file or a folder. */
export interface DirectoryEntry {
  readonly name: string;
  /** Absolute. */
  readonly path: string;
  /** Also true of a link to a folder. */
  readonly isDirectory: boolean;
  readonly isSymbolicLink: boolean;
}

/** Lists a folder, in any order. */
export type DirectoryReader = (
  path: string,
  signal: AbortSignal,
) => readonly DirectoryEntry[] | Promise<readonly DirectoryEntry[]>;

/** The system words its errors in English, so the usual ones are messages. */
const REASONS: Readonly<Record<string, Phrase>> = {
  EACCES: phrase('permission denied'),
  ENOENT: phrase('no such file or directory'),
  ENOTDIR: phrase('not a directory'),
  EPERM: phrase('operation not permitted'),
};

/** Lists a local folder. What it throws says the cause in plain words. */
export async function readDirectory(folder: string): Promise<DirectoryEntry[]> {
  const { readdir, stat } = process.getBuiltinModule('node:fs/promises');
  const found = await readdir(folder, { withFileTypes: true }).catch((cause: NodeJS.ErrnoException) => {
    const [, reason] =
      process
        .getBuiltinModule('node:util')
        .getSystemErrorMap()
        .get(cause.errno ?? 0) ?? [];
    throw reason ? failure(REASONS[cause.code ?? ''] ?? reason, { cause }) : cause;
  });
  const entries = found.map((entry) => ({
    name: entry.name,
    path: paths().join(folder, entry.name),
    isDirectory: entry.isDirectory(),
    isSymbolicLink: entry.isSymbolicLink(),
  }));
  const links = entries.filter(({ isSymbolicLink }) => isSymbolicLink);
  // A broken link is listed as a file.
  await Promise.all(
    links.map(
      async (link) => (link.isDirectory = Boolean((await stat(link.path).catch(() => {}))?.isDirectory())),
    ),
  );
  return entries;
}

/** Folders first, then by name whatever its case and accents, with `file2` before `file10`. */
export function sortEntries<Entry extends Pick<DirectoryEntry, 'name' | 'isDirectory'>>(
  entries: readonly Entry[],
): Entry[] {
  const compare = (a: string, b: string): number => (a < b ? -1 : Number(a > b));
  return entries
    .map((entry) => ({
      entry,
      key: foldText(entry.name).replace(/\d+/g, (digits) => digits.padStart(20, '0')),
    }))
    .sort(
      (a, b) =>
        Number(b.entry.isDirectory) - Number(a.entry.isDirectory) ||
        compare(a.key, b.key) ||
        compare(a.entry.name, b.entry.name),
    )
    .map(({ entry }) => entry);
}
