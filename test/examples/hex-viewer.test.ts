import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { FileBytes } from '../../examples/hex-viewer/bytes.js';
import { HexViewer } from '../../examples/hex-viewer/viewer.js';
import { expectFresh, expectSurvivesSizes, show } from '../support/screen.js';
import { temporaryFolder } from '../support/temporary-folder.js';

const SIZE = { width: 80, height: 24 };

function fileOf(content) {
  const path = join(temporaryFolder(), 'sample.bin');
  writeFileSync(path, content);
  const bytes = new FileBytes(path);
  onTestFinished(() => bytes.close());
  return new HexViewer('sample.bin', bytes);
}

/** Each byte is the last two digits of its offset. */
const counting = (size) => ({
  size,
  read: vi.fn((offset, length) =>
    Uint8Array.from({ length: Math.min(length, size - offset) }, (_, index) => (offset + index) % 256),
  ),
});

test('shows a file in hexadecimal and as text, with control bytes as dots', async () => {
  const pilot = await show(fileOf('Sample\x1b[2J\0text, and more'), SIZE);
  expect(
    pilot
      .lines()
      .slice(1, 4)
      .map((line) => line.slice(0, 78).trimEnd()),
  ).toEqual([
    ' Offset    00 01 02 03 04 05 06 07  08 09 0a 0b 0c 0d 0e 0f  Text',
    ' 00000000  53 61 6d 70 6c 65 1b 5b  32 4a 00 74 65 78 74 2c  Sample·[2J·text,',
    ' 00000010  20 61 6e 64 20 6d 6f 72  65                        and more',
  ]);
  expect(pilot.text()).toContain('Byte 1 of 25   0x53 = 83 = 0b01010011');
});

test('keys and clicks move the cursor, which its parts show', async () => {
  const app = new HexViewer('sample', counting(1000));
  const pilot = await show(app, SIZE);
  const [cursor, plain] = [pilot.cell(11, 2).bg, pilot.cell(14, 2).bg];
  expect(cursor).not.toEqual(plain);
  await pilot.press('right', 'up', 'down');
  expect([pilot.cell(11, 2).bg, pilot.cell(14, 3).bg]).toEqual([plain, cursor]);
  await pilot.press('pagedown');
  expect(pilot.lines()[2]).toMatch(/^ 00000140 /);
  await pilot.click({ x: 37, y: 2 });
  expect(app.view.cursor).toBe(0x148);
  await pilot.click({ x: 63, y: 3 });
  expect(app.view.cursor).toBe(0x152);
  await expectFresh(pilot);
});

test.each([2 ** 14, 2 ** 33, 2 ** 39])('of %d bytes, it reads only the rows that it draws', async (size) => {
  const bytes = counting(size);
  const pilot = await show(new HexViewer('sample', bytes), SIZE);
  expect(bytes.read.mock.calls.length).toBeLessThan(100);
  const rowsRead = async (key) => {
    bytes.read.mockClear();
    await pilot.press(key);
    return bytes.read.mock.calls.filter(([, length]) => length > 1).length;
  };
  expect([await rowsRead('right'), await rowsRead('down'), await rowsRead('end')]).toEqual([1, 2, 20]);
  expect(pilot.lines()[21]).toContain(`${(size - 16).toString(16)}  f0 f1`);
  await pilot.press('pageup', 'up');
  expect(pilot.lines()[21]).toContain(`${(size - 21 * 16).toString(16)}  b0 b1`);
  await expectFresh(pilot);
});

test('a narrow screen gets shorter rows, and keeps the cursor in view', async () => {
  const pilot = await show(new HexViewer('sample', counting(1024)), SIZE);
  await pilot.press('end');
  await pilot.resize(50, 12);
  expect(pilot.text()).toContain(' 000003f8  f8 f9 fa fb fc fd fe ff  ········');
  await expectSurvivesSizes(new HexViewer('sample', counting(1024)));
});

test('an empty file says so, and a folder is refused', async () => {
  const pilot = await show(fileOf(''), SIZE);
  await pilot.press('down', 'end');
  expect(pilot.text()).toContain('The file is empty');
  expect(() => new FileBytes(temporaryFolder())).toThrow('is not a regular file');
});
