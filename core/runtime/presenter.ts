import type { Point } from '../geometry/rect.js';
import { decode } from '../screen/output/byte-sink.js';
import type { CellBuffer } from '../screen/cells/cell-buffer.js';
import { FrameWriter } from '../screen/output/frame-writer.js';
import { type Graphic, Graphics } from '../screen/cells/graphics.js';
import { InlineWriter } from '../screen/output/inline-writer.js';
import type { Backend } from '../terminal/backend.js';

/** Sends frames to a backend in the way that suits it: the whole screen, a region under the prompt, or a file. */
export class Presenter {
  readonly #writer: FrameWriter | InlineWriter;
  #graphics: Graphics | undefined;
  #held = '';

  constructor(
    readonly backend: Backend,
    inline: boolean,
  ) {
    this.#writer = inline ? new InlineWriter(backend.output) : new FrameWriter(backend.output);
  }

  /** Sends what changed, in one write, and returns how many bytes that was. */
  show(buffer: CellBuffer, cursor: Point | undefined): number {
    const { backend } = this;
    if (!backend.interactive) return 0;
    const frame = this.#writer.frame(buffer, cursor, this.#graphics);
    if (frame.length > 0) backend.write(decode(frame));
    return frame.length;
  }

  /** Shows a graphic with each frame, and returns what removes it. Only a full-screen app can. */
  addGraphic(graphic: Graphic): (() => void) | undefined {
    if (!this.backend.interactive || this.#writer instanceof InlineWriter) return undefined;
    return (this.#graphics ??= new Graphics()).add(graphic);
  }

  /** Makes the next frame whole. */
  invalidate(): void {
    this.#writer.invalidate();
  }

  /** Prints lines above an inline app or into a file. A full-screen app holds them until it ends. */
  print(text: string): void {
    if (!this.backend.interactive) this.#write(`${text}\n`);
    else if (this.#writer instanceof InlineWriter && !this.backend.suspended)
      this.#write(this.#writer.printAbove(text));
    else this.#held += `${text}\r\n`;
  }

  /** Clears an inline app or any graphics away, before something else uses the terminal. */
  pause(): void {
    this.#write(this.#graphics?.clear() ?? '');
    if (this.backend.interactive && this.#writer instanceof InlineWriter)
      this.#write(this.#writer.finish(false));
  }

  /** Leaves the last frame where there is no other screen to go back to, and gives the terminal back. */
  finish(buffer: CellBuffer): void {
    if (!this.backend.interactive) this.#write(`${buffer.text().trimEnd()}\n`);
    else if (this.#writer instanceof InlineWriter) this.#write(this.#writer.finish(true));
    this.#write(this.#graphics?.clear() ?? '');
    this.backend.stop();
    this.#write(this.#held);
  }

  #write(data: string): void {
    if (data) this.backend.write(data);
  }
}
