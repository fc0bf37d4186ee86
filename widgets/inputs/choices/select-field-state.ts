import { type Signal, batch, computed, signal } from '@preact/signals-core';
import {
  type OptionLike,
  RECEIVE,
  type SelectOption,
  enabledBeside,
  indexOfValue,
  labelOf,
  spreadOptions,
  unknownValue,
} from './option.js';

/**
 * Some options, and which one is chosen. Only `undefined` means none: `0`, `false` and `''` are values.
 *
 *     new SelectFieldState('Small', 'Large');                       // the first is chosen
 *     new SelectFieldState([{ value: 0, label: 'Never' }], -1);     // none is
 */
export class SelectFieldState<T = string> {
  readonly #options: Signal<readonly SelectOption<T>[]>;
  readonly #selected = signal<SelectOption<T> | undefined>(undefined);
  readonly #index = computed(() => {
    const selected = this.#selected.value;
    return selected ? this.#options.value.indexOf(selected) : -1;
  });
  readonly #startsEmpty: boolean;

  /** `index` is the option to start on, or -1 for none. Default: the first that is not disabled. */
  constructor(options: readonly OptionLike<T>[], index?: number);
  constructor(...options: OptionLike<T>[]);
  constructor(...args: unknown[]) {
    const index = Array.isArray(args[0]) ? (args[1] as number | undefined) : undefined;
    const options = spreadOptions<T>(args);
    this.#options = signal(options);
    this.#startsEmpty = index === -1;
    if (index === undefined || (index === 0 && options.length === 0)) this.selectFirst();
    else this.selectIndex(index);
  }

  /** The chosen value. */
  selectedValue(): T | undefined {
    return this.#selected.value?.value;
  }

  /** The same as `selectedValue()`. */
  value(): T | undefined {
    return this.selectedValue();
  }

  /** The place of the chosen option, or -1. */
  selectedIndex(): number {
    return this.#index.value;
  }

  /** The chosen option. */
  selectedOption(): SelectOption<T> | undefined {
    return this.#selected.value;
  }

  /** The label of the chosen option, or `''`. */
  selectedLabel(): string {
    const selected = this.#selected.value;
    return selected ? labelOf(selected) : '';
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

  /**
   * Chooses by value, or chooses none. Throws if no option has the value, unless there are no options yet:
   * then the value waits for them.
   */
  setValue(value: T | undefined): void {
    const options = this.#options.peek();
    const option = options[indexOfValue(options, value)];
    if (option || value === undefined || value === null) this.#selected.value = option;
    else if (options.length > 0) throw unknownValue(options, value);
    else if (this.#selected.peek()?.value !== value) this.#selected.value = { value };
  }

  /** Chooses an option that need not be in the list, such as one that a search found. */
  selectOption(option: SelectOption<T>): void {
    const options = this.#options.peek();
    this.#selected.value = options.includes(option)
      ? option
      : (options[indexOfValue(options, option.value)] ?? option);
  }

  /** Chooses by place, or none with -1. */
  selectIndex(index: number): void {
    const options = this.#options.peek();
    if (!Number.isInteger(index) || index < -1 || index >= options.length)
      throw new RangeError(`There is no option at index ${index}: there are ${options.length}.`);
    this.#selected.value = options[index];
  }

  /** Chooses the next option that is not disabled. After the last comes the first. */
  selectNext(): void {
    this.#step(this.#index.peek(), 1);
  }

  /** Chooses the previous option that is not disabled. Before the first comes the last. */
  selectPrevious(): void {
    this.#step(this.#index.peek(), -1);
  }

  /** Chooses the first option that is not disabled. */
  selectFirst(): void {
    this.#step(-1, 1);
  }

  /** Chooses the last option that is not disabled. */
  selectLast(): void {
    this.#step(-1, -1);
  }

  /** Chooses none. */
  clear(): void {
    this.#selected.value = undefined;
  }

  /**
   * Replaces the options. The chosen value stays if one of them has it. Otherwise the first is chosen, or none
   * if the state started with none.
   */
  setOptions(options: readonly OptionLike<T>[]): void;
  setOptions(...options: OptionLike<T>[]): void;
  setOptions(...args: unknown[]): void {
    batch(() => {
      this[RECEIVE](spreadOptions<T>(args));
      if (this.#index.peek() >= 0) return;
      this.clear();
      if (!this.#startsEmpty) this.selectFirst();
    });
  }

  /** @internal Takes options that were loaded. Their arrival never changes the value. */
  [RECEIVE](options: readonly SelectOption<T>[]): void {
    batch(() => {
      this.#options.value = options;
      const selected = this.#selected.peek();
      if (selected) this.selectOption(selected);
    });
  }

  #step(from: number, direction: 1 | -1): void {
    const index = enabledBeside(this.#options.peek(), from, direction);
    if (index >= 0) this.selectIndex(index);
  }
}
