import type { Rect } from '../../geometry/rect.js';

/** The part of a line that one row of the screen shows. */
export interface TextRow {
  /** The number of its line. Numbers rise from the top, may have gaps, and stay with their lines. */
  readonly line: number;
  /** Its offset in that line. */
  readonly start: number;
  readonly text: string;
  /** Its column in the area that `render()` is given. */
  readonly x: number;
}

/** A widget's text as it was written, with no wrapping and no gutter, and where it is drawn. */
export interface SelectableText {
  readonly height: number;
  rowAt(y: number): TextRow | undefined;
  /** It is `undefined` for a number that no line has. */
  lineText(line: number): string | undefined;
  /** A line with the tabs that `lineText()` has as spaces. */
  sourceOf?(line: number): string | undefined;
}

export const SELECTABLE: unique symbol = Symbol('selectable');

/** A widget that knows its text. Of any other, the selection takes the cells that it draws. */
export interface Selectable {
  [SELECTABLE](area: Rect): SelectableText;
}

/** Where each row of a wrapped line starts in it. A row that was padded or cut short is placed by its length. */
export function rowStarts(line: string, rows: readonly string[]): number[] {
  let end = 0;
  return rows.map((row) => {
    const found = line.indexOf(row, end);
    const start = found >= 0 ? found : end + (/^ */.exec(line.slice(end))?.[0].length ?? 0);
    end = start + (found >= 0 ? row : row.replace(/ +/g, ' ')).length;
    return start;
  });
}
