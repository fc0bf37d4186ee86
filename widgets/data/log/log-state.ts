import { signal } from '@preact/signals-core';
import { AnsiDecoder } from '../../../core/text/ansi-decoder.js';
import type { Line } from '../../../core/text/line.js';
import type { StyleLike } from '../../../core/text/style/style.js';
import { Text, type TextLike } from '../../../core/text/text.js';

// A symbol, so that a subclass in an app cannot collide with the member.
export const widestLine: unique symbol = Symbol('widestLine');

/** Output that never ends its line is broken after this many characters, so that it too is bounded. */
const LONGEST_OPEN_LINE = 16_384;
const PROGRAM_TAB_SIZE = 8;

/** How much a `LogState` keeps. */
export interface LogOptions {
  /** The oldest lines beyond this many are dropped. Default: 10,000. `Infinity` keeps all. */
  readonly maxLines?: number;
}

/**
 * The latest lines of some output. Adding a line takes the same time however many there are.
 *
 *     const output = new LogState({ maxLines: 5000 });
 *     child.stdout.on('data', (chunk) => output.write(chunk));
 */
export class LogState {
  /** The whole lines, from `#head` on. Those before it were dropped, and are cleared away now and then. */
  #lines: Line[] = [];
  #head = 0;
  #dropped = 0;
  #limit = 10_000;
  /** The lines that are wider than all after them, by their numbers since the start. The first is the widest. */
  #widest: { number: number; width: number }[] = [];
  /** The line that has no line break yet. */
  #open: Line | undefined;
  #ansi = new AnsiDecoder();
  #utf8: InstanceType<typeof TextDecoder> | undefined;
  readonly #changes = signal(0);

  constructor({ maxLines }: LogOptions = {}) {
    if (maxLines !== undefined) this.setMaxLines(maxLines);
  }

  /** Takes a program's output, cut anywhere. Colours and links are kept, and a carriage return rewrites the line. */
  write(chunk: string | Uint8Array): this {
    if (typeof chunk !== 'string' && !(chunk instanceof Uint8Array))
      throw new TypeError(
        `write() takes a string or bytes, not ${String(chunk)}. For other text, use writeLine().`,
      );
    const text =
      typeof chunk === 'string' ? chunk : (this.#utf8 ??= new TextDecoder()).decode(chunk, { stream: true });
    for (const line of this.#ansi.write(text)) this.#push(line);
    const { pending } = this.#ansi;
    this.#open = pending.spans.length > 0 ? pending.expandTabs(PROGRAM_TAB_SIZE) : undefined;
    if (pending.spans.reduce((sum, { content }) => sum + content.length, 0) > LONGEST_OPEN_LINE)
      this.#closeLine();
    return this.#changed();
  }

  /** Adds whole lines. A string may hold ANSI colours, which end with it. */
  writeLine(text: TextLike = '', style?: StyleLike): this {
    this.#closeLine();
    const whole = typeof text === 'string' ? Text.fromAnsi(text) : Text.from(text);
    for (const line of (style ? Text.assemble([whole, style]) : whole).lines) this.#push(line);
    return this.#changed();
  }

  /** Drops all the lines. */
  clear(): this {
    this.#dropped += this.#wholeCount + Number(this.#open !== undefined);
    [this.#lines, this.#head, this.#widest] = [[], 0, []];
    [this.#open, this.#ansi, this.#utf8] = [undefined, new AnsiDecoder(), undefined];
    return this.#changed();
  }

  /** How many lines it keeps at most. */
  maxLines(): number {
    void this.#changes.value;
    return this.#limit;
  }

  /** Changes how many lines it keeps. */
  setMaxLines(lines: number): this {
    if (!(lines >= 1)) throw new RangeError(`A log must keep at least 1 line, not ${lines}.`);
    this.#limit = Math.floor(lines);
    return this.#changed();
  }

  /** How many lines it has, with the one that is still being written. */
  count(): number {
    void this.#changes.value;
    return this.#wholeCount + Number(this.#open !== undefined);
  }

  /** How many lines it has let go of. */
  dropped(): number {
    void this.#changes.value;
    return this.#dropped;
  }

  /** One line, counted from the oldest that it has. */
  lineAt(index: number): Line | undefined {
    void this.#changes.value;
    if (index < 0) return undefined;
    return index === this.#wholeCount ? this.#open : this.#lines[this.#head + index];
  }

  /** All its lines, without their styles. */
  text(): string {
    return Array.from({ length: this.count() }, (_, index) => this.lineAt(index)!.plain).join('\n');
  }

  /** @internal The width of its widest line. */
  get [widestLine](): number {
    void this.#changes.value;
    return Math.max(this.#widest[0]?.width ?? 0, this.#open?.width ?? 0);
  }

  get #wholeCount(): number {
    return this.#lines.length - this.#head;
  }

  #closeLine(): void {
    if (this.#open) for (const line of this.#ansi.write('\n')) this.#push(line);
    this.#open = undefined;
  }

  #push(source: Line): void {
    const line = source.expandTabs(PROGRAM_TAB_SIZE);
    const { width } = line;
    while ((this.#widest.at(-1)?.width ?? Infinity) <= width) this.#widest.pop();
    this.#widest.push({ number: this.#dropped + this.#wholeCount, width });
    this.#lines.push(line);
  }

  #changed(): this {
    const excess = Math.max(0, this.#wholeCount + Number(this.#open !== undefined) - this.#limit);
    this.#head += excess;
    this.#dropped += excess;
    while ((this.#widest[0]?.number ?? Infinity) < this.#dropped) this.#widest.shift();
    if (this.#head > this.#wholeCount) [this.#lines, this.#head] = [this.#lines.slice(this.#head), 0];
    this.#changes.value = this.#changes.peek() + 1;
    return this;
  }
}
