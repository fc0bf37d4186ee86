import { StringDecoder } from 'node:string_decoder';
import { PasteEvent } from './events.js';

/** The most bytes that a paste keeps. */
export const MAX_PASTE_BYTES = 16 * 1024 * 1024;

const END = Buffer.from('\x1b[201~');

/** Collects one bracketed paste, looking at each byte once. */
export class PasteReader {
  readonly #decoder = new StringDecoder('utf8');
  #text = '';
  #size = 0;
  /** How much of the end marker the last bytes were. */
  #matched = 0;

  /** Reads from `start` on. Returns the index after the end marker, or -1 while the paste goes on. */
  read(bytes: Uint8Array, start: number): number {
    let index = start;
    // Bytes held back from the last chunk are text after all if the marker does not go on.
    if (this.#matched > 0) {
      while (index < bytes.length && bytes[index] === END[this.#matched]) {
        index++;
        if (++this.#matched === END.length) return index;
      }
      if (index === bytes.length) return -1;
      this.#keep(END.subarray(0, this.#matched));
      this.#matched = 0;
    }
    const from = index;
    while (index < bytes.length && this.#matched < END.length) {
      const byte = bytes[index++];
      this.#matched = byte === END[this.#matched] ? this.#matched + 1 : byte === END[0] ? 1 : 0;
    }
    this.#keep(bytes.subarray(from, index - this.#matched));
    return this.#matched === END.length ? index : -1;
  }

  /** The event for all that was read. */
  finish(): PasteEvent {
    const truncated = this.#size > MAX_PASTE_BYTES;
    return new PasteEvent(truncated ? this.#text : this.#text + this.#decoder.end(), truncated);
  }

  #keep(bytes: Uint8Array): void {
    const room = MAX_PASTE_BYTES - this.#size;
    if (room > 0) this.#text += this.#decoder.write(bytes.subarray(0, room));
    this.#size += bytes.length;
  }
}
