// What a database knows of a column and JSON Schema cannot say.
import type { ExactTextOptions } from '../controls/exact-text.js';
import type { FieldOptions } from '../state/field-options.js';
import type { JsonSchema } from './json-schema.js';

/** Our keyword for a `StoredField`. */
export const STORED_FIELD = 'x-casement-stored';

/** How values are written as text, and read from it, without loss. */
export interface Spelling {
  text(value: unknown): string;
  /** The value of a text that replaces `old`. It throws a message for the user. */
  read(text: string, old: unknown): unknown;
  /** Whether a value can only be shown. */
  isFixed?(value: unknown): boolean;
  /** Whether the empty string is a value, beside no value at all. */
  readonly takesEmpty?: boolean;
  /** Whether it reads numbers, which may then be typed with the locale's decimal comma. */
  readonly isNumber?: boolean;
  /** Whether it is only for loaded values that the schema's usual input cannot hold. */
  readonly isFallback?: boolean;
}

export interface StoredField {
  readonly options?: FieldOptions & ExactTextOptions;
  readonly spelling?: Spelling | undefined;
  /** Whether the store fills it in when a new record leaves it out. */
  readonly isAutomatic?: boolean;
}

export const storedFieldOf = (schema: JsonSchema): StoredField => (schema[STORED_FIELD] ?? {}) as StoredField;
