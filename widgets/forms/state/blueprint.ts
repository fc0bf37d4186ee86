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
  /** What stands for no answer. A group that has this may be left wholly blank. */
  readonly blank?: { readonly value: unknown };
  /** Whether it applies, given its siblings. */
  readonly when?: Condition;
  readonly disabledWhen?: Condition;
}

export type Condition = (values: FormValues) => unknown;

export interface FieldBlueprint extends Common {
  readonly kind: 'field';
  readonly control: () => Control;
}

/** Several children may have one name, if their conditions let only one apply at a time. */
export interface GroupBlueprint extends Common {
  readonly kind: 'group';
  readonly children: readonly (readonly [name: string, child: Blueprint])[];
}

export interface RowsBlueprint extends Common {
  readonly kind: 'rows';
  readonly row: Blueprint;
  readonly min: number;
  readonly max: number;
}

/** What a part of a form's state is made from. The builder and the schema reader both produce these. */
export type Blueprint = FieldBlueprint | GroupBlueprint | RowsBlueprint;
