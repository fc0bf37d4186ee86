/** The text of a stylesheet and where it came from. */
export interface Source {
  /** A file path, or a label for text that has no file. */
  readonly name: string;
  readonly text: string;
}

/** A place in a source. Lines are counted only when something is reported. */
export interface Position {
  readonly source: Source;
  readonly offset: number;
}

/** A position as people read it. Lines and columns count from 1. */
export interface Location {
  file: string;
  line: number;
  column: number;
  sourceLine: string;
}

const lineStarts = new WeakMap<Source, number[]>();

function lineStartsOf(source: Source): number[] {
  let starts = lineStarts.get(source);
  if (!starts) {
    starts = [source.text.startsWith('\ufeff') ? 1 : 0];
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(source.text)) starts.push(lineEnd.lastIndex);
    lineStarts.set(source, starts);
  }
  return starts;
}

/** Finds the line and column of a position. */
export function locate({ source, offset }: Position): Location {
  const starts = lineStartsOf(source);
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle]! <= offset) low = middle;
    else high = middle - 1;
  }
  const start = starts[low]!;
  let end = starts[low + 1] ?? source.text.length;
  while (end > start && '\r\n'.includes(source.text[end - 1]!)) end--;
  return {
    file: source.name,
    line: low + 1,
    column: Math.max(offset - start, 0) + 1,
    sourceLine: source.text.slice(start, end),
  };
}
