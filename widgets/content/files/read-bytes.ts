import { readFileSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { messageOf } from '../../../core/base/error-message.js';
import { ContentError, checkLimit } from '../content-error.js';

/** The most bytes that are read from one file. */
const MAX_FILE_BYTES = 64_000_000;

const REASONS: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EACCES: 'permission is denied',
};

/** The same bytes, with no copy. */
export const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

function pathOf(url: URL): string {
  if (url.protocol !== 'file:')
    throw new ContentError('only local files are read. Fetch it, and pass its bytes.');
  try {
    return fileURLToPath(url);
  } catch {
    throw new ContentError('this is not the address of a file.');
  }
}

/** Reads a file and hands its bytes to `decode`. Each refusal, its own or that of `decode`, names the file. */
export function readFile<T>(file: string | URL, decode: (bytes: Buffer) => T): T {
  let name = String(file);
  try {
    if (file instanceof URL) name = pathOf(file);
    const stats = statSync(name);
    // A pipe or a device has no size to check, and may never end.
    if (!stats.isFile()) throw new ContentError(`it is ${stats.isDirectory() ? 'a folder' : 'not a file'}.`);
    checkLimit('it', stats.size, MAX_FILE_BYTES, 'bytes');
    return decode(readFileSync(name));
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (!(error instanceof ContentError) && !syscall && code !== 'ERR_INVALID_ARG_VALUE') throw error;
    const reason = code && REASONS[code] ? `${REASONS[code]}.` : messageOf(error);
    throw new ContentError(`Cannot read ${name}: ${reason}`, { cause: error });
  }
}
