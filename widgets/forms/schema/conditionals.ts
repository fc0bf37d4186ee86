import type { Blueprint, Condition } from '../state/blueprint.js';
import { sameValue } from '../../records/same-value.js';
import { type AnyValidator, type Validator, ruleOf, stepsOf } from '../validation/validator.js';
import { Validators, whenFilled } from '../validation/validators.js';
import type { FlatSchema } from './flatten.js';
import { type JsonSchema, unmappable } from './json-schema.js';
import { expectCheckable, keywordValidators } from './keyword-validators.js';

const NOTES = ['type', 'title', 'description', '$comment'];

/** The test that an `if` stands for. It may ask which properties are there, and which of some values they have. */
export function conditionOf(test: JsonSchema, path: string): Condition {
  const { properties = {}, required = [] } = test;
  expectOnly(test, ['properties', 'required'], path);
  const wanted = Object.entries(properties).map(([name, property]) => {
    expectOnly(property, ['const', 'enum'], path);
    return { name, among: 'const' in property ? [property.const] : property.enum };
  });
  // As in JSON Schema, a property that is not there passes its test.
  return (values) =>
    required.every((name) => values[name] !== undefined) &&
    wanted.every(
      ({ name, among }) =>
        !among || values[name] === undefined || among.some((each) => sameValue(each, values[name])),
    );
}

/** A field, with what a `then` or an `else` asks of it while that applies. */
export function narrowed(
  field: Blueprint,
  { schema, isRequired }: { schema: FlatSchema; isRequired: boolean },
  applies: Condition,
  path: string,
): Blueprint {
  expectCheckable(schema, path);
  if (schema.properties || schema.required || schema.items || schema.variants || schema.conditionals)
    throw unmappable(path, 'a condition may narrow a field, but not the parts of one');
  const { choices } = schema;
  const isOffered = (value: unknown): boolean => choices!.some((each) => sameValue(each.value, value));
  const validators: AnyValidator[] = [
    ...(isRequired && field.blank?.value === undefined && field.blank ? [Validators.required()] : []),
    ...(choices
      ? [whenFilled(undefined, (value) => !isOffered(value) && 'Not allowed with the other answers')]
      : []),
    ...keywordValidators(schema, path),
  ];
  const guarded = validators.flatMap(stepsOf).map(({ check }): { check: Validator<unknown> } => ({
    check: (value, context) => (applies(context.values) ? check(value, context) : undefined),
  }));
  return { ...field, validators: [...field.validators, ruleOf(...guarded)] };
}

function expectOnly(schema: JsonSchema, keywords: readonly string[], path: string): void {
  const other = Object.keys(schema).find((key) => !keywords.includes(key) && !NOTES.includes(key));
  if (other) throw unmappable(path, `a form cannot test "${other}" in an "if"`);
}
