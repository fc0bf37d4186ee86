import { isRecord } from '../../state/paths.js';
import { type JsonSchema, NATIVE_TYPE } from '../json-schema.js';
import { checkedFormat } from './formats.js';
import { HOLDS_SCHEMAS, NAMES_SCHEMAS, References, type Scope } from './references.js';
import { unicodePattern } from './unicode-pattern.js';

/** A schema in the one dialect that the validator is given. It holds what its references led to, and so may hold itself. */
export type Rules = JsonSchema;

/** Our keyword for a reference that leads nowhere. */
export const UNRESOLVED = 'x-casement-unresolved';

const TYPES = ['null', 'boolean', 'object', 'array', 'number', 'integer', 'string'];
const LIMITS = [
  'minimum',
  'maximum',
  'exclusiveMinimum',
  'exclusiveMaximum',
  'multipleOf',
  'minLength',
  'maxLength',
  'minItems',
  'maxItems',
  'minContains',
  'maxContains',
  'minProperties',
  'maxProperties',
];
/** Keywords whose schemas are about the same value, and not about a part of it. */
const IN_PLACE = ['allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else', 'dependentSchemas', 'dependencies'];

/** Where in a schema the translation is. */
interface Place {
  readonly scope: Scope;
  /** The schemas that already bear on this value. In OpenAPI, a subtype and its parent often name each other. */
  readonly applied: readonly unknown[];
}

/** Translates a schema of draft 4 to 2020-12, or of OpenAPI. The schema itself is left as it is. */
export const rulesOf = (schema: JsonSchema, part: unknown = schema): Rules =>
  new Translation(schema).ofPart(part, new Map());

class Translation {
  readonly #references: References;
  readonly #parts = new Map<unknown, { scope: Scope; rules: Rules }[]>();

  constructor(root: JsonSchema) {
    this.#references = new References(root);
  }

  ofPart(schema: unknown, scope: Scope): Rules {
    const made = this.#parts.get(schema) ?? [];
    const known = made.find(
      (each) =>
        each.scope.size === scope.size &&
        [...scope].every(([name, target]) => each.scope.get(name) === target),
    );
    if (known) return known.rules;
    const rules = {};
    this.#parts.set(schema, [...made, { scope, rules }]);
    return Object.assign(rules, this.#of(schema, { scope, applied: [] }));
  }

  #of(source: unknown, outer: Place): Rules {
    if (source === false) return { not: {} };
    if (!isRecord(source) || outer.applied.includes(source)) return {};
    const schema = source as JsonSchema;
    const scope = this.#references.enter(schema, outer.scope);
    const place = { scope, applied: [...outer.applied, schema] };
    const rules = assertionsOf(schema);
    const inner = (keyword: string, part: unknown): Rules =>
      IN_PLACE.includes(keyword) ? this.#of(part, place) : this.ofPart(part, scope);

    for (const keyword of HOLDS_SCHEMAS) {
      const held = schema[keyword];
      if (held !== undefined)
        rules[keyword] = Array.isArray(held)
          ? held.map((part) => inner(keyword, part))
          : inner(keyword, held);
    }
    for (const keyword of NAMES_SCHEMAS) {
      if (!isRecord(schema[keyword])) continue;
      const entries = Object.entries(schema[keyword]).map(([name, part]) => [
        keyword === 'patternProperties' ? patternOf(name) : name,
        keyword === 'dependencies' && Array.isArray(part) ? part : inner(keyword, part),
      ]);
      rules[keyword] = Object.fromEntries(entries);
    }
    for (const keyword of ['$ref', '$dynamicRef', '$recursiveRef']) {
      const reference = schema[keyword];
      if (typeof reference !== 'string') continue;
      const target = this.#references.follow(reference, schema, keyword === '$ref' ? undefined : scope);
      // What lies outside the schema must not prevent the form, but no value can be vouched for there.
      const referred = target === undefined ? { not: {}, [UNRESOLVED]: reference } : this.#of(target, place);
      rules.allOf = [referred, ...((rules as Rules).allOf ?? [])];
    }
    const told = discriminated(rules, schema);
    return schema.nullable === true ? { if: { type: 'null' }, else: told } : told;
  }
}

/** The keywords that hold no schemas. */
function assertionsOf(schema: JsonSchema): Record<string, unknown> {
  const { type, pattern, format, uniqueItems, dependentRequired } = schema;
  const rules: Record<string, unknown> = { const: schema.const, uniqueItems, dependentRequired };
  for (const keyword of LIMITS) if (typeof schema[keyword] === 'number') rules[keyword] = schema[keyword];
  for (const keyword of ['enum', 'required'])
    if (Array.isArray(schema[keyword])) rules[keyword] = schema[keyword];
  // Draft 4 and OpenAPI 3.0 mark a limit as exclusive with a boolean.
  if ((schema.exclusiveMinimum as unknown) === true)
    [rules.exclusiveMinimum, rules.minimum] = [rules.minimum, undefined];
  if ((schema.exclusiveMaximum as unknown) === true)
    [rules.exclusiveMaximum, rules.maximum] = [rules.maximum, undefined];
  if (type !== undefined && [type].flat().every((each) => TYPES.includes(each))) rules.type = type;
  if (typeof pattern === 'string') rules.pattern = patternOf(pattern);
  if (typeof format === 'string' && !schema[NATIVE_TYPE]) rules.format = checkedFormat(format);
  return rules;
}

function patternOf(source: string): string {
  try {
    return unicodePattern(source);
  } catch {
    // A pattern in the dialect of another language cannot be checked, and must not prevent the form.
    return '';
  }
}

/** With OpenAPI's discriminator, one property says which branch of a union counts, even if others would fit too. */
function discriminated(rules: Rules, schema: JsonSchema): Rules {
  const { propertyName: tag, mapping = {} } = Object(schema.discriminator) as {
    propertyName?: string;
    mapping?: Record<string, string>;
  };
  const keyword = schema.oneOf ? 'oneOf' : 'anyOf';
  if (tag === undefined || !schema[keyword]) return rules;
  const nameOf = (reference: string): string => reference.split('/').at(-1)!;
  const anyOf = rules[keyword]!.map((branch, index): Rules => {
    const { $ref } = schema[keyword]![index]!;
    if ($ref === undefined) return branch;
    const mapped = Object.keys(mapping).filter((value) => nameOf(mapping[value]!) === nameOf($ref));
    if (mapped.length === 0 && listsValues(branch, tag)) return branch;
    return {
      required: [tag],
      properties: { [tag]: { enum: mapped.length > 0 ? mapped : [nameOf($ref)] } },
      allOf: [branch],
    };
  });
  return { ...rules, [keyword]: undefined, allOf: [...(rules.allOf ?? []), { anyOf }] };
}

/** Whether some rules name the values of a property, or with no name their own. */
function listsValues(rules: Rules, name?: string): boolean {
  const property = name === undefined ? undefined : rules.properties?.[name];
  const isListed =
    name === undefined ? (rules.enum ?? rules.const) !== undefined : property && listsValues(property);
  return isListed || (rules.allOf ?? []).some((part) => listsValues(part, name));
}
