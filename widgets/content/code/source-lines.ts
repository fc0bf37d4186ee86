import type { Range } from '../../../core/text/spans/span-list.js';
import { stringWidth } from '../../../core/text/characters/width.js';
import { type Run, type Wrap, breaksOf, cutRuns, run, textOf, untab, untabRuns } from '../document/runs.js';
import { highlight } from './highlight.js';
import type { RowOfLine } from '../document/sheet.js';

/** A longer text is highlighted in sections of about this many characters, each when it is first seen. */
const SECTION = 30_000;
/** Grammars take quadratic time on minified lines, so longer ones stay plain. */
const LONGEST_HIGHLIGHTED = 2_000;

/** The lines of a text. The break at its very end starts no line. */
export const linesOf = (text: string): string[] => (text ? text.replace(/\n$/, '').split('\n') : []);

/** Some lines as runs, whose text is always that of the line. */
export function highlightLines(lines: readonly string[], language: string): (readonly Run[])[] {
  const code = lines.map((line) => (line.length > LONGEST_HIGHLIGHTED ? '' : line)).join('\n');
  const highlighted = highlight(code, language);
  return lines.map((line, index) => {
    const runs = highlighted?.[index];
    return runs && textOf(runs) === line ? runs : [run(line)];
  });
}

/** Lines of code. Their sizes need no highlighter, which runs only for those that are drawn. */
export class SourceLines {
  /** The cells that the widest line takes. */
  readonly width: number = 0;
  readonly #widths: Uint32Array;
  readonly #sectionStarts: number[] = [0];
  readonly #runs: (readonly Run[] | undefined)[] = [];

  constructor(
    readonly lines: readonly string[],
    readonly language: string | undefined,
    readonly tabSize: number,
  ) {
    this.#widths = new Uint32Array(lines.length);
    let size = 0;
    for (const [index, line] of lines.entries()) {
      this.width = Math.max(this.width, (this.#widths[index] = stringWidth(untab(line, tabSize))));
      // An unindented line after an empty one is seldom inside a comment or a string.
      const isSeam = size > SECTION && lines[index - 1] === '' && /^\S/.test(line);
      if (isSeam || size > 3 * SECTION) {
        this.#sectionStarts.push(index);
        size = 0;
      }
      size += line.length + 1;
    }
  }

  widthOf(index: number): number {
    return this.#widths[index]!;
  }

  /** The rows that a line takes in `room` cells. */
  heightOf(index: number, room: number, wrap: Wrap): number {
    return this.widthOf(index) <= room || wrap === 'none' ? 1 : this.breaks(index, room, wrap).length;
  }

  /** Where a line breaks, as offsets into it with its tabs expanded. */
  breaks(index: number, room: number, wrap: Wrap): Range[] {
    return breaksOf(untab(this.lines[index]!, this.tabSize), this.widthOf(index), room, wrap);
  }

  /** A line, highlighted and with its tabs expanded. */
  runsOf(index: number): readonly Run[] {
    if (this.language && !this.#runs[index]) this.#highlightAround(index, this.language);
    return untabRuns(this.#runs[index] ?? [run(this.lines[index]!)], this.tabSize);
  }

  /** A line as highlighted rows. */
  rowsOf(index: number, room: number, wrap: Wrap): Run[][] {
    return cutRuns(this.runsOf(index), this.breaks(index, room, wrap));
  }

  /** What each of those rows is of its line. */
  partsOf(line: number, room: number, wrap: Wrap, lead = 0): RowOfLine[] {
    const source = this.lines[line]!;
    const text = untab(source, this.tabSize);
    return this.breaks(line, room, wrap).map(({ start }, index) => ({ text, source, index, start, lead }));
  }

  #highlightAround(index: number, language: string): void {
    const section = this.#sectionStarts.findLastIndex((start) => start <= index);
    const start = this.#sectionStarts[section]!;
    const lines = this.lines.slice(start, this.#sectionStarts[section + 1]);
    highlightLines(lines, language).forEach((runs, offset) => (this.#runs[start + offset] = runs));
  }
}
