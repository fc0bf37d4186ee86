import type { Fuzzysort } from 'fuzzysort';
import { FoldedText, foldText } from '../../../core/text/characters/search.js';
import { isPlainAscii } from '../../../core/text/characters/width.js';
import type { Command } from './command.js';

/** A command that a search found, with the offsets of the characters that matched. */
export interface CommandMatch {
  readonly command: Command;
  readonly inLabel: readonly number[];
  readonly inDetail: readonly number[];
}

/** The quiet text after a command's label. */
export const detailOf = ({ group, description }: Command): string =>
  [group, description].filter(Boolean).join(' · ');

/** A match in a label is worth this many times one in its details. */
const LABEL_WEIGHT = 2;
/** A few letters are scattered through any long description, and that is no match. */
const LEAST_DETAIL_SCORE = 0.4;

/** ASCII keeps its capitals, by which the matcher finds where the words of `openFile` start. */
const searched = (text: string): string => (isPlainAscii(text) ? text : new FoldedText(text).text);

/** The offsets in a text of the characters that matched in its searched form. */
function offsetsIn(text: string, matched: readonly number[] = []): number[] {
  if (isPlainAscii(text)) return [...matched];
  const folded = new FoldedText(text);
  const offsets = new Set<number>();
  for (const index of matched) {
    const [start, end] = folded.source(index, 1);
    for (let at = start; at < end; at++) offsets.add(at);
  }
  return [...offsets];
}

/** The commands that match, the best first. Those that match equally well keep their order. */
export function findCommands(
  search: Pick<Fuzzysort, 'go'> | undefined,
  words: string,
  commands: readonly Command[],
): CommandMatch[] {
  const query = foldText(words);
  if (!search || !query.trim()) return commands.map((command) => ({ command, inLabel: [], inDetail: [] }));
  const entries = commands.map((command, index) => ({ command, index }));
  const found = search.go(query, entries, {
    keys: [({ command }) => searched(command.label), ({ command }) => searched(detailOf(command))],
    limit: 0,
    threshold: 0,
  });
  return found
    .filter((result) => result[0]?.score || result.score >= LEAST_DETAIL_SCORE)
    .map((result) => ({
      ...result.obj,
      score: result.score * (result[0]?.score ? LABEL_WEIGHT : 1),
      inLabel: offsetsIn(result.obj.command.label, result[0]?.indexes),
      inDetail: offsetsIn(detailOf(result.obj.command), result[1]?.indexes),
    }))
    .sort((a, b) => b.score - a.score || a.index - b.index);
}
