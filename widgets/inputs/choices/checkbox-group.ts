import { signal } from '@preact/signals-core';
import { Emitter } from '../../../core/authoring.js';
import type { Bindings } from '../../../core/input/bindings.js';
import { CHECKED, UNCHECKED } from '../checkbox.js';
import { MultiSelectState } from './multi-select-state.js';
import { OptionGroup } from './option-group.js';
import { type OptionLike, type SelectOption, enabledBeside } from './option.js';

/**
 * A few options that all show, of which any number are chosen. It is one tab stop, and has a `MultiSelect`'s state.
 *
 *     checkboxGroup('Read', 'Write', 'Delete').onChange((rights) => grant(rights))
 */
export class CheckboxGroup<T = string> extends OptionGroup<T> {
  static override cssType: string = 'CheckboxGroup';
  static override bindings: Bindings = {
    toggleAll: { keys: ['ctrl+a'], description: 'Choose all, or none' },
  };

  readonly #state: MultiSelectState<T>;
  readonly #cursor = signal(0);
  readonly #changed = new Emitter<[values: T[]]>();

  constructor(state: MultiSelectState<T> | readonly OptionLike<T>[] = []) {
    super();
    this.#state = state instanceof MultiSelectState ? state : new MultiSelectState(state);
  }

  /** The options and the choices. */
  state(): MultiSelectState<T> {
    return this.#state;
  }

  /** Hears each change that the user makes, with all the chosen values. */
  onChange(handler: (values: T[]) => unknown): this {
    this.#changed.add(handler);
    return this;
  }

  override canRun(action: string): boolean {
    return super.canRun(action === 'toggleAll' ? 'choose' : action);
  }

  /** @internal */
  protected toggleAll(): void {
    if (this.#state.toggleAll(this.choices)) this.emit(this.#changed, this.#state.selectedValues());
  }

  /** @internal */
  protected override get choices(): readonly SelectOption<T>[] {
    return this.#state.choices();
  }

  /** @internal */
  protected override get cursor(): number {
    return enabledBeside(this.choices, this.#cursor.value - 1, 1);
  }

  /** @internal */
  protected override isChosen(index: number): boolean {
    return this.#state.isSelected(this.choices[index]!.value);
  }

  /** @internal */
  protected override mark(chosen: boolean): string {
    return this.styleValue((chosen ? CHECKED : UNCHECKED).symbol);
  }

  /** @internal */
  protected override moveTo(index: number): void {
    this.#cursor.value = index;
  }

  /** @internal */
  protected override choose(): void {
    this.#state.toggle(this.choices[this.cursor]!.value);
    this.emit(this.#changed, this.#state.selectedValues());
  }
}
