import type { Blueprint, Narrowing } from '../state/blueprint.js';
import { booleanControl } from '../state/controls.js';
import { isRecord } from '../state/paths.js';
import type { FormValues } from '../validation/validator.js';
import { faultsOf } from './checks/faults.js';
import type { Rules } from './checks/rules.js';
import type { FlatSchema } from './flatten.js';

/** A condition on the properties of an object, with the names of those that it reads. */
export interface Test {
  readonly reads: readonly string[];
  readonly holds: (values: FormValues) => boolean;
}

/** What a part of a schema asks of a property that another part may declare. */
export interface Demand {
  readonly name: string;
  /** Its schema as it was written, if the part gives one. */
  readonly source?: unknown;
  readonly schema: FlatSchema;
  /** With none, it always applies. */
  readonly test: Test | undefined;
  readonly isRequired: boolean;
}

export const both = (a: Test | undefined, b: Test): Test =>
  a ? { reads: [...a.reads, ...b.reads], holds: (values) => a.holds(values) && b.holds(values) } : b;

export const opposite = ({ reads, holds }: Test): Test => ({ reads, holds: (values) => !holds(values) });

/** The test that an `if` stands for. It reads only the fields that it names, so that it follows no others. */
export function testOf(rules: Rules): Test {
  const reads = [...new Set(namesIn(rules))];
  const given = (values: FormValues): FormValues =>
    Object.fromEntries(reads.map((name) => [name, values[name]]));
  return { reads, holds: (values) => faultsOf(given(values), rules).length === 0 };
}

function namesIn(rules: unknown): string[] {
  if (!isRecord(rules)) return [];
  const {
    properties = {},
    required = [],
    allOf,
    anyOf,
    oneOf,
    not,
    if: test,
    then,
    else: otherwise,
  } = rules as Rules;
  const inner = [allOf, anyOf, oneOf, not, test, then, otherwise].flat();
  return [...Object.keys(properties), ...required, ...inner.flatMap(namesIn)];
}

/** A part, with the required marks, choices and defaults that conditions give it. The form's judge checks the rest. */
export function narrowed(part: Blueprint, demands: readonly Demand[]): Blueprint {
  if (demands.length === 0) return part;
  const isBox = part.kind === 'field' && part.control === booleanControl;
  const narrowings = demands.map(({ name, schema, test, isRequired }): Narrowing => ({
    when: test?.holds ?? (() => true),
    isRequired: isRequired && !isBox,
    // A field that decides a condition keeps all its choices, or the user could never leave the branch.
    choices: test?.reads.includes(name) ? undefined : choicesIn(schema),
    // A box that is required has to give an answer, and unchecked it says no.
    initial: schema.default ?? (isRequired && isBox && part.isOptional ? false : undefined),
  }));
  return { ...part, narrowings };
}

function choicesIn({ choices, items }: FlatSchema): readonly unknown[] | undefined {
  return choices?.map(({ value }) => value) ?? (isRecord(items) ? (items as FlatSchema).enum : undefined);
}
