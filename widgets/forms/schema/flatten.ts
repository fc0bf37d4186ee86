import { type JsonSchema, unmappable } from './json-schema.js';

/** A schema with its references followed, its `allOf` merged and its simple unions turned into keywords. */
export interface FlatSchema extends JsonSchema {
  readonly type?: string;
  /** The values of an `enum`, or of a union of constants. */
  readonly choices?: readonly { readonly value: unknown; readonly title?: string }[];
  /** The branches of a union of objects. */
  readonly variants?: readonly FlatSchema[];
  /** Each `if` that bears on it, with its branches. */
  readonly conditionals?: readonly Pick<JsonSchema, 'if' | 'then' | 'else'>[];
  /** Whether a union names the empty string beside a stricter branch. */
  readonly allowsEmpty?: boolean;
  /** The references that were followed to get here. */
  readonly trail: readonly string[];
}

const TIGHTER = new Map([
  ...['minimum', 'exclusiveMinimum', 'minLength', 'minItems'].map((key) => [key, Math.max] as const),
  ...['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems'].map((key) => [key, Math.min] as const),
]);
const MUST_AGREE = ['pattern', 'format', 'multipleOf', 'choices', 'variants'];

/** Simplifies one level of a schema. `path` names the field in errors. */
export function flatten(
  schema: unknown,
  root: JsonSchema,
  path: string,
  trail: readonly string[],
): FlatSchema {
  if (typeof schema !== 'object' || schema === null || Array.isArray(schema))
    throw unmappable(path, 'its schema states no single type');
  const {
    $ref,
    allOf = [],
    anyOf,
    oneOf,
    type,
    enum: values,
    if: test,
    then,
    else: otherwise,
    ...rest
  } = schema as JsonSchema;
  const inner = (each: unknown): FlatSchema => flatten(each, root, path, trail);
  const parts = allOf.map(inner);
  if ($ref !== undefined) {
    if (trail.includes($ref)) throw unmappable(path, `it contains itself, through ${$ref}`);
    parts.push(flatten(follow($ref, root, path), root, path, [...trail, $ref]));
  }
  for (const branches of [anyOf, oneOf]) if (branches) parts.push(unite(branches.map(inner), path));

  const listed = values ?? ('const' in rest ? [rest.const] : undefined);
  const types = [type ?? []].flat();
  const named = types.filter((each) => each !== 'null');
  if (named.length > 1 && !listed && named.toSorted().join() !== 'integer,number')
    throw unmappable(path, `it may be ${named.join(' or ')}, and a field holds one type`);
  const own: FlatSchema = {
    ...rest,
    trail,
    ...(test && { conditionals: [{ if: test, then, else: otherwise }] }),
    ...(types.length > 0 && { type: named.toSorted().at(-1) ?? 'null' }),
    ...((types.includes('null') || listed?.includes(null)) && { nullable: true }),
    ...(listed && { choices: listed.filter((value) => value !== null).map((value) => ({ value })) }),
  };
  return [...parts, own].reduce((a, b) => merge(a, b, path));
}

function follow(reference: string, root: JsonSchema, path: string): unknown {
  if (!/^#(\/|$)/.test(reference)) throw unmappable(path, `${reference} is not a path inside this schema`);
  let found: unknown = root;
  for (const key of reference.split('/').slice(1)) {
    const name = decodeURIComponent(key).replaceAll('~1', '/').replaceAll('~0', '~');
    found = (found as JsonSchema | undefined)?.[name];
  }
  if (found === undefined) throw unmappable(path, `${reference} does not exist`);
  return found;
}

function merge(a: FlatSchema, b: FlatSchema, path: string): FlatSchema {
  const merged: Record<string, unknown> = { ...a, ...b, trail: [...new Set([...a.trail, ...b.trail])] };
  for (const [key, pick] of TIGHTER)
    if (key in a && key in b) merged[key] = pick(a[key] as number, b[key] as number);
  for (const key of MUST_AGREE)
    if (key in a && key in b && a[key] !== b[key]) throw unmappable(path, `its parts disagree on ${key}`);
  if (a.type === 'integer' && b.type === 'number') merged.type = 'integer';
  if (a.conditionals && b.conditionals) merged.conditionals = [...a.conditionals, ...b.conditionals];
  if (a.required && b.required) merged.required = [...a.required, ...b.required];
  if (a.dependentRequired) merged.dependentRequired = { ...a.dependentRequired, ...b.dependentRequired };
  if (a.properties && b.properties) {
    const properties = new Map(Object.entries(a.properties));
    for (const [name, property] of Object.entries(b.properties)) {
      const earlier = properties.get(name);
      properties.set(name, earlier ? { allOf: [earlier, property] } : property);
    }
    merged.properties = Object.fromEntries(properties);
  }
  return merged as FlatSchema;
}

function unite(branches: readonly FlatSchema[], path: string): FlatSchema {
  const isEmptyText = ({ choices }: FlatSchema): boolean => choices?.length === 1 && choices[0]!.value === '';
  const real = branches.filter(({ type, choices }) => type !== 'null' && choices?.length !== 0);
  const common = {
    trail: branches.flatMap(({ trail }) => trail),
    ...(branches.some(({ nullable }) => nullable) && { nullable: true }),
  };
  if (real.length === 1) return { ...real[0], ...common };
  if (real.every(({ choices }) => choices)) {
    const choices = real.flatMap(({ choices, title }) =>
      choices!.length === 1 ? [{ title, ...choices![0]! }] : choices!,
    );
    return { choices, ...common };
  }
  const filled = real.filter((branch) => !isEmptyText(branch));
  if (filled.length === 1 && filled[0]!.type === 'string')
    return { ...filled[0], allowsEmpty: true, ...common };
  if (real.every(({ properties }) => properties)) return { type: 'object', variants: real, ...common };
  const types = real.map(({ type }) => type ?? 'another type').join(' or ');
  throw unmappable(path, `it may be ${types}, and a field holds one type`);
}
