import { type Stats, constants } from 'node:fs';
import { open, readdir, stat } from 'node:fs/promises';
import { getSystemErrorMap } from 'node:util';

/** No more than this is read of a file, so that one of any size opens at once. */
export const TEXT_BYTES = 128 * 1024;
const IMAGE_BYTES = 2 * 1024 * 1024;
const BINARY_BYTES = 4096;

export type Content =
  | { readonly kind: 'text'; readonly text: string; readonly isCut: boolean }
  | { readonly kind: 'binary'; readonly bytes: Uint8Array; readonly isCut: boolean }
  | { readonly kind: 'image'; readonly bytes: Uint8Array }
  | { readonly kind: 'folder'; readonly folders: number; readonly files: number }
  | { readonly kind: 'empty' | 'special' }
  | { readonly kind: 'unreadable'; readonly reason: string };

/** What is known of a path, ready to be shown. */
export interface Inspection {
  readonly path: string;
  readonly stats: Stats | undefined;
  readonly content: Content;
}

/** Looks at a path. What cannot be read is a result too, so it never rejects. */
export async function inspect(path: string): Promise<Inspection> {
  let stats: Stats | undefined;
  try {
    stats = await stat(path);
    return { path, stats, content: await contentOf(path, stats) };
  } catch (error) {
    const { errno = 0, message } = error as NodeJS.ErrnoException;
    return {
      path,
      stats,
      content: { kind: 'unreadable', reason: getSystemErrorMap().get(errno)?.[1] ?? message },
    };
  }
}

async function contentOf(path: string, stats: Stats): Promise<Content> {
  if (stats.isDirectory()) {
    const entries = await readdir(path, { withFileTypes: true });
    const folders = entries.filter((entry) => entry.isDirectory()).length;
    return { kind: 'folder', folders, files: entries.length - folders };
  }
  // Reading a pipe or a device could wait for ever, or take what was meant for another program.
  if (!stats.isFile()) return { kind: 'special' };
  if (/\.(png|jpe?g)$/i.test(path) && stats.size <= IMAGE_BYTES)
    return { kind: 'image', bytes: await readStart(path, stats.size) };
  const bytes = await readStart(path, TEXT_BYTES);
  if (bytes.length === 0) return { kind: 'empty' };
  const isCut = stats.size > TEXT_BYTES;
  const text = asText(bytes, isCut);
  if (text !== undefined) return { kind: 'text', text, isCut };
  return { kind: 'binary', bytes: bytes.subarray(0, BINARY_BYTES), isCut: bytes.length > BINARY_BYTES };
}

async function readStart(path: string, length: number): Promise<Uint8Array> {
  const file = await open(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  try {
    const { buffer, bytesRead } = await file.read(new Uint8Array(length), 0, length, 0);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

/** The bytes as UTF-8, as UTF-16 after its mark, or as Latin-1, unless they hold what text does not. */
function asText(bytes: Uint8Array, isCut: boolean): string | undefined {
  const mark = Buffer.from(bytes.subarray(0, 2)).toString('hex');
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[mark] ?? 'utf-8';
  try {
    // As a stream, a character that the cut went through is left out and is no error.
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: isCut });
    return text.includes('\0') ? undefined : text;
  } catch {
    const isControl = (byte: number): boolean => byte < 9 || (byte > 13 && byte < 27);
    return bytes.some(isControl) ? undefined : Buffer.from(bytes).toString('latin1');
  }
}
