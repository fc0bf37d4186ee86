import { phrase, type Phrase } from '../../../core/authoring.js';

// How files begin, read as Latin-1.
const SIGNATURES: readonly (readonly [start: RegExp, kind: Phrase])[] = [
  [/^\x89PNG/, phrase('a PNG image')],
  [/^\xff\xd8\xff/, phrase('a JPEG image')],
  [/^GIF8[79]a/, phrase('a GIF image')],
  [/^RIFF....WEBP/s, phrase('a WebP image')],
  [/^\0...ftyp(hei|mif|avi)/s, phrase('a HEIF or AVIF image')],
  [/^(II\*\0|MM\0\*)/, phrase('a TIFF image')],
  [/^BM....\0\0\0\0/s, phrase('a BMP image')],
  [/^%PDF-/, phrase('a PDF document')],
  [/^PK\x03\x04/, phrase('a ZIP archive, such as an .xlsx or .docx file')],
  [/^\xd0\xcf\x11\xe0/, phrase('an Office document, such as an .xls file')],
  [/^\x1f\x8b/, phrase('a gzip archive')],
];

/** What kind of binary file the bytes are, in words, if it is a common one. */
export function fileKind(bytes: Buffer): Phrase | undefined {
  const head = bytes.toString('latin1', 0, 16);
  return SIGNATURES.find(([start]) => start.test(head))?.[1];
}
