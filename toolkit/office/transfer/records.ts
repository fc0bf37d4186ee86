// Papa Parse cannot split these records: it does not say which cells were quoted, which is all that tells empty text
// from no value, and it knows one kind of line end in a file, while a cell must keep its own.
import { type Words, phrase, worded } from '../../../core/authoring.js';
import { InvalidText, textOf } from './encoding.js';

/** The text in quotes, or the trimmed text without them. An empty cell with no quotes is `null`. */
export type Cell = string | null;

export interface CsvRecord {
  /** The line of the file that it starts on, from 1. */
  readonly line: number;
  readonly cells: readonly Cell[];
  readonly isAllQuoted: boolean;
}

/** Something is wrong at one line of the file. */
export class LineError extends Error {
  constructor(
    readonly line: number,
    words: Words,
  ) {
    super();
    worded(this, words);
  }
}

/** Without a limit, one stray quote would draw the rest of the file into memory. */
const LONGEST_RECORD = 32_000_000;
const BAD_QUOTE = phrase('A quoted cell does not end properly. Write a quote inside one as "".');

const breaksIn = (text: string): number => text.match(/\r\n?|\n/g)?.length ?? 0;

/** Splits text that arrives in pieces into records. */
export class RecordSplitter {
  readonly #delimiter: string;
  #text = '';
  #at = 0;
  #line = 1;

  constructor(delimiter: string) {
    this.#delimiter = delimiter;
  }

  /** The line on which the text so far ends. */
  get lastLine(): number {
    return this.#line + breaksIn(this.#text.slice(this.#at));
  }

  /** How many characters belong to a record that has not ended. */
  get pending(): number {
    return this.#text.length - this.#at;
  }

  /** The records that are whole with this piece. */
  *take(piece: string, isLast = false): Generator<CsvRecord> {
    this.#text = this.#text.slice(this.#at) + piece;
    this.#at = 0;
    for (let record; this.pending > 0 && (record = this.#next(isLast));) yield record;
    if (this.pending > LONGEST_RECORD)
      throw new LineError(this.#line, phrase('This row is too long. Is a closing quote missing?'));
  }

  #next(isLast: boolean): CsvRecord | undefined {
    const [text, delimiter] = [this.#text, this.#delimiter];
    const cells: Cell[] = [];
    let [at, breaks, isAllQuoted] = [this.#at, 0, true];
    for (; ; at++) {
      while (text[at] === ' ') at++;
      let inner: string | undefined;
      if (text[at] === '"') {
        let close = text.indexOf('"', at + 1);
        while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
        if (close < 0 && !isLast) return undefined;
        if (close < 0) throw new LineError(this.#line + breaks, BAD_QUOTE);
        inner = text.slice(at + 1, close).replaceAll('""', '"');
        at = close + 1;
      }
      const start = at;
      while (at < text.length && text[at] !== delimiter && text[at] !== '\n' && text[at] !== '\r') at++;
      const bare = text.slice(start, at).trim();
      if (inner !== undefined && bare !== '') throw new LineError(this.#line + breaks, BAD_QUOTE);
      if (inner === undefined) isAllQuoted = false;
      else breaks += breaksIn(inner);
      cells.push(inner ?? (bare || null));
      if (text[at] !== delimiter) break;
    }
    // The next piece may go on with this cell, or with the line feed of this carriage return.
    if (!isLast && at + Number(text[at] === '\r') >= text.length) return undefined;
    const line = this.#line;
    this.#at = at + (text.startsWith('\r\n', at) ? 2 : 1);
    this.#line += breaks + 1;
    return { line, cells, isAllQuoted };
  }
}

/** The records of a file, blank ones too. Throws a `LineError` where it cannot go on. */
export async function* recordsOf(
  path: string,
  encoding: string,
  delimiter: string,
): AsyncGenerator<CsvRecord> {
  const splitter = new RecordSplitter(delimiter);
  let held = '';
  try {
    for await (const piece of textOf(path, encoding)) {
      held += piece;
      // A long record is split again only when it has doubled.
      if (held.length < splitter.pending) continue;
      yield* splitter.take(held);
      held = '';
    }
  } catch (error) {
    if (!(error instanceof InvalidText)) throw error;
    yield* splitter.take(held);
    throw new LineError(
      splitter.lastLine,
      phrase('This is not {encoding}. Choose the encoding of the file.', { encoding }),
    );
  }
  yield* splitter.take(held, true);
}
