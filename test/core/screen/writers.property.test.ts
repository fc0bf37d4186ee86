import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Rect } from '../../../core/geometry/rect.js';
import { decode } from '../../../core/screen/output/byte-sink.js';
import { CellBuffer, surfaceOf } from '../../../core/screen/cells/cell-buffer.js';
import { FrameWriter } from '../../../core/screen/output/frame-writer.js';
import { InlineWriter } from '../../../core/screen/output/inline-writer.js';
import { toAnsi } from '../../../core/screen/export/to-ansi.js';
import { Style } from '../../../core/text/style/style.js';
import { TerminalEmulator, expectSameCells } from '../../support/terminal-emulator.js';
import { RICH, caret, document, paint, rect, size, stroke } from './arbitraries.js';

const RUNS = { seed: 20_260_101, numRuns: 150 };
const strokes = fc.array(stroke, { maxLength: 6 });
const seldom = (arbitrary) =>
  fc.oneof({ weight: 5, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });

function expectCaret(emulator, buffer, point, top = 0) {
  if (point && point.x < buffer.width && point.y < buffer.height)
    expect(emulator.cursor).toEqual({ x: point.x, y: point.y + top, visible: true });
  else expect(emulator.cursor.visible).toBe(false);
}

describe('what the terminal shows equals the buffer', () => {
  it('after any paints and resizes', async () => {
    const frame = fc.record({ strokes, caret, size: seldom(size) });
    const property = fc.asyncProperty(
      size,
      fc.array(frame, { minLength: 3 }),
      fc.boolean(),
      async (start, frames, backgroundErase) => {
        const buffer = new CellBuffer(start.width, start.height);
        const emulator = new TerminalEmulator(start.width, start.height);
        const writer = new FrameWriter({ ...RICH, backgroundErase });
        await emulator.write('\x1b[?1049h\x1b[?25l');
        for (const frame of frames) {
          if (frame.size) {
            for (const target of [buffer, emulator]) target.resize(frame.size.width, frame.size.height);
          }
          for (const stroke of frame.strokes) paint(buffer, stroke);
          await emulator.write(decode(writer.frame(buffer, frame.caret)));
          expectSameCells(emulator, buffer);
          expectCaret(emulator, buffer, frame.caret);
          expect(decode(writer.frame(buffer, frame.caret))).toBe('');
        }
      },
    );
    await fc.assert(property, RUNS);
  });

  it('after any scrolls of a pane among other things', async () => {
    let scrolls = 0;
    const pane = fc.tuple(
      fc.nat(8),
      fc.nat(3),
      fc.integer({ min: 20, max: 40 }),
      fc.integer({ min: 6, max: 14 }),
    );
    const frame = fc.tuple(fc.nat(8), fc.array(stroke, { maxLength: 1 }));
    const property = fc.asyncProperty(
      document,
      pane,
      fc.array(frame, { minLength: 4 }),
      async (rows, [x, y, width, height], frames) => {
        const buffer = new CellBuffer(40, 14);
        const emulator = new TerminalEmulator(40, 14);
        const writer = new FrameWriter(RICH);
        for (const [offset, strokes] of frames) {
          buffer.clipped(Rect.of(x, y, width, height), () => {
            surfaceOf(buffer).blank(buffer.clip);
            rows.forEach(([text, style], row) =>
              buffer.write(x, y + row - offset, `${row * 7919} ${text}`, style),
            );
          });
          for (const stroke of strokes) paint(buffer, stroke);
          const output = decode(writer.frame(buffer, undefined));
          if (/\x1b\[\d*[ST]/.test(output)) scrolls++;
          await emulator.write(output);
          expectSameCells(emulator, buffer);
        }
      },
    );
    await fc.assert(property, { ...RUNS, numRuns: 80 });
    expect(scrolls).toBeGreaterThan(100);
  });

  it('after the buffer has moved its own rows, whether the terminal can scroll or not', async () => {
    let scrolls = 0;
    const band = fc.tuple(fc.nat(5), fc.nat(4), fc.integer({ min: 12, max: 30 }), fc.nat(10));
    const move = fc.tuple(band, fc.constantFrom(-3, -1, 1, 2), fc.array(stroke, { maxLength: 2 }));
    const property = fc.asyncProperty(
      strokes,
      fc.array(fc.array(move, { maxLength: 3 }), { minLength: 4 }),
      fc.boolean(),
      async (first, frames, scrolling) => {
        const buffer = new CellBuffer(24, 10);
        const emulator = new TerminalEmulator(24, 10);
        const writer = new FrameWriter({ ...RICH, scrolling });
        for (let y = 0; y < 10; y++) buffer.write(0, y, String(y).repeat(24));
        for (const stroke of first) paint(buffer, stroke);
        for (const moves of [[], ...frames]) {
          for (const [numbers, shift, strokes] of moves) {
            surfaceOf(buffer).scroll(Rect.of(...numbers), shift);
            for (const stroke of strokes) paint(buffer, stroke);
          }
          const output = decode(writer.frame(buffer, undefined));
          if (/\x1b\[\d*[ST]/.test(output)) scrolls += scrolling ? 1 : NaN;
          await emulator.write(output);
          expectSameCells(emulator, buffer);
        }
      },
    );
    await fc.assert(property, { ...RUNS, numRuns: 150 });
    expect(scrolls).toBeGreaterThan(50);
  });

  it('after a scroll that it was told of, and then one that it found', async () => {
    const buffer = new CellBuffer(24, 8);
    const emulator = new TerminalEmulator(24, 8);
    const writer = new FrameWriter(RICH);
    const letters = 'abcdeefghi';
    const draw = (y, offset) => buffer.write(0, y, letters[y + offset].repeat(24));
    const send = async () => {
      const output = decode(writer.frame(buffer, undefined));
      await emulator.write(output);
      expectSameCells(emulator, buffer);
      return output;
    };
    for (let y = 0; y < 8; y++) draw(y, 0);
    await send();
    surfaceOf(buffer).scroll(Rect.of(0, 0, 24, 8), 1);
    draw(7, 1);
    expect(await send()).toContain('\x1b[S');
    // The row that stays the same is not written.
    for (const y of [0, 1, 2, 4, 5, 6, 7]) draw(y, 2);
    expect(await send()).toContain('\x1b[S');
  });

  it('inline, below all earlier output, as the region grows, shrinks and prints', async () => {
    const frame = fc.record({
      strokes,
      caret,
      height: fc.nat(8),
      print: fc.boolean(),
      invalidate: seldom(fc.constant(true)),
    });
    const property = fc.asyncProperty(
      fc.nat(10),
      fc.array(frame, { minLength: 3 }),
      async (earlier, frames) => {
        const history = Array.from({ length: earlier }, (_, index) => `history ${index}`);
        const buffer = new CellBuffer(24, 0);
        const emulator = new TerminalEmulator(24, 8);
        const writer = new InlineWriter(RICH);
        await emulator.write('\x1b[?25l' + history.map((line) => `${line}\r\n`).join(''));
        for (const frame of frames) {
          if (frame.print) {
            history.push(`printed ${history.length}`);
            await emulator.write(writer.printAbove(history.at(-1)));
          }
          if (frame.invalidate) writer.invalidate();
          if (frame.height !== buffer.height) buffer.resize(24, frame.height);
          for (const stroke of frame.strokes) paint(buffer, stroke);
          await emulator.write(decode(writer.frame(buffer, frame.caret)));
          const top = history.length - emulator.scrollback.length;
          expect([...emulator.scrollback, ...emulator.lines().slice(0, top)]).toEqual(history);
          expectSameCells(emulator, buffer, top);
          expect(
            emulator
              .lines()
              .slice(top + buffer.height)
              .join(''),
          ).toBe('');
          expectCaret(emulator, buffer, frame.caret, top);
          expect(decode(writer.frame(buffer, frame.caret))).toBe('');
        }
      },
    );
    await fc.assert(property, RUNS);
  });

  it('when printed with toAnsi', async () => {
    const property = fc.asyncProperty(
      size,
      fc.array(stroke, { minLength: 5 }),
      async ({ width, height }, strokes) => {
        const buffer = new CellBuffer(width, height);
        for (const stroke of strokes) paint(buffer, stroke);
        const emulator = new TerminalEmulator(width + 2, height);
        await emulator.write(toAnsi(buffer, RICH).replaceAll('\n', '\r\n'));
        expectSameCells(emulator, buffer);
      },
    );
    await fc.assert(property, RUNS);
  });
});

it('painting in several damaged rectangles gives the same cells as painting at once', () => {
  const widget = fc.record({
    clip: rect,
    strokes,
    opacity: fc.constantFrom(1, 1, 0.5),
    textOpacity: fc.constantFrom(1, 0.6),
  });
  const all = Rect.of(0, 0, 30, 9);
  const repaint = (buffer, widgets, limit) => {
    surfaceOf(buffer).begin(all, limit, Style.EMPTY);
    surfaceOf(buffer).blank(all);
    for (const { clip, strokes, opacity, textOpacity } of widgets) {
      surfaceOf(buffer).begin(clip, limit, Style.parse('italic #808080'), textOpacity);
      const before = surfaceOf(buffer).snapshot(clip);
      for (const stroke of strokes) paint(buffer, stroke);
      surfaceOf(buffer).fade(before, opacity);
    }
  };
  const property = fc.property(
    fc.array(widget),
    fc.nat(30),
    fc.nat(9),
    fc.array(rect, { maxLength: 3 }),
    (widgets, x, y, again) => {
      const whole = new CellBuffer(30, 9);
      const pieces = new CellBuffer(30, 9);
      repaint(whole, widgets, all);
      for (const limit of [Rect.of(x, 0, 30, y), Rect.of(0, 0, x, 9), Rect.of(x, y, 30, 9), ...again])
        repaint(pieces, widgets, limit);
      expect(toAnsi(pieces, RICH)).toBe(toAnsi(whole, RICH));
    },
  );
  fc.assert(property, { ...RUNS, numRuns: 500 });
});
