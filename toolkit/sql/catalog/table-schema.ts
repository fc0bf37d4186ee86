import { nameInWords } from '../../../core/text/words.js';
import type { JsonSchema } from '../../../widgets/forms/schema/json-schema.js';
import { STORED_FIELD, type StoredField } from '../../../widgets/forms/schema/stored-field.js';
import type { Rule } from './checks.js';
import type { ColumnDefinition, TableDefinition } from './definition.js';

const SECRET =
  /\b(pass(word|wd|phrase)|pwd|secret( key)?|(api|private) key|(access|refresh|auth|api|session|reset) token)( (hash|digest|salt|encrypted))?$|^token$/i;
const PROSE = /\b(notes?|description|comments?|body|bio)$/i;

/** Whether its name says that it holds a password or the like. A key is never masked, since it names its row. */
export function isSecret({ name, type: { schema } }: ColumnDefinition, table: TableDefinition): boolean {
  const isText =
    schema.format === 'binary' || ([schema.type].flat().includes('string') && !schema.format && !schema.enum);
  const isKey =
    table.primaryKey.includes(name) || table.foreignKeys.some(({ columns }) => columns.includes(name));
  return isText && !isKey && SECRET.test(nameInWords(name));
}

/** The JSON Schema of a table's rows. */
export function schemaOf(table: TableDefinition): JsonSchema {
  const rules = table.checks.flatMap((check) => check.rules);
  const entries = table.columns.map((column) => {
    const own = rules.filter((rule) => rule.column === column.name);
    return [column.name, propertyOf(column, own, isSecret(column, table))] as const;
  });
  const isRequired = (column: ColumnDefinition, at: number): boolean =>
    !column.isNullable && !column.default && !column.generated && !entries[at]![1].readOnly;
  return {
    type: 'object',
    title: titleOf(table.name),
    ...(table.comment && { description: table.comment }),
    properties: Object.fromEntries(entries),
    required: table.columns.filter(isRequired).map(({ name }) => name),
  };
}

/** A name in capitals throughout is no abbreviation, but an old habit. */
const titleOf = (name: string): string =>
  nameInWords(/^[A-Z\d_]{4,}$/.test(name) ? name.toLowerCase() : name);

function propertyOf(column: ColumnDefinition, rules: readonly Rule[], isMasked: boolean): JsonSchema {
  const { type, isNullable, generated, comment } = column;
  const schema = rules.reduce((known, rule) => narrowed(known, rule, column), type.schema);
  const isReadOnly = generated === 'computed' || column.isLocked === true || schema.readOnly === true;
  const initial = isReadOnly || isMasked ? undefined : valueOf(column.default?.literal, column);
  const isAutomatic = generated === 'identity' || (column.default !== undefined && initial === undefined);
  const isProse =
    type.spelling?.takesEmpty && PROSE.test(nameInWords(column.name)) && (schema.maxLength ?? Infinity) > 255;
  const stored: StoredField = {
    options: schema.enum ? {} : { ...type.options, ...(isProse && { type: 'text-area' }) },
    spelling: schema.enum ? undefined : type.spelling,
    isAutomatic,
  };
  return {
    ...schema,
    title: titleOf(column.name),
    ...(comment && { description: comment }),
    ...(isNullable && schema.type && { type: [schema.type, 'null'].flat() }),
    ...(isNullable && schema.enum && { enum: [...schema.enum, null] }),
    ...(isNullable && !schema.type && { nullable: true }),
    ...(initial !== undefined && { default: initial }),
    ...(isReadOnly && { readOnly: true }),
    ...(isMasked && { format: 'password' }),
    [STORED_FIELD]: stored,
  };
}

/** The value of a literal, if JSON can hold it. A default that it cannot hold is left to the database. */
function valueOf(literal: string | undefined, { type }: ColumnDefinition): unknown {
  if (literal === undefined || type.schema.format === 'binary') return undefined;
  const isJson = (value: unknown): boolean =>
    Array.isArray(value)
      ? value.every(isJson)
      : ['string', 'boolean'].includes(typeof value) || Number.isFinite(value);
  try {
    const value = type.literal(literal);
    // A date field has no way to show "infinity" or a zero date as its first value.
    const isOdd = type.schema.format?.startsWith('date') && !/^(?!0000)\d{4}-\d\d-\d\d/.test(String(value));
    return isJson(value) && !isOdd ? value : undefined;
  } catch {
    return undefined;
  }
}

function narrowed(schema: JsonSchema, rule: Rule, column: ColumnDefinition): JsonSchema {
  if (rule.kind === 'json' || schema.type === 'boolean') return schema;
  if (rule.kind === 'choices') {
    const values = rule.literals.map((literal) => valueOf(literal, column));
    if (values.includes(undefined) || values.some((value) => Array.isArray(value))) return schema;
    return {
      type: schema.type,
      enum: [...new Set(values)].filter((value) => schema.enum?.includes(value) ?? true),
    };
  }
  const isLength = rule.kind === 'length';
  const isNumeric = schema.type === 'integer' || schema.type === 'number' || schema.format === 'decimal';
  if (isLength ? schema.type !== 'string' || schema.format !== undefined : !isNumeric) return schema;
  const [isLeast, isStrict] = [rule.operator.startsWith('>'), !rule.operator.endsWith('=')];
  const tighter = (keyword: string, limit: number): JsonSchema => ({
    ...schema,
    [keyword]: (isLeast ? Math.max : Math.min)((schema[keyword] as number | undefined) ?? limit, limit),
  });
  if (isLength || schema.type === 'integer') {
    const [above, below] = [Math.ceil(rule.limit), Math.floor(rule.limit)];
    const limit = isLeast ? (isStrict ? below + 1 : above) : isStrict ? above - 1 : below;
    return tighter(isLength ? (isLeast ? 'minLength' : 'maxLength') : isLeast ? 'minimum' : 'maximum', limit);
  }
  // A decimal field has only limits that count as allowed, so the database refuses the limit itself.
  if (isStrict && schema.type === 'number')
    return tighter(isLeast ? 'exclusiveMinimum' : 'exclusiveMaximum', rule.limit);
  return tighter(isLeast ? 'minimum' : 'maximum', rule.limit);
}
