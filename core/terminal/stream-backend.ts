import { nextTurn } from '../base/next-turn.js';
import type { Color } from '../color/color.js';
import type { Size } from '../geometry/rect.js';
import type { TerminalEvent } from '../input/events.js';
import type { OutputOptions } from '../screen/output/output-options.js';
import { sanitize } from '../text/characters/sanitize.js';
import type { Backend, BackendListener, ImageSupport } from './backend.js';
import { detectCapabilities, isBasic, isMultiplexed, isXterm, receivesMouse } from './capabilities.js';
import type { Environment } from './capabilities.js';
import { InputReader } from './input-reader.js';
import { modeSequences } from './modes.js';
import { guardProcess, hangUp, stopProcess } from './process-guard.js';
import { isProcessStream, openControllingTerminal, readTerminalWhile } from './process-terminal.js';
import type { TerminalInput, TerminalOutput } from './process-terminal.js';
import { Queries, Query } from './queries.js';
import { screenSize } from './screen-size.js';
import type { StreamBackendOptions } from './stream-options.js';
import { TerminalWriter } from './terminal-writer.js';

const COLOR_DEPTHS = ['none', 16, 256, 'truecolor'];
const PUSH_TITLE = '\x1b[22;2t';
const POP_TITLE = '\x1b[23;2t';
/** How long a terminal that is behind has to catch up before it counts as stalled. */
const CATCH_UP_MS = 1000;

/**
 * A terminal at the end of a pair of streams: the process's own, a socket or an SSH channel.
 * Only on the process's own streams does it watch for signals, exit and uncaught errors.
 *
 * @example new StreamBackend({ input: socket, output: socket, size: { width: 100, height: 30 } })
 */
export class StreamBackend implements Backend {
  readonly interactive: boolean;
  readonly output: OutputOptions;

  readonly #givenInput: TerminalInput | undefined;
  readonly #stream: TerminalOutput;
  readonly #env: Environment;
  readonly #modes: { enter: string; leave: string };
  readonly #queries = new Queries();
  /** Whether only the terminal itself can tell its size, as over a plain socket. */
  readonly #asksSize: boolean;
  #size: Size;
  #title: string | undefined;
  #input: TerminalInput | undefined;
  /** Whether the input is the process's own terminal. */
  #localInput = false;
  /** Set from start() to stop(). */
  #listener: BackendListener | undefined;
  /** Set while the terminal is held and has a keyboard. */
  #reader: InputReader | undefined;
  #undo: (() => void)[] = [];
  #suspensions = 0;
  /** Takes the stream's place during a run on the process's own terminal. */
  #writer: TerminalWriter | undefined;
  /** The latest command of each kind that came while the output was blocked. */
  readonly #postponed = new Map<string, string>();
  #unguard: (() => void) | undefined;
  /** Set when a signal ends the run, which must then not wait for a stalled terminal. */
  #giveUp: (() => void) | undefined;

  constructor(options: StreamBackendOptions = {}) {
    const { output = process.stdout, size, colorDepth, mouse = true, inline = false } = options;
    if (colorDepth !== undefined && !COLOR_DEPTHS.includes(colorDepth)) {
      throw new Error(
        `colorDepth must be 'none', 16, 256 or 'truecolor', not ${JSON.stringify(colorDepth)}.`,
      );
    }
    const local = isProcessStream(output);
    this.#givenInput = options.input;
    this.#stream = output;
    this.#env = options.env ?? (local ? process.env : { TERM: 'xterm-256color' });
    const { interactive, ...detected } = detectCapabilities(this.#env, output.isTTY ?? !local);
    this.interactive = interactive;
    this.output = { ...detected, depth: colorDepth ?? detected.depth };
    this.#asksSize = !local && size === undefined && output.columns === undefined;
    this.#modes = modeSequences({
      inline,
      // Reports count rows from the top of the screen, and an inline app does not know which row it is on.
      mouse: mouse && !inline && (!local || receivesMouse(process.platform, process.versions.node)),
      keyboard: !isBasic(this.#env),
      keyReleases: options.keyReleases === true,
      xterm: isXterm(this.#env),
      sizeReports: this.#asksSize,
    });
    this.#size = screenSize(size?.width ?? output.columns, size?.height ?? output.rows);
  }

  get size(): Size {
    return this.#size;
  }

  get blocked(): boolean {
    if (this.#writer) return this.#writer.blocked;
    return this.#stream.writableLength > 0 && this.#stream.writableNeedDrain;
  }

  get suspended(): boolean {
    return this.#suspensions > 0 && this.#listener !== undefined;
  }

  start(listener: BackendListener): void {
    if (this.#listener) throw new Error('This backend is already started.');
    const input = (this.#input = this.#chooseInput());
    this.#listener = listener;
    if (input) this.#watch(input, this.#localInput, ['end', 'close', 'error']);
    this.#watch(this.#stream, isProcessStream(this.#stream), ['close', 'error']);
    this.#listen(this.#stream, 'resize', () =>
      this.resize({ width: this.#stream.columns ?? 0, height: this.#stream.rows ?? 0 }),
    );
    this.#listen(this.#stream, 'drain', () => this.#drained());
    this.#writer = this.#openWriter();
    if (this.#localInput || isProcessStream(this.#stream)) this.#guard();
    // Streams that ended before now will not say so again.
    if (!this.#stream.writable || input?.readable === false) process.nextTick(() => this.#end());
    else this.#acquire(this.#openingQuestions());
  }

  write(data: string): void {
    if (data !== '' && !this.suspended) this.#send(data);
  }

  stop(): void {
    if (!this.#listener) return;
    const held = !this.suspended;
    const writer = this.#writer;
    const giveUp = this.#giveUp;
    this.#listener = this.#giveUp = undefined;
    if (held) this.#leaveModes();
    if (writer?.blocked) {
      // No listener can run during the wait, so signals get their default action back.
      this.#unguard?.();
      writer.flush(CATCH_UP_MS);
    }
    this.#releaseInput(false);
    this.#title = undefined;
    this.#unguard?.();
    for (const undo of this.#undo.splice(0)) undo();
    // What the program prints next must come after the terminal is restored.
    if (!giveUp) writer?.flush(Infinity);
    else if (writer?.blocked) giveUp();
    writer?.close();
  }

  /** Sets the size, for a transport that reports it apart from its streams, as SSH does. */
  resize({ width, height }: Size): void {
    const size = screenSize(width, height);
    if (size.width === this.#size.width && size.height === this.#size.height) return;
    this.#size = size;
    if (!this.suspended) this.#tell((to) => to.resize());
  }

  async suspend<T>(work: () => T | Promise<T>): Promise<T> {
    if (!this.#listener) return work();
    const size = this.#size;
    if (this.#suspensions++ === 0) this.#leaveModes();
    try {
      if (this.#writer?.blocked) await this.#writer.drained();
      this.#releaseInput(true);
      return await work();
    } finally {
      // Signals sent to a synchronous child reach this process at the loop's next poll: let those pass first.
      await nextTurn();
      await nextTurn();
      if (this.#suspensions === 1) this.#refreshSize();
      if (--this.#suspensions === 0 && this.#listener) this.#comeBack(size !== this.#size);
    }
  }

  stopProcess(): void {
    if (!this.#localInput || !this.#reader || process.platform === 'win32') return;
    // Pid 0 is the whole process group: the shell waits for `npm start`, not for this process alone.
    this.suspend(() => stopProcess(0)).catch((error: unknown) => this.#fail(error));
  }

  copy(text: string): void {
    if (isBasic(this.#env)) return;
    this.#commandOrPostpone('copy', `\x1b]52;c;${Buffer.from(text).toString('base64')}\x07`);
  }

  setTitle(text: string): void {
    if (isBasic(this.#env)) return;
    const isFirst = this.#title === undefined;
    this.#title = `\x1b]2;${sanitize(text)}\x07`;
    if (isFirst) this.#command(PUSH_TITLE + this.#title);
    else this.#commandOrPostpone('title', this.#title);
  }

  bell(): void {
    this.#commandOrPostpone('bell', '\x07');
  }

  async background(): Promise<Color | undefined> {
    await this.#ask(Query.BACKGROUND);
    return this.#queries.answers.background;
  }

  async imageSupport(): Promise<ImageSupport> {
    // Terminal.app would print the kitty query, and a multiplexer would take it for a title.
    const safe = !isMultiplexed(this.#env) && this.#env.TERM_PROGRAM !== 'Apple_Terminal';
    await this.#ask((safe ? Query.KITTY_GRAPHICS : '') + Query.PIXEL_SIZES);
    return this.#queries.imageSupport(this.#size);
  }

  #chooseInput(): TerminalInput | undefined {
    const input = this.#givenInput ?? process.stdin;
    this.#localInput = isProcessStream(input);
    if (!this.#localInput || input.isTTY) return input;
    return this.interactive ? openControllingTerminal() : undefined;
  }

  #openWriter(): TerminalWriter | undefined {
    if (!this.#stream.isTTY || !isProcessStream(this.#stream)) return undefined;
    return TerminalWriter.open((this.#stream as typeof process.stdout).fd, {
      drain: () => this.#drained(),
      error: () => this.#listener && hangUp(),
    });
  }

  #drained(): void {
    if (!this.suspended) this.#sendPostponed();
    this.#tell((to) => to.drain());
  }

  #listen(stream: TerminalInput | TerminalOutput, event: string, handler: () => void): void {
    stream.on(event, handler);
    this.#undo.push(() => stream.off(event, handler));
  }

  #watch(stream: TerminalInput | TerminalOutput, local: boolean, endings: string[]): void {
    // A stream that has failed says so a tick later, and by then the other one may have ended the backend.
    this.#undo.push(() => stream.errored && stream.once('error', () => {}));
    for (const event of endings)
      this.#listen(stream, event, () => (local && this.#listener ? hangUp() : this.#end()));
  }

  #guard(): void {
    this.#unguard = guardProcess({
      isSuspended: () => this.suspended,
      end: (giveUp) => {
        this.#giveUp = giveUp;
        this.#end();
      },
      fail: (error) => this.#fail(error),
      lend: (work) => void this.suspend(work).catch((error: unknown) => this.#fail(error)),
      continued: () => {
        if (this.suspended) return;
        this.#leaveModes();
        this.#releaseInput(true);
        this.#refreshSize();
        this.#comeBack(false);
      },
    });
  }

  /** Nothing waits for the answers. On Windows they could not be kept from the shell after a quick exit. */
  #openingQuestions(): string {
    if (!this.interactive || isBasic(this.#env) || (this.#localInput && process.platform === 'win32'))
      return '';
    // Terminal.app prints the last letter of a mode query.
    if (this.#env.TERM_PROGRAM === 'Apple_Terminal') return '';
    const size = this.#asksSize ? Query.SIZE : '';
    return this.#queries.open(Query.SYNCHRONIZED_OUTPUT + Query.KITTY_KEYBOARD + size);
  }

  /** Raw mode comes first: replies must not be echoed, and Windows drops mouse modes that are set before it. */
  #acquire(questions = ''): void {
    const reader =
      this.#input && new InputReader(this.#input, { events: this.#deliver, reply: this.#takeReply });
    // Setting raw mode on a terminal that is gone ends the backend there and then.
    if (!this.#listener) return reader?.close(false);
    this.#reader = reader;
    this.#command(this.#modes.enter + (this.#title ? PUSH_TITLE + this.#title : '') + questions);
  }

  #leaveModes(): void {
    this.#sendPostponed();
    if (this.interactive) this.#send(this.#modes.leave + (this.#title ? POP_TITLE : ''));
  }

  #releaseInput(lent: boolean): void {
    const reader = this.#reader;
    const queries = this.#queries;
    this.#reader = undefined;
    // What the terminal has yet to send would land in the shell. A last query marks the end of any mouse reports.
    const drains = reader && this.#localInput && process.platform !== 'win32' && !this.#writer?.blocked;
    if (drains && reader.mouseActive && queries.answered) this.#send(queries.open(''));
    if (drains)
      readTerminalWhile(
        () => queries.outstanding,
        (bytes) => reader.skim(bytes),
      );
    queries.cancel();
    reader?.close(lent);
  }

  #comeBack(resized: boolean): void {
    this.#acquire();
    if (resized) this.#tell((to) => to.resize());
    this.#tell((to) => to.redraw());
  }

  /** A process in the background gets no SIGWINCH, and that is what makes Node read the size again. */
  #refreshSize(): void {
    if (this.#listener && this.#stream.isTTY && isProcessStream(this.#stream)) process.emit('SIGWINCH');
  }

  readonly #deliver = (events: TerminalEvent[]): void => {
    try {
      this.#listener?.input(events);
    } catch (error) {
      this.#listenerFailed(error);
    }
  };

  readonly #takeReply = (reply: string): void => {
    const size = this.#asksSize && this.#queries.sizeIn(reply);
    if (size) return this.resize(size);
    this.#queries.read(reply);
    this.output.synchronized = this.#queries.answers.synchronized ?? this.output.synchronized;
  };

  async #ask(questions: string): Promise<void> {
    if (!this.#reader || this.suspended || !this.interactive || isBasic(this.#env)) return;
    await this.#queries.ask(questions, (data) => this.#send(data));
  }

  #command(sequence: string): void {
    if (this.interactive && this.#listener) this.write(sequence);
  }

  /** Only the latest of a kind matters, so a blocked output does not pile them up. */
  #commandOrPostpone(kind: string, sequence: string): void {
    if (this.blocked && this.interactive && this.#listener && !this.suspended)
      this.#postponed.set(kind, sequence);
    else this.#command(sequence);
  }

  #sendPostponed(): void {
    const commands = [...this.#postponed.values()].join('');
    this.#postponed.clear();
    if (commands) this.#send(commands);
  }

  #send(data: string): void {
    if (this.#writer && !this.#writer.closed) return this.#writer.write(data);
    const stream = this.#stream;
    if (!stream.writable) return;
    // A write can fail after stop(), when an 'error' with no listener would end the process.
    stream.write(data, (error) => {
      if (error && stream.listenerCount('error') === 0) stream.once('error', () => {});
    });
  }

  /** A listener that throws must not take down a server that runs other apps. */
  #tell(call: (listener: BackendListener) => void): void {
    try {
      if (this.#listener) call(this.#listener);
    } catch (error) {
      this.#listenerFailed(error);
    }
  }

  #listenerFailed(error: unknown): void {
    if (!this.#listener) throw error;
    this.#fail(error);
  }

  #end(): void {
    const listener = this.#listener;
    this.stop();
    listener?.end();
  }

  #fail(error: unknown): void {
    const listener = this.#listener;
    this.stop();
    listener?.failure(error);
  }
}
