/** A place between two characters: a line, and an offset into it in UTF-16 units. Both count from 0. */
export interface TextPosition {
  readonly row: number;
  readonly column: number;
}

/** The text from one position up to a later one. */
export interface TextRange {
  readonly start: TextPosition;
  readonly end: TextPosition;
}

/** How many lines at the top and at the bottom are as they were. */
interface Untouched {
  readonly head: number;
  readonly tail: number;
}

export const START: TextPosition = { row: 0, column: 0 };

export const compare = (a: TextPosition, b: TextPosition): number => a.row - b.row || a.column - b.column;

export const between = (a: TextPosition, b: TextPosition): TextRange =>
  compare(a, b) <= 0 ? { start: a, end: b } : { start: b, end: a };

const REMEMBERED = 64;

/** `Array.splice` for any number of items: spreading very many overflows the stack. */
export function spliced<T>(list: T[], start: number, count: number, items: T[]): T[] {
  if (items.length > 1000) return list.slice(0, start).concat(items, list.slice(start + count));
  list.splice(start, count, ...items);
  return list;
}

/** Text held as lines, so that an edit costs what its lines cost, however many others there are. */
export class TextDocument {
  lines: string[];
  revision = 0;
  #text: string | undefined;
  #log: (Untouched & { from: number })[] = [];

  /** Without `multiline` there is always one line, and a line break in it is one more character. */
  constructor(
    text: string,
    readonly multiline: boolean,
  ) {
    this.lines = this.#split((this.#text = text));
  }

  get text(): string {
    return (this.#text ??= this.lines.join('\n'));
  }

  get end(): TextPosition {
    return this.endOf(this.lines.length - 1);
  }

  endOf(row: number): TextPosition {
    return { row, column: this.lines[row]!.length };
  }

  slice({ start, end }: TextRange): string {
    const first = this.lines[start.row]!;
    if (start.row === end.row) return first.slice(start.column, end.column);
    const lines = this.lines.slice(start.row, end.row + 1);
    lines[0] = first.slice(start.column);
    lines[lines.length - 1] = lines.at(-1)!.slice(0, end.column);
    return lines.join('\n');
  }

  /** Returns where the new text ends. */
  replace({ start, end }: TextRange, text: string): TextPosition {
    const lines = this.#split(text);
    const last = lines.length - 1;
    lines[0] = this.lines[start.row]!.slice(0, start.column) + lines[0]!;
    const column = lines[last]!.length;
    lines[last] += this.lines[end.row]!.slice(end.column);
    this.#note(start.row, this.lines.length - 1 - end.row);
    this.lines = spliced(this.lines, start.row, end.row - start.row + 1, lines);
    this.#text = undefined;
    return { row: start.row + last, column };
  }

  /** What no edit has reached since an earlier revision, so that work on those lines can be kept. */
  untouchedSince(revision: number): Untouched {
    let [head, tail] = [Infinity, Infinity];
    for (let index = this.#log.length - 1; index >= 0; index--) {
      const entry = this.#log[index]!;
      head = Math.min(head, entry.head);
      tail = Math.min(tail, entry.tail);
      if (entry.from <= revision) return { head, tail };
    }
    return { head: 0, tail: 0 };
  }

  #note(head: number, tail: number): void {
    const last = this.#log.at(-1);
    if (last?.head !== head || last.tail !== tail) this.#log.push({ head, tail, from: this.revision });
    if (this.#log.length > REMEMBERED) this.#log.shift();
    this.revision++;
  }

  #split(text: string): string[] {
    return this.multiline ? text.split('\n') : [text];
  }
}
