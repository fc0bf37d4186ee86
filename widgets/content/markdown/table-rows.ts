import type { Tokens } from 'marked';
import { sum } from '../../../core/geometry/numbers.js';
import { alignOffset } from '../../../core/text/characters/truncate.js';
import { type Run, blank, run, widthOf, wrapRuns } from '../document/runs.js';
import { type InlineOptions, inlineLines } from './inline.js';

type Cell = readonly (readonly Run[])[];

/** With less room than this for each column, a table becomes a list of records. */
const NARROWEST_COLUMN = 6;

/** Shares the room so that narrow columns keep their width and the wide ones wrap. */
function shareWidths(natural: readonly number[], room: number): number[] {
  const widths = [...natural];
  const narrowFirst = [...natural.keys()].sort((a, b) => natural[a]! - natural[b]!);
  narrowFirst.forEach((column, done) => {
    widths[column] = Math.min(natural[column]!, Math.floor(room / (natural.length - done)));
    room -= widths[column];
  });
  return widths;
}

function asRecords(header: readonly Cell[], body: readonly Cell[][], room: number): (readonly Run[])[] {
  if (body.length === 0) return header.flat().flatMap((line) => wrapRuns(line, room));
  return body.flatMap((cells, index) => [
    ...(index > 0 ? [[run('─'.repeat(Math.max(0, room)), 'table-border')]] : []),
    ...cells.flatMap(([first = [], ...rest], column) =>
      [[...header[column]!.flat(), run(': ', 'table-border'), ...first], ...rest].flatMap((line) =>
        wrapRuns(line, room),
      ),
    ),
  ]);
}

/** A table as rows of at most `room` cells. No text is cut: cells wrap. */
export function tableRows(
  table: Tokens.Table,
  room: number,
  parts: readonly string[],
  options: InlineOptions,
): (readonly Run[])[] {
  const header = table.header.map(({ tokens }) => inlineLines(tokens, [...parts, 'table-header'], options));
  const body = table.rows.map((cells) => cells.map(({ tokens }) => inlineLines(tokens, parts, options)));
  const natural = header.map(() => 1);
  for (const cells of [header, ...body])
    cells.forEach((lines, column) => {
      for (const line of lines) natural[column] = Math.max(natural[column]!, widthOf(line));
    });
  const inner = room - 3 * natural.length - 1;
  if (inner < sum(natural.map((width) => Math.min(width, NARROWEST_COLUMN))))
    return asRecords(header, body, room);

  const widths = shareWidths(natural, inner);
  const bar = run('│', 'table-border');
  const rule = (left: string, middle: string, right: string): Run[] => [
    run(left + widths.map((width) => '─'.repeat(width + 2)).join(middle) + right, 'table-border'),
  ];
  const draw = (cells: readonly Cell[]): Run[][] => {
    const wrapped = cells.map((lines, column) => lines.flatMap((line) => wrapRuns(line, widths[column]!)));
    const height = wrapped.reduce((tallest, { length }) => Math.max(tallest, length), 0);
    return Array.from({ length: height }, (_, y) => [
      bar,
      ...wrapped.flatMap((rows, column) => {
        const [runs, width] = [rows[y] ?? [], widths[column]!];
        const before = alignOffset(widthOf(runs), width, table.align[column] ?? 'left');
        return [blank(before + 1), ...runs, blank(width - before - widthOf(runs) + 1), bar];
      }),
    ]);
  };
  const records = body.map(draw);
  const divider = rule('├', '┼', '┤');
  // Once a record takes several rows, only a line shows where the next begins.
  const divided = records.some(({ length }) => length > 1);
  return [
    rule('╭', '┬', '╮'),
    ...draw(header),
    ...records.flatMap((rows, index) => (index === 0 || divided ? [divider, ...rows] : rows)),
    rule('╰', '┴', '╯'),
  ];
}
