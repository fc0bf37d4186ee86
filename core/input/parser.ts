import { decodeCharacter, decodeCsiKey, decodeSs3Key } from './decode-keys.js';
import { decodeMouse, decodeSgrMouse } from './decode-mouse.js';
import { TerminalFocusEvent, releases } from './events.js';
import type { TerminalEvent } from './events.js';
import { ALT } from './key-stroke.js';
import { PasteReader } from './paste-reader.js';

/** The most bytes in the body of an escape sequence. A longer one is read to its end and dropped. */
export const MAX_SEQUENCE_BYTES = 4096;

/** Takes what the parser finds. */
interface InputSink {
  /** @internal Hears a key's release, which is otherwise dropped. */
  release?(event: TerminalEvent): void;
  event(event: TerminalEvent): void;
  /** A whole sequence that is no event, as the answer to a query is. */
  reply(sequence: string): void;
}

type State = 'ground' | 'return' | 'utf8' | 'escape' | 'csi' | 'ss3' | 'string' | 'string-escape' | 'x10';

const ESC = 0x1b;
const BEL = 0x07;
const LINE_FEED = 0x0a;
const RETURN = 0x0d;

/** How replies begin after `ESC ]`, `ESC P` and `ESC _`. Anything else was Alt and that key. */
const STRING_STARTS: Readonly<Record<string, RegExp>> = { ']': /[\dlL]/, P: /[\d>!$+=]/, _: /G/ };

/** The least code point that needs a UTF-8 sequence of each length. */
const UTF8_MINIMUM = [0, 0, 0x80, 0x800, 0x10000];

const KEY_PATIENCE_MS = 50;
const SEQUENCE_PATIENCE_MS = 500;

/** Turns a terminal's bytes into events. How the bytes are cut into chunks makes no difference. It owns no timer. */
export class InputParser {
  readonly #sink: InputSink;
  #state: State = 'ground';
  /** An Esc came before what is being read: Alt if that is a legacy key, else the Escape key. */
  #prefixed = false;
  /** The character after Esc that opened the sequence. */
  #opener = '';
  /** The sequence's bytes since then, one character each. */
  #body = '';
  #codePoint = 0;
  #utf8Length = 0;
  #utf8Missing = 0;
  #paste: PasteReader | undefined;
  /** Until the terminal says that it speaks the kitty protocol, a Tab may be Ctrl+I. */
  #ambiguous = true;

  constructor(sink: InputSink) {
    this.#sink = sink;
  }

  /** Whether the input ends in something that `flush()` would settle. Never during a paste. */
  get pending(): boolean {
    return this.#state !== 'ground';
  }

  /** The milliseconds of silence to allow before `flush()`: few if what is pending can be a whole key. */
  get patience(): number {
    return this.#body !== '' || this.#state === 'utf8' || this.#state === 'x10'
      ? SEQUENCE_PATIENCE_MS
      : KEY_PATIENCE_MS;
  }

  /** Whether a paste has begun and not ended. */
  get pasting(): boolean {
    return this.#paste !== undefined;
  }

  feed(chunk: Uint8Array | string): void {
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
    for (let index = 0; index < bytes.length;) {
      if (!this.#paste) {
        this.#read(bytes[index++]!);
        continue;
      }
      index = this.#paste.read(bytes, index);
      if (index < 0) return;
      const event = this.#paste.finish();
      this.#paste = undefined;
      this.#sink.event(event);
    }
  }

  /** Settles what is pending, after silence: a lone Esc is the Escape key, and half a sequence is dropped. */
  flush(): void {
    const state = this.#state;
    const bare = this.#body === '' && (state === 'csi' || state === 'ss3' || state === 'string');
    if (this.#reset() && state !== 'utf8') this.#character(ESC, 0);
    if (state === 'escape') this.#character(ESC, 0);
    else if (bare) this.#character(this.#opener.charCodeAt(0), ALT);
  }

  /** Drops a paste whose end never came. */
  abandonPaste(): void {
    this.#paste = undefined;
  }

  #read(byte: number): void {
    switch (this.#state) {
      case 'ground':
        return this.#readGround(byte, 0);
      case 'return':
        // Some clients send Enter as CR LF.
        this.#state = 'ground';
        return byte === LINE_FEED ? undefined : this.#readGround(byte, 0);
      case 'utf8':
        return this.#readUtf8(byte);
      case 'escape':
        return this.#readEscape(byte);
      case 'csi':
        return this.#readCsi(byte);
      case 'ss3':
        return this.#readSs3(byte);
      case 'string':
        return this.#readString(byte);
      case 'string-escape':
        if (byte === 0x5c) return this.#finishString('\x1b\\');
        this.#interrupt(ESC);
        return this.#read(byte);
      case 'x10':
        return this.#readX10(byte);
    }
  }

  #readGround(byte: number, modifiers: number): void {
    if (byte === ESC) {
      this.#state = 'escape';
    } else if (byte < 0x80) {
      if (byte === RETURN) this.#state = 'return';
      this.#character(byte, modifiers);
    } else if (byte >= 0xc2 && byte <= 0xf4) {
      this.#state = 'utf8';
      this.#prefixed = modifiers !== 0;
      this.#utf8Length = byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
      this.#utf8Missing = this.#utf8Length - 1;
      this.#codePoint = byte & (0x7f >> this.#utf8Length);
    }
  }

  #readUtf8(byte: number): void {
    if ((byte & 0xc0) !== 0x80) return this.#interrupt(byte);
    this.#codePoint = (this.#codePoint << 6) | (byte & 0x3f);
    if (--this.#utf8Missing > 0) return;
    const modifiers = this.#reset() ? ALT : 0;
    if (this.#codePoint >= UTF8_MINIMUM[this.#utf8Length]!) this.#character(this.#codePoint, modifiers);
  }

  #readEscape(byte: number): void {
    const opener = (this.#opener = String.fromCharCode(byte));
    if (opener === '[') this.#state = 'csi';
    else if (opener === 'O') this.#state = 'ss3';
    else if (STRING_STARTS[opener]) this.#state = 'string';
    else if (byte === ESC) {
      if (this.#prefixed) this.#character(ESC, 0);
      this.#prefixed = true;
    } else {
      if (this.#reset()) this.#character(ESC, 0);
      this.#readGround(byte, ALT);
    }
  }

  #readCsi(byte: number): void {
    if (byte < 0x20 || byte > 0x7e) return this.#interrupt(byte);
    const character = String.fromCharCode(byte);
    if (this.#body === '' && character === 'M') this.#state = 'x10';
    else if (this.#body === '' && character === '[') this.#append(byte);
    // rxvt ends shifted keys with '$', which elsewhere comes before the final byte.
    else if (byte >= 0x40 || (character === '$' && /^\d+$/.test(this.#body))) this.#finishCsi(character);
    else this.#append(byte);
  }

  #finishCsi(final: string): void {
    const body = this.#body;
    const prefixed = this.#reset();
    if (body.length > MAX_SEQUENCE_BYTES) return;
    const takesAlt = prefixed && final !== 'u';
    const key = decodeCsiKey(body, final, takesAlt ? ALT : 0);
    if (prefixed && !(key?.alt && takesAlt)) this.#character(ESC, 0);
    if (final === '~' && body === '200') this.#paste = new PasteReader();
    else if (key && releases.has(key)) this.#sink.release?.(key);
    else if (key !== undefined) this.#emit(key);
    else if (body[0] === '<' && (final === 'M' || final === 'm')) this.#emit(decodeSgrMouse(body, final));
    else if (body === '' && (final === 'I' || final === 'O'))
      this.#emit(new TerminalFocusEvent(final === 'I'));
    else {
      if (final === 'u' && body[0] === '?') this.#ambiguous = (Number(body.slice(1)) & 1) === 0;
      this.#sink.reply(`\x1b[${body}${final}`);
    }
  }

  #readSs3(byte: number): void {
    const character = String.fromCharCode(byte);
    if (/[\d;]/.test(character)) return this.#append(byte);
    const key = decodeSs3Key(this.#body, character, this.#prefixed ? ALT : 0);
    if (key === undefined) return this.#interrupt(byte);
    if (this.#body.length <= MAX_SEQUENCE_BYTES) this.#emit(key);
    this.#reset();
  }

  #readString(byte: number): void {
    if (this.#body === '' && !STRING_STARTS[this.#opener]!.test(String.fromCharCode(byte)))
      this.#interrupt(byte);
    else if (byte === BEL) this.#finishString('\x07');
    else if (byte === ESC) this.#state = 'string-escape';
    // No reply holds a control byte, so Ctrl+C still works after one that was cut off.
    else if (byte < 0x20) this.#interrupt(byte);
    else this.#append(byte);
  }

  #finishString(terminator: string): void {
    const body = this.#body;
    if (this.#reset()) this.#character(ESC, 0);
    if (body.length > MAX_SEQUENCE_BYTES) return;
    this.#sink.reply(`\x1b${this.#opener}${Buffer.from(body, 'latin1').toString()}${terminator}`);
  }

  /** `CSI M` and three raw bytes, each its value plus 32; a position past 223 is sent as 0. */
  #readX10(byte: number): void {
    if (byte !== 0 && byte < 0x20) return this.#interrupt(byte);
    this.#append(byte);
    if (this.#body.length < 3) return;
    const [code, column, row] = [...this.#body].map((character) => (character.charCodeAt(0) - 32) & 0xff);
    if (this.#reset()) this.#character(ESC, 0);
    this.#emit(decodeMouse(code!, column!, row!, false));
  }

  #append(byte: number): void {
    if (this.#body.length <= MAX_SEQUENCE_BYTES) this.#body += String.fromCharCode(byte);
  }

  /** Settles what is pending because `byte` cannot be part of it, then reads that byte afresh. */
  #interrupt(byte: number): void {
    this.flush();
    this.#read(byte);
  }

  /** Returns to the ground state, and tells whether there was an Esc prefix. */
  #reset(): boolean {
    const prefixed = this.#prefixed;
    this.#state = 'ground';
    this.#prefixed = false;
    this.#body = '';
    return prefixed;
  }

  #character(code: number, modifiers: number): void {
    this.#emit(decodeCharacter(code, modifiers, this.#ambiguous));
  }

  #emit(event: TerminalEvent | null): void {
    if (event) this.#sink.event(event);
  }
}
