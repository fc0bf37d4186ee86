import type { ColorDepth } from '../../core/color/depth.js';
import type { Size } from '../../core/geometry/rect.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import type { OutputOptions } from '../../core/screen/output/output-options.js';
import { toAnsi } from '../../core/screen/export/to-ansi.js';
import { type Environment, detectCapabilities } from '../../core/terminal/capabilities.js';
import type { TerminalOutput } from '../../core/terminal/process-terminal.js';
import { needsReordering } from '../../core/terminal/reordering.js';
import { screenSize } from '../../core/terminal/screen-size.js';

/** A stream that is printed to, and what is known of it. */
export class Destination {
  readonly interactive: boolean;
  readonly options: OutputOptions;
  /** From `COLORFGBG`, which some terminals set. Asking the terminal would mean reading its input. */
  readonly dark: boolean;
  /** Whether right-to-left text is put in visual order. A file or a pipe gets it in the order of reading. */
  readonly reorders: boolean;
  readonly #width: number | undefined;
  #guarded = false;

  constructor(
    readonly stream: TerminalOutput,
    { env = process.env, width, colorDepth }: { env?: Environment; width?: number; colorDepth?: ColorDepth },
  ) {
    const { interactive, ...options } = detectCapabilities(env, stream.isTTY ?? false);
    this.interactive = interactive;
    this.options = { ...options, depth: colorDepth ?? options.depth };
    this.reorders = interactive && needsReordering(env);
    this.dark = !/;(7|15)$/.test(env.COLORFGBG ?? '');
    this.#width = width ?? (stream.columns ? undefined : Number(env.COLUMNS));
  }

  get size(): Size {
    return screenSize(this.#width ?? this.stream.columns, this.stream.rows);
  }

  /** Whether it is the process's own, which `console` writes to as well. */
  get isStandard(): boolean {
    return this.stream === process.stdout || this.stream === process.stderr;
  }

  /** Cells as lines. Without colours, a file or a pipe gets no escape sequence at all. */
  format(buffer: CellBuffer): string {
    return this.interactive || this.options.depth !== 'none' ? toAnsi(buffer, this.options) : buffer.text();
  }

  write(data: string): void {
    const { stream } = this;
    if (this.isStandard && !this.#guarded) stream.on('error', endOnClosedPipe);
    this.#guarded = true;
    stream.write(data);
    // A loop that never yields would not get to hear the event.
    if (this.isStandard && stream.errored) endOnClosedPipe(stream.errored);
  }
}

/** The reader has had enough, as `head` does. */
function endOnClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
}
