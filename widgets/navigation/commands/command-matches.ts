import type { Fuzzysort } from 'fuzzysort';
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

/** The commands that match, the best first. Those that match equally well keep their order. */
export function findCommands(
  search: Pick<Fuzzysort, 'go'> | undefined,
  words: string,
  commands: readonly Command[],
): CommandMatch[] {
  if (!search || !words.trim()) return commands.map((command) => ({ command, inLabel: [], inDetail: [] }));
  const entries = commands.map((command, index) => ({ command, index }));
  const found = search.go(words, entries, {
    keys: [({ command }) => command.label, ({ command }) => detailOf(command)],
    limit: 0,
    threshold: 0,
  });
  return found
    .filter((result) => result[0]?.score || result.score >= LEAST_DETAIL_SCORE)
    .map((result) => ({
      ...result.obj,
      score: result.score * (result[0]?.score ? LABEL_WEIGHT : 1),
      inLabel: [...(result[0]?.indexes ?? [])],
      inDetail: [...(result[1]?.indexes ?? [])],
    }))
    .sort((a, b) => b.score - a.score || a.index - b.index);
}
