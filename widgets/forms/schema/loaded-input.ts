import { sameValue } from '../../records/same-value.js';
import type { Blueprint } from '../state/blueprint.js';
import { keysOf } from '../state/field-error.js';
import { FieldNode } from '../state/field-node.js';
import type { FormNode } from '../state/form-node.js';
import { GroupNode } from '../state/group-node.js';
import { isRecord, propertyOf } from '../state/paths.js';
import type { StandardSchema } from './json-schema.js';
import { type Asking, takes, tryOut } from './stand-ins.js';

/** One part of a loaded record. */
interface Part {
  readonly came: unknown;
  /** Whether the record has its key, which may hold `undefined`. */
  readonly isPresent: boolean;
  /** What the form made of it. */
  readonly shown: unknown;
  readonly plan: Blueprint;
  /** The parts in it by name, unless it is handed over in one piece. */
  readonly inner: ReadonlyMap<string, FormNode> | undefined;
}

/**
 * The record of a plain `load()`. An untouched part goes to a Standard Schema as it came, since only the schema knows
 * what it coerces, catches or preprocesses. A part that it refuses in that form is read from its field instead.
 */
export class LoadedInput {
  /** Tells this load from another of the same record. */
  readonly id = Symbol();
  readonly #parts = new Map<FormNode, Part>();
  readonly #record: unknown;
  #isSifted = false;

  constructor(
    readonly root: FormNode,
    record: unknown,
  ) {
    this.#note(root.content, record, true);
    this.#record = this.inputOf(root);
  }

  /** Finds out, once, which parts are to be read from their fields. */
  *sift(schema: StandardSchema): Asking<void> {
    if (this.#isSifted) return;
    const { issues } = yield* tryOut(schema, this.#record);
    const refused = issues?.map((issue) => this.#nodeAt(keysOf(issue))) ?? [];
    if (issues?.length === 0) refused.push(this.root.content);
    for (const [node, { came }] of [...this.#parts])
      if ((came ?? undefined) === undefined && !(yield* mayStayEmpty(node, came))) refused.push(node);
    for (const node of refused) this.#forget(node);
    this.#isSifted = true;
  }

  /** Whether the schema has taken a part as it came, and it still is so. */
  isTaken(node: FormNode): boolean {
    if (!this.#isSifted) return false;
    for (let each: FormNode | undefined = node; each; each = each.parent)
      if (this.isUntouched(each) && (each === node || !this.#parts.get(each)!.inner)) return true;
    return false;
  }

  isUntouched(node: FormNode): boolean {
    const part = this.#parts.get(node);
    return part?.plan === node.plan && !node.isDirty && sameValue(node.value, part.shown);
  }

  /** What the schema is given for a part. */
  inputOf(node: FormNode): unknown {
    if (node.content !== node) return this.inputOf(node.content);
    const { value } = node;
    const part = this.#parts.get(node);
    if (!part?.inner) return part && this.isUntouched(node) ? part.came : value;
    if (!(node instanceof GroupNode))
      return Array.isArray(value) ? node.children.map((row) => this.inputOf(row)) : value;
    if (!isRecord(value)) return value;
    const applying = node.children.filter((child) => child.meetsCondition);
    // Another branch may forbid what this one let pass, and the user has no field to take it out.
    const isSameBranch =
      applying.length === part.inner.size &&
      applying.every(
        (child) => part.inner!.get(child.name) === child && child.plan === child.baseline.value!.plan,
      );
    const entries = new Map(Object.entries({ ...value, ...(isSameBranch && node.hiddenValues) }));
    for (const child of applying) {
      const input = this.inputOf(child);
      if (input !== undefined || (this.#parts.get(child)?.isPresent && this.isUntouched(child)))
        entries.set(child.name, input);
      else entries.delete(child.name);
    }
    return Object.fromEntries(entries);
  }

  #note(node: FormNode, value: unknown, isPresent: boolean): void {
    const isField = node instanceof FieldNode;
    // Blank text is an empty field, which follows the same rules whether it was typed or loaded.
    if (isField && (node.type === 'computed' || (node.isEmpty && typeof value === 'string'))) return;
    const unfolds = !isField && (node instanceof GroupNode ? isRecord(value) : Array.isArray(value));
    const children = unfolds ? node.children.filter((child) => child.meetsCondition) : [];
    this.#parts.set(node, {
      came: isField ? node.ownCopy(value) : value,
      isPresent,
      shown: node.value,
      plan: node.plan,
      inner: unfolds ? new Map(children.map((child) => [child.name, child])) : undefined,
    });
    for (const child of children)
      this.#note(child, propertyOf(value, child.name), Object.hasOwn(value as object, child.name));
  }

  /** The innermost part on the way to some keys, as it was loaded. Rows may have moved since. */
  #nodeAt(keys: readonly string[]): FormNode {
    let node = this.root.content;
    for (const key of keys) {
      const child = this.#parts.get(node)?.inner?.get(key);
      if (!child) break;
      node = child;
    }
    return node;
  }

  #forget(node: FormNode): void {
    for (const child of this.#parts.get(node)?.inner?.values() ?? []) this.#forget(child);
    this.#parts.delete(node);
  }
}

/** Whether `null` or `undefined` may go to the schema in place of what the form shows for it. */
function* mayStayEmpty(node: FormNode, came: unknown): Asking<boolean> {
  const { schema } = node.plan;
  const showsDefault = came === undefined && node.initial !== undefined;
  if (!schema) return !showsDefault;
  if (!showsDefault && node.plan.blank && came === node.value) return true;
  const result = yield* tryOut(schema, came);
  if (result.issues) return false;
  const made = result.value;
  // A default that is a function would give another value than the one that shows.
  if (showsDefault && node.plan.makeInitial) return made === undefined;
  // Coercion makes "undefined", 0 or the year 1970 out of nothing, and nobody gave that answer.
  if (made === String(came)) return false;
  const isZero = made === 0 || made === 0n || sameValue(made, new Date(0));
  return !isZero || (node.plan.blank === undefined && (yield* takes(node, undefined)));
}
