const ESCAPE = 0x1b;
const BRACKET = 0x5b;
const ZERO = 0x30;

/** Collects a frame as UTF-8. Adding to a string cell by cell would make garbage for each one. */
export class ByteSink {
  #bytes = Buffer.allocUnsafeSlow(16_384);
  length = 0;

  byte(value: number): void {
    if (this.length === this.#bytes.length) this.#grow(1);
    this.#bytes[this.length++] = value;
  }

  /** A character of the Basic Multilingual Plane. */
  unit(code: number): void {
    if (code < 0x80) return this.byte(code);
    if (code < 0x800) this.byte(0xc0 | (code >> 6));
    else {
      this.byte(0xe0 | (code >> 12));
      this.byte(0x80 | ((code >> 6) & 0x3f));
    }
    this.byte(0x80 | (code & 0x3f));
  }

  ascii(text: string): void {
    for (let index = 0; index < text.length; index++) this.byte(text.charCodeAt(index));
  }

  text(text: string): void {
    if (this.length + text.length * 3 > this.#bytes.length) this.#grow(text.length * 3);
    this.length += this.#bytes.write(text, this.length);
  }

  number(value: number): void {
    if (value > 9) this.number((value / 10) | 0);
    this.byte(ZERO + (value % 10));
  }

  /** A control sequence with one parameter, which is left out when it is the default of 1. */
  control(parameter: number, final: string): void {
    this.byte(ESCAPE);
    this.byte(BRACKET);
    if (parameter !== 1) this.number(parameter);
    this.byte(final.charCodeAt(0));
  }

  /** Returns what was collected and starts again. */
  take(): string {
    const text = this.#bytes.toString('utf8', 0, this.length);
    this.length = 0;
    return text;
  }

  #grow(needed: number): void {
    const bytes = Buffer.allocUnsafeSlow((this.length + needed) * 2);
    bytes.set(this.#bytes.subarray(0, this.length));
    this.#bytes = bytes;
  }
}

/** The bytes that `ByteSink.control` takes. */
export function controlLength(parameter: number): number {
  if (parameter === 1) return 3;
  return parameter < 10 ? 4 : parameter < 100 ? 5 : 6;
}
