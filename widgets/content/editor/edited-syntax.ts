import type { TextDocument } from '../../inputs/editing/document.js';
import { highlightLines } from '../code/source-lines.js';
import type { Run } from '../document/runs.js';

/** How many lines are highlighted at once, from the first that is asked for. */
const AHEAD = 60;
/** How far above that the highlighter starts, so that it is seldom inside a comment or a string. */
const [LEAST_BEHIND, MOST_BEHIND] = [40, 200];

/** The syntax of a text that changes. A key costs what the lines around the view cost, however long the text is. */
export class EditedSyntax {
  #known:
    | {
        revision: number;
        language: string;
        from: number;
        to: number;
        first: number;
        runs: (readonly Run[])[];
      }
    | undefined;

  constructor(readonly document: TextDocument) {}

  runsOf(line: number, language: string): readonly Run[] {
    const { lines, revision } = this.document;
    let known = this.#known;
    if (
      known?.revision !== revision ||
      known.language !== language ||
      line < known.from ||
      line >= known.to
    ) {
      const first = this.#seamAbove(line);
      const runs = highlightLines(lines.slice(first, line + AHEAD), language);
      // The lines near the start were read with too little of what comes before them.
      const from = first === 0 ? 0 : Math.min(line, first + LEAST_BEHIND);
      known = this.#known = { revision, language, first, runs, from, to: line + AHEAD };
    }
    return known.runs[line - known.first] ?? [];
  }

  /** An unindented line after an empty one, or else as far as it is worth looking. */
  #seamAbove(line: number): number {
    const { lines } = this.document;
    let first = Math.max(0, line - LEAST_BEHIND);
    while (first > Math.max(0, line - MOST_BEHIND) && !(lines[first - 1] === '' && /^\S/.test(lines[first]!)))
      first--;
    return first;
  }
}
