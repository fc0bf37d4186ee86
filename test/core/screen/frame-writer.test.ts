import { expect, it } from 'vitest';
import { decode } from '../../../core/screen/output/byte-sink.js';
import { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { FrameWriter } from '../../../core/screen/output/frame-writer.js';
import { InlineWriter } from '../../../core/screen/output/inline-writer.js';

const PLAIN = { depth: 16, synchronized: false, hyperlinks: false, styledUnderlines: false };

function scrolledFrame(options) {
  const buffer = new CellBuffer(40, 12);
  const writer = new FrameWriter(options);
  const frames = [0, 1].map((first) => {
    for (let y = 0; y < 12; y++) buffer.write(0, y, String.fromCharCode(97 + first + y).repeat(39));
    return decode(writer.frame(buffer));
  });
  return frames[1];
}

it('scrolls only a terminal that has the commands for it', () => {
  expect(scrolledFrame(PLAIN)).toContain('\x1b[S');
  expect(scrolledFrame({ ...PLAIN, scrolling: false })).not.toMatch(/\[[\d;]*[STr]/);
});

it('turns wrapping back on after the last cell only for an inline app', () => {
  const buffer = new CellBuffer(2, 1);
  buffer.write(0, 0, 'ab');
  expect(decode(new FrameWriter(PLAIN).frame(buffer))).toMatch(/\[\?7lb$/);
  expect(decode(new InlineWriter(PLAIN).frame(buffer))).toContain('\x1b[?7lb\x1b[?7h');
});
