// The fields that a schema has no type for: tags, references and computed values.
import type { BooleanFieldState } from '../../inputs/boolean-field-state.js';
import type { LabelQuery } from '../../inputs/choices/references/reference-labels.js';
import { type ReferenceOptions, ReferenceState } from '../../inputs/choices/references/reference-state.js';
import type { SelectFieldState } from '../../inputs/choices/select-field-state.js';
import { type ComputedOptions, computedControl } from '../controls/computed.js';
import { referenceControl } from '../controls/reference.js';
import { type TagsOptions, tagsControl } from '../controls/tags.js';
import type { Control } from '../state/control.js';
import type { FieldValue } from '../state/field-names.js';
import type { FieldOptions } from '../state/field-options.js';
import type { FormValues } from '../validation/validator.js';
import type { FlatSchema } from './flatten.js';
import { NATIVE_TYPE } from './json-schema.js';

/** The state of a field, where the type of its value settles that. A string may be in an input of many kinds. */
export type StateFor<Value> = [Value] extends [boolean | undefined]
  ? BooleanFieldState
  : string extends Value
    ? never
    : [NonNullable<Value>] extends [string]
      ? SelectFieldState<NonNullable<Value>>
      : never;

type Siblings<Values, Name> = string extends keyof Values
  ? FormValues
  : Name extends `${infer Head}.${infer Rest}`
    ? Siblings<NonNullable<FieldValue<Values, Head>>, Rest>
    : Values;

/** What the types `'tags'`, `'reference'` and `'computed'` can be given for a field of a schema. */
export interface PickedOptions<Input, Name, Value = FieldValue<Input, Name>>
  extends TagsOptions, ComputedOptions<Value>, Partial<Omit<ReferenceOptions<Value>, 'labelOf'>> {
  /** For a reference: gives the label of a key that was loaded. */
  labelOf?(key: NonNullable<Value>, signal: AbortSignal): ReturnType<LabelQuery<Value>>;
  /** For a computed field: gives its value from those of the fields beside it. */
  compute?(values: Siblings<Input, Name>): Value;
}

/** The control for one of these fields, if the options or the schema's format ask for one. */
export function pickedShape(
  schema: FlatSchema,
  given: FieldOptions,
  path: string,
): { control(): Control; isNeverMissing?: boolean } | undefined {
  const options = given as FieldOptions & PickedOptions<FormValues, string>;
  const { search, compute } = options;
  const isTagged = schema.type === 'array' && schema.format === 'tags';
  const type = options.type ?? (compute ? 'computed' : search ? 'reference' : isTagged ? 'tags' : undefined);
  const lacking = (what: string): TypeError =>
    new TypeError(`The field "${path}" is of the type "${type}", so it needs ${what}.`);
  if (type === 'tags') {
    if (schema.type !== undefined && schema.type !== 'array')
      throw lacking('an array of strings in its schema');
    return { control: () => tagsControl(), isNeverMissing: !schema.minItems };
  }
  if (type === 'computed') {
    if (!compute) throw lacking('the option `compute(values)`');
    return { control: () => computedControl(compute, options), isNeverMissing: true };
  }
  if (type !== 'reference') return undefined;
  if (!search) throw lacking('the option `search(query, signal)`');
  const source = options as ReferenceOptions<unknown>;
  return { control: () => referenceControl(new ReferenceState(source), (text) => keyIn(text, schema)) };
}

/** The key that a text spells, if it spells one of the schema's type. */
function keyIn(text: string, schema: FlatSchema): unknown {
  if (schema[NATIVE_TYPE] === 'bigint') return /^-?\d+$/.test(text) ? BigInt(text) : undefined;
  if (schema.type === 'string') return text;
  const isNumber = schema.type === 'integer' || schema.type === 'number';
  return isNumber && String(Number(text)) === text && Number.isFinite(Number(text))
    ? Number(text)
    : undefined;
}
