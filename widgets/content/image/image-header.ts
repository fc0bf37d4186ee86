// What an image file says about itself before its pixels, so that one too large is refused without decoding it.
import { phrase } from '../../../core/authoring.js';
import { type ContentError, contentError } from '../content-error.js';

/** The size of an image as it is stored. */
export interface ImageHeader {
  readonly width: number;
  readonly height: number;
}

const PNG_CHANNELS: Partial<Record<number, number>> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };

const cutShort = (format: string): ContentError =>
  contentError(phrase('This {format} image is cut short or damaged.', { format }));

/** Reads a PNG's size, its compressed pixels, and the bytes that those take at least when they are inflated. */
export function readPngHeader(bytes: Buffer): ImageHeader & { compressed: Buffer[]; inflatedSize: number } {
  const compressed: Buffer[] = [];
  let header: Buffer | undefined;
  for (let at = 8; at + 12 <= bytes.length; at += 12 + bytes.readUInt32BE(at)) {
    const kind = bytes.toString('latin1', at + 4, at + 8);
    const body = bytes.subarray(at + 8, at + 8 + bytes.readUInt32BE(at));
    if (kind === 'IHDR' && (header || body.length !== 13)) break;
    if (kind === 'IHDR') header = body;
    else if (kind === 'IDAT') compressed.push(body);
    else if (kind === 'IEND' && header) {
      const [width, height] = [header.readUInt32BE(0), header.readUInt32BE(4)];
      const bitsPerPixel = header[8]! * (PNG_CHANNELS[header[9]!] ?? 4);
      return {
        width,
        height,
        compressed,
        inflatedSize: (1 + Math.ceil((width * bitsPerPixel) / 8)) * height,
      };
    }
  }
  throw cutShort('PNG');
}

/** The Orientation tag of an Exif segment: 1 to 8, where 1 is upright. */
function orientationIn(exif: Buffer): number {
  const isLittle = exif[0] === 0x49;
  const read = (at: number, size: number): number =>
    at + size > exif.length ? 0 : isLittle ? exif.readUIntLE(at, size) : exif.readUIntBE(at, size);
  const directory = read(4, 4);
  for (let index = 0; index < read(directory, 2); index++) {
    const entry = directory + 2 + 12 * index;
    if (read(entry, 2) === 0x0112) return read(entry + 8, 2);
  }
  return 1;
}

/** Reads a JPEG's size, and how the camera was held. */
export function readJpegHeader(bytes: Buffer): ImageHeader & { orientation: number } {
  let orientation = 1;
  for (let at = 2; at + 9 <= bytes.length;) {
    const marker = bytes[at + 1]!;
    if (bytes[at] !== 0xff || marker === 0xff) {
      at++;
      continue;
    }
    const body = bytes.subarray(at + 4, at + 2 + bytes.readUInt16BE(at + 2));
    if (marker === 0xe1 && body.toString('latin1', 0, 6) === 'Exif\0\0')
      orientation = orientationIn(body.subarray(6));
    const startsFrame = marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (startsFrame)
      return { height: bytes.readUInt16BE(at + 5), width: bytes.readUInt16BE(at + 7), orientation };
    at += 4 + body.length;
  }
  throw cutShort('JPEG');
}
