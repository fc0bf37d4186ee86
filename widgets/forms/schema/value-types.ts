import { isRecord } from '../state/paths.js';
import type { FlatSchema } from './flatten.js';
import { NATIVE_TYPE } from './json-schema.js';

const SCALARS = ['string', 'number', 'integer', 'boolean'];

/** The keywords that give a type away where a schema states none. */
const SIGNS: Readonly<Record<string, readonly string[]>> = {
  object: ['properties', 'unions', 'patternProperties', 'required'],
  array: ['items', 'prefixItems', 'minItems', 'maxItems'],
  string: ['pattern', 'minLength', 'maxLength', 'format'],
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
};

export const isScalar = (type: string | undefined): boolean => SCALARS.includes(type ?? '');

/** The one type of a schema's values, as it is stated or as its keywords imply. */
export function typeOf(schema: FlatSchema): string | undefined {
  if (schema.type !== undefined) return schema.type;
  if (schema.types) return schema.types.length === 1 ? schema.types[0] : undefined;
  const implied = Object.keys(SIGNS).filter((type) => SIGNS[type]!.some((key) => key in schema));
  return schema.properties ? 'object' : implied.length === 1 ? implied[0] : undefined;
}

/** The type of a value, as JSON Schema names it. */
export const typeOfValue = (value: unknown): string =>
  Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value;

/** The types that a schema's values may have, but for null. `'any'` stands for what is not known. */
export function typesOf(schema: FlatSchema): readonly string[] {
  if (schema.choices) return schema.choices.map(({ value }) => typeOfValue(value));
  const type = (schema[NATIVE_TYPE] as string | undefined) ?? typeOf(schema);
  return type === undefined ? (schema.types ?? ['any']) : [type];
}

/** Whether a field could start with its schema's default. A default is only a note, so it may be anything. */
export function hasUsableDefault(schema: FlatSchema): boolean {
  const { default: value, choices, nullable } = schema;
  const type = typeOf(schema);
  if (value === null) return nullable === true;
  if (choices) return value !== '' || choices.some((each) => each.value === '');
  if (type === 'object') return isRecord(value);
  if (type === 'array') return Array.isArray(value);
  return type === 'string' || !isScalar(type) || (value !== '' && typeof value !== 'object');
}
