import { Emitter } from '../../../core/authoring.js';
import type { Bindings } from '../../../core/input/bindings.js';
import { truncate } from '../../../core/text/characters/truncate.js';
import { stringWidth } from '../../../core/text/characters/width.js';
import { Line } from '../../../core/text/line.js';
import { MultiSelectState } from './multi-select-state.js';
import { OptionField, TYPED } from './option-field.js';
import { type OptionLike, type SelectOption, labelOf } from './option.js';

/**
 * Any number of options, named in one row and chosen from a list that typing narrows.
 *
 *     multiSelect(roles).placeholder('No roles').onChange((values) => grant(values))
 */
export class MultiSelect<T = string> extends OptionField<T> {
  static override cssType: string = 'MultiSelect';
  static override bindings: Bindings = {
    toggleAll: { keys: ['ctrl+a'], description: 'Choose all that show, or none', priority: true },
    removeLast: { keys: ['backspace'], description: 'Take back the last choice' },
  };

  readonly #state: MultiSelectState<T>;
  readonly #changed = new Emitter<[values: T[]]>();

  constructor(source: MultiSelectState<T> | readonly OptionLike<T>[] = []) {
    const state = source instanceof MultiSelectState ? source : new MultiSelectState(source);
    super(state, false);
    this.#state = state;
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
    if (action === 'toggleAll') return this.isOpen;
    if (action === 'removeLast') return !this.isOpen && !this.isReadOnly && this.#last !== undefined;
    return super.canRun(action);
  }

  /** @internal Space goes into a query, so there Enter chooses and makes way for the next one. Otherwise it closes. */
  protected override accept(): void {
    if (this.hasFailed) return super.accept();
    if (!this.hasQuery) return this.close();
    this[TYPED].act(() => {
      const count = this.#state.selectedCount();
      if (!this.hasFailed) super.accept();
      if (this.#state.selectedCount() !== count) this.clearQuery();
    });
  }

  /** @internal */
  protected toggleAll(): void {
    this[TYPED].act(() => this.#state.toggleAll(this.shownOptions) && this.#announce());
  }

  /** @internal */
  protected removeLast(): void {
    this.choose(this.#last!);
  }

  /** @internal */
  protected override chosenOption(): SelectOption<T> | undefined {
    return this.#state.selectedOptions()[0];
  }

  /** @internal */
  protected override isChosen(option: SelectOption<T>): boolean {
    return this.#state.isSelected(option.value);
  }

  /** @internal As many labels as fit, and a count of the rest. */
  protected override summary(room: number): string | undefined {
    const chosen = this.#state.selectedOptions();
    const rest = (named: number): string => (named < chosen.length ? ` +${chosen.length - named}` : '');
    let text: string | undefined;
    for (const [index, option] of chosen.entries()) {
      const label = Line.from(labelOf(option)).plain;
      const longer = text === undefined ? label : `${text}, ${label}`;
      if (stringWidth(longer + rest(index + 1)) <= room) text = longer;
      else if (text !== undefined) return text + rest(index);
      else return truncate(label, Math.max(1, room - rest(1).length)) + rest(1);
    }
    return text;
  }

  /** @internal */
  protected override note(): string {
    return `${this.#state.selectedCount()} selected`;
  }

  /** @internal */
  protected override signsWidth(): number {
    return super.signsWidth() + ` +${this.#state.optionCount()}`.length;
  }

  /** @internal */
  protected override choose(option: SelectOption<T>): void {
    this.#state.setSelected([option], !this.isChosen(option));
    this.#announce();
  }

  get #last(): SelectOption<T> | undefined {
    return this.#state.selectedOptions().findLast(({ disabled }) => !disabled);
  }

  #announce(): void {
    this.emit(this.#changed, this.#state.selectedValues());
  }
}
