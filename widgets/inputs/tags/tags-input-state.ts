import { batch, signal, untracked } from '@preact/signals-core';
import { TextInputState } from '../editing/text-input-state.js';

/** What stands between tags: a comma, in its Chinese and Japanese forms too, or the edge of a pasted cell. */
export const SEPARATOR = /[,，、\t\r\n]/;

/** The tags that a text lists. */
export const splitTags = (text: string): string[] =>
  text
    .split(SEPARATOR)
    .map((tag) => tag.trim())
    .filter(Boolean);

/** @internal The text that is being typed after the tags. */
export let entryOf: (state: TagsInputState) => TextInputState;

/**
 * The tags of a `TagsInput`, and the text that is being typed after them.
 *
 *     const labels = new TagsInputState(['urgent']);
 *     labels.add('billing');
 */
export class TagsInputState {
  readonly #tags = signal<readonly string[]>([]);
  readonly #entry = new TextInputState();

  static {
    entryOf = (state) => state.#entry;
  }

  constructor(tags: readonly string[] = []) {
    this.setValue(tags);
  }

  /** The tags, with any that is typed but not yet confirmed. */
  value(): string[] {
    const tags = this.#tags.value;
    return [...tags, ...new Set(splitTags(this.#entry.text()).filter((tag) => !tags.includes(tag)))];
  }

  /** The tags that show as chips. */
  tags(): readonly string[] {
    return this.#tags.value;
  }

  /** Replaces the tags, and drops the typed text. They stay as they are, with any commas and duplicates. */
  setValue(tags: readonly string[]): void {
    if (!Array.isArray(tags) || [...tags].some((tag) => typeof tag !== 'string'))
      throw new TypeError('Tags must be an array of strings.');
    batch(() => {
      this.#tags.value = [...tags];
      this.#entry.clear();
    });
  }

  /** Adds a tag at the end, unless it is there already. */
  add(tag: string): void {
    if (typeof tag !== 'string') throw new TypeError(`A tag must be a string, not ${String(tag)}.`);
    if (!this.#tags.peek().includes(tag)) this.#tags.value = [...this.#tags.peek(), tag];
  }

  /** Removes the tag at an index. */
  removeAt(index: number): void {
    const tags = this.#tags.peek();
    if (tags[index] === undefined)
      throw new RangeError(`There is no tag at index ${index}: there are ${tags.length}.`);
    this.#tags.value = tags.toSpliced(index, 1);
  }

  /** Makes the typed text a chip. */
  confirm(): void {
    untracked(() => this.#entry.isEmpty() || this.setValue(this.value()));
  }
}
