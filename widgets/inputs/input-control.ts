import { type Live, LiveValue, Widget } from '../../core/authoring.js';

/** A widget that holds a value which the user can change. A form marks any of them through `invalid()`. */
export abstract class InputControl extends Widget {
  static override cssType: string = 'InputControl';

  readonly #invalid = new LiveValue(false);
  readonly #readOnly = new LiveValue(false);

  constructor() {
    super();
    this.focusable();
  }

  /** Marks its value as wrong: it matches `:invalid` and shows a mark that needs no colour. */
  invalid(flag: Live<boolean> = true): this {
    this.#invalid.set(flag);
    this.setPseudoClass('invalid', () => this.isInvalid);
    return this;
  }

  /** Whether it shows its value as wrong. */
  get isInvalid(): boolean {
    return this.#invalid.value;
  }

  /** Keeps the user from changing the value. It still takes the focus, and matches `:readonly`. */
  readOnly(flag: Live<boolean> = true): this {
    this.#readOnly.set(flag);
    this.setPseudoClass('readonly', flag);
    return this;
  }

  /** Whether the user is kept from changing the value. */
  get isReadOnly(): boolean {
    return this.#readOnly.value;
  }
}
