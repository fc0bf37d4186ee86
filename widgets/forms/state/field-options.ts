import type { Live } from '../../../core/tree/live.js';
import type { Widget } from '../../../core/tree/widget.js';

/** The input that edits a field. Each kind of value has a usual one, and some have a second. */
export type FieldType =
  | 'text'
  | 'text-area'
  | 'file'
  | 'number'
  | 'slider'
  | 'checkbox'
  | 'toggle'
  | 'select'
  | 'dropdown'
  | 'radio'
  | 'multi-select'
  | 'date';

/** How a field, a group or a list of rows is shown. */
export interface FieldOptions {
  /** Default: the name as words, so `firstName` is "First name". */
  readonly label?: string;
  /** A hint under the input. */
  readonly help?: Live<string>;
  readonly placeholder?: string;
  readonly type?: FieldType;
  /** Hides the text, behind a character if one is given. */
  readonly masked?: boolean | string;
  /** Shows the value as text. It is submitted, but not checked. */
  readonly readOnly?: Live<boolean>;
  /** Replaces the message of every validator of the field. */
  readonly errorMessage?: string;
  /** Whether spaces around typed text are dropped. Default: true, except for masked text and text areas. */
  readonly trim?: boolean;
  /** Makes the input, in place of the usual one. */
  readonly input?: () => Widget;
}
