import { type Run, blank, cutRuns, over, run, under, widthOf, wrapRuns } from '../document/runs.js';
import { type Row, Sheet, type Typeset } from '../document/sheet.js';
import { stringWidth } from '../../../core/text/characters/width.js';
import { byWidth } from '../memo.js';
import { markChangedWords } from './changed-words.js';
import type { DiffLine, Entry } from './diff-entries.js';

const SIGNS = { removed: '-', added: '+' };
const DIVIDER = run('│', 'divider');
/** Narrower than this for the code, the line numbers give way. */
const LEAST_ROOM = 8;

/** The width of the numbers before a line, and what is left of its column. */
interface Column {
  readonly digits: number;
  readonly gutter: number;
  readonly room: number;
}

function markedRuns({ kind, source, index, partner }: DiffLine): readonly Run[] {
  // The line's own part lies over the syntax, so that a colour on it can stand in for a background.
  const runs = kind === 'same' ? source.runsOf(index) : over(kind, source.runsOf(index));
  if (!partner) return runs;
  const other = partner.source.runsOf(partner.index);
  return kind === 'removed'
    ? markChangedWords([runs, other], 0, 'removed-word')
    : markChangedWords([other, runs], 1, 'added-word');
}

/** The entries of a diff as rows, in one column or in two. */
export class DiffDocument implements Typeset {
  readonly width: number;
  readonly sheet: (width: number) => Sheet;
  readonly #sides: number;
  readonly #digits: number;
  readonly #signWidth: number;

  constructor(
    readonly entries: readonly Entry[],
    sideBySide: boolean,
    numbered: boolean,
  ) {
    let [highest, widestLine, widestNote, signs] = [0, 0, 0, 1];
    for (const entry of entries) {
      if ('note' in entry) widestNote = Math.max(widestNote, stringWidth(entry.note));
      else {
        for (const line of entry.lines.filter((each) => each !== undefined)) {
          highest = Math.max(highest, line.numbers[0] ?? 0, line.numbers[1] ?? 0);
          signs = Math.max(signs, line.signs?.length ?? 1);
          widestLine = Math.max(widestLine, line.source.widthOf(line.index));
        }
      }
    }
    this.#signWidth = signs + 1;
    this.#sides = sideBySide ? 2 : 1;
    this.#digits = numbered ? String(highest).length : 0;
    const side = this.#gutterWidth(this.#digits) + Math.max(widestLine, LEAST_ROOM);
    this.width = Math.max(widestNote, this.#sides * (side + 1) - 1);
    this.sheet = byWidth((width) => {
      const column = this.#column(width);
      return new Sheet(
        entries.length,
        (item) => this.#heightOf(entries[item]!, width, column),
        (item) => this.#rowsOf(entries[item]!, width, column),
      );
    });
  }

  #gutterWidth(digits: number): number {
    return this.#signWidth + (digits && (digits + 1) * (3 - this.#sides));
  }

  #column(width: number): Column {
    const side = this.#sides === 2 ? Math.floor((width - 1) / 2) : width;
    const digits = side - this.#gutterWidth(this.#digits) >= LEAST_ROOM ? this.#digits : 0;
    const gutter = this.#gutterWidth(digits);
    return { digits, gutter, room: Math.max(1, side - gutter) };
  }

  #heightOf(entry: Entry, width: number, { room }: Column): number {
    if ('note' in entry) return wrapRuns([run(entry.note)], width).length;
    return Math.max(...entry.lines.map((line) => line?.source.heightOf(line.index, room, 'word') ?? 1));
  }

  #rowsOf(entry: Entry, width: number, column: Column): Row[] {
    if ('note' in entry)
      return wrapRuns([run(entry.note, entry.part)], width).map((runs) => ({
        runs,
        fill: run(' ', entry.part),
      }));
    const sides = entry.lines.map((line, side) => (line ? this.#lineRows(line, side, column) : []));
    const washes = entry.lines.map((line) => (line ? (line.kind === 'same' ? [] : [line.kind]) : ['filler']));
    // Side by side, a row holds parts of two lines.
    const [only] = entry.lines.length === 1 ? entry.lines : [];
    const parts = only?.source.partsOf(only.index, column.room, 'word', column.gutter);
    return Array.from({ length: this.#heightOf(entry, width, column) }, (_, y) => {
      const [left = [], right = []] = sides.map((rows) => rows[y]);
      const gap = blank(column.gutter + column.room - widthOf(left), ...washes[0]!);
      return {
        runs: sides.length === 1 ? left : [...left, gap, DIVIDER, ...right],
        fill: run(' ', ...washes.at(-1)!),
        of: parts?.[y],
      };
    });
  }

  #lineRows(line: DiffLine, side: number, { digits, gutter, room }: Column): Run[][] {
    const { kind, source, index } = line;
    const numbers = digits === 0 ? [] : this.#sides === 2 ? [line.numbers[side]] : line.numbers;
    const label = numbers.map((number) => `${String(number ?? '').padStart(digits)} `).join('');
    const sign =
      kind === 'same'
        ? blank(this.#signWidth)
        : run((line.signs ?? SIGNS[kind]).padEnd(this.#signWidth), `${kind}-sign`);
    return cutRuns(markedRuns(line), source.breaks(index, room, 'word')).map((runs, y) => {
      const lead = [y === 0 ? run(label, 'line-number') : blank(gutter - this.#signWidth), sign];
      return [...(kind === 'same' ? lead : under(kind, lead)), ...runs];
    });
  }
}
