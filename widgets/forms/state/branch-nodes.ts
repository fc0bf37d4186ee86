import type { Blueprint } from './blueprint.js';
import { FieldNode } from './field-node.js';
import type { FormNode } from './form-node.js';
import { GroupNode } from './group-node.js';
import { RowsNode } from './rows-node.js';

export { GroupNode, RowsNode };

/** Makes the node that a blueprint plans. It has no value until it is started. */
export function nodeFor(blueprint: Blueprint, parent: FormNode): FormNode {
  if (blueprint.kind === 'field') return new FieldNode(blueprint, parent);
  return blueprint.kind === 'group'
    ? new GroupNode(blueprint, parent, nodeFor)
    : new RowsNode(blueprint, parent, nodeFor);
}
