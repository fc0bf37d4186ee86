import { say } from '../../core/authoring.js';
import { FieldNode } from '../../widgets/forms/state/field-node.js';
import type { FormNode } from '../../widgets/forms/state/form-node.js';
import { plainText } from '../../widgets/records/value-text.js';
import { cellText } from './exact-columns.js';

/** A stored value in full, for reading. No value and empty text are told apart. */
export function fieldText(owner: object, node: FormNode | undefined, value: unknown): string {
  if (value === null || value === undefined) return '—';
  if (value === '') return say(owner, '(empty text)');
  if (typeof value === 'boolean') return value ? say(owner, 'Yes') : say(owner, 'No');
  return node instanceof FieldNode ? cellText(node, value) : plainText(value);
}
