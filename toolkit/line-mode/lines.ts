import { StringDecoder } from 'node:string_decoder';
import { type Language, type TerminalInput, type Words, languageOf, phrase } from '../../core/authoring.js';
import { previousBoundary } from '../../core/text/characters/graphemes.js';
import { sanitize } from '../../core/text/characters/sanitize.js';
import type { LineSession } from './session.js';

/** There will be no answer: the input ended, or the app did. */
export class NoAnswer extends Error {
  /** At a menu, the end of the input leaves nothing half done. */
  constructor(
    question: string,
    readonly isMenu = false,
  ) {
    super(`The input ended before "${question}" was answered.`);
  }
}

/** What was read and not yet used. It stays with its stream, for the next app that asks. */
const unread = new WeakMap<TerminalInput, { text: string; decoder: StringDecoder; afterReturn: boolean }>();

/** Plain lines in and out. It writes no escape sequence, and reads only while it waits for an answer. */
export class Lines {
  readonly #buffer;

  constructor(readonly session: LineSession) {
    const { input } = session;
    this.#buffer = unread.get(input) ?? { text: '', decoder: new StringDecoder('utf8'), afterReturn: false };
    unread.set(input, this.#buffer);
  }

  get language(): Language {
    return languageOf(this.session.runner);
  }

  get isTerminal(): boolean {
    return this.session.input.isTTY === true;
  }

  writeError(error: Words): void {
    this.writeLine(phrase('Error: {error}', { error }));
  }

  writeLine(words: Words): void {
    for (const line of this.language.word(words).split(/\r?\n/)) this.#write(`${sanitize(line)}\n`);
  }

  /** Asks what to do next. */
  askMenu(prompt: string): Promise<string> {
    return this.ask(prompt).catch((error: unknown) => {
      throw error instanceof NoAnswer ? new NoAnswer(prompt, true) : error;
    });
  }

  /** Throws `NoAnswer` if none comes. A secret is not echoed. */
  async ask(prompt: string, isSecret = false): Promise<string> {
    const { input, signal } = this.session;
    const hides = isSecret && this.isTerminal && !input.isRaw && input.setRawMode !== undefined;
    if (hides) input.setRawMode!(true);
    this.#write(`${sanitize(prompt)}: `);
    const restore = (): unknown => hides && input.setRawMode!(false);
    signal.addEventListener('abort', restore);
    try {
      const line = await this.#readLine(hides);
      // A terminal echoes the Enter that ends a line. Nothing else does.
      if (hides || !this.isTerminal || line === undefined) this.session.output.write('\n');
      if (line === undefined) throw new NoAnswer(prompt);
      return hides ? edited(line) : line;
    } finally {
      signal.removeEventListener('abort', restore);
      if (!signal.aborted) restore();
    }
  }

  #write(text: string): void {
    if (!this.session.signal.aborted) this.session.output.write(text);
  }

  async #readLine(isRaw: boolean): Promise<string | undefined> {
    const buffer = this.#buffer;
    for (let isOver = false; !this.session.signal.aborted; isOver = !(await this.#readMore())) {
      if (buffer.afterReturn && buffer.text !== '') {
        buffer.text = buffer.text.replace(/^\n/, '');
        buffer.afterReturn = false;
      }
      // In raw mode Ctrl+C and Ctrl+D come as bytes.
      const found = buffer.text.search(isRaw ? /[\r\n\x03\x04]/ : /[\r\n]/);
      if (found < 0 && !isOver) continue;
      const [line, ending] = [found < 0 ? buffer.text : buffer.text.slice(0, found), buffer.text[found]];
      buffer.text = buffer.text.slice(line.length + 1);
      buffer.afterReturn = ending === '\r';
      return ending === '\r' || ending === '\n' || (ending === undefined && line !== '') ? line : undefined;
    }
    return undefined;
  }

  /** Resolves with whether anything came. */
  #readMore(): Promise<boolean> {
    const { input, signal } = this.session;
    if (!input.readable) return Promise.resolve(false);
    return new Promise((resolve) => {
      const finish = (came: boolean): void => {
        input.off('data', take).off('end', end).off('close', end).off('error', end).pause();
        signal.removeEventListener('abort', end);
        resolve(came);
      };
      const end = (): void => finish(false);
      const take = (chunk: Buffer | string): void => {
        this.#buffer.text += this.#buffer.decoder.write(chunk);
        finish(true);
      };
      signal.addEventListener('abort', end);
      input.on('data', take).on('end', end).on('close', end).on('error', end).resume();
    });
  }
}

/** Does what the terminal would have done with Backspace and Ctrl+U, and drops the arrows and the like. */
function edited(keys: string): string {
  let text = '';
  for (const key of keys.replace(/\x1b(\[[\d;]*|O)[@-~]/g, '')) {
    if (key === '\x7f' || key === '\b') text = text.slice(0, previousBoundary(text, text.length));
    else if (key === '\x15') text = '';
    else if (key >= ' ') text += key;
  }
  return text;
}
