import type { Child, Live } from '../../core/authoring.js';
import type { FieldSource, SourceValue } from '../../widgets/forms/field-source.js';
import {
  type FieldType,
  Form,
  FormField,
  type FormOptions,
  FormState,
  Wizard,
} from '../../widgets/forms/index.js';

/** The fields of a state, or with no state the form fields that it is given. */
export function form<Values, Input>(
  state: FormState<Values, Input>,
  ...children: Child[]
): Form<Values, Input>;
export function form(...children: Child[]): Form;
/** The same, with options such as `fastEntry`. */
export function form<Values, Input>(
  state: FormState<Values, Input>,
  options: FormOptions,
  ...children: Child[]
): Form<Values, Input>;
export function form(first?: FormState | Child, second?: FormOptions | Child, ...children: Child[]): Form {
  if (!(first instanceof FormState)) return new Form().add(first, second as Child, children);
  return isOptions(second) ? new Form(first, second).add(children) : new Form(first).add(second, children);
}

const isOptions = (value: FormOptions | Child): value is FormOptions =>
  value instanceof Object && Object.getPrototypeOf(value) === Object.prototype;

/** An input with a label, help and an error. It takes the state of an input, or an input of your own. */
export function formField(label?: Live<string>): FormField<string>;
export function formField<Source extends FieldSource>(
  label: Live<string>,
  source: Source,
  type?: FieldType,
): FormField<SourceValue<Source>>;
export function formField(label?: Live<string>, source?: FieldSource, type?: FieldType): object {
  return new FormField(label, source, type);
}

/** A form in steps. */
export function wizard<Values, Input>(
  state: FormState<Values, Input>,
  options?: FormOptions,
): Wizard<Values, Input> {
  return new Wizard(state, options);
}
