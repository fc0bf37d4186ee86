import { phrase, wordsOf, failure } from '../../../core/authoring.js';
import { ContentError, contentError, large } from '../content-error.js';
import { fileKind } from '../files/file-kind.js';
import { asBuffer, readFile } from '../files/read-bytes.js';
import { loadJpeg, loadPng } from '../libraries.cjs';
import { type ImageHeader, readJpegHeader, readPngHeader } from './image-header.js';

const MAX_PIXELS = 25_000_000;

function checkSize({ width, height }: ImageHeader): void {
  if (width * height === 0) throw contentError(phrase('This image has no pixels.'));
  if (width * height > MAX_PIXELS)
    throw contentError(
      phrase('This image is {width} × {height} pixels. The limit is {limit} in all.', {
        width,
        height,
        limit: large(MAX_PIXELS),
      }),
    );
}

function decodePng(bytes: Buffer): Bitmap {
  const header = readPngHeader(bytes);
  checkSize(header);
  // The decoder sets no bound on what an interlaced image inflates to, and does not notice too few pixels.
  const { inflateSync } = process.getBuiltinModule('node:zlib');
  const maxOutputLength = header.inflatedSize + 4 * header.height + 64;
  if (inflateSync(Buffer.concat(header.compressed), { maxOutputLength }).length < header.inflatedSize)
    throw failure(phrase('some of its pixels are missing'));
  // It also rejects what some programs leave after the last chunk.
  const { data, width, height } = loadPng().PNG.sync.read(bytes.subarray(0, bytes.lastIndexOf('IEND') + 8));
  return new Bitmap(data, width, height);
}

function decodeJpeg(bytes: Buffer): Bitmap {
  const header = readJpegHeader(bytes);
  checkSize(header);
  const limits = { maxResolutionInMP: MAX_PIXELS / 1e6, maxMemoryUsageInMB: 1024 };
  const { data, width, height } = loadJpeg().decode(bytes, { useTArray: true, ...limits });
  return upright(new Bitmap(data, width, height), header.orientation);
}

/** Undoes an Exif orientation. */
function upright(stored: Bitmap, orientation: number): Bitmap {
  if (orientation < 2 || orientation > 8) return stored;
  const isTurned = orientation > 4;
  const [flipsX, flipsY] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)];
  const [width, height] = isTurned ? [stored.height, stored.width] : [stored.width, stored.height];
  const from = new Uint32Array(stored.data.buffer, stored.data.byteOffset, width * height);
  const to = new Uint32Array(from.length);
  for (let y = 0; y < stored.height; y++) {
    const row = flipsY ? stored.height - 1 - y : y;
    for (let x = 0; x < stored.width; x++) {
      const column = flipsX ? stored.width - 1 - x : x;
      to[isTurned ? column * width + row : row * width + column] = from[y * stored.width + x]!;
    }
  }
  return new Bitmap(new Uint8Array(to.buffer), width, height);
}

/**
 * The pixels of an image, row by row, each as red, green, blue and alpha.
 *
 *     image(Bitmap.fromFile('logo.png'))
 */
export class Bitmap {
  readonly data: Uint8Array;

  /** Takes four bytes for each pixel, or three if there is no alpha. They must not change afterwards. */
  constructor(
    data: Uint8Array | Uint8ClampedArray,
    readonly width: number,
    readonly height: number,
  ) {
    if (!(Number.isInteger(width) && Number.isInteger(height) && width > 0 && height > 0))
      throw new RangeError(
        `A bitmap's width and height must be whole numbers above 0, not ${width} and ${height}.`,
      );
    checkSize(this);
    const pixels = width * height;
    if (data.length === 4 * pixels) this.data = new Uint8Array(data.buffer, data.byteOffset, data.length);
    else if (data.length === 3 * pixels) {
      this.data = new Uint8Array(4 * pixels).fill(255);
      for (let at = 0; at < data.length; at++) this.data[at + Math.floor(at / 3)] = data[at]!;
    } else
      throw new RangeError(
        `${width} × ${height} pixels take ${4 * pixels} bytes, or ${3 * pixels} as RGB, not ${data.length}.`,
      );
  }

  /** Decodes a PNG or a JPEG of up to 25 million pixels. Throws a `ContentError`. */
  static decode(bytes: Uint8Array): Bitmap {
    const buffer = asBuffer(bytes);
    const kind = fileKind(buffer);
    const decode =
      kind?.english === 'a PNG image' ? decodePng : kind?.english === 'a JPEG image' ? decodeJpeg : undefined;
    if (!decode)
      throw contentError(
        kind
          ? phrase('This is {kind}. Only PNG and JPEG can be shown.', { kind })
          : phrase('This is not an image of a known kind. Only PNG and JPEG can be shown.'),
      );
    try {
      return decode(buffer);
    } catch (error) {
      if (error instanceof ContentError) throw error;
      throw contentError(
        phrase('This is {kind} that cannot be decoded: {reason}.', { kind: kind!, reason: wordsOf(error) }),
        {
          cause: error,
        },
      );
    }
  }

  /** Reads and decodes a file. Throws a `ContentError` that names it. */
  static fromFile(file: string | URL): Bitmap {
    return readFile(file, (bytes) => Bitmap.decode(bytes));
  }
}
