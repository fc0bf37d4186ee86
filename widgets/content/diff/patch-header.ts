import { type Phrase, phrase } from '../../../core/authoring.js';

/** The first line of a file in git's output. */
export const GIT_FILE = /^diff --(git|cc|combined) (.+)/;
/** A line that git may write between that one and the names. */
export const GIT_FACT =
  /^(index|mode|(?:old|new|new file|deleted file) mode|(?:rename|copy) (?:from|to)|(?:dis)?similarity index|Binary files|GIT binary|remerge) (.*)/;

/** The lines of a header, by their first words. */
export type Facts = ReadonlyMap<string, string>;
type Names = readonly [before: string, after: string];

const ESCAPES: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  t: '\t',
  n: '\n',
  v: '\v',
  f: '\f',
  r: '\r',
};
/** Git's usual prefixes, and those of `diff.mnemonicPrefix`. */
const PREFIX = /^[abciow12]\//;
/** A prefix that the user chose. */
const FOLDER = /^[^/ ]+\//;
const LONGEST_NAMES = 10_000;

/** Git writes an unusual name as a C string, with the bytes of UTF-8 in octal. */
function unquoted(name: string): string {
  if (!/^".*"$/.test(name)) return name;
  return name
    .slice(1, -1)
    .replace(/((?:\\[0-7]{3})+)|\\(.)/g, (_, octal: string | undefined, char: string) =>
      octal
        ? Buffer.from(
            octal
              .split('\\')
              .slice(1)
              .map((digits) => parseInt(digits, 8)),
          ).toString()
        : (ESCAPES[char] ?? char),
    );
}

/** A name may have spaces, so the line is split where its halves name one file, or else at the likeliest space. */
function splitNames(both: string): Names {
  const splits = Array.from(both.slice(0, LONGEST_NAMES).matchAll(/ /g), ({ index }): Names => [
    unquoted(both.slice(0, index)),
    unquoted(both.slice(index + 1)),
  ]);
  return (
    splits.find(([before, after]) => before.replace(PREFIX, '') === after.replace(PREFIX, '')) ??
    splits.find(([before, after]) => before.replace(FOLDER, '') === after.replace(FOLDER, '')) ??
    splits.find(([, after]) => PREFIX.test(after)) ??
    splits[0] ?? [both, both]
  );
}

/** The old and the new name of a file, without quotes, prefixes and times. */
export function namesIn(facts: Facts): Names {
  const nameAt = (key: string): string => unquoted(facts.get(key)?.split('\t')[0]!.trim() ?? '');
  const merged = nameAt('cc') || nameAt('combined');
  if (merged) return [merged, merged];
  for (const how of ['rename', 'copy'])
    if (facts.has(`${how} from`)) return [nameAt(`${how} from`), nameAt(`${how} to`)];
  const marked = [nameAt('---'), nameAt('+++')] as const;
  if (!facts.has('git')) return [marked[0].replace(/^a\//, ''), marked[1].replace(/^b\//, '')];
  const [before, after] = splitNames(facts.get('git')!);
  // Two prefixes always differ, so equal names have none, even in a folder that is called `a`.
  if (before === after) return [before, after];
  const [old, fresh] = facts.has('---') ? marked : [before, after];
  return [old.replace(PREFIX, ''), fresh.replace(PREFIX, '')];
}

/** What happened to a file that its lines do not show. */
export function notesOn(facts: Facts, hasLines: boolean): Phrase[] {
  const created = facts.get('new file mode');
  const deleted = facts.get('deleted file mode');
  const [oldModes, newMode] = facts.get('mode')?.split('..') ?? [
    facts.get('old mode'),
    facts.get('new mode'),
  ];
  const mode = created ?? deleted ?? newMode ?? facts.get('index')?.split(' ')[1];
  const notes = [
    (facts.has('cc') || facts.has('combined')) &&
      phrase('Merge: each column of signs compares with one parent'),
    facts.has('rename from') && phrase('File renamed'),
    facts.has('copy from') && phrase('File copied'),
    created && (!hasLines || created !== '100644') && phrase('New file with mode {mode}', { mode: created }),
    deleted && phrase('File deleted'),
    oldModes &&
      newMode &&
      phrase('Mode changed from {before} to {after}', { before: oldModes, after: newMode }),
    mode === '120000' && phrase('Symbolic link'),
    mode === '160000' && phrase('Submodule'),
    (facts.has('Binary files') || facts.has('GIT binary')) && phrase('Binary file changed'),
  ];
  return notes.filter((note) => typeof note === 'object');
}
