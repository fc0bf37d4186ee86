import { HOOKS, type JsonSchema } from '../json-schema.js';
import { BIGINT, type Convert, DATE, FOREIGN, NOTHING, converted, objectOf } from './converter.js';

interface Check {
  readonly kind: string;
  readonly value?: unknown;
  readonly inclusive?: boolean;
  readonly regex?: RegExp;
  readonly precision?: number | null;
  readonly offset?: boolean;
  readonly local?: boolean;
}

/** A schema of zod 3, which has no JSON Schema of its own. `_def` is what zod has libraries read. */
interface Part {
  readonly description?: string;
  readonly _def: {
    readonly typeName: string;
    readonly checks?: readonly Check[];
    readonly innerType: Part;
    readonly schema: Part;
    readonly type: Part;
    readonly in: Part;
    readonly left: Part;
    readonly right: Part;
    readonly options: readonly Part[];
    readonly value: unknown;
    readonly values: Readonly<Record<string, unknown>>;
    readonly unknownKeys?: string;
    readonly catchall?: Part;
    readonly effect?: { readonly type: string };
    readonly minLength?: { readonly value: number } | null;
    readonly maxLength?: { readonly value: number } | null;
    readonly exactLength?: { readonly value: number } | null;
    shape(): Readonly<Record<string, Part>>;
    getter(): Part;
    defaultValue(): unknown;
  };
}

const FORMATS: Readonly<Record<string, string>> = {
  email: 'email',
  url: 'uri',
  uuid: 'uuid',
  date: 'date',
};
const SIMPLE: Readonly<Record<string, JsonSchema>> = {
  ZodString: { type: 'string' },
  ZodNumber: { type: 'number' },
  ZodBoolean: { type: 'boolean' },
  ZodNull: { type: 'null' },
  ZodDate: DATE,
  ZodBigInt: BIGINT,
  ZodRecord: { type: 'object' },
  ZodTuple: { type: 'array', prefixItems: [] },
  ...Object.fromEntries(['ZodUndefined', 'ZodVoid', 'ZodNever'].map((name) => [name, NOTHING])),
  ...Object.fromEntries(
    ['ZodMap', 'ZodSet', 'ZodSymbol', 'ZodFunction', 'ZodPromise'].map((name) => [name, FOREIGN]),
  ),
};

/** What a schema of zod 3 takes as input. */
export const fromZod3 = (schema: object): JsonSchema => converted(schema as Part, step);

function step(part: Part, convert: Convert<Part>, lazily: Convert<Part>): JsonSchema {
  const { checks = [], typeName, effect } = part._def;
  const shape = typeName === 'ZodLazy' ? lazily(part._def.getter()) : shapeOf(part, convert);
  const transforms =
    typeName === 'ZodPipeline' ||
    (effect && effect.type !== 'refinement') ||
    shape[HOOKS.hasCode] === 'transform' ||
    checks.some(({ kind }) => /^(trim|to\w+Case)$/.test(kind));
  return {
    ...checks.reduce((json, check) => ({ ...json, ...keywordsOf(check, typeName) }), shape),
    ...(part.description !== undefined && { description: part.description }),
    ...((transforms || effect) && { [HOOKS.hasCode]: transforms ? 'transform' : 'check' }),
    [HOOKS.part]: part,
  };
}

function shapeOf({ _def: def }: Part, convert: Convert<Part>): JsonSchema {
  switch (def.typeName) {
    case 'ZodObject': {
      const isLoose = def.unknownKeys === 'passthrough' || def.catchall?._def.typeName !== 'ZodNever';
      const additionalProperties = isLoose || (def.unknownKeys === 'strict' ? false : undefined);
      return { ...objectOf(def.shape(), convert, isOptional), additionalProperties };
    }
    case 'ZodArray': {
      const [least, most] = [def.exactLength ?? def.minLength, def.exactLength ?? def.maxLength];
      return { type: 'array', items: convert(def.type), minItems: least?.value, maxItems: most?.value };
    }
    case 'ZodLiteral':
      return def.value === undefined ? NOTHING : { const: def.value };
    case 'ZodEnum':
      return { enum: Object.values(def.values) };
    case 'ZodNativeEnum': {
      // A numeric enum of TypeScript also maps each number back to its name.
      const entries = Object.entries(def.values).filter(
        ([, value]) => typeof def.values[String(value)] !== 'number',
      );
      return { oneOf: entries.map(([title, value]) => ({ const: value, title })) };
    }
    case 'ZodUnion':
    case 'ZodDiscriminatedUnion':
      return { anyOf: def.options.map(convert) };
    case 'ZodIntersection':
      return { allOf: [convert(def.left), convert(def.right)] };
    case 'ZodNullable':
      return { ...convert(def.innerType), nullable: true };
    case 'ZodDefault':
      return { ...convert(def.innerType), [HOOKS.makeDefault]: def.defaultValue };
    default: {
      const inner = wrappedIn(def);
      return SIMPLE[def.typeName] ?? (inner ? convert(inner) : {});
    }
  }
}

const wrappedIn = (def: Part['_def']): Part | undefined =>
  def.typeName === 'ZodBranded' ? def.type : (def.innerType ?? def.schema ?? def.in);

/** zod's own `isOptional()` parses `undefined`, and so would run the app's code. */
function isOptional({ _def: def }: Part): boolean {
  if (/^Zod(Optional|Default|Undefined|Void|Any|Unknown)$/.test(def.typeName)) return true;
  if (def.typeName === 'ZodUnion') return def.options.some(isOptional);
  const inner = wrappedIn(def);
  return inner !== undefined && isOptional(inner);
}

/** A time or a date and time, with a pattern that tells its field the precision and the offset to write. */
function clockOf({ kind, precision = null, offset, local }: Check): JsonSchema {
  const fraction = precision ? String.raw`\.\d{${precision}}` : '';
  const clock =
    String.raw`\d\d:\d\d` +
    (precision === null ? String.raw`(:\d\d(\.\d+)?)?` : String.raw`:\d\d${fraction}`);
  if (kind === 'time') return { format: 'time', pattern: `^${clock}$` };
  const zone = `(Z${offset ? String.raw`|[+-]\d\d:?\d\d` : ''})${local ? '?' : ''}`;
  return { format: 'date-time', pattern: String.raw`^\d{4}-\d\d-\d\dT${clock}${zone}$` };
}

function keywordsOf(check: Check, typeName: string): JsonSchema {
  const { kind, value, inclusive, regex } = check;
  if (kind === 'datetime' || kind === 'time') return clockOf(check);
  if (Object.hasOwn(FORMATS, kind)) return { format: FORMATS[kind] };
  if (kind === 'int') return { type: 'integer' };
  if (regex) return { pattern: regex.source };
  if (typeof value !== 'number' || typeName === 'ZodDate') return {};
  if (typeName === 'ZodString')
    return { ...(kind !== 'max' && { minLength: value }), ...(kind !== 'min' && { maxLength: value }) };
  if (kind === 'min') return { [inclusive ? 'minimum' : 'exclusiveMinimum']: value };
  if (kind === 'max') return { [inclusive ? 'maximum' : 'exclusiveMaximum']: value };
  return kind === 'multipleOf' ? { multipleOf: value } : {};
}
