import { Emitter } from '../../../core/authoring.js';
import { symbolProperty } from '../part-properties.js';
import { OptionGroup } from './option-group.js';
import { type OptionLike, type SelectOption, enabledFrom } from './option.js';
import { SelectFieldState } from './select-field-state.js';

const SELECTED = symbolProperty('radio-selected-symbol', '(●)', 'The mark of a radio group’s choice.');
const UNSELECTED = symbolProperty('radio-unselected-symbol', '( )', 'The mark of its other options.');

/**
 * A few options that all show, of which one is chosen. It is one tab stop, and the arrows change the choice.
 *
 *     radioGroup('Small', 'Medium', 'Large').horizontal().onChange((size) => order(size))
 */
export class RadioGroup<T = string> extends OptionGroup<T> {
  static override cssType: string = 'RadioGroup';

  readonly #state: SelectFieldState<T>;
  readonly #changed = new Emitter<[value: T]>();

  constructor(state: SelectFieldState<T> | readonly OptionLike<T>[] = []) {
    super();
    this.#state = state instanceof SelectFieldState ? state : new SelectFieldState(state);
  }

  /** The options and the choice. */
  state(): SelectFieldState<T> {
    return this.#state;
  }

  /** Hears when the user chooses another option. */
  onChange(handler: (value: T) => unknown): this {
    this.#changed.add(handler);
    return this;
  }

  /** @internal */
  protected override get choices(): readonly SelectOption<T>[] {
    return this.#state.choices();
  }

  /** @internal */
  protected override get cursor(): number {
    const index = this.#state.selectedIndex();
    return index >= 0 ? index : enabledFrom(this.choices, 0, 1);
  }

  /** @internal */
  protected override isChosen(index: number): boolean {
    return index === this.#state.selectedIndex();
  }

  /** @internal */
  protected override mark(chosen: boolean): string {
    return this.styleValue(chosen ? SELECTED : UNSELECTED);
  }

  /** @internal */
  protected override moveTo(index: number): void {
    if (this.isChosen(index)) return;
    this.#state.selectIndex(index);
    this.emit(this.#changed, this.choices[index]!.value);
  }

  /** @internal */
  protected override choose(): void {
    this.moveTo(this.cursor);
  }
}
