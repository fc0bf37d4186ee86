import { Text } from '../../../core/text/text.js';
import { TreeNode } from '../../../widgets/data/tree/tree-node.js';
import { describeValue } from './describe.js';

/** The most children that one node lists. More are put in ranges. */
const MOST_CHILDREN = 100;

type Member = readonly [name: string, value: unknown];

function membersOf(value: unknown): Member[] {
  if (value instanceof Map) return [...value].map(([key, each]) => [describeValue(key), each]);
  if (value instanceof Set) return [...value].map((each, index) => [String(index), each]);
  return typeof value === 'object' && value !== null ? Object.entries(value) : [];
}

function hasMembers(value: unknown): boolean {
  if (value instanceof Map || value instanceof Set) return value.size > 0;
  if (typeof value !== 'object' || value === null) return false;
  for (const key in value) if (Object.hasOwn(value, key)) return true;
  return false;
}

function nodesOf(members: readonly Member[]): TreeNode[] {
  if (members.length <= MOST_CHILDREN) return members.map(([name, value]) => stateNode(name, value));
  let size = MOST_CHILDREN;
  while (members.length > size * MOST_CHILDREN) size *= MOST_CHILDREN;
  return Array.from({ length: Math.ceil(members.length / size) }, (_, index) => {
    const range = members.slice(index * size, (index + 1) * size);
    return new TreeNode(`${range[0]![0]} … ${range.at(-1)![0]}`)
      .key(index)
      .childrenLoader(() => nodesOf(range));
  });
}

/** A value as a node of a tree. Its members are read when it is opened, so a large or circular state costs little. */
export function stateNode(name: string, value: unknown): TreeNode {
  const node = new TreeNode(Text.assemble([name, 'bold'], ': ', describeValue(value, 0))).key(name);
  return hasMembers(value) ? node.childrenLoader(() => nodesOf(membersOf(value))) : node;
}
