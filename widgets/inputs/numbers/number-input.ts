import { signal } from '@preact/signals-core';
import { type WidgetMessage, shareLanguage, translatedKeys, widgetMessage } from '../../../core/authoring.js';
import type { Bindings } from '../../../core/input/bindings.js';
import { documentOf } from '../editing/editor-state.js';
import { LineField } from '../line-field.js';
import { AROUND, type Action, CURRENT_VALUE, EDITOR, type Perform, FINISH } from '../text-field.js';
import { NumberInputState, tidyNumber } from './number-input-state.js';

const LARGE_STEP = 10;

/**
 * A field for a number. It takes any text, so that a typing error is never read as another number, and says
 * what is wrong through `state.error()`.
 *
 *     numberInput(8080).range(1, 65535).integer().onChange((port) => listen(port))
 */
export class NumberInput extends LineField<NumberInputState, number | undefined> {
  /** Posted with what `onChange()` hears. */
  static readonly Changed: WidgetMessage<NumberInput, { value: number | undefined }> = widgetMessage('value');
  /** Posted with what `onSubmit()` hears. */
  static readonly Submitted: WidgetMessage<NumberInput, { value: number | undefined }> =
    widgetMessage('value');
  static override cssType: string = 'NumberInput';
  static override bindings: Bindings = translatedKeys({
    increment: { keys: ['@up'], description: 'Add a step' },
    decrement: { keys: ['@down'], description: 'Take off a step' },
    incrementMore: { keys: ['pageup', 'shift+up'], description: 'Add ten steps' },
    decrementMore: { keys: ['pagedown', 'shift+down'], description: 'Take off ten steps' },
  });

  /** Whether the user has changed the text and not yet left it. Half a number is not an error. */
  readonly #typing = signal(false);

  constructor(state?: NumberInputState | number) {
    super(state instanceof NumberInputState ? state : new NumberInputState(state));
    shareLanguage(this, this.state());
    this.invalid(false);
    this.onBlur(() => this.#finish());
  }

  /** The least and the greatest number. `undefined` leaves an end open. */
  range(min: number | undefined, max?: number): this {
    this.state().configure({ min, max });
    return this;
  }

  /** What Up and Down add and take off. */
  step(step: number): this {
    this.state().configure({ step });
    return this;
  }

  /** Takes only whole numbers. */
  integer(integer = true): this {
    this.state().configure({ integer });
    return this;
  }

  /** Shows this many decimals, and takes no more. */
  decimals(decimals: number): this {
    this.state().configure({ decimals });
    return this;
  }

  /** Whose separators it uses, such as `'de-DE'`. */
  locale(locale: string): this {
    this.state().configure({ locale });
    return this;
  }

  /** It also shows as wrong when the user has left it, or pressed Enter, with an error in it. */
  override get isInvalid(): boolean {
    return super.isInvalid || (!this.#typing.value && this.state().error() !== undefined);
  }

  /** Adds a step. */
  increment(): void {
    this[EDITOR].edit((state) => state.increment());
  }

  /** Takes off a step. */
  decrement(): void {
    this[EDITOR].edit((state) => state.decrement());
  }

  /** Adds ten steps. */
  incrementMore(): void {
    this[EDITOR].edit((state) => state.increment(LARGE_STEP));
  }

  /** Takes off ten steps. */
  decrementMore(): void {
    this[EDITOR].edit((state) => state.decrement(LARGE_STEP));
  }

  /** A text with an error is not given to the listeners: the field shows as wrong instead. */
  override submit(): boolean {
    this.#finish();
    return this.state().error() === undefined ? super.submit() : super.canRun('submit');
  }

  override canRun(action: string): boolean {
    // Enter ends the typing even if it then goes on to a form.
    if (action === 'submit') return true;
    return /^(in|de)crement/.test(action) ? !this.isReadOnly : super.canRun(action);
  }

  /** @internal */
  override [FINISH](): void {
    this.#finish();
  }

  /** @internal */
  protected override [CURRENT_VALUE](): number | undefined {
    return this.state().error() === undefined ? this.state().value() : undefined;
  }

  /** @internal */
  protected override [AROUND](action: Action<NumberInputState>, perform: Perform<NumberInputState>): void {
    super[AROUND]((state) => {
      const { revision } = documentOf(state);
      action(state);
      if (documentOf(state).revision !== revision) this.#typing.value = true;
    }, perform);
  }

  #finish(): void {
    if (this.#typing.peek()) tidyNumber(this.state());
    this.#typing.value = false;
  }
}
