import { type TextPosition, type TextRange, compare } from '../../inputs/editing/document.js';

/** Finds literal text, in any case unless it has a capital. */
export class TextSearch {
  readonly #pattern: RegExp | undefined;

  constructor(readonly query: string) {
    const flags = query === query.toLowerCase() ? 'giu' : 'gu';
    this.#pattern = query ? new RegExp(query.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'), flags) : undefined;
  }

  inLine(text: string, row: number): TextRange[] {
    return Array.from(this.#pattern ? text.matchAll(this.#pattern) : [], ({ 0: found, index }) => ({
      start: { row, column: index },
      end: { row, column: index + found.length },
    }));
  }

  inAll(lines: readonly string[]): TextRange[] {
    return this.#pattern ? lines.flatMap((text, row) => this.inLine(text, row)) : [];
  }
}

/** The first match that starts at a position or after it, or the last one before it. Both go round the end. */
export function matchFrom(
  matches: readonly TextRange[],
  position: TextPosition,
  step: 1 | -1,
): TextRange | undefined {
  return step > 0
    ? (matches.find(({ start }) => compare(start, position) >= 0) ?? matches[0])
    : (matches.findLast(({ start }) => compare(start, position) < 0) ?? matches.at(-1));
}
