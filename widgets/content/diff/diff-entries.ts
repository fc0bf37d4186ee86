import { type Language } from '../../../core/authoring.js';
import { SourceLines } from '../code/source-lines.js';
import type { Change, FileDiff } from './diff-lines.js';

/** One line of one of the texts. */
export interface DiffLine {
  readonly kind: 'same' | 'removed' | 'added';
  readonly source: SourceLines;
  readonly index: number;
  /** Its numbers in the old text and the new one, where it is in them. */
  readonly numbers: readonly [number | undefined, number | undefined];
  /** The signs that a patch gives it: in a merge, one for each parent. */
  readonly signs?: string;
  /** The line that it replaced, or that replaced it. */
  readonly partner?: { readonly source: SourceLines; readonly index: number } | undefined;
}

/** What a diff shows, from top to bottom. Lines come one to an entry, or side by side in twos. */
export type Entry =
  | { readonly lines: readonly (DiffLine | undefined)[]; readonly startsChange?: boolean }
  | { readonly note: string; readonly part: string; readonly fold?: Change };

/** What decides the entries. */
interface EntryOptions {
  readonly language: Language;
  readonly sideBySide: boolean;
  readonly context: number;
  readonly unfolded: ReadonlySet<Change>;
}

/** A compared file with its lines ready to be drawn. */
export interface ShownFile extends FileDiff {
  readonly sources: readonly [SourceLines, SourceLines];
}

/** Readies the lines. A carriage return shows unless every line has one, since it may be all that changed. */
export function showFile(file: FileDiff, language: string | undefined, tabSize: number): ShownFile {
  const isBare = (line: string): boolean => line.endsWith('\n') && !line.endsWith('\r\n');
  const ending = file.before.some(isBare) || file.after.some(isBare) ? /\n$/ : /\r\n$/;
  const name = language ?? file.names?.findLast((each) => each.includes('.'));
  const ready = (lines: readonly string[]): SourceLines =>
    new SourceLines(
      lines.map((line) => line.replace(ending, '')),
      name,
      tabSize,
    );
  return { ...file, sources: [ready(file.before), ready(file.after)] };
}

const unchanged = (count: number, language: Language): string =>
  `⋯ ${language.say({ one: '{count} unchanged line', other: '{count} unchanged lines' }, { count })}`;

/** Adds the entries of one file. */
export function addEntries(
  file: ShownFile,
  { sideBySide, context, unfolded, language }: EntryOptions,
  entries: Entry[],
): void {
  const [old, fresh] = file.sources;
  let [a, b] = [0, 0];

  for (const [position, change] of file.changes.entries()) {
    const { skipped = 0, same, removed, added } = change;
    if (skipped > 0) entries.push({ note: unchanged(skipped, language), part: 'fold' });

    const keepsStart = position > 0 ? context : 0;
    const hidden = same - keepsStart - (removed + added > 0 ? context : 0);
    const folds = hidden > 1 && !unfolded.has(change) && !file.names;
    for (let line = 0; line < same; line++) {
      if (folds && line === keepsStart) {
        entries.push({ note: unchanged(hidden, language), part: 'fold', fold: change });
        line += hidden - 1;
        continue;
      }
      const numbers = file.written?.[1][b + line]!.numbers ?? ([a + line + 1, b + line + 1] as const);
      const both: DiffLine = { kind: 'same', source: fresh, index: b + line, numbers };
      entries.push({ lines: sideBySide ? [both, both] : [both] });
    }
    a += same;
    b += same;

    const gone = Array.from({ length: removed }, (_, line): DiffLine => {
      const partner = line < added ? { source: fresh, index: b + line } : undefined;
      return {
        kind: 'removed',
        source: old,
        index: a + line,
        numbers: [a + line + 1, undefined],
        partner,
        ...file.written?.[0][a + line],
      };
    });
    const come = Array.from({ length: added }, (_, line): DiffLine => {
      const partner = line < removed ? { source: old, index: a + line } : undefined;
      return {
        kind: 'added',
        source: fresh,
        index: b + line,
        numbers: [undefined, b + line + 1],
        partner,
        ...file.written?.[1][b + line],
      };
    });
    const rows = sideBySide
      ? Array.from({ length: Math.max(removed, added) }, (_, line) => [gone[line], come[line]])
      : [...gone, ...come].map((line) => [line]);
    rows.forEach((lines, line) => entries.push({ lines, startsChange: line === 0 }));
    a += removed;
    b += added;

    const oldIsOpen = removed > 0 && !file.before[a - 1]!.endsWith('\n');
    const newIsOpen = added > 0 && !file.after[b - 1]!.endsWith('\n');
    if (oldIsOpen !== newIsOpen)
      entries.push({
        note: `\\ ${language.say(oldIsOpen ? 'No line break at the end of the old text' : 'No line break at the end of the new text')}`,
        part: 'placeholder',
      });
  }
}
