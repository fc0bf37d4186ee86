/** A JSON Schema, of draft 7 or later. These are the keywords that a form reads. */
export interface JsonSchema {
  readonly type?: string | readonly string[];
  readonly title?: string;
  readonly description?: string;
  readonly default?: unknown;
  readonly examples?: readonly unknown[];
  readonly readOnly?: boolean;
  readonly writeOnly?: boolean;
  readonly nullable?: boolean;
  readonly enum?: readonly unknown[];
  readonly const?: unknown;
  readonly format?: string;
  readonly contentMediaType?: string;
  readonly pattern?: string;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly exclusiveMaximum?: number;
  readonly multipleOf?: number;
  readonly items?: JsonSchema | boolean;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean;
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  readonly required?: readonly string[];
  readonly dependentRequired?: Readonly<Record<string, readonly string[]>>;
  readonly allOf?: readonly JsonSchema[];
  readonly anyOf?: readonly JsonSchema[];
  readonly oneOf?: readonly JsonSchema[];
  readonly if?: JsonSchema;
  readonly then?: JsonSchema;
  readonly else?: JsonSchema;
  readonly $ref?: string;
  readonly [keyword: string]: unknown;
}

/** One thing that a Standard Schema found wrong. */
export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export type SchemaResult<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

/** A schema of zod, valibot or another library that follows standardschema.dev. */
export interface StandardSchema<Input = unknown, Output = Input> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

/** Our keyword for the JavaScript types that JSON lacks: `'Date'` or `'bigint'`. */
export const NATIVE_TYPE = 'x-native-type';

/** Our keyword, on the root, for a library that calls any text `date-time` which spells a date, with a time or not. */
export const LOOSE_DATES = 'x-casement-loose-dates';

/** Our keywords for what a library's schema knows and JSON Schema cannot say. */
export const HOOKS = {
  /** The library's own schema of this part. */
  part: 'x-casement-part',
  /** A function that makes the default. */
  makeDefault: 'x-casement-make-default',
  /** A function from output to input. */
  encode: 'x-casement-encode',
  /** `'transform'` where code changes the value, and `'check'` where it only checks it. */
  hasCode: 'x-casement-has-code',
} as const;

/** The error for a part of a schema that no field can edit. */
export function unmappable(path: string, reason: string): TypeError {
  return new TypeError(
    `Cannot make ${path ? `a field for "${path}"` : 'a form from this schema'}: ${reason}.`,
  );
}
