import { sleep } from './process-terminal.js';

const FIRST_RETRY_MS = 1;
const LONGEST_RETRY_MS = 50;

/** What a `TerminalWriter` reports, always from a later turn than the write. */
interface WriterListener {
  /** The terminal has taken all that was queued. */
  drain(): void;
  /** The terminal is gone. */
  error(): void;
}

// Importing node:fs as a module costs every app 2 ms at its start.
const fs = process.getBuiltinModule('node:fs');

/**
 * Writes to the process's terminal without waiting for it, and queues what it does not take.
 *
 * Node puts every `tty.WriteStream` in blocking mode, so a terminal that stops reading would stop the event loop.
 * Opening the device again gives a descriptor with flags of its own: it can be non-blocking while stdout, and the
 * programs that share it, stay as they are. Node cannot watch a descriptor for room, so a timer tries again.
 */
export class TerminalWriter {
  /** A writer for the terminal on `fd`, or nothing where its device cannot be opened, as on Windows or after `su`. */
  static open(fd: number, listener: WriterListener): TerminalWriter | undefined {
    if (process.platform === 'win32') return undefined;
    const { O_WRONLY, O_NONBLOCK, O_NOCTTY } = fs.constants;
    try {
      const path = devicePath(fd);
      if (!path) return undefined;
      return new TerminalWriter(fs.openSync(path, O_WRONLY | O_NONBLOCK | O_NOCTTY), listener);
    } catch {
      return undefined;
    }
  }

  readonly #fd: number;
  readonly #listener: WriterListener;
  readonly #queue: Uint8Array[] = [];
  readonly #waiters: (() => void)[] = [];
  #timer: NodeJS.Timeout | undefined;
  #retryDelay = FIRST_RETRY_MS;
  #state: 'open' | 'closing' | 'closed' = 'open';

  private constructor(fd: number, listener: WriterListener) {
    this.#fd = fd;
    this.#listener = listener;
  }

  /** Whether the terminal has yet to take something. */
  get blocked(): boolean {
    return this.#queue.length > 0;
  }

  get closed(): boolean {
    return this.#state === 'closed';
  }

  write(data: string): void {
    if (this.#queue.push(Buffer.from(data)) > 1) return;
    this.#sendQueued();
    if (this.blocked) this.#retryLater();
  }

  /** Resolves once the queue is empty. */
  drained(): Promise<void> {
    return this.blocked ? new Promise((resolve) => this.#waiters.push(resolve)) : Promise.resolve();
  }

  /** Waits until the queue is empty or the time is up, without the event loop, which may never run again. */
  flush(milliseconds: number): void {
    const deadline = Date.now() + milliseconds;
    while (this.blocked && Date.now() < deadline) {
      sleep(this.#nextDelay());
      this.#sendQueued();
    }
  }

  /** Closes the descriptor once the queue is empty. What is still queued does not keep the process alive. */
  close(): void {
    if (this.closed) return;
    this.#state = 'closing';
    this.#timer?.unref();
    if (!this.blocked) this.#emptied();
  }

  #sendQueued(): void {
    const queue = this.#queue;
    let sent = 0;
    try {
      while (sent < queue.length) {
        const bytes = queue[sent]!;
        const written = fs.writeSync(this.#fd, bytes);
        this.#retryDelay = FIRST_RETRY_MS;
        if (written === bytes.length) sent++;
        else queue[sent] = bytes.subarray(written);
      }
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== 'EAGAIN' && code !== 'EINTR') {
        sent = queue.length;
        process.nextTick(() => this.#listener.error());
      }
    }
    queue.splice(0, sent);
    if (!this.blocked) this.#emptied();
  }

  #retryLater(): void {
    this.#timer = setTimeout(() => {
      this.#sendQueued();
      if (this.blocked) this.#retryLater();
      else this.#listener.drain();
    }, this.#nextDelay());
    if (this.#state === 'closing') this.#timer.unref();
  }

  /** The pauses are short while the terminal makes progress, and grow while it makes none. */
  #nextDelay(): number {
    const delay = this.#retryDelay;
    this.#retryDelay = Math.min(delay * 2, LONGEST_RETRY_MS);
    return delay;
  }

  #emptied(): void {
    clearTimeout(this.#timer);
    for (const resolve of this.#waiters.splice(0)) resolve();
    if (this.#state !== 'closing') return;
    this.#state = 'closed';
    fs.closeSync(this.#fd);
  }
}

/** What `ttyname()` would say. `/dev/tty` will not do, since stdout need not be the controlling terminal. */
function devicePath(fd: number): string | undefined {
  if (process.platform === 'linux') {
    const link = `/proc/self/fd/${fd}`;
    // Opening the master side of a pseudo-terminal again would make a new one.
    return fs.readlinkSync(link).endsWith('/ptmx') ? undefined : link;
  }
  // On macOS, opening /dev/fd/1 only duplicates the descriptor, so the device is found by its number.
  const { rdev } = fs.fstatSync(fd);
  return ['/dev/pts', '/dev']
    .filter((folder) => fs.existsSync(folder))
    .flatMap((folder) => fs.readdirSync(folder).map((name) => `${folder}/${name}`))
    .filter((path) => /^\/dev\/(pts\/\d|tty.)/.test(path))
    .find((path) => fs.statSync(path, { throwIfNoEntry: false })?.rdev === rdev);
}
