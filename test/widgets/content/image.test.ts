import { crc32, deflateSync } from 'node:zlib';
import jpeg from 'jpeg-js';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { signal } from 'casement';
import { Bitmap, image } from 'casement/content';
import { expectFresh, expectSurvivesSizes, show } from '../../support/screen.js';
import { drawn } from './support.js';

const [RED, GREEN, BLUE, CLEAR] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [9, 9, 9, 0],
];
const paint = (width, height, colorAt) =>
  new Bitmap(
    Uint8Array.from(
      Array.from({ length: width * height }, (_, at) => colorAt(at % width, Math.floor(at / width))).flat(),
    ),
    width,
    height,
  );
const FLAG = paint(
  2,
  2,
  (x, y) =>
    [
      [RED, GREEN],
      [BLUE, CLEAR],
    ][y][x],
);
const pngOf = ({ data, width, height }) => PNG.sync.write({ data: Buffer.from(data), width, height });

function chunk(kind, body) {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(kind), body, Buffer.alloc(4)]);
  bytes.writeUInt32BE(body.length);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

/** A grey PNG whose header and pixels need not agree. */
function claimedPng(width, height, pixels, interlaced = 0) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 0, 0, 0, interlaced]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  return Buffer.concat([
    pngOf(FLAG).subarray(0, 8),
    chunk('IHDR', header),
    chunk('IDAT', deflateSync(pixels)),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

describe('Bitmap', () => {
  test('decodes a PNG, interlaced or with bytes after its end', () => {
    expect(Bitmap.decode(Buffer.concat([pngOf(FLAG), Buffer.from('extra')])).data).toEqual(FLAG.data);
    expect([...Bitmap.decode(claimedPng(2, 1, Buffer.of(0, 10, 0, 20), 1)).data]).toEqual([
      10, 10, 10, 255, 20, 20, 20, 255,
    ]);
  });

  // Where the stored top left corner belongs, and the width, for each Exif orientation.
  test.each([
    [1, 0, 0, 32],
    [2, 1, 0, 32],
    [3, 1, 1, 32],
    [4, 0, 1, 32],
    [5, 0, 0, 16],
    [6, 1, 0, 16],
    [7, 1, 1, 16],
    [8, 0, 1, 16],
  ])('turns a JPEG of orientation %i upright', (orientation, right, bottom, width) => {
    const stored = jpeg.encode(
      paint(32, 16, (x, y) => (x < 8 && y < 8 ? RED : BLUE)),
      95,
    ).data;
    const exif = Buffer.from(
      `ffe100224578696600004d4d002a00000008000101120003000000010${'00' + orientation}000000000000`,
      'hex',
    );
    const bitmap = Bitmap.decode(Buffer.concat([stored.subarray(0, 2), exif, stored.subarray(2)]));
    const corner = 4 * (bottom * (bitmap.height - 1) * bitmap.width + right * (bitmap.width - 1));
    expect(bitmap.width).toBe(width);
    expect(bitmap.data[corner]).toBeGreaterThan(200);
  });

  test.each([
    [
      claimedPng(30_000, 30_000, Buffer.alloc(1)),
      'This image is 30000 × 30000 pixels. The limit is 25,000,000 in all.',
    ],
    [Buffer.from('ffd8ffc0001108ffffffff03012200', 'hex'), '65535 × 65535'],
    [claimedPng(1, 1, Buffer.alloc(1_000_000), 1), 'cannot be decoded'],
    [claimedPng(9, 9, Buffer.alloc(10)), 'some of its pixels are missing'],
    [pngOf(FLAG).subarray(0, 40), 'cut short'],
    [Buffer.from('GIF89a'), 'This is a GIF image. Only PNG and JPEG'],
    [Buffer.alloc(0), 'not an image'],
  ])('refuses, and names the cause (%#)', (bytes, message) =>
    expect(() => Bitmap.decode(bytes)).toThrow(message),
  );

  test('takes RGB, and no other length', () => {
    expect([...new Bitmap(Uint8Array.of(1, 2, 3, 4, 5, 6), 2, 1).data]).toEqual([1, 2, 3, 255, 4, 5, 6, 255]);
    expect(() => new Bitmap(new Uint8Array(5), 2, 1)).toThrow('take 8 bytes, or 6 as RGB, not 5');
  });
});

describe('Image', () => {
  test.each(['dark', 'terminal'])(
    'has two pixels in a cell, and clear ones show the %s background',
    async (theme) => {
      const pilot = await show(image(pngOf(FLAG)), { theme });
      expect(pilot.cell(0, 0)).toMatchObject({ char: '▀', fg: '#ff0000', bg: '#0000ff' });
      expect(pilot.cell(1, 0)).toMatchObject({ char: '▀', fg: '#00ff00', bg: pilot.cell(5, 5).bg });
    },
  );

  test('shrinking averages, and half-clear pixels blend', async () => {
    const pilot = await show(
      image(paint(2, 4, (x, y) => (y < 2 ? [RED, BLUE] : [RED, CLEAR])[x]))
        .width(1)
        .bg('#000000'),
    );
    expect(pilot.cell(0, 0)).toMatchObject({ fg: '#800080', bg: '#800000' });
  });

  test.each([
    ['scale-down', 8, 2],
    ['contain', 20, 5],
    ['cover', 20, 8],
    ['fill', 20, 8],
  ])('%s', async (fit, width, height) => {
    const pilot = await show(
      image(paint(8, 4, (x) => (x < 1 ? RED : BLUE)))
        .objectFit(fit)
        .width(20)
        .height(8),
    );
    expect(pilot.text().trimEnd().split('\n')).toEqual(Array(height).fill('▀'.repeat(width)));
    expect(pilot.cell(0, 0).fg).toBe(fit === 'cover' ? '#0000ff' : '#ff0000');
  });

  test('a large one shrinks to the screen, whole', async () => {
    const rows = await drawn(image(paint(200, 200, () => RED)), 80, { height: 10 });
    expect(rows).toEqual(Array(10).fill('▀'.repeat(20)));
  });

  test('without colours it is shaded for the terminal', async () => {
    const ramp = paint(5, 2, (x) => [64 * x - (x >> 2), 64 * x - (x >> 2), 64 * x - (x >> 2), 255]);
    expect(await drawn(image(ramp), 9, { colorDepth: 'none' })).toEqual([' ░▒▓█']);
    expect(await drawn(image(ramp), 9, { colorDepth: 'none', theme: 'light' })).toEqual(['█▓▒░']);
  });

  test('it shows its alt text, then a refusal, then the picture', async () => {
    const source = signal(undefined);
    const pilot = await show(image(source).alt('A flag'));
    expect(pilot.text().trimEnd()).toBe('A flag');
    source.value = 'missing.png';
    await pilot.settle();
    expect(pilot.text().trimEnd()).toBe('A flag\nCannot read missing.png: there is no such file.');
    source.value = FLAG;
    await expectFresh(pilot);
    expect(pilot.text().trimEnd()).toBe('▀▀');
  });

  test.each(['scale-down', 'cover'])('it survives every size (%s)', (fit) =>
    expectSurvivesSizes(image(paint(30, 7, (x, y) => [8 * x, 30 * y, 0, 40 * y])).objectFit(fit)),
  );
});
