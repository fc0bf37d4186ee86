import { signal } from '@preact/signals-core';
import { PostedEvent, shareLanguage } from '../../core/authoring.js';
import { replaceText } from './editing/editor-state.js';
import type { TextInputState } from './editing/text-input-state.js';
import { LineField } from './line-field.js';
import { AROUND, type Action, CURRENT_VALUE, EDITOR, type Perform, FINISH } from './text-field.js';

/** Text that stands for a value, or has an error that says why it does not. */
export interface ParsedText extends TextInputState {
  value(): string | undefined;
  error(): string | undefined;
}

/** A field whose text is read as a value. Leaving it rewrites what was typed, which shows how it was read. */
export abstract class ParsedField<State extends ParsedText> extends LineField<State, string | undefined> {
  readonly #spell: (value: string) => string;
  readonly #changed = new PostedEvent<[value: string | undefined]>('Changed');
  /** Half a value is no mistake while it is being typed. */
  readonly #isTyping = signal(false);

  constructor(state: State, spell: (value: string) => string) {
    super(state);
    this.#spell = spell;
    shareLanguage(this, state);
    this.invalid(false).onBlur(() => this.#finish());
  }

  /** Hears when the user changes the value. It is `undefined` while the text is blank or has an error. */
  override onChange(handler: (value: string | undefined) => unknown): this {
    this.#changed.add(handler);
    return this;
  }

  /** It also shows as wrong when its text has an error and the user has finished typing. */
  override get isInvalid(): boolean {
    return super.isInvalid || (!this.#isTyping.value && this.state().error() !== undefined);
  }

  /** Text with an error is not given to the listeners: the field shows as wrong instead. */
  override submit(): boolean {
    this.#finish();
    return this.state().error() === undefined ? super.submit() : super.canRun('submit');
  }

  override canRun(action: string): boolean {
    // Enter ends the typing even if it then goes on to a form.
    return action === 'submit' || super.canRun(action);
  }

  /** @internal */
  override [FINISH](): void {
    this.#finish();
  }

  /** @internal */
  protected override [CURRENT_VALUE](): string | undefined {
    return this.state().value();
  }

  /** @internal */
  protected override [AROUND](action: Action<State>, perform: Perform<State>): void {
    const [text, value] = [this.state().text(), this.state().value()];
    super[AROUND]((state) => {
      action(state);
      if (state.text() !== text) this.#isTyping.value = true;
    }, perform);
    if (this.state().value() !== value) this.emit(this.#changed, this.state().value());
  }

  #finish(): void {
    const value = this.state().value();
    if (this.#isTyping.peek() && value !== undefined)
      this[EDITOR].edit((state) => replaceText(state, this.#spell(value)));
    this.#isTyping.value = false;
  }
}
