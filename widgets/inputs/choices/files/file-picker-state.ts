import { signal } from '@preact/signals-core';
import { languageOf, say } from '../../../../core/authoring.js';
import { checkWord } from '../../../../core/base/arguments.js';
import { paths } from '../../../../core/base/paths.js';
import { TextInputState } from '../../editing/text-input-state.js';
import { inspectPath } from './directory.js';

/** Which paths a file picker takes. */
export interface FilePickerOptions {
  /** Where browsing and relative paths start. Default: the working directory. */
  readonly directory?: string;
  /** Default: `'file'`. */
  readonly kind?: 'file' | 'directory' | 'any';
  /** The endings that a file may have, in any case: `['csv', '.tar.gz']`. */
  readonly extensions?: readonly string[];
  /** Whether a file, given by its absolute path, is offered and accepted. */
  readonly filter?: (path: string) => boolean;
  /** With `false` it also takes a new name in a folder that exists, as for saving. Default: `true`. */
  readonly mustExist?: boolean;
  /** Whether names that start with a dot are listed at first. Default: `false`. */
  readonly showHidden?: boolean;
}

const KINDS = ['file', 'directory', 'any'];

/** @internal The absolute path that text stands for. A leading `~` is the home folder. */
export let resolvePath: (state: FilePickerState, text: string) => string;
/** @internal Why a state's filters leave out a file. */
export let fileRefusal: (state: FilePickerState, path: string) => string | undefined;

/**
 * Text that stands for a path. `value()` and `error()` look at the disk each time.
 *
 *     const source = new FilePickerState('', { extensions: ['csv'] });
 */
export class FilePickerState extends TextInputState {
  /** What it takes. */
  readonly kind: 'file' | 'directory' | 'any';
  readonly #options: FilePickerOptions;
  readonly #endings: readonly string[];
  readonly #showsHidden = signal(false);

  static {
    resolvePath = (state, text) => state.#resolve(text);
    fileRefusal = (state, path) => state.#refusal(path);
  }

  constructor(path = '', options: FilePickerOptions = {}) {
    super(path);
    this.kind = checkWord("A file picker's kind", options.kind ?? 'file', KINDS);
    this.#options = options;
    this.#endings = (options.extensions ?? []).map((each) => each.toLowerCase().replace(/^\*?\.?/, '.'));
    this.#showsHidden.value = options.showHidden ?? false;
  }

  /** The absolute path. It is `undefined` while the text is blank or has an error. */
  value(): string | undefined {
    const path = this.#path();
    return path !== undefined && this.#objection(path) === undefined ? path : undefined;
  }

  /** Why the text is no path that it takes, in words for the user. Blank text has no error. */
  error(): string | undefined {
    const path = this.#path();
    return path === undefined ? undefined : this.#objection(path);
  }

  /** Shows a path, or none. */
  setValue(path: string | undefined): void {
    this.setText(path ?? '');
  }

  /** Whether names that start with a dot are listed. */
  showsHidden(): boolean {
    return this.#showsHidden.value;
  }

  /** Lists names that start with a dot, or stops that. */
  setShowHidden(flag: boolean): void {
    this.#showsHidden.value = flag;
  }

  #resolve(text: string): string {
    const isHome = text === '~' || text.startsWith('~/') || text.startsWith(`~${paths().sep}`);
    const expanded = isHome ? process.getBuiltinModule('node:os').homedir() + text.slice(1) : text;
    return paths().resolve(this.#options.directory ?? '', expanded);
  }

  #refusal(path: string): string | undefined {
    const endings = this.#endings;
    if (this.kind === 'directory') return say(this, 'Must be a folder');
    if (endings.length > 0 && !endings.some((ending) => path.toLowerCase().endsWith(ending)))
      return say(this, 'Must end in {endings}', { endings: this.#eitherEnding() });
    return this.#options.filter?.(path) === false ? say(this, 'This file cannot be used') : undefined;
  }

  #eitherEnding(): string {
    const { locale } = languageOf(this);
    if (!locale) return this.#endings.join(' or ');
    return new Intl.ListFormat(locale, { type: 'disjunction' }).format(this.#endings);
  }

  /** Spaces around the text, and the quotes or backslashes of a dropped file, count only if a name has them. */
  #path(): string | undefined {
    const text = this.text();
    const trimmed = text.trim();
    const bare = trimmed.replace(/^(['"])(.*)\1$/s, '$2');
    const unescaped = paths().sep === '/' ? bare.replace(/\\(.)/gs, '$1') : bare;
    const spellings = [...new Set([text, trimmed, bare, unescaped])].filter(Boolean);
    const exists = (each: string): boolean => inspectPath(this.#resolve(each)).found !== undefined;
    const meant = (text !== unescaped && spellings.find(exists)) || bare;
    return meant === '' ? undefined : this.#resolve(meant);
  }

  #objection(path: string): string | undefined {
    const { found, reason } = inspectPath(path);
    if (reason !== undefined) return languageOf(this).word(reason);
    if (found?.isDirectory())
      return this.kind === 'file' ? say(this, 'Must be a file, not a folder') : undefined;
    const wantsFolder = this.kind === 'directory' || /[/]\s*$/.test(this.text());
    if (found) return this.#refusal(path);
    if (this.#options.mustExist ?? true)
      return wantsFolder ? say(this, 'No such folder') : say(this, 'No such file');
    if (!inspectPath(paths().dirname(path)).found || (wantsFolder && this.kind === 'file'))
      return say(this, 'No such folder');
    return wantsFolder ? undefined : this.#refusal(path);
  }
}
