import type { Words } from '../../../core/authoring.js';
import type { FormValues } from '../validation/validator.js';
import type { FieldType } from './field-options.js';

/** The form around a control. */
export interface ControlHost {
  /** The same object for all the controls of one form. */
  readonly form: object;
  /** The values of the fields beside it. Tracked. */
  siblings(): FormValues;
}

/** One face on the states of all inputs, so that a form can treat them alike. */
export interface Control<State extends object = object> {
  /** The input that it gets unless another is asked for. */
  readonly type: FieldType | 'custom';
  readonly state: State;
  /** Hears which form it has been made for. */
  attach?(host: ControlHost): void;
  /** The value. One that cannot be read yet, such as half a date, is `undefined`. */
  read(): unknown;
  /** Shows a value. `null` empties it, and `undefined` puts it back as it was made. */
  write(value: unknown): void;
  /** Takes text that was typed or pasted somewhere else, if its state holds no text of its own. */
  enter?(text: string): void | Promise<void>;
  /** Whether a value is of the type that `read()` gives. Default: any that `write()` takes. */
  fits?(value: unknown): boolean;
  /** An edit of a stored value, with what the input cannot show of that value, such as its order. Default: `read()`. */
  readEditOf?(stored: unknown): unknown;
  /** Copies a value on its way in and out, since the caller may go on to change it. Default: it is not copied. */
  copy?(value: unknown): unknown;
  /** Returns a function that brings back what it shows now. */
  save(): () => void;
  /** What the user has entered, to tell whether that changed. */
  entered(): unknown;
  isEmpty(): boolean;
  /** The value in words, or `''`. */
  summary(): string;
  /** Any value as the text that it would show for it, for a table's cell. Default: `plainText()`. */
  textOf?(value: unknown): string;
  /** What to type, for someone who cannot see the input. */
  hint?(): Words;
  /** Whether it reads its text by a store's own rules, so that a schema's `type` and `format` do not bind it. */
  readonly isSpelled?: boolean;
  /** Whether its text input holds a number, such as one that is too large for a number input. */
  readonly isNumber?: boolean;
  /** Whether it holds a value that it can only show. */
  isFixed?(): boolean;
  /** What its empty input stands for, where that is not plain. */
  placeholder?(): Words | undefined;
  /** Empties it, and once it is empty switches between no value and the empty string. */
  switchBlank?(): void;
  /** Why what was entered is no value. */
  problem?(): Words | undefined;
}
