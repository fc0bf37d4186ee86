import { isPlainObject, sameValue } from '../../records/same-value.js';
import { isRecord } from '../state/paths.js';
import type { JsonSchema } from './json-schema.js';
import type { References } from './checks/references.js';
import { type Union, unite } from './unions.js';

export interface Choice {
  readonly value: unknown;
  readonly title?: string;
}

/** A schema with its references followed, its `allOf` merged and its simple unions turned into keywords. */
export interface FlatSchema extends JsonSchema {
  readonly type?: string;
  /** The types of a value that may have several. */
  readonly types?: readonly string[];
  /** The values of an `enum`, or of a union of constants. */
  readonly choices?: readonly Choice[];
  /** Each union of objects that bears on it. */
  readonly unions?: readonly Union[];
  /** Each `if` that bears on it, with its branches. A dependent schema is one too. */
  readonly conditionals?: readonly Pick<JsonSchema, 'if' | 'then' | 'else'>[];
  /** Whether a union names the empty string beside a stricter branch. */
  readonly allowsEmpty?: boolean;
  /** Whether no value passes. */
  readonly isForbidden?: boolean;
  /** The `$ref` that led to it. */
  readonly reference?: string;
}

const TIGHTER = new Map([
  ...['minimum', 'exclusiveMinimum', 'minLength', 'minItems'].map((key) => [key, Math.max] as const),
  ...['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems'].map((key) => [key, Math.min] as const),
]);
const TEXTS = ['title', 'description', 'format', 'pattern', 'contentMediaType'];
const combinations = new WeakMap<object, readonly unknown[]>();

/** Several schemas of one value, as one schema. */
export function combined(keyword: 'allOf' | 'anyOf', members: readonly unknown[], more = {}): JsonSchema {
  const schema = { ...more, [keyword]: members };
  combinations.set(schema, members);
  return schema;
}

/** The schemas, as they were written, that one was combined from. */
export const originsOf = (schema: unknown): unknown[] =>
  combinations.get(schema as object)?.flatMap(originsOf) ?? [schema];

/** Simplifies one level of a schema. What it cannot make sense of says nothing about the value. */
export function flatten(
  source: unknown,
  references: References,
  within: readonly unknown[] = [],
): FlatSchema {
  if (source === false) return { isForbidden: true };
  if (!isRecord(source) || within.includes(source)) return {};
  const schema = source as JsonSchema;
  const inner = (each: unknown): FlatSchema => flatten(each, references, [...within, schema]);
  const targetOf = (each: unknown): unknown =>
    isRecord(each) && typeof each.$ref === 'string' ? references.follow(each.$ref, each) : undefined;
  const parts = listOf(schema.allOf).map(inner);
  if (typeof schema.$ref === 'string') {
    const target = targetOf(schema);
    // What cannot be seen may have any property.
    parts.push(target === undefined ? { additionalProperties: true } : inner(target));
  }
  // In OpenAPI, a subtype extends a base that lists the subtypes. Reached from one of them, the base is no union.
  for (const branches of [listOf(schema.anyOf), listOf(schema.oneOf)])
    if (branches.length > 0 && !branches.some((each) => within.includes(targetOf(each) ?? each)))
      parts.push(unite(branches.map(inner), schema.discriminator));
  return [...parts, ownKeywords(schema)].reduce(merge);
}

const listOf = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);

/** The keywords that lead to no other schema of the same value, in one spelling for all drafts. */
function ownKeywords(schema: JsonSchema): FlatSchema {
  const own: Record<string, unknown> = { ...schema };
  for (const key of ['$ref', 'allOf', 'anyOf', 'oneOf', 'type', 'enum', 'if', 'then', 'else'])
    delete own[key];
  for (const key of ['types', 'choices', 'unions', 'conditionals', 'dependentRequired']) delete own[key];
  for (const key of TIGHTER.keys()) if (typeof own[key] !== 'number') delete own[key];
  for (const key of TEXTS) if (typeof own[key] !== 'string') delete own[key];
  for (const key of ['required', 'examples']) if (!Array.isArray(own[key])) delete own[key];
  if (!isRecord(own.properties)) delete own.properties;
  // Draft 4 and OpenAPI 3.0 make a limit exclusive with a flag.
  for (const [flag, limit] of [
    ['exclusiveMinimum', 'minimum'],
    ['exclusiveMaximum', 'maximum'],
  ] as const)
    if ((schema[flag] as unknown) === true && limit in own) {
      own[flag] = own[limit];
      delete own[limit];
    }

  const listed = Array.isArray(schema.enum) ? schema.enum : 'const' in schema ? [schema.const] : undefined;
  const types = [schema.type ?? []].flat();
  const named = types.filter((each) => each !== 'null' && !(each === 'integer' && types.includes('number')));
  const dependents = [schema.dependencies, schema.dependentRequired, schema.dependentSchemas].flatMap(
    (each) => (isRecord(each) ? Object.entries(each) : []),
  );
  const conditionals = [
    ...(schema.if === undefined ? [] : [{ if: schema.if, then: schema.then, else: schema.else }]),
    ...dependents
      .filter(([, then]) => isRecord(then))
      .map(([name, then]) => ({ if: { required: [name] }, then: then as JsonSchema })),
  ];
  const lists = dependents.filter(([, each]) => Array.isArray(each)) as [string, string[]][];
  return {
    ...own,
    reference: schema.$ref,
    ...(conditionals.length > 0 && { conditionals }),
    ...(lists.length > 0 && { dependentRequired: Object.fromEntries(lists) }),
    ...(named.length > 1 ? { types: named } : types.length > 0 && { type: named[0] ?? 'null' }),
    ...((types.includes('null') || listed?.includes(null)) && { nullable: true }),
    ...(listed && { choices: listed.filter((value) => value !== null).map((value) => ({ value })) }),
    ...((schema.not === true || sameValue(schema.not, {})) && { isForbidden: true }),
  };
}

function merge(a: FlatSchema, b: FlatSchema): FlatSchema {
  const merged: Record<string, unknown> = { ...a, ...b };
  for (const [key, pick] of TIGHTER)
    if (key in a && key in b) merged[key] = pick(a[key] as number, b[key] as number);
  for (const key of ['conditionals', 'unions', 'required'] as const)
    if (a[key] && b[key]) merged[key] = [...a[key], ...b[key]];
  if (a.type === 'integer' && b.type === 'number') merged.type = 'integer';
  if (a.choices && b.choices) merged.choices = commonChoices(a.choices, b.choices);
  if (isPlainObject(a.items) && isPlainObject(b.items)) merged.items = combined('allOf', [a.items, b.items]);
  if (a.dependentRequired) merged.dependentRequired = { ...a.dependentRequired, ...b.dependentRequired };
  if (a.properties && b.properties) {
    const properties = new Map(Object.entries(a.properties));
    for (const [name, property] of Object.entries(b.properties))
      properties.set(
        name,
        properties.has(name) ? combined('allOf', [properties.get(name), property]) : property,
      );
    merged.properties = Object.fromEntries(properties);
  }
  return merged as FlatSchema;
}

function commonChoices(a: readonly Choice[], b: readonly Choice[]): Choice[] {
  return a.flatMap(({ value, title }) => {
    const other = b.find((each) => sameValue(each.value, value));
    return other ? [{ value, title: other.title ?? title }] : [];
  });
}
