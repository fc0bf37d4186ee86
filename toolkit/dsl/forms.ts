import type { Child, Live } from '../../core/authoring.js';
import type { FieldSource, SourceValue } from '../../widgets/forms/field-source.js';
import { type FieldType, Form, FormField, FormState, Wizard } from '../../widgets/forms/index.js';

/** The fields of a state, or with no state the form fields that it is given. */
export function form<Values, Input>(
  state: FormState<Values, Input>,
  ...children: Child[]
): Form<Values, Input>;
export function form(...children: Child[]): Form;
export function form(first?: FormState | Child, ...children: Child[]): Form {
  return first instanceof FormState ? new Form(first).add(children) : new Form().add(first, children);
}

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
export function wizard<Values, Input>(state: FormState<Values, Input>): Wizard<Values, Input> {
  return new Wizard(state);
}
