import {
  PostedEvent,
  type WidgetMessage,
  defineActions,
  say,
  translatedKeys,
  widgetMessage,
} from '../../../core/authoring.js';
import type { Bindings } from '../../../core/input/bindings.js';
import { truncate } from '../../../core/text/characters/truncate.js';
import { stringWidth } from '../../../core/text/characters/width.js';
import { Line } from '../../../core/text/line.js';
import { MultiSelectState, toggleAll } from './multi-select-state.js';
import { ACCEPT, CHOICE, type Choice, OptionField, SIGNS_WIDTH, TYPED, feedOf } from './option-field.js';
import { type OptionLike, type SelectOption, labelOf } from './option.js';

/**
 * Any number of options, named in one row and chosen from a list that typing narrows.
 *
 *     multiSelect(roles).placeholder('No roles').onChange((values) => grant(values))
 */
export class MultiSelect<T = string> extends OptionField<T> {
  /** Posted with what `onChange()` hears. */
  static readonly Changed: WidgetMessage<MultiSelect<unknown>, { values: unknown[] }> =
    widgetMessage('values');
  static override cssType: string = 'MultiSelect';
  static override bindings: Bindings = translatedKeys({
    toggleAll: { keys: ['ctrl+a'], description: 'Choose all that show, or none', priority: true },
    removeLast: { keys: ['backspace'], description: 'Take back the last choice' },
  });

  /** @internal */
  protected override readonly [CHOICE]: Choice<T> = {
    chosenOption: () => this.#state.selectedOptions()[0],
    isChosen: (option) => this.#state.isSelected(option.value),
    summary: (room) => this.#summary(room),
    choose: (option) => this.#choose(option),
    note: () =>
      say(
        this,
        { one: '{count} selected', other: '{count} selected' },
        { count: this.#state.selectedCount() },
      ),
  };
  readonly #state: MultiSelectState<T>;
  readonly #changed = new PostedEvent<[values: T[]]>('Changed');

  static {
    defineActions(this, {
      toggleAll: (select) => select.#toggleAll(),
      removeLast: (select) => select.#choose(select.#last!),
    });
  }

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

  /** @internal Space is part of a query, so while there is one Enter chooses and clears it. Otherwise Enter closes. */
  protected override [ACCEPT](): void {
    const feed = feedOf(this);
    if (feed.hasFailed) return super[ACCEPT]();
    if (!feed.hasQuery) return this.close();
    this[TYPED].act(() => {
      const count = this.#state.selectedCount();
      if (!feed.hasFailed) super[ACCEPT]();
      if (this.#state.selectedCount() === count) return;
      feed.query.clear();
      feed.queryChanged();
    });
  }

  #toggleAll(): void {
    this[TYPED].act(() => toggleAll(this.#state, feedOf(this).options) && this.#announce());
  }

  /** As many labels as fit, and a count of the rest. */
  #summary(room: number): string | undefined {
    const chosen = this.#state.selectedOptions();
    const rest = (named: number): string => (named < chosen.length ? ` +${chosen.length - named}` : '');
    let text: string | undefined;
    for (const [index, option] of chosen.entries()) {
      const label = Line.from(labelOf(option)).plain;
      const longer = text === undefined ? label : `${text}, ${label}`;
      // Measuring the whole text again for each of thousands of labels would take seconds.
      if (room === Infinity || stringWidth(longer + rest(index + 1)) <= room) text = longer;
      else if (text !== undefined) return text + rest(index);
      else return truncate(label, Math.max(1, room - rest(1).length)) + rest(1);
    }
    return text;
  }

  /** @internal */
  protected override [SIGNS_WIDTH](): number {
    return super[SIGNS_WIDTH]() + ` +${this.#state.optionCount()}`.length;
  }

  #choose(option: SelectOption<T>): void {
    this.#state.setSelected([option], !this.#state.isSelected(option.value));
    this.#announce();
  }

  get #last(): SelectOption<T> | undefined {
    return this.#state.selectedOptions().findLast(({ disabled }) => !disabled);
  }

  #announce(): void {
    this.emit(this.#changed, this.#state.selectedValues());
  }
}
