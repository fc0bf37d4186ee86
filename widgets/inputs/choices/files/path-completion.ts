import { computed } from '@preact/signals-core';
import { type Words, languageOf, say } from '../../../../core/authoring.js';
import { paths } from '../../../../core/base/paths.js';
import { graphemes } from '../../../../core/text/characters/graphemes.js';
import { OptionSearch } from '../option-search.js';
import type { SelectOption } from '../option.js';
import { type DirectoryEntry, readDirectory, reasonOf } from './directory.js';
import { type FilePickerState, fileRefusal, resolvePath } from './file-picker-state.js';

/** Whether a row or a path leads into a folder. */
export const endsInFolder = (text: string): boolean => text.endsWith('/') || text.endsWith(paths().sep);

/** Text up to its last separator, and the name after that. */
function split(text: string): [folder: string, name: string] {
  const at = Math.max(text.lastIndexOf('/'), text.lastIndexOf(paths().sep)) + 1;
  return [text.slice(0, at), text.slice(at)];
}

/** The value of the row that chooses the listed folder itself. */
const THIS_FOLDER = '.';

/**
 * What the text of a file picker can go on to, for as long as its list is open. A folder is read once, when the
 * text enters it. Each option's value is a name, with a separator after that of a folder.
 */
export class PathCompletion {
  readonly #state: FilePickerState;
  /** The text that the list opened on. Until that is edited, the whole folder shows. */
  readonly #browsed: string | undefined;
  readonly #folder = computed(() => split(this.#state.text())[0]);
  readonly #listing = computed((): { entries: DirectoryEntry[]; error?: Words } => {
    try {
      return { entries: readDirectory(resolvePath(this.#state, this.#folder.value)) };
    } catch (error) {
      return { entries: [], error: reasonOf(error) };
    }
  });
  readonly #listsHidden = computed(() => this.#state.showsHidden() || this.name.startsWith('.'));
  readonly #search = computed(() => new OptionSearch(this.#offered()));
  readonly #options = computed(() =>
    this.query === ''
      ? [...this.#shortcuts(), ...this.#search.value.options]
      : this.#search.value.find(this.query),
  );

  constructor(state: FilePickerState, browses: boolean) {
    this.#state = state;
    this.#browsed = browses ? state.text() : undefined;
  }

  /** The part of the text after its last separator. */
  get name(): string {
    return split(this.#state.text())[1];
  }

  /** What narrows the list. */
  get query(): string {
    return this.#state.text() === this.#browsed ? '' : this.name;
  }

  get options(): readonly SelectOption[] {
    return this.#options.value;
  }

  /** Why the folder cannot be listed. */
  get error(): string | undefined {
    return languageOf(this.#state).word(this.#listing.value.error);
  }

  /** The value of the row that leads up. */
  get parent(): string {
    return `..${paths().sep}`;
  }

  /** The whole text after a row is taken. */
  textFor(name: string): string {
    const folder = this.#folder.value;
    const { sep, normalize, dirname } = paths();
    if (name === THIS_FOLDER) return folder || `.${sep}`;
    if (name !== this.parent)
      return folder === '' && /^~[\\/]?$/.test(name) ? `.${sep}${name}` : folder + name;
    if (/^~[\\/]$/.test(folder)) return normalize(dirname(resolvePath(this.#state, folder)) + sep);
    const [above, last] = split(folder.slice(0, -1));
    if (folder === '' || last === '..') return folder + name;
    return last === '' || last === '.' || last.endsWith(':') ? normalize(folder + name) : above;
  }

  /** The text with as much more as all the names that start with the typed one share. */
  completed(): string | undefined {
    const { name } = this;
    const names = this.#search.value.options.filter(({ disabled }) => !disabled).map(({ value }) => value);
    const exact = names.filter((each) => each.startsWith(name));
    const starting =
      exact.length > 0 ? exact : names.filter((each) => each.toLowerCase().startsWith(name.toLowerCase()));
    let shared = '';
    for (const character of graphemes(starting[0] ?? '')) {
      if (!starting.every((each) => each.startsWith(shared + character))) break;
      shared += character;
    }
    return shared.length >= name.length && shared !== name ? this.textFor(shared) : undefined;
  }

  #offered(): SelectOption[] {
    const state = this.#state;
    const { sep, join } = paths();
    const folder = resolvePath(state, this.#folder.value);
    const listsHidden = this.#listsHidden.value;
    return this.#listing.value.entries
      .filter(({ name }) => listsHidden || !name.startsWith('.'))
      .filter(({ name, isDirectory }) => isDirectory || fileRefusal(state, join(folder, name)) === undefined)
      .map(({ name, isDirectory, fault }) => ({
        value: isDirectory ? name + sep : name,
        description: languageOf(state).word(fault),
        disabled: fault !== undefined,
      }));
  }

  #shortcuts(): SelectOption[] {
    const { sep, dirname } = paths();
    const folder = resolvePath(this.#state, this.#folder.value);
    const takesFolder = this.#state.kind !== 'file' && this.error === undefined;
    return [
      ...(takesFolder
        ? [{ value: THIS_FOLDER, label: `.${sep}`, description: say(this.#state, 'choose this folder') }]
        : []),
      ...(dirname(folder) === folder ? [] : [{ value: this.parent }]),
    ];
  }
}
