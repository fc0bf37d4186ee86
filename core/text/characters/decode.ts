import { isUtf8 } from 'node:buffer';

/** Bytes 0x80 to 0x9f, where Windows-1252 differs from Latin-1. Some releases of Node decode the two alike. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const SAMPLE_BYTES = 4096;

/** The byte order of UTF-16 text. With no mark it shows in which half of each ASCII character is zero. */
export function utf16Order(bytes: Buffer): 'little' | 'big' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'little';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'big';
  const sample = Math.min(bytes.length, SAMPLE_BYTES);
  let lean = 0;
  for (let index = 0; index < sample; index++) if (bytes[index] === 0) lean += index % 2 ? 1 : -1;
  if (bytes.length % 2 === 1 || Math.abs(lean) * 20 <= sample) return undefined;
  return lean > 0 ? 'little' : 'big';
}

function decodeText(bytes: Buffer): string {
  const order = utf16Order(bytes);
  if (order === 'little') return bytes.toString('utf16le');
  if (order === 'big')
    return Buffer.from(bytes.subarray(0, bytes.length & ~1))
      .swap16()
      .toString('utf16le');
  if (isUtf8(bytes) || (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf)) return bytes.toString();
  return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]!);
}

/**
 * The text of a file in UTF-8, UTF-16 or Windows-1252, with no byte order mark and with `\n` line ends.
 * It is `undefined` when the bytes are not text.
 */
export function decode(bytes: Buffer): string | undefined {
  const text = decodeText(bytes);
  if (/[\0-\x06]/.test(text)) return undefined;
  return text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
}
