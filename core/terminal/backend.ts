import type { Color } from '../color/color.js';
import type { Size } from '../geometry/rect.js';
import type { TerminalEvent } from '../input/events.js';
import type { OutputOptions } from '../screen/output/output-options.js';

/** What a backend tells its runner. */
export interface BackendListener {
  /** All the events of one read. */
  input(events: TerminalEvent[]): void;
  resize(): void;
  /** The output is no longer blocked. */
  drain(): void;
  /** The terminal is back from a suspend, and its contents are lost. */
  redraw(): void;
  /** The terminal is gone, or the process is ending. The backend has already stopped. */
  end(): void;
  /** An uncaught exception or rejection. The backend has already stopped. */
  failure(error: unknown): void;
}

/** How a terminal can show pictures. */
export interface ImageSupport {
  readonly graphics: 'kitty' | 'sixel' | undefined;
  /** The size of one cell in pixels. */
  readonly cellSize: Size | undefined;
}

/** A terminal, as a runner sees it. */
export interface Backend {
  readonly size: Size;
  /** False when the output is a file or a pipe, which must get no escape sequences. */
  readonly interactive: boolean;
  /** What the terminal understands. It can change when the terminal answers a query. */
  readonly output: OutputOptions;
  /** Whether frames should be skipped until the listener's `drain()`. */
  readonly blocked: boolean;
  readonly suspended: boolean;
  /** Takes the terminal over. */
  start(listener: BackendListener): void;
  write(data: string): void;
  /** Gives the terminal back as it was found. Safe to call twice. */
  stop(): void;
  /** Gives the terminal back while `work` runs, and neither reads nor writes meanwhile. */
  suspend<T>(work: () => T | Promise<T>): Promise<T>;
  /** Stops the process as Ctrl+Z does, until the shell's `fg`. Does nothing where that is impossible. */
  stopProcess(): void;
  /** Puts text on the terminal's clipboard, where the terminal allows it. */
  copy(text: string): void;
  /** Sets the window's title until `stop()`. */
  setTitle(text: string): void;
  bell(): void;
  /** Asks for the terminal's background colour, after `start()`. The wait is bounded. */
  background(): Promise<Color | undefined>;
  /** Asks how the terminal can show pictures, after `start()`. The wait is bounded. */
  imageSupport?(): Promise<ImageSupport>;
}
