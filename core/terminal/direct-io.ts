// A key's way through Node's streams costs as much as drawing its frame. On the process's own terminal, where
// nothing is ever queued, these two skip the part that does no work.
import type { TerminalInput, TerminalOutput } from './process-terminal.js';

/**
 * Gives each chunk of a flowing terminal to its listeners, as `push()` does, but without the tick that then reads
 * ahead: a terminal is read until it is paused anyway. Returns the undo.
 */
export function skipReadAhead(input: TerminalInput): () => void {
  if (Object.hasOwn(input, 'push')) return () => {};
  const queue = input.push.bind(input);
  input.push = (chunk: unknown, encoding?: BufferEncoding): boolean => {
    const isPlain = input.readableFlowing && input.readableLength === 0 && !input.readableEncoding;
    if (chunk === null || !isPlain) return queue(chunk, encoding);
    input.emit('data', chunk);
    return true;
  };
  return () => void Reflect.deleteProperty(input, 'push');
}

/**
 * What writes to a terminal's descriptor, where Node's own write would block until it is done too. It returns
 * `false` for bytes that must go through the stream.
 */
export function directWriter(output: TerminalOutput, fd: number): (bytes: Uint8Array) => boolean {
  const { writeSync } = process.getBuiltinModule('node:fs');
  const { write } = Object.getPrototypeOf(output) as { write: unknown };
  return (bytes) => {
    // They must not pass what the stream holds, nor whoever has replaced write().
    if (output.writableLength > 0 || output.write !== write) return false;
    let written: number;
    try {
      written = writeSync(fd, bytes);
    } catch {
      // The stream tries again, and reports a failure in its own way.
      return false;
    }
    // A signal can cut a write short.
    if (written < bytes.length) output.write(Buffer.from(bytes.subarray(written)));
    return true;
  };
}
