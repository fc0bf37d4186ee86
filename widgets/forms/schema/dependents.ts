import { isPlainObject, sameValue } from '../../records/same-value.js';
import type { FormNode } from '../state/form-node.js';
import { type Keys, overlap, propertyOf, valueAt } from '../state/paths.js';
import type { StandardSchema } from './json-schema.js';
import { samplesFor } from './samples.js';
import { type Asking, type StandIns, inputWith, takes, tryOut } from './stand-ins.js';

const PROBES = 3;

/**
 * The parts of a schema's output that are worked out from some fields, found by giving those fields other values.
 * It is `undefined` if the schema took none of them.
 */
export function* dependentsOf(
  schema: StandardSchema,
  root: FormNode,
  { fields, standIns, output }: { fields: readonly FormNode[]; standIns: StandIns; output: unknown },
): Asking<Keys[] | undefined> {
  const input = inputWith(root, standIns);
  const others = new Map<FormNode, unknown[]>();
  for (const node of fields) {
    const value = valueAt(input, node.keys);
    const values: unknown[] = [];
    const near = typeof value === 'number' ? [value + 1, value - 1] : [];
    for (const each of new Set([...samplesFor(node.plan).slice(0, 2), ...near, ...samplesFor(node.plan)]))
      if (values.length < PROBES && !sameValue(each, value) && (yield* takes(node, each))) values.push(each);
    if (values.length > 0) others.set(node, values);
  }
  const changed: Keys[][] = [];
  for (let turn = 0; turn < PROBES && others.size > 0; turn++) {
    const probe = new Map(standIns);
    for (const [node, values] of others) probe.set(node, values[turn % values.length]);
    const result = yield* tryOut(schema, inputWith(root, probe));
    if (!result.issues) changed.push(differences(output, result.value));
  }
  if (changed.length === 0) return undefined;
  // A salt or a time stamp differs at every run, whatever the input.
  const rerun = yield* tryOut(schema, input);
  const unrelated = [
    ...fields.map(({ keys }) => keys),
    ...(rerun.issues ? [] : differences(output, rerun.value)),
  ];
  return changed
    .flat()
    .filter((keys) => !unrelated.some((own) => own.length <= keys.length && overlap(own, keys)));
}

function differences(a: unknown, b: unknown, keys: Keys = []): Keys[] {
  if (sameValue(a, b)) return [];
  const isAlike = (isPlainObject(a) && isPlainObject(b)) || (Array.isArray(a) && Array.isArray(b));
  if (!isAlike) return [keys];
  return Object.keys({ ...(a as object), ...(b as object) }).flatMap((name) =>
    differences(propertyOf(a, name), propertyOf(b, name), [...keys, name]),
  );
}
