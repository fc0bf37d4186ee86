import { batch, untracked } from '@preact/signals-core';
import { say } from '../../../core/authoring.js';
import { BooleanFieldState } from '../../inputs/boolean-field-state.js';
import { MultiSelectState } from '../../inputs/choices/multi-select-state.js';
import { type SelectOption, labelOf } from '../../inputs/choices/option.js';
import { SelectFieldState } from '../../inputs/choices/select-field-state.js';
import { parseNumber } from '../../inputs/numbers/number-text.js';
import { TextAreaState } from '../../inputs/editing/text-area-state.js';
import { TextInputState } from '../../inputs/editing/text-input-state.js';
import { sameValue } from '../../records/same-value.js';
import { plainText } from '../../records/value-text.js';
import type { FormValues } from '../validation/validator.js';
import type { Blueprint } from './blueprint.js';
import { FieldNode } from './field-node.js';
import type { FormNode } from './form-node.js';
import { type FormState, nodeNamed, rootOf } from './form-state.js';
import { editedRecord } from './merge.js';
import { propertyOf } from './paths.js';

// Every write of a record passes through here. `recordChanges` and `recordValues` answer at once, and are for a form
// that is valid: ask `validate()` first, and `validateAsync()` while `isPending()`.

/** Shows a stored record, which is a schema's output. No value in it makes this throw. */
export function loadRecord<Values, Input>(state: FormState<Values, Input>, stored: object): void {
  state.load(stored as never, { stored: true });
}

/** What to give `update()`: the top-level properties that change, as stored values. `undefined` removes one. */
export function recordChanges<Values, Input>(state: FormState<Values, Input>): FormValues {
  const root = rootOf(state);
  const stored = root.stored.value?.value;
  if (root.judge && !root.judge.accepted && root.isDirty)
    throw new Error(
      (Object.values(state.errors())[0] as string) ?? say(root, 'The form has not been validated yet.'),
    );
  // After a plain load() there is only input to compare with.
  if (!stored)
    return Object.fromEntries(state.dirtyFields().map((name) => [name, recordValues(state)[name]]));
  const edited = editedRecord(root);
  if (edited === stored) return {};
  const names = Object.keys({ ...stored, ...(edited as object) });
  const entries = names.map((name) => [name, propertyOf(edited, name)] as const);
  return Object.fromEntries(entries.filter(([name, value]) => !sameValue(value, propertyOf(stored, name))));
}

/** What to give `create()`. */
export function recordValues<Values, Input>(state: FormState<Values, Input>): FormValues {
  return state.values() as FormValues;
}

/** Enters text in a field, as if it were typed. Text that is no value becomes the field's error. */
export function enterText<Values, Input>(
  state: FormState<Values, Input>,
  path: string,
  text: string,
): void | Promise<void> {
  return typeInto(nodeNamed(state, path), text);
}

/** The same, for a field that is at hand. A reference must search for the text, so it gives a promise. */
export function typeInto(node: FormNode, text: string): void | Promise<void> {
  if (node instanceof FieldNode && node.control.enter) return change(() => node.control.enter!(text));
  const input = node instanceof FieldNode ? node.control.state : undefined;
  change(() => {
    if (input instanceof TextInputState || input instanceof TextAreaState) input.setText(text);
    else if (text.trim() === '') node.write(null);
    else node.write(node instanceof FieldNode ? valueNamed(input!, text.trim()) : parsedJson(text), 'text');
  });
}

/** Enters a value that is already parsed. `null` and `undefined` empty the field. */
export function enterValue<Values, Input>(
  state: FormState<Values, Input>,
  path: string,
  value: unknown,
): void {
  change(() => nodeNamed(state, path).write(value ?? null, 'text'));
}

/** The value that some text stands for in an input that holds no text. Text that names none stays text, and is refused. */
function valueNamed(input: object, text: string): unknown {
  const optionIn = (options: readonly SelectOption<unknown>[], name: string): unknown => {
    const isNamed = (spelling: string): boolean => spelling.toLowerCase() === name.toLowerCase();
    const option =
      options.find(({ value }) => plainText(value) === name) ??
      options.find((each) => isNamed(labelOf(each)) || isNamed(plainText(each.value)));
    return option ? option.value : name;
  };
  if (input instanceof SelectFieldState) return optionIn(input.choices(), text);
  if (input instanceof MultiSelectState)
    return text.split(',').map((name) => optionIn(input.choices(), name.trim()));
  if (input instanceof BooleanFieldState)
    return optionIn(
      [
        { value: true, label: 'Yes' },
        { value: false, label: 'No' },
        { value: true, label: say(input, 'Yes') },
        { value: false, label: say(input, 'No') },
      ],
      text,
    );
  return parseNumber(text).value ?? text;
}

function parsedJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

const change = <T>(run: () => T): T => untracked(() => batch(run));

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
  const live = (node: FormNode, keys: string[]): string[][] =>
    node instanceof FieldNode && node.options.masked
      ? [keys]
      : node.children.flatMap((child) =>
          live(child, [...keys, node.blueprint.kind === 'rows' ? '*' : child.name]),
        );
  const all = [...planned(rootOf(state).blueprint, []), ...live(rootOf(state), [])];
  return [...new Map(all.map((keys) => [JSON.stringify(keys), keys])).values()];
}
