import { type Change, type FileDiff, type PatchLine, record } from './diff-lines.js';

/** The first line of a hunk. It has a range for each parent, of which a merge has several, and one for the result. */
export const HUNK = /^@@+ ((?:-\d+(?:,\d+)? )+\+\d+(?:,\d+)?) @@/;

/** The lines of one hunk, with the number of the first in each parent and in the result. */
export interface Hunk {
  readonly starts: readonly number[];
  readonly lines: readonly { readonly signs: string; readonly text: string }[];
  /** The index of the patch's next line. */
  readonly end: number;
}

/** Whether a line is in each parent, and in the result. */
function presence(signs: string): boolean[] {
  const isRemoved = signs.includes('-');
  return [...Array.from(signs, (sign) => sign === (isRemoved ? '-' : ' ')), !isRemoved];
}

/** Reads the hunk that starts at a line, unless its lines do not agree with its ranges. */
export function readHunk(patch: readonly string[], at: number): Hunk | undefined {
  const ranges = HUNK.exec(patch[at]!)![1]!
    .split(' ')
    .map((range) => range.slice(1).split(',').map(Number));
  const left = ranges.map(([, count = 1]) => count);
  const starts = ranges.map(([start], side) => start! + (left[side] === 0 ? 1 : 0));
  const parents = ranges.length - 1;
  const lines: { signs: string; text: string }[] = [];
  let end = at + 1;
  for (; end < patch.length; end++) {
    const line = patch[end]!;
    if (line.startsWith('\\') && lines.length > 0) {
      lines.at(-1)!.text = lines.at(-1)!.text.replace(/\n$/, '');
      continue;
    }
    // Editors and mail strip the space of an empty line. Without context, git miscounts the lines of a merge.
    const isEmpty = line === '' || line === '\r';
    if (left.every((count) => count <= 0) && (parents === 1 || isEmpty)) break;
    const signs = isEmpty ? ' '.repeat(parents) : line.slice(0, parents);
    if (/[^ +-]/.test(signs)) break;
    presence(signs).forEach((isThere, side) => (left[side]! -= Number(isThere)));
    lines.push({ signs, text: `${isEmpty ? line : line.slice(parents)}\n` });
  }
  // People write `-1` for a side that has no lines.
  const agrees = left.every((count, side) => count === 0 || (count === 1 && ranges[side]!.length === 1));
  const hasChange = lines.some(({ signs }) => signs.trim());
  return (parents === 1 ? agrees : hasChange) ? { starts, lines, end } : undefined;
}

/** The lines of a file's hunks. A merge has the old numbers of its first parent. */
export function joinHunks(hunks: readonly Hunk[]): FileDiff {
  const [before, after, changes]: [string[], string[], Change[]] = [[], [], []];
  const written: [PatchLine[], PatchLine[]] = [[], []];
  let old = 1;
  for (const { starts, lines } of hunks) {
    changes.push({ skipped: Math.max(0, starts[0]! - old), same: 0, removed: 0, added: 0 });
    old = starts[0]!;
    let fresh = starts.at(-1)!;
    for (const { signs, text } of lines) {
      const kind = signs.includes('-') ? 'removed' : signs.includes('+') ? 'added' : 'same';
      const numbers = [
        presence(signs)[0] ? old++ : undefined,
        kind === 'removed' ? undefined : fresh++,
      ] as const;
      for (const side of kind === 'same' ? [0, 1] : kind === 'added' ? [1] : [0]) {
        (side === 0 ? before : after).push(text);
        written[side]!.push({ signs, numbers });
      }
      // The lines of a merge keep their order, which tells on which side of a conflict they are.
      if (signs.length > 1 && kind === 'removed' && changes.at(-1)!.added > 0)
        changes.push({ same: 0, removed: 0, added: 0 });
      record(changes, kind, 1);
    }
  }
  return { before, after, changes, written };
}
