import type { StandardSchema } from '../schema/json-schema.js';
import type { AnyValidator, FormValues } from '../validation/validator.js';
import type { Control } from './control.js';
import type { FieldOptions } from './field-options.js';

interface Common {
  readonly options: FieldOptions;
  readonly validators: readonly AnyValidator[];
  /** Validators that only lend their wording to a schema's stock messages. */
  readonly wording?: readonly AnyValidator[];
  /** The value that it starts with, and gets when `load()` has none for it. */
  readonly initial?: unknown;
  /** Makes that value anew each time, as for an id or today's date. */
  readonly makeInitial?: () => unknown;
  /** The only value that it can have, which it therefore starts with. */
  readonly implied?: unknown;
  /** Whether its property may be absent. */
  readonly isOptional?: boolean;
  /** What stands for no answer. A group that has this may be left wholly blank. */
  readonly blank?: { readonly value: unknown };
  /** Whether it applies, given its siblings. */
  readonly when?: Condition;
  readonly disabledWhen?: Condition;
  /** The part of a Standard Schema that is about it alone. */
  readonly schema?: StandardSchema;
  /** Values that its schema is likely to take. */
  readonly samples?: () => readonly unknown[];
  /** The input that a stored value was made from, where that can be told. */
  readonly encode?: (stored: unknown) => unknown;
  /** What to show for a loaded value. One of another type is shown as its schema reads it. */
  readonly interpret?: (loaded: unknown) => unknown;
  /** Whether its schema has a way back from every stored value. */
  readonly isInvertible?: boolean;
  /** Whether a loaded `null` is a value of its own, although an empty one stands for something else. */
  readonly keepsNull?: boolean;
  /** What conditions ask of it while they hold. */
  readonly narrowings?: readonly Narrowing[];
  /** Set on the root. */
  readonly isFromSchema?: boolean;
}

export type Condition = (values: FormValues) => unknown;

export interface Narrowing {
  readonly when: Condition;
  readonly isRequired: boolean;
  /** The values that a select offers. */
  readonly choices: readonly unknown[] | undefined;
  /** The default of a field. */
  readonly initial: unknown;
}

export interface FieldBlueprint extends Common {
  /** Whether its store fills it in, so that a new record leaves it out until it is edited. */
  readonly isAutomatic?: boolean;
  readonly kind: 'field';
  readonly control: () => Control;
  /** Fields of one shape have controls that can take each other's place. */
  readonly shape?: string;
  /** For a field that several branches of a union share: what each of them asks of it. */
  readonly branches?: readonly FieldBlueprint[];
}

/** Several children may have one name, if their conditions let only one apply at a time. */
export interface GroupBlueprint extends Common {
  readonly kind: 'group';
  readonly children: readonly (readonly [name: string, child: Blueprint])[];
  /** Whether properties that no field has are in its value. Default: kept, except at the root. */
  readonly unknownKeys?: 'kept' | 'ignored';
  /** Set on the root of a schema that is no object with fields. Its one child has the whole value. */
  readonly isWrapper?: boolean;
  /** Set on the root of a schema that is known to check and transform each field by itself. */
  readonly isFieldByField?: boolean;
}

export interface RowsBlueprint extends Common {
  readonly kind: 'rows';
  readonly row: Blueprint;
  readonly min: number;
  readonly max: number;
}

/** What a part of a form's state is made from. The builder and the schema reader both produce these. */
export type Blueprint = FieldBlueprint | GroupBlueprint | RowsBlueprint;
