import { HOOKS, type JsonSchema } from '../json-schema.js';
import { BIGINT, type Convert, DATE, FOREIGN, NOTHING, converted, objectOf } from './converter.js';

/** The public shape of valibot's schemas and actions, which have no JSON Schema of their own. */
interface Part {
  readonly kind: string;
  readonly type: string;
  readonly pipe?: readonly Part[];
  readonly entries?: Readonly<Record<string, Part>>;
  readonly wrapped?: Part;
  readonly item?: Part;
  readonly class?: unknown;
  readonly getter?: () => Part | Promise<Part>;
  readonly options?: readonly unknown[];
  readonly enum?: Readonly<Record<string, unknown>>;
  readonly literal?: unknown;
  readonly default?: unknown;
  readonly requirement?: unknown;
  readonly title?: string;
  readonly description?: string;
  readonly examples?: readonly unknown[];
  readonly metadata?: JsonSchema;
}

const FORMATS: Readonly<Record<string, string>> = { email: 'email', url: 'uri', iso_date: 'date' };
/** These come with their pattern, which tells a field the precision and the offset to write. */
const EXACT_FORMATS: Readonly<Record<string, string>> = {
  iso_timestamp: 'date-time',
  iso_date_time: 'date-time',
  iso_time: 'time',
  iso_time_second: 'time',
  decimal: 'decimal',
};
const BOUNDS: Readonly<Record<string, string>> = {
  min_value: 'minimum',
  max_value: 'maximum',
  gt_value: 'exclusiveMinimum',
  lt_value: 'exclusiveMaximum',
  multiple_of: 'multipleOf',
};
const FOREIGN_TYPES = ['map', 'set', 'symbol', 'function', 'promise', 'file', 'blob'];
const OPTIONAL = ['optional', 'exact_optional', 'undefinedable', 'nullish'];

/** What a valibot schema takes as input. Its checks stay valibot's, so those with no keyword are left out. */
export const fromValibot = (schema: object): JsonSchema => converted(schema as Part, step);

function step(part: Part, convert: Convert<Part>, lazily: Convert<Part>): JsonSchema {
  const [first, ...actions] = part.pipe ?? [];
  let json = first ? convert(first) : part.getter ? madeBy(part, lazily) : shapeOf(part, convert);
  let transformed = false;
  for (const action of actions) {
    // A check after a transformation is about another value than the one that is typed.
    transformed ||=
      action.kind === 'transformation' && !/^(trim|to_\w+_case|brand|readonly)/.test(action.type);
    // In a pipe that starts with unknown(), a later schema says what the value is.
    if (action.kind === 'schema' && !transformed && Object.keys(json).length === 1) json = convert(action);
    if (action.kind === 'metadata' || !transformed) json = { ...json, ...keywordsOf(action, json) };
  }
  const code = actions.filter(({ kind, type }) => kind !== 'metadata' && !/length$|^non_empty$/.test(type));
  const transforms = json[HOOKS.hasCode] === 'transform' || code.some(({ kind }) => kind !== 'validation');
  const does = transforms ? 'transform' : 'check';
  return { ...json, ...(code.length > 0 && { [HOOKS.hasCode]: does }), [HOOKS.part]: part };
}

function shapeOf(part: Part, convert: Convert<Part>): JsonSchema {
  const { type, entries, wrapped, options = [] } = part;
  if (entries)
    return {
      ...objectOf(entries, convert, (entry) => OPTIONAL.includes(entry.type)),
      ...(type !== 'object' && { additionalProperties: type !== 'strict_object' }),
    };
  if (wrapped) {
    const initial: unknown = typeof part.default === 'function' ? part.default() : part.default;
    const nullable = type === 'nullable' || type === 'nullish';
    return {
      ...convert(wrapped),
      ...(nullable && { nullable }),
      ...(/^non_null/.test(type) && { nullable: false }),
      ...(initial != null && { default: initial }),
      ...(typeof part.default === 'function' && { [HOOKS.makeDefault]: part.default }),
    };
  }
  switch (type) {
    case 'string':
    case 'number':
    case 'boolean':
    case 'null':
      return { type };
    case 'date':
      return DATE;
    case 'bigint':
      return BIGINT;
    case 'literal':
      return { const: part.literal };
    case 'picklist':
      return { enum: options };
    case 'enum': {
      const names = Object.entries(part.enum ?? {});
      const titleOf = (value: unknown): string | undefined => names.find(([, each]) => each === value)?.[0];
      return { oneOf: options.map((value) => ({ const: value, title: titleOf(value) })) };
    }
    case 'array':
      return { type: 'array', items: convert(part.item!) };
    case 'union':
    case 'variant':
      return { anyOf: (options as Part[]).map(convert) };
    case 'intersect':
      return { allOf: (options as Part[]).map(convert) };
    case 'record':
      return { type: 'object' };
    case 'undefined':
    case 'void':
    case 'never':
      return NOTHING;
    case 'instance':
      return part.class === Date ? DATE : FOREIGN;
    default:
      if (type.includes('tuple')) return { type: 'array', prefixItems: [] };
      return FOREIGN_TYPES.includes(type) ? FOREIGN : {};
  }
}

/** A getter may choose its schema by the input, or be async. Then it cannot be known ahead. */
function madeBy({ getter }: Part, convert: Convert<Part>): JsonSchema {
  const inner = getter!.length === 0 ? getter!() : undefined;
  return inner && 'kind' in inner ? convert(inner) : {};
}

function keywordsOf(action: Part, { type: of }: JsonSchema): JsonSchema {
  const { type, requirement, title, description, examples, metadata } = action;
  const [least, most] = of === 'array' ? ['minItems', 'maxItems'] : ['minLength', 'maxLength'];
  if (action.kind === 'metadata')
    return {
      ...(title && { title }),
      ...(description && { description }),
      ...(examples && { examples }),
      ...metadata,
    };
  if (type in FORMATS) return { format: FORMATS[type] };
  if (type in EXACT_FORMATS) return { format: EXACT_FORMATS[type], pattern: (requirement as RegExp).source };
  if (type in BOUNDS && typeof requirement === 'number') return { [BOUNDS[type]!]: requirement };
  if (type === 'integer' || type === 'safe_integer') return { type: 'integer' };
  if (type === 'non_empty') return { [least]: 1 };
  if (/^(min_)(length|graphemes)$/.test(type)) return { [least]: requirement };
  if (/^(max_)(length|graphemes)$/.test(type)) return { [most]: requirement };
  if (type === 'length') return { [least]: requirement, [most]: requirement };
  return {};
}
