import { readFileSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { type Phrase, phrase, wordsOf } from '../../../core/authoring.js';
import { ContentError, checkLimit, contentError } from '../content-error.js';

/** The most bytes that are read from one file. */
const MAX_FILE_BYTES = 64_000_000;

const REASONS: Partial<Record<string, Phrase>> = {
  ENOENT: phrase('there is no such file.'),
  ENOTDIR: phrase('there is no such file.'),
  EACCES: phrase('permission is denied.'),
};

/** The same bytes, with no copy. */
export const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

function pathOf(url: URL): string {
  if (url.protocol !== 'file:')
    throw contentError(phrase('only local files are read. Fetch it, and pass its bytes.'));
  try {
    return fileURLToPath(url);
  } catch {
    throw contentError(phrase('this is not the address of a file.'));
  }
}

/** Reads a file and hands its bytes to `decode`. Each refusal, its own or that of `decode`, names the file. */
export function readFile<T>(file: string | URL, decode: (bytes: Buffer) => T): T {
  let name = String(file);
  try {
    if (file instanceof URL) name = pathOf(file);
    const stats = statSync(name);
    // A pipe or a device has no size to check, and may never end.
    if (!stats.isFile())
      throw contentError(phrase(stats.isDirectory() ? 'it is a folder.' : 'it is not a file.'));
    checkLimit(stats.size, MAX_FILE_BYTES, (values) =>
      phrase('it has {count} bytes. The limit is {limit}.', values),
    );
    return decode(readFileSync(name));
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (!(error instanceof ContentError) && !syscall && code !== 'ERR_INVALID_ARG_VALUE') throw error;
    const reason = REASONS[code ?? ''] ?? wordsOf(error);
    throw contentError(phrase('Cannot read {name}: {reason}', { name, reason }), { cause: error });
  }
}
