// Where characters and words start and end in a document.
import { clamp } from '../../../core/geometry/numbers.js';
import { nextBoundary, previousBoundary } from '../../../core/text/characters/graphemes.js';
import type { TextDocument, TextPosition, TextRange } from './document.js';

type Kind = 'word' | 'space' | 'other';

// Making a pattern with Unicode classes takes a while, so it waits until a word is looked for.
let word: RegExp | undefined;

function kindAt(line: string, column: number): Kind {
  const character = String.fromCodePoint(line.codePointAt(column)!);
  word ??= new RegExp('[\\p{L}\\p{N}\\p{M}_]', 'u');
  return word.test(character) ? 'word' : /\s/.test(character) ? 'space' : 'other';
}

function skipForward(line: string, column: number, skips: (kind: Kind) => boolean): number {
  while (column < line.length && skips(kindAt(line, column))) column = nextBoundary(line, column);
  return column;
}

function skipBack(line: string, column: number, skips: (kind: Kind) => boolean): number {
  // Characters are found going forwards, so each stretch is read once, and not once for each character in it.
  while (column > 0) {
    const starts: number[] = [];
    const from = previousBoundary(line, Math.max(1, column - 1024));
    for (let at = from; at < column; at = nextBoundary(line, at)) starts.push(at);
    for (const start of starts.reverse()) {
      if (!skips(kindAt(line, start))) return column;
      column = start;
    }
  }
  return 0;
}

/** The nearest position in the document that is not inside a character, at or after the one given. */
export function snap({ lines }: TextDocument, position: TextPosition): TextPosition {
  if (Number.isNaN(position.row) || Number.isNaN(position.column))
    throw new RangeError('A position in a text cannot be NaN.');
  const row = clamp(Math.floor(position.row), 0, lines.length - 1);
  const line = lines[row]!;
  const column = clamp(Math.floor(position.column), 0, line.length);
  if (column === 0 || column === line.length) return { row, column };
  return { row, column: nextBoundary(line, previousBoundary(line, column)) };
}

export function characterBefore(document: TextDocument, { row, column }: TextPosition): TextPosition {
  if (column > 0) return { row, column: previousBoundary(document.lines[row]!, column) };
  return row > 0 ? document.endOf(row - 1) : { row, column };
}

export function characterAfter({ lines }: TextDocument, { row, column }: TextPosition): TextPosition {
  if (column < lines[row]!.length) return { row, column: nextBoundary(lines[row]!, column) };
  return row < lines.length - 1 ? { row: row + 1, column: 0 } : { row, column };
}

/** The start of the word before a position. From the start of a line, it is the end of the line above. */
export function wordBefore(document: TextDocument, position: TextPosition): TextPosition {
  const { row, column } = position;
  if (column === 0) return characterBefore(document, position);
  const line = document.lines[row]!;
  const end = skipBack(line, column, (kind) => kind !== 'word');
  return { row, column: skipBack(line, end, (kind) => kind === 'word') };
}

/** The end of the word after a position. From the end of a line, it is the start of the line below. */
export function wordAfter(document: TextDocument, position: TextPosition): TextPosition {
  const { row, column } = position;
  const line = document.lines[row]!;
  if (column === line.length) return characterAfter(document, position);
  const start = skipForward(line, column, (kind) => kind !== 'word');
  return { row, column: skipForward(line, start, (kind) => kind === 'word') };
}

/** The word at a position, or the run of spaces or of punctuation there. */
export function wordAround({ lines }: TextDocument, { row, column }: TextPosition): TextRange {
  const line = lines[row]!;
  const own = line && kindAt(line, column < line.length ? column : previousBoundary(line, column));
  const same = (kind: Kind): boolean => kind === own;
  return {
    start: { row, column: skipBack(line, column, same) },
    end: { row, column: skipForward(line, column, same) },
  };
}
