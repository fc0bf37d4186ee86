import { type ByteSink, controlLength } from './byte-sink.js';

export const UNKNOWN = -1;

/** Knows where the terminal's cursor is, and takes it elsewhere by the shortest sequence. */
export class Cursor {
  /** Unknown after the last column, where terminals differ, and after a grapheme of disputed width. */
  x = UNKNOWN;
  y = UNKNOWN;
  readonly #sink: ByteSink;
  readonly relative: boolean;

  /** A `relative` cursor counts rows from wherever it started, so its row must always be known. */
  constructor(sink: ByteSink, relative: boolean) {
    this.#sink = sink;
    this.relative = relative;
  }

  moveTo(x: number, y: number): void {
    if (y !== this.y) this.#changeRow(x, y);
    if (x !== this.x) this.#changeColumn(x);
  }

  #changeRow(x: number, y: number): void {
    const down = y - this.y;
    if (down === 1 && x === 0 && this.y !== UNKNOWN && this.x !== 0) {
      this.#sink.ascii('\r\n');
      this.x = 0;
      this.y = y;
      return;
    }
    // Far away, it is not worth working out whether a relative move would save a byte.
    if (!this.relative && (this.y === UNKNOWN || down > 2 || down < -2)) return this.#jump(x, y);
    const step = controlLength(Math.abs(down)) + columnCost(this.x, x);
    // A line feed may or may not return the carriage as well, and the tty driver makes it two bytes.
    const feed = down > 0 ? 1 + 2 * down + columnCost(0, x) : Infinity;
    const jump = this.relative ? Infinity : controlLength(y + 1) + (x > 0 ? controlLength(x + 1) - 2 : 0);
    if (jump <= step && jump <= feed) return this.#jump(x, y);
    if (feed < step) {
      this.#sink.ascii('\r' + '\n'.repeat(down));
      this.x = 0;
    } else this.#sink.control(Math.abs(down), down > 0 ? 'B' : 'A');
    this.y = y;
  }

  #jump(x: number, y: number): void {
    this.#sink.control(y + 1, x > 0 ? ';' : 'H');
    if (x > 0) this.#sink.ascii(`${x + 1}H`);
    this.x = x;
    this.y = y;
  }

  #changeColumn(x: number): void {
    const right = x - this.x;
    if (x === 0) this.#sink.ascii('\r');
    else if (this.x === UNKNOWN) this.#sink.control(x + 1, 'G');
    else if (right > 0) this.#sink.control(right, 'C');
    else if (right >= -3) this.#sink.ascii('\b'.repeat(-right));
    else if (x < -right) this.#sink.control(x + 1, 'G');
    else this.#sink.control(-right, 'D');
    this.x = x;
  }
}

function stepCost(right: number): number {
  return right < 0 && right >= -3 ? -right : controlLength(Math.abs(right));
}

function columnCost(from: number, to: number): number {
  if (from === to) return 0;
  if (to === 0) return 1;
  return from === UNKNOWN ? controlLength(to + 1) : Math.min(controlLength(to + 1), stepCost(to - from));
}
