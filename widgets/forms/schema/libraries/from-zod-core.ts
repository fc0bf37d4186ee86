import { HOOKS, type JsonSchema } from '../json-schema.js';
import { BIGINT, type Convert, DATE, FOREIGN, NOTHING, converted, objectOf } from './converter.js';

interface Check {
  readonly check?: string;
  readonly format?: string;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly value?: unknown;
  readonly inclusive?: boolean;
}

/** A schema of zod 4 or zod/mini, as zod's guide for library authors describes it. */
interface Part {
  readonly _zod: {
    readonly optin?: string;
    readonly def: Check & {
      readonly type: string;
      readonly checks?: readonly { readonly _zod: { readonly def: Check } }[];
      readonly shape: Readonly<Record<string, Part>>;
      readonly entries: Readonly<Record<string, unknown>>;
      readonly values: readonly unknown[];
      readonly options: readonly Part[];
      readonly catchall?: Part;
      readonly innerType?: Part;
      readonly element: Part;
      readonly left: Part;
      readonly right: Part;
      readonly in: Part;
      readonly out: Part;
      readonly defaultValue: unknown;
      getter(): Part;
    };
  };
  meta?(): JsonSchema | undefined;
}

const FORMATS: Readonly<Record<string, string>> = {
  url: 'uri',
  datetime: 'date-time',
  email: 'email',
  date: 'date',
};
const SIMPLE: Readonly<Record<string, JsonSchema>> = {
  ...Object.fromEntries(['string', 'number', 'boolean', 'null'].map((type) => [type, { type }])),
  ...Object.fromEntries(['undefined', 'void', 'never'].map((type) => [type, NOTHING])),
  ...Object.fromEntries(['map', 'set', 'symbol', 'function', 'file'].map((type) => [type, FOREIGN])),
  template_literal: { type: 'string' },
  record: { type: 'object' },
  tuple: { type: 'array', prefixItems: [] },
  date: DATE,
  bigint: BIGINT,
};

/** What a schema of zod 4 takes as input, where it has no converter of its own or that one gives up. */
export const fromZodCore = (schema: object): JsonSchema => converted(schema as Part, step);

function step(part: Part, convert: Convert<Part>, lazily: Convert<Part>): JsonSchema {
  const { def } = part._zod;
  const checks = (def.checks ?? []).map((check) => check._zod.def);
  const shape = def.type === 'lazy' ? lazily(def.getter()) : shapeOf(part, convert);
  const transforms =
    def.type === 'pipe' ||
    shape[HOOKS.hasCode] === 'transform' ||
    checks.some(({ check }) => check === 'overwrite');
  const hasCode = transforms || checks.some(({ check = '' }) => !/length|size/.test(check));
  return {
    ...[def, ...checks].reduce((json, check) => ({ ...json, ...keywordsOf(check, json) }), shape),
    ...part.meta?.(),
    ...(hasCode && { [HOOKS.hasCode]: transforms ? 'transform' : 'check' }),
    [HOOKS.part]: part,
  };
}

function shapeOf({ _zod: { def } }: Part, convert: Convert<Part>): JsonSchema {
  const inner = def.innerType ? convert(def.innerType) : {};
  switch (def.type) {
    case 'object':
      return {
        ...objectOf(def.shape, convert, ({ _zod }) => _zod.optin !== undefined),
        additionalProperties: def.catchall && def.catchall._zod.def.type !== 'never',
      };
    case 'array':
      return { type: 'array', items: convert(def.element) };
    case 'literal':
      return { enum: def.values.filter((value) => value !== undefined) };
    case 'enum':
      // A numeric enum of TypeScript also maps each number back to its name.
      return {
        enum: Object.values(def.entries).filter((value) => typeof def.entries[String(value)] !== 'number'),
      };
    case 'union':
      return { anyOf: def.options.map(convert) };
    case 'intersection':
      return { allOf: [convert(def.left), convert(def.right)] };
    case 'nullable':
      return { ...inner, nullable: true };
    case 'default':
    case 'prefault':
      // The default of a transform is an output, which the field could not show.
      return def.type === 'default' && inner[HOOKS.hasCode] === 'transform'
        ? inner
        : { ...inner, [HOOKS.makeDefault]: () => def.defaultValue };
    case 'pipe':
      return convert(def.in._zod.def.type === 'transform' ? def.out : def.in);
    default:
      return SIMPLE[def.type] ?? inner;
  }
}

function keywordsOf(
  { check, format = '', minimum, maximum, value, inclusive }: Check,
  { type }: JsonSchema,
): JsonSchema {
  if (type === 'string' && Object.hasOwn(FORMATS, format)) return { format: FORMATS[format] };
  if (type === 'number' && format.includes('int')) return { type: 'integer' };
  if (check === 'min_length') return { [type === 'array' ? 'minItems' : 'minLength']: minimum };
  if (check === 'max_length') return { [type === 'array' ? 'maxItems' : 'maxLength']: maximum };
  if (typeof value !== 'number' || type === 'string') return {};
  if (check === 'greater_than') return { [inclusive ? 'minimum' : 'exclusiveMinimum']: value };
  if (check === 'less_than') return { [inclusive ? 'maximum' : 'exclusiveMaximum']: value };
  return check === 'multiple_of' ? { multipleOf: value } : {};
}
