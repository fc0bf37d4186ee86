import { type JsonSchema, type StandardSchema, unmappable } from './json-schema.js';
import { fromArktype } from './libraries/from-arktype.js';
import { fromValibot } from './libraries/from-valibot.js';
import { fromZod3 } from './libraries/from-zod-3.js';
import { fromZod } from './libraries/from-zod.js';

interface Converter {
  input(options: { target: string; libraryOptions?: object }): JsonSchema;
}

export function isStandardSchema(schema: object): schema is StandardSchema {
  return '~standard' in schema;
}

/** The JSON Schema of what a Standard Schema takes as input. */
export function inputSchemaOf(schema: StandardSchema): JsonSchema {
  const { vendor, jsonSchema } = schema['~standard'] as { vendor: string; jsonSchema?: Converter };
  if (jsonSchema) {
    const convert = (libraryOptions?: object): JsonSchema =>
      jsonSchema.input({ target: 'draft-2020-12', libraryOptions });
    if (vendor === 'arktype') return fromArktype(convert);
    return vendor === 'zod' ? fromZod(convert) : convert();
  }
  if (vendor === 'valibot') return fromValibot(schema);
  if (vendor === 'zod' && !('_zod' in schema)) return fromZod3(schema);
  throw unmappable(
    '',
    `this ${vendor} schema does not describe its fields. Pass its JSON Schema as { jsonSchema }`,
  );
}
