import { signal } from '@preact/signals-core';
import { type Widget, translatedKeys } from '../../../core/authoring.js';
import type { Bindings } from '../../../core/input/bindings.js';
import type { MouseEvent } from '../../../core/input/events.js';
import type { InputControl } from '../input-control.js';
import type { ParsedText } from '../parsed-field.js';
import type { Action, Perform } from '../text-field.js';
import { Dropdown, dropdownCss } from './dropdown.js';

/** The field's own members. The picker goes through them, since an app's subclass may override them. */
interface PickerField<State> extends InputControl {
  readonly isOpen: boolean;
  state(): State;
  open(): void;
  close(): void;
}

interface PickerHooks {
  /** Puts the content into the dropdown. */
  show(): void;
  /** Hears that the user has changed the value. */
  changed(value: string | undefined): void;
  /** Rewrites the text in its standard form, when the user is done with it. */
  tidy?(): void;
}

/** The keys of a field that has a picker. */
export const PICKER_BINDINGS: Bindings = translatedKeys({
  open: { keys: ['@down', 'alt+down'], description: 'Open the picker' },
  close: { keys: ['@cancel'], description: 'Close the picker' },
});

/** The default look of such a field, which has the alias `PickerField` and the part `dropdown`. */
export const PICKER_CSS = `
  PickerField-suffix:focus-within { color: $text-primary; }
  ${dropdownCss('PickerField')}
`;

/** Lets the value of a text field be picked from a dropdown as well as typed. */
export class Picker<State extends ParsedText, Content extends Widget> {
  readonly dropdown: Dropdown<Content>;
  readonly #field: PickerField<State>;
  readonly #hooks: PickerHooks;
  /** Half a date is no mistake while it is being typed. */
  readonly #isTyping = signal(false);

  constructor(field: PickerField<State>, hooks: PickerHooks) {
    this.#field = field;
    this.#hooks = hooks;
    this.dropdown = new Dropdown(field, () => field.close());
    field.onBlur(() => this.finish());
  }

  get isOpen(): boolean {
    return this.dropdown.content !== undefined;
  }

  /** Whether the text has an error and the user has finished typing. */
  get showsError(): boolean {
    return !this.#isTyping.value && this.#field.state().error() !== undefined;
  }

  open(): void {
    const field = this.#field;
    if (field.isOpen || !field.isMounted || field.isDisabled || field.isReadOnly) return;
    field.focus();
    this.#hooks.show();
  }

  /** Ends the typing, and tells whether the text is free of errors. */
  finish(): boolean {
    this.#hooks.tidy?.();
    this.#isTyping.value = false;
    return this.#field.state().error() === undefined;
  }

  /** Whether one of its actions applies. It is `undefined` for any other action. */
  canRun(action: string): boolean | undefined {
    const field = this.#field;
    if (action === 'open') return !field.isOpen && !field.isReadOnly;
    if (action === 'close') return field.isOpen;
    // Enter ends the typing even if it then goes on to a form.
    return action === 'submit' ? true : undefined;
  }

  /** Opens or closes at a press. Tells whether the event was on the arrow or the dropdown, and so not for the text. */
  takeMouse(event: MouseEvent): boolean {
    if (this.dropdown.holds(event)) return true;
    if (event.kind !== 'down') return false;
    const field = this.#field;
    // The arrow's target includes the gap before it, and the mark of an invalid field.
    const onArrow = field.toLocal(event).x >= (field.viewport?.width ?? 0) - (field.isInvalid ? 4 : 2);
    // An empty field has no caret to place, so a press anywhere opens it.
    const opens = !field.isOpen && event.button === 'left' && (onArrow || field.state().isEmpty());
    field.close();
    if (opens) field.open();
    if (onArrow) event.stop();
    return onArrow;
  }

  /** Performs an action of the user's, notes that they are typing, and announces a new value. */
  around(action: Action<State>, perform: Perform<State>): void {
    const state = this.#field.state();
    const [text, value] = [state.text(), state.value()];
    perform(() => {
      action(state);
      if (state.text() !== text) this.#isTyping.value = true;
    });
    const next = state.value();
    if (next !== value) this.#hooks.changed(next);
  }
}
