// How files begin, read as Latin-1.
const SIGNATURES: readonly (readonly [start: RegExp, kind: string])[] = [
  [/^\x89PNG/, 'a PNG image'],
  [/^\xff\xd8\xff/, 'a JPEG image'],
  [/^GIF8[79]a/, 'a GIF image'],
  [/^RIFF....WEBP/s, 'a WebP image'],
  [/^\0...ftyp(hei|mif|avi)/s, 'a HEIF or AVIF image'],
  [/^(II\*\0|MM\0\*)/, 'a TIFF image'],
  [/^BM....\0\0\0\0/s, 'a BMP image'],
  [/^%PDF-/, 'a PDF document'],
  [/^PK\x03\x04/, 'a ZIP archive, such as an .xlsx or .docx file'],
  [/^\xd0\xcf\x11\xe0/, 'an Office document, such as an .xls file'],
  [/^\x1f\x8b/, 'a gzip archive'],
];

/** What kind of binary file the bytes are, in words, if it is a common one. */
export function fileKind(bytes: Buffer): string | undefined {
  const head = bytes.toString('latin1', 0, 16);
  return SIGNATURES.find(([start]) => start.test(head))?.[1];
}
