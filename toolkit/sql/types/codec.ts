import { type Words, failure, phrase } from '../../../core/authoring.js';
import type { JsonSchema } from '../../../widgets/forms/schema/json-schema.js';
import type { StoredField } from '../../../widgets/forms/schema/stored-field.js';
import { plainText } from '../../../widgets/records/value-text.js';
import type { ColumnType } from '../catalog/table.js';
import type { Raw, Sql } from '../statement.js';

/** How a form shows the values of a type. */
export interface Look extends Omit<StoredField, 'isAutomatic'> {
  readonly schema: JsonSchema;
}

/** Converts between the values in rows and the text that a server reads and writes. */
export interface Codec extends Look {
  decode(text: string): unknown;
  /** It throws a message for the user if the server would store another value. */
  encode(value: unknown): string;
  /** Which comparisons make sense. */
  readonly compares: 'text' | 'order' | 'equality' | 'nothing';
}

/** A column's type, with what the catalog needs to describe it. */
export interface DescribedType extends ColumnType, Look {
  /** The value of a literal in a definition, such as a default. It may throw. */
  literal(text: string): unknown;
}

const NULLS = ['null', 'not-null'] as const;
const ORDER = ['<', '<=', '>', '>='] as const;
export const OPERATORS: Readonly<Record<Codec['compares'], ColumnType['operators']>> = {
  text: ['in', 'contains', ...ORDER, ...NULLS],
  order: ['in', ...ORDER, ...NULLS],
  equality: ['in', ...NULLS],
  nothing: NULLS,
};

export function refuse(words: Words): never {
  throw failure(words);
}

export const rawText = (raw: Raw | undefined): string =>
  raw instanceof Uint8Array ? Buffer.from(raw).toString() : String(raw ?? '');

/** A value that is meant as text or as a number. Any other would be stored as "[object Object]" or the like. */
export const scalarText = (value: unknown): string =>
  typeof value === 'object' ? refuse(phrase('Holds a value of another type')) : String(value);

/** How a dialect gets a codec's text out of a column and into one. */
export interface Transport extends Pick<ColumnType, 'select' | 'text'> {
  bind(text: string): Sql;
}

export function serverType(codec: Codec, { bind, ...transport }: Transport): DescribedType {
  const { schema, options, spelling, compares } = codec;
  return {
    ...transport,
    ...{ schema, options, spelling },
    decode: (raw) => codec.decode(rawText(raw)),
    literal: (text) => codec.decode(codec.encode(text)),
    bind: (value) => bind(codec.encode(value)),
    bindAsRead: (raw) => bind(rawText(raw)),
    isSortable: compares !== 'nothing',
    operators: OPERATORS[compares],
  };
}

/** A spelling whose text is checked as a write would be, so that the form objects before the database is asked. */
export function spelled(codec: Codec, more: Partial<NonNullable<Codec['spelling']>> = {}): Codec {
  const read = (text: string): unknown => codec.decode(codec.encode(more.takesEmpty ? text : text.trim()));
  return { ...codec, spelling: { text: plainText, read, ...more } };
}
