import { isPlainObject } from '../../records/same-value.js';
import { FieldNode } from './field-node.js';
import type { FormNode } from './form-node.js';

/**
 * A part's value, with new objects and arrays for its groups, lists and multiple choices, so that a caller who sorts
 * it or deletes from it does not change the form. What a field holds, such as an option's value, keeps its identity.
 */
export function copyOf(node: FormNode | undefined, value: unknown): unknown {
  if (!node) return value;
  if (node.content !== node) return copyOf(node.content, value);
  if (node instanceof FieldNode) return node.ownCopy(value);
  if (Array.isArray(value)) return value.map((item, index) => copyOf(node.child(String(index)), item));
  if (!isPlainObject(value)) return value;
  const parts = Object.entries(value).map(([name, part]) => [name, copyOf(node.child(name), part)]);
  return { ...value, ...Object.fromEntries(parts) };
}
