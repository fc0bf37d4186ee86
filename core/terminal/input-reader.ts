import type { TerminalEvent } from '../input/events.js';
import { InputParser } from '../input/parser.js';
import type { TerminalInput } from './process-terminal.js';

/** After this much silence in a paste, a lone Ctrl+C is a person trying to get out. */
const STALLED_PASTE_MS = 1000;

/** Takes what an `InputReader` reads. */
interface ReaderSink {
  events(events: TerminalEvent[]): void;
  reply(sequence: string): void;
}

/** Reads a stream in raw mode, from its construction until `close()`. It has a timer only while input is pending. */
export class InputReader {
  readonly #input: TerminalInput;
  readonly #sink: ReaderSink;
  readonly #parser: InputParser;
  readonly #wasRaw: boolean;
  readonly #wasFlowing: boolean;
  #events: TerminalEvent[] = [];
  #timer: NodeJS.Timeout | undefined;
  #reads = 0;
  #lastPasteRead = 0;
  #mouseActive = false;

  constructor(input: TerminalInput, sink: ReaderSink) {
    this.#input = input;
    this.#sink = sink;
    this.#parser = new InputParser({
      event: (event) => this.#events.push(event),
      release: (event) => this.#events.push(event),
      reply: sink.reply,
    });
    this.#wasRaw = input.isRaw === true;
    this.#wasFlowing = input.readableFlowing === true;
    input.setRawMode?.(true);
    input.on('data', this.#read).resume();
  }

  /** Whether the last event came from the mouse, so that more reports may be on their way. */
  get mouseActive(): boolean {
    return this.#mouseActive;
  }

  /** Reads bytes for their replies alone. */
  skim(bytes: Uint8Array): void {
    this.#parser.feed(bytes);
    this.#events = [];
  }

  /** Leaves the stream as it was found, but paused in any case if it is `lent` to another program. */
  close(lent: boolean): void {
    this.#cancelTimer();
    this.#input.off('data', this.#read);
    if (lent || !this.#wasFlowing) this.#input.pause();
    this.#input.setRawMode?.(this.#wasRaw);
  }

  readonly #read = (chunk: Uint8Array | string): void => {
    const parser = this.#parser;
    this.#cancelTimer();
    if (parser.pasting && Date.now() - this.#lastPasteRead >= STALLED_PASTE_MS && isCtrlC(chunk))
      parser.abandonPaste();
    parser.feed(chunk);
    if (parser.pasting) this.#lastPasteRead = Date.now();
    if (parser.pending) this.#timer = setTimeout(this.#timedOut, parser.patience);
    this.#deliver();
  };

  /** Timers run before reads, so after a busy spell the rest of a sequence may be waiting: look once more. */
  readonly #timedOut = (): void => {
    const reads = this.#reads;
    setImmediate(() => {
      if (reads !== this.#reads) return;
      this.#parser.flush();
      this.#deliver();
    });
  };

  #cancelTimer(): void {
    this.#reads++;
    if (this.#timer) clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #deliver(): void {
    const events = this.#events;
    if (events.length === 0) return;
    this.#events = [];
    this.#mouseActive = events[events.length - 1]!.type === 'mouse';
    this.#sink.events(events);
  }
}

function isCtrlC(chunk: Uint8Array | string): boolean {
  // The kitty protocol sends it as a sequence, which varies with the lock keys and the layout.
  if (chunk.length > 32) return false;
  const events: TerminalEvent[] = [];
  new InputParser({ event: (event) => events.push(event), reply: () => {} }).feed(chunk);
  return events.length === 1 && events[0]!.type === 'key' && events[0]!.key === 'ctrl+c';
}
