const enum Byte {
  Escape = 0x1b,
  Bracket = 0x5b,
  Zero = 0x30,
}

/** Collects a frame as UTF-8. Adding to a string cell by cell would make garbage for each one. */
export class ByteSink {
  #bytes = Buffer.allocUnsafeSlow(16_384);
  length = 0;

  /** A character of the Basic Multilingual Plane. */
  unit(code: number): void {
    if (code >= 0x80) return this.#longUnit(code);
    if (this.length === this.#bytes.length) this.#grow(1);
    this.#bytes[this.length++] = code;
  }

  ascii(text: string): void {
    const { length } = text;
    const start = this.length;
    if (start + length > this.#bytes.length) this.#grow(length);
    const bytes = this.#bytes;
    for (let index = 0; index < length; index++) bytes[start + index] = text.charCodeAt(index);
    this.length = start + length;
  }

  text(text: string): void {
    if (this.length + text.length * 3 > this.#bytes.length) this.#grow(text.length * 3);
    this.length += this.#bytes.write(text, this.length);
  }

  /** A control sequence with one parameter, which is left out when it is the default of 1. */
  control(parameter: number, final: string): void {
    if (parameter > 999) return this.ascii(`\x1b[${parameter}${final}`);
    if (this.length + 6 > this.#bytes.length) this.#grow(6);
    const bytes = this.#bytes;
    let at = this.length;
    bytes[at++] = Byte.Escape;
    bytes[at++] = Byte.Bracket;
    if (parameter > 99) bytes[at++] = Byte.Zero + (parameter - (parameter % 100)) / 100;
    if (parameter > 9) bytes[at++] = Byte.Zero + ((parameter % 100) - (parameter % 10)) / 10;
    if (parameter !== 1) bytes[at++] = Byte.Zero + (parameter % 10);
    bytes[at++] = final.charCodeAt(0);
    this.length = at;
  }

  /** Puts text before all that was collected. */
  prepend(text: string): void {
    if (this.length + text.length > this.#bytes.length) this.#grow(text.length);
    this.#bytes.copyWithin(text.length, 0, this.length);
    this.length += this.#bytes.write(text, 0, 'latin1');
  }

  /** Returns what was collected and starts again, over the same memory. */
  take(): Uint8Array {
    const bytes = new Uint8Array(this.#bytes.buffer, 0, this.length);
    this.length = 0;
    return bytes;
  }

  #longUnit(code: number): void {
    if (this.length + 3 > this.#bytes.length) this.#grow(3);
    const bytes = this.#bytes;
    if (code < 0x800) bytes[this.length++] = 0xc0 | (code >> 6);
    else {
      bytes[this.length++] = 0xe0 | (code >> 12);
      bytes[this.length++] = 0x80 | ((code >> 6) & 0x3f);
    }
    bytes[this.length++] = 0x80 | (code & 0x3f);
  }

  #grow(needed: number): void {
    const bytes = Buffer.allocUnsafeSlow((this.length + needed) * 2);
    bytes.set(this.#bytes.subarray(0, this.length));
    this.#bytes = bytes;
  }
}

/** The text of what a sink has collected. */
export const decode = (bytes: Uint8Array): string => Buffer.from(bytes.buffer, 0, bytes.length).toString();

/** The bytes that `ByteSink.control` takes. */
export function controlLength(parameter: number): number {
  if (parameter === 1) return 3;
  return parameter < 10 ? 4 : parameter < 100 ? 5 : 6;
}
