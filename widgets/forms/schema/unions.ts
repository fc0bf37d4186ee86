import { sameValue } from '../../records/same-value.js';
import { isRecord, propertyOf } from '../state/paths.js';
import type { Choice, FlatSchema } from './flatten.js';
import { NATIVE_TYPE } from './json-schema.js';
import { typeOf, typesOf } from './value-types.js';

/** A union of objects. */
export interface Union {
  readonly branches: readonly FlatSchema[];
  /** OpenAPI's name for the property that tells the branches apart, with the value of each. */
  readonly discriminator?: unknown;
}

/** The property that tells the branches of a union apart, and the values that choose each branch. */
export interface Tag {
  readonly name: string;
  readonly values: readonly (readonly unknown[])[];
}

type Flatten = (schema: unknown) => FlatSchema;

const BOTH: readonly Choice[] = [{ value: true }, { value: false }];

/** One schema that takes what any of several does. It may take more, since the form's judge has the last word. */
export function unite(branches: readonly FlatSchema[], discriminator?: unknown): FlatSchema {
  const real = branches.filter(
    ({ type, choices, isForbidden }) => type !== 'null' && choices?.length !== 0 && !isForbidden,
  );
  return {
    ...(real.length === 1 ? real[0] : uniteSeveral(real, discriminator)),
    ...(branches.some(({ nullable }) => nullable) && { nullable: true }),
  };
}

function uniteSeveral(branches: readonly FlatSchema[], discriminator: unknown): FlatSchema {
  const choices = branches.flatMap(choicesOf);
  if (branches.every((branch) => branch.choices || branch.type === 'boolean'))
    return {
      choices: choices.filter((a, at) => choices.findIndex((b) => sameValue(a.value, b.value)) === at),
    };
  const filled = branches.filter((branch) => branch.choices?.length !== 1 || branch.choices[0]!.value !== '');
  const empty = choices.some(({ value }) => value === '') && { allowsEmpty: true };
  if (filled.length === 1 && filled[0]!.type === 'string') return { ...filled[0], ...empty };

  const hasFields = (branch: FlatSchema): boolean => Boolean(branch.properties ?? branch.unions);
  const types = new Set(branches.flatMap(typesOf));
  // A branch such as { required: ['email'] } or { not: … } only adds a rule.
  const isRule = (branch: FlatSchema): boolean =>
    !branch.additionalProperties && (typeOf(branch) === 'object' || 'not' in branch);
  if (
    branches.some(hasFields) &&
    branches.every((each) => (hasFields(each) && typeOf(each) === 'object') || isRule(each))
  )
    return { type: 'object', unions: [{ branches, discriminator }] };
  if (
    branches.every(
      (branch) => branch.type === undefined && !branch.types && !branch.choices && !hasFields(branch),
    )
  )
    return {};
  if (types.has('number')) types.delete('integer');

  if (types.size === 2 && types.has('bigint') && (types.has('integer') || types.has('number')))
    return { type: 'integer', format: 'int64' };
  if (types.size === 1 && branches[0]![NATIVE_TYPE])
    return { type: branches[0]!.type, [NATIVE_TYPE]: [...types][0] };
  return { types: [...types], ...empty, ...(choices[0] && { examples: choices.map(({ value }) => value) }) };
}

function choicesOf({ type, choices, title }: FlatSchema): readonly Choice[] {
  if (!choices) return type === 'boolean' ? BOTH : [];
  return choices.length === 1 ? [{ value: choices[0]!.value, title: choices[0]!.title ?? title }] : choices;
}

/** Each schema that a branch, or a union within it, has for a property. */
export function schemasFor(branch: FlatSchema, name: string): unknown[] {
  const own = propertyOf(branch.properties, name);
  return own === undefined ? innerBranches(branch).flatMap((each) => schemasFor(each, name)) : [own];
}

/** The names of a branch's properties, with those of the unions within it. */
export const namesIn = (branch: FlatSchema): string[] => [
  ...Object.keys(branch.properties ?? {}),
  ...innerBranches(branch).flatMap(namesIn),
];

const innerBranches = ({ unions = [] }: FlatSchema): FlatSchema[] =>
  unions.flatMap(({ branches }) => branches);

/** The tag of a union, if it has one. */
export function tagOf({ branches, discriminator }: Union, flatten: Flatten): Tag | undefined {
  const { propertyName, mapping } = isRecord(discriminator)
    ? discriminator
    : { propertyName: discriminator, mapping: {} };
  const declared = typeof propertyName === 'string' ? [propertyName] : [];
  const constants = (name: string): Tag => ({
    name,
    values: branches.map((branch) => {
      const lists = schemasFor(branch, name).map((each) => flatten(each).choices);
      return lists.includes(undefined) ? [] : [...new Set(lists.flat().map((choice) => choice!.value))];
    }),
  });
  const mapped = (name: string): Tag => ({
    name,
    values: branches.map(({ reference }) => {
      if (reference === undefined) return [];
      const last = reference.split('/').at(-1)!;
      const entries = Object.entries(isRecord(mapping) ? mapping : {});
      const keys = entries
        .filter(([, target]) => target === reference || target === last)
        .map(([key]) => key);
      return keys.length > 0 ? keys : [last];
    }),
  });
  return [...declared.map(constants), ...declared.map(mapped), ...namesIn(branches[0]!).map(constants)].find(
    ({ values }) =>
      values.every((list) => list.length > 0) && new Set(values.flat()).size === values.flat().length,
  );
}
