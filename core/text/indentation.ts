import { checkCount } from '../base/arguments.js';
import { Line } from './line.js';
import { cutSpans } from './spans/span-list.js';
import { Span } from './spans/span.js';
import type { StyleLike } from './style/style.js';

/** How indentation guides are drawn. */
export interface IndentGuideOptions {
  /** Columns to a level. By default it is detected. */
  size?: number;
  /** The default is 'dim'. */
  style?: StyleLike;
  /** One cell wide. The default is '│'. */
  character?: string;
}

/** The spaces that a line starts with, or -1 if it is blank. */
const indentOf = (line: Line): number => line.plain.search(/[^ ]/);
const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

/** The step that the lines are indented by. A minority of odd indents, as in a block comment, is ignored. */
export function detectIndentation(lines: readonly Line[]): number {
  const indents = lines.map(indentOf).filter((indent) => indent > 0);
  const even = indents.filter((indent) => indent % 2 === 0);
  return (even.length * 2 > indents.length ? even : indents).reduce(commonDivisor, 0) || 1;
}

/** The lines with a guide at each level of indentation. A blank line takes the guides of the line after it. */
export function drawIndentGuides(lines: readonly Line[], options: IndentGuideOptions = {}): Line[] {
  const { size = detectIndentation(lines), style = 'dim', character = '│' } = options;
  checkCount('An indent size', size, 1);
  const level = character + ' '.repeat(size - 1);
  let levels = 0;
  return lines
    .toReversed()
    .map((line) => {
      const indent = indentOf(line);
      if (indent >= 0) levels = Math.floor(indent / size);
      if (levels === 0) return line;
      const [rest] = cutSpans(line.spans, [{ start: levels * size, end: Infinity }]);
      return new Line([new Span(level.repeat(levels), style), ...rest!], line);
    })
    .reverse();
}
