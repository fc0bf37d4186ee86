import type { Color } from '../color/color.js';
import type { ColorDepth } from '../color/depth.js';
import type { Size } from '../geometry/rect.js';
import type { TerminalEvent } from '../input/events.js';
import { InputParser } from '../input/parser.js';
import type { OutputOptions } from '../screen/output/output-options.js';
import type { Backend, BackendListener } from './backend.js';
import { checkedSize } from './screen-size.js';

/** A terminal that exists only in memory. Its input goes through the real parser. */
export class MemoryBackend implements Backend {
  readonly interactive = true;
  readonly blocked = false;
  readonly output: OutputOptions;
  size: Size;
  suspended = false;
  clipboard: string | undefined;
  /** All that was written since it was last emptied. */
  written = '';
  #listener: BackendListener | undefined;
  #events: TerminalEvent[] = [];
  readonly #parser = new InputParser({
    event: (event) => this.#events.push(event),
    release: (event) => this.#events.push(event),
    reply: () => {},
  });

  constructor(size: Size, depth: ColorDepth) {
    this.size = checkedSize(size);
    this.output = { depth, synchronized: false, hyperlinks: true, styledUnderlines: true };
  }

  /** Delivers one read. With `silence`, nothing follows it, so a lone Escape is a key. */
  feed(bytes: string | Uint8Array, silence: boolean): void {
    this.#parser.feed(typeof bytes === 'string' ? Buffer.from(bytes) : bytes);
    if (silence) this.#parser.flush();
    const events = this.#events;
    this.#events = [];
    if (events.length > 0) this.deliver(events);
  }

  deliver(events: TerminalEvent[]): void {
    this.#listener?.input(events);
  }

  resize(size: Size): void {
    this.size = checkedSize(size);
    this.#listener?.resize();
  }

  start(listener: BackendListener): void {
    this.#listener = listener;
  }

  write(data: string): void {
    this.written += data;
  }

  stop(): void {
    this.#listener = undefined;
  }

  async suspend<T>(work: () => T | Promise<T>): Promise<T> {
    this.suspended = true;
    try {
      return await work();
    } finally {
      this.suspended = false;
      this.#listener?.redraw();
    }
  }

  copy(text: string): void {
    this.clipboard = text;
  }

  stopProcess(): void {}

  setTitle(): void {}

  bell(): void {}

  background(): Promise<Color | undefined> {
    return Promise.resolve(undefined);
  }
}
