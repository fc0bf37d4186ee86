import { exactTypeOf } from '../controls/exact-text.js';
import { isPlainObject, sameValue } from '../../records/same-value.js';
import { plainText } from '../../records/value-text.js';
import type { Blueprint, Condition, FieldBlueprint } from '../state/blueprint.js';
import type { FlatSchema } from './flatten.js';
import { HOOKS, NATIVE_TYPE } from './json-schema.js';

export type Child = readonly [name: string, child: Blueprint];

/** One branch of a union. */
interface Branch {
  readonly schema: FlatSchema;
  readonly when: Condition;
  readonly children: readonly Child[];
}

/** The plans of one name that can be one part of the form, each with the schema that it was made from. */
interface Shared {
  readonly name: string;
  readonly plans: { plan: Blueprint; source: unknown }[];
}

const either =
  (a: Condition, b: Condition): Condition =>
  (values) =>
    a(values) || b(values);

/** A schema as it can be compared. Two that were written alike are the same, unless each has a transform of its own. */
function outlineOf(schema: unknown, above: readonly unknown[] = []): unknown {
  // A schema whose references were replaced by their targets may contain itself.
  if (above.includes(schema)) return above.indexOf(schema);
  const inner = (part: unknown): unknown => outlineOf(part, [...above, schema]);
  if (Array.isArray(schema)) return schema.map(inner);
  if (!isPlainObject(schema) || schema[HOOKS.hasCode] === 'transform') return schema;
  const keywords = Object.entries(schema).filter(([key]) => key !== HOOKS.part);
  return Object.fromEntries(keywords.map(([key, value]) => [key, inner(value)]));
}

/** All that decides what a field's control is and starts with, as text. Its checks are no part of that. */
export function shapeKeyOf(
  schema: FlatSchema,
  items: FlatSchema | undefined,
  { options, blank, initial, makeInitial }: Pick<Blueprint, 'options' | 'blank' | 'initial' | 'makeInitial'>,
): string {
  const { type, types, format, nullable, minimum, maximum } = schema;
  const choices = (items ?? schema).choices;
  return plainText({
    kind: [
      type,
      types,
      schema[NATIVE_TYPE],
      format === 'date',
      format === 'int64',
      options.type,
      options.masked,
    ],
    exact: exactTypeOf(schema, options) && [format, schema.pattern, minimum, maximum],
    initial: makeInitial && !sameValue(initial, makeInitial()) ? 'new each time' : initial,
    offered: choices ? [choices, blank !== undefined] : type === 'boolean' && nullable,
    range: options.type === 'slider' && [minimum, maximum],
  });
}

/** The parts of all branches. What several have in common is one part, so a switch of branch leaves it as it is. */
export function sharingFields(branches: readonly Branch[]): Child[] {
  const parts: Shared[] = [];
  for (const { schema, when, children } of branches)
    for (const [name, plan] of children) {
      const isSimple = plan.when === when && !schema.conditionals && !schema.unions;
      const source = isSimple
        ? [outlineOf(schema.properties?.[name]), schema.required?.includes(name)]
        : Symbol();
      const isSame = (other: Shared['plans'][number]): boolean => sameValue(other.source, source);
      const fits = (other: Shared['plans'][number]): boolean =>
        isSame(other) || (plan.kind === 'field' && plan.shape === (other.plan as FieldBlueprint).shape);
      const part = parts.find((each) => each.name === name && each.plans.some(fits));
      const same = part?.plans.find(isSame);
      if (same) same.plan = { ...same.plan, when: either(same.plan.when!, plan.when!) };
      else if (part) part.plans.push({ plan, source });
      else parts.push({ name, plans: [{ plan, source }] });
    }
  return parts.map(({ name, plans: entries }) => {
    const plans = entries.map(({ plan }) => plan);
    if (plans.length === 1) return [name, plans[0]!];
    const fields = plans as FieldBlueprint[];
    return [name, { ...fields[0]!, branches: fields, when: fields.map(({ when }) => when!).reduce(either) }];
  });
}
