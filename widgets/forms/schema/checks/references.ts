import { isRecord, valueAt } from '../../state/paths.js';
import type { JsonSchema } from '../json-schema.js';

/** Keywords that hold a schema, or a list of them. */
export const HOLDS_SCHEMAS = [
  'allOf',
  'anyOf',
  'oneOf',
  'not',
  'if',
  'then',
  'else',
  'items',
  'prefixItems',
  'additionalItems',
  'unevaluatedItems',
  'contains',
  'additionalProperties',
  'unevaluatedProperties',
  'propertyNames',
];
/** Keywords that hold schemas by name. */
export const NAMES_SCHEMAS = ['properties', 'patternProperties', 'dependentSchemas', 'dependencies'];

/** The outermost schema that has each dynamic anchor, on the way to some part. */
export type Scope = ReadonlyMap<string, JsonSchema>;

/** Relative references need an address to start from. Nothing is ever fetched. */
const NOWHERE = 'schema://form/';

/** Finds what the references in a schema lead to, by pointer, `$id` or anchor. */
export class References {
  readonly #bases = new Map<unknown, string>();
  readonly #named = new Map<string, JsonSchema>();
  readonly #dynamic = new Map<string, Scope>();
  readonly #idKeyword: string;

  constructor(root: JsonSchema) {
    this.#idKeyword = /draft-0[34]/.test(String(root.$schema)) ? 'id' : '$id';
    this.#named.set(NOWHERE, root);
    this.#index(root, NOWHERE);
    // OpenAPI keeps its schemas, and so their anchors, outside the keywords.
    for (const part of Object.values(valueAt(root, ['components', 'schemas']) ?? {}))
      this.#index(part, this.#bases.get(root)!);
  }

  /** The scope within a schema. */
  enter(schema: JsonSchema, scope: Scope): Scope {
    const added = [...(this.#dynamic.get(this.#bases.get(schema)!) ?? [])].filter(
      ([name]) => !scope.has(name),
    );
    return added.length > 0 ? new Map([...scope, ...added]) : scope;
  }

  /** What a reference leads to, or `undefined` if that is not in the schema. With a scope, it is a dynamic one. */
  follow(reference: string, from: JsonSchema, scope?: Scope): unknown {
    const [address, fragment] = split(reference, this.#bases.get(from)!);
    if (this.#dynamic.get(address)?.has(fragment) && scope?.has(fragment)) return scope.get(fragment);
    if (!/^(\/|$)/.test(fragment)) return this.#named.get(`${address}#${fragment}`);
    const keys = fragment.split('/').slice(1).map(unescapeKey);
    const found = valueAt(this.#named.get(address), keys);
    // A pointer may lead outside the keywords, as to OpenAPI's `components`.
    this.#index(found, address);
    return found;
  }

  #index(part: unknown, outer: string): void {
    if (!isRecord(part) || this.#bases.has(part)) return;
    const schema = part as JsonSchema;
    const id = schema[this.#idKeyword];
    const [base, fragment] = typeof id === 'string' ? split(id, outer) : [outer, ''];
    this.#bases.set(schema, base);
    if (!this.#named.has(base)) this.#named.set(base, schema);
    for (const anchor of [fragment, schema.$anchor, schema.$dynamicAnchor])
      if (anchor) this.#named.set(`${base}#${String(anchor)}`, schema);
    const dynamic = schema.$recursiveAnchor === true ? '' : schema.$dynamicAnchor;
    if (typeof dynamic === 'string')
      this.#dynamic.set(base, new Map(this.#dynamic.get(base)).set(dynamic, schema));
    for (const inner of HOLDS_SCHEMAS.flatMap((keyword) => schema[keyword])) this.#index(inner, base);
    for (const keyword of [...NAMES_SCHEMAS, '$defs', 'definitions'])
      for (const inner of Object.values(schema[keyword] ?? {})) this.#index(inner, base);
  }
}

/** A key as a JSON Pointer spells it. */
export const unescapeKey = (key: string): string => key.replaceAll('~1', '/').replaceAll('~0', '~');

function split(reference: string, base: string): [address: string, fragment: string] {
  const [address = '', ...rest] = reference.split('#');
  const fragment = rest.join('#').replace(/(%[\da-f]{2})+/gi, decodeURIComponent);
  if (address === '') return [base, fragment];
  return [URL.canParse(address, base) ? new URL(address, base).href : address, fragment];
}
