import { batch, untracked } from '@preact/signals-core';
import { say } from '../../../../core/authoring.js';
import { keyId } from '../../../records/key.js';
import { plainText } from '../../../records/value-text.js';
import type { OptionQuery } from '../option-feed.js';
import { type SelectOption, toOptions } from '../option.js';
import { SelectFieldState } from '../select-field-state.js';
import { type Label, type LabelQuery, ReferenceLabels } from './reference-labels.js';
import { ReferenceLookup } from './reference-lookup.js';

/** Where the records that a reference can name come from. */
export interface ReferenceOptions<Key> {
  /** Finds the options for what was typed. The value of an option is its record's key. */
  readonly search: OptionQuery<Key>;
  /** Gives the label of a key that was loaded, and not chosen. Default: the key as text. */
  labelOf?(key: NoInfer<Key>, signal: AbortSignal): ReturnType<LabelQuery<Key>>;
  /** How many milliseconds typing must pause before a search. Default: 200. */
  readonly debounce?: number;
}

/** @internal What a reference's input and its form need of its state. */
export interface ReferenceInternals<Key> {
  readonly options: ReferenceOptions<Key>;
  readonly lookup: ReferenceLookup<Key>;
  /** A form replaces these with the ones that its rows share. */
  labels: ReferenceLabels<Key>;
  search(query: string, abort: AbortSignal): Promise<readonly SelectOption<Key>[]>;
}

/** @internal */
export let internalsOf: <Key>(state: ReferenceState<Key>) => ReferenceInternals<Key>;

/**
 * The key of one record among many, and its label. Keys are compared by content.
 *
 *     const customer = new ReferenceState({ search: findCustomers, labelOf: nameOfCustomer }, 4711);
 */
export class ReferenceState<Key = string> extends SelectFieldState<Key> {
  readonly #internals: ReferenceInternals<Key>;

  static {
    internalsOf = (state) => state.#internals;
  }

  constructor(options: ReferenceOptions<Key>, key?: NoInfer<Key>) {
    if (typeof options?.search !== 'function')
      throw new TypeError('A reference needs a function `search(query, signal)` that gives its options.');
    super([], -1);
    const search = (query: string, abort: AbortSignal): Promise<readonly SelectOption<Key>[]> =>
      this.#search(query, abort);
    const labels = new ReferenceLabels<Key>(options.labelOf ?? plainText);
    this.#internals = { options, labels, search, lookup: new ReferenceLookup(this, search) };
    this.setValue(key);
  }

  /** The label of the key. Until there is one, this is the key with the reason. */
  override selectedLabel(): string {
    const label = this.#label;
    if (!label) return super.selectedLabel();
    if (label.status === 'found') return label.text;
    const key = plainText(this.value());
    if (label.status === 'loading') return say(this, '{key} (loading…)', { key });
    return label.status === 'missing'
      ? say(this, '{key} (not found)', { key })
      : say(this, '{key} (could not load its label)', { key });
  }

  /** Whether the label of the key is there. It is `undefined` while there is no key. */
  labelStatus(): 'loading' | 'found' | 'missing' | 'failed' | undefined {
    return this.#label?.status;
  }

  /** Resolves when the label of the key is no longer loading. */
  async settled(): Promise<void> {
    await this.#internals.lookup.pending;
    const key = this.value();
    if (key !== undefined) await this.#internals.labels.settled(key);
  }

  /** Chooses a key, or none. Any key is taken, since the state cannot know all the records. */
  override setValue(key: Key | undefined): void {
    if (key === undefined || key === null) this.clear();
    else super.selectOption({ value: key });
  }

  /** Chooses a key whose label is known, so that `labelOf` is not asked for it. */
  override selectOption(option: SelectOption<Key>): void {
    batch(() => {
      if (option.label !== undefined && option.value !== undefined)
        this.#internals.labels.remember(option.value, option.label);
      super.selectOption(option);
    });
  }

  get #label(): Label | undefined {
    const key = this.value() ?? undefined;
    return key === undefined ? undefined : this.#internals.labels.of(key);
  }

  /** A select knows its choice by identity, while a server makes new objects for each answer. */
  async #search(query: string, abort: AbortSignal): Promise<readonly SelectOption<Key>[]> {
    const found = toOptions(await this.#internals.options.search(query, abort));
    const value = untracked(() => this.value());
    if (typeof value !== 'object') return found;
    const id = keyId(value);
    return found.map((option) => (keyId(option.value) === id ? { ...option, value } : option));
  }
}
