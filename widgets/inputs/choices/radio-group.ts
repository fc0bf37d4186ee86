import { PostedEvent, type WidgetMessage, widgetMessage } from '../../../core/authoring.js';
import { symbolProperty } from '../part-properties.js';
import { type GroupModel, MODEL, OptionGroup } from './option-group.js';
import { type OptionLike, enabledFrom } from './option.js';
import { SelectFieldState } from './select-field-state.js';

const SELECTED = symbolProperty('radio-selected-symbol', '(●)', 'The mark of a radio group’s choice.');
const UNSELECTED = symbolProperty('radio-unselected-symbol', '( )', 'The mark of its other options.');

/**
 * A few options that all show, of which one is chosen. It is one tab stop, and the arrows change the choice.
 *
 *     radioGroup('Small', 'Medium', 'Large').horizontal().onChange((size) => order(size))
 */
export class RadioGroup<T = string> extends OptionGroup<T> {
  /** Posted with what `onChange()` hears. */
  static readonly Changed: WidgetMessage<RadioGroup<unknown>, { value: unknown }> = widgetMessage('value');
  static override cssType: string = 'RadioGroup';

  /** @internal */
  protected override readonly [MODEL]: GroupModel<T> = {
    choices: () => this.#state.choices(),
    cursor: () => this.#cursor(),
    isChosen: (index) => index === this.#state.selectedIndex(),
    mark: (chosen) => this.styleValue(chosen ? SELECTED : UNSELECTED),
    moveTo: (index) => this.#select(index),
    choose: () => this.#select(this.#cursor()),
  };
  readonly #state: SelectFieldState<T>;
  readonly #changed = new PostedEvent<[value: T]>('Changed');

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

  #cursor(): number {
    const index = this.#state.selectedIndex();
    return index >= 0 ? index : enabledFrom(this.#state.choices(), 0, 1);
  }

  #select(index: number): void {
    if (index === this.#state.selectedIndex()) return;
    this.#state.selectIndex(index);
    this.emit(this.#changed, this.#state.choices()[index]!.value);
  }
}
