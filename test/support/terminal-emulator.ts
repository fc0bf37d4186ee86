import { createRequire } from 'node:module';
import xterm from '@xterm/headless';
import { expect } from 'vitest';
import { DEFAULT_COLOR, PALETTE, RGB, packedName } from '../../core/color/packed.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import type { Cell } from '../../core/screen/cells/cell.js';
import { UNDERLINE_KINDS } from '../../core/text/style/attributes.js';
import { isSameCell } from './same-cell.js';

// xterm.js has no public way to read a cell's link or underline kind, or whether the cursor shows.
const UNDERLINED = 0x10000000;
const HAS_EXTENDED = 0x10000000;

/** A colour word of xterm.js, whose top bits are 1 or 2 for the palette and 3 for RGB. */
function colorName(word) {
  const mode = (word >> 24) & 3;
  return packedName(
    mode === 0 ? DEFAULT_COLOR : mode === 3 ? RGB | (word & 0xffffff) : PALETTE | (word & 0xff),
  );
}

/** The addon reads its tables from the start of a decoded Buffer's memory, which is wrong for a pooled one. */
function loadGraphemes(terminal) {
  const { poolSize } = Buffer;
  Buffer.poolSize = 0;
  const { UnicodeGraphemesAddon } = createRequire(import.meta.url)('@xterm/addon-unicode-graphemes');
  Buffer.poolSize = poolSize;
  terminal.loadAddon(new UnicodeGraphemesAddon());
}

/** A real terminal emulator to send output to and read the screen back from. */
export class TerminalEmulator {
  readonly terminal;

  constructor(width = 80, height = 24) {
    this.terminal = new xterm.Terminal({
      cols: width,
      rows: height,
      scrollback: 10_000,
      allowProposedApi: true,
      logLevel: 'off',
    });
    loadGraphemes(this.terminal);
  }

  /** xterm.js is never narrower than 2. */
  get width(): number {
    return this.terminal.cols;
  }

  get height(): number {
    return this.terminal.rows;
  }

  /** Resolves once the data is on the screen. */
  write(data: string | Uint8Array): Promise<void> {
    // xterm.js waits for a timer before it parses, unless the user has just typed.
    this.terminal.input('');
    return new Promise((resolve) => this.terminal.write(data, resolve));
  }

  resize(width: number, height: number): void {
    this.terminal.resize(width, height);
  }

  /** Hears the terminal's answers to queries, to pass on to the app. */
  onReply(listener: (data: string) => void): void {
    this.terminal.onData((data) => data && listener(data));
  }

  /** The rows on screen, without the spaces at their ends. */
  lines(): string[] {
    const buffer = this.terminal.buffer.active;
    return this.#read(buffer, buffer.baseY, this.height);
  }

  text(): string {
    return this.lines().join('\n');
  }

  /** The rows that have scrolled off the top of the normal screen, oldest first. */
  get scrollback(): string[] {
    const buffer = this.terminal.buffer.normal;
    return this.#read(buffer, 0, buffer.baseY);
  }

  get cursor(): { x: number; y: number; visible: boolean } {
    const { cursorX, cursorY } = this.terminal.buffer.active;
    return { x: cursorX, y: cursorY, visible: !this.terminal._core.coreService.isCursorHidden };
  }

  /** The modes of xterm.js (`bracketedPasteMode`, `mouseTrackingMode`…), and `alternateScreen`. */
  get modes() {
    return { ...this.terminal.modes, alternateScreen: this.terminal.buffer.active.type === 'alternate' };
  }

  cell(x: number, y: number): Cell {
    const buffer = this.terminal.buffer.active;
    const cell = buffer.getLine(buffer.baseY + y).getCell(x);
    const extended = cell.bg & HAS_EXTENDED ? cell.extended : undefined;
    const underline = (cell.fg & UNDERLINED) !== 0;
    return {
      char: cell.getWidth() === 0 ? '' : cell.getChars() || ' ',
      fg: colorName(cell.fg),
      bg: colorName(cell.bg),
      bold: !!cell.isBold(),
      dim: !!cell.isDim(),
      italic: !!cell.isItalic(),
      blink: !!cell.isBlink(),
      reverse: !!cell.isInverse(),
      hidden: !!cell.isInvisible(),
      strike: !!cell.isStrikethrough(),
      overline: !!cell.isOverline(),
      underline,
      underlineKind: underline ? UNDERLINE_KINDS[(extended?._ext >> 26) & 7 || 1] : 'none',
      underlineColor: underline && extended ? colorName(extended.underlineColor) : undefined,
      link: extended?.urlId
        ? this.terminal._core._oscLinkService.getLinkData(extended.urlId)?.uri
        : undefined,
    };
  }

  dispose(): void {
    this.terminal.dispose();
  }

  #read(buffer, first, count) {
    return Array.from({ length: count }, (_, y) =>
      buffer
        .getLine(first + y)
        .translateToString(true, 0, this.width)
        .replace(/ +$/, ''),
    );
  }
}

/** A cell without what cannot be seen: on a plain space, everything but the background. */
function visible(cell: Cell) {
  const marked = cell.underline || cell.strike || cell.overline || cell.reverse || cell.link;
  return cell.char === ' ' && !marked ? { char: ' ', bg: cell.bg } : cell;
}

/** Checks that the emulator shows the buffer, from row `top` down. It must have been sent true colour, links and underlines. */
export function expectSameCells(emulator: TerminalEmulator, buffer: CellBuffer, top = 0): void {
  expect(emulator.lines().slice(top, top + buffer.height)).toEqual(buffer.lines());
  for (let y = 0; y < buffer.height; y++) {
    for (let x = 0; x < buffer.width; x++) {
      const actual = visible(emulator.cell(x, top + y));
      const expected = visible(buffer.cell(x, y));
      if (!isSameCell(actual, expected)) expect(actual, `cell ${x}, ${y}`).toEqual(expected);
    }
  }
}
