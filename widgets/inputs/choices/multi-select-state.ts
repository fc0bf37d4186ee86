import { type Signal, batch, computed, signal, untracked } from '@preact/signals-core';
import { type OptionLike, RECEIVE, type SelectOption, spreadOptions, unknownValue } from './option.js';

type Chosen<T> = ReadonlyMap<T, SelectOption<T>>;

const byValue = <T>(options: readonly SelectOption<T>[]): Map<T, SelectOption<T>> => {
  const map = new Map<T, SelectOption<T>>();
  for (const option of options) if (!map.has(option.value)) map.set(option.value, option);
  return map;
};

/**
 * Some options, of which any number are chosen.
 *
 *     new MultiSelectState(['read', 'write', 'admin'], ['read']);
 */
export class MultiSelectState<T = string> {
  readonly #options: Signal<readonly SelectOption<T>[]>;
  readonly #known = computed(() => byValue(this.#options.value));
  readonly #chosen = signal<Chosen<T>>(new Map());
  readonly #ordered = computed(() => {
    const chosen = this.#chosen.value;
    if (chosen.size === 0) return [];
    const known = this.#known.value;
    const listed = [...known.values()].filter(({ value }) => chosen.has(value));
    return listed.concat([...chosen.values()].filter(({ value }) => !known.has(value)));
  });

  /** `values` are chosen at the start. */
  constructor(options: readonly OptionLike<T>[], values?: readonly NoInfer<T>[]);
  constructor(...options: OptionLike<T>[]);
  constructor(...args: unknown[]) {
    this.#options = signal(spreadOptions<T>(args));
    if (Array.isArray(args[0]) && args[1] !== undefined) this.setValues(args[1] as T[]);
  }

  /** The chosen values, in the order of the options. */
  selectedValues(): T[] {
    return this.#ordered.value.map(({ value }) => value);
  }

  /** The chosen options, in the same order. */
  selectedOptions(): readonly SelectOption<T>[] {
    return this.#ordered.value;
  }

  /** How many are chosen. */
  selectedCount(): number {
    return this.#chosen.value.size;
  }

  /** Whether a value is chosen. */
  isSelected(value: T): boolean {
    return this.#chosen.value.has(value);
  }

  /** The values of all the options. */
  options(): T[] {
    return this.#options.value.map(({ value }) => value);
  }

  /** All the options, with their labels. */
  choices(): readonly SelectOption<T>[] {
    return this.#options.value;
  }

  /** How many options there are. */
  optionCount(): number {
    return this.#options.value.length;
  }

  /** Chooses these and no others. Throws if no option has one of them, unless there are no options yet. */
  setValues(values: readonly T[]): void {
    if (!Array.isArray(values)) throw new TypeError(`Values must be an array, not ${String(values)}.`);
    this.#chosen.value = byValue(values.map((value: T) => this.#optionOf(value)));
  }

  /** Chooses a value, or takes it back if it is chosen. */
  toggle(value: T): void {
    this.setSelected([this.#optionOf(value)], !this.#chosen.peek().has(value));
  }

  /** Chooses options or takes them back. They need not be in the list, as when a search found them. */
  setSelected(options: readonly SelectOption<T>[], selected: boolean): void {
    const chosen = new Map(this.#chosen.peek());
    for (const option of options)
      if (selected) chosen.set(option.value, option);
      else chosen.delete(option.value);
    if (chosen.size !== this.#chosen.peek().size) this.#chosen.value = chosen;
  }

  /** Chooses every option that is not disabled. */
  selectAll(): void {
    this.setSelected(
      this.#options.peek().filter(({ disabled }) => !disabled),
      true,
    );
  }

  /** Chooses none. */
  clear(): void {
    if (this.#chosen.peek().size > 0) this.#chosen.value = new Map();
  }

  /** Replaces the options. A chosen value stays if one of them has it. */
  setOptions(options: readonly OptionLike<T>[]): void;
  setOptions(...options: OptionLike<T>[]): void;
  setOptions(...args: unknown[]): void {
    batch(() => {
      this[RECEIVE](spreadOptions<T>(args));
      const gone = [...this.#chosen.peek().values()].filter(({ value }) => !this.#known.peek().has(value));
      this.setSelected(gone, false);
    });
  }

  /** @internal Takes options that were loaded. Their arrival never changes the values. */
  [RECEIVE](options: readonly SelectOption<T>[]): void {
    this.#options.value = options;
  }

  #optionOf(value: T): SelectOption<T> {
    const options = this.#options.peek();
    const option = this.#known.peek().get(value) ?? this.#chosen.peek().get(value);
    if (!option && options.length > 0) throw unknownValue(options, value);
    return option ?? { value };
  }
}

/** @internal Chooses the options that are not disabled, or takes them back if all are chosen. Tells whether there are any. */
export function toggleAll<T>(state: MultiSelectState<T>, options: readonly SelectOption<T>[]): boolean {
  const enabled = options.filter(({ disabled }) => !disabled);
  state.setSelected(enabled, !untracked(() => enabled.every(({ value }) => state.isSelected(value))));
  return enabled.length > 0;
}
