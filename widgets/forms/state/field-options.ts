import type { Live, Widget } from '../../../core/authoring.js';
import type { AnyValidator, FormValues, Validator } from '../validation/validator.js';

/** The input that edits a field. Each kind of value has a usual one, and some have a second. */
export type FieldType =
  | 'text'
  | 'text-area'
  | 'file'
  | 'number'
  | 'decimal'
  | 'date-time'
  | 'time'
  | 'slider'
  | 'checkbox'
  | 'toggle'
  | 'select'
  | 'inline-select'
  | 'radio'
  | 'multi-select'
  | 'checkbox-group'
  | 'json'
  | 'tags'
  | 'reference'
  | 'computed'
  | 'date';

/** How a field, a group or a list of rows is shown. `State` is that of the field's input, where it is known. */
export interface FieldOptions<State = never> {
  /** Default: the name as words, so `firstName` is "First name". */
  readonly label?: string;
  /** A hint under the input. */
  readonly help?: Live<string>;
  readonly placeholder?: Live<string>;
  readonly type?: FieldType;
  /** Hides the text, behind a character if one is given. */
  readonly masked?: boolean | string;
  /** Shows the value as text. It is submitted, but not checked. */
  readonly readOnly?: Live<boolean>;
  /** Replaces the message of every validator of the field. */
  readonly errorMessage?: string;
  /** Whether spaces around typed text are dropped. Default: true, except for masked text and text areas. */
  readonly trim?: boolean;
  /** The heading that it goes under, where a form shows all its fields. */
  readonly section?: string;
  /** The tab that it goes on, where a form shows all its fields. */
  readonly tab?: string;
  /** For a list of rows: shows each on one line, under a header. */
  readonly grid?: boolean;
  /** For a column of such a grid: shows its sum under it. */
  readonly total?: boolean;
  /** Makes the input for the field's state, in place of the usual one. In rows it is called for each row. */
  readonly input?: InputMaker<State>;
}

/** Declared as a method, so that options which were written for any field can be given to each kind. */
type InputMaker<State> = { make(state: State): Widget }['make'];

/** Where a field's type is not known, a validator of any type is taken, as it is for a method's parameters. */
type Unchecked<Values> = {
  check(...args: Parameters<Validator<unknown, Values>>): ReturnType<Validator>;
}['check'];

/** What may follow a field's name and first value, in any order: validators, options, or a type of input. */
export type FieldExtra<T = string, Values = FormValues, Options = FieldOptions> =
  | (unknown extends T ? Unchecked<Values> : Validator<T, Values>)
  | (Options & { readonly call?: never })
  | FieldType;

/** Sorts extras into options and validators. */
export function sortExtras<Options extends FieldOptions = FieldOptions>(
  extras: readonly unknown[],
): { options: Options; validators: AnyValidator[] } {
  const options = {} as Options;
  const validators: AnyValidator[] = [];
  for (const extra of extras) {
    if (typeof extra === 'function') validators.push(extra as AnyValidator);
    else if (typeof extra === 'string') Object.assign(options, { type: extra });
    else if (Array.isArray(extra) || typeof extra !== 'object' || extra === null)
      throw new TypeError(`Expected a validator, options or a type of input, not ${String(extra)}.`);
    else Object.assign(options, extra);
  }
  return { options, validators };
}
