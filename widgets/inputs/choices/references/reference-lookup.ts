import { signal } from '@preact/signals-core';
import { Latest, type Words, phrase } from '../../../../core/authoring.js';
import { foldText } from '../../../../core/text/characters/search.js';
import { plainText } from '../../../records/value-text.js';
import { type SelectOption, labelOf } from '../option.js';
import type { SelectFieldState } from '../select-field-state.js';

type Search<Key> = (query: string, abort: AbortSignal) => Promise<readonly SelectOption<Key>[]>;

interface Attempt<Key> {
  /** Stands in the state for the text. It has no value. */
  readonly option: SelectOption<Key>;
  readonly reason: Words;
  readonly pending?: Promise<void>;
}

/** The options that a text can mean: those whose whole label or key it is, or else all that were found. */
export function meantBy<Key>(
  text: string,
  found: readonly SelectOption<Key>[],
): readonly SelectOption<Key>[] {
  const tests = [
    (option: SelectOption<Key>): boolean => plainText(option.value) === text,
    (option: SelectOption<Key>): boolean => labelOf(option) === text,
    (option: SelectOption<Key>): boolean => foldText(labelOf(option)) === foldText(text),
  ];
  const named = tests.map((test) => found.filter(test)).find(({ length }) => length > 0);
  return (named ?? found).filter(({ disabled }) => !disabled);
}

/** Finds the record for text that was entered with no list to choose from, as in a paste or in a table's cell. */
export class ReferenceLookup<Key> {
  readonly #attempt = signal<Attempt<Key> | undefined>(undefined);
  readonly #request = new Latest();

  constructor(
    readonly state: SelectFieldState<Key>,
    readonly search: Search<Key>,
  ) {}

  /** Why the text that the state shows is no key. Tracked. */
  get problem(): Words | undefined {
    return this.#current?.reason;
  }

  /** The search, while it is under way. Tracked. */
  get pending(): Promise<void> | undefined {
    return this.#current?.pending;
  }

  /** Shows the text until it is known to name one record. `asKey` may take it for a key before any search. */
  start(text: string, asKey?: (abort: AbortSignal) => Promise<SelectOption<Key> | undefined>): Promise<void> {
    const option = { value: undefined as Key, label: text };
    const refuse = (reason: Words): void => void (this.#attempt.value = { option, reason });
    const find = async (abort: AbortSignal): Promise<readonly SelectOption<Key>[]> => {
      const keyed = await asKey?.(abort);
      return keyed ? [keyed] : meantBy(text, await this.search(text, abort));
    };
    const pending = this.#request.run(find, {
      done: (meant) => {
        if (!this.#current) return;
        if (meant.length === 1) this.state.selectOption(meant[0]!);
        else refuse(meant.length === 0 ? phrase('No option matches') : phrase('Several options match'));
      },
      failed: () => refuse(phrase('Could not load the options')),
    })!;
    this.#attempt.value = { option, reason: phrase('Searching…'), pending };
    this.state.selectOption(option);
    return pending;
  }

  /** An attempt ends when anything else is chosen. */
  get #current(): Attempt<Key> | undefined {
    const attempt = this.#attempt.value;
    return attempt && attempt.option === this.state.selectedOption() ? attempt : undefined;
  }
}
