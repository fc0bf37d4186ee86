import { keysOf } from '../state/field-error.js';
import type { FormNode } from '../state/form-node.js';
import { type Keys, withValueAt } from '../state/paths.js';
import { isBlank } from '../validation/validator.js';
import type { SchemaResult, StandardSchema } from './json-schema.js';
import { samplesFor } from './samples.js';

// A schema gives no output, and runs no rule on an object, until every field passes. So a field that must not hold up
// the others is replaced by a value that passes. Such a stand-in is never shown and never stored.

/** Work that needs schemas to validate values. Who runs it answers each at once, or when an async schema has. */
export type Asking<T> = Generator<readonly [StandardSchema, unknown], T, SchemaResult<unknown>>;

export type StandIns = ReadonlyMap<FormNode, unknown>;

/** A form as it is now, or as it was loaded. */
export interface Moment {
  value(node: FormNode): unknown;
  keys(node: FormNode): Keys;
  child(node: FormNode, name: string): FormNode | undefined;
}

export const NOW: Moment = {
  value: (node) => node.root.judge!.inputOf(node),
  keys: (node) => node.keys,
  child: (node, name) => node.child(name),
};

export const AS_LOADED: Moment = {
  value: (node) => node.baseline.value!.value,
  keys: (node) => node.cleanKeys,
  child: (node, name) => node.cleanChildren.find((child) => child.baseline.value!.name === name),
};

/** The innermost part on the way to some keys. */
export function nodeAt(root: FormNode, keys: Keys, moment = NOW): FormNode {
  let node = root.content;
  for (const key of keys) {
    const child = moment.child(node, key);
    if (!child) break;
    node = child;
  }
  return node;
}

export const inputWith = (root: FormNode, standIns: StandIns, moment = NOW): unknown =>
  [...standIns].reduce(
    (input, [node, value]) => withValueAt(input, moment.keys(node), value),
    moment.value(root),
  );

/** Validates a value that the user did not enter. Code that throws on it only refuses it. */
export function* tryOut(schema: StandardSchema, value: unknown): Asking<SchemaResult<unknown>> {
  try {
    return yield [schema, value];
  } catch {
    return { issues: [] };
  }
}

/** Whether a part's own schema takes a value. Without one, only the whole schema can tell. */
export function* takes({ plan }: FormNode, value: unknown): Asking<boolean> {
  return !plan.schema || !(yield* tryOut(plan.schema, value)).issues;
}

/** How a schema answered, and with which stand-ins. */
export interface Attempt {
  readonly result: SchemaResult<unknown>;
  readonly standIns: StandIns;
  /** The parts that needed one, whether it was found or not. */
  readonly faulty: ReadonlySet<FormNode>;
}

/** Validates a form, and finds stand-ins for the parts that the schema refuses and that `mayStandIn` allows. */
export function* attempt(
  schema: StandardSchema,
  root: FormNode,
  options: { moment: Moment; given?: StandIns; mayStandIn(node: FormNode): boolean },
): Asking<Attempt> {
  const { moment, given, mayStandIn } = options;
  const standIns = new Map(given);
  const untried = new Map<FormNode, unknown[]>();
  for (;;) {
    const result = yield [schema, inputWith(root, standIns, moment)];
    let isWorthAnother = false;
    for (const node of new Set(result.issues?.map((issue) => nodeAt(root, keysOf(issue), moment)))) {
      if (node === root || given?.has(node) || !mayStandIn(node)) continue;
      if (!untried.has(node)) {
        // A rule over several fields may name this one. That is no fault of its value, and must not be hidden.
        const value = moment.value(node);
        const isInnocent =
          node.plan.schema && !isBlank(value) && !node.options.masked && (yield* takes(node, value));
        if (isInnocent) continue;
        untried.set(node, candidatesFor(node, moment));
      }
      for (const rest = untried.get(node)!; rest.length > 0;) {
        const candidate = rest.shift();
        if (!(yield* takes(node, candidate))) continue;
        standIns.set(node, candidate);
        isWorthAnother = true;
        break;
      }
    }
    if (!isWorthAnother) return { result, standIns, faulty: new Set(untried.keys()) };
  }
}

function candidatesFor(node: FormNode, moment: Moment): unknown[] {
  const { plan, parent } = node;
  // A repeated password, which is not stored, has to match the one that is.
  const secrets = parent!.children.filter((other) => other !== node && other.options.masked);
  const twins = secrets.map(moment.value).filter((value) => !isBlank(value));
  const blank = plan.blank ? [plan.blank.value] : [];
  return node.options.masked
    ? [...twins, ...blank, ...samplesFor(plan)]
    : [...blank, ...samplesFor(plan), ...twins];
}
