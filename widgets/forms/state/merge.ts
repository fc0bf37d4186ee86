import { isPlainObject, sameValue } from '../../records/same-value.js';
import type { FormValues } from '../validation/validator.js';
import { FieldNode } from './field-node.js';
import type { FormNode } from './form-node.js';
import { type Keys, isRecord, propertyOf } from './paths.js';

/** What a schema makes of a form, or of one part of it. */
export interface Outputs {
  /** Of the inputs as they were loaded. */
  readonly before: unknown;
  /** Of the same inputs, at a second run. Where that differs, the schema makes values up, as a random id. */
  readonly again: unknown;
  /** Of the inputs as they are now. */
  readonly after: unknown;
  /** Set if the loaded inputs have no output. Then `before` is what is stored, and `again` a second run of `after`. */
  readonly isBlind?: boolean;
}

/** A part of the record that takes the schema's output. */
export interface Taken {
  readonly keys: Keys;
  /** Whether it only follows from an edit elsewhere. */
  readonly isDerived: boolean;
  /** Whether the loaded inputs do not lead to what is stored there. */
  readonly hasDrifted: boolean;
}

/** The record that is stored once a form's edits are saved. */
export function editedRecord(root: FormNode): unknown {
  const accepted = root.judge?.accepted;
  if (accepted) return accepted.value;
  const before = root.baseline.value!.value;
  return new Merge(root, { before, again: before, after: root.value }).record;
}

/** A three-way merge: the stored record, plus the difference that the edits make to the schema's output. */
export class Merge {
  readonly record: unknown;
  readonly taken: Taken[] = [];
  /** A list whose rows could not be followed through its transform, and that holds what a form does not show. */
  lost: FormNode | undefined;

  constructor(root: FormNode, outputs: Outputs) {
    this.record = this.#part(root.content, root.stored.value!.value, outputs, []);
  }

  #part(node: FormNode, stored: unknown, outputs: Outputs, keys: Keys): unknown {
    if (!node.appliedAtFirst) return this.#newPart(node, outputs, keys);
    if (node instanceof FieldNode && node.holdsSecret) return stored;
    if (outputs.isBlind && !node.isDirty) return stored;
    if (!node.isDirty && (node instanceof FieldNode || sameValue(outputs.before, outputs.after)))
      return this.#derived(stored, outputs, keys);
    const { kind } = node.blueprint;
    if (kind === 'group' && isRecord(stored) && isPlainObject(outputs.after))
      return this.#group(node, stored, outputs, keys);
    if (kind === 'rows' && Array.isArray(stored) && Array.isArray(outputs.after))
      return this.#rows(node, stored, outputs, keys);
    return node.isDirty ? this.#take(outputs, keys) : this.#derived(stored, outputs, keys);
  }

  /** A part that a condition has brought in. The record may have had a value for it all along. */
  #newPart(node: FormNode, outputs: Outputs, keys: Keys): unknown {
    const stored = node.stored.value?.value;
    if (stored === undefined) return this.#take(outputs, keys);
    if (!node.isDirty) return stored;
    const { after } = outputs;
    if (node instanceof FieldNode || typeof after !== 'object' || after === null)
      return this.#take(outputs, keys);
    const merged = (child: FormNode): unknown =>
      this.#newPart(child, within(outputs, child.name), [...keys, child.name]);
    if (Array.isArray(after))
      return after.length === node.children.length ? node.children.map(merged) : after;
    const known = new Set(node.children.map(({ name }) => name));
    const extras = Object.entries(isRecord(stored) ? stored : {}).filter(([name]) => !known.has(name));
    const parts = node.children
      .filter((child) => child.meetsCondition)
      .map((child) => [child.name, merged(child)]);
    const entries = [...Object.entries(after), ...extras, ...parts];
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  #group(node: FormNode, stored: FormValues, outputs: Outputs, keys: Keys): unknown {
    const names = node.children.map(({ name }) => name);
    return eachProperty(stored, outputs, names, (name, was, inner) => {
      const child = node.child(name);
      const at = [...keys, name];
      if (child?.meetsCondition) {
        // A schema may use a field and not store it, as it does a repeated password.
        const isDropped = inner.before === undefined && inner.after === undefined && !child.isEmpty;
        return isDropped ? was : this.#part(child, was, inner, at);
      }
      const isGone = child && node.cleanChildren.some((each) => each.name === name);
      return isGone ? inner.after : this.#derived(was, inner, at);
    });
  }

  #rows(node: FormNode, stored: readonly unknown[], outputs: Outputs, keys: Keys): unknown {
    const [before, after] = [[outputs.before].flat(), outputs.after as unknown[]];
    const indexes = new Map(node.cleanChildren.map((row, index) => [row, index]));
    const rows = node.children;
    const isInPlace = (row: FormNode, index: number): boolean => {
      const was = before[indexes.get(row) ?? -1];
      if (was === undefined || row.isDirty || sameValue(was, after[index])) return true;
      return !after.some((each) => sameValue(each, was));
    };
    if (after.length === rows.length && before.length === indexes.size && rows.every(isInPlace))
      return rows.map((row, index) => {
        const [was, at] = [indexes.get(row), [...keys, String(index)]];
        const inner = within(outputs, String(index), String(was));
        return was === undefined ? this.#take(inner, at) : this.#part(row, stored[was], inner, at);
      });
    // The schema sorts or filters the list, so a row is known only by what it holds.
    const free = new Set(before.keys());
    const found = after.map((item) => [...free].find((at) => sameValue(before[at], item) && free.delete(at)));
    const isLossy = (row: FormNode, at: number): boolean =>
      free.has(at) && rows.includes(row) && row.isDirty && !sameValue(before[at], stored[at]);
    if (node.cleanChildren.some(isLossy)) this.lost = node;
    return found.map((was, index) =>
      was !== undefined && before.length === stored.length
        ? stored[was]
        : this.#take(within(outputs, String(index)), [...keys, String(index)]),
    );
  }

  /** A part that nobody edited changes only if an edit changes what the schema makes of it. */
  #derived(stored: unknown, outputs: Outputs, keys: Keys): unknown {
    const { before, again, after, isBlind } = outputs;
    if (sameValue(before, after) || (isBlind && after === undefined)) return stored;
    if (isRecord(stored) && isPlainObject(before) && isPlainObject(after))
      return eachProperty(stored, outputs, [], (name, was, inner) =>
        this.#derived(was, inner, [...keys, name]),
      );
    if (!sameValue(isBlind ? after : before, again)) return stored;
    this.taken.push({
      keys,
      isDerived: true,
      hasDrifted: stored !== undefined && !sameValue(before, stored),
    });
    return after;
  }

  #take({ after }: Outputs, keys: Keys): unknown {
    this.taken.push({ keys, isDerived: false, hasDrifted: false });
    return after;
  }
}

/** The outputs for one property or item, which may have had another place before. */
const within = ({ before, again, after, isBlind }: Outputs, name: string, was = name): Outputs => ({
  before: propertyOf(before, was),
  again: propertyOf(again, isBlind ? name : was),
  isBlind,
  after: propertyOf(after, name),
});

/** An object made anew, in the stored order. If no property changes, it is the stored object itself. */
function eachProperty(
  stored: FormValues,
  outputs: Outputs,
  names: readonly string[],
  merge: (name: string, stored: unknown, outputs: Outputs) => unknown,
): FormValues {
  const all = new Set([...Object.keys(stored), ...Object.keys(outputs.after as object), ...names]);
  const merged = [...all].map((name) => {
    const was = propertyOf(stored, name);
    return { name, was, now: merge(name, was, within(outputs, name)) };
  });
  if (merged.every(({ was, now }) => sameValue(was, now))) return stored;
  const kept = merged.filter(
    ({ name, was, now }) => now !== undefined || (was === undefined && Object.hasOwn(stored, name)),
  );
  return Object.fromEntries(kept.map(({ name, now }) => [name, now]));
}
