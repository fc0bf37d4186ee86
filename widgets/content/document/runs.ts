// Text whose look is named by parts and found only when it is drawn, so that a change of colour wraps nothing again.
import { breakAnywhere, breakAtWords } from '../../../core/text/spans/line-breaks.js';
import type { Range } from '../../../core/text/spans/span-list.js';
import { Span } from '../../../core/text/spans/span.js';
import { expandTabs } from '../../../core/text/spans/whitespace.js';
import { stringWidth } from '../../../core/text/characters/width.js';

/** One link in a document. Its runs share the object. */
export interface Link {
  readonly href: string;
}

/** A piece of one line, in the styles of some parts. Each part lies over those before it. */
export interface Run {
  readonly text: string;
  readonly parts: readonly string[];
  readonly link?: Link | undefined;
}

/** Where lines may break. */
export type Wrap = 'word' | 'character' | 'none';

export const run = (text: string, ...parts: string[]): Run => ({ text, parts });

export const blank = (cells: number, ...parts: string[]): Run =>
  run(' '.repeat(Math.max(0, cells)), ...parts);

export const textOf = (runs: readonly Run[]): string => runs.map(({ text }) => text).join('');

export const widthOf = (runs: readonly Run[]): number =>
  runs.reduce((sum, { text }) => sum + stringWidth(text), 0);

/** The runs with a part laid under their own. */
export const under = (part: string, runs: readonly Run[]): Run[] =>
  runs.map((each) => ({ ...each, parts: [part, ...each.parts] }));

/** The runs with a part laid over their own. */
export const over = (part: string, runs: readonly Run[]): Run[] =>
  runs.map((each) => ({ ...each, parts: [...each.parts, part] }));

/** The runs within each range of their text. The ranges ascend and do not overlap. */
export function cutRuns(runs: readonly Run[], ranges: readonly Range[]): Run[][] {
  let [index, offset] = [0, 0];
  return ranges.map(({ start, end }) => {
    const kept: Run[] = [];
    while (index < runs.length && offset < end) {
      const whole = runs[index]!;
      const text = whole.text.slice(Math.max(0, start - offset), end - offset);
      if (text) kept.push({ ...whole, text });
      if (offset + whole.text.length > end) break;
      offset += whole.text.length;
      index++;
    }
    return kept;
  });
}

/** Where a line that is `natural` cells wide breaks into rows of `room`. */
export function breaksOf(text: string, natural: number, room: number, wrap: Wrap = 'word'): Range[] {
  if (natural <= room || wrap === 'none') return [{ start: 0, end: text.length }];
  const cells = Math.max(1, room);
  return wrap === 'word' ? breakAtWords([text], cells, true) : breakAnywhere([text], cells);
}

/** One line as rows of at most `room` cells. */
export function wrapRuns(runs: readonly Run[], room: number, wrap?: Wrap): (readonly Run[])[] {
  const natural = widthOf(runs);
  return natural <= room ? [runs] : cutRuns(runs, breaksOf(textOf(runs), natural, room, wrap));
}

/** The runs with each tab replaced by the spaces that reach the next tab stop. */
export function untabRuns(runs: readonly Run[], tabSize: number): readonly Run[] {
  if (!runs.some(({ text }) => text.includes('\t'))) return runs;
  const spans = runs.map(({ text }) => new Span(text));
  return expandTabs(spans, tabSize).map(({ content }, index) => ({ ...runs[index]!, text: content }));
}

/** One line with no tabs. */
export const untab = (line: string, tabSize: number): string =>
  line.includes('\t') ? textOf(untabRuns([run(line)], tabSize)) : line;
