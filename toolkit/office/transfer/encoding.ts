import { isAscii } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { failure, phrase } from '../../../core/authoring.js';
import { utf16Order } from '../../../core/text/characters/decode.js';
import { ContentError, attempt } from '../../../widgets/content/content-error.js';
import { fileKind } from '../../../widgets/content/files/file-kind.js';
import { decodeText } from '../../../widgets/content/files/read-text.js';

/** Those that are offered, by names that `TextDecoder` takes. */
export const ENCODINGS: readonly string[] = [
  'UTF-8', 'UTF-16LE', 'UTF-16BE', 'Windows-1252', 'Windows-1250', 'Windows-1251', 'Windows-1253', 'Windows-1254',
  'Windows-1255', 'Windows-1256', 'Windows-1257', 'Windows-1258', 'Windows-874', 'ISO-8859-2', 'ISO-8859-15',
  'Macintosh', 'KOI8-R', 'Shift_JIS', 'EUC-JP', 'GB18030', 'Big5', 'EUC-KR',
]; // prettier-ignore

/** The text has ended at bytes that its encoding does not have. */
export class InvalidText extends Error {}

const bytesOf = (path: string): AsyncIterable<Buffer> => createReadStream(path);

/** The text of a file, piece by piece, with no byte order mark. */
export async function* textOf(path: string, encoding: string): AsyncGenerator<string> {
  // One tells whether the bytes are valid, and the other how far.
  const [strict, lenient] = [new TextDecoder(encoding, { fatal: true }), new TextDecoder(encoding)];
  function* decode(bytes?: Buffer): Generator<string> {
    const options = { stream: bytes !== undefined };
    const text = lenient.decode(bytes, options);
    try {
      strict.decode(bytes, options);
    } catch {
      yield text.split('\ufffd', 1)[0]!;
      throw new InvalidText();
    }
    yield text;
  }
  for await (const bytes of bytesOf(path)) yield* decode(bytes);
  yield* decode();
}

function markedEncoding(head: Buffer): string | undefined {
  const kind = fileKind(head);
  if (kind) throw failure(phrase('This is {kind}, not text.', { kind }));
  const start = head.toString('latin1', 0, 4);
  if (/^(\xff\xfe\0\0|\0\0\xfe\xff)/.test(start))
    throw failure(phrase('This text is UTF-32. Save it as UTF-8.'));
  if (start.startsWith('\xef\xbb\xbf')) return 'UTF-8';
  const order = utf16Order(head);
  return order && (order === 'little' ? 'UTF-16LE' : 'UTF-16BE');
}

/**
 * Looks at the whole file, since its first accent may be on its last line. Text that does not look Western is left
 * as UTF-8, so that reading it stops at a line and the user chooses.
 */
export async function detectEncoding(path: string, signal: AbortSignal): Promise<string> {
  const utf8 = new TextDecoder('utf-8', { fatal: true });
  let [isFirst, hasUtf8, isLegacy] = [true, false, false];
  for await (const bytes of bytesOf(path)) {
    signal.throwIfAborted();
    const marked = isFirst ? markedEncoding(bytes) : undefined;
    if (marked) return marked;
    isFirst = false;
    try {
      utf8.decode(bytes, { stream: true });
      hasUtf8 ||= !isAscii(bytes);
    } catch {
      isLegacy = true;
      if (attempt(() => decodeText(bytes)) instanceof ContentError) return 'UTF-8';
    }
  }
  return isLegacy && !hasUtf8 ? 'Windows-1252' : 'UTF-8';
}
