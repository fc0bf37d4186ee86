import { tokenize, tokenTypes as Type } from 'css-tree/tokenizer';
import { diagnose, StyleError } from './diagnostics.js';
import type { Position } from './source.js';

/** The longest selector or media query, and the deepest its brackets may nest. */
export const MAX_PRELUDE_LENGTH = 4096;
const MAX_BRACKET_DEPTH = 32;

export interface Token {
  readonly type: number;
  readonly text: string;
  /** From the start of the tokenized text. */
  readonly start: number;
}

/** Resolves CSS escapes such as `\:` and `\41 `. */
export function unescape(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(/\\(?:([\da-f]{1,6})\s?|\r?\n|([^]))/gi, (_, hex?: string, char?: string) => {
    if (hex === undefined) return char ?? '';
    const code = parseInt(hex, 16);
    return code === 0 || code > 0x10ffff ? '\ufffd' : String.fromCodePoint(code);
  });
}

/** A cursor over the tokens of a selector list or of an at-rule's prelude. Errors are thrown as `StyleError`. */
export class Tokens {
  readonly all: Token[] = [];
  index = 0;
  readonly #at: Position;
  readonly #end: Token;
  #depth = 0;

  constructor(text: string, at: Position) {
    this.#at = at;
    this.#end = { type: Type.EOF, text: '', start: text.length };
    tokenize(text, (type, start, end) => {
      if (type !== Type.Comment) this.all.push({ type, text: text.slice(start, end), start });
    });
  }

  get done(): boolean {
    return this.index >= this.all.length;
  }

  peek(): Token {
    return this.all[this.index] ?? this.#end;
  }

  next(): Token {
    return this.all[this.index++] ?? this.#end;
  }

  /** Takes the next token if it has this type, or this text in any case. */
  take(wanted: number | string): Token | undefined {
    const { type, text } = this.peek();
    return (typeof wanted === 'number' ? type : text.toLowerCase()) === wanted ? this.next() : undefined;
  }

  expect(wanted: number | string, description = `"${wanted}"`): Token {
    return this.take(wanted) ?? this.expected(description);
  }

  /** Returns whether there was any. */
  skipSpace(): boolean {
    const from = this.index;
    while (this.peek().type === Type.WhiteSpace) this.index++;
    return this.index > from;
  }

  /** Reads what follows an opening bracket, and then the closing one. */
  bracketed<T>(read: () => T): T {
    if (++this.#depth > MAX_BRACKET_DEPTH) this.fail(`Brackets nest more than ${MAX_BRACKET_DEPTH} deep`);
    this.skipSpace();
    const result = read();
    this.skipSpace();
    this.expect(')');
    this.#depth--;
    return result;
  }

  position(token = this.peek()): Position {
    return { source: this.#at.source, offset: this.#at.offset + token.start };
  }

  expected(description: string): never {
    this.fail(`Expected ${description}${this.done ? '' : `, found "${this.peek().text}"`}`);
  }

  fail(message: string, token = this.peek(), suggestion?: string): never {
    throw new StyleError([diagnose(this.position(token), message, { suggestion })]);
  }
}
