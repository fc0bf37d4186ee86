import { phrase } from '../../../core/authoring.js';
import { type ContentError, checkLimit, contentError } from '../content-error.js';
import { type FileDiff, MAX_DIFF_LENGTH } from './diff-lines.js';
import { GIT_FACT, GIT_FILE, namesIn, notesOn } from './patch-header.js';
import { HUNK, type Hunk, joinHunks, readHunk } from './patch-hunks.js';

/** Lines of a patch that show as they were written, such as a commit's message. */
export interface Passage {
  readonly text: readonly string[];
}

const COLOR = /\x1b\[[\d;]*m/g;
/** Only git's own colours start a line that has no sign, so escape codes in the files of a plain patch stay. */
const IS_COLORED =
  /^(?:\x1b\[[\d;]*m)+(?:diff |@@|--- |commit |tag |[\da-f]{7})|^\* \x1b|^ .* \| +\d+ \x1b\[/m;
/** What git and diff print that has no hunks: commits, mails, summaries, and files that they did not compare. */
const REPORT =
  /^(?:[* ]*commit [\da-f]{7}|From [\da-f]{40}|[\da-f]{7,} \S|\* Unmerged path |Submodule |Binary files |Only in |Index: |:+\d{6} |[\d-]+\t[\d-]+\t|[ACDMRTU]\d*\t| \d+ files? changed| (?:create|delete) mode | mode change | rename )/;
const WORD_CHANGE = /\[-.*-\]|\{\+.*\+\}|^~$/;
/** A replaced word, which shows a word diff even in a line that starts like a sign, as an item of a list does. */
const WORD_REPLACED = /\[-.*-\]\{\+.*\+\}/;
const BEFORE_NAMES = /^(?:diff -|Index: |={20})/;

/** Takes away the lines that `git log --graph` draws beside each file. */
function withoutGraph(lines: string[]): string[] {
  if (!/^\* +(?:commit )?[\da-f]{7}/.test(lines[0] ?? '')) return lines;
  let width = 0;
  return lines.map((line) => {
    if (/[^ |]/.test(line.slice(0, width))) width = 0;
    width ||= /^[ |]+(?=diff --(?:git|cc|combined) )/.exec(line)?.[0].length ?? 0;
    return line.slice(width);
  });
}

class PatchReader {
  readonly #lines: readonly string[];
  /** The same lines with their colours, which are all that marks a change in `--color-words`. */
  readonly #colored: readonly string[];
  readonly #sections: (FileDiff | Passage)[] = [];
  readonly #isGit: boolean;
  #text: string[] = [];
  #at = 0;

  constructor(patch: string) {
    this.#colored = patch
      .replace(/^\ufeff/, '')
      .replace(/\n$/, '')
      .split('\n');
    const isColored = IS_COLORED.test(patch);
    this.#lines = withoutGraph(this.#colored.map((line) => (isColored ? line.replace(COLOR, '') : line)));
    this.#isGit = this.#lines.some((line) => GIT_FILE.test(line));
  }

  read(): (FileDiff | Passage)[] {
    while (this.#at < this.#lines.length) {
      if (this.#startsFile()) this.#readFile();
      else this.#text.push(this.#take());
    }
    if (this.#sections.length === 0 && this.#text.some((line) => line.trim()))
      if (!this.#text.some((line) => REPORT.test(line)))
        throw contentError(phrase('This is not a unified patch: it has no "@@" line.'));
    this.#endPassage();
    return this.#sections;
  }

  #peek(ahead = 0): string {
    return this.#lines[this.#at + ahead]?.replace(/\r$/, '') ?? '';
  }

  #take(): string {
    const line = this.#peek();
    this.#at++;
    return line;
  }

  #startsNames(): boolean {
    const hasNames = /^---\s/.test(this.#peek()) && /^\+\+\+\s/.test(this.#peek(1));
    // Git starts each file with a line of its own, so names with no hunk are quoted in a message.
    return hasNames && (!this.#isGit || HUNK.test(this.#peek(2)));
  }

  #startsFile(): boolean {
    return GIT_FILE.test(this.#peek()) || this.#startsNames() || HUNK.test(this.#peek());
  }

  #endPassage(): void {
    const [text, isFilled] = [this.#text, (line: string): boolean => line.trim() !== ''];
    if (text.some(isFilled))
      this.#sections.push({ text: text.slice(text.findIndex(isFilled), text.findLastIndex(isFilled) + 1) });
    this.#text = [];
  }

  #readFile(): void {
    if (this.#startsNames()) while (BEFORE_NAMES.test(this.#text.at(-1) ?? '')) this.#text.pop();
    this.#endPassage();
    const facts = this.#readHeader();
    const hunks: Hunk[] = [];
    const first = this.#at;
    let words: string[] | undefined;
    while (HUNK.test(this.#peek())) {
      const start = this.#at;
      const hunk = readHunk(this.#lines, start);
      this.#at = hunk?.end ?? start;
      if (hunk?.lines.some(({ signs }) => signs.trim()) && !this.#overruns()) hunks.push(hunk);
      else if (hunks.length === 0 && (words = this.#readWordDiff(first))) break;
      else if (hunk && !this.#overruns()) hunks.push(hunk);
      else throw damaged(start);
      this.#skipGapBeforeHunk();
    }
    const notes = notesOn(facts, this.#at > first);
    if (words) notes.push(phrase('Compared word by word'));
    const conflict = facts.get('remerge');
    this.#sections.push({
      ...joinHunks(hunks),
      names: namesIn(facts),
      notes: conflict ? [conflict, ...notes] : notes,
    });
    if (words) this.#text = words;
  }

  #skipGapBeforeHunk(): void {
    let gap = 0;
    while (this.#at + gap < this.#lines.length && this.#peek(gap) === '') gap++;
    if (HUNK.test(this.#peek(gap))) this.#at += gap;
  }

  /** Whether a hunk has more lines than it says. A mail's signature starts with two dashes. */
  #overruns(): boolean {
    return /^[ +-]/.test(this.#peek()) && !/^(?:-- ?$|---\s|--------)/.test(this.#peek());
  }

  #readHeader(): Map<string, string> {
    const facts = new Map<string, string>();
    const note = (pattern: RegExp): boolean => {
      const [, key, value] = pattern.exec(this.#peek()) ?? [];
      if (key === undefined) return false;
      facts.set(key, value!);
      this.#at++;
      return true;
    };
    if (note(GIT_FILE)) while (note(GIT_FACT));
    while (note(/^(---)\s(.*)/));
    note(/^(\+\+\+)\s(.*)/);
    // The data of a binary patch is in two blocks, one for each direction.
    while (facts.has('GIT binary') && /^(?:literal|delta) \d+$/.test(this.#peek()))
      while (this.#take() !== '');
    return facts;
  }

  /** The hunks of `--word-diff`, which have no signs, and do not give the old lines exactly. */
  #readWordDiff(first: number): string[] | undefined {
    const resume = this.#at;
    const lines: string[] = [];
    for (this.#at = first; this.#at < this.#lines.length && !GIT_FILE.test(this.#peek()); this.#at++) {
      const colored = this.#colored[this.#at]!.replace(/\r(?=(?:\x1b\[[\d;]*m)*$)/, '');
      const line = this.#peek();
      const isBare = colored.replace(COLOR, '') === line && colored !== line && !WORD_CHANGE.test(line);
      lines.push(
        isBare
          ? colored
              .replace(/\x1b\[31m([^\x1b]+)/g, '[-$1-]')
              .replace(/\x1b\[32m([^\x1b]+)/g, '{+$1+}')
              .replace(COLOR, '')
          : line,
      );
    }
    // A damaged patch still has a sign at the start of its changed lines.
    const isPorcelain = lines.includes('~');
    const marksWords = (line: string): boolean =>
      WORD_REPLACED.test(line) || (!/^(?:[+-]|\[--|\{\+\+)/.test(line) && WORD_CHANGE.test(line));
    if (isPorcelain || lines.some(marksWords)) return lines;
    this.#at = resume;
    return undefined;
  }
}

const damaged = (index: number): ContentError =>
  contentError(
    phrase('This patch is damaged: the lines after line {line} are not as many as it says.', {
      line: String(index + 1),
    }),
  );

/** Reads a unified patch, or whatever `git diff`, `git show`, `git log` and `git format-patch` write. */
export function readPatch(patch: string): (FileDiff | Passage)[] {
  checkLimit(patch.length, MAX_DIFF_LENGTH, (values) =>
    phrase('This patch has {count} characters. The limit is {limit}.', values),
  );
  return new PatchReader(patch).read();
}
