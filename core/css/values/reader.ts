import { closest } from '../../base/suggest.js';
import { type Term, writeTerms } from './terms.js';
import { ValueError, excerpt } from './value-error.js';

/** Other spellings of keywords, each with the keyword that it means. */
export type Spellings<Word extends string = string> = Readonly<Record<string, Word>>;

/** Reads the terms of one value from left to right. Whatever does not fit throws a `ValueError`. */
export class Reader {
  readonly #terms: readonly Term[];
  readonly #start: number;
  #index = 0;

  constructor(
    terms: readonly Term[],
    /** Which side of `light-dark()` holds. */
    readonly dark: boolean,
    start = 0,
  ) {
    this.#terms = terms;
    this.#start = start;
  }

  get done(): boolean {
    return this.#index >= this.#terms.length;
  }

  peek(ahead = 0): Term | undefined {
    return this.#terms[this.#index + ahead];
  }

  /** Takes the next term, which the caller has seen with `peek()`. */
  take(): Term {
    return this.#terms[this.#index++]!;
  }

  /** Takes the next term if it is of this kind. */
  takeKind(kind: Term['kind']): Term | undefined {
    return this.peek()?.kind === kind ? this.take() : undefined;
  }

  /** Takes the next term if it is this word or mark. */
  accept(name: string): boolean {
    const term = this.peek();
    if (term?.name !== name || (term.kind !== 'word' && term.kind !== 'mark')) return false;
    this.#index++;
    return true;
  }

  expect(name: string): void {
    if (!this.accept(name)) this.fail(`"${name}"`, [name]);
  }

  /** Takes the next term if it is one of the words, and returns its canonical spelling. */
  word<Word extends string>(words: readonly Word[], spellings?: Spellings<Word>): Word | undefined {
    const term = this.peek();
    if (term?.kind !== 'word') return undefined;
    const word =
      spellings && Object.hasOwn(spellings, term.name)
        ? spellings[term.name]
        : words.find((candidate) => candidate === term.name);
    if (word !== undefined) this.#index++;
    return word;
  }

  /** Takes the next term if it calls this function, and reads all of its arguments. */
  call<T>(name: string, read: (args: Reader) => T): T | undefined {
    const term = this.peek();
    if (!term?.args || term.name !== name) return undefined;
    this.#index++;
    return new Reader(term.args, this.dark, term.offset).all(read);
  }

  /** Reads with `read`, which must use every term. */
  all<T>(read: (reader: Reader) => T): T {
    const value = read(this);
    if (!this.done) this.fail('nothing more');
    return value;
  }

  /** Reads one item or more, up to `limit`. */
  list<T>(read: (reader: Reader) => T, limit = Infinity): [T, ...T[]] {
    const items: [T, ...T[]] = [read(this)];
    while (!this.done && items.length < limit) items.push(read(this));
    return items;
  }

  /** Reads one item or more, with commas between them. */
  commaList<T>(read: (reader: Reader) => T): T[] {
    const items = [read(this)];
    while (this.accept(',')) items.push(read(this));
    return items;
  }

  /** Takes all that is left, as text. */
  rest(): string {
    const text = writeTerms(this.#terms.slice(this.#index));
    this.#index = this.#terms.length;
    return text;
  }

  /** Rejects the next term. The nearest of `candidates` becomes the "did you mean". */
  fail(expected: string, candidates: Iterable<string> = [], term = this.peek()): never {
    if (!term) {
      const last = this.#terms.at(-1);
      const after = last ? ` after "${excerpt(writeTerms([last]))}"` : '';
      throw new ValueError(`expected ${expected}${after}.`, last?.offset ?? this.#start);
    }
    const written = excerpt(writeTerms([term]));
    const found = term.kind === 'string' ? `the string ${written}` : `"${written}"`;
    const origin = term.from?.startsWith('$') ? ` (from ${excerpt(term.from)})` : '';
    const named = term.kind === 'word' || term.kind === 'function';
    const suggestion = named ? closest(term.args ? `${term.name}()` : term.name, candidates) : undefined;
    throw new ValueError(`expected ${expected}, found ${found}${origin}.`, term.offset, suggestion);
  }
}

/** Joins choices for a message: `a, b or c`. */
export function oneOf(choices: readonly string[]): string {
  return choices.length > 1 ? `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}` : choices.join('');
}
