import { type Point, Rect } from '../../geometry/rect.js';
import { ByteSink } from './byte-sink.js';
import { Cursor } from './cursor.js';
import type { OutputOptions } from './output-options.js';
import { Pen } from './pen.js';
import { RowEncoder } from './row-encoder.js';
import { ScreenMirror } from './screen-mirror.js';

const HIDE_CURSOR = '\x1b[?25l';
const SHOW_CURSOR = '\x1b[?25h';
/** A shorter frame reaches the terminal in one read, so it cannot be seen half drawn. */
const ATOMIC_BYTES = 512;

/** What the full-screen and inline writers share: the terminal's known state, and how a frame ends. */
export class FrameOutput {
  readonly sink = new ByteSink();
  readonly mirror = new ScreenMirror();
  readonly cursor: Cursor;
  readonly pen: Pen;
  readonly rows: RowEncoder;
  readonly #options: OutputOptions;
  #drawnWith: OutputOptions | undefined;
  #caretShown = false;

  constructor(options: OutputOptions, relative: boolean) {
    this.#options = options;
    this.cursor = new Cursor(this.sink, relative);
    this.pen = new Pen(this.sink, options);
    this.rows = new RowEncoder(this.mirror, this.sink, this.pen, this.cursor, options);
  }

  /** Whether the screen was invalidated, or drawn for a terminal that could do other things. */
  get stale(): boolean {
    const then = this.#drawnWith;
    const now = this.#options;
    return (
      then?.depth !== now.depth ||
      then.hyperlinks !== now.hyperlinks ||
      then.styledUnderlines !== now.styledUnderlines
    );
  }

  invalidate(): void {
    this.#drawnWith = undefined;
  }

  /** Begins a whole frame, assuming nothing about the pen or whether the cursor still shows. */
  restart(): void {
    this.#drawnWith = { ...this.#options };
    if (this.#caretShown) this.sink.ascii(HIDE_CURSOR);
    this.#caretShown = false;
    this.pen.forceReset();
  }

  /** The cell for the cursor, if `point` is on the screen. */
  caretAt(point: Point | undefined): Point | undefined {
    const { width, height } = this.mirror;
    if (!point || !Rect.contains({ x: 0, y: 0, width, height }, point.x, point.y)) return undefined;
    return { x: Math.floor(point.x), y: Math.floor(point.y) };
  }

  /** Puts the cursor at the caret, or hides it, and returns the frame. */
  end(caret: Point | undefined): Uint8Array {
    this.pen.undecorate();
    if (caret) this.cursor.moveTo(caret.x, caret.y);
    const long = this.sink.length > ATOMIC_BYTES;
    const synchronized = long && this.#options.synchronized;
    // Hiding the cursor restarts its blink, so it stays unless it could be seen darting about.
    const hide = this.#caretShown && (!caret || (long && !synchronized));
    if (caret && (hide || !this.#caretShown)) this.sink.ascii(SHOW_CURSOR);
    this.#caretShown = caret !== undefined;
    if (hide) this.sink.prepend(HIDE_CURSOR);
    if (synchronized) {
      this.sink.prepend('\x1b[?2026h');
      this.sink.ascii('\x1b[?2026l');
    }
    return this.sink.take();
  }
}
