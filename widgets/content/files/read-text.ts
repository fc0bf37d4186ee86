import { isUtf8 } from 'node:buffer';
import { phrase } from '../../../core/authoring.js';
import { decode, utf16Order } from '../../../core/text/characters/decode.js';
import { contentError } from '../content-error.js';
import { fileKind } from './file-kind.js';
import { asBuffer, readFile } from './read-bytes.js';
import { findForeignWord } from './western-text.js';

/** How to read text. */
export interface DecodeOptions {
  /** A name such as `'shift_jis'` or `'windows-1251'`. UTF-8, UTF-16 and Windows-1252 need none. */
  readonly encoding?: string;
}

const UTF8_LETTER = /[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\xbf]{2}/;

/** @internal Without a byte order mark, and with `\n` line ends. */
export const cleanText = (text: string): string =>
  (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text).replace(/^\ufeff+/, '');

/** Stops where reading the bytes as Windows-1252 would be a guess. */
function checkCodePage(bytes: Buffer, text: string): void {
  if (isUtf8(bytes) || bytes.includes(0) || utf16Order(bytes)) return;
  const raw = bytes.toString('latin1');
  const isMixed = text.includes('\ufffd') || UTF8_LETTER.test(raw);
  const foreign = isMixed ? -1 : findForeignWord(text);
  if (!isMixed && foreign < 0) return;
  let line = 1;
  for (const { 0: each, index } of (isMixed ? raw : text).matchAll(/[^\r\n]*(?:\r\n?|\n|$)/g)) {
    if (isMixed ? !isUtf8(Buffer.from(each, 'latin1')) : index + each.length > foreign) break;
    line++;
  }

  throw contentError(
    phrase(
      isMixed
        ? "Line {line} is not UTF-8, though other text in it is. Save it as UTF-8, or give its `encoding`, such as 'windows-1251'."
        : "Line {line} is not UTF-8, UTF-16 or Windows-1252. Save it as UTF-8, or give its `encoding`, such as 'windows-1251'.",
      { line: String(line) },
    ),
  );
}

function decodeAs(bytes: Buffer, encoding: string): string {
  let decoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new RangeError(`"${encoding}" is not an encoding that Node knows.`);
  }
  try {
    // Some releases of Node read Windows-1252 as Latin-1 unless it is streamed.
    return cleanText(decoder.decode(bytes, { stream: true }) + decoder.decode());
  } catch {
    throw contentError(phrase('This text is not valid {encoding}.', { encoding: decoder.encoding }));
  }
}

/** The text in a file's bytes, with no byte order mark and with `\n` line ends. Throws a `ContentError`. */
export function decodeText(bytes: Uint8Array, { encoding }: DecodeOptions = {}): string {
  const buffer = asBuffer(bytes);
  const kind = fileKind(buffer);
  if (kind) throw contentError(phrase('This is {kind}, not text.', { kind }));
  if (encoding) return decodeAs(buffer, encoding);
  if (/^(\xff\xfe\0\0|\0\0\xfe\xff)/.test(buffer.toString('latin1', 0, 4)))
    throw contentError(phrase('This text is UTF-32. Save it as UTF-8.'));
  const text = decode(buffer);
  if (text === undefined) {
    const at = buffer.findIndex((byte) => byte <= 6);
    const line = buffer.toString('latin1', 0, at).split('\n').length;
    throw contentError(
      phrase('This is binary data, not text: line {line} has the byte {byte}.', {
        line: String(line),
        byte: `0x0${buffer[at]}`,
      }),
    );
  }
  checkCodePage(buffer, text);
  return cleanText(text);
}

/** Reads a text file of up to 64 MB, as `decodeText()` does. Throws a `ContentError` that names the file. */
export function readText(file: string | URL, options?: DecodeOptions): string {
  return readFile(file, (bytes) => decodeText(bytes, options));
}
