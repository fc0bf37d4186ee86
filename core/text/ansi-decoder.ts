import { previousBoundary } from './characters/graphemes.js';
import { Line } from './line.js';
import { applySgr } from './style/sgr-reader.js';
import { Span } from './spans/span.js';
import { Style } from './style/style.js';

// The last part of each form is optional, so a sequence that is broken or not all here yet matches too.
// A line break ends a string sequence: a stray opener must not swallow the rest of a log.
const CSI = /(?:\x1b\[|\x9b)(?<parameters>[ -?]*)(?<command>[@-~])?/;
const STRING =
  /(?<opener>\x1b[\]PX^_]|[\x90\x98\x9d-\x9f])(?<body>[^\x07\x1b\x9c\n]*)(?<closer>\x07|\x1b\\|\x9c|\x1b$)?/;
const ESCAPE = /\x1b[ -/]*(?<final>[0-~])?/;
const CONTROL = /(?<control>[\x00-\x08\x0a-\x1f\x7f-\x9f])/;
const SEQUENCE = new RegExp([CSI, STRING, ESCAPE, CONTROL].map((form) => form.source).join('|'), 'g');

/** A longer sequence has no effect, and is not kept while its end is awaited. */
const MAX_SEQUENCE = 8192;

/**
 * Turns a program's output into styled lines, a chunk at a time. Colours, attributes and links carry over
 * lines and chunks; every other sequence is dropped. A carriage return starts the line again, as progress bars expect.
 *
 * @example child.stdout.setEncoding('utf8').on('data', (chunk) => lines.push(...decoder.write(chunk)))
 */
export class AnsiDecoder {
  #style = Style.EMPTY;
  #spans: Span[] = [];
  #unfinished = '';
  #hasReturned = false;

  /** What has come of the line that is not complete yet. */
  get pending(): Line {
    return new Line([...this.#spans]);
  }

  /** Takes more output, cut anywhere, and gives the lines that it completes. */
  write(chunk: string): Line[] {
    const input = this.#unfinished + chunk;
    const lines: Line[] = [];
    let done = 0;
    this.#unfinished = '';
    for (const { 0: sequence, index, groups } of input.matchAll(SEQUENCE)) {
      const { parameters, command, opener, body, closer, final, control } = groups!;
      this.#print(input.slice(done, index));
      done = index + sequence.length;
      const isWhole = command || final || control || (closer && closer !== '\x1b');
      if (!isWhole && done === input.length) this.#await(sequence);
      else if (sequence.length > MAX_SEQUENCE) continue;
      else if (control === '\n') lines.push(this.#takeLine());
      else if (control === '\r') this.#hasReturned = true;
      else if (control === '\b') this.#backspace();
      else if (command === 'm' && /^[\d:;]*$/.test(parameters!))
        this.#style = applySgr(this.#style, parameters!);
      else if (closer && (opener === '\x1b]' || opener === '\x9d')) this.#link(body!);
    }
    this.#print(input.slice(done));
    return lines;
  }

  /** Ends the output: gives the last line if it had no line break, and forgets the style. */
  end(): Line[] {
    const last = this.#takeLine();
    this.#style = Style.EMPTY;
    this.#unfinished = '';
    return last.spans.length > 0 ? [last] : [];
  }

  #await(sequence: string): void {
    // Its opener and last character are enough to find its end. The space makes sure that it has no effect.
    this.#unfinished =
      sequence.length > MAX_SEQUENCE ? `${sequence.slice(0, 2)} ${sequence.at(-1)}` : sequence;
  }

  #print(text: string): void {
    if (!text) return;
    if (this.#hasReturned) this.#clear();
    // Joined at once, because a chunk may end inside a grapheme.
    const start = this.#spans.at(-1)?.style.equals(this.#style) ? this.#spans.pop()!.content : '';
    this.#spans.push(new Span(start + text, this.#style));
  }

  #backspace(): void {
    const last = this.#hasReturned ? undefined : this.#spans.pop();
    const kept = last?.content.slice(0, previousBoundary(last.content, Infinity));
    if (kept) this.#spans.push(new Span(kept, last!.style));
  }

  #link(body: string): void {
    const url = /^8;[^;]*;(.*)$/s.exec(body)?.[1];
    if (url !== undefined) this.#style = Style.of({ ...this.#style, url });
  }

  #takeLine(): Line {
    const line = this.pending;
    this.#clear();
    return line;
  }

  #clear(): void {
    this.#spans = [];
    this.#hasReturned = false;
  }
}
