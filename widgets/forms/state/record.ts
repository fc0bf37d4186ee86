import { batch, untracked } from '@preact/signals-core';
import type { FormValues } from '../validation/validator.js';
import type { Blueprint } from './blueprint.js';
import { FieldNode } from './field-node.js';
import type { FormState } from './form-state.js';

// Every write of a record passes through here. `recordChanges` and `recordValues` answer at once, and are for a form
// that is valid: ask `validate()` first, and `validateAsync()` while `isPending()`.

/** Shows a stored record, which is a schema's output. */
export function loadRecord<Values, Input>(state: FormState<Values, Input>, stored: object): void {
  state.load(stored as never);
}

/** What to give `update()`: the top-level properties that change, as stored values. `undefined` removes one. */
export function recordChanges<Values, Input>(state: FormState<Values, Input>): FormValues {
  const values = recordValues(state);
  return Object.fromEntries(state.dirtyFields().map((name) => [name, values[name]]));
}

/** What to give `create()`. */
export function recordValues<Values, Input>(state: FormState<Values, Input>): FormValues {
  return state.values() as FormValues;
}

/** Enters text in a field, as if it were typed. Text that is no value becomes the field's error. */
export function enterText<Values, Input>(state: FormState<Values, Input>, path: string, text: string): void {
  enterValue(state, path, text);
}

/** Enters a value that is already parsed. `null` and `undefined` empty the field. */
export function enterValue<Values, Input>(
  state: FormState<Values, Input>,
  path: string,
  value: unknown,
): void {
  untracked(() => batch(() => state.node(path).write(value ?? null)));
}

/** The keys that lead to each masked field, in every branch of a union. `'*'` stands for every row of a list. */
export function secretPaths<Values, Input>(state: FormState<Values, Input>): string[][] {
  const planned = (plan: Blueprint, keys: string[]): string[][] => {
    if (plan.options.masked) return [keys];
    if (plan.kind === 'rows') return planned(plan.row, [...keys, '*']);
    return plan.kind === 'group'
      ? plan.children.flatMap(([name, child]) => planned(child, [...keys, name]))
      : [];
  };
  // A widget may mask a field that was declared plain.
  const live = (node: FormState['root']['children'][number], keys: string[]): string[][] =>
    node instanceof FieldNode && node.options.masked
      ? [keys]
      : node.children.flatMap((child) =>
          live(child, [...keys, node.blueprint.kind === 'rows' ? '*' : child.name]),
        );
  const all = [...planned(state.root.blueprint, []), ...live(state.root, [])];
  return [...new Map(all.map((keys) => [JSON.stringify(keys), keys])).values()];
}
