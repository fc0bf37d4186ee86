import { type JsonSchema, type StandardSchema, unmappable } from './json-schema.js';
import { fromArktype } from './libraries/from-arktype.js';
import { fromValibot } from './libraries/from-valibot.js';
import { fromZod3 } from './libraries/from-zod-3.js';
import { fromZodCore } from './libraries/from-zod-core.js';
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
  const convert = (libraryOptions?: object): JsonSchema =>
    jsonSchema!.input({ target: 'draft-2020-12', libraryOptions });
  if (vendor === 'zod' && '_zod' in schema) {
    try {
      if (jsonSchema) return fromZod(convert);
    } catch {
      // zod's converter gives up on two schemas of one id, and on one that a function makes anew at each level.
    }
    return fromZodCore(schema);
  }
  if (jsonSchema) return vendor === 'arktype' ? fromArktype(convert) : convert();
  if (vendor === 'valibot') return fromValibot(schema);
  if (vendor === 'zod') return fromZod3(schema);
  throw unmappable(
    '',
    `this ${vendor} schema does not describe its fields. Pass its JSON Schema as { jsonSchema }`,
  );
}
