import { signal } from '@preact/signals-core';
import { Emitter, type Widget } from '../../../core/authoring.js';
import type { Bindings } from '../../../core/input/bindings.js';
import type { MouseEvent } from '../../../core/input/events.js';
import { LineEditor } from '../line-field.js';
import type { TextInputState } from '../editing/text-input-state.js';
import { Dropdown, arrowOf, dropdownCss } from './dropdown.js';

/** Text that stands for a value, or has an error that says why it does not. */
export interface ParsedText extends TextInputState {
  value(): string | undefined;
  error(): string | undefined;
}

/** A text field whose value can also be picked from a dropdown: what `DatePicker` and `FilePicker` share. */
export abstract class PickerField<State extends ParsedText> extends LineEditor<State, string | undefined> {
  static override cssType: string = 'PickerField';
  static override bindings: Bindings = {
    open: { keys: ['@down', 'alt+down'], description: 'Open the picker' },
    close: { keys: ['@cancel'], description: 'Close the picker' },
  };
  static override parts: readonly string[] = ['dropdown'];
  static override defaultCss: string = `
    PickerField-suffix:focus-within { color: $text-primary; }
    ${dropdownCss('PickerField')}
  `;

  /** @internal */
  protected readonly dropdown = new Dropdown<Widget>(this, () => this.close());
  readonly #changed = new Emitter<[value: string | undefined]>();
  /** Half a date is no mistake while it is being typed. */
  readonly #isTyping = signal(false);

  constructor(state: State) {
    super(state);
    this.suffix(() => arrowOf(this.isOpen)).invalid(false);
    this.setPseudoClass('open', () => this.isOpen);
    this.onBlur(() => this.finish());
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

  /** Whether its dropdown shows. */
  get isOpen(): boolean {
    return this.dropdown.content !== undefined;
  }

  /** Shows the dropdown, and takes the focus. It does nothing unless the user could do it. */
  open(): void {
    if (this.isOpen || !this.isMounted || this.isDisabled || this.isReadOnly) return;
    this.focus();
    this.showDropdown();
  }

  /** Hides the dropdown. */
  close(): void {
    this.dropdown.hide();
  }

  /** Text with an error is not given to the listeners: the field shows as wrong instead. */
  override submit(): boolean {
    this.finish();
    return this.state().error() === undefined ? super.submit() : super.canRun('submit');
  }

  override canRun(action: string): boolean {
    if (action === 'open') return !this.isOpen && !this.isReadOnly;
    if (action === 'close') return this.isOpen;
    return action === 'submit' || super.canRun(action);
  }

  override handleMouse(event: MouseEvent): void {
    if (this.dropdown.holds(event)) return;
    if (event.kind !== 'down') return super.handleMouse(event);
    // The arrow, the gap before it, and the mark of an invalid field. An empty field has no caret to place.
    const onArrow = this.toLocal(event).x >= (this.viewport?.width ?? 0) - (this.isInvalid ? 4 : 2);
    const opens = !this.isOpen && event.button === 'left' && (onArrow || this.state().isEmpty());
    this.close();
    if (opens) this.open();
    if (onArrow) event.stop();
    else super.handleMouse(event);
  }

  override handleClick(event: MouseEvent): void {
    if (this.dropdown.holds(event)) event.stop();
  }

  /** @internal */
  protected abstract showDropdown(): void;

  /** @internal The user is done with the text. */
  protected finish(): void {
    this.#isTyping.value = false;
  }

  /** @internal */
  protected override currentValue(): string | undefined {
    return this.state().value();
  }

  /** @internal */
  protected override perform(action: (state: State) => unknown): void {
    const [text, value] = [this.state().text(), this.state().value()];
    super.perform((state) => {
      action(state);
      if (state.text() !== text) this.#isTyping.value = true;
    });
    const next = this.state().value();
    if (next !== value) this.emit(this.#changed, next);
  }
}
