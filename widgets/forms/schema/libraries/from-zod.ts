import { HOOKS, type JsonSchema, NATIVE_TYPE } from '../json-schema.js';
import { BIGINT, DATE, FOREIGN, NOTHING } from './converter.js';

interface ZodVisit {
  readonly zodSchema: {
    readonly _zod: {
      readonly def: {
        readonly type: string;
        readonly values?: readonly unknown[];
        readonly defaultValue?: unknown;
        readonly reverseTransform?: unknown;
        readonly checks?: readonly { readonly _zod: { readonly def: { readonly check: string } } }[];
      };
    };
    encode?(output: unknown): unknown;
  };
  readonly jsonSchema: Record<string, unknown>;
}

const NATIVES: Readonly<Record<string, JsonSchema>> = {
  date: DATE,
  bigint: BIGINT,
  undefined: NOTHING,
  void: NOTHING,
  ...Object.fromEntries(['map', 'set', 'symbol', 'function', 'file'].map((type) => [type, FOREIGN])),
};
const HOOK_KEYS: readonly string[] = Object.values(HOOKS);

/** What a zod schema takes as input, given zod's own converter. */
export function fromZod(convert: (libraryOptions: object) => JsonSchema): JsonSchema {
  // zod passes its result through JSON, so a hook travels as its index in this list.
  const hooks: unknown[] = [];
  const override = ({ zodSchema, jsonSchema }: ZodVisit): void => {
    const { def } = zodSchema._zod;
    const { type, checks = [] } = def;
    const hook = (key: string, value: unknown): void => void (jsonSchema[key] = hooks.push(value) - 1);
    // On an object or an array, readonly() only freezes the output.
    if (type === 'readonly' && ['object', 'array'].includes(jsonSchema.type as string))
      jsonSchema.readOnly = false;
    else if (type in NATIVES) Object.assign(jsonSchema, NATIVES[type]);
    // zod writes a constant bigint as a number, which its schema then refuses.
    else if (type === 'literal' && def.values!.every((value) => typeof value === 'bigint'))
      Object.assign(jsonSchema, BIGINT, { const: undefined, enum: undefined });

    hook(HOOKS.part, zodSchema);
    // The default of a transform is an output, and zod leaves it out. So it does a bigint, which JSON lacks.
    const hasDefault = 'default' in jsonSchema || NATIVE_TYPE in jsonSchema;
    if ((type === 'default' || type === 'prefault') && hasDefault)
      hook(HOOKS.makeDefault, () => def.defaultValue);
    if (type === 'pipe') delete jsonSchema[HOOKS.encode];
    if (def.reverseTransform) hook(HOOKS.encode, (output: unknown) => zodSchema.encode!(output));
    const kinds = checks.map((each) => each._zod.def.check);
    if (type === 'pipe' || kinds.includes('overwrite')) hook(HOOKS.hasCode, 'transform');
    else if (kinds.some((kind) => !/length|size/.test(kind)) && !(HOOKS.hasCode in jsonSchema))
      hook(HOOKS.hasCode, 'check');
  };
  // Left to itself, zod throws on a type that JSON lacks, and does not say in which field.
  return JSON.parse(JSON.stringify(convert({ unrepresentable: 'any', override })), (key, value: unknown) =>
    HOOK_KEYS.includes(key) && typeof value === 'number' ? hooks[value] : value,
  ) as JsonSchema;
}
