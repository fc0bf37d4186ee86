import { fromValibot } from './from-valibot.js';
import { type JsonSchema, NATIVE_TYPE, type StandardSchema, unmappable } from './json-schema.js';

interface Converter {
  input(options: { target: string; libraryOptions?: object }): JsonSchema;
}

interface ZodVisit {
  readonly zodSchema: { readonly _zod: { readonly def: { readonly type: string } } };
  readonly jsonSchema: object;
}

const ZOD_NATIVES: Readonly<Record<string, JsonSchema>> = {
  date: { type: 'string', format: 'date', [NATIVE_TYPE]: 'Date' },
  bigint: { type: 'integer', [NATIVE_TYPE]: 'bigint' },
};

// Left to itself, zod throws on a type that JSON lacks, and does not say in which field.
const ZOD_OPTIONS = {
  unrepresentable: 'any',
  override({ zodSchema, jsonSchema }: ZodVisit): void {
    const { type } = zodSchema._zod.def;
    // On an object or an array, readonly() only freezes the output.
    if (type === 'readonly' && ('properties' in jsonSchema || 'items' in jsonSchema))
      Object.assign(jsonSchema, { readOnly: false });
    else if (type in ZOD_NATIVES) Object.assign(jsonSchema, ZOD_NATIVES[type]);
    else if (['map', 'set', 'symbol', 'function', 'file'].includes(type)) Object.assign(jsonSchema, { type });
  },
};

export function isStandardSchema(schema: object): schema is StandardSchema {
  return '~standard' in schema;
}

/** The JSON Schema of what a Standard Schema takes as input. */
export function inputSchemaOf(schema: StandardSchema): JsonSchema {
  const { vendor, jsonSchema } = schema['~standard'] as { vendor: string; jsonSchema?: Converter };
  const libraryOptions = vendor === 'zod' ? ZOD_OPTIONS : undefined;
  if (jsonSchema) return jsonSchema.input({ target: 'draft-2020-12', libraryOptions });
  if (vendor === 'valibot') return fromValibot(schema);
  throw unmappable(
    '',
    `this ${vendor} schema does not describe its fields. Pass its JSON Schema as { jsonSchema }`,
  );
}
