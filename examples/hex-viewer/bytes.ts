import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';

/** Bytes that are read only when they are asked for. */
export interface Bytes {
  readonly size: number;
  /** Gives fewer than `length` at the end. */
  read(offset: number, length: number): Uint8Array;
}

/** The bytes of a file, which stays open until `close()`. */
export class FileBytes implements Bytes {
  readonly size: number;
  readonly #descriptor: number;

  constructor(path: string) {
    // A folder or a pipe has no size to scroll through, and opening a pipe would wait for its writer.
    if (!statSync(path).isFile()) throw new Error(`${path} is not a regular file.`);
    this.#descriptor = openSync(path, 'r');
    this.size = fstatSync(this.#descriptor).size;
  }

  read(offset: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    return bytes.subarray(0, readSync(this.#descriptor, bytes, 0, length, offset));
  }

  close(): void {
    closeSync(this.#descriptor);
  }
}
