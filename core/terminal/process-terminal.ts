import type { Readable, Writable } from 'node:stream';
import type { ReadStream } from 'node:tty';

/** Where keys come from: any readable stream, which is put in raw mode if it has one. */
export interface TerminalInput extends Readable {
  readonly isTTY?: boolean;
  readonly isRaw?: boolean;
  setRawMode?(raw: boolean): unknown;
}

/** Where frames go: any writable stream. One that has a size emits 'resize' when that changes. */
export interface TerminalOutput extends Writable {
  readonly isTTY?: boolean;
  readonly columns?: number;
  readonly rows?: number;
}

const POLL_MS = 2;

/** Like `process.stdin`, it is opened once and holds the process open only while it is read. */
let controllingTerminal: ReadStream | undefined;

/** Whether a stream is the process's stdin, stdout or stderr. It looks at `fd` first, as Node makes them on first use. */
export function isProcessStream(stream: TerminalInput | TerminalOutput): boolean {
  const { fd } = stream as { fd?: unknown };
  if (fd === 0) return stream === process.stdin;
  return fd === 1 ? stream === process.stdout : fd === 2 && stream === process.stderr;
}

/** The keyboard of a process whose stdin is a pipe or a file. Throws when it has none. */
export function openControllingTerminal(): TerminalInput {
  if (controllingTerminal && !controllingTerminal.destroyed) return controllingTerminal;
  const { openSync } = process.getBuiltinModule('node:fs');
  const tty = process.getBuiltinModule('node:tty');
  try {
    // Raw mode needs write access on Windows.
    const fd = openSync(process.platform === 'win32' ? '\\\\.\\CONIN$' : '/dev/tty', 'r+');
    // Only with `onread` does pause() stop reading at once, and leave the next key for a child process.
    const onread = {
      buffer: Buffer.allocUnsafe(65536),
      callback: (length: number, buffer: Uint8Array): boolean => {
        stream.emit('data', buffer.subarray(0, length));
        return true;
      },
    };
    const stream: ReadStream = new tty.ReadStream(fd, { onread } as object);
    return (controllingTerminal = stream);
  } catch (cause) {
    throw new Error(
      'This app needs a keyboard, but its input is not a terminal and the process has no terminal to read from. ' +
        'Run it in a terminal (with ssh -t or docker run -it, for example).',
      { cause },
    );
  }
}

/** Stops the whole thread for a while. */
export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/**
 * Reads the process's terminal for as long as `wanted()` holds, without the event loop, which may never run again.
 * It takes one byte at a time, so that what is typed afterwards is left for the shell.
 */
export function readTerminalWhile(wanted: () => boolean, take: (bytes: Uint8Array) => void): void {
  if (!wanted()) return;
  // Importing node:fs as a module costs every app 2 ms at its start.
  const { closeSync, constants, openSync, readSync } = process.getBuiltinModule('node:fs');
  let fd: number;
  try {
    fd = openSync('/dev/tty', constants.O_RDONLY | constants.O_NONBLOCK);
  } catch {
    return;
  }
  const byte = new Uint8Array(1);
  while (wanted()) {
    try {
      if (readSync(fd, byte) === 0) break;
      take(byte);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') break;
      sleep(POLL_MS);
    }
  }
  closeSync(fd);
}
