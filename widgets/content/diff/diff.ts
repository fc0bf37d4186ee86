import { signal } from '@preact/signals-core';
import {
  type Language,
  type Live,
  LiveValue,
  languageOf,
  say,
  translatedKeys,
} from '../../../core/authoring.js';
import type { Bindings } from '../../../core/input/bindings.js';
import type { MouseEvent } from '../../../core/input/events.js';
import { ContentError, attempt } from '../content-error.js';
import { DocumentView, TYPESET, documentRows } from '../document/document-view.js';
import type { Typeset } from '../document/sheet.js';
import { untab } from '../document/runs.js';
import { Memo } from '../memo.js';
import { DiffDocument } from './diff-document.js';
import { type Entry, type ShownFile, addEntries, showFile } from './diff-entries.js';
import { type Change, type FileDiff, compareTexts } from './diff-lines.js';
import { type Passage, readPatch } from './patch.js';

/** How many lines a diff adds and removes. */
export interface DiffStats {
  readonly added: number;
  readonly removed: number;
}

function statsOf(files: readonly (FileDiff | Passage)[]): DiffStats {
  const changes = files.flatMap((file) => ('text' in file ? [] : file.changes));
  const total = (kind: keyof DiffStats): number => changes.reduce((sum, change) => sum + change[kind], 0);
  return { added: total('added'), removed: total('removed') };
}

function titleOf(file: FileDiff, [before, after]: readonly [string, string], language: Language): string {
  const { added, removed } = statsOf([file]);
  const names = [...new Set([before, after])].filter((name) => name && name !== '/dev/null');
  // Counts of zero would say that a binary file is unchanged.
  if (added + removed === 0 && file.notes?.length) return names.join(' → ');
  return `${names.join(' → ')}  +${language.count(added)} -${language.count(removed)}`;
}

/**
 * The differences between two texts, in one column or side by side, with the changed words marked.
 *
 *     diff(saved, edited).labels('saved', 'edited').language('ts').sideBySide()
 */
export class Diff extends DocumentView {
  static override cssType: string = 'Diff';
  static override bindings: Bindings = translatedKeys({
    nextChange: { keys: ['n'], label: 'Next change' },
    previousChange: { keys: ['p', 'N'], description: 'Scroll to the previous change' },
    unfold: { keys: ['@confirm'], description: 'Show the first unchanged lines that are folded in view' },
  });
  static override parts: readonly string[] = [
    ...['added', 'added-word', 'added-sign', 'removed', 'removed-word', 'removed-sign'],
    ...['header', 'message', 'fold', 'line-number', 'divider', 'filler'],
  ];
  static override defaultCss: string = `
    Diff-added { background: $success 12%; }
    Diff-removed { background: $error 12%; }
    Diff-added-word { color: $text; background: $success 30%; }
    Diff-removed-word { color: $text; background: $error 30%; }
    Diff-added-sign, Diff-added:ansi { color: $text-success; }
    Diff-removed-sign, Diff-removed:ansi { color: $text-error; }
    Diff-added:ansi, Diff-removed:ansi { background: transparent; }
    Diff-added-word:ansi { color: $text-success; background: transparent; reverse: true; }
    Diff-removed-word:ansi { color: $text-error; background: transparent; reverse: true; }
    Diff-header { background: $panel; font-weight: bold; }
    Diff-fold { color: $text-muted; background: $boost; }
    Diff-filler { background: $boost; }
    Diff-line-number { color: $text-muted; }
    Diff-divider { color: $border; }
  `;

  readonly #before: LiveValue<string>;
  readonly #after: LiveValue<string>;
  readonly #patch = new LiveValue<string | undefined>(undefined);
  readonly #labels = [new LiveValue(''), new LiveValue('')] as const;
  readonly #language = new LiveValue<string | undefined>(undefined);
  readonly #sideBySide = new LiveValue(false);
  readonly #numbered = new LiveValue(true);
  readonly #context = new LiveValue(3);
  readonly #unfolded = signal<ReadonlySet<Change>>(new Set());
  readonly #compared = new Memo<readonly (FileDiff | Passage)[] | ContentError>();
  readonly #shown = new Memo<readonly (ShownFile | Passage)[]>();
  readonly #document = new Memo<DiffDocument>();
  readonly #rows = documentRows(this);

  constructor(before: Live<string> = '', after: Live<string> = '') {
    super();
    this.#before = new LiveValue(before);
    this.#after = new LiveValue(after);
  }

  /** Shows a unified patch of any number of files, such as `git diff`, `git show` and `git format-patch` write. */
  static fromPatch(patch: Live<string>): Diff {
    const diff = new this();
    diff.#patch.set(patch);
    return diff;
  }

  /** Names the two texts, in a header. */
  labels(before: Live<string>, after: Live<string> = before): this {
    this.#labels[0].set(before);
    this.#labels[1].set(after);
    return this;
  }

  /** Highlights the texts, by a language's name or a file name. A patch goes by its own file names. */
  language(language: Live<string | undefined>): this {
    this.#language.set(language);
    return this;
  }

  /** Puts the old text on the left and the new one on the right. */
  sideBySide(flag: Live<boolean> = true): this {
    this.#sideBySide.set(flag);
    return this;
  }

  /** Numbers the lines, as it does by default. */
  showLineNumbers(flag: Live<boolean> = true): this {
    this.#numbered.set(flag);
    return this;
  }

  /** The unchanged lines that show around each change: 3 by default, and all with `Infinity`. */
  context(lines: Live<number>): this {
    this.#context.set(lines);
    return this;
  }

  /** How many lines are added and removed. */
  get stats(): DiffStats {
    const files = this.#files();
    return statsOf(files instanceof ContentError ? [] : files);
  }

  /** Scrolls the next change to the top. */
  nextChange(): void {
    const { top } = this.#rows.inView;
    const row = this.#changeRows().find((y) => y > top);
    if (row !== undefined) this.#rows.revealAtTop(() => row);
  }

  /** Scrolls the previous change to the top. */
  previousChange(): void {
    const { top } = this.#rows.inView;
    this.#rows.revealAtTop(() => this.#changeRows().findLast((y) => y < top) ?? 0);
  }

  /** Opens the first fold in view, and tells whether there was one. */
  unfold(): boolean {
    const { top, bottom } = this.#rows.inView;
    for (let y = top; y < bottom; y++) if (this.#unfoldAt(y)) return true;
    return false;
  }

  override handleClick(event: MouseEvent): void {
    if (this.#unfoldAt(this.toLocal(event).y)) event.stop();
  }

  /** @internal */
  protected override [TYPESET](): Typeset | ContentError {
    const files = this.#files();
    if (files instanceof ContentError) return files;
    const [language, { tabSize }] = [this.#language.value, this.computedStyle];
    const shown = this.#shown.get([files, language, tabSize], () =>
      files.map((file) => ('text' in file ? file : showFile(file, language, tabSize))),
    );
    const labels = [this.#labels[0].value, this.#labels[1].value] as const;
    const numbered = this.#numbered.value;
    const options = {
      language: languageOf(this),
      sideBySide: this.#sideBySide.value,
      context: Math.max(0, Math.floor(this.#context.value) || 0),
      unfolded: this.#unfolded.value,
    };
    return this.#document.get([shown, numbered, ...labels, ...Object.values(options)], () => {
      const entries: Entry[] = [];
      for (const file of shown) {
        if (entries.length > 0) entries.push({ note: '', part: 'placeholder' });
        if ('text' in file) {
          for (const line of file.text) entries.push({ note: untab(line, tabSize), part: 'message' });
          continue;
        }
        const { names = labels, notes = [] } = file;
        if (names.some(Boolean))
          entries.push({ note: titleOf(file, names, options.language), part: 'header' });
        for (const note of notes) entries.push({ note: options.language.word(note), part: 'placeholder' });
        if (file.changes.some(({ added, removed }) => added + removed > 0))
          addEntries(file, options, entries);
        else if (notes.length === 0)
          entries.push({
            note: say(this, file.names ? 'No lines changed' : 'No differences'),
            part: 'placeholder',
          });
      }
      if (shown.length === 0) entries.push({ note: say(this, 'No differences'), part: 'placeholder' });
      return new DiffDocument(entries, options.sideBySide, numbered);
    });
  }

  #files(): readonly (FileDiff | Passage)[] | ContentError {
    const [before, after, patch] = [this.#before.value, this.#after.value, this.#patch.value];
    return this.#compared.get([before, after, patch], () =>
      attempt(() => (patch === undefined ? [compareTexts(before, after)] : readPatch(patch))),
    );
  }

  #entries(): readonly Entry[] {
    const typeset = this[TYPESET]();
    return typeset instanceof DiffDocument ? typeset.entries : [];
  }

  #changeRows(): number[] {
    const sheet = this.#rows.sheetAt();
    return this.#entries().flatMap((entry, item) =>
      'lines' in entry && entry.startsChange ? sheet.topOf(item) : [],
    );
  }

  #unfoldAt(y: number): boolean {
    const sheet = this.#rows.sheetAt();
    const entry = y >= 0 && y < sheet.height ? this.#entries()[sheet.itemAt(y)] : undefined;
    const fold = entry && 'note' in entry ? entry.fold : undefined;
    if (fold) this.#unfolded.value = new Set([...this.#unfolded.peek(), fold]);
    return fold !== undefined;
  }
}
