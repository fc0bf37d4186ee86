import { signal } from '@preact/signals-core';
import {
  PostedEvent,
  type WidgetMessage,
  defineActions,
  translatedKeys,
  widgetMessage,
} from '../../../core/authoring.js';
import type { Bindings } from '../../../core/input/bindings.js';
import { CHECKED, UNCHECKED } from '../checkbox.js';
import { MultiSelectState, toggleAll } from './multi-select-state.js';
import { type GroupModel, MODEL, OptionGroup } from './option-group.js';
import { type OptionLike, enabledBeside } from './option.js';

/**
 * A few options that all show, of which any number are chosen. It is one tab stop, and has a `MultiSelect`'s state.
 *
 *     checkboxGroup('Read', 'Write', 'Delete').onChange((rights) => grant(rights))
 */
export class CheckboxGroup<T = string> extends OptionGroup<T> {
  /** Posted with what `onChange()` hears. */
  static readonly Changed: WidgetMessage<CheckboxGroup<unknown>, { values: unknown[] }> =
    widgetMessage('values');
  static override cssType: string = 'CheckboxGroup';
  static override bindings: Bindings = translatedKeys({
    toggleAll: { keys: ['ctrl+a'], description: 'Choose all, or none' },
  });

  /** @internal */
  protected override readonly [MODEL]: GroupModel<T> = {
    choices: () => this.#state.choices(),
    cursor: () => enabledBeside(this.#state.choices(), this.#cursor.value - 1, 1),
    isChosen: (index) => this.#state.isSelected(this.#valueAt(index)),
    mark: (chosen) => this.styleValue((chosen ? CHECKED : UNCHECKED).symbol),
    moveTo: (index) => (this.#cursor.value = index),
    choose: () => {
      this.#state.toggle(this.#valueAt(this[MODEL].cursor()));
      this.#announce();
    },
  };
  readonly #state: MultiSelectState<T>;
  readonly #cursor = signal(0);
  readonly #changed = new PostedEvent<[values: T[]]>('Changed');

  static {
    defineActions(this, {
      toggleAll: (group) => {
        if (toggleAll(group.#state, group.#state.choices())) group.#announce();
      },
    });
  }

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

  #valueAt(index: number): T {
    return this.#state.choices()[index]!.value;
  }

  #announce(): void {
    this.emit(this.#changed, this.#state.selectedValues());
  }
}
